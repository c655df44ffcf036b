import {spawn} from 'node:child_process';
import {
	chmodSync,
	lstatSync,
	mkdirSync,
	mkdtempSync,
	readdirSync,
	readFileSync,
	readlinkSync,
	realpathSync,
	rmSync,
	writeFileSync,
} from 'node:fs';
import {tmpdir} from 'node:os';
import {dirname, join} from 'node:path';
import {fileURLToPath} from 'node:url';
import {buildSync} from 'esbuild';
import {afterAll, beforeAll, onTestFinished, vi} from 'vitest';
import {Workspace} from '../../source/disk/workspace.js';

export const isRoot = process.getuid?.() === 0;
export const nobody = 65_534;

/** A project with these files and a state folder of its own, both gone after the test. */
export function project(files = {}) {
	const base = realpathSync(mkdtempSync(join(tmpdir(), 'patchui-')));
	const root = join(base, 'project');
	const state = join(base, 'state');
	const at = name => join(root, name);
	chmodSync(base, 0o777);
	mkdirSync(root);
	for (const [name, content] of Object.entries(files)) {
		mkdirSync(dirname(at(name)), {recursive: true});
		writeFileSync(at(name), content);
	}
	vi.stubEnv('XDG_STATE_HOME', state);
	onTestFinished(() => {
		vi.unstubAllEnvs();
		rmSync(base, {recursive: true, force: true});
	});
	return {base, root, state, at, journal: join(state, 'patchui', 'undo')};
}

/** All that is under a folder, temporary files and empty folders too. */
export function tree(root, prefix = '') {
	const found = {};
	for (const name of readdirSync(root)) {
		const path = join(root, name);
		const stats = lstatSync(path);
		if (stats.isSymbolicLink()) {
			found[prefix + name] = `-> ${readlinkSync(path)}`;
		} else if (stats.isFile()) {
			found[prefix + name] = readFileSync(path, 'latin1');
		} else if (readdirSync(path).length === 0) {
			found[`${prefix}${name}/`] = '';
		} else {
			Object.assign(found, tree(path, `${prefix}${name}/`));
		}
	}
	return found;
}

export const modeOf = path => lstatSync(path).mode & 0o7777;

export const edit = (path, text) => ({from: path, to: path, text});
export const create = (path, text) => ({from: undefined, to: path, text});
export const remove = path => ({from: path, to: undefined, text: ''});
export const move = (from, to, text) => ({from, to, text});

export async function loaded(root, results) {
	const workspace = new Workspace({root});
	for (const {from, to, copyOf} of results) {
		for (const path of [from, to, copyOf]) {
			if (path !== undefined) {
				await workspace.load(path);
			}
		}
	}
	return workspace;
}

export const write = async (root, results, undo = true) => (await loaded(root, results)).commit(results, {undo});

/** Bundles driver.ts for this test file, and returns a function that runs a job in a process of its own. */
export function bundleDriver() {
	let folder = '';
	beforeAll(() => {
		folder = mkdtempSync(join(tmpdir(), 'patchui-driver-'));
		chmodSync(folder, 0o755);
		buildSync({
			entryPoints: [fileURLToPath(new URL('write/driver.ts', import.meta.url))],
			outfile: join(folder, 'driver.mjs'),
			bundle: true,
			platform: 'node',
			format: 'esm',
			banner: {js: "import {createRequire} from 'node:module'; const require = createRequire(import.meta.url);"},
		});
	});
	afterAll(() => rmSync(folder, {recursive: true, force: true}));

	return (job, {cwd = job.root, env = {}, setUp = ':'} = {}) =>
		new Promise(resolve => {
			const command = [process.execPath, '--max-old-space-size=512', join(folder, 'driver.mjs')];
			const child = spawn('sh', ['-c', `${setUp}; exec "$@"`, 'sh', ...command], {
				cwd,
				env: {...process.env, ...env},
				stdio: ['pipe', 'pipe', 'inherit'],
			});
			let output = '';
			child.stdout.on('data', chunk => {
				output += chunk;
			});
			child.on('close', (_code, signal) => resolve(output ? JSON.parse(output) : {signal}));
			child.stdin.end(JSON.stringify(job));
		});
}
