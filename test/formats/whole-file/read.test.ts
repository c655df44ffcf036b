import {expect, test} from 'vitest';
import {parse} from '../../../source/formats/parse.js';
import {block, fence, summarise, text} from '../summarise.js';

const only = {formats: ['whole-file']} as const;

test('a path and a fence', () => {
	const input = text(
		'a.py',
		`${fence}python`,
		'x',
		'',
		fence,
		'**b/c**',
		'',
		'~~~',
		'~~~',
		`${fence}ts d.ts`,
		'y',
		fence,
	);
	expect(summarise(input)).toEqual(['whole-file a.py: x|', 'whole-file b/c: ', 'whole-file d.ts: y']);
});

test.each([
	['a longer outer fence', `${fence}\``, ['a', fence, block(), fence, 'b']],
	['a labelled inner fence', fence, ['a', `${fence}sh`, 'run', fence, 'b']],
	['a bare inner fence', fence, ['Run:', '', fence, 'run', fence, '', 'b']],
	['an inner fence at the end', fence, ['Run:', fence, 'run', fence]],
	['an indented inner fence', fence, ['1. Run', `   ${fence}`, '   run', `   ${fence}`]],
])('%s', (_, outer, lines) => {
	const input = text('r.md', outer, ...lines, outer, '', 'Then:', '', fence, 'make', fence);
	expect(summarise(input)).toEqual([`whole-file r.md: ${lines.join('|').replaceAll('\n', '|')}`]);
});

test('an unclosed fence fails, and the next file goes on', () => {
	expect(summarise(text('a.py', `${fence}python`, 'x', 'b.py', `${fence}python`, 'y', fence))).toEqual([
		'invalid a.py: invalid-format at 2',
		'whole-file b.py: y',
	]);
});

test.each([
	text('For example:', fence, 'x', fence),
	text('Output', fence, 'x', fence),
	text('The fault is in a.py:', fence, 'x', fence),
	text('`a.py`', `${fence}bash`, 'python a.py', fence),
	text('run.sh', `${fence}console`, '$ ./run.sh', fence),
	text('https://example.com/a.py', fence, 'x', fence),
])('%j is not an edit', input => {
	expect(summarise(input)).toEqual([]);
});

test('a shell script is a file', () => {
	expect(summarise(text('run.sh', `${fence}bash`, 'cd build', fence))).toEqual(['whole-file run.sh: cd build']);
});

test('a heading that may name no file, and conflict markers, are guesses', () => {
	expect(summarise(text('### `os.path`', fence, 'x', fence))).toEqual(['whole-file os.path: x ?']);
	expect(summarise(text('a.py', fence, '<<<<<<< HEAD', fence))).toEqual(['whole-file a.py: <<<<<<< HEAD ?']);
});

test.each(['old\n=======\nnew', '-old\n+new'])('%j may be an edit that lost its markers', content => {
	expect(summarise(text('a.py', fence, content, fence))).toEqual([expect.stringMatching(/ \?$/)]);
});

test('as the only format, a block is taken at its word', () => {
	expect(summarise(text('a.txt', fence, '<<<<<<< SEARCH', fence), only)).toEqual(['whole-file a.txt: <<<<<<< SEARCH']);
});

test('as the only format, a lone fence is for the given file', () => {
	const lone = text('Here:', fence, 'x', fence, `${fence}sh`, 'make', fence);
	expect(summarise(lone, only)).toEqual(['whole-file -(Here): x']);
	expect(summarise(lone + lone, only)).toEqual([expect.stringMatching(/^invalid/)]);
});

test.each([
	['**macOS/Linux:**', 'export A=1'],
	['## CI/CD', 'on: push'],
	['application/json', '{}'],
	['src/parts', '├── a.js'],
])('%j above %j names no file', (line, content) => {
	expect(summarise(text(line, fence, content, fence))).toEqual([]);
});

test.each(['a.py\nx', '1 | x\n2 | y'])('%j has more than the file in it', content => {
	expect(summarise(text('a.py', fence, content, fence))).toEqual([expect.stringMatching(/ \?$/)]);
});

test.each([
	['a.py', 'def f():\n+    log()\n    return 1', true],
	['a.py', 'def f():\n-    log()\n    return 1', true],
	['a.yml', 'a: 1\n+b: 2', true],
	['r.md', '# Title\n-Old words\n+New words', true],
	['r.md', '# Title\n- one\n- two\n\n+ three', false],
	['a.yml', '-   name: a\n-   name: b\nkey: 1', false],
	['a.m', '@end\n+ (id)shared;\n- (void)run;', false],
	['a.py', 'table = """\n+---+\n"""', false],
])('%s with %j holds a diff’s signs: %s', (path, content, hasSigns) => {
	expect(parse(text(path, fence, content, fence))[0].doubt?.id).toBe(hasSigns ? 'file-has-diff' : undefined);
});

test('a path and a fence that are written twice are no file', () => {
	expect(summarise(text('**a.py**', `${fence}python`, 'a.py', `${fence}python`, block(), fence))).toEqual([
		'block a.py: old|=>|new',
	]);
});
