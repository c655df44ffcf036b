import {chmodSync, linkSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {undo} from '../../../source/disk/write/undo.js';
import {bundleDriver, create, edit, isRoot, move, nobody, project, remove, tree, write} from '../helpers.js';

const run = bundleDriver();
const kill = (call, count) => ({call, count, signal: 'SIGKILL'});

const before = {a: 'A', b: 'B', c: 'C', d: 'D'};
const results = [edit('a', 'new'), remove('b'), move('c', 'x/y/c', 'C'), create('e', 'E'), edit('d', 'new')];
/** The journal's own, then one for each name above. */
const renames = [1, 2, 3, 4, 5, 6, 7];

describe('a kill', () => {
	test('part-way through 300 files leaves each whole, and undo restores the set', async () => {
		const names = Array.from({length: 300}, (_, index) => `part${index % 7}/file${index}`);
		const files = Object.fromEntries(names.map(name => [name, 'old']));
		const {root, at} = project(files);
		const job = {root, results: names.map(name => edit(name, 'new')), fault: kill('renameSync', 152)};
		expect(await run(job)).toEqual({signal: 'SIGKILL'});
		const texts = names.map(name => readFileSync(at(name), 'utf8'));
		expect(texts).toEqual([...Array(150).fill('new'), ...Array(150).fill('old')]);

		expect(await run({root, undo: true, fault: kill('renameSync', 70)})).toEqual({signal: 'SIGKILL'});
		expect(await undo(root)).toMatchObject({interrupted: true});
		expect(tree(root)).toEqual(files);
	});

	test.each([...renames.slice(1), 8])('before rename %i can be undone', async count => {
		const {root} = project(before);
		expect(await run({root, results, fault: kill('renameSync', count)})).toEqual({signal: 'SIGKILL'});
		await undo(root);
		expect(tree(root)).toEqual(before);
	});

	test('while journalling changes nothing, and neither blocks nor litters the next run', async () => {
		const {root, journal} = project(before);
		expect(await run({root, results, fault: kill('renameSync', 1)})).toEqual({signal: 'SIGKILL'});
		expect(tree(root)).toEqual(before);
		expect(await write(root, results)).toMatchObject({kind: 'written'});
		expect(readdirSync(journal)).toHaveLength(1);
	});

	test.each([
		['edited', edit('a', 'new')],
		['moved', move('a', 'b', 'new')],
	])('can tear a hard-linked file that is %s, and undo mends it', async (_name, result) => {
		const {root, at} = project({a: 'a longer text'});
		linkSync(at('a'), at('twin'));
		await run({root, results: [result], fault: kill('ftruncateSync', 1)});
		expect(tree(root).twin).toBe('newonger text');
		await undo(root);
		expect(tree(root)).toEqual({a: 'a longer text', twin: 'a longer text'});
		expect(statSync(at('a')).nlink).toBe(2);
	});

	test('does not let undo overwrite later work', async () => {
		const {root, at} = project(before);
		await run({root, results, fault: kill('renameSync', 4)});
		writeFileSync(at('a'), 'mine');
		await expect(undo(root)).rejects.toThrow('a has changed');
	});

	test.each(['fchmodSync', 'renameSync'])('by Ctrl-C at %s waits until the write is whole', async call => {
		const {root} = project(before);
		const fault = {call, count: 4, signal: 'SIGINT'};
		expect(await run({root, results, fault})).toMatchObject({kind: 'written'});
		expect(tree(root)).toEqual({a: 'new', d: 'new', e: 'E', 'x/y/c': 'C'});
	});
});

describe('a failure rolls back', () => {
	test.each(['a plain', 'a hard-linked'])('when %s file passes the size limit', async kind => {
		const {root, at} = project(before);
		if (kind !== 'a plain') {
			linkSync(at('d'), at('../twin'));
		}
		const job = {root, results: [...results.slice(0, -1), edit('d', 'x'.repeat(100_000))]};
		expect(await run(job, {setUp: 'ulimit -f 16'})).toEqual({
			error: 'FileError',
			message: expect.stringMatching(/^Cannot write d: .*size limit.\nNo file was changed/),
		});
		expect(tree(root)).toEqual(before);
		await expect(undo(root)).rejects.toThrow('Nothing to undo');
	});

	test.each(renames.slice(1))('when the disk is full at rename %i', async count => {
		const {root, at} = project(before);
		const {ino} = statSync(at('a'));
		const {message} = await run({root, results, fault: {call: 'renameSync', count, code: 'ENOSPC'}});
		expect(message).toContain('the disk is full');
		expect(tree(root)).toEqual(before);
		expect(statSync(at('a')).ino).toBe(ino);
	});

	test('when a staged file cannot be synced', async () => {
		const {root} = project(before);
		// The first is the journal's folder.
		const {message} = await run({root, results, fault: {call: 'fsync', count: 3, code: 'ENOSPC'}});
		expect(message).toMatch(/^Cannot write .*: the disk is full.\nNo file was changed/);
		expect(tree(root)).toEqual(before);
	});

	test('when a write in place fails half done', async () => {
		const {root, at} = project(before);
		linkSync(at('d'), at('../twin'));
		const {error} = await run({root, results, fault: {call: 'ftruncateSync', count: 1, code: 'EIO'}});
		expect(error).toBe('FileError');
		expect(tree(root)).toEqual(before);
	});

	test.each([
		['a file is in the way of a folder', [create('b/new', '')]],
		['a folder is in the way of a file', [create('x/new', ''), create('x', '')]],
	])('when %s', async (_name, last) => {
		const {root} = project(before);
		await expect(write(root, [edit('a', 'new'), ...last])).rejects.toThrow('in the way');
		expect(tree(root)).toEqual(before);
	});

	test('when a folder may not be written', async () => {
		const {root, at} = project({a: 'A', 'shut/b': 'B'});
		for (const name of ['.', 'a', 'shut/b']) {
			chmodSync(at(name), 0o777);
		}
		chmodSync(at('shut'), 0o555);
		const {message} = await run({root, user: nobody, results: [edit('a', 'new'), edit('shut/b', 'new')]});
		chmodSync(at('shut'), 0o755);
		expect(message).toContain('Cannot write shut/b: permission denied');
		expect(tree(root)).toEqual({a: 'A', 'shut/b': 'B'});
	});
});

test('a save by an editor while the write is staged is not overwritten', async () => {
	const {root, at} = project(before);
	const fault = {call: 'fchmodSync', count: 2, save: {path: at('a'), text: 'mine'}};
	expect(await run({root, results, fault})).toEqual({kind: 'changed', paths: ['a']});
	expect(tree(root)).toEqual({...before, a: 'mine'});
	await expect(undo(root)).rejects.toThrow('Nothing to undo');
});

test('a write of many files keeps few of them open', async () => {
	const {root} = project();
	const names = Array.from({length: 200}, (_, index) => `folder${index}/file`);
	expect(await run({root, results: names.map(name => create(name, ''))}, {setUp: 'ulimit -n 64'})).toMatchObject({
		paths: names,
	});
});

test.runIf(isRoot)("someone else's writable file stays theirs", async () => {
	const {root, at} = project({a: 'A'});
	for (const name of ['.', 'a']) {
		chmodSync(at(name), 0o777);
	}
	await run({root, user: nobody, results: [edit('a', 'new')]});
	expect(tree(root)).toEqual({a: 'new'});
	expect(statSync(at('a')).uid).toBe(0);
});

test('eight runs at once, from different folders and state folders, lose nothing', async () => {
	const {root, base, at} = project({'sub/log': ''});
	const batches = Array.from({length: 8}, (_, runner) => Array.from({length: 6}, (_, line) => `${runner}.${line}\n`));
	const kinds = await Promise.all(
		batches.map((lines, runner) =>
			run(runner % 2 ? {root, path: 'sub/log', lines} : {root: at('sub'), path: 'log', lines}, {
				env: {XDG_STATE_HOME: join(base, `state${runner % 3}`), TMPDIR: runner % 2 ? base : root},
			}),
		),
	);
	expect(kinds.flat()).toEqual(Array(48).fill('written'));
	expect(readFileSync(at('sub/log'), 'utf8').split(/^/m).sort()).toEqual(batches.flat());
});

test('a file of 100 MB is edited under a 512 MB heap, and one byte more is refused', async () => {
	const size = 100 * 1024 * 1024;
	const {root, at} = project({big: Buffer.alloc(size - 16, 'line of → 16!\n')});
	expect(await run({root, path: 'big', lines: ['line of → 16!\n']})).toEqual(['written']);
	expect(statSync(at('big')).size).toBe(size);
	truncateSync(at('big'), size + 1);
	expect((await run({root, path: 'big', lines: ['']})).message).toContain('big is larger than the limit of 100 MB');
});
