import fs from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import fc from 'fast-check';
import {expect, test, vi} from 'vitest';
import {InexpressibleError} from '../../source/api/helpers/create-patch.js';
import {
	type ApplyOptions,
	applyEdits,
	applyEditsSync,
	applyPatch,
	createPatch,
	detectFormats,
	fuzzyReplace,
	multiEdit,
	parseEdits,
	streamEdits,
} from '../../source/api/index.js';
import {multiSearchReplaceDiffStrategy, newUnifiedDiffStrategy} from '../../source/api/strategies.js';
import {writtenFormats} from '../../source/formats/index.js';
import {markerLines, plainLines, versionsOf} from '../formats/versions.js';
import {block, chunksOf, envelope, gitMove, json, outcomes, streamed, wholeFile, written} from './samples.js';

const textOf = (lines: string[]) => lines.map(line => `${line}\n`).join('');
const signed = (sign: string, lines: string[]) => textOf(lines.map(line => sign + line));
const sizes = fc.array(fc.oneof(fc.nat(3), fc.nat(200)), {maxLength: 5}).map(list => [...list, 1]);
const name = fc.constantFrom('a.txt', 'a.txt', 'a.txt', './a.txt', 'b.txt', 'c.txt');
const someLines = fc.array(fc.constantFrom(...plainLines), {maxLength: 3});

/** Edits that mostly fit `before`, whose few distinct lines make for many equal matches. */
function editsFor([before, after]: string[][]) {
	const start = fc.nat(before.length);
	const cut = fc.tuple(name, start, fc.nat(3), someLines).map(([file, at, length, added]) => {
		return {file, at, added, old: before.slice(at, at + length)};
	});
	const made = fc.tuple(name, fc.constantFrom(...writtenFormats), fc.nat(3)).map(([file, format, context]) => {
		try {
			return createPatch(textOf(before), textOf(after), {path: file, format, context});
		} catch (error) {
			if (!(error instanceof InexpressibleError)) {
				throw error;
			}
			return createPatch(textOf(before), textOf(after), {path: file, context});
		}
	});
	const one = fc.oneof(
		{arbitrary: made, weight: 3},
		cut.map(({file, old, added}) => block(textOf(old), textOf(added), file)),
		cut.map(({at, old, added}) => block(`:start_line:${at + 1}\n-------\n${textOf(old)}`, textOf(added), '')),
		cut.map(({file, old, added}) => json(file, old.join('\n'), added.join('\n'))),
		cut.map(({file, old, added}) => envelope(`*** Update File: ${file}\n@@\n${signed('-', old)}${signed('+', added)}`)),
		cut.map(
			({file, at, old, added}) =>
				`--- a/${file}\n+++ b/${file}\n@@ -${at + 1},${old.length} +1,${added.length} @@\n${signed('-', old)}${signed('+', added)}`,
		),
		name.map(file => wholeFile(file, textOf(after))),
		fc.tuple(fc.constantFrom('rename', 'copy'), name, name).map(words => gitMove(...words)),
		name.map(file => envelope(`*** Delete File: ${file}\n`)),
		fc.constantFrom('Some prose. 😀\n', '\n', ...markerLines.map(line => `${line}\n`)),
	);
	return fc.array(fc.tuple(one, fc.constantFrom(1, 1, 1, 2, 3)), {minLength: 1, maxLength: 4});
}

const cases = versionsOf(plainLines).chain(versions =>
	fc.record({
		files: fc.constant({'a.txt': textOf(versions[0]), 'b.txt': textOf(versions[1])} as Record<string, string>),
		reply: fc
			.tuple(editsFor(versions), fc.constantFrom('\n', '\n', '\r\n'), fc.constantFrom(0, 0, 0, 1, 20))
			.map(([edits, ending, lost]) => {
				const reply = edits.map(([edit, times]) => edit.repeat(times)).join('\n');
				return reply.slice(0, reply.length - lost).replaceAll('\n', ending);
			}),
	}),
);

const options = fc.constantFrom<ApplyOptions>(
	{},
	{},
	{path: 'a.txt'},
	{path: 'a.txt', pick: 'middle'},
	{fuzzy: 0.6, pick: 'first'},
	{fuzzyWhitespace: false, allowCreate: false},
	{formats: ['whole-file']},
);

