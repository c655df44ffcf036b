import fc from 'fast-check';
import {expect, test} from 'vitest';
import {acceptAll, ownersOf} from '../../source/plan/decisions.js';
import {planOfVersions} from '../../source/plan/from-versions.js';
import {resultsOf} from '../../source/plan/output/new-text.js';

const planOf = (oldText, newText) => planOfVersions([{oldPath: 'a', newPath: 'a', oldText, newText}]).plan;
const hunksOf = plan => [...ownersOf(plan).keys()];

test('all the hunks give exactly the new text, or else the file is taken whole', () => {
	const text = fc.string({unit: fc.constantFrom('a\n', 'b\n', 'a', '\n', '\r\n', '\r', '\uFEFF'), maxLength: 20});
	const property = fc.property(text, text, (oldText, newText) => {
		const plan = planOf(oldText, newText);
		if (hunksOf(plan)[0]?.description) {
			expect(oldText + newText).toMatch(/\r/);
		} else {
			expect(resultsOf(plan, acceptAll(plan))[0]?.text ?? oldText).toBe(newText);
		}
	});
	fc.assert(property, {seed: 1, numRuns: 2000});
});

test('changes are one hunk where git would print one', () => {
	const between = count => planOf(`a\n${'same\n'.repeat(count)}b\n`, `A\n${'same\n'.repeat(count)}B\n`);
	expect([6, 7].map(count => hunksOf(between(count)).map(({line}) => line))).toEqual([[1], [1, 9]]);
});

test('the hunks of a renamed file do not depend on the rename', () => {
	const {plan} = planOfVersions([{oldPath: 'a', newPath: 'b', oldText: '1\n', newText: '2\n', executable: true}]);
	expect(hunksOf(plan).map(({operation, dependsOn}) => [operation?.kind, dependsOn])).toEqual([
		['move', []],
		['mode', []],
		[undefined, []],
	]);
});
