import fs from 'node:fs';
import {describe, expect, test} from 'vitest';
import manifest from '../../package.json' with {type: 'json'};
import {expectTrouble} from './expect-trouble.js';
import {block, portDiff, portEdit, settings, withNewPort} from './samples.js';
import {readTree, repository, Sandbox} from './sandbox.js';

describe('ways to name the file and the edits', () => {
	test.each([
		['app.ini edits.txt --yes', ''],
		['-y app.ini edits.txt', ''],
		['app.ini -y edits.txt', ''],
		['-y -- app.ini edits.txt', ''],
		['port.diff -y', ''],
		['app.ini - -y', portEdit],
		['-y app.ini -', portEdit],
		['- -y', portDiff],
		['-y', portDiff],
		['patch app.ini edits.txt', ''],
		['patch port.diff', ''],
		['patch app.ini -', portEdit],
		['patch', portDiff],
		['--atomic patch app.ini edits.txt', ''],
	])('patchui %s', async (words, input) => {
		using box = new Sandbox({'app.ini': settings, 'edits.txt': portEdit, 'port.diff': portDiff});
		expect(await box.run(words, {input})).toMatchObject({code: 0, stderr: ''});
		expect(box.read('app.ini')).toBe(withNewPort);
	});

	test.each([
		['1.10', '1.10 007'],
		['0x10', 'patch 0x10 007'],
		['true', 'true 007'],
		['diff', './diff 007'],
		['help', './help 007'],
		['undo', 'patch undo 007'],
		['-n', '-- -n 007'],
	])('a file named %s', async (name, words) => {
		using box = new Sandbox({[name]: settings, '007': portEdit});
		expect(await box.run(`--yes ${words}`)).toMatchObject({code: 0, stderr: ''});
		expect(box.read(name)).toBe(withNewPort);
	});

	test('a file outside the root can be named by the user, but not by the edits', async () => {
		using box = new Sandbox({'../app.ini': settings, 'edits.txt': block('port = 3000', 'port = 8080', '../app.ini')});
		expect(await box.run('edits.txt -y')).toMatchObject({code: 1, stdout: expect.stringContaining('unsafe-path')});
		expect(box.read('../app.ini')).toBe(settings);
		expect(await box.run('../app.ini edits.txt -y')).toMatchObject({code: 0});
		expect(box.read('../app.ini')).toBe(withNewPort);
	});

	test.runIf(process.platform === 'linux')('--clipboard', async () => {
		using box = new Sandbox({
			'app.ini': settings,
			'copied.txt': portEdit,
			'bin/wl-paste': '#!/bin/sh\ncat copied.txt\n',
		});
		fs.chmodSync(box.path('bin/wl-paste'), 0o755);
		const env = {PATH: `${box.path('bin')}:${process.env.PATH}`, WAYLAND_DISPLAY: 'mock', WSL_DISTRO_NAME: undefined};
		expect(await box.run('app.ini --clipboard -y', {env})).toMatchObject({code: 0, stderr: ''});
		expect(box.read('app.ini')).toBe(withNewPort);
		expectTrouble(await box.run('app.ini --clipboard -y', {env: {...env, PATH: box.home}}), 'clipboard');
	});
});

describe('mistakes', () => {
	const files = {
		'app.ini': settings,
		'edits.txt': portEdit,
		'prose.txt': 'Sorry, I cannot help with that.\n',
		'trees.diff': 'Only in new/src: made.txt\n',
		'logo.png': Buffer.from('89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c489', 'hex'),
		'folder/file': '',
	};

	test.each([
		['edits.txt app.ini -y', /swapped.*\n.*patchui app\.ini edits\.txt/],
		['nothing.ini edits.txt -y', 'nothing.ini does not exist'],
		['nothing.ini edits.txt', 'nothing.ini does not exist'],
		['app.ini nothing.txt -y', /nothing\.txt: no such file/],
		['folder edits.txt -y', 'folder is a folder'],
		['app.ini folder -y', 'folder is a folder'],
		['logo.png edits.txt -y', 'logo.png is a binary file'],
		['app.ini logo.png -y', 'logo.png is binary'],
		['app.ini prose.txt -y', 'No edits found in prose.txt'],
		['app.ini prose.txt -y --json', 'No edits found in prose.txt'],
		['trees.diff -y', /No edits found.*\n.*new\/src\/made\.txt is in only one/],
		['app.ini -y', 'name the edits after it'],
		['app.ini - -y', 'No edits found on standard input'],
		['app.ini edits.txt', /no terminal.*\n.*--yes/],
		['app.ini -', 'no terminal'],
		['- edits.txt -y', 'cannot be standard input'],
		['app.ini edits.txt prose.txt -y', 'Too many arguments'],
		['app.ini edits.txt --clipboard -y', 'name only the file'],
		['app.ini edits.txt --yse', 'no flag --yse here'],
		['app.ini edits.txt --dry-rn', 'no flag --dry-rn here'],
		['app.ini edits.txt --yes=no', '--yes takes no value'],
		['edits.txt ./edits.txt -y', 'both as the file and as the edits'],
		['app.ini edits.txt -y --format xml', /format.*xml.*search-replace/],
		['app.ini edits.txt -y --theme pink', /theme.*pink.*colorblind/],
		['app.ini edits.txt -y --pick last', /pick.*last.*middle/],
		['app.ini edits.txt -y --fuzzy 80', 'from 0 to 1'],
		['app.ini edits.txt -y --fuzzy high', 'from 0 to 1'],
		['app.ini edits.txt -y --fuzzy 0.8 --exact', 'contradict'],
		['app.ini edits.txt --fuzzy 0.8', '--fuzzy needs --yes'],
		['app.ini edits.txt --pick first', '--pick needs --yes'],
		['app.ini edits.txt -y -p 1.5', 'whole number'],
		['app.ini edits.txt -y --context -1', 'whole number'],
		['app.ini edits.txt -y -o', '-o needs a value'],
		['app.ini edits.txt -y -o - --json', 'both need standard output'],
		['app.ini edits.txt -y --rejects app.ini', 'would overwrite app.ini'],
		['app.ini edits.txt -y --rejects ./edits.txt', 'would overwrite'],
		['app.ini edits.txt -y -C nowhere', 'nowhere is not a folder'],
		['app.ini edits.txt -y --encoding klingon', 'klingon'],
		['diff app.ini', 'Usage: patchui diff <old> <new>'],
		['diff app.ini app.ini --format snippet', /only read.*\n.*line-script\.$/m],
		['app.ini edits.txt -y --include=', '--include needs a value'],
		['undo twice', 'Usage: patchui undo'],
		['undo --yes', 'no flag --yes here'],
		['app.ini edits.txt -y --stage', 'no flag --stage here'],
		['changes --atomic', 'no flag --atomic here'],
		['mark all', 'Usage: patchui mark'],
		['help me', 'no command "me"'],
	])('patchui %s', async (words, cause) => {
		using box = new Sandbox(files);
		const before = readTree(box.root);
		expectTrouble(await box.run(words), cause);
		expect(readTree(box.root)).toEqual(before);
	});

	test('an error shows control characters as symbols', async () => {
		using box = new Sandbox(files);
		expectTrouble(await box.run(['a\u001B]0;title\u0007\u202E', 'edits.txt', '-y']), 'a␛]0;title␇<U+202E>');
	});
});