test('gives the results of applyEdits, however the text is cut and the files are given', async () => {
	await fc.assert(
		fc.asyncProperty(cases, options, sizes, async ({files, reply}, chosen, cuts) => {
			const expected = applyEditsSync(reply, files, chosen);
			const read = (file: string) => files[file] ?? null;
			expect(expected.map(({edit}) => edit)).toEqual(parseEdits(reply, chosen));
			expect(await applyEdits(reply, read, chosen)).toEqual(expected);

			const asYielded = [];
			for await (const {edit, result} of streamEdits(chunksOf(reply, cuts), read, chosen)) {
				expect(edit).toBe(result.edit);
				asYielded.push({...result});
			}
			expect(asYielded).toEqual(expected);
		}),
		{seed: 1, numRuns: 600},
	);
});

test('each result starts from the text that those before it left', () => {
	fc.assert(
		fc.property(cases, options, ({files, reply}, chosen) => {
			const results = applyEditsSync(reply, files, chosen);
			for (const [at, result] of results.entries()) {
				if (!result.ok) {
					continue;
				}
				const tree = written(files, results.slice(0, at));
				expect(result.before).toBe(tree[result.path] ?? tree[result.movedTo ?? ''] ?? '');
				if (result.status === 'already-applied') {
					expect(result.after).toBe(result.before);
				}
			}
		}),
		{seed: 2, numRuns: 400},
	);
});

test('no entry point throws on a mangled reply', () => {
	fc.assert(
		fc.property(cases, fc.nat(400), fc.nat(30), fc.string({unit: 'binary'}), ({files, reply}, at, lost, noise) => {
			const [input, text] = [reply.slice(0, at) + noise + reply.slice(at + lost), files['a.txt']];
			detectFormats(input);
			outcomes(applyEditsSync(input, files));
			applyPatch(input, files, {allowRejects: true});
			fuzzyReplace(text, input.slice(at, at + lost), noise);
			multiEdit(text, [{old_string: text.slice(lost, lost * 2), new_string: noise}]);
			for (const strategy of [multiSearchReplaceDiffStrategy, newUnifiedDiffStrategy]) {
				strategy.applyDiff({originalContent: text, diffContent: input, startLine: lost, fuzzyThreshold: 0.5});
			}
		}),
		{seed: 3, numRuns: 300},
	);
});

test("the command's scenarios stream a character at a time", async () => {
	const root = fileURLToPath(new URL('../scenarios', import.meta.url));
	const disowned = [];
	for (const folder of fs.readdirSync(root).filter(entry => fs.existsSync(path.join(root, entry, 'edits.txt')))) {
		const reply = fs.readFileSync(path.join(root, folder, 'edits.txt'), 'utf8');
		const read = (file: string) => fs.readFileSync(path.join(root, folder, 'before', file), 'utf8');
		const [first] = JSON.parse(fs.readFileSync(path.join(root, folder, 'scenario.json'), 'utf8')).args;
		const chosen = first.startsWith('../') ? {} : {path: first};
		const results = await streamed(chunksOf(reply, [1]), read, chosen);
		if (results.some(result => !result.ok && /only drafted in reasoning/.test(result.message))) {
			disowned.push(folder);
		} else {
			expect(results, folder).toEqual(await applyEdits(reply, read, chosen));
		}
	}

	// What a stream has yielded it cannot take back, so it says that it was a draft.
	expect(disowned).toEqual(['think-closing-tag-only']);
});

/** For each edit, how many of the chunks had been taken when it was yielded; Infinity once they had ended. */
async function arrivals(chunks: string[], text: string, chosen?: ApplyOptions) {
	let taken = 0;
	async function* source() {
		for (const chunk of chunks) {
			taken++;
			yield chunk;
		}
		taken = Infinity;
	}

	const times = [];
	for await (const _ of streamEdits(source(), {'a.txt': text}, chosen)) {
		times.push(taken);
	}
	return times;
}

const prose = '\nThat is all.\nReally.\n';

