import fc from 'fast-check';
import {expect, test} from 'vitest';
import {KeyDecoder} from '../../source/ui/key-decoder.js';

function decode(...chunks: string[]) {
	const decoder = new KeyDecoder();
	const inputs = [...chunks.flatMap(chunk => decoder.push(chunk)), ...decoder.flush()];
	return inputs.map(input => (input.kind === 'key' ? input.name : input));
}

test('a chunk is taken key by key', () => {
	expect(decode('yn\r\u001B[A\u001BOB\u0003 😀\u001B')).toEqual([
		'y',
		'n',
		'Enter',
		'↑',
		'↓',
		'Ctrl-C',
		'Space',
		'😀',
		'Esc',
	]);
});

test('no letter of an unknown sequence counts as a key', () => {
	expect(decode('\u001B[1;5A\u001B[0n\u001B[?2026;2$y\u001B[[A\u001B]10;rgb:a/d/a\u0007')).toEqual([]);
});

test('the background colour is read from the answer', () => {
	expect(decode('\u001B]11;rgb:ffff/fafa/f0f0\u001B\\\u001B]11;rgb:0d/11/17\u0007')).toEqual([
		{kind: 'background', isLight: true},
		{kind: 'background', isLight: false},
	]);
});

test('where the chunks end makes no difference', () => {
	const text = 'y\u001B[6~\u001B[200~yy\r\u001B[A\u001B[201~\u001B]11;rgb:aaaa/dddd/aaaa\u001B\\\u001B[Zn';
	fc.assert(
		fc.property(fc.nat(text.length), fc.nat(text.length), (a, b) => {
			const [from, to] = [Math.min(a, b), Math.max(a, b)];
			expect(decode(text.slice(0, from), text.slice(from, to), text.slice(to))).toEqual(decode(text));
		}),
		{seed: 1, numRuns: 300},
	);
	expect(decode(text)).toEqual([
		'y',
		'PgDn',
		{kind: 'paste', text: 'yy\r\u001B[A'},
		{kind: 'background', isLight: true},
		'Shift-Tab',
		'n',
	]);
});

test.each([
	['\u001Bb', ['Alt-b']],
	['\u001Bbyy\r', ['Alt-b', 'y', 'y', 'Enter']],
	['\u001B\u007F\u001B\r\u001B😀', ['Alt-Backspace', 'Alt-Enter', 'Alt-😀']],
	['\u001B[', ['Alt-[']],
	['\u001B]', ['Alt-]']],
	['\u001BO', ['Alt-O']],
	['\u001B[1;3D\u001B\u001B[C\u001B[1;5C', ['Alt-←', 'Alt-→', 'Ctrl-→']],
	['\u001B\u001B', ['Esc', 'Esc']],
	['\u001B\u001Bb', ['Esc', 'Alt-b']],
	['\u001B\u001B[6~', ['Esc', 'PgDn']],
	['\u001B\u0003', ['Ctrl-C']],
])('what follows Esc at once was typed with Alt: %j', (text, names) => {
	expect(decode(text)).toEqual(names);
	expect(decode(...text)).toEqual(names);
});

test('after a pause, Esc is a key of its own', () => {
	const decoder = new KeyDecoder();
	expect([decoder.push('\u001B'), decoder.patience, decoder.flush(), decoder.push('b')]).toEqual([
		[],
		40,
		[{kind: 'key', name: 'Esc'}],
		[{kind: 'key', name: 'b'}],
	]);
});

test.each([
	['\u001B[<64;10;5M\u001B[<65;200;50M\u001B[<81;1;1M', ['Wheel-Up', 'Wheel-Down', 'Wheel-Down']],
	['\u001B[<0;10;5M\u001B[<0;10;5m\u001B[<66;1;1Mn', ['n']],
	['\u001B[M`yA\u001B[MayA\u001B[M yyn', ['Wheel-Up', 'Wheel-Down', 'n']],
	['\u001B[Maé\u001B[M yA', ['Wheel-Down']],
])('of the mouse, only the wheel counts: %j', (text, names) => {
	expect(decode(text)).toEqual(names);
	expect(decode(...text)).toEqual(names);
});
