import {
	chmodSync,
	chownSync,
	existsSync,
	linkSync,
	mkdirSync,
	readFileSync,
	renameSync,
	rmSync,
	statSync,
	symlinkSync,
	writeFileSync,
} from 'node:fs';
import {join} from 'node:path';
import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {undo} from '../../../source/disk/write/undo.js';
import {create, edit, isRoot, loaded, modeOf, move, nobody, project, remove, tree, write} from '../helpers.js';

describe('a write and its undo', () => {
	test.each([
		['an edit', {a: '1'}, [edit('a', '2')], {a: '2'}],
		['a creation in new folders', {}, [create('x/y/a', '1'), create('x/b', '')], {'x/y/a': '1', 'x/b': ''}],
		['a deletion', {a: '1', b: '2'}, [remove('a')], {b: '2'}],
		['a move with an edit', {a: '1'}, [move('a', 'x/b', '2')], {'x/b': '2'}],
		['a swap', {a: '1', b: '2'}, [move('a', 'b', '1'), move('b', 'a', '2')], {a: '2', b: '1'}],
		['a chain', {a: '1', b: '2'}, [move('a', 'b', '1'), move('b', 'c', '2')], {b: '1', c: '2'}],
		['a deletion, then a creation', {a: '1'}, [remove('a'), create('a', '2')], {a: '2'}],
		['a move, then a creation', {a: '1'}, [move('a', 'b', '1'), create('a', '2')], {a: '2', b: '1'}],
		['a file that becomes a folder', {a: '1'}, [move('a', 'a/b/index', '1')], {'a/b/index': '1'}],
		['a copy', {a: '1'}, [{...create('b', '1'), copyOf: 'a'}], {a: '1', b: '1'}],
		['a move of a binary file', {a: '\0\0\x01'}, [move('a', 'b', '')], {b: '\0\0\x01'}],
		['the longest name', {}, [create('n'.repeat(255), '1')], {['n'.repeat(255)]: '1'}],
	])('%s', async (_name, before, results, after) => {
		const {root} = project(before);
		expect(await write(root, results)).toMatchObject({kind: 'written', warnings: []});
		expect(tree(root)).toEqual(after);
		await undo(root);
		expect(tree(root)).toEqual(before);
	});

	test('any shuffle of moves, deletions and creations', async () => {
		const names = ['a', 'b', 'x/c', 'x/d', 'y/z/e'];
		const before = {a: 'A', b: 'B', 'x/c': 'C', 'x/kept': ''};
		const shuffle = fc.shuffledSubarray([...names, undefined], {minLength: 4, maxLength: 4});
		const law = fc.asyncProperty(shuffle, async targets => {
			const {root} = project(before);
			const results = ['a', 'b', 'x/c', undefined].map((from, at) => move(from, targets[at], `text ${at}`));
			await write(root, results);
			const written = results.filter(({to}) => to).map(({to, text}) => [to, text]);
			expect(tree(root)).toEqual({...Object.fromEntries(written), 'x/kept': ''});
			await undo(root);
			expect(tree(root)).toEqual(before);
		});
		await fc.assert(law, {seed: 1, numRuns: 25});
	});
});

describe('modes and owners', () => {
	test('an edit, a move and a copy keep the mode', async () => {
		const {root, at} = project({a: '1', b: '1', c: '1'});
		for (const name of ['a', 'b', 'c']) {
			chmodSync(at(name), 0o750);
		}
		await write(root, [edit('a', '2'), move('b', 'moved', '2'), {...create('copy', '2'), copyOf: 'c'}]);
		expect(['a', 'moved', 'copy'].map(name => modeOf(at(name)))).toEqual([0o750, 0o750, 0o750]);
	});

	test('a new file follows the umask', async () => {
		const {root, at} = project({plain: ''});
		await write(root, [create('a', '1')]);
		expect(modeOf(at('a'))).toBe(modeOf(at('plain')));
	});

	test('the executable bit goes to those who may read, and undo takes it back', async () => {
		const {root, at} = project({on: '1', off: '1'});
		chmodSync(at('on'), 0o640);
		chmodSync(at('off'), 0o755);
		await write(root, [
			{...edit('on', '1'), executable: true},
			{...edit('off', '1'), executable: false},
		]);
		expect([modeOf(at('on')), modeOf(at('off'))]).toEqual([0o750, 0o644]);
		await undo(root);
		expect([modeOf(at('on')), modeOf(at('off'))]).toEqual([0o640, 0o755]);
	});

	test.runIf(isRoot)('the owner stays, also through a deletion and its undo', async () => {
		const {root, at} = project({a: '1', b: '1'});
		for (const name of ['a', 'b']) {
			chownSync(at(name), nobody, nobody);
		}
		await write(root, [edit('a', '2'), remove('b')]);
		expect(statSync(at('a'))).toMatchObject({uid: nobody, gid: nobody});
		await undo(root);
		expect(statSync(at('b'))).toMatchObject({uid: nobody, gid: nobody});
	});

	test('a read-only file is reported and not edited', async () => {
		const {root, at} = project({a: '1'});
		chmodSync(at('a'), 0o444);
		const workspace = await loaded(root, [edit('a', '')]);
		expect(workspace.read('a').readOnly).toBe(true);
		await expect(workspace.commit([edit('a', '2')], {undo: true})).rejects.toThrow('a is read-only');
		expect(tree(root)).toEqual({a: '1'});
	});

	test('an unchanged file is not touched, and leaves nothing to undo', async () => {
		const {root, at, state} = project({a: '1'});
		const before = statSync(at('a'), {bigint: true});
		expect(await write(root, [edit('a', '1')])).toEqual({kind: 'written', paths: [], warnings: []});
		expect(statSync(at('a'), {bigint: true})).toMatchObject({ino: before.ino, ctimeNs: before.ctimeNs});
		expect(existsSync(state)).toBe(false);
	});
});