test.each([
	['a block', [block('x\n', 'y\n'), block('y\n', 'z\n'), prose], [1, 2]],
	['JSON Lines', [json('a.txt', 'x', 'y'), json('a.txt', 'y', 'z'), prose], [1, 2]],
	['a miss', [block('nowhere\n', 'y\n'), prose], [1]],
	['a diff', ['--- a/a.txt\n+++ b/a.txt\n@@ -1 +1 @@\n-x\n+y\n', '@@ -2 +2 @@\n-w\n+v\n', prose, prose], [2, 3]],
	[
		'an envelope',
		['*** Begin Patch\n*** Update File: a.txt\n-x\n+y\n', '@@\n-w\n+v\n', '*** End Patch\n', prose],
		[2, 3],
	],
])('%s is yielded as soon as it is complete', async (_, chunks, times) => {
	expect(await arrivals(chunks, 'x\nw\n')).toEqual(times);
	expect(await arrivals(chunks, 'x\nw\n', {path: 'a.txt'})).toEqual(times);
});

test('equal matches wait for their twins', async () => {
	const twin = block('x\n', 'y\n');
	expect(await arrivals([twin, twin, prose], 'x\nw\nx\n')).toEqual([Infinity, Infinity]);
	const results = await streamed(chunksOf(twin + twin, [1]), {'a.txt': 'x\nw\nx\n'});
	expect(outcomes(results)).toEqual(['y\nw\nx\n', 'y\nw\ny\n']);
});

test('a hunk that only its numbers can place waits, as does an edit that names another file', async () => {
	const diff = '--- a/a.txt\n+++ b/a.txt\n@@ -3 +3 @@\n-x\n+y\n';
	expect(await arrivals([diff, prose, prose], 'x\nw\nx\n')).toEqual([Infinity]);
	expect(await arrivals([block('x\n', 'y\n', 'b.txt'), prose], 'x\n', {path: 'a.txt'})).toEqual([Infinity]);
});

test('a whole file waits, unless that is the only format asked for', async () => {
	const chunks = [wholeFile('a.txt', 'y\n'), `\n${wholeFile('b.txt', 'y\n')}`, prose];
	expect(await arrivals(chunks, 'x\n')).toEqual([Infinity, Infinity]);
	expect((await arrivals(chunks, 'x\n', {formats: ['whole-file']}))[0]).toBeLessThanOrEqual(2);
});

test('a file is read once, so it may be written while the rest arrives', async () => {
	const disk: Record<string, string> = {'a.txt': 'x\n'};
	const read = vi.fn((file: string) => disk[file]);
	for await (const {result} of streamEdits(chunksOf(block('x\n', 'y\n') + block('y\n', 'z\n'), [5]), read)) {
		if (result.ok) {
			disk[result.path] = result.after;
		}
	}
	expect([disk, read.mock.calls]).toEqual([{'a.txt': 'z\n'}, [['a.txt']]]);
});

test("leaving the loop closes the source, and the source's error is passed on", async () => {
	const closed = vi.fn();
	async function* source() {
		try {
			yield block('', 'x\n');
			throw new Error('Connection lost');
		} finally {
			closed();
		}
	}

	for await (const _ of streamEdits(source(), {})) {
		break;
	}
	expect(closed).toHaveBeenCalledOnce();
	await expect(streamed(source(), {})).rejects.toThrow('Connection lost');
});

test('chunks of bytes are a TypeError', async () => {
	await expect(streamed([Buffer.from(block('', 'é\n'))] as never, {})).rejects.toThrow(TypeError);
});

test('JSON that is nested too deep fails with all that follows, and the edits before it stand', async () => {
	const reply = `${block('', 'x\n')}{"edits": ${'['.repeat(500)}\n${block('x\n', 'y\n')}`;
	const results = applyEditsSync(reply, {});
	expect(outcomes(results)).toEqual(['x\n', 'invalid-format']);
	expect(results[1].edit.range).toEqual({start: results[0].edit.range.end, end: reply.length});
	expect(await streamed(chunksOf(reply, [7]), {})).toEqual(results);
});

test('the edits past 100,000 are one failure', () => {
	const edits = parseEdits(block('x\n', 'y\n').repeat(100_005));
	expect(edits).toHaveLength(100_001);
	expect(edits.at(-1)).toMatchObject({format: 'search-replace', error: expect.stringContaining('100,000')});
});
