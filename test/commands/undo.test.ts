import {expect, test} from 'vitest';
import {expectTrouble} from './expect-trouble.js';
import {block, portDiff, portEdit, settings, withNewPort} from './samples.js';
import {readTree, Sandbox} from './sandbox.js';

test('undo goes back one write at a time', async () => {
	using box = new Sandbox({'app.ini': settings, 'old.txt': 'old\n'});
	const original = readTree(box.root);
	await box.run('app.ini - -y', {input: portEdit});
	const middle = readTree(box.root);
	const input = `*** Begin Patch
*** Add File: docs/new.txt
+new
*** Delete File: old.txt
*** Update File: app.ini
*** Move to: moved.ini
-debug = false
+debug = true
*** End Patch
`;
	expect(await box.run('-y', {input})).toMatchObject({code: 0, stdout: expect.stringContaining('Changed 4 files.')});

	const {code, stdout} = await box.run('undo');
	expect(code).toBe(0);
	expect(stdout).toContain('restored old.txt\n');
	expect(stdout).toContain('removed docs/new.txt\n');
	expect(readTree(box.root)).toEqual(middle);
	await box.run('undo');
	expect(readTree(box.root)).toEqual(original);
	expectTrouble(await box.run('undo'), 'Nothing to undo');
});

test('undo refuses a file that has changed since', async () => {
	using box = new Sandbox({'app.ini': settings});
	await box.run('-y', {input: portDiff});
	box.write({'app.ini': 'my work\n'});
	expectTrouble(await box.run('undo'), 'app.ini has changed');
	expect(box.read('app.ini')).toBe('my work\n');
});

test('undo belongs to a directory, which -C can name', async () => {
	using box = new Sandbox({'sub/app.ini': settings});
	await box.run('-y', {input: portDiff, cwd: 'sub'});
	expectTrouble(await box.run('undo'), 'Nothing to undo');
	expect(await box.run('undo -C sub')).toMatchObject({code: 0});
	expect(box.read('sub/app.ini')).toBe(settings);
});

test('--no-undo keeps no journal', async () => {
	using box = new Sandbox({'app.ini': settings});
	expect(await box.run('-y --no-undo', {input: portDiff})).toMatchObject({code: 0});
	expect(readTree(box.path('../state'))).toEqual({});
	expectTrouble(await box.run('undo'), 'Nothing to undo');
});

test('without a state folder it says so, and still writes', async () => {
	using box = new Sandbox({'app.ini': settings, '../state': 'a file in the way'});
	const result = await box.run('app.ini - -y', {input: block('port = 3000', 'port = 8080')});
	expect(result).toMatchObject({code: 0, stderr: expect.stringContaining('cannot be undone')});
	expect(box.read('app.ini')).toBe(withNewPort);
});
