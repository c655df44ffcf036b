import fs from 'node:fs';
import path from 'node:path';
import {expect, test} from 'vitest';
import {toAscii} from '../../scripts/build/ascii.js';
import {portEdit, settings, withNewPort} from '../commands/samples.js';
import {cli, Sandbox} from '../commands/sandbox.js';

test('the command works without its code cache, as on a Node other than the one that built it', async () => {
	using box = new Sandbox({'app.ini': settings, 'edits.txt': portEdit});
	fs.cpSync(path.dirname(cli), box.path('dist'), {
		recursive: true,
		filter: file => !/(\.cache|\.tmp|built-by\.txt)$/.test(file),
	});
	const session = box.inTerminal('"$NODE" dist/cli.cjs app.ini edits.txt');
	await session.shows('port = 8080');
	session.press('y\r');
	expect(await session.exited).toMatchObject({exitCode: 0});
	expect(box.read('app.ini')).toBe(withNewPort);
});

/** A moved copy of the build, and the path of its chunk that holds the help text. */
function install(box: Sandbox): string {
	fs.cpSync(path.dirname(cli), box.path('dist'), {recursive: true, filter: file => !file.endsWith('.tmp')});
	const chunks = fs.readdirSync(box.path('dist/command')).filter(name => name.endsWith('.cjs'));
	// Chunks of earlier builds may lie beside it.
	const loaded = box.read(`dist/command/${/cli-\w+\.cjs/.exec(box.read('dist/cli.cjs'))?.[0]}`);
	const paths = chunks.filter(name => loaded.includes(name)).map(name => `dist/command/${name}`);
	return paths.filter(name => box.read(name).includes('Swap old and new'))[0];
}

const help = (box: Sandbox, ...flags: string[]) => box.execute(process.execPath, [...flags, 'dist/cli.cjs', 'help']);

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

test('a small run loads few chunks, and V8 takes the bytecode of each', async () => {
	const spy = `const vm = require('node:vm');
		vm.Script = class extends vm.Script {
			constructor(...given) { super(...given); console.error(this.cachedDataRejected); }
		};`;
	using box = new Sandbox({'app.ini': settings, 'edits.txt': portEdit, 'spy.cjs': spy});
	const {stderr} = await box.execute(process.execPath, [
		'--require',
		'./spy.cjs',
		cli,
		'app.ini',
		'edits.txt',
		'--yes',
	]);
	expect([stderr, box.read('app.ini')]).toEqual([expect.stringMatching(/^(?:false\n){1,4}$/), withNewPort]);
});

test('chunks are ASCII, and a pattern means the same in it', () => {
	const folder = path.join(path.dirname(cli), 'command');
	const start = /cli-\w+\.cjs/.exec(fs.readFileSync(path.join(folder, '../cli.cjs'), 'utf8'))?.[0] ?? '';
	const chunks = new Set([start]);
	for (const name of chunks) {
		const code = fs.readFileSync(path.join(folder, name), 'latin1');
		expect(/[^\0-\x7F]/.test(code), name).toBe(false);
		for (const [, other] of code.matchAll(/require\("\.\/([\w-]+\.cjs)"\)/g)) {
			chunks.add(other);
		}
	}

	expect(chunks.size).toBeGreaterThan(20);
	expect(new RegExp(toAscii('^\\…\\\\é[ぁ-ヶ]$')).test('…\\éあ')).toBe(true);
	expect(new RegExp(toAscii('^[😀é]$'), 'u').test('😀')).toBe(true);
});
