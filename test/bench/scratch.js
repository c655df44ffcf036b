import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import process from 'node:process';
import {fileURLToPath} from 'node:url';
import {fileName} from './render.js';

export const command = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

export const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'patchui-bench-'));
process.on('exit', () => fs.rmSync(folder, {recursive: true, force: true}));

// Extra certificates and options slow Node's own start, which would flatter the ratios.
const {NODE_EXTRA_CA_CERTS: _certificates, NODE_OPTIONS: _options, ...inherited} = process.env;
export const env = {
	...inherited,
	XDG_STATE_HOME: path.join(folder, 'state'),
	GIT_CEILING_DIRECTORIES: path.dirname(folder),
	TERM: 'xterm-256color',
};

/** Puts the file and edits.txt in the scratch folder. */
export function lay({before, edits}) {
	fs.writeFileSync(path.join(folder, fileName), before);
	fs.writeFileSync(path.join(folder, 'edits.txt'), edits);
}

export const readBack = () => fs.readFileSync(path.join(folder, fileName), 'utf8');

export const execute = ([program, ...words]) => spawnSync(program, words, {cwd: folder, env, encoding: 'utf8'});
