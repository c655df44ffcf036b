import fs from 'node:fs';
import {expect, test} from 'vitest';
import {block, envelope, failingEdit, numberedEdit, numberedLines, portEdit, settings} from './samples.js';
import {type Files, readTree, Sandbox} from './sandbox.js';

const portIn = (name: string) => block('port = 3000', 'port = 8080', name);

const cases: Record<string, [Files, string]> = {
	'a change beside a failure': [{'app.ini': settings}, portIn('app.ini') + failingEdit],
	'CRLF, a BOM and no final newline': [{'app.ini': '\uFEFFhost = a\r\nport = 3000'}, portIn('app.ini')],
	'lone CRs': [{'app.ini': 'host = a\rport = 3000\r'}, portIn('app.ini')],
	'Windows-1252': [{'app.ini': Buffer.from('caf\xE9\nport = 3000\n', 'latin1')}, portIn('app.ini')],
	'UTF-16': [{'app.ini': Buffer.from(`\uFEFF${settings}`, 'utf16le')}, portIn('app.ini')],
	'a name with a space and an accent': [
		{'mon café.ini': `# déjà\n${settings}`},
		envelope('*** Update File: mon café.ini', '-port = 3000', '+port = 8080'),
	],
	'a creation, a deletion and a move': [
		{'app.ini': settings, 'old.txt': 'old\n', 'empty.txt': ''},
		envelope(
			...['*** Add File: docs/new.txt', '+new', '*** Delete File: old.txt', '*** Delete File: empty.txt'],
			...['*** Update File: app.ini', '*** Move to: config/app.ini', '-port = 3000', '+port = 8080'],
		),
	],
	'a file deleted and made again': [{'a.txt': 'a\n'}, envelope('*** Delete File: a.txt', '*** Add File: a.txt', '+b')],
	'a deleted binary file': [{'a.bin': Buffer.from([1, 0, 0, 0, 2, 0, 255])}, envelope('*** Delete File: a.bin')],
	'a folder that becomes a file': [{'a/b/c': 'c\n'}, envelope('*** Add File: a', '+a', '*** Delete File: a/b/c')],
	'a copy': [{'a.txt': 'a\n'}, 'diff --git a/a.txt b/b.txt\nsimilarity index 100%\ncopy from a.txt\ncopy to b.txt\n'],
	'a mode': [{'run.sh': 'true\n'}, 'diff --git a/run.sh b/run.sh\nold mode 100644\nnew mode 100755\n'],
};

const stateOf = (box: Sandbox) =>
	Object.entries(readTree(box.root)).map(([name, text]) => [name, text, fs.statSync(box.path(name)).mode & 0o100]);

test.each(Object.entries(cases))('git apply makes of the diff what --yes makes of %s', async (_, [files, input]) => {
	using applied = new Sandbox(files);
	using box = new Sandbox(files);
	const before = stateOf(box);
	const {code} = await applied.run('--yes', {input});
	expect(stateOf(applied)).not.toEqual(before);

	const dry = await box.run('--dry-run', {input});
	expect(dry).toMatchObject({code, stderr: expect.stringContaining('would be applied')});
	expect(stateOf(box)).toEqual(before);
	expect(box.has('../state')).toBe(false);

	expect(await box.execute('git', ['apply', '--whitespace=nowarn'], {input: dry.bytes})).toMatchObject({stderr: ''});
	expect(stateOf(box)).toEqual(stateOf(applied));
});

test('--context sets the lines around a change', async () => {
	using box = new Sandbox({'app.ini': numberedLines(30)});
	expect((await box.run('app.ini - -n', {input: numberedEdit(15)})).stdout).toContain('@@ -13,7 +13,7 @@');
	expect((await box.run('app.ini - -n --context 1', {input: numberedEdit(15)})).stdout).toContain('@@ -15,3 +15,3 @@');
});

test('with --atomic and a failure there is no diff; with --json only the report', async () => {
	using box = new Sandbox({'app.ini': settings});
	expect(await box.run('app.ini - -n --atomic', {input: portEdit + failingEdit})).toMatchObject({code: 1, stdout: ''});
	const {stdout} = await box.run('app.ini - -n -y --json', {input: portEdit});
	expect(JSON.parse(stdout)).toMatchObject({written: [], edits: [{status: 'applied'}]});
	expect(box.read('app.ini')).toBe(settings);
});

test.each([
	['an edit through a symlink', portIn('link.ini')],
	['an edit under a symlinked folder', portIn('linked/app.ini')],
	['a deleted symlink', envelope('*** Delete File: link.ini')],
	['a moved symlink', envelope('*** Update File: link.ini', '*** Move to: new.ini', '-port = 3000', '+port = 8080')],
])('git apply makes of the diff what --yes makes of %s', async (_, input) => {
	using applied = new Sandbox({'real/app.ini': settings});
	using box = new Sandbox({'real/app.ini': settings});
	for (const each of [applied, box]) {
		fs.symlinkSync('real/app.ini', each.path('link.ini'));
		fs.symlinkSync('real', each.path('linked'));
	}

	expect(await applied.run('--yes', {input})).toMatchObject({code: 0});
	const {bytes} = await box.run('--dry-run', {input});
	expect(await box.execute('git', ['apply'], {input: bytes})).toMatchObject({code: 0, stderr: ''});
	expect(stateOf(box)).toEqual(stateOf(applied));
});
