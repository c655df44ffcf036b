import fs from 'node:fs';
import {expect, test} from 'vitest';
import {expectTrouble} from './expect-trouble.js';
import {envelope} from './samples.js';
import {readTree, Sandbox} from './sandbox.js';

const files = {'first.txt': 'first\n', 'lib/a': 'a\n', 'lib/deep/b': 'b\n'};
const addLib = ['*** Add File: lib', '+lib'];
const emptyLib = ['*** Delete File: lib/a', '*** Delete File: lib/deep/b'];

test.each([
	['created', [...addLib, ...emptyLib], 'lib\n'],
	['moved out of it', ['*** Update File: lib/a', '*** Move to: lib', '-a', '+A', '*** Delete File: lib/deep/b'], 'A\n'],
])('a folder gives way to a file that is %s, and undo brings it back', async (_, lines, lib) => {
	using box = new Sandbox(files);
	expect(await box.run('-y', {input: envelope(...lines)})).toMatchObject({code: 0});
	expect(readTree(box.root)).toEqual({'first.txt': 'first\n', lib});
	expect(await box.run('undo')).toMatchObject({code: 0});
	expect(readTree(box.root)).toEqual(files);
});

test('undo mends a replacement that was cut short while the folder was still there', async () => {
	using box = new Sandbox(files);
	await box.run('-y', {input: envelope(...addLib, ...emptyLib)});
	fs.rmSync(box.path('lib'));
	box.write({'lib/deep/b': 'b\n'});
	expect(await box.run('undo')).toMatchObject({code: 0});
	expect(readTree(box.root)).toEqual(files);
});

test.each([
	['a folder', addLib, 'Cannot write lib: a folder is in the way'],
	[
		'a folder that keeps a file',
		[...addLib, '*** Delete File: lib/deep/b'],
		'Cannot write lib: a folder is in the way',
	],
	['a file', ['*** Add File: lib/a/new', '+new'], 'Cannot write lib/a/new: a file is in the way'],
	['a new file', ['*** Add File: x', '+x', '*** Add File: x/y', '+y'], 'Cannot write x/y: a file is in the way'],
])('%s in the way rolls everything back, and --dry-run foresees it', async (_, lines, cause) => {
	using box = new Sandbox(files);
	fs.chmodSync(box.path('lib/deep'), 0o700);
	const input = envelope('*** Update File: first.txt', '-first', '+FIRST', ...lines);
	for (const flag of ['--dry-run', '--yes']) {
		expectTrouble(await box.run(flag, {input}), cause);
	}
	expect(readTree(box.root)).toEqual(files);
	expect(fs.statSync(box.path('lib/deep')).mode & 0o777).toBe(0o700);
});

test('a review replaces a folder too, and shows one that stays as a failed edit', async () => {
	using box = new Sandbox({...files, '../stays': envelope(...addLib), '../goes': envelope(...addLib, ...emptyLib)});
	await box.inTerminal('patchui ../stays').shows('is a folder');

	const session = box.inTerminal('patchui ../goes');
	await session.shows('lib');
	session.press('A\r');
	expect(await session.exited).toMatchObject({exitCode: 0});
	expect(box.read('lib')).toBe('lib\n');
});
