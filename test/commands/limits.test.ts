import fs from 'node:fs';
import {describe, expect, test} from 'vitest';
import {expectTrouble} from './expect-trouble.js';
import {block, numberedLines, portEdit, settings, withNewPort} from './samples.js';
import {Sandbox} from './sandbox.js';

const megabyte = 2 ** 20;
const env = {NODE_OPTIONS: '--max-old-space-size=512'};

describe('past a limit', () => {
	test.each([
		['app.ini', 101, 'app.ini is larger than the limit of 100 MB'],
		['edits.txt', 51, 'edits.txt is larger than the limit of 50 MB'],
	])('%s of %i MB', async (name, size, cause) => {
		using box = new Sandbox({'app.ini': settings, 'edits.txt': portEdit});
		fs.truncateSync(box.path(name), size * megabyte);
		expectTrouble(await box.run('app.ini edits.txt -y', {env}), cause);
	});

	test.each([
		['51 MB', () => Buffer.alloc(51 * megabyte, portEdit), '50 MB'],
		['100,001 edits', () => portEdit.repeat(100_001), '100,000'],
		['JSON 101 deep', () => `{"old_string": "a", "new_string": "b", "x": ${'['.repeat(100)}${']'.repeat(100)}}`, '100'],
	])('%s on standard input', async (_, input, cause) => {
		using box = new Sandbox({'app.ini': settings});
		expectTrouble(await box.run('app.ini - -y', {env, input: input()}), cause);
		expect(box.read('app.ini')).toBe(settings);
	});
});

describe('below the limits', () => {
	test('a long diff of many files, one of them with a wide character, is written and undone', async () => {
		const names = Array.from({length: 80}, (_, index) => `lib/${index % 5}/${index}.txt`);
		const added = name => Array.from({length: 300}, (_, line) => `line ${line} of ${name.replace('40', '→')}\n`);
		const diffOf = name =>
			`diff --git a/${name} b/${name}\n--- a/${name}\n+++ b/${name}\n@@ -1,2 +1,302 @@\n first\n+${added(name).join('+')} last\n`;
		const files = Object.fromEntries(names.map(name => [name, 'first\nlast\n']));
		using box = new Sandbox({...files, 'all.diff': names.map(diffOf).join('')});
		expect(await box.run('all.diff -y')).toMatchObject({code: 0, stderr: ''});
		expect(names.map(name => box.read(name))).toEqual(names.map(name => `first\n${added(name).join('')}last\n`));
		expect(await box.run('undo')).toMatchObject({code: 0});
		expect(names.map(name => box.read(name))).toEqual(Object.values(files));
	});

	test('one line of 5 MB', async () => {
		const half = 'call(1,2);'.repeat(megabyte / 4);
		using box = new Sandbox({'app.js': `${half}needle();${half}`});
		const edits = ['needle();', 'no_such_thing();'].map(old_string => ({old_string, new_string: 'thread();'}));
		edits[1].new_string = 'another();';
		const {code, stdout} = await box.run('app.js - -y', {env, input: JSON.stringify(edits)});
		expect({code, stdout}).toEqual({code: 1, stdout: expect.stringContaining('1 applied, 1 failed')});
		expect(stdout.length).toBeLessThan(1000);
		expect(box.read('app.js') === `${half}thread();${half}`).toBe(true);
	});

	test('200,000 identical lines', async () => {
		const lines = 'same line\n'.repeat(100_000);
		using box = new Sandbox({'app.txt': `${lines}middle\n${lines}`});
		const input = block('same line\nsame line', 'other').repeat(20) + block('same line\nmiddle', 'same line\ncentre');
		const {code, stdout} = await box.run('app.txt - -y --json', {env, input});
		expect(code).toBe(1);
		expect(JSON.parse(stdout).edits[0].reason).toBe('ambiguous-match');
		expect(box.read('app.txt') === `${lines}centre\n${lines}`).toBe(true);
	});

	test('2,000 edits that match nothing in 100,000 lines', async () => {
		using box = new Sandbox({'app.ini': numberedLines(100_000)});
		const edits = Array.from({length: 2000}, (_, index) => block(`option_${index} = gone;`, `option_${index} = back;`));
		const {code, stdout} = await box.run('app.ini - -y --rejects retry.md', {env, input: edits.join('')});
		expect({code, total: stdout.split('\n').at(-2)}).toEqual({
			code: 1,
			total: '2,000 edits: 2,000 failed. Nothing was written.',
		});
	});

	test('a file of 99 MB', async () => {
		const filler = Buffer.alloc(99 * megabyte, `${'a line of an ordinary length, '.repeat(2)}end\n`);
		using box = new Sandbox({'app.ini': Buffer.concat([filler, Buffer.from(settings)])});
		expect(await box.run('app.ini - -y --no-undo', {env, input: portEdit})).toMatchObject({code: 0, stderr: ''});
		expect(fs.readFileSync(box.path('app.ini')).equals(Buffer.concat([filler, Buffer.from(withNewPort)]))).toBe(true);
	});

	test('100,000 edits', async () => {
		using box = new Sandbox({'app.ini': numberedLines(100_000)});
		const input = numberedLines(100_000).replace(/(.*)old;\n/g, (_, start) => block(`${start}old;`, `${start}new;`));
		expect(await box.run('app.ini - -y', {env, input})).toMatchObject({code: 0, stderr: ''});
		expect(box.read('app.ini') === numberedLines(100_000).replaceAll('old', 'new')).toBe(true);
	});
});
