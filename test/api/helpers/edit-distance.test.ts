import fc from 'fast-check';
import {expect, test} from 'vitest';
import {editDistance} from '../../../source/api/helpers/edit-distance.js';

function textbookDistance(before: number[], after: number[]): number {
	let row = Array.from({length: after.length + 1}, (_, at) => at);
	for (const item of before) {
		const next = [row[0] + 1];
		for (const [at, other] of after.entries()) {
			next.push(item === other ? row[at] : Math.min(row[at + 1], next[at]) + 1);
		}
		row = next;
	}
	return row[after.length];
}

test('removals count in the old list and additions in the new', () => {
	expect(editDistance([...'abc'], [...'bcX'])).toEqual([
		['R', 0, 'a'],
		['A', 2, 'X'],
	]);
});

test('the script is a shortest one, and gives the new list', () => {
	const list = fc.array(fc.nat(6), {maxLength: 120, size: 'max'});
	fc.assert(
		fc.property(list, list, (before, after) => {
			const script = editDistance(before, after);
			expect(script).toHaveLength(textbookDistance(before, after));
			const result = before.filter((_, at) => !script.some(action => action[0] === 'R' && action[1] === at));
			for (const [verb, at, item] of script) {
				if (verb === 'A') {
					result.splice(at, 0, item);
				}
			}
			expect(result).toEqual(after);
		}),
		{seed: 1, numRuns: 200},
	);
});

test('two unrelated files of 20,000 lines', () => {
	const [before, after] = ['old', 'new'].map(word =>
		Array.from({length: 20_000}, (_, at) => (at % 5 ? word + at : '')),
	);
	expect(editDistance(before, after)).toHaveLength(32_000);
});
