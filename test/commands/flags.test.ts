import fs from 'node:fs';
import {describe, expect, test} from 'vitest';
import {expectTrouble} from './expect-trouble.js';
import {block, failingEdit, numberedLines, portDiff, portEdit, settings, withNewPort} from './samples.js';
import {readTree, Sandbox} from './sandbox.js';

const sandbox = (edits: string | Buffer, file: string | Buffer = settings) =>
	new Sandbox({'app.ini': file, 'edits.txt': edits});

test('good edits land beside failed ones, unless --atomic', async () => {
	using box = sandbox(portEdit + failingEdit);
	const held = await box.run('app.ini edits.txt -y --atomic --json');
	expect(held.code).toBe(1);
	expect(JSON.parse(held.stdout)).toMatchObject({written: [], edits: [{status: 'skipped'}, {status: 'failed'}]});
	expect(box.read('app.ini')).toBe(settings);

	expect(await box.run('app.ini edits.txt -y')).toMatchObject({code: 1});
	expect(box.read('app.ini')).toBe(withNewPort);
});

test('--atomic writes when nothing fails', async () => {
	using box = sandbox(portEdit);
	expect(await box.run('app.ini edits.txt -y --atomic')).toMatchObject({code: 0});
	expect(box.read('app.ini')).toBe(withNewPort);
});

test('--format fails edits in another format', async () => {
	using box = sandbox(portDiff);
	expect(await box.run('edits.txt -y --format search-replace')).toMatchObject({code: 1});
	expect(box.read('app.ini')).toBe(settings);
	expect(await box.run('edits.txt -y --format unified-diff')).toMatchObject({code: 0});
});

test('--format whole-file takes a much shorter file at its word', async () => {
	using box = sandbox('app.ini\n```\nport = 1\n```\n', numberedLines(50));
	expect(await box.run('edits.txt -y')).toMatchObject({code: 1});
	expect(await box.run('edits.txt -y --format whole-file')).toMatchObject({code: 0});
	expect(box.read('app.ini')).toBe('port = 1\n');
});

test('--exact forgives line endings and nothing else', async () => {
	using box = sandbox(block('port  =  3000', 'port = 8080'), settings.replaceAll('\n', '\r\n'));
	expect(await box.run('app.ini edits.txt -y --exact')).toMatchObject({code: 1});
	expect(await box.run('app.ini - -y --exact', {input: portDiff})).toMatchObject({code: 0});
	expect(box.read('app.ini')).toBe(withNewPort.replaceAll('\n', '\r\n'));
});

test('--fuzzy takes a guess that is similar enough', async () => {
	using box = sandbox(block('host = localhost\nport = 3001\ndebug = false', withNewPort.trim()));
	expect(await box.run('app.ini edits.txt -y')).toMatchObject({code: 1});
	expect(await box.run('app.ini edits.txt -y --fuzzy 0.999')).toMatchObject({code: 1});
	expect(await box.run('app.ini edits.txt -y --fuzzy 0.9')).toMatchObject({code: 0});
	expect(box.read('app.ini')).toBe(withNewPort);
});

test.each([
	['', 1, 'same\na\nsame\nb\nsame\n'],
	['--pick first', 0, 'other\na\nsame\nb\nsame\n'],
	['--pick middle', 0, 'same\na\nother\nb\nsame\n'],
])('equal matches with "%s"', async (flag, code, expected) => {
	using box = sandbox(block('same', 'other'), 'same\na\nsame\nb\nsame\n');
	expect(await box.run(`app.ini edits.txt -y ${flag}`)).toMatchObject({code});
	expect(box.read('app.ini')).toBe(expected);
});

test('a diff is reversed with -R, and never unasked', async () => {
	using box = sandbox(portDiff, withNewPort);
	expect(await box.run('edits.txt -y')).toMatchObject({code: 0, stdout: expect.stringContaining('already applied')});
	expect(box.read('app.ini')).toBe(withNewPort);
	expect(await box.run('edits.txt -yR')).toMatchObject({code: 0});
	expect(box.read('app.ini')).toBe(settings);
});

