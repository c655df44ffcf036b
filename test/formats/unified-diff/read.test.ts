import {describe, expect, test} from 'vitest';
import {parse} from '../../../source/formats/parse.js';
import {block, fence, summarise, text} from '../summarise.js';

const header = '--- a/f.txt\n+++ b/f.txt';
const change = '@@ -1 +1 @@\n-a\n+b';
const git = 'diff --git a/f.txt b/f.txt';

describe('where a hunk ends', () => {
	test.each([
		['counts too low', ['@@ -1 +1 @@', ' k', '-a', '+b', ' l'], ' k|-a|+b| l'],
		['counts too high', ['@@ -1,9 +1,9 @@', ' k', '-a', '+b', ' l'], ' k|-a|+b| l'],
		['no numbers', ['@@ ... @@', '-a', '+b', '', ''], '-a|+b'],
		['no "@@" line', [' k', '-a', '+b'], ' k|-a|+b'],
		['blank context without its space', ['@@', ' k', '', '-a', '', ' l'], ' k| |-a| | l'],
		['a line without a sign', ['@@', '+a', 'lost', '+b', ' l'], '+a|?lost|+b| l'],
		['rows like a header', ['@@ -1,2 +1,2 @@', '--- a', '+++ b', ' k'], '--- a|+++ b| k'],
		['a mail signature', [change, '-- ', '2.43.0', ''], '-a|+b'],
		['a mail signature after wrong counts', ['@@ -1,4 +1,4 @@', '-a', '+b', '-- ', '2.43.0'], '-a|+b'],
		['prose', ['@@', '-a', '+b', 'That is all.', '- one', '+ two', '    indented'], '-a|+b'],
		['bullets', ['@@', '-a', '+b', '', '- one', '  more', '- two'], '-a|+b'],
		['bullets right after right counts', [change, '- one', '- two'], '-a|+b'],
		['a rule', ['@@', '-a', '+b', '', '---', '', 'Done'], '-a|+b'],
		['prose with an option in it', ['@@', '-a', '+b', '', 'Run it with:', '--force'], '-a|+b'],
		['rows with a space after the sign', ['@@', '- a', '+ b', '', '- c', '+ d'], '- a|+ b| |- c|+ d'],
		['a last line without its plus', ['@@', ' k', '+a', 'lost()'], ' k|+a|?lost()'],
		['a closing tag', ['@@', ' k', '+a', '</patch>'], ' k|+a'],
		['a short log', [change, '1f2e3d4 subject', ' f.txt | 2 +-'], '-a|+b'],
		['the next commit', [change, '', `commit ${'1f'.repeat(20)}`, '', '    Subject'], '-a|+b'],
	])('%s', (_, lines, rows) => {
		expect(summarise(text(header, ...lines))).toEqual([`hunk f.txt: ${rows}`]);
	});

	test('in a fence, everything is the diff', () => {
		expect(summarise(text(`${fence}diff`, header, '@@', '-a', '', '- b', '}', fence, '- prose'))).toEqual([
			'hunk f.txt: -a| |- b|?}',
		]);
	});

	test('a fence in the diff of a Markdown file is content', () => {
		const rows = [` ${fence}sh`, '-a', fence, '-b'];
		expect(summarise(text(`${fence}diff`, '--- a/r.md', '+++ b/r.md', '@@', ...rows, fence))).toEqual([
			`hunk r.md:  ${fence}sh|-a|?${fence}|-b`,
		]);
	});

	test('counts that are one too high do not take in the next header', () => {
		expect(summarise(text(header, '@@ -1,2 +1,2 @@', '-a', '+b', '--- a/g', '+++ b/g', change))).toEqual([
			'hunk f.txt: -a|+b',
			'hunk g: -a|+b',
		]);
	});

	test('rows that prose cuts off from a finished hunk are reported', () => {
		expect(summarise(text(header, change, '', 'And this too.', '-c', '+d'))).toEqual([
			'hunk f.txt: -a|+b',
			'invalid f.txt: invalid-format at 8',
		]);
	});

	test('dots stand between hunks', () => {
		expect(summarise(text(header, '@@', '-a', '...', '-b'))).toEqual(['hunk f.txt: -a', 'hunk f.txt: -b']);
	});

	test('hunks go on after prose, in the same section', () => {
		const edits = parse(text(fence, header, change, fence, 'And further down:', fence, '@@', '-c', fence));
		expect(edits).toMatchObject([1, 2].map(index => ({index, path: 'f.txt', section: 1})));
	});

	test('a diff in a list item', () => {
		const item = text(`${fence}diff`, header, '@@', ' k', '-a', fence).replace(/^(?=.)/gm, '  ');
		expect(summarise(`- First:\n${item}- Second`)).toEqual(['hunk f.txt:  k|-a']);
	});

	test.each([
		['in an open fence', `${fence}diff\n${header}\n@@\n-a\n+b\n`],
		['in the middle of a line', `${header}\n@@ -1,3 +1,3 @@\n k\n-a\n+b`],
		['before its additions', `${header}\n@@ -1,3 +1,3 @@\n k\n-a\n`],
		['before its changes', `${header}\n@@ -1,3 +1,3 @@\n k\n`],
		['after its "@@" line', `${header}\n@@ -1,3 +1,3 @@\n`],
		['after the file header', `${header}\n`],
		['in a new file', `--- /dev/null\n+++ b/f.txt\n@@ -0,0 +1,9 @@\n+a\n+b`],
	])('a diff that is cut short %s is not certain', (_, input) => {
		expect(summarise(input)).toEqual([expect.stringMatching(/^invalid| \?$/)]);
	});
});

