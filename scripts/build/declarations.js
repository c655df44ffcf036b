import {spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import process from 'node:process';
import {text} from 'node:stream/consumers';
import {dist, root} from './paths.js';

/** The library's type declarations, and the compiler's complaints. */
export async function emitDeclarations() {
	const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'patchui-types-'));
	try {
		const words = ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json', '--outDir', folder];
		const compiler = spawn(process.execPath, words, {cwd: root, stdio: ['ignore', 'pipe', 'inherit']});
		const [output, [code]] = await Promise.all([text(compiler.stdout), once(compiler, 'close')]);
		const files = fs
			.readdirSync(folder, {recursive: true})
			.filter(name => name.endsWith('.d.ts'))
			.map(name => ({path: path.join(dist, 'types', name), contents: fs.readFileSync(path.join(folder, name))}));
		return {files, problems: code === 0 ? [] : [output.trim()]};
	} finally {
		fs.rmSync(folder, {recursive: true});
	}
}
