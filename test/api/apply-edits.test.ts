import fc from 'fast-check';
import {describe, expect, test, vi} from 'vitest';
import {applyEdits, applyEditsSync, detectFormats, parseEdits} from '../../source/api/index.js';
import {render} from '../../source/document/render.js';
import {whyUnsafeName} from '../../source/text/unsafe-name.js';
import {block, envelope, gitMove, json, outcomes, wholeFile, written} from './samples.js';

vi.mock('../../source/document/render.js', {spy: true});

const files = Object.freeze({'a.txt': 'one\ntwo\nthree\n'});
const change = block('two\n', '2\n');
const move = envelope('*** Update File: a.txt\n*** Move to: b.txt\n@@\n-two\n+2\n');

describe('parsing', () => {
	const reply = `Sure.\n\n${change}\nThen:\n\n${json('b.txt', 'x', 'y')}\n${block('c\nd\n', '', 'c.txt')}`;

	test('lists the edits in source order, with their offsets', () => {
		const edits = parseEdits(reply);
		expect(edits).toMatchObject([
			{format: 'search-replace', path: 'a.txt', search: 'two', replace: '2'},
			{format: 'json', path: 'b.txt', search: 'x', replace: 'y'},
			{format: 'search-replace', path: 'c.txt', search: 'c\nd', replace: ''},
		]);
		expect(reply.slice(edits[0].range.start, edits[0].range.end)).toMatch(/<<<<<<< SEARCH\n.*>>>>>>> REPLACE$/s);
		expect(JSON.parse(reply.slice(edits[1].range.start, edits[1].range.end))).toMatchObject({path: 'b.txt'});
	});

	test('names each format once, and none for prose', () => {
		expect(detectFormats(reply)).toEqual(['search-replace', 'json']);
		expect([detectFormats('No change is needed.'), parseEdits(''), applyEditsSync('', files)]).toEqual([[], [], []]);
	});

	test('lists a malformed edit, and one in a format that was not asked for', () => {
		expect(parseEdits('<<<<<<< SEARCH\ntwo\n')).toMatchObject([{path: '', error: expect.any(String)}]);
		expect(parseEdits(reply, {formats: ['json']}).map(({error}) => error !== undefined)).toEqual([true, false, true]);
	});
});

describe('results', () => {
	test('of a success and of a failure', () => {
		const reply = change + block('thre e!\n', '3\n');
		const edits = parseEdits(reply);
		expect(applyEditsSync(reply, files)).toEqual([
			{
				ok: true,
				status: 'applied',
				path: 'a.txt',
				before: files['a.txt'],
				after: 'one\n2\nthree\n',
				match: 'exact',
				line: 2,
				edit: edits[0],
			},
			{
				ok: false,
				path: 'a.txt',
				reason: 'search-not-found',
				message: expect.stringContaining('line 3'),
				candidates: [{line: 3, endLine: 3, similarity: 0.714}],
				edit: edits[1],
			},
		]);
	});

	test("before is the previous success's after, in whatever order they are read", () => {
		const reply = change + block('nowhere\n', 'x\n') + block('2\n', 'II\n') + block('one\n', '');
		const texts = applyEditsSync(reply, files)
			.filter(result => result.ok)
			.toReversed()
			.flatMap(({after, before}) => [after, before]);
		const [start, first, second] = [files['a.txt'], 'one\n2\nthree\n', 'one\nII\nthree\n'];
		expect(texts).toEqual(['II\nthree\n', second, second, first, first, start]);
	});

	test('no text is made until it is read', () => {
		const lines = Array.from({length: 1000}, (_, at) => `line ${at}\n`);
		vi.mocked(render).mockClear();
		const results = applyEditsSync(lines.map(line => block(line, `new ${line}`)).join(''), {'a.txt': lines.join('')});
		expect(render).not.toHaveBeenCalled();
		expect(outcomes(results.slice(-1))).toEqual([lines.map(line => `new ${line}`).join('')]);
		expect(render).toHaveBeenCalledOnce();
	});

	test('survive copying and JSON', () => {
		const [result] = applyEditsSync(change, files);
		for (const copy of [{...result}, structuredClone(result), JSON.parse(JSON.stringify(result))]) {
			expect(copy).toEqual(result);
		}
	});

	test('an edit that is already applied succeeds and changes nothing', () => {
		const twice = block('two\n', 'const two = second();\n').repeat(2);
		const text = 'one\nconst two = second();\nthree\n';
		expect(applyEditsSync(twice, files)[1]).toMatchObject({status: 'already-applied', before: text, after: text});
	});

	test('keep the byte-order mark, the line endings and a missing final newline', () => {
		expect(outcomes(applyEditsSync(change, {'a.txt': '\uFEFFone\r\ntwo'}))).toEqual(['\uFEFFone\r\n2']);
	});

	test.each([
		['search-not-found', block('four\n', '4\n')],
		['ambiguous-match', json('a.txt', 'o', '0')],
		['hunk-context-mismatch', envelope('*** Update File: a.txt\n-four\n+4\n')],
		['hunk-context-mismatch', '--- a/a.txt\n+++ b/a.txt\n@@ -1 +1 @@\n-four\n+4\n'],
		['missing-original', block('two\n', '2\n', 'b.txt')],
		['missing-original', block('two\n', '2\n', '')],
		['invalid-format', 'a.txt\n<<<<<<< SEARCH\ntwo\n'],
		['already-exists', envelope('*** Add File: a.txt\n+new\n')],
		['unsupported', 'diff --git a/a.txt b/a.txt\nBinary files a/a.txt and b/a.txt differ\n'],
		['uncertain', block('', 'four\n')],
	])('%s: %j', (reason, reply) => {
		expect(outcomes(applyEditsSync(reply, files))).toEqual([reason]);
	});
});

