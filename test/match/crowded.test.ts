import {expect, test} from 'vitest';
import {block, json, run, update} from '../plan/harness.js';

const runOf = count => 'x = 1;\n'.repeat(count);

test('a long run is found among many that are one line short', () => {
	const near = `${runOf(999)}y\n`.repeat(30);
	expect(run(near + runOf(1000), block(runOf(1000), 'z\n')).text).toBe(`${near}z\n`);
	expect(run(near + runOf(1000), block(runOf(1000).replaceAll('x', '  x'), '  z\n')).text).toBe(`${near}z\n`);
	expect(run(near, block(runOf(1001), 'z\n')).fates).toEqual(['search-not-found']);
});

test('an anchor that is everywhere settles nothing', () => {
	expect(run(runOf(5000), update('@@ x = 1;', '-x = 1;', '+y')).fates).toEqual(['ambiguous-match']);
});

test('many edits to one huge line each see the last', () => {
	const words = Array.from({length: 30_000}, (_, index) => `w${index};`);
	const edited = [3, 29_000, 15_000, 4, 20_000, 7, 8];
	const edits = edited.map(index => json(`;w${index};`, `;new ${index};`)).join('');
	expect(run(words.join(''), edits).text).toBe(
		words.map((word, index) => (edited.includes(index) ? `new ${index};` : word)).join(''),
	);
});

test('parts of lines are found in the original and in added lines once the text is indexed', () => {
	const numbers = Array.from({length: 60}, (_, index) => index);
	const before = numbers.map(index => `let value${index} = first(${index});\n`).join('');
	const edits = [
		...numbers.map(index => json(`value${index} = first`, `value${index} = second`)),
		...numbers.map(index => json(`= second(${index})`, `= third(${index})`)),
	];
	expect(run(before, edits.join('')).text).toBe(before.replaceAll('first', 'third'));
});
