import fc from 'fast-check';
import {expect, test} from 'vitest';
import {Draft} from '../../source/document/draft.js';
import {LineStore} from '../../source/document/line-store.js';
import {render} from '../../source/document/render.js';
import {splice, wholeOf} from '../../source/document/splice.js';

const endings = fc.array(fc.constantFrom('\n', '\n', '\r\n'), {maxLength: 4});

test('changes to original and to added lines give the text that splicing a list of lines gives', () => {
	fc.assert(
		fc.property(endings, fc.array(fc.tuple(fc.nat(20), fc.nat(3), endings), {maxLength: 6}), (first, steps) => {
			const lines = first.map((ending, index) => `old ${index}${ending}`);
			const draft = new Draft(new LineStore(lines.join('')));
			const texts = [lines.join('')];
			for (const [step, [start, count, added]] of steps.entries()) {
				const from = start % (lines.length + 1);
				const to = Math.min(from + count, lines.length);
				const fresh = added.map((_, index) => `new ${step}.${index}`);
				draft.apply({step, changes: [splice(draft.store, wholeOf(draft), from, to, fresh, added)]});
				lines.splice(from, to - from, ...fresh.map((text, index) => text + added[index]));
				texts.push(lines.join(''));
				expect(draft.all().map(id => draft.store.text(id) + draft.store.ending(id))).toEqual(lines);
			}

			expect(texts.map((_, count) => render(draft, ({step}) => step < count))).toEqual(texts);
		}),
		{seed: 1, numRuns: 1000},
	);
});
