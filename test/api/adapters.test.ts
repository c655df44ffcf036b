import {describe, expect, test} from 'vitest';
import {applyPatch, detectIndentation, fuzzyReplace, insertGroups, multiEdit} from '../../source/api/index.js';
import {block, envelope, gitMove} from './samples.js';

test.each([
	['a b c\n', 'b', '$&', {}, {kind: 'ok', text: 'a $& c\n', strategy: 'exact'}],
	['a\r\nb\r\n', 'a\nb', 'c\nd', {}, {kind: 'ok', text: 'c\r\nd\r\n', strategy: 'exact'}],
	['  a\n  b\n', 'a\nb\n', 'a\nc\n', {}, {kind: 'ok', text: '  a\n  c\n', strategy: 'indent-shift'}],
	['a \nb\n', 'a\nb\n', 'a\nc\n', {}, {kind: 'ok', text: 'a \nc\n', strategy: 'trim-eol'}],
	['a \nb\n', 'a\nb\n', 'a\nc\n', {fuzzyWhitespace: false}, {kind: 'not-found'}],
	['call(a, b)\n', 'call(a, b,)\n', 'f()\n', {}, {kind: 'not-found'}],
	['call(a, b)\n', 'call(a, b,)\n', 'f()\n', {fuzzy: 0.8}, {kind: 'ok', text: 'f()\n', strategy: 'similar'}],
	['x x x', 'x', 'y', {}, {kind: 'ambiguous', count: 3}],
	['x x x', 'x', 'y', {pick: 'first'}, {kind: 'ok', text: 'y x x', strategy: 'exact'}],
	['a', 'a', 'a', {}, {kind: 'ok', text: 'a', strategy: 'already-applied'}],
	['a', 'a', '', {}, {kind: 'ok', text: '', strategy: 'exact'}],
	['a', '', 'b', {}, {kind: 'not-found'}],
] as const)('fuzzyReplace(%j, %j, %j, %j)', (original, search, replace, options, expected) => {
	expect(fuzzyReplace(original, search, replace, options)).toEqual(expected);
});

describe('multiEdit', () => {
	const edits = [
		{old_string: 'one', new_string: '1'},
		{old_string: 'nowhere', new_string: 'x'},
		{oldString: '1 two', newString: '1 2'},
	];
	const failed = [{index: 2, error: expect.any(String), edit: edits[1]}];

	test('keeps the good edits, or with atomic none', () => {
		expect(multiEdit('one two', edits)).toEqual({content: '1 2', edits_applied: 2, edits_failed: failed});
		expect(multiEdit('one two', edits, {atomic: true})).toEqual({
			content: 'one two',
			edits_applied: 0,
			edits_failed: failed,
		});
		expect(multiEdit('one', [edits[0]], {atomic: true})).toEqual({content: '1', edits_applied: 1, edits_failed: []});
	});

	test('replaces every match only when asked to', () => {
		expect(multiEdit('a ba', [{old_string: 'a', new_string: 'c'}]).edits_applied).toBe(0);
		expect(multiEdit('a ba', [{old_string: 'a', new_string: 'c', replace_all: true}]).content).toBe('c bc');
		expect(multiEdit('a ba', [{oldString: 'a', newString: 'c', replaceAll: true}]).content).toBe('c bc');
	});

	test('creates a missing file, and never overwrites one', () => {
		const create = {old_string: '', new_string: 'one\n'};
		expect(multiEdit(null, [create, edits[0]]).content).toBe('1\n');
		expect(multiEdit(null, [edits[0]])).toMatchObject({content: null, edits_applied: 0});
		expect(multiEdit(null, [create, edits[1]], {atomic: true}).content).toBeNull();
		expect(multiEdit('mine', [create])).toMatchObject({content: 'mine', edits_applied: 0});
	});

	test('fails equal texts and malformed edits', () => {
		const bad = [{old_string: 'a', new_string: 'a'}, {old_string: 'a'}, {old_string: 1, new_string: 2}, null];
		expect(multiEdit('a', bad as never[]).edits_failed.map(({index}) => index)).toEqual([1, 2, 3, 4]);
	});
});

describe('applyPatch', () => {
	const files = Object.freeze({a: 'one\n', b: 'two\n', c: 'three\n'});

	test('gives only the files that change', () => {
		const patch = envelope('*** Update File: a\n*** Move to: d\n-one\n+1\n*** Delete File: b\n*** Add File: e\n');
		expect(applyPatch(patch, files)).toEqual({ok: true, files: {a: null, b: null, d: '1\n', e: ''}, rejected: []});
		expect(applyPatch(gitMove('copy', 'a', 'd'), files).files).toEqual({d: 'one\n'});
	});

	test('leaves out what comes to nothing', () => {
		const patch = envelope('*** Add File: d\n+x\n*** Delete File: d\n*** Delete File: a\n*** Add File: a\n+one\n');
		expect(applyPatch(patch, files)).toEqual({ok: true, files: {}, rejected: []});
	});

	test('follows files through several moves', () => {
		const patch = gitMove('rename', 'a', 't') + gitMove('rename', 'b', 'a') + gitMove('rename', 't', 'b');
		expect(applyPatch(patch, files).files).toEqual({a: 'two\n', b: 'one\n'});
	});

	test('one failure changes nothing, unless rejects are allowed', () => {
		const patch = '--- a/a\n+++ b/a\n@@ -1 +1 @@\n-one\n+1\n--- a/b\n+++ b/b\n@@ -1 +1 @@\n-nowhere\n+2\n';
		const rejected = [expect.objectContaining({path: 'b', reason: 'hunk-context-mismatch'})];
		expect(applyPatch(patch, files)).toEqual({ok: false, files: {}, rejected});
		expect(applyPatch(patch, files, {allowRejects: true})).toEqual({ok: false, files: {a: '1\n'}, rejected});
	});

	test.each(['', 'Done.', block('one\n', '1\n', 'a')])('%j is not a patch', patch => {
		expect(applyPatch(patch, files)).toMatchObject({ok: false, rejected: [{reason: 'invalid-format'}]});
	});

	test('__proto__ is a path like any other', () => {
		const result = applyPatch(envelope('*** Add File: __proto__\n+x\n'), files);
		expect(Object.entries(result.files)).toEqual([['__proto__', 'x\n']]);
	});
});

test.each([
	['a\n\tb\n\t\tc\n', 'tabs'],
	['a\r\n  b\r\n    c\r\n', '2 spaces'],
	['/**\n * A.\n */\na\n    b\n', '4 spaces'],
	['a\n b\n', '1 space'],
	['a\n  \nb\n', 'none'],
	['', 'none'],
])('detectIndentation(%j) is %s', (text, expected) => {
	expect(detectIndentation(text)).toBe(expected);
});

test('insertGroups counts in the original, keeps the order at one index, and changes neither argument', () => {
	const groups = Object.freeze([
		{index: 9, elements: ['end']},
		{index: 1, elements: ['x', 'y']},
		{index: 1, elements: ['z']},
		{index: 0, elements: ['top']},
	]);
	expect(insertGroups(Object.freeze(['a', 'b']), groups)).toEqual(['top', 'a', 'x', 'y', 'z', 'b', 'end']);
});
