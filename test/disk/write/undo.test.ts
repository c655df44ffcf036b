import {
	chmodSync,
	existsSync,
	mkdirSync,
	readdirSync,
	readFileSync,
	symlinkSync,
	truncateSync,
	writeFileSync,
} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {undo} from '../../../source/disk/write/undo.js';
import {bundleDriver, create, edit, modeOf, project, remove, tree, write} from '../helpers.js';

const run = bundleDriver();

test('each undo goes one write further back, and says what it did', async () => {
	const {root} = project({a: '1'});
	await write(root, [edit('a', '2')]);
	await write(root, [remove('a'), create('b', '3')]);
	expect((await undo(root)).files).toEqual([
		{path: 'a', action: 'restored'},
		{path: 'b', action: 'removed'},
	]);
	expect(tree(root)).toEqual({a: '2'});
	await undo(root);
	expect(tree(root)).toEqual({a: '1'});
	await expect(undo(root)).rejects.toThrow('Nothing to undo');
});

test('a write is found from its root and from where it was run, and from nowhere else', async () => {
	const {root, base, at} = project({a: '1', 'sub/b': ''});
	for (const from of [root, base]) {
		await run({root, results: [edit('a', '2')]}, {cwd: base});
		await expect(undo(at('sub'))).rejects.toThrow('Nothing to undo');
		await undo(from);
		expect(tree(root).a).toBe('1');
	}
});

test('a file that changed since stops all of it, until it is changed back', async () => {
	const {root, at} = project({a: '1', b: '1'});
	await write(root, [edit('a', '2'), edit('b', '2')]);
	writeFileSync(at('b'), 'mine');
	await expect(undo(root)).rejects.toThrow('b has changed since');
	expect(tree(root)).toEqual({a: '2', b: 'mine'});
	writeFileSync(at('b'), '2');
	await undo(root);
	expect(tree(root)).toEqual({a: '1', b: '1'});
});

test('a later mode stays, and so does a new folder with later files in it', async () => {
	const {root, at} = project({a: '1'});
	await write(root, [edit('a', '2'), create('x/b', '2')]);
	chmodSync(at('a'), 0o700);
	writeFileSync(at('x/mine'), '3');
	await undo(root);
	expect(tree(root)).toEqual({a: '1', 'x/mine': '3'});
	expect(modeOf(at('a'))).toBe(0o700);
});

test('the journal is private, and absent when not wanted', async () => {
	const {root, state, journal} = project({a: '1'});
	await write(root, [edit('a', '2')], false);
	expect(existsSync(state)).toBe(false);
	await write(root, [edit('a', '3')]);
	expect(modeOf(journal)).toBe(0o700);
	expect(readdirSync(journal).map(name => modeOf(join(journal, name)))).toEqual([0o600]);
});

test('a state folder that cannot be written gives a warning and a safe write', async () => {
	const {root, state} = project({a: '1'});
	writeFileSync(state, 'not a folder');
	const {warnings} = await write(root, [edit('a', '2')]);
	expect(warnings).toEqual([expect.stringContaining('cannot be undone')]);
	expect(tree(root)).toEqual({a: '2'});
});

test.each([
	['count', 120, 0, 99],
	['size', 5, 100 * 1024 * 1024, 2],
])('the oldest entries are pruned by %s', async (_name, count, size, kept) => {
	const {root, journal} = project({a: '1'});
	mkdirSync(journal, {recursive: true});
	const old = Array.from({length: count}, (_, index) => `${1000 + index}-1.done`);
	for (const name of old) {
		writeFileSync(join(journal, name), '');
		truncateSync(join(journal, name), size);
	}
	await write(root, [edit('a', '2')]);
	expect(readdirSync(journal).filter(name => old.includes(name))).toEqual(old.slice(-kept));
	await undo(root);
	expect(tree(root)).toEqual({a: '1'});
});

function withFixture(alter = text => text) {
	const folders = project({'edited.txt': 'caf\u00e9\n', 'new/run.sh': 'echo\n'});
	const fixture = readFileSync(new URL('fixtures/version-1.journal', import.meta.url), 'latin1');
	mkdirSync(folders.journal, {recursive: true});
	const entry = alter(fixture.replaceAll('"/project', `"${folders.root}`));
	writeFileSync(join(folders.journal, '1700000000000-1.done'), entry, 'latin1');
	return folders;
}

test('a version 1 journal opens', async () => {
	const {root, at} = withFixture();
	expect(await undo(root)).toMatchObject({time: '2023-11-14T22:13:20.000Z', interrupted: false});
	expect(tree(root)).toEqual({'edited.txt': 'caf\xe9\r\n', 'deleted.txt': 'gone\n', link: '-> edited.txt'});
	expect(modeOf(at('deleted.txt'))).toBe(0o640);
});

test.each([
	['from a later version', text => text.replace('"version":1', '"version":3'), 'Upgrade patchui'],
	['that is cut short', text => text.slice(0, -1), 'damaged'],
])('a journal %s is refused', async (_name, alter, message) => {
	const {root} = withFixture(alter);
	const before = tree(root);
	await expect(undo(root)).rejects.toThrow(message);
	expect(tree(root)).toEqual(before);
});

test('a directory is the same through a symlink', async () => {
	const {root, base} = project({a: '1'});
	symlinkSync(root, join(base, 'alias'));
	await write(join(base, 'alias'), [edit('a', '2')]);
	await undo(root);
	expect(tree(root)).toEqual({a: '1'});
});
