import {expect, test} from 'vitest';
import {parse, parseEditSet} from '../../../../source/formats/parse.js';
import {runTree} from '../../../plan/harness.js';
import {summarise, text} from '../../summarise.js';

const diff = text('--- f\t(revision 4)', '+++ f\t(working copy)', '@@ -1 +1 @@', '-a', '+b');
const hunk = 'hunk f: -a|+b';
const rule = '='.repeat(67);
const created = ['diff --git a/i.png b/i.png', 'new file mode 100644', 'index 0000000..8b8dc61'];

test.each([
	[['Index: i.png', rule, 'Cannot display: file marked as a binary type.', 'svn:mime-type = image/png']],
	[['Modified: i.png', rule, '(Binary files differ)']],
	[['diff -r 1a2b3c4d5e6f i.png', 'Binary file i.png has changed']],
	[['Binary files a/i.png and b/i.png differ']],
	[['Binary files /dev/null and b/i.png differ']],
	[['Binärdateien a/i.png und b/i.png sind verschieden.']],
	[['Index: i.png', rule, '--- i.png', '+++ i.png', 'cannot compute difference between binary files']],
	[['==== //depot/i.png#2 (binary) ====', '', '(... files differ ...)']],
	[['==== //depot/i.png#2 (binary) ====']],
	[['Binaire bestanden a/i.png en b/i.png zijn verschillend']],
	[['Index: i.png', rule, 'Kann nicht anzeigen: Dateityp ist als binär angegeben.', 'svn:mime-type = image/png']],
	[['Binary files a/i.png\t2024-01-01 and b/i.png\t2024-01-02 differ']],
	[['diff --git a/i.png b/i.png', 'new file mode 100644', '(content left out)']],
	[['Files a/i.png and b/i.png differ']],
	[['File i.png is a directory while file b/i.png is a regular file']],
	[[...created, '--- /dev/null', '+++ b/i.png', 'Binary files differ']],
	[[...created, 'Binary file not shown.']],
	[[...created, 'GIT binary patch', 'literal 5', 'M<search><replace>', '', 'literal 0', 'HcmV?d00001', '']],
	[[...created, 'Index: f']],
	[['--- /dev/null', '+++ b/i.png', '', 'Binary files differ']],
	[['--- /dev/null', '+++ b/i.png', '[Binary content not shown]']],
	[
		[
			'Index: i.png',
			rule,
			'Cannot display: file marked as a binary type.',
			'Index: i.png',
			rule,
			'--- i.png\t(nonexistent)',
			'+++ i.png\t(working copy)',
			'',
			'Index: f',
		],
	],
])('%j fails, and the files around it go on', lines => {
	const edits = parse(diff + text(...lines) + diff);
	expect(edits).toMatchObject([{kind: 'hunk'}, {kind: 'invalid', reason: 'unsupported'}, {kind: 'hunk'}]);
	expect(edits[1].path ?? 'i.png').toBe('i.png');
	expect(edits.filter(edit => edit.doubt)).toEqual([]);
});

test.each([
	[['Only in new/src: made.txt'], 'new/src/made.txt'],
	[['Nur in neu: made.txt.'], 'neu/made.txt'],
	[['Submodule lib 1a2b3c4..5d6e7f8:', '  > Make it faster'], 'lib'],
	[['Submodule lib contains modified content'], 'lib'],
	[
		[
			'',
			'Property changes on: run.sh',
			'_'.repeat(67),
			'Added: svn:executable',
			'## -0,0 +1 ##',
			'+*',
			'\\ No newline at end of property',
		],
		'run.sh',
	],
	[['Index: empty.txt', rule, 'Index: f', rule], 'empty.txt'],
	[['* Unmerged path g'], 'g'],
	[['只在 new 存在：made.txt'], 'new/made.txt'],
	[['cvs diff: made.txt is a new entry, no comparison available'], 'made.txt'],
	[['ADDED    made.txt'], 'made.txt'],
	[['diff: new/secret: Permission denied'], 'new/secret'],
	[['diff -r 1a2b3c4d5e6f empty.txt', 'diff -r 1a2b3c4d5e6f f'], 'empty.txt'],
])('%j gives a warning', (lines, path) => {
	const input = diff + text(...lines) + diff;
	expect(summarise(input)).toEqual([hunk, hunk]);
	expect(parseEditSet(input).warnings).toEqual([
		{path, row: 6 + lines.indexOf('') + 1, message: expect.stringContaining(path)},
	]);
});

test.each([
	'Only in production: set the flag to on.',
	'Binary files are left alone.',
	'Binary content is not shown.',
	'Files A and B differ',
	'Added: a new flag',
])('%j is prose', prose => {
	expect(parseEditSet(text(prose))).toEqual({edits: [], warnings: []});
});

const gitFile = (path: string, mode: string, sign: '-' | '+') =>
	text(
		`diff --git a/${path} b/${path}`,
		`${sign === '+' ? 'new' : 'deleted'} file mode ${mode}`,
		...(sign === '+'
			? ['--- /dev/null', `+++ b/${path}`, '@@ -0,0 +1 @@']
			: [`--- a/${path}`, '+++ /dev/null', '@@ -1 +0,0 @@']),
		`${sign}a`,
	);

test.each([
	['a file becomes a link', {f: 'a\n'}, gitFile('f', '100644', '-') + gitFile('f', '120000', '+')],
	['a file becomes a submodule', {f: 'a\n'}, gitFile('f', '100644', '-') + gitFile('f', '160000', '+')],
	['a link becomes a file', {f: ''}, gitFile('f', '120000', '-') + gitFile('f', '100644', '+')],
	['a folder becomes a link', {'d/f': 'a\n'}, gitFile('d', '120000', '+') + gitFile('d/f', '100644', '-')],
	['a link becomes a folder', {}, gitFile('d', '120000', '-') + gitFile('d/f', '100644', '+')],
])('both halves fail where %s', (_, files, input) => {
	expect(runTree(files, input)).toMatchObject({tree: files, fates: ['unsupported', 'unsupported']});
});

test('a deletion beside another file’s link is no half of it', () => {
	expect(runTree({f: 'a\n'}, gitFile('f', '100644', '-') + gitFile('lib/f', '120000', '+')).fates).toEqual([
		'applied',
		'unsupported',
	]);
});

test('a notice that the diff was cut short gives a warning', () => {
	expect(parseEditSet(`${diff}\n[Output truncated]\n`).warnings).toMatchObject([{row: 7}]);
});

test('a change of properties alone is no failure', () => {
	const input = text('--- g\t(revision 4)', '+++ g\t(working copy)', '', 'Property changes on: g', '_'.repeat(67));
	expect(parseEditSet(input)).toMatchObject({edits: [], warnings: [{path: 'g'}]});
});
