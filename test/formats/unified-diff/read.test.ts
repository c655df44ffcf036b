import {describe, expect, test} from 'vitest';
import {parse, parseEditSet} from '../../../source/formats/parse.js';
import {reverseEdits} from '../../../source/formats/reverse.js';
import {apply} from '../apply.js';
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

	test('gives a warning where it is taken for an illustration', () => {
		expect(parseEditSet(bare + block()).warnings).toMatchObject([{message: expect.stringContaining('illustration')}]);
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

describe('where a hunk comes from', () => {
	const dated = '--- f\t2024-01-01 10:00:00 +0000\n+++ f\tMon Jan  1 11:00:00 2024';

	test.each([
		[[git, 'index 1a2b3c4..5d6e7f8 100644', header, change], true],
		[[dated, change], true],
		[['--- f\t(revision 4)', '+++ f\t(working copy)', change], true],
		[[git, 'index 1234567..abcdefg 100644', header, change], undefined],
		[[git, header, change], undefined],
		[[dated, '@@ -1,2 +1,2 @@', ' k', '-a', '+b', ' l'], undefined],
	])('%j is made by a tool: %s', (lines, isToolMade) => {
		expect(parse(text(...lines)).map(edit => edit.kind === 'hunk' && edit.isToolMade)).toEqual([isToolMade]);
	});

	test('it has the ids of its index line, which reversing swaps', () => {
		const edits = parse(text(git, 'index 1a2b3c4..5d6e7f8 100644', header, change));
		expect(edits).toMatchObject([{isFromGit: true, oldBlob: '1a2b3c4', newBlob: '5d6e7f8'}]);
		expect(reverseEdits(edits)).toMatchObject([{isFromGit: true, isToolMade: true, oldBlob: '5d6e7f8'}]);
	});
});

describe('the epoch', () => {
	const epochs = [
		'1970-01-01 00:00:00.000000000 +0000',
		'1969-12-31 20:30:00.000000000 -0330',
		'1970-01-01 05:45:00',
		'Thu Jan  1 01:00:00 1970',
		'Thu Jan 01 00:00:00 1970 +0000',
		'Wed Dec 31 16:00:00 1969',
		'1 Jan 1970 00:00:00 -0000',
		'Thu, 01 Jan 1970 00:00:00 +0000',
		'12/31/1969 19:00:00',
	];
	const now = '2024-02-02 10:00:00';

	test.each(epochs)('%s means a missing file only where that side is empty', epoch => {
		for (const gap of ['\t', '   ']) {
			const diff = (before: string, after: string, hunk: string) =>
				summarise(text(`--- f${gap}${before}`, `+++ f${gap}${after}`, hunk));
			expect(diff(now, epoch, '@@ -1 +0,0 @@\n-a')).toEqual(['delete f: a\n']);
			expect(diff(epoch, now, '@@ -0,0 +1 @@\n+a')).toEqual(['create f: a\n']);
			expect([diff(epoch, now, change), diff(now, epoch, change)].flat()).toEqual(Array(2).fill('hunk f: -a|+b'));
			expect(diff(epoch, epoch, '@@ -1 +0,0 @@\n-a')).toEqual(['hunk f: -a']);
		}
	});

	test.each(['1970-01-01 00:00:01.000000000 +0000', '1970-01-01 01:00:00 +0000', '1970-01-01 20:00:00'])(
		'%s is a date like any other',
		date => {
			expect(summarise(text(`--- f\t${now}`, `+++ f\t${date}`, '@@ -1 +0,0 @@', '-a'))).toEqual(['hunk f: -a']);
		},
	);
});

describe('a line that follows a hunk', () => {
	const fromGit = [git, 'index 1a2b3c4..5d6e7f8 100644', header, change];

	test.each([
		['in its fence', [`${fence}diff`, header, change, '', 'And the rest', fence]],
		['before the next file', [...fromGit, 'The end of a long sentence.', ...fromGit]],
		['after a blank line', [...fromGit, '', 'wrapped text', ...fromGit]],
		['before the next hunk', [...fromGit, 'wrapped', '@@ -5 +5 @@', '-c', '+d']],
		['before the next file, after wrong counts', [header, '@@', '-a', '+b', 'lost()', header, change]],
		['before a signature', [...fromGit, 'wrapped', '-- ', '2.43.0']],
		['at the end', [header, change, 'wrapped']],
		['in a fence of code', [`${fence}html`, header, change, '', 'And the rest', fence]],
		['as a tag in a diff’s fence', [`${fence}diff`, header, change, '', '</div>', fence]],
		['as a sentence before the next file', [header, '@@', '-a', '+b', 'This is the last line.', header, change]],
		['as a name that is not the next file’s', [header, change, 'other.txt', '--- a/g', '+++ b/g', change]],
	])('%s makes it a guess', (_, lines) => {
		expect(parse(text(...lines))[0].doubt?.id).toBe('stray-line');
	});

	test.each([
		['prose', [header, change, 'That is all']],
		['prose set apart', [...fromGit, '', 'and the other one', '', ...fromGit]],
		['a lead into the next file', [header, change, 'and the other one:', header, change]],
		['the next file’s name', [`${fence}diff`, header, change, '', '// g.ts', change, fence]],
		['the end of a here-document', [fence, 'git apply <<EOF', header, change, 'EOF', 'make', fence]],
		['a prompt', [fence, '$ git diff', ...fromGit, 'me@host:~/src$ ', fence]],
	])('is no doubt if it is %s', (_, lines) => {
		expect(parse(text(...lines)).filter(edit => edit.doubt || edit.kind !== 'hunk')).toEqual([]);
	});
});

describe('difflib', () => {
	test.each([
		['--- f\n\n+++ f\n\n@@ -1,2 +1,2 @@\n\n k\n-a\n+b\n'],
		['--- f\n\n+++ f\n\n@@ -1,2 +1,2 @@\n\n k\n\n-a\n\n+b\n'],
	])('joined with line breaks: %j', input => {
		expect(summarise(input)).toEqual(['hunk f:  k|-a|+b']);
	});

	test.each([
		['@@ -1,2 +1,2 @@\n k\n-sum = a+b+sum = a+c', 'k\nsum = a+c'],
		['@@ -1,2 +1,3 @@\n k\n-sum = a+b+sum = a+b\n+more\n', 'k\nsum = a+b\nmore\n'],
		['@@ -1,2 +1,2 @@\n k\n-sum = a+b\n\nDone.\n', 'k'],
	])('without a final newline: %j', (hunk, after) => {
		expect(apply(parse(`${header}\n${hunk}`), 'k\nsum = a+b')).toBe(after);
	});
});

test.each([
	[['import os', '+ import re', 'import sys'], '?import os|+import re|?import sys'],
	[['def f():', '    a = 1', '+     b = 2', '    return a'], '?def f():|     a = 1|+    b = 2|     return a'],
	[['if (a) {', '  b();', '+   c();', '}'], '?if (a) {|   b();|+  c();|?}'],
	[['def f():', '+    b = 2'], '?def f():|+    b = 2'],
	[['.. note::', '+   Three spaces.'], '?.. note::|+   Three spaces.'],
	[['/**', '+ * More.'], '?/**|+ * More.'],
	[[' a', 'lost', '+ b'], ' a|?lost|+ b'],
])('the space after a sign among unsigned context: %j', (lines, rows) => {
	expect(summarise(text(`${fence}diff`, header, '@@', ...lines, fence))).toEqual([`hunk f.txt: ${rows}`]);
});

describe('colour codes', () => {
	const painted = (...rows: string[]) =>
		text('\x1b[1m--- a/f\x1b[0m', '\x1b[1m+++ b/f\x1b[0m', '\x1b[36m@@ -1 +1 @@\x1b[0m', ...rows);

	test('are content where the diff itself has none', () => {
		expect(summarise(painted('-a', '+b') + text(header, '@@ -1 +1 @@', '-a', '+\x1b[1mb'))).toEqual([
			'hunk f: -a|+b',
			'hunk f.txt: -a|+\x1b[1mb',
		]);
	});

	test('in the middle of a line may have been the file’s', () => {
		expect(summarise(painted('\x1b[31m-a\x1b[0m', '\x1b[32m+say \x1b[1mb\x1b[0m'))).toEqual(['hunk f: -a|+say b ?']);
	});
});

test('a regular expression does not make a word diff', () => {
	expect(summarise(text(git, header, '@@ -1,9 +1,9 @@', ' /[-+]?1e[+-]/', '-a', '+b', ' k'))[0]).toMatch(/^hunk/);
});

test('rows that prose cuts off from git’s hunk are reported too', () => {
	expect(
		summarise(text(git, 'index 1a2b3c4..5d6e7f8', header, change, '', 'And this too.', '+c', '-d')).at(-1),
	).toMatch(/^invalid/);
});

describe('a new file', () => {
	const created = '--- /dev/null\n+++ b/f.txt';

	test.each([
		[text(created, '@@', '+ def f():', '+     pass')],
		[text('*** Begin Patch', '*** Add File: f.txt', '+ def f():', '+     pass', '*** End Patch')],
	])('with a space after each sign is a guess without it: %j', input => {
		expect(summarise(input)).toEqual(['create f.txt: def f():\n    pass\n ?']);
	});

	test('keeps such spaces if git printed it', () => {
		const input = text(git, 'new file mode 100644', created, '@@ -0,0 +1,2 @@', '+ a', '+ b');
		expect(summarise(input)).toEqual(['create f.txt:  a\n b\n']);
	});

	test.each([[['@@ -0,0 +1,80 @@', '+a', '+b']], [['@@', '+a', '+b', '...']]])(
		'that is shown only in part is a guess: %j',
		lines => {
			expect(parse(text(`${fence}diff`, created, ...lines, fence))).toMatchObject([{doubt: {id: 'new-file-short'}}]);
		},
	);
});
