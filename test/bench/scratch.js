import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import process from 'node:process';
import {fileURLToPath} from 'node:url';
import {fileName} from './render.js';

export const command = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url));

export const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'patchui-bench-'));
process.on('exit', () => fs.rmSync(folder, {recursive: true, force: true}));

// Extra certificates and options slow Node's own start, which would flatter the ratios.
const {NODE_EXTRA_CA_CERTS: _certificates, NODE_OPTIONS: _options, ...inherited} = process.env;
export const env = {
	...inherited,
	XDG_STATE_HOME: path.join(folder, 'state'),
	GIT_CEILING_DIRECTORIES: path.dirname(folder),
	GIT_CONFIG_GLOBAL: os.devNull,
	TERM: 'xterm-256color',
};

/** Writes `{name: text}` into a folder. */
export function put(files, root = folder) {
	for (const [name, text] of Object.entries(files)) {
		fs.mkdirSync(path.dirname(path.join(root, name)), {recursive: true});
		fs.writeFileSync(path.join(root, name), text);
	}
}

/** Puts the file and edits.txt in the scratch folder. */
export const lay = ({name = fileName, before, edits}) => put({[name]: before, 'edits.txt': edits});

export const readBack = (name = fileName) => fs.readFileSync(path.join(folder, name), 'utf8');

export const execute = ([program, ...words], cwd = folder) =>
	spawnSync(program, words, {cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28});

/** In bytes, of a run of Node. */
export function peakMemoryOf([node, ...words], cwd) {
	const reporter = fileURLToPath(new URL('report-memory.cjs', import.meta.url));
	return Number(
		execute([node, '--require', reporter, ...words], cwd)
			.stderr.split('\n')
			.at(-1),
	);
}