describe('whole files', () => {
	test('a creation, and an edit of it', () => {
		expect(applyEditsSync(block('', 'x\n', 'b.txt') + block('x\n', 'y\n', 'b.txt'), files)).toMatchObject([
			{path: 'b.txt', before: '', after: 'x\n'},
			{path: 'b.txt', before: 'x\n', after: 'y\n'},
		]);
	});

	test('a deletion leaves nothing, not even a byte-order mark', () => {
		expect(applyEditsSync(envelope('*** Delete File: a.txt\n'.repeat(2)), {'a.txt': '\uFEFFx\n'})).toMatchObject([
			{status: 'applied', deleted: true, before: '\uFEFFx\n', after: ''},
			{status: 'already-applied', deleted: true, after: ''},
		]);
	});

	test('a file is deleted and made again', () => {
		const results = applyEditsSync(envelope('*** Delete File: a.txt\n*** Add File: a.txt\n+new\n'), files);
		expect(results[1]).not.toHaveProperty('deleted');
		expect(written(files, results)).toEqual({'a.txt': 'new\n'});
	});

	test('a move and its hunks both say where the file is', () => {
		expect(applyEditsSync(move, files)).toMatchObject([
			{path: 'a.txt', movedTo: 'b.txt', after: files['a.txt']},
			{path: 'a.txt', movedTo: 'b.txt', after: 'one\n2\nthree\n'},
		]);
	});

	test('a move never overwrites, and takes its hunks down with it', () => {
		expect(outcomes(applyEditsSync(move, {...files, 'b.txt': 'mine\n'}))).toEqual(['already-exists', 'blocked']);
	});

	test('a copy is the creation of its new path', () => {
		const reply = `${gitMove('copy', 'a.txt', 'b.txt')}--- a/a.txt\n+++ b/b.txt\n@@ -2 +2 @@\n-two\n+2\n`;
		const results = applyEditsSync(reply, files);
		expect(results[0]).toMatchObject({path: 'b.txt', before: '', after: files['a.txt']});
		expect(written(files, results)).toEqual({...files, 'b.txt': 'one\n2\nthree\n'});
	});

	test('a preview of a file that a later edit creates is not a deletion', () => {
		const [preview] = applyEditsSync(wholeFile('b.txt', 'x\n') + block('', 'x\n', 'b.txt'), files);
		expect(preview).toMatchObject({ok: true, status: 'already-applied'});
		expect(preview).not.toHaveProperty('deleted');
	});
});

describe('options', () => {
	const long = Array.from({length: 40}, (_, at) => `line ${at}\n`).join('');

	test.each([
		[{formats: ['json']}, change, files['a.txt'], 'one\n2\nthree\n', 'invalid-format'],
		[{formats: ['whole-file']}, wholeFile('a.txt', 'x\n'), long, 'uncertain', 'x\n'],
		[{fuzzyWhitespace: false}, block('a\nb\n', 'c\n'), '  a\n  b\n', '  c\n', 'search-not-found'],
		[{allowCreate: false}, block('', 'x\n', 'b.txt'), '', 'x\n', 'missing-original'],
		[{path: 'a.txt'}, block('x\n', 'y\n', ''), 'x\n', 'missing-original', 'y\n'],
		[{path: 'a.txt'}, block('x\n', 'y\n', 'src/a.txt'), 'x\n', 'missing-original', 'y\n'],
		[{path: 'a.txt'}, block('', 'y\n', 'b.txt'), 'x\n', 'y\n', 'other-file'],
		[{fuzzy: 0.8}, block('call(a, b,)\n', 'f()\n'), 'call(a, b)\n', 'search-not-found', 'f()\n'],
		[{fuzzy: 0.99}, block('call(a, b,)\n', 'f()\n'), 'call(a, b)\n', 'search-not-found', 'search-not-found'],
		[{pick: 'first'}, block('x\n', 'y\n'), 'x\nx\nx\n', 'ambiguous-match', 'y\nx\nx\n'],
		[{pick: 'middle'}, block('x\n', 'y\n'), 'x\nx\nx\n', 'ambiguous-match', 'x\ny\nx\n'],
	] as const)('%j on %j', (options, reply, text, without, withIt) => {
		expect(outcomes(applyEditsSync(reply, {'a.txt': text}))).toEqual([without]);
		expect(outcomes(applyEditsSync(reply, {'a.txt': text}, options))).toEqual([withIt]);
	});
});

