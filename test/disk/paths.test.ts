import {execFileSync} from 'node:child_process';
import {linkSync, symlinkSync, truncateSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {Workspace} from '../../source/disk/workspace.js';
import {create, edit, project, tree} from './helpers.js';

function setUp() {
	const folders = project({'src/a': '1', '.git/config': '', '../outside/secret': 'secret'});
	const links = {out: '../outside', leak: '../outside/secret', nowhere: '../outside/new', git: '.git', in: 'src'};
	for (const [name, target] of Object.entries({...links, dangling: 'none', loop: 'loop'})) {
		symlinkSync(target, folders.at(name));
	}
	return {...folders, workspace: new Workspace({root: folders.root})};
}

test('a path has one name', () => {
	const {workspace, at} = setUp();
	for (const path of ['src/a', './src//a', 'src\\a', at('src/a')]) {
		expect(workspace.name(path)).toBe('src/a');
	}
	for (const path of ['../outside/secret', '/elsewhere/a']) {
		expect(workspace.name(path)).toBe(path);
	}
});

test.each([
	'../outside/secret',
	'..\\outside\\secret',
	'src/../src/a',
	'/elsewhere/a',
	'C:\\elsewhere\\a',
	'~/a',
	'out/secret',
	'out/new/deep',
	'leak',
	'nowhere',
	'.git/config',
	'src/.GiT/hooks/pre-commit',
	'.git./config',
	'GIT~1/config',
	'.g\u200cit/config',
	'git/config',
	'a\0b',
	'a\nb',
])('%j is unsafe', async path => {
	const {workspace, base} = setUp();
	const before = tree(base);
	expect(await workspace.load(path)).toMatchObject({kind: 'refused', reason: 'unsafe-path'});
	await expect(workspace.commit([create(path, 'x')], {undo: false})).rejects.toMatchObject({name: 'FileError'});
	expect(tree(base)).toEqual(before);
});

test.each(['.gitignore', '.github/ci.yml', '..a', 'a..b', 'in/new', 'a b/é'])('%j is safe', async path => {
	expect(await setUp().workspace.load(path)).toMatchObject({kind: 'missing'});
});

test.each([
	['src', 'is a folder'],
	['new/', 'is a folder'],
	['', 'is a folder'],
	['pipe', 'a pipe'],
	['dangling', 'does not exist'],
	['loop', 'loop'],
	['n'.repeat(300), 'too long'],
])('%j is not a file to edit', async (path, cause) => {
	const {workspace, at} = setUp();
	execFileSync('mkfifo', [at('pipe')]);
	expect(await workspace.load(path)).toMatchObject({reason: 'unsupported', message: expect.stringContaining(cause)});
});

test('a path that the user typed may be anywhere, and stays trusted', async () => {
	const {workspace, base} = setUp();
	const path = '../outside/secret';
	await workspace.load(path);
	await workspace.load(path, {trusted: true});
	workspace.forget();
	expect(await workspace.load(path)).toMatchObject({kind: 'text', text: 'secret'});
	await workspace.commit([edit(path, 'edited')], {undo: false});
	expect(tree(join(base, 'outside'))).toEqual({secret: 'edited'});
});

test('aliases share an identity, and equal files do not', async () => {
	const {workspace, at} = setUp();
	linkSync(at('src/a'), at('twin'));
	writeFileSync(at('equal'), '1');
	const states = await Promise.all(['src/a', 'in/a', 'twin', 'equal'].map(path => workspace.load(path)));
	expect(states.map(({identity}) => identity === states[0].identity)).toEqual([true, true, true, false]);
});

test('a file is read once, until it is forgotten', async () => {
	const {workspace, at} = setUp();
	await workspace.load('src/a');
	writeFileSync(at('src/a'), '2');
	expect((await workspace.load('./src/a')).text).toBe('1');
	workspace.forget();
	expect((await workspace.load('src/a')).text).toBe('2');
});

test('a huge file is refused by its size', async () => {
	const {workspace, at} = setUp();
	truncateSync(at('src/a'), 2 ** 33);
	await expect(workspace.load('src/a')).rejects.toThrow('limit of 100 MB');
});

test('the root must be a folder', () => {
	expect(() => new Workspace({root: setUp().at('none')})).toThrow('not a folder');
});
