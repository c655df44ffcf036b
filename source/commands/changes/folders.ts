import {isUtf8} from 'node:buffer';
import {lstatSync, readdirSync} from 'node:fs';
import path from 'node:path';
import {causeOf, FileError} from '../../disk/errors.js';
import {isExecutable, missing, sameContentAndMode, withExecutable} from '../../disk/snapshot.js';
import {type ChangedFile, type Changes, readForReview, whyNotReviewed, withRenames} from '../../git/changed-files.js';
import {coveredBy} from '../../git/status.js';

/** jj puts this file into the folders that it gives to a diff editor. */
const instructions = 'JJ-INSTRUCTIONS';

/** The paths of all that is no folder. What cannot be looked into goes to `refused`, by its path. */
function listFiles(top: string, refused: Map<string, string>): Set<string> {
	const files = new Set<string>();
	const folders = [''];
	for (const folder of folders) {
		try {
			const names = readdirSync(path.join(top, folder), {encoding: 'buffer'});
			if (folder !== '' && names.some(name => name.toString() === '.git')) {
				refused.set(folder, whyNotReviewed.nested);
				continue;
			}

			for (const bytes of names) {
				const name = folder + bytes.toString();
				if (!isUtf8(bytes)) {
					refused.set(name, whyNotReviewed.name);
				} else if (name !== '.git' && name !== instructions) {
					lstatSync(path.join(top, name)).isDirectory() ? folders.push(`${name}/`) : files.add(name);
				}
			}
		} catch (error) {
			if (folder === '') {
				throw new FileError(`Cannot read ${top}: ${causeOf(error)}.`);
			}

			refused.set(folder, `cannot be read: ${causeOf(error)}`);
		}
	}

	return files;
}

/** What differs between two folders, with no git. As in git, the executable bit is all that counts of a mode. */
export function compareFolders(oldTop: string, newTop: string): Changes {
	const refused = new Map<string, string>();
	const [oldNames, newNames] = [oldTop, newTop].map(top => listFiles(top, refused));
	const isRefused = coveredBy([...refused.keys()]);
	const files: ChangedFile[] = [];
	for (const name of [...new Set([...oldNames, ...newNames])].filter(name => !isRefused(name))) {
		const old = oldNames.has(name) ? readForReview(path.join(oldTop, name)) : missing;
		const after = newNames.has(name) ? readForReview(path.join(newTop, name)) : missing;
		if (typeof old === 'string' || typeof after === 'string') {
			refused.set(name, typeof after === 'string' ? after : (old as string));
			continue;
		}

		// jj makes the old files read-only, which is not how they should come back.
		const mode = after.kind === 'file' ? withExecutable(after.mode, isExecutable(old)) : undefined;
		const before =
			old.kind === 'file' ? {kind: old.kind, bytes: old.bytes, mode: mode ?? (old.mode & 0o777) | 0o200} : old;
		if (!sameContentAndMode(before, after)) {
			files.push({oldPath: name, newPath: name, before, after});
		}
	}

	return {
		files: withRenames(files),
		notReviewed: [...refused].map(([name, why]) => ({path: name.replace(/\/$/, ''), why})),
	};
}
