import fc from 'fast-check';
import {expect, test} from 'vitest';
import {diffCharacters, diffWords, pairLines, type Range} from '../../source/text/word-diff.js';

const marked = (text: string, ranges: readonly Range[]) => ranges.map(({start, end}) => text.slice(start, end));

const unmarked = (text: string, ranges: readonly Range[]) =>
	text.split('').filter((_, index) => !ranges.some(({start, end}) => index >= start && index < end));

test('whole words are marked', () => {
	const after = 'send(response, 201, notes)';
	expect(marked(after, diffWords('send(response, 200, note)', after).after)).toEqual(['201', 'notes']);
});

test('a typing error is marked by the character, another word by the word', () => {
	expect(marked('recieved', diffCharacters('recived', 'recieved').after)).toEqual(['e']);
	expect(marked('console.log', diffCharacters('logger.log', 'console.log').after)).toEqual(['console']);
});

test('no difference goes unmarked', () => {
	const line = fc.string({unit: fc.constantFrom('a', 'bc', ' ', '\t', '(', '日', '😀', '😁'), maxLength: 12});
	const isSubsequence = (part: string[], whole: string) => {
		let from = 0;
		return part.every(unit => {
			from = whole.indexOf(unit, from) + 1;
			return from > 0;
		});
	};

	fc.assert(
		fc.property(line, line, fc.constantFrom(diffWords, diffCharacters), (before, after, diff) => {
			const marks = diff(before, after);
			expect(isSubsequence(unmarked(before, marks.before), after)).toBe(true);
			expect(isSubsequence(unmarked(after, marks.after), before)).toBe(true);
		}),
		{seed: 1, numRuns: 500},
	);
});

test('a line is paired with the one that it became', () => {
	expect(pairLines(['return send(200);'], ['if (!text) {', 'fail();', '}', 'return send(201);'])).toEqual([[0, 3]]);
});
