import {expect, test} from 'vitest';
import {parse} from '../../../source/formats/parse.js';
import {block, fence, text} from '../summarise.js';

const explanations = (...lines: string[]) => parse(text(...lines)).map(edit => edit.explanation);
const reason = 'The oven is too cold for bread, because nothing ever raises its heat.';
const diff = ['--- a/f', '+++ b/f', '@@ -1 +1 @@', '-a', '+b', '@@ -5 +5 @@', '-c', '+d'];

test('it is the paragraph before the edit, without the path', () => {
	expect(explanations('Hello there.', '', reason, 'So raise it:', '', '**a.py**', fence, block(), fence)).toEqual([
		`${reason}\nSo raise it:`,
	]);
});

test('a short lead-in brings the paragraph before it', () => {
	expect(explanations('Hello there.', '', reason, '', 'Here is the fix:', block())).toEqual([
		`${reason}\n\nHere is the fix:`,
	]);
});

test('edits share it until there is more prose', () => {
	expect(explanations('First this:', ...diff, '', 'g.py', block(), 'Then that:', block())).toEqual([
		...Array(3).fill('First this:'),
		'Then that:',
	]);
});

test('an edit that waits for the end keeps the words before it', () => {
	expect(explanations('Like so:', `${fence}diff`, ' k', '-a', fence, 'Hope that helps.')).toEqual(['Like so:']);
	expect(explanations('Like so:', fence, 'A 0 x', fence, 'Hope that helps.')).toEqual(['Like so:']);
});

test('what tools print, code and reasoning are not the author’s words', () => {
	expect(
		explanations(
			'<think>',
			'Let me see.',
			'</think>',
			fence,
			'some code here',
			fence,
			'Index: f',
			'diff -u a/f b/f',
			...diff,
		),
	).toEqual([undefined, undefined]);
});

test('a tool call has its own', () => {
	const edit = {path: 'f', old_str: 'a', new_str: 'b'};
	const calls = [{...edit, instruction: 'Raise it.'}, {explanation: 'Both.', edits: [edit]}, edit].map(call =>
		JSON.stringify(call),
	);
	expect(explanations('Some calls follow.', ...calls)).toEqual(['Raise it.', 'Both.', 'Some calls follow.']);
});

test('it is bounded, and no character is cut in two', () => {
	const [long] = explanations(`So that ${'😀'.repeat(5000)}`, block());
	expect([long?.length, long?.isWellFormed()]).toEqual([1999, true]);
	expect(explanations(...Array(500).fill(reason), block())[0]?.length).toBeLessThanOrEqual(2000);
});
