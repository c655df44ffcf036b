import {expect, test} from 'vitest';
import {createRandom} from '../bench/random.js';
import {json, lines, run} from '../plan/harness.js';

test('line numbers count in the text that the earlier edits left', () => {
	for (let seed = 1; seed <= 200; seed++) {
		const {below} = createRandom(seed);
		const model = Array.from({length: 1 + below(20)}, (_, index) => `old ${index}.`);
		const before = lines(...model);
		let edits = '';
		for (let edit = 0; edit < 12; edit++) {
			const [at, fresh] = [below(model.length + 1), `new ${edit}.`];
			if (at < model.length && model.length > 1 && below(3) === 0) {
				edits += json(`${model.splice(at, 1)}\n`, '');
				continue;
			}

			edits += lines(JSON.stringify({command: 'insert', insert_line: at, new_str: fresh}));
			model.splice(at, 0, fresh);
		}

		expect(run(before, edits).text, edits).toBe(lines(...model));
	}
});
