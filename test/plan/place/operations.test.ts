import {describe, expect, test} from 'vitest';
import {block, envelope, json, lines, run, runTree} from '../harness.js';

const diff = (from, to, ...rest) => lines(`diff --git a/${from} b/${to}`, ...rest);
const hunk = (from, to, old, added) => [`--- a/${from}`, `+++ b/${to}`, '@@ -1 +1 @@', `-${old}`, `+${added}`];
const rename = (from, to) => diff(from, to, `rename from ${from}`, `rename to ${to}`, ...hunk(from, to, 'one', 'two'));
const wholeFile = (path, text) => `${path}\n\`\`\`\n${text}\`\`\`\n`;
const numbered = count => lines(...Array.from({length: count}, (_, index) => `line number ${index}`));

describe('files', () => {
	test.each([
		[
			'a creation, then an edit of it',
			{},
			json('', 'a\n', {path: 'n'}) + json('a', 'b', {path: 'n'}),
			{n: 'b\n'},
			['applied', 'applied'],
		],
		['a creation sent twice', {n: 'a\n'}, envelope('*** Add File: n', '+a'), {n: 'a\n'}, ['already-applied']],
		['a creation over other content', {n: 'b\n'}, envelope('*** Add File: n', '+a'), {n: 'b\n'}, ['already-exists']],
		['a creation whose old text is a blank line', {}, `n.txt\n${block('\n', 'a\n')}`, {'n.txt': 'a\n'}, ['applied']],
		['a blank line as the only old text', {n: 'a\n\nb\n'}, `n\n${block('\n', 'c\n')}`, {n: 'a\n\nb\n'}, ['uncertain']],
		['a file of one blank line', {n: '\n'}, `n\n${block('\n', '')}`, {n: ''}, ['applied']],
		['filling an empty file', {n: ''}, `n\n${block('', 'a\n')}`, {n: 'a\n'}, ['applied']],
		[
			'a deletion, then a creation',
			{n: 'b\n'},
			envelope('*** Delete File: n', '*** Add File: n', '+a'),
			{n: 'a\n'},
			['applied', 'applied'],
		],
		[
			'an edit of a deleted file',
			{n: 'b\n'},
			envelope('*** Delete File: n', '*** Update File: n', '-b', '+c'),
			{},
			['applied', 'missing-original'],
		],
		['a move with an edit', {x: 'one\n'}, rename('x', 'y'), {y: 'two\n'}, ['applied', 'applied']],
		['a failed move', {x: 'one\n', y: 'z\n'}, rename('x', 'y'), {x: 'one\n', y: 'z\n'}, ['already-exists', 'blocked']],
		['a move onto an identical file', {x: 'one\n', y: 'one\n'}, rename('x', 'y'), {y: 'two\n'}, ['applied', 'applied']],
		[
			'a copy of a file that the diff also changes',
			{x: 'one\n'},
			diff('x', 'x', ...hunk('x', 'x', 'one', 'three')) +
				diff('x', 'y', 'copy from x', 'copy to y', ...hunk('x', 'y', 'one', 'two')),
			{x: 'three\n', y: 'two\n'},
			['applied', 'applied', 'applied'],
		],
		[
			'a series of diffs, each counted in the result of the last',
			{x: 'a\na\n'},
			lines('--- a/x', '+++ b/x', '@@ -0,0 +1 @@', '+a', '--- a/x', '+++ b/x', '@@ -3 +3 @@', '-a', '+b'),
			{x: 'a\na\nb\n'},
			['applied', 'applied'],
		],
	])('%s', (_, before, edits, tree, fates) => {
		const result = runTree(before, edits);
		expect(result.tree).toEqual(tree);
		expect(result.fates).toEqual(fates);
	});

	test('two names for one file share its edits', () => {
		const state = {kind: 'text', text: 'a\nb\n', identity: '1'};
		const {results} = runTree({x: state, y: state}, json('a', 'A', {path: 'x'}) + json('b', 'B', {path: 'y'}));
		expect(results).toEqual([{from: 'x', to: 'x', text: 'A\nB\n'}]);
	});

	test('a second name for a deleted file is not taken for gone', () => {
		const state = {kind: 'text', text: 'a\n', identity: '1'};
		expect(runTree({x: state, y: state}, envelope('*** Delete File: x', '*** Delete File: y')).fates).toEqual([
			'applied',
			'unsupported',
		]);
	});

	test('a change of mode', () => {
		const edits = diff('x', 'x', 'old mode 100644', 'new mode 100755');
		expect(runTree({x: {kind: 'text', text: 'a', mode: 0o644}}, edits).results).toEqual([
			{from: 'x', to: 'x', text: 'a', executable: true},
		]);
		expect(runTree({x: {kind: 'text', text: 'a', mode: 0o755}}, edits).fates).toEqual(['already-applied']);
	});

	test.each([
		['read-only', {kind: 'text', text: 'a\n', readOnly: true}],
		['unsupported', {kind: 'text', text: '', binary: true}],
		['unencodable', {kind: 'text', text: 'a\n', whyUnencodable: characters => `No ${characters}.`}],
		['unsafe-path', {kind: 'refused', reason: 'unsafe-path', message: 'No.'}],
	])('a file that cannot take the edit fails it as %s', (reason, state) => {
		expect(runTree({x: state}, json('a', 'é', {path: 'x'}))).toMatchObject({fates: [reason], results: []});
	});
});

