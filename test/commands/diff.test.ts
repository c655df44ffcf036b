import iconv from 'iconv-lite';
import {expect, test} from 'vitest';
import {colorDiff} from '../../source/commands/print/diff.js';
import {writtenFormats} from '../../source/formats/index.js';
import {expectTrouble} from './expect-trouble.js';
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

test.each(writtenFormats)('diff and then patch gives the new file, as %s', async format => {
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

const legacyChanges = [
	['windows-1252', '# café\nname = a\n', '# café\nname = naïve €\n'],
	['shift_jis', '# 画面の表示に関する設定です\nname = 表\n', '# 画面の表示に関する設定です\nname = ソフト\n'],
	['utf-16le', '\uFEFF# café\nname = a\n', '\uFEFF# café\nname = 表\n'],
];

test.each(legacyChanges.flatMap(change => writtenFormats.map(format => [format, ...change])))(
	'diff and then patch gives the new bytes, as %s in %s',
	async (format, encoding, before, after) => {
		using box = new Sandbox({'é.txt': iconv.encode(before, encoding), new: iconv.encode(after, encoding)});
		const {bytes} = await box.run(`diff é.txt new --format ${format}`);
		expect(await box.run(`patch é.txt - --format ${format}`, {input: bytes})).toMatchObject({code: 0});
		expect(box.read('é.txt', 'hex')).toBe(box.read('new', 'hex'));
	},
);

test.each([
	['within a code page', Buffer.from('caf\xE8\n', 'latin1')],
	['from UTF-8 to a code page', 'café\n'],
])('git apply accepts a change %s', async (_, old) => {
	using box = new Sandbox({'é.txt': old, new: Buffer.from('caf\xE9\n', 'latin1')});
	const {code, bytes} = await box.run('diff é.txt new');
	expect(code).toBe(1);
	await box.execute('git', ['apply'], {input: bytes});
	expect(box.read('é.txt', 'latin1')).toBe('caf\xE9\n');
});

test('files that differ only in their encoding or their mark are not the same', async () => {
	using box = new Sandbox({
		plain: 'café\n',
		marked: '\uFEFFcafé\n',
		legacy: Buffer.from('café\n', 'latin1'),
		wide: Buffer.from('\uFEFFcafé\n', 'utf16le'),
	});
	expect(await box.run('diff plain marked')).toMatchObject({code: 1});
	expectTrouble(await box.run('diff marked wide'), 'marked is utf-8 and wide is utf-16le');
	expectTrouble(await box.run('diff plain legacy --format json'), 'cannot express a change of encoding');
});

test('binary files are the same, or trouble', async () => {
	using box = new Sandbox({one: '\0\0\0\x01', two: '\0\0\0\x02'});
	expect(await box.run('diff one one')).toMatchObject({code: 0, stdout: ''});
	expectTrouble(await box.run('diff one two'), 'one is a binary file');
});

test('either side may be standard input or /dev/null, and the real file is named', async () => {
	using box = new Sandbox(files);
	expect((await box.run('diff old -', {input: files.new})).stdout).toBe((await box.run('diff old new')).stdout);
	expect((await box.run('diff /dev/null new')).stdout).toMatch(/^--- a\/new\n\+\+\+ b\/new\n/);
	expectTrouble(await box.run('diff - -'), 'Only one');
});

test('--format unified is short for unified-diff', async () => {
	using box = new Sandbox(files);
	expect(await box.run('diff old new --format unified')).toEqual(await box.run('diff old new'));
});
