// Reviews a temporary copy of docs/example. Arguments are passed on: `npm start -- --yes`.
import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import process from 'node:process';
import {dist, root} from './build/paths.js';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'patchui-example-'));
fs.cpSync(path.join(root, 'docs', 'example'), folder, {recursive: true});

const words = [path.join(dist, 'cli.cjs'), 'server.ts', 'reply.md', ...process.argv.slice(2)];
const {status} = spawnSync(process.execPath, words, {cwd: folder, stdio: 'inherit'});
if (status === 0 || status === 1) {
	// Two of its edits are meant to fail, so exit code 1 is how the example ends when all is well.
	console.error(`\nThat was an example with two edits that are meant to fail. Its copy is in ${folder}`);
} else {
	fs.rmSync(folder, {recursive: true});
	process.exitCode = status ?? 1;
}
