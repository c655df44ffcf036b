import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {afterAll, beforeAll, expect, test, vi} from 'vitest';
import {block, portEdit, settings, withNewPort} from '../commands/samples.js';
import {repository, Sandbox} from '../commands/sandbox.js';

vi.setConfig({testTimeout: 600_000, hookTimeout: 600_000});

// Everything happens in a copy, since packing rebuilds the dist/ that the other tests are running.
const box = new Sandbox();
const clone = box.path('clone');

// As in a user's shell: nothing handed down by the npm that runs these tests, but its own configuration.
const handedDown = /^npm_(package_|lifecycle_|command|config_(local_|global_)?prefix)/i;
const env = {
	...Object.fromEntries(Object.keys(process.env).flatMap(name => (handedDown.test(name) ? [[name, undefined]] : []))),
	npm_config_prefer_offline: 'true',
	npm_config_audit: 'false',
};

async function succeed(cwd: string, program: string, ...words: string[]): Promise<string> {
	const {code, stdout, stderr} = await box.execute(program, words, {cwd, env});
	expect(code, `${program} ${words.join(' ')}\n${stdout}${stderr}`).toBe(0);
	return stdout;
}

let firstStart: string;
let tarball: string;

beforeAll(async () => {
	const listing = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
		cwd: repository,
	});
	for (const name of listing.toString().split('\0')) {
		const file = path.join(repository, name);
		if (name && !name.startsWith('test/') && fs.existsSync(file)) {
			fs.cpSync(file, path.join(clone, name));
		}
	}

	await succeed('clone', 'git', 'init');
	await succeed('clone', 'git', 'add', '.');
	const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
	await succeed('clone', 'git', ...settings.flatMap(setting => ['-c', setting]), 'commit', '--message=Copy');

	firstStart = await succeed('clone', 'npm', 'start', '--', '--yes');
	const packed = await succeed('clone', 'npm', 'pack', '--pack-destination', box.root);
	tarball = box.path(packed.trim().split('\n').at(-1) ?? '');
});

afterAll(() => box[Symbol.dispose]());

test('npm start works on a fresh clone, and leaves it clean', async () => {
	expect(firstStart).toContain('re-indented');
	expect(firstStart).toContain('ambiguous-match');
	expect(firstStart).toContain('search-not-found');
	expect(firstStart).toContain('5 edits: 3 applied, 2 failed. Changed server.ts.');
	expect(await succeed('clone', 'git', 'status', '--porcelain')).toBe('');
});

test.each([
	['a tarball', () => tarball],
	['a git URL', () => `git+${pathToFileURL(clone)}`],
])('installed globally from %s, the command reviews, checks syntax and writes', async (name, specifier) => {
	const prefix = box.path(name);
	fs.mkdirSync(path.join(prefix, 'lib'), {recursive: true});
	await succeed('.', 'npm', 'install', '--global', '--prefix', prefix, specifier());
	const installed = path.join(prefix, 'lib', 'node_modules', 'patchui');
	expect(fs.existsSync(path.join(installed, 'node_modules'))).toBe(false);
	expect(fs.readFileSync(path.join(installed, 'dist', 'third-party-licenses.txt'), 'utf8')).toMatch(/^ink .*^react /ms);

	using project = new Sandbox({'app.ini': settings, 'edits.txt': portEdit});
	const session = project.inTerminal('"$1" app.ini edits.txt', path.join(prefix, 'bin', 'patchui'));
	await session.shows('port = 8080');
	session.press('y\r');
	expect(await session.exited).toMatchObject({exitCode: 0});
	expect(project.read('app.ini')).toBe(withNewPort);

	project.write({'app.py': 'port = int(3000)\n', 'edits.txt': block('port = int(3000)', 'port = int(8080')});
	const review = project.inTerminal('"$1" app.py edits.txt', path.join(prefix, 'bin', 'patchui'));
	await review.shows('port = int(8080');
	review.press('y');
	await review.shows(/no longer parses/);
});

test('a TypeScript project compiles against the tarball, and runs', async () => {
	fs.cpSync(new URL('fixtures/consumer', import.meta.url), box.path('consumer'), {recursive: true});
	await succeed('consumer', 'npm', 'install', tarball);
	await succeed('consumer', process.execPath, path.join(repository, 'node_modules/typescript/bin/tsc'));
	expect(JSON.parse(await succeed('consumer', process.execPath, 'main.js'))).toEqual({
		applied: 'port = 8080\n',
		streamed: ['port = 8080\n'],
		strategy: 'port = 8080\n',
		brokenAt: 2,
	});
});

test('the library loads nothing of the command, the syntax check or Node', () => {
	const loaded = new Set(['index.js', 'strategies.js', 'ai-sdk.js'].map(name => path.join(clone, 'dist', name)));
	for (const file of loaded) {
		const code = fs.readFileSync(file, 'utf8');
		expect(code).not.toMatch(/node_modules\/(ink|react|yargs|web-tree-sitter|yaml|smol-toml|jsonc-parser)/);
		for (const [, specifier] of code.matchAll(/^(?:import|export|\}) (?:.* )?"(.+)";$/gm)) {
			expect(specifier).toMatch(/^\./);
			loaded.add(path.resolve(path.dirname(file), specifier));
		}
	}

	expect(loaded.size).toBeGreaterThan(3);
});