describe('a hunk', () => {
	test('has its numbers, heading and missing newlines', () => {
		const note = '\\ No newline at end of file';
		expect(parse(text(header, '@@ -4 +5 @@ def f():', '-a', note, '+b'))).toMatchObject([
			{
				oldStart: 4,
				newStart: 5,
				counted: true,
				oldLacksNewline: true,
				anchors: [{kind: 'heading', lines: ['def f():']}],
			},
		]);
	});

	test('that changes nothing anchors the next, or else stands alone', () => {
		expect(parse(text(header, '@@', ' k', '@@', '-a', '@@', ' l'))).toMatchObject([
			{anchors: [{kind: 'context', lines: ['k']}]},
			{rows: [{kind: 'kept', text: 'l'}], anchors: []},
		]);
	});

	test('has line endings as content only where the "@@" line differs', () => {
		expect(summarise(text(header, '@@ -1 +1 @@', '-a\r', '+a'))).toEqual(['hunk f.txt: -a\r|+a']);
		const fromGit = text(git, 'index 1..2 100644', header, change);
		expect(parse(fromGit)[0]).toHaveProperty('endingsAreContent', true);
		expect(parse(fromGit.replaceAll('\n', '\r\n'))[0]).not.toHaveProperty('endingsAreContent');
	});
});

describe('names', () => {
	test.each([
		['x/f', 'x/f', 'x/f'],
		['a/f', 'a/f', 'f(a/f,f)'],
		['f.orig', 'f', 'f(f,f.orig)'],
		['old/f\t2024-01-01 10:00:00 +0000', 'new/f\t2024-01-02 10:00:00 +0000', 'f(old/f,new/f,f)'],
		['a/f 2024-01-01 10:00:00', 'b/f 2024-01-01 10:00:00', 'f'],
		['a/my f\t', 'b/my f\t', 'my f'],
		['"a/caf\\303\\251\\t\\""', '"b/caf\\303\\251\\t\\""', 'café\t"'],
		['a\\x\\f', 'b\\x\\f', 'x/f'],
	])('%j and %j', (before, after, naming) => {
		expect(summarise(text(`--- ${before}`, `+++ ${after}`, change))).toEqual([`hunk ${naming}: -a|+b`]);
	});

	test('strip takes off that many parts', () => {
		const input = text('--- a/x/f', '+++ b/x/f', change);
		expect([0, 1, 2].map(strip => parse(input, {strip})[0].path)).toEqual(['a/x/f', 'x/f', 'f']);
	});

	test('without a header, the line above names the file', () => {
		expect(summarise(text(change))).toEqual(['hunk -: -a|+b']);
		expect(summarise(text('f.txt', `${fence}diff`, change, fence))).toEqual(['hunk f.txt: -a|+b']);
	});
});