describe('files and readers', () => {
	const readerOf = (texts: Record<string, string>) => vi.fn(async (path: string) => texts[path] ?? null);

	test('each path is read once, however it is spelled', async () => {
		const read = readerOf(files);
		const reply =
			json('./a.txt', 'one', '1') + json('a.txt', 'two', '2') + json('b\\c', 'x', 'y') + json('b//c', 'x', 'y');
		expect(written({}, await applyEdits(reply, read))).toEqual({'a.txt': '1\n2\nthree\n'});
		expect(read.mock.calls).toEqual([['a.txt'], ['b/c']]);
	});

	test("a result has the caller's spelling of the path", () => {
		expect(applyEditsSync(json('b/c', 'x', 'y'), {'.\\b\\c': 'x'})).toMatchObject([{path: '.\\b\\c', after: 'y'}]);
	});

	test.each([
		['returns null', () => null],
		['rejects', () => Promise.reject(new Error('ENOENT'))],
		['throws', () => JSON.parse('')],
	])('a reader that %s has no such file', async (_, read) => {
		expect(outcomes(await applyEdits(change + block('', 'x\n'), read))).toEqual(['missing-original', 'x\n']);
	});

	test('bytes are not taken for a missing file', async () => {
		expect(outcomes(await applyEdits(block('', 'x\n'), () => Buffer.from('mine') as never))).toEqual(['unsupported']);
	});

	test('files in a form that would all seem missing are a TypeError', () => {
		expect(() => applyEditsSync(change, (() => '') as never)).toThrow(TypeError);
		expect(() => applyEditsSync(change, new Map() as never)).toThrow(TypeError);
	});

	test('with a given file, a move still does not overwrite', async () => {
		const read = readerOf({...files, 'b.txt': 'mine\n'});
		const results = await applyEdits(move + json('c.txt', 'x', 'y'), read, {path: 'a.txt'});
		expect(outcomes(results)).toEqual(['already-exists', 'blocked', 'other-file']);
	});

	test.each(['/x', '../x', 'a/../x', 'a\\..\\x', 'C:\\x', '~/x', '.git/x', 'a/.GIT./x', 'git~1/x', 'a\0b'])(
		'%j is unsafe, and never asked for',
		async path => {
			const read = readerOf(files);
			const reply = json(path, '', 'x') + envelope(`*** Update File: a.txt\n*** Move to: ${path}\n`);
			expect(outcomes(await applyEdits(reply, read))).toEqual(['unsafe-path', 'unsafe-path']);
			expect(read.mock.calls).toEqual([['a.txt']]);
		},
	);

	test('the same names are unsafe as for the command', () => {
		const piece = fc.constantFrom(
			'a',
			'b',
			'/',
			'\\',
			'..',
			'.git',
			'GIT~1',
			'~',
			'c:',
			' ',
			'\u200C',
			'\x1B',
			'\uD800',
		);
		fc.assert(
			fc.property(fc.array(piece, {maxLength: 4}), pieces => {
				const reply = json(`${pieces.join('')}/x`, '', 'x');
				const isUnsafe = whyUnsafeName(parseEdits(reply)[0].path) !== undefined;
				expect(outcomes(applyEditsSync(reply, {}))).toEqual([isUnsafe ? 'unsafe-path' : 'x']);
			}),
			{seed: 1, numRuns: 1000},
		);
	});

	test.each(['.', './', 'a/', 'a/.'])('the folder %j is not created as a file', path => {
		expect(outcomes(applyEditsSync(json(path, '', 'x'), {}))).toEqual(['unsupported']);
	});

	test('a path that the caller gives may be anywhere', async () => {
		const reply = json('/project/a', 'x', 'y');
		expect(outcomes(applyEditsSync(reply, {'/project/a': 'x'}))).toEqual(['y']);
		expect(outcomes(await applyEdits(reply, () => 'x', {path: '/project/a'}))).toEqual(['y']);
	});

	test.each(['__proto__', 'constructor', 'toString'])('%s is a path like any other', path => {
		for (const options of [{}, {path}]) {
			const reply = json(path, 'x', 'y') + json(path, '', 'new');
			expect(outcomes(applyEditsSync(reply, {}, options))).toEqual(['missing-original', 'new']);
			expect(outcomes(applyEditsSync(json(path, 'x', 'y'), {[path]: 'x'}, options))).toEqual(['y']);
		}
	});
});

test('a candidate has the text that taking it would give, out of sight', () => {
	const edits = block('top\n', 'head\n') + block('x\n', 'y\n') + block('mid\n', 'waist\n');
	const [, {candidates}] = applyEditsSync(edits, {'a.txt': 'top\nx\nmid\nx\n'});
	expect(candidates.map(({after}) => after).sort()).toEqual(['head\nx\nmid\ny\n', 'head\ny\nmid\nx\n']);
	expect(Object.keys(candidates[0])).toEqual(['line', 'endLine', 'similarity']);
});
