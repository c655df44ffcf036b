import fs from 'node:fs';
import path from 'node:path';
import {expect, test} from 'vitest';
import {portEdit, settings, withNewPort} from '../commands/samples.js';
import {cli, Sandbox} from '../commands/sandbox.js';

test('the command works without its code cache, as on a Node other than the one that built it', async () => {
	using box = new Sandbox({'app.ini': settings, 'edits.txt': portEdit, 'package.json': '{"type": "module"}'});
	fs.cpSync(path.dirname(cli), box.path('dist'), {
		recursive: true,
		filter: file => !/(\.cache|\.tmp|built-by\.txt)$/.test(file),
	});
	const session = box.inTerminal('"$NODE" dist/cli.js app.ini edits.txt');
	await session.shows('port = 8080');
	session.press('y\r');
	expect(await session.exited).toMatchObject({exitCode: 0});
	expect(box.read('app.ini')).toBe(withNewPort);
});

/** A moved copy of the build, and the path of its chunk that holds the help text. */
function install(box: Sandbox): string {
	box.write({'package.json': '{"type": "module"}'});
	fs.cpSync(path.dirname(cli), box.path('dist'), {recursive: true, filter: file => !file.endsWith('.tmp')});
	return `dist/command/${/cli-\w+\.cjs/.exec(box.read('dist/cli.js'))?.[0]}`;
}

const help = (box: Sandbox, ...flags: string[]) => box.execute(process.execPath, [...flags, 'dist/cli.js', 'help']);

test('a changed chunk runs as changed, even at the same length', async () => {
	using box = new Sandbox();
	const chunk = install(box);
	box.write({[chunk]: box.read(chunk).replace('Swap old and new', 'Swap new and old')});
	expect((await help(box)).stdout).toContain('Swap new and old');
});

test('a cache that does not fit is passed over', async () => {
	using box = new Sandbox();
	const cache = `${install(box)}.cache`;
	const works = {code: 0, stdout: expect.stringContaining('Swap old and new')};
	expect(await help(box, '--no-opt', '--max-old-space-size=512')).toMatchObject(works);

	const bytes = fs.readFileSync(box.path(cache));
	for (const damaged of [bytes.subarray(0, -1000), '']) {
		box.write({[cache]: damaged});
		expect(await help(box)).toMatchObject(works);
	}

	fs.rmSync(box.path(cache));
	fs.mkdirSync(box.path(cache));
	expect(await help(box)).toMatchObject(works);
});

test('bytecode runs only on the Node that made it', async () => {
	using box = new Sandbox();
	const cache = `${install(box)}.cache`;
	const bytes = fs.readFileSync(box.path(cache));
	bytes.write('Swap odd', bytes.lastIndexOf('Swap old'));
	box.write({[cache]: bytes});
	expect((await help(box)).stdout).toContain('Swap odd');

	box.write({'dist/command/built-by.txt': box.read('dist/command/built-by.txt').replace(process.version, 'v0.0.0')});
	expect((await help(box)).stdout).toContain('Swap old');
});

test('the launcher starts without process.getBuiltinModule, as on Node 21 to 22.2', async () => {
	using box = new Sandbox({'older.cjs': 'delete process.getBuiltinModule;'});
	install(box);
	expect((await help(box, '--require', './older.cjs')).stdout).toContain('Swap old');
});
