import {once} from 'node:events';
import fs from 'node:fs';
import {text} from 'node:stream/consumers';
import {setTimeout} from 'node:timers/promises';
import {expect, test} from 'vitest';
import {block, failingEdit, numberedEdit, numberedLines, portDiff, portEdit, settings} from './samples.js';
import {cli, Sandbox} from './sandbox.js';

test('a line for each edit, and a total', async () => {
	const edits = [portEdit, block('  debug = false', '  debug = true'), portEdit, failingEdit, '<<<<<<< SEARCH\nhost\n'];
	using box = new Sandbox({'app.ini': settings, 'edits.txt': edits.join('')});
	const {code, stdout, stderr} = await box.run('app.ini edits.txt -y');
	expect({code, stderr}).toEqual({code: 1, stderr: ''});
	expect(stdout.split('\n')).toEqual([
		'✓ app.ini:2: edit 1 applied',
		'✓ app.ini:3: edit 2 applied: re-indented to fit the file',
		expect.stringMatching(/^= app\.ini:2: edit 3 already applied/),
		expect.stringMatching(/^! app\.ini: edit 4 failed \(search-not-found\): ./),
		expect.stringMatching(/^! edits\.txt:21: edit 5 failed \(invalid-format\): ./),
		'5 edits: 2 applied, 1 already applied, 2 failed. Changed app.ini.',
		'',
	]);
});

test('a long list folds its successes', async () => {
	const edits = Array.from({length: 30}, (_, index) => numberedEdit(index));
	using box = new Sandbox({'app.ini': numberedLines(30), 'edits.txt': edits.join('') + failingEdit});
	expect((await box.run('app.ini edits.txt -y')).stdout.split('\n')).toEqual([
		'✓ app.ini: 30 edits applied',
		expect.stringContaining('edit 31 failed'),
		'31 edits: 30 applied, 1 failed. Changed app.ini.',
		'',
	]);
});

test('an edit that was written for another name shows both', async () => {
	using box = new Sandbox({'app.ini': settings});
	const {stdout} = await box.run('app.ini - -y', {input: block('port = 3000', 'port = 8080', 'config.ini')});
	expect(stdout).toContain('app.ini:2: edit 1 (written for config.ini) applied');
});

test('--json prints the report and nothing else', async () => {
	using box = new Sandbox({'app.ini': settings, 'edits.txt': portEdit + block('debug = flase', 'debug = true')});
	const {code, stdout, stderr} = await box.run('app.ini edits.txt -y --json');
	expect(code).toBe(1);
	expect(stderr).toContain('2 edits: 1 applied, 1 failed.');
	expect(JSON.parse(stdout)).toEqual({
		version: 1,
		written: ['app.ini'],
		warnings: [],
		edits: [
			{index: 1, path: 'app.ini', format: 'search-replace', status: 'applied', match: 'exact', line: 2},
			expect.objectContaining({
				index: 2,
				status: 'failed',
				reason: 'search-not-found',
				message: expect.any(String),
				candidates: expect.arrayContaining([{line: 3, endLine: 3, similarity: expect.any(Number)}]),
			}),
		],
	});
});

test('control characters in a path reach neither the outcome nor the report raw', async () => {
	const path = 'a\u001B[2J\u009B\u202E\u{E0041}.txt';
	using box = new Sandbox();
	const input = JSON.stringify({path, old_string: 'a', new_string: 'b'});
	const {stdout, stderr} = await box.run('-y --json', {input});
	expect(stdout + stderr).not.toMatch(/[\u001B\u009B\u202E\u{E0041}]/u);
	expect(JSON.parse(stdout).edits[0].path).toBe(path);
});

test('large output reaches a slow reader in full', async () => {
	using box = new Sandbox({'app.ini': numberedLines(100_000), 'edits.txt': numberedEdit(7)});
	const child = box.spawn(process.execPath, [cli, 'app.ini', 'edits.txt', '-y', '-o', '-']);
	await once(child.stdout, 'readable');
	await setTimeout(200);
	expect((await text(child.stdout)).length).toBe(numberedLines(100_000).length);
});

test.each(['app.ini edits.txt -y -o -', 'app.ini edits.txt -y', 'app.ini edits.txt -n', 'prompt', 'help'])(
	'a closed pipe ends quietly: %s',
	async words => {
		using box = new Sandbox({'app.ini': numberedLines(100_000), 'edits.txt': numberedEdit(7)});
		const child = box.spawn(process.execPath, [cli, ...words.split(' ')]);
		child.stdout.destroy();
		const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, 'close')]);
		expect(code).toBe(0);
		expect(stderr).not.toMatch(/EPIPE|patchui:/);
	},
);

test.runIf(fs.existsSync('/dev/full')).each(['app.ini edits.txt -y -o -', 'diff app.ini edits.txt'])(
	'output that cannot be written is trouble: %s',
	async words => {
		using box = new Sandbox({'app.ini': settings, 'edits.txt': portEdit});
		expect(await box.execute('sh', ['-c', `"$0" "$1" ${words} >/dev/full`, process.execPath, cli])).toMatchObject({
			code: 2,
			stderr: 'patchui: Cannot write to standard output: the disk is full.\n',
		});
	},
);

test('a warning goes to standard error and into the report, and leaves the exit code alone', async () => {
	using box = new Sandbox({'app.ini': settings, 'x.diff': `${portDiff}Only in b: extra.txt\n`});
	const {code, stdout, stderr} = await box.run('x.diff -y --json');
	const {warnings} = JSON.parse(stdout);
	expect({code, warnings}).toEqual({code: 0, warnings: [expect.stringMatching(/^x\.diff:8: .*extra\.txt/)]});
	expect(stderr).toContain(`patchui: ${warnings[0]}\n`);
});
