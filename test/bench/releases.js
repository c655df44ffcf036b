import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import {fileURLToPath} from 'node:url';

const cache = fileURLToPath(new URL('../../node_modules/.cache/patchui-bench', import.meta.url));

/** The folder of a release from npm, such as `webpack@5.0.0`. It is downloaded once, and none of it is run. */
export function release(specifier) {
	const folder = path.join(cache, specifier.replace('/', '+'));
	if (!fs.existsSync(folder)) {
		fs.mkdirSync(cache, {recursive: true});
		const cwd = fs.mkdtempSync(path.join(cache, 'unpacking-'));
		try {
			execFileSync('npm', ['pack', '--silent', specifier], {cwd, shell: process.platform === 'win32'});
			execFileSync('tar', ['-xzf', ...fs.readdirSync(cwd)], {cwd});
			fs.renameSync(path.join(cwd, 'package'), folder);
		} finally {
			fs.rmSync(cwd, {recursive: true});
		}
	}

	return folder;
}

/** The names of all the files under a folder. */
export const filesUnder = folder =>
	fs
		.readdirSync(folder, {recursive: true})
		.filter(name => fs.statSync(path.join(folder, name)).isFile())
		.sort();

/** `{name, before, after}` for each file that both releases have, and that differs. */
export function changedFiles(from, to) {
	const folders = [release(from), release(to)];
	return filesUnder(folders[0])
		.filter(name => fs.existsSync(path.join(folders[1], name)))
		.map(name => {
			const [before, after] = folders.map(folder => fs.readFileSync(path.join(folder, name), 'utf8'));
			return {name, before, after};
		})
		.filter(({before, after}) => before !== after);
}
