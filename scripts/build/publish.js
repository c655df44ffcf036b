import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import {dist} from './paths.js';

const hour = 3_600_000;

/** Replaces each file in one step, chunks before entry points, so that the command can run during a build. */
export function publish(files) {
	const isEntry = file => path.dirname(file.path) === dist;
	for (const file of [...files.filter(file => !isEntry(file)), ...files.filter(isEntry)]) {
		const temporary = `${file.path}.${process.pid}.tmp`;
		const isScript = typeof file.contents === 'string' && file.contents.startsWith('#!');
		fs.mkdirSync(path.dirname(file.path), {recursive: true});
		fs.writeFileSync(temporary, file.contents, {mode: isScript ? 0o755 : 0o644});
		fs.renameSync(temporary, file.path);
	}
}

/** Removes what earlier builds left. Recent chunks stay unless `all`: a review that is open may still load them. */
export function prune(files, {all}) {
	const current = new Set(files.map(file => file.path));
	for (const name of fs.readdirSync(dist, {recursive: true})) {
		const file = path.join(dist, name);
		const status = fs.statSync(file, {throwIfNoEntry: false});
		if (status?.isFile() && !current.has(file) && (all || Date.now() - status.mtimeMs > hour)) {
			fs.rmSync(file, {force: true});
		}
	}
}
