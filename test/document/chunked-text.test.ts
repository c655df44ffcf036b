import {expect, test} from 'vitest';
import {ChunkedText} from '../../source/document/chunked-text.js';
import {createRandom} from '../bench/random.js';
import {json, run} from '../plan/harness.js';

const wordOf = ({pick}, length) => Array.from({length}, () => pick([...'abcdefghijklmnopqrstuvwxyzé→ ;'])).join('');

test('it reads, searches and splices as a string does', () => {
	for (let seed = 1; seed <= 10; seed++) {
		const random = createRandom(seed);
		let model = wordOf(random, random.below(9000));
		let chunked = new ChunkedText(model);
		for (let round = 0; round < 150; round++) {
			const start = random.below(model.length + 1);
			const end = Math.min(model.length, start + random.pick([0, 1, 5, 40, 2500]));
			const middle = wordOf(random, random.pick([0, 1, 5, 40, 2500]));
			chunked = chunked.splice(start, end, middle);
			model = model.slice(0, start) + middle + model.slice(end);
			// Every offset near a splice, so that some wanted texts lie across two chunks.
			for (let at = Math.max(0, start - 40); at < Math.min(model.length, start + 3); at += 3) {
				const wanted = model.slice(at, at + random.pick([1, 2, 3, 4, 7, 50, 1500]));
				const from = random.pick([0, at, at + 1]);
				expect(chunked.indexOf(wanted, from)).toBe(model.indexOf(wanted, from));
			}

			expect([chunked.slice(start, end + 9), chunked.charCodeAt(start)]).toEqual([
				model.slice(start, end + 9),
				model.charCodeAt(start),
			]);
		}

		expect(chunked.toString()).toBe(model);
	}
});

test.each([' ', '\n'])('many short edits between %j are all made, and one that is not unique is not', separator => {
	const names = Array.from({length: 20_000}, (_, index) => `<${index.toString(36)}>`);
	const chosen = names.filter((_, index) => index % 400 === 7);
	const before = `${names.map(name => `${name};`).join(separator)}\n`;
	const edits = [...chosen.map(name => json(name, '<new>')), json('<new>', '<newer>')];
	const {text, fates} = run(before, edits.join(''));
	expect(fates).toEqual([...chosen.map(() => 'exact'), 'ambiguous-match']);
	expect(text).toBe(chosen.reduce((result, name) => result.replace(name, '<new>'), before));
});
