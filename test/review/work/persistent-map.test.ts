import fc from 'fast-check';
import {expect, test} from 'vitest';
import {mapWith, setWith} from '../../../source/review/work/persistent-map.js';

const step = fc.record({
	from: fc.nat(),
	keys: fc.array(fc.nat(5), {maxLength: 4}),
	value: fc.option(fc.nat(3), {nil: undefined}),
	read: fc.nat(),
});

test('every version stays as it was made, in whatever order they are made and read', () => {
	const property = fc.property(fc.array(step, {maxLength: 40}), steps => {
		const maps: Array<ReadonlyMap<number, number>> = [new Map()];
		const sets: Array<ReadonlySet<number>> = [new Set()];
		const copies = [new Map<number, number>()];
		for (const {from, keys, value, read} of steps) {
			const base = from % copies.length;
			const kept = [...copies[base]].filter(([key]) => !keys.includes(key));
			copies.push(new Map([...kept, ...(value === undefined ? [] : keys.map(key => [key, value] as const))]));
			maps.push(mapWith(maps[base], keys, value));
			sets.push(setWith(sets[base], keys, value !== undefined));
			const at = read % copies.length;
			expect(new Map(maps[at])).toEqual(copies[at]);
			expect(new Set(sets[at])).toEqual(new Set(copies[at].keys()));
			expect([maps[at].get(1), sets[at].has(1), sets[at].size]).toEqual([
				copies[at].get(1),
				copies[at].has(1),
				copies[at].size,
			]);
		}
	});
	fc.assert(property, {seed: 1, numRuns: 200});
});

test('the first of 100,000 versions can be read after the last', () => {
	const first = mapWith(new Map<number, string>(), [0], 'accepted');
	let last = first;
	for (let key = 1; key < 100_000; key++) {
		last = mapWith(last, [key], 'accepted');
	}

	expect([last.size, first.size]).toEqual([100_000, 1]);
});
