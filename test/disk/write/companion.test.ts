import {readdirSync, readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test, vi} from 'vitest';
import {takeSnapshot} from '../../../source/disk/snapshot.js';
import {commit} from '../../../source/disk/write/commit.js';
import {undo} from '../../../source/disk/write/undo.js';
import {edit, project, tree, write} from '../helpers.js';

function setUp() {
	const folders = project({a: '1'});
	const before = takeSnapshot(folders.at('a'));
	const changes = [{name: 'a', path: folders.at('a'), before, after: {...before, bytes: Buffer.from('2')}}];
	const companion = {record: {some: 'record'}, apply: vi.fn(), revert: vi.fn()};
	const options = {root: folders.root, undo: true, isLocked: true, findChanged: () => [], companion};
	return {...folders, changes, companion, options};
}

test('undo hands back the record, and again if restoring it failed', async () => {
	const {root, changes, options} = setUp();
	await commit(changes, options);
	await expect(undo(root, () => Promise.reject(new Error('locked')))).rejects.toThrow('locked');
	const restore = vi.fn();
	await undo(root, restore);
	expect(restore.mock.calls).toEqual([[{some: 'record'}]]);
	expect(tree(root)).toEqual({a: '1'});
	await expect(undo(root)).rejects.toThrow('Nothing to undo');
});

test('only a write with a record needs version 2', async () => {
	const {root, journal, options} = setUp();
	await write(root, [edit('a', '2')]);
	await commit([], options);
	const versions = readdirSync(journal).map(name => readFileSync(join(journal, name), 'utf8').slice(0, 12));
	expect(versions).toEqual(['{"version":1', '{"version":2']);
});

test('the files and the companion change together or not at all', async () => {
	const {root, journal, changes, companion, options} = setUp();
	expect(await commit(changes, {...options, findChanged: () => ['a']})).toEqual({kind: 'changed', paths: ['a']});
	expect(companion.revert).toHaveBeenCalledOnce();
	companion.apply.mockImplementation(() => {
		throw new Error('locked');
	});
	await expect(commit(changes, options)).rejects.toThrow('locked');
	expect(companion.revert).toHaveBeenCalledOnce();
	expect([tree(root), readdirSync(journal)]).toEqual([{a: '1'}, []]);
});

test('a write that needs its journal does nothing without one, unless none is wanted', async () => {
	const {root, state, changes, companion, options} = setUp();
	writeFileSync(state, '');
	await expect(commit(changes, {...options, needsJournal: true})).rejects.toThrow('no journal could be kept');
	expect([tree(root), companion.apply.mock.calls]).toEqual([{a: '1'}, []]);
	await commit(changes, {...options, needsJournal: true, undo: false});
	expect(tree(root)).toEqual({a: '2'});
});