describe('links', () => {
	test.each([
		['an edit goes through a symlink', [edit('link', '2')], {a: '2', link: '-> a'}],
		['a deletion takes only the symlink', [remove('link')], {a: '1'}],
		['a moved symlink stays one', [move('link', 'other', '2')], {a: '2', other: '-> a'}],
		['a symlink gives way to a new file', [remove('link'), create('link', '2')], {a: '1', link: '2'}],
	])('%s', async (_name, results, after) => {
		const {root, at} = project({a: '1'});
		symlinkSync('a', at('link'));
		await write(root, results);
		expect(tree(root)).toEqual(after);
		await undo(root);
		expect(tree(root)).toEqual({a: '1', link: '-> a'});
	});

	test.each([
		['an edit', edit('a', 'longer'), 'a'],
		['a move', move('a', 'b', 'one'), 'b'],
		['a move with an edit', move('a', 'b', '2'), 'b'],
	])('a hard link outlasts %s and its undo', async (_name, result, name) => {
		const {root, at} = project({a: 'one'});
		linkSync(at('a'), at('twin'));
		await write(root, [result]);
		expect(tree(root)).toEqual({[name]: result.text, twin: result.text});
		expect(statSync(at(name)).ino).toBe(statSync(at('twin')).ino);
		await undo(root);
		expect(tree(root)).toEqual({a: 'one', twin: 'one'});
		expect(statSync(at('a')).ino).toBe(statSync(at('twin')).ino);
	});

	test.each([
		['two edits through a symlink', [edit('a', '2'), edit('link', '3')]],
		['two edits through a hard link', [edit('a', '2'), edit('twin', '3')]],
		['an edit and a deletion', [edit('link', '2'), remove('a')]],
		['a symlink moved onto its target', [move('link', 'a', '1')]],
	])('one file under two names loses nothing to %s', async (_name, results) => {
		const {root, at} = project({a: '1'});
		symlinkSync('a', at('link'));
		linkSync(at('a'), at('twin'));
		await expect(write(root, results)).rejects.toThrow(/name/);
		expect(tree(root)).toEqual({a: '1', link: '-> a', twin: '1'});
	});
});

describe('a change since reading stops the whole write', () => {
	test.each([
		['other bytes', 'b', at => writeFileSync(at('b'), '9')],
		['a deletion', 'b', at => rmSync(at('b'))],
		['another mode', 'b', at => chmodSync(at('b'), 0o400)],
		['a file where there was none', 'x/new', at => writeFileSync(at('x/new'), 'mine')],
		['a folder where there was none', 'x/new', at => mkdirSync(at('x/new'))],
		[
			'a folder that became a symlink',
			'x/new',
			at => {
				renameSync(at('x'), at('../elsewhere'));
				symlinkSync('../elsewhere', at('x'));
			},
		],
	])('%s', async (_name, path, interfere) => {
		const {root, base, at} = project({a: '1', b: '1', 'x/kept': ''});
		const results = [edit('a', '2'), edit('b', '2'), create('x/new', '2')];
		const workspace = await loaded(root, results);
		interfere(at);
		const before = tree(base);
		expect(await workspace.commit(results, {undo: true})).toEqual({kind: 'changed', paths: [path]});
		expect(tree(base)).toEqual(before);
	});
});

describe('an output file', () => {
	test('may be anywhere, may exist, and can be undone', async () => {
		const {root, base} = project({a: '1', '../out': 'old'});
		const workspace = await loaded(root, [edit('a', '')]);
		await workspace.commitTo(join(base, 'out'), edit('a', '2'), {undo: true});
		expect(readFileSync(join(base, 'out'), 'utf8')).toBe('2');
		expect(tree(root)).toEqual({a: '1'});
		await undo(root);
		expect(readFileSync(join(base, 'out'), 'utf8')).toBe('old');
	});

	test('does not hide a change to its own source', async () => {
		const {root, at} = project({a: '1'});
		const workspace = await loaded(root, [edit('a', '')]);
		writeFileSync(at('a'), 'mine');
		expect(await workspace.commitTo('./a', edit('a', '2'), {undo: true})).toEqual({kind: 'changed', paths: ['a']});
	});

	test('is not a folder', async () => {
		const {root} = project({'x/a': '1'});
		const workspace = await loaded(root, [edit('x/a', '')]);
		await expect(workspace.commitTo('x', edit('x/a', '2'), {undo: true})).rejects.toThrow('x is a folder');
	});
});
