import {closeSync, lstatSync, openSync, readFileSync, readlinkSync, readSync} from 'node:fs';
import {fileLimit, isAbsence} from './errors.js';

export type FileSnapshot = {
	kind: 'file';
	bytes: Buffer;
	mode: number;
	owner?: {uid: number; gid: number};
	/** Device and inode, only for a file with several hard links. */
	inode?: string;
};

/** What one name in a folder holds. */
export type Snapshot = FileSnapshot | {kind: 'symlink'; target: string} | {kind: 'missing'};

/** One name's part in a write. The path is absolute, with no symlink among its folders. */
export type DiskChange = {path: string; before: Snapshot; after: Snapshot};

export const missing: Snapshot = {kind: 'missing'};

/** An inode's number can be too large for a double. */
function inodeOf(path: string): string {
	const {dev, ino} = lstatSync(path, {bigint: true});
	return `${dev}:${ino}`;
}

/** Like `readFileSync` for a file whose size is known, with fewer calls. A spare byte shows if it has grown. */
function readWhole(path: string, size: number): Buffer {
	const space = Buffer.allocUnsafe(size + 1);
	const descriptor = openSync(path, 'r');
	try {
		return readSync(descriptor, space, 0, size + 1, 0) === size ? space.subarray(0, size) : readFileSync(descriptor);
	} finally {
		closeSync(descriptor);
	}
}

/** Undefined for what patchui never writes: a folder, a special file, a file past the limit. */
export function takeSnapshot(path: string, limit = fileLimit): Snapshot | undefined {
	try {
		const stats = lstatSync(path, {throwIfNoEntry: false});
		if (!stats) {
			return missing;
		}
		if (stats.isSymbolicLink()) {
			return {kind: 'symlink', target: readlinkSync(path)};
		}
		if (!stats.isFile() || stats.size > limit) {
			return undefined;
		}
		return {
			kind: 'file',
			bytes: readWhole(path, stats.size),
			mode: stats.mode & 0o7777,
			owner: {uid: stats.uid, gid: stats.gid},
			inode: stats.nlink > 1 ? inodeOf(path) : undefined,
		};
	} catch (error) {
		if (isAbsence(error)) {
			return missing;
		}
		throw error;
	}
}

export function sameContent(a: Snapshot | undefined, b: Snapshot): boolean {
	if (a?.kind === 'file' && b.kind === 'file') {
		return a.bytes.equals(b.bytes);
	}
	if (a?.kind === 'symlink' && b.kind === 'symlink') {
		return a.target === b.target;
	}
	return a?.kind === b.kind;
}

export function sameContentAndMode(a: Snapshot | undefined, b: Snapshot): boolean {
	return sameContent(a, b) && (a?.kind !== 'file' || b.kind !== 'file' || a.mode === b.mode);
}

export const isExecutable = (state: Snapshot): boolean => state.kind === 'file' && (state.mode & 0o100) !== 0;

/** Whoever may read a file that becomes executable may run it. */
export function withExecutable(mode: number, executable: boolean): number {
	if (!executable) {
		return mode & ~0o111;
	}
	return (mode & 0o100) === 0 ? mode | ((mode & 0o444) >> 2) : mode;
}
