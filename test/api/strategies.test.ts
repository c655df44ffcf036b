import {describe, expect, test} from 'vitest';
import {
	type DiffResult,
	multiSearchReplaceDiffStrategy as multi,
	newUnifiedDiffStrategy as newUnified,
	searchReplaceDiffStrategy as single,
	unifiedDiffStrategy as unified,
} from '../../source/api/strategies.js';
import {instructionsFor} from '../../source/formats/index.js';
import {block, gitMove} from './samples.js';

/** Lines 10, 60, 110 and 160 are equal. */
const originalContent = Array.from({length: 200}, (_, at) => (at % 50 === 9 ? 'same();\n' : `line ${at + 1}\n`)).join(
	'',
);
const header = '--- a/f\n+++ b/f\n';
const blockFor = (line: string) => block(`${line}\n`, 'NEW\n', '');
const hunkFor = (line: string) => `@@ ... @@\n-${line}\n+NEW\n`;
const landing = (result: DiffResult) => result.success && result.content.split('\n').indexOf('NEW') + 1;

describe.each([
	['searchReplace', single, blockFor, 'search-replace'],
	['multiSearchReplace', multi, blockFor, 'search-replace'],
	['unified', unified, hunkFor, 'unified-diff'],
	['newUnified', newUnified, hunkFor, 'unified-diff'],
] as const)('%s', (_, strategy, diffFor, format) => {
	const apply = (line: string, options = {}) =>
		strategy.applyDiff({originalContent, diffContent: diffFor(line), ...options});

	test('takes an object or two strings', () => {
		const expected = {success: true, content: 'a\r\nNEW\r\n'};
		expect(strategy.applyDiff('a\r\nb\r\n', diffFor('b'))).toStrictEqual(expected);
		expect(apply('b', {originalContent: 'a\r\nb\r\n'})).toStrictEqual(expected);
	});

	test('applies the example in its own description', () => {
		const description = strategy.getToolDescription({cwd: '/project'});
		expect(description).toBe(instructionsFor(format));
		expect(strategy.applyDiff('def greet(name):\n    print("Hello " + name)\n', description)).toEqual({
			success: true,
			content: 'def greet(name):\n    print(f"Hello, {name}!")\n',
		});
	});

	test.each([
		['same();', {}, false],
		['same();', {startLine: 55, endLine: 65}, 60],
		['same();', {startLine: 1, endLine: 200}, 110],
		['same();', {startLine: 1, endLine: 120}, 60],
		['line 150', {startLine: 120, endLine: 130}, 150],
		['line 150', {startLine: 120, endLine: 129}, false],
		['line 150', {startLine: 170, endLine: 180}, 150],
		['line 150', {startLine: 171, endLine: 180}, false],
		['line 150', {startLine: 150, endLine: 150, bufferLines: 0}, 150],
		['line 150', {startLine: 149, endLine: 149, bufferLines: 0}, false],
		['line 150', {startLine: 50, bufferLines: 100}, 150],
		['line 150', {endLine: 155}, 150],
		['line 150', {startLine: 0, endLine: Number.NaN}, 150],
		['line 150', {startLine: 155, endLine: 145}, false],
		['line 150', {startLine: 150, bufferLines: Number.NaN}, false],
	])('%s with %j lands at %s', (line, options, expected) => {
		expect(landing(apply(line, options))).toBe(expected);
	});

	test('a miss says where it looked', () => {
		expect(apply('line 150', {startLine: 5, endLine: 6})).toMatchObject({
			error: expect.stringContaining('within 20 lines of lines 5-6'),
		});
	});

	test('a miss has the details of the closest place', () => {
		const range = {startLine: 55, endLine: 65};
		expect(landing(apply('same()!', range))).toBe(false);
		expect(apply('same()!', {...range, fuzzyThreshold: 0.9})).toMatchObject({
			success: false,
			details: {
				similarity: expect.closeTo(6 / 7),
				threshold: 0.9,
				matchedRange: {start: 60, end: 60},
				searchContent: 'same()!',
				bestMatch: 'same();',
			},
		});
		expect(landing(apply('same()!', {...range, fuzzyThreshold: 0.8}))).toBe(strategy !== unified && 60);
	});

	test.each(['', 'No change.', '<<<<<<< SEARCH\nline 1\n', '{"old_string": "line 200", "new_string": "x"}'])(
		'%j fails',
		diff => {
			expect(strategy.applyDiff(originalContent, diff)).toMatchObject({success: false, error: expect.any(String)});
		},
	);
});

test('only the multi strategy takes several blocks, and it keeps the good ones', () => {
	const diff = blockFor('a') + blockFor('nowhere');
	expect(single.applyDiff('a\n', diff)).toMatchObject({success: false});
	expect(multi.applyDiff('a\n', diff)).toMatchObject({success: true, content: 'NEW\n', failParts: [{success: false}]});
	expect(multi.applyDiff('b\n', diff)).toMatchObject({success: false, failParts: [{}, {}]});
});

test("a block's own lines count in the original, and outrank the caller's", () => {
	const diffContent = block('line 1\n', 'x\n'.repeat(100), '') + blockFor(':start_line:61\n-------\nsame();');
	expect(landing(multi.applyDiff({originalContent, diffContent, startLine: 1, endLine: 2}))).toBe(159);
});

test("a diff that stands exactly at its stated lines outranks the caller's", () => {
	const diffContent = '@@ -160 +160 @@\n-same();\n+NEW\n';
	expect(landing(unified.applyDiff({originalContent, diffContent, startLine: 5, endLine: 15}))).toBe(160);
});

test('an empty SEARCH inserts before the one line given', () => {
	const insert = (range: object) => single.applyDiff({originalContent, diffContent: block('', 'NEW\n', ''), ...range});
	const ranges = [{startLine: 5}, {startLine: 5, endLine: 5}, {startLine: 5, endLine: 6}, {}];
	expect(ranges.map(insert).map(landing)).toEqual([5, 5, false, false]);
});

test('only the new unified strategy forgives indentation', () => {
	const diff = `${header}@@ ... @@\n a\n-b\n+c\n`;
	expect(unified.applyDiff('  a\n  b\n', diff)).toMatchObject({success: false});
	expect(newUnified.applyDiff('  a\n  b\n', diff)).toEqual({success: true, content: '  a\n  c\n'});
});

test.each([
	['a hunk that fails', header + hunkFor('a') + hunkFor('nowhere')],
	['two files', `${header}${hunkFor('a')}--- a/g\n+++ b/g\n${hunkFor('NEW')}`],
	['a rename', `${gitMove('rename', 'f', 'g')}--- a/f\n+++ b/g\n${hunkFor('a')}`],
	['a deletion', '--- a/f\n+++ /dev/null\n@@ -1 +0,0 @@\n-a\n'],
	['a change of mode', 'diff --git a/f b/f\nold mode 100644\nnew mode 100755\n'],
])('a diff with %s is no success', (_, diff) => {
	for (const strategy of [unified, newUnified]) {
		expect(strategy.applyDiff('a\n', diff).success).toBe(false);
	}
});

test('pick settles equal matches that have no line range', () => {
	const options = {originalContent: 'x\na\nx\nb\nx\n', diffContent: '<<<<<<< SEARCH\nx\n=======\ny\n>>>>>>> REPLACE\n'};
	const contentWith = pick => single.applyDiff({...options, pick}).content;
	expect([undefined, 'first', 'middle'].map(contentWith)).toEqual([undefined, 'y\na\nx\nb\nx\n', 'x\na\ny\nb\nx\n']);
});
