import {linkSync, mkdirSync, renameSync, symlinkSync} from 'node:fs';
import {expect, onTestFinished, test, vi} from 'vitest';
import {missing} from '../../../source/disk/snapshot.js';
import {commit} from '../../../source/disk/write/commit.js';
import {rename} from '../../../source/disk/write/files.js';
import {findObstacle} from '../../../source/disk/write/folders.js';
import {undo} from '../../../source/disk/write/undo.js';
import {move, project, tree, write} from '../helpers.js';

vi.mock('node:fs', async original => {
	const fs = await original();
	return {...fs, renameSync: vi.fn(fs.renameSync)};
});

function failTwiceOn(platform, code) {
	const spy = vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
	const fail = () => {
		throw Object.assign(new Error(code), {code});
	};
	renameSync.mockImplementationOnce(fail).mockImplementationOnce(fail);
	onTestFinished(() => {
		spy.mockRestore();
		renameSync.mockReset();
	});
}

test('on Windows, a rename is tried again while the file is held open', () => {
	const {root, at} = project({a: '1'});
	failTwiceOn('win32', 'EPERM');
	rename(at('a'), at('b'));
	expect(tree(root)).toEqual({b: '1'});
});

test.each([
	['linux', 'EPERM'],
	['win32', 'ENOSPC'],
])('on %s, %s is final', (platform, code) => {
	const {at} = project({a: '1'});
	failTwiceOn(platform, code);
	expect(() => rename(at('a'), at('b'))).toThrow(code);
});

test('a swap and a chain are written and undone, with a hard link among them', async () => {
	const files = {a: 'A', b: 'B', c: 'C', d: 'D'};
	const {root, at} = project(files);
	linkSync(at('a'), at('link'));
	await write(root, [move('a', 'b', 'A'), move('b', 'a', 'B'), move('c', 'd', 'C'), move('d', 'e', 'D')]);
	expect(tree(root)).toEqual({a: 'B', b: 'A', d: 'C', e: 'D', link: 'A'});
	await undo(root);
	expect(tree(root)).toEqual({...files, link: 'A'});
});

test('a folder takes the place of a symlink to a folder, and nothing goes through the link', async () => {
	const {root, at} = project({'target/x': 'theirs'});
	mkdirSync(at('target/sub'));
	symlinkSync('target', at('a'));
	const before = tree(root);
	const file = {kind: 'file', bytes: Buffer.from('ours'), mode: 0o644};
	const changes = [
		{name: 'a/sub/y', path: at('a/sub/y'), before: missing, after: file},
		{name: 'a/x', path: at('a/x'), before: missing, after: file},
		{name: 'a', path: at('a'), before: {kind: 'symlink', target: 'target'}, after: missing},
	];
	const options = {root, undo: true, isLocked: true, findChanged: () => []};
	expect(findObstacle(changes)).toBeUndefined();
	await commit(changes, options);
	const after = {'a/sub/y': 'ours', 'a/x': 'ours', 'target/sub/': '', 'target/x': 'theirs'};
	expect(tree(root)).toEqual(after);

	await commit(
		changes.map(change => ({...change, before: change.after, after: change.before})),
		options,
	);
	for (const expected of [before, after]) {
		expect(tree(root)).toEqual(expected);
		await undo(root);
	}
	expect(tree(root)).toEqual(before);
});