test.each(['-p2', '-p 2', '--strip=2'])('%s strips leading path parts', async flag => {
	using box = sandbox(portDiff.replace(/ [ab]\//g, ' v1/project/'));
	expect(await box.run(`edits.txt -y ${flag}`)).toMatchObject({code: 0});
	expect(box.read('app.ini')).toBe(withNewPort);
});

test.each(['port.diff', 'inner.diff', 'app.ini port.diff', 'sub/app.ini port.diff'])('-C sub %s', async words => {
	using box = new Sandbox({'sub/app.ini': settings, 'port.diff': portDiff, 'sub/inner.diff': portDiff});
	const {code, stdout} = await box.run(`-C sub ${words} -y --json`);
	expect({code, written: JSON.parse(stdout).written}).toEqual({code: 0, written: ['app.ini']});
	expect(box.read('sub/app.ini')).toBe(withNewPort);
});

test('--encoding lets new text into a file whose code page is unsure', async () => {
	using box = sandbox(block('port = 3000', 'port = 8080 # für €'), Buffer.from('# \xA7\nport = 3000\n', 'latin1'));
	expect(await box.run('app.ini edits.txt -y')).toMatchObject({code: 1, stdout: expect.stringContaining('--encoding')});
	expect(await box.run('app.ini edits.txt -y --encoding windows-1252')).toMatchObject({code: 0});
	expect(box.read('app.ini', 'latin1')).toBe('# \xA7\nport = 8080 # f\xFCr \x80\n');
});

describe('--output', () => {
	test.each(['app.ini edits.txt', 'edits.txt'])('%s -o FILE leaves a read-only original alone', async words => {
		using box = sandbox(portDiff);
		fs.chmodSync(box.path('app.ini'), 0o444);
		const {code, stdout} = await box.run(`${words} -y -o new.ini --json`);
		expect({code, written: JSON.parse(stdout).written}).toEqual({code: 0, written: ['new.ini']});
		expect([box.read('app.ini'), box.read('new.ini')]).toEqual([settings, withNewPort]);
	});

	test('- prints the exact bytes, and the outcome on standard error', async () => {
		const utf16 = (text: string) => Buffer.from(`\uFEFF\u001B[1m\n${text}`.replaceAll('\n', '\r\n'), 'utf16le');
		using box = sandbox(portEdit, utf16(settings));
		const {code, bytes, stderr} = await box.run('app.ini edits.txt -y -o -');
		expect({code, bytes}).toEqual({code: 0, bytes: utf16(withNewPort)});
		expect(stderr).toContain('1 applied');
		expect(fs.readFileSync(box.path('app.ini'))).toEqual(utf16(settings));
	});

	test('has a result when nothing changes, but none when --atomic holds it back', async () => {
		using box = sandbox(failingEdit);
		expect(await box.run('app.ini edits.txt -y -o -')).toMatchObject({code: 1, stdout: settings});
		expect(await box.run('app.ini edits.txt -y -o - --atomic')).toMatchObject({code: 1, stdout: ''});
		expect(await box.run('app.ini edits.txt -y -o copy.ini')).toMatchObject({code: 1});
		expect(box.read('copy.ini')).toBe(settings);
	});

	test('refuses edits to several files, and a deletion', async () => {
		using box = sandbox(portDiff + portDiff.replaceAll('app.ini', 'other.ini'));
		expectTrouble(await box.run('edits.txt -y -o new.ini'), 'the edits name 2');
		const input = '*** Begin Patch\n*** Delete File: app.ini\n*** End Patch\n';
		expectTrouble(await box.run('-y -o new.ini', {input}), 'delete app.ini');
		expect(Object.keys(readTree(box.root))).toEqual(['app.ini', 'edits.txt']);
	});
});

describe('--rejects', () => {
	test("saves the retry message, and empties an earlier run's", async () => {
		using box = sandbox(portEdit + block('debug = flase', 'debug = true'));
		expect(await box.run('app.ini edits.txt -y --rejects retry.md')).toMatchObject({code: 1});
		expect(box.read('retry.md')).toContain('debug = false');
		const input = block('debug = false', 'debug = true');
		expect(await box.run('app.ini - -y --rejects retry.md', {input})).toMatchObject({code: 0});
		expect(box.read('retry.md')).toBe('');
	});

	test('makes no file when nothing fails', async () => {
		using box = sandbox(portEdit);
		await box.run('app.ini edits.txt -y --rejects retry.md');
		expect(box.has('retry.md')).toBe(false);
	});

	test('still reports what was written when it cannot be saved', async () => {
		using box = sandbox(portEdit + failingEdit);
		expect(await box.run('app.ini edits.txt -y --rejects nowhere/retry.md')).toMatchObject({
			code: 2,
			stdout: expect.stringContaining('Changed app.ini'),
			stderr: expect.stringContaining('Cannot write nowhere/retry.md'),
		});
	});
});

test('--include and --exclude count in their order, and what they leave out is skipped and no failure', async () => {
	const names = ['src/a.ini', 'src/old/b.ini', 'c.ini'];
	const edits = [...names, 'missing.ini'].map(name => block('port = 3000', 'port = 8080', name)).join('');
	using box = new Sandbox({...Object.fromEntries(names.map(name => [name, settings])), edits});
	const {code, stdout, stderr} = await box.run('edits -y --json --atomic --exclude */old/* --include=src/*');
	expect(code).toBe(0);
	expect(JSON.parse(stdout).edits.map(({status}) => status)).toEqual(['applied', 'skipped', 'skipped', 'skipped']);
	expect(stderr).toContain('○ src/old/b.ini, c.ini, missing.ini: 3 edits skipped\n');
	expect(names.map(name => box.read(name))).toEqual([withNewPort, settings, settings]);
	expect(await box.run('edits -n --exclude *')).toMatchObject({code: 0, stdout: ''});
});

test('--check-syntax fails the edits of a file that they break', async () => {
	using box = new Sandbox({'a.py': 'def f():\n    return 1\n', edits: block('    return 1', 'return (1')});
	const {code, stdout} = await box.run('a.py edits -y --check-syntax');
	expect({code, stdout}).toEqual({code: 1, stdout: expect.stringMatching(/failed \(breaks-syntax\).* line 2 /)});
	expect(box.read('a.py')).toBe('def f():\n    return 1\n');
});

test('--format snippet takes a snippet, and nothing else', async () => {
	const lines = [
		'function start() {',
		'  connect(database);',
		'  listen(port);',
		'}',
		'',
		'function stop() {',
		'}',
		'',
	];
	const snippet =
		'function start() {\n  connect(database);\n  migrate();\n  listen(port);\n}\n\n// ... existing code ...\n';
	using box = new Sandbox({
		'a.js': lines.join('\n'),
		reply: `a.js\n\`\`\`js\n${snippet}\`\`\`\n`,
		'port.diff': portDiff,
	});
	const {code, stdout} = await box.run('reply -y --json --format snippet');
	expect({code, ...JSON.parse(stdout)}).toMatchObject({code: 0, edits: [{format: 'snippet', status: 'applied'}]});
	expect(box.read('a.js')).toBe(lines.toSpliced(2, 0, '  migrate();').join('\n'));
	expect((await box.run('port.diff -y --format snippet')).stdout).toContain('only snippet is accepted');
});