describe('help', () => {
	test.each(['help', '--help', '-h', 'app.ini help', 'app.ini --no-such-flag -h'])('patchui %s', async words => {
		using box = new Sandbox();
		const {code, stdout} = await box.run(words);
		expect(code).toBe(0);
		expect(stdout).toMatch(/patchui \[file] <edits>.*Commands:.*undo.*--dry-run.*Examples:/s);
	});

	test.each(['patch', 'changes', 'mark', 'hook', 'diff', 'undo', 'prompt', 'completion'])(
		'patchui help %s',
		async name => {
			using box = new Sandbox();
			const result = await box.run(`help ${name}`);
			expect(result).toMatchObject({code: 0, stdout: expect.stringMatching(`^patchui ${name}[^]*Examples:`)});
			expect(await box.run(`${name} --help`)).toEqual(result);
		},
	);

	test('the reference has every flag', async () => {
		using box = new Sandbox();
		const reference = fs.readFileSync(`${repository}/docs/command.md`, 'utf8');
		const flags = (await box.run('help')).stdout.match(/--[a-z-]+/g) ?? [];
		expect(flags.filter(flag => !reference.includes(flag))).toEqual([]);
	});

	test('--version', async () => {
		using box = new Sandbox();
		expect(await box.run('--version')).toMatchObject({code: 0, stdout: `${manifest.version}\n`});
	});
});

test('help groups the flags by purpose, and names each short flag once', async () => {
	using box = new Sandbox();
	const {stdout} = await box.run('help');
	expect(stdout).toMatch(/^Without a review:\n {2}-y, --yes /m);
	expect(stdout).toMatch(/^Which files:\n {2}-C, --directory DIR /m);
	expect(stdout).not.toMatch(/(-\w), \1\b/);
});

test('undo and prompt take the --no-color that a script passes to every command', async () => {
	using box = new Sandbox({'app.ini': settings});
	await box.run('-y patch app.ini -', {input: portEdit});
	expect(await box.run('undo --no-color')).toMatchObject({code: 0});
	expect(await box.run('prompt --no-color')).toMatchObject({code: 0});
});

describe('a file that is named like a command that release 0.1.0 did not have', () => {
	test.each([
		['changes -y', {changes: portDiff, 'app.ini': settings}, 'app.ini'],
		['mark edits.txt -y --fuzzy 0.9', {mark: settings, 'edits.txt': portEdit}, 'mark'],
		['hook - -y', {hook: settings}, 'hook'],
		['changes -y -C app', {'app/changes': portDiff, 'app/app.ini': settings}, 'app/app.ini'],
	])('is still that file in patchui %s', async (words, files, edited) => {
		using box = new Sandbox(files);
		expect(await box.run(words, {input: portEdit})).toMatchObject({code: 0});
		expect(box.read(edited)).toBe(withNewPort);
	});

	test.each([
		['changes -y --since HEAD', {changes: portDiff}],
		['changes -y src', {changes: portDiff, 'src/a': ''}],
		['changes -y', {'changes/a': ''}],
		['mark --clear', {mark: portDiff}],
	])('is the command in patchui %s', async (words, files) => {
		using box = new Sandbox(files);
		expectTrouble(await box.run(words), 'not in a git work tree');
	});
});
