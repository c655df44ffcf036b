import {expect, test} from 'vitest';
import {parse} from '../../source/formats/parse.js';
import {reverseEdits} from '../../source/formats/reverse.js';
import {block, fence, summaryOf, text} from './summarise.js';

const reversed = (...lines: string[]) =>
	reverseEdits(parse(text(...lines))).map(edit => `${edit.index} ${summaryOf(edit)}`);

test('edits that run in order are undone from the last', () => {
	expect(reversed('f.txt', block('a', 'b'), block('', 'x'), '{"old_string": "b", "new_string": "c"}')).toEqual([
		'3 substitution -: c => b',
		'2 delete f.txt: x\n',
		'1 block f.txt: b|=>|a',
	]);
});

test('sections change places, and their hunks follow the move back', () => {
	const rename = ['diff --git a/f b/g', 'old mode 100644', 'new mode 100755', 'rename from f', 'rename to g'];
	const hunks = ['--- a/f', '+++ b/g', '@@ -1 +1 @@', '-a', '+b', '@@ -5 +5,2 @@', ' k', '+c'];
	expect(reversed(...rename, ...hunks, '--- a/d', '+++ /dev/null', '@@ -1 +0,0 @@', '-x')).toEqual([
		'5 create d: x\n',
		'1 move g: f',
		'2 mode g: -x',
		'3 hunk g: -b|+a',
		'4 hunk g:  k|-c',
	]);
});

test('a hunk swaps its numbers and its missing newline', () => {
	expect(reverseEdits(parse(text('@@ -2 +3 @@', '-a', '+b', '\\ No newline at end of file')))).toMatchObject([
		{oldStart: 3, newStart: 2, counted: true, oldLacksNewline: true},
	]);
});

test('a script counts in the other file', () => {
	expect(reversed('R 0 a', 'A 2 X')).toEqual(['1 script -: 0,0  => a', '2 script -: 2,3 X => ']);
});

test.each([
	text('a.txt', fence, 'x', fence),
	text('*** Begin Patch', '*** Delete File: f', '*** End Patch'),
	text('diff --git a/f b/g', 'copy from f', 'copy to g'),
	block('a', ''),
	'{"old_string": "a", "new_string": ""}',
])('%j cannot be reversed', input => {
	expect(reverseEdits(parse(input))).toMatchObject([
		{reason: 'unsupported', message: expect.stringMatching(/reversed/)},
	]);
});
