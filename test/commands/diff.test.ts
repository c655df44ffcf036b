import {expect, test} from 'vitest';
import {colorDiff} from '../../source/commands/color-diff.js';
import {editFormats} from '../../source/edit.js';
import {Sandbox} from './sandbox.js';

const files = {old: 'one\ntwo\n\u001Bthree\n', new: 'one\n2\n\u001Bthree\n'};

test('prints an exact unified diff, and exits as diff does', async () => {
	using sandbox = new Sandbox(files);
	expect(await sandbox.run('diff old new')).toMatchObject({
		code: 1,
		stdout: '--- a/old\n+++ b/old\n@@ -1,3 +1,3 @@\n one\n-two\n+2\n \u001Bthree\n',
	});
	expect(await sandbox.run('diff old old')).toMatchObject({code: 0, stdout: ''});
	expect(await sandbox.run('diff old absent')).toMatchObject({code: 2, stderr: expect.stringContaining('absent')});
});

test.each(editFormats)('diff and then patch gives the new file, as %s', async format => {
	using sandbox = new Sandbox(files);
	const {stdout} = await sandbox.run(`diff old new --format ${format}`);
	sandbox.write({edits: stdout});
	expect(await sandbox.run(`patch old edits --format ${format}`)).toMatchObject({code: 0});
	expect(sandbox.read('old')).toBe(files.new);
});

test('says what a format cannot express', async () => {
	using sandbox = new Sandbox({old: 'a\n', new: 'a\r\n'});
	expect(await sandbox.run('diff old new --format envelope')).toMatchObject({
		code: 2,
		stdout: '',
		stderr: expect.stringContaining('cannot express a change to the line endings'),
	});
});

test('colour tells a removed line from a header, and lets no escape through', () => {
	expect(colorDiff('--- a/f\n@@ -1 +1 @@\n--- x\n+\u001B\n')).toBe(
		'\u001B[1m--- a/f\u001B[0m\n\u001B[36m@@ -1 +1 @@\u001B[0m\n\u001B[31m--- x\u001B[0m\n\u001B[32m+␛\u001B[0m\n',
	);
});
