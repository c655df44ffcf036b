import fs from 'node:fs';
import path from 'node:path';
import {build} from 'esbuild';
import {expect, test} from 'vitest';
import {cli, repository, Sandbox} from '../commands/sandbox.js';

/** A copy of the built library, without the files that match. */
function install(without = /^$/): Sandbox {
	const box = new Sandbox({'package.json': '{"type": "module"}'});
	const filter = (file: string) => !/dist.(?:command|types)$|\.tmp$/.test(file) && !without.test(file);
	fs.cpSync(path.dirname(cli), box.path('dist'), {recursive: true, filter});
	return box;
}

async function run(box: Sandbox, code: string) {
	box.write({'main.js': code});
	const {code: status, stdout, stderr} = await box.execute(process.execPath, ['main.js']);
	expect(status, stderr).toBe(0);
	return {printed: JSON.parse(stdout), stderr};
}

const questions = "[['a.py', '', 'a('], ['b.py', '', 'b('], ['a.go', '', 'a('], ['a.yaml', '', '[']]";
const found = expect.objectContaining({line: 1});

test.each([
	[/python\.wasm$/, [null, null, found, found], ['Python']],
	[/web-tree-sitter\.wasm$/, [null, null, null, found], ['Python', 'Go']],
])('without %s, patchui/syntax is off where it must be, and says so once', async (missing, faults, languages) => {
	using box = install(missing);
	const {printed, stderr} = await run(
		box,
		`import {checkSyntax} from './dist/syntax.js';
		console.log(JSON.stringify(await Promise.all(${questions}.map(question => checkSyntax(...question)))));`,
	);
	expect(printed).toEqual(faults);
	expect(stderr.trimEnd().split('\n')).toEqual(
		languages.map(name => expect.stringContaining(`The syntax check is off for ${name}, whose parser did not load`)),
	);
});

test.each([
	[/^$/, [found, found, found, found], []],
	[/python\.wasm$/, [null, null, found, found], [expect.stringContaining('off for Python')]],
	[/syntax-worker\.js$/, [null, null, null, null], [expect.stringContaining('The syntax check is off: ')]],
])('without %s, the worker answers every question, and lets the process end', async (missing, faults, notes) => {
	using box = install(missing);
	await build({
		entryPoints: [path.join(repository, 'source/syntax/background.ts')],
		outfile: box.path('dist/command/background.js'),
		bundle: true,
		format: 'esm',
		platform: 'node',
		// Only the worker parses.
		external: ['./parsers/*'],
	});
	const {printed, stderr} = await run(
		box,
		`import {BackgroundChecker} from './dist/command/background.js';
		const notes = [];
		const checker = new BackgroundChecker(note => notes.push(note));
		const keepAlive = setInterval(() => {}, 1000);
		const faults = await Promise.all(${questions}.map(question => checker.check(...question)));
		clearInterval(keepAlive);
		console.log(JSON.stringify({faults, notes}));`,
	);
	expect({printed, stderr}).toEqual({printed: {faults, notes}, stderr: ''});
});
