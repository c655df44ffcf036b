import fc from 'fast-check';
import {expect, test} from 'vitest';
import {diffCharacters, diffWords, pairLines, type Range} from '../../../source/text/diff/word-diff.js';

const marked = (text: string, ranges: readonly Range[]) => ranges.map(({start, end}) => text.slice(start, end));

const unmarked = (text: string, ranges: readonly Range[]) =>
	text.split('').filter((_, index) => !ranges.some(({start, end}) => index >= start && index < end));

const isSubsequence = (part: string[], whole: string) => {
	let from = 0;
	return part.every(unit => {
		from = whole.indexOf(unit, from) + 1;
		return from > 0;
	});
};

function expectAllMarked(before: string, after: string, diff: typeof diffWords) {
	const marks = diff(before, after);
	expect(isSubsequence(unmarked(before, marks.before), after)).toBe(true);
	expect(isSubsequence(unmarked(after, marks.after), before)).toBe(true);
}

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
	fc.assert(fc.property(line, line, fc.constantFrom(diffWords, diffCharacters), expectAllMarked), {
		seed: 1,
		numRuns: 500,
	});
});

test('a line is paired with the one that it became', () => {
	expect(pairLines(['return send(200);'], ['if (!text) {', 'fail();', '}', 'return send(201);'])).toEqual([[0, 3]]);
});

test('far-apart changes in a huge line are marked apart', () => {
	const filler = (from: number) => Array.from({length: 2000}, (_, index) => `f(${from + index});`).join('');
	const inserted = 'more;'.repeat(3000);
	const before = `one;${filler(0)}two;${filler(2000)}${filler(4000)}three`;
	const after = `first;${filler(0)}second;${filler(2000)}${inserted}${filler(4000)}third`;
	const marks = diffWords(before, after);
	expect(marked(before, marks.before)).toEqual(['one', 'two', 'three']);
	expect(marked(after, marks.after).map(text => text.length)).toEqual([5, 6, inserted.length, 5]);
});

test('no difference in a huge line goes unmarked', () => {
	const part = fc.tuple(fc.constantFrom('a', 'b c;', '😀', '😁(', ' '), fc.constantFrom(1, 3, 40, 3000));
	const line = fc.array(part, {maxLength: 4}).map(parts => parts.map(([text, count]) => text.repeat(count)).join(''));
	fc.assert(
		fc.property(line, line, line, (old, next, shared) => {
			expectAllMarked(old + shared + next, next + shared + old, diffWords);
		}),
		{seed: 1, numRuns: 30},
	);
});
