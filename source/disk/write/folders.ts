import {accessSync, constants, lstatSync, readdirSync, statSync} from 'node:fs';
import path from 'node:path';
import {attempt} from '../errors.js';
import type {DiskChange} from '../snapshot.js';

/** The folders above a path, nearest first. */
export function* foldersAbove(file: string): Generator<string> {
	for (let inner = file; path.dirname(inner) !== inner; inner = path.dirname(inner)) {
		yield path.dirname(inner);
	}
}

/** The folders above any of these paths. */
export function allFoldersAbove(files: Iterable<string>): Set<string> {
	const folders = new Set<string>();
	for (const file of files) {
		for (let folder = path.dirname(file); !folders.has(folder); folder = path.dirname(folder)) {
			folders.add(folder);
		}
	}
	return folders;
}

export function isFolder(folder: string): boolean {
	try {
		return statSync(folder, {throwIfNoEntry: false})?.isDirectory() ?? false;
	} catch {
		return false;
	}
}

/** Like `isFolder`, but a symlink that these changes take away is no folder, and has none under it. */
export function folderTest(changes: DiskChange[]): (folder: string) => boolean {
	const links = new Set(changes.filter(({before}) => before.kind === 'symlink').map(change => change.path));
	return links.size === 0
		? isFolder
		: folder => ![folder, ...foldersAbove(folder)].some(name => links.has(name)) && isFolder(folder);
}

/** The folders that these files need and that do not exist, outermost first. */
export function missingFolders(files: string[], exists = isFolder): string[] {
	return [...allFoldersAbove(files)].filter(folder => !exists(folder)).sort();
}

/** The folders of removed files that have to go as well, because a file takes their place. Outermost first. */
export function replacedFolders(changes: DiskChange[]): string[] {
	const written = pathsWritten(changes);
	const folders = changes.flatMap(({path: file, after}) => {
		const above = after.kind === 'missing' ? [...foldersAbove(file)] : [];
		return above.slice(0, above.findLastIndex(folder => written.has(folder)) + 1);
	});
	return [...new Set(folders)].sort();
}

export const pathsWritten = (changes: DiskChange[]): Set<string> =>
	new Set(changes.filter(({after}) => after.kind !== 'missing').map(change => change.path));

/** The first change that would fail, with the system's code for the cause, as far as looking can tell. */
export function findObstacle<T extends DiskChange>(changes: T[]): {change: T; code: string} | undefined {
	const written = pathsWritten(changes);
	const replaced = new Set(replacedFolders(changes));
	const exists = folderTest(changes);
	const gone = new Set([...changes.map(change => change.path), ...replaced]);
	const isEmptied = (folder: string): boolean =>
		readdirSync(folder, {withFileTypes: true}).every(entry => {
			const inner = path.join(folder, entry.name);
			return gone.has(inner) && (!entry.isDirectory() || isEmptied(inner));
		});

	for (const change of changes) {
		const above = [...foldersAbove(change.path)];
		const nearest = above.findIndex(exists);
		if (!attempt(() => accessSync(above[nearest], constants.W_OK))) {
			return {change, code: 'EACCES'};
		}
		if (change.after.kind === 'missing') {
			continue;
		}
		if (exists(change.path) && !(replaced.has(change.path) && isEmptied(change.path))) {
			return {change, code: 'EISDIR'};
		}
		const isTaken = (name: string): boolean =>
			written.has(name) ||
			(![name, ...foldersAbove(name)].some(part => gone.has(part)) && attempt(() => lstatSync(name)));
		if (above.slice(0, nearest).some(isTaken)) {
			return {change, code: 'ENOTDIR'};
		}
	}
	return undefined;
}