describe('with a file given', () => {
	test('hunks that name one other path go to it, and both names are reported', () => {
		expect(run('a\n', json('a', 'b', {path: 'g'}))).toMatchObject({text: 'b\n', edits: [{path: 'f', namedPath: 'g'}]});
	});

	test.each([
		['a deletion', envelope('*** Delete File: g')],
		['a whole file', wholeFile('g.txt', 'b\n')],
		['a set that names several', json('a', 'b', {path: 'g'}) + json('a', 'b', {path: 'h'})],
	])('but never %s', (_, edits) => {
		const {text, fates} = run('a\n', edits);
		expect(text).toBe('a\n');
		expect(new Set(fates)).toEqual(new Set(['other-file']));
	});
});

describe('a whole file', () => {
	test('keeps the line endings and final newline', () => {
		expect(runTree({'a.txt': 'x\r\ny'}, wholeFile('a.txt', 'x\nz\ny\n')).tree).toEqual({'a.txt': 'x\r\nz\r\ny'});
	});

	test('that drops most of the file is a guess, unless that format was asked for', () => {
		const [files, edits] = [{'a.txt': numbered(20)}, wholeFile('a.txt', numbered(3))];
		expect(runTree(files, edits).fates).toEqual(['uncertain']);
		expect(runTree(files, edits, {trustWholeFiles: true}).tree).toEqual({'a.txt': numbered(3)});
	});

	test('that drops both ends of the file is a guess', () => {
		const middle = lines(...numbered(20).split('\n').slice(3, 17));
		expect(runTree({'a.txt': numbered(20)}, wholeFile('a.txt', middle)).fates).toEqual(['uncertain']);
	});

	test('given twice with different content is a guess the second time', () => {
		expect(runTree({'a.txt': 'x = 1\n'}, wholeFile('a.txt', 'x = 2\n') + wholeFile('a.txt', 'x = 1\n')).fates).toEqual([
			'applied',
			'uncertain',
		]);
	});

	test('beside other edits is their result or a guess, whichever comes first', () => {
		const edit = `a.txt\n${block('x\n', 'y\n')}\n`;
		expect(runTree({'a.txt': 'x\n'}, wholeFile('a.txt', 'y\n') + edit).fates).toEqual(['already-applied', 'applied']);
		expect(runTree({'a.txt': 'x\n'}, edit + wholeFile('a.txt', 'z\n')).fates).toEqual(['applied', 'uncertain']);
	});
});

describe('a line-script', () => {
	test.each([
		['a\nb\nc\n', 'R 0 a\nA 2 X\n', 'b\nc\nX\n'],
		['a\n', 'R 1 \n', 'a'],
		['a', 'A 1 \n', 'a\n'],
		['a\n', 'A 2 b\n', 'a\n\nb'],
	])('turns %j by %j', (before, script, after) => {
		expect(run(before, script).text).toBe(after);
	});

	test('checks each removal against its text', () => {
		expect(run('a\nb\nc\n', 'R 0 x\nR 2 c\n')).toMatchObject({text: 'a\nb\n', fates: ['search-not-found', 'exact']});
	});
});