describe('file operations', () => {
	test.each([
		[
			['--- /dev/null', '+++ b/f.txt', '@@ -0,0 +1,2 @@', '+a', '+b', '\\ No newline at end of file'],
			['create f.txt: a\nb'],
		],
		[['--- a/f.txt\t1970-01-01 01:00:00.000000000 +0100', '+++ b/f.txt', '@@ -0,0 +1 @@', '+a'], ['create f.txt: a\n']],
		[['--- a/f.txt', '+++ /dev/null', '@@ -1 +0,0 @@', '-a'], ['delete f.txt: a\n']],
		[[git, 'new file mode 100644', 'index 0000000..e69de29'], ['create f.txt: ']],
		[[git, 'deleted file mode 100644', 'index e69de29..0000000'], ['delete f.txt: ']],
		[[git, 'deleted file mode 100644', 'index 1234567..0000000'], ['delete f.txt: *']],
		[
			[git, 'old mode 100644', 'new mode 100755', header, change],
			['mode f.txt: +x', 'hunk f.txt: -a|+b'],
		],
		[
			['diff --git a/f b/g', 'rename from f', 'rename to g', '--- a/f', '+++ b/g', change],
			['move f: g', 'hunk f: -a|+b'],
		],
		[
			['diff --git a/f b/g', 'copy from f', 'copy to g', '--- a/f', '+++ b/g', change],
			['move f: copy g', 'hunk g: -a|+b'],
		],
		[
			[git, 'index 1..2 100644', 'GIT binary patch', 'literal 1', 'Ic${Nk000310RR91'],
			['invalid f.txt: unsupported at 1'],
		],
		[['Binary files a/f.png and b/f.png differ'], ['invalid f.png: unsupported at 1']],
		[[git, 'index 1..2 120000', header, change], ['invalid f.txt: unsupported at 1']],
		[[git, 'index 1..2 160000', header, change], ['invalid f.txt: unsupported at 1']],
		[
			['diff --cc f.txt', 'index 1,2..3', header, '@@@ -1 -1 +1 @@@', '- a', '++b'],
			['invalid f.txt: unsupported at 1'],
		],
		[
			['*** f.txt', '--- f.txt', '*'.repeat(15), '*** 1 ****', '! a', '--- 1 ----', '! b'],
			['invalid f.txt: unsupported at 1'],
		],
	])('%j', (lines, edits) => {
		expect(summarise(text(...lines, 'diff --git a/z b/z', '--- a/z', '+++ b/z', change))).toEqual([
			...edits,
			'hunk z: -a|+b',
		]);
	});
});

describe('a diff fence with no header', () => {
	const bare = text(`${fence}diff`, ' k', '-a', '+b', fence);

	test('is an edit on its own or under a path, and else an illustration', () => {
		expect(summarise(bare)).toEqual(['hunk -:  k|-a|+b']);
		expect(summarise(`f.txt\n${bare}${block()}`)).toHaveLength(2);
		expect(summarise(bare + block())).toEqual(['block -: old|=>|new']);
	});

	test('fails if nothing says where it goes', () => {
		expect(summarise(text(`${fence}diff`, '+b', fence))).toEqual(['invalid -: invalid-format at 1']);
	});
});

test.each([
	['<diff>\n@@\n-a\n+b</diff>\n', 'hunk -: -a|+b</diff> ?'],
	['@@\n-a\n+<diff>b</diff>\n', 'hunk -: -a|+<diff>b</diff>'],
	['```diff\n@@ -1 +1 @@\n-a\n+b```\n', 'hunk -: -a|+b``` ?'],
	['@@\n-a\n+b\n这样就可以了。\n', 'hunk -: -a|+b'],
	['--- f.py (original)\n+++ f.py (modified)\n@@\n-a\n', 'hunk f.py: -a'],
])('what stands around %j is not taken for the diff', (input, expected) => {
	expect(summarise(input)).toEqual([expected]);
});

test('a last line without a sign counts in a fence of any language but the shell', () => {
	expect(summarise('```c\n@@\n-a\n+b\nc\n```\n')).toEqual(['hunk -: -a|+b|?c']);
	expect(summarise('```sh\ngit apply <<EOF\n@@\n-a\n+b\nEOF\n```\n')).toEqual(['hunk -: -a|+b']);
});

test('a bare diff beside another is a guess, unless it repeats it', () => {
	const first = 'f.py\n```diff\n-a\n+b\n```\nAnd so:\n';
	expect(summarise(`${first}\`\`\`diff\n-c\n\`\`\`\n`)).toEqual(['hunk f.py: -a|+b', 'hunk f.py: -c ?']);
	expect(summarise(`${first}\`\`\`diff\n- a\n+ b\n\`\`\`\n`)).toEqual(['hunk f.py: -a|+b']);
});
