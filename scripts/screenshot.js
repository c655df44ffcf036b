// Takes docs/screenshot.png: the built command, repairing the example's last edit in a real terminal.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import process from 'node:process';
import {pathToFileURL} from 'node:url';
import {build} from 'esbuild';
import {dist, root} from './build/paths.js';
import {pictureOf} from './screenshot/picture.js';

const driver = path.join(root, 'node_modules/.cache/terminal-session.mjs');
await build({entryPoints: [path.join(root, 'test/terminal/session.ts')], outfile: driver, format: 'esm'});
const {TerminalSession} = await import(pathToFileURL(driver));

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'patchui-screenshot-'));
fs.cpSync(path.join(root, 'docs/example'), folder, {recursive: true});
const command = [process.execPath, path.join(dist, 'cli.cjs'), 'server.ts', 'reply.md'];
const session = new TerminalSession(command, {cwd: folder, columns: 100, rows: 24, env: {COLORTERM: 'truecolor'}});
const keywordColor = '38;2;210;168;255';

try {
	await session.shows('hunk 1 of');
	session.press('yyyy');
	await session.shows(screen => screen.includes('hunk 5 of') && session.output.includes(keywordColor));
	fs.writeFileSync(path.join(root, 'docs/screenshot.png'), pictureOf(session.terminal));
} finally {
	await session.close();
	fs.rmSync(folder, {recursive: true});
}
