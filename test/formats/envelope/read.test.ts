import {expect, test} from 'vitest';
import {parse} from '../../../source/formats/parse.js';
import {block, fence, summarise, text} from '../summarise.js';

const envelope = (...lines: string[]) => text('*** Begin Patch', ...lines, '*** End Patch');
const update = '*** Update File: f';

test('every operation', () => {
	const input = envelope(
		...[update, '*** Move to: g', '@@ class A', ' k', '-a', '+b', '*** End of File'],
		...['*** Add File: n', '+one', '', '+two', '', '*** Delete File: d'],
		...['*** Replace in: r', '*** Find:', '@@ a', '*** With:', '-b', '*** Find:', 'c', '*** With:'],
	);
	expect(summarise(input)).toEqual([
		'move f: g',
		'hunk f:  k|-a|+b',
		'create n: one\n\ntwo\n',
		'delete d: *',
		'block r: @@ a|=>|-b',
		'block r: c|=>',
	]);
	expect(parse(input)[1]).toMatchObject({atEnd: true, section: 1, row: 4});
});

test('the first "@@" is optional, anchors stack, and a hunk of context is one', () => {
	expect(parse(envelope(update, '-a', '@@ class A', '@@   def f():', '-b', '@@', ' k', '@@', '-c'))).toMatchObject([
		{anchors: []},
		{anchors: [{kind: 'label', lines: ['class A']}, {lines: ['  def f():']}]},
		{anchors: [{kind: 'context', lines: ['k']}]},
	]);
});

test('a diff header and numbers are forgiven', () => {
	expect(parse(envelope(update, '--- a/f.txt', '+++ b/f.txt', '@@ -3,1 +3,1 @@', '-a'))).toMatchObject([
		{path: 'f', oldStart: 3, anchors: []},
	]);
});

test('markers may be padded, or quoted as context', () => {
	const padded = text(' *** Begin Patch', `  ${update}`, '-a', '  *** Update File: g', '@@', '-b', ' *** End Patch ');
	expect(summarise(padded)).toEqual(['hunk f: -a', 'hunk g: -b']);
	expect(summarise(envelope(update, '@@', ' *** Begin Patch', ` ${update}`, '-a', ' *** End Patch', '-b'))).toEqual([
		`hunk f:  *** Begin Patch| ${update}|-a| *** End Patch|-b`,
	]);
});

const plain = envelope(update, '@@', ' k', '-a');

test.each([
	['a here-document', `apply_patch <<'EOF'\n${plain}EOF\n`],
	['a shell argument', `apply_patch "${plain.trim()}"\n`],
	['a plus before the end', plain.replace('*** End', '+*** End')],
	['a fence', `${fence}diff\n${plain}${fence}\n`],
	['indentation', plain.replace(/^(?=.)/gm, '    ')],
	['a patch field', JSON.stringify({patch: plain})],
	['a tool call', JSON.stringify({name: 'apply_patch', arguments: JSON.stringify({input: plain})})],
	['a command', JSON.stringify({command: ['apply_patch', plain]})],
])('%s is taken off', (_, input) => {
	expect(summarise(input)).toEqual(['hunk f:  k|-a']);
	expect(parse(input)[0].format).toBe('envelope');
});

test('without its end, only the last edit is in doubt', () => {
	const open = text('*** Begin Patch', update, '-a', '@@', '-b');
	expect(summarise(open)).toEqual(['hunk f: -a', 'hunk f: -b ?']);
	expect(summarise(`${fence}\n${open}${fence}\n- some prose\n${block()}`)).toEqual([
		'hunk f: -a',
		'hunk f: -b ?',
		'block -: old|=>|new',
	]);
	expect(summarise(open + plain)).toHaveLength(3);
	expect(summarise(`${open}@@\n`).at(-1)).toMatch(/^invalid/);
});

test.each([
	[[update]],
	[['*** Rename File: f', '+a']],
	[['*** Add File:']],
	[['@@', '-a']],
	[['*** Replace in: f', '*** Find:', 'a']],
	[['*** Replace in: f', '*** With:', 'a']],
])('%j fails, and the next operation goes on', lines => {
	expect(summarise(envelope(...lines, '*** Delete File: d'))).toEqual([
		expect.stringMatching(/^invalid/),
		'delete d: *',
	]);
});

test('an empty envelope fails', () => {
	expect(summarise(envelope())).toEqual(['invalid -: invalid-format at 1']);
});

test.each([
	[['--- a/f', '+++ b/f', '@@', '-a', '+b'], ['hunk f: -a|+b']],
	[['*** Add File: f', '```', 'a', '```'], ['create f: ```\na\n```\n ?']],
	[
		['*** Delete File: f', '*** Remove: g'],
		['delete f: *', 'invalid f: invalid-format at 3'],
	],
	[['*** Update File: f', '<<<<<<< SEARCH', 'a', '=======', '>>>>>>> REPLACE'], ['invalid f: invalid-format at 3']],
])('other syntax in an envelope: %j', (lines, expected) => {
	expect(summarise(text('*** Begin Patch', ...lines, '*** End Patch'))).toEqual(expected);
});
