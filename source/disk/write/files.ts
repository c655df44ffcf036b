// The steps on single files that a transaction and the journal are made of.

import {
	access,
	closeSync,
	fchmodSync,
	fchownSync,
	fstatSync,
	fsync,
	fsyncSync,
	ftruncateSync,
	openSync,
	readFileSync,
	renameSync,
	unlink,
	writeFileSync,
	writeSync,
	writevSync,
} from 'node:fs';
import {attempt, codeOf} from '../errors.js';
import type {FileSnapshot} from '../snapshot.js';

/** Enough for many files to share one wait for the disk, and well under any limit on open files. */
const filesAtATime = 32;

/** Node aborts if it cannot start a thread. Only Linux is asked, and it has to allow any memory and a thousand processes. */
function hasRoomForThreads(): boolean {
	let limits = '';
	attempt(() => {
		limits = readFileSync('/proc/self/limits', 'latin1');
	});
	return /^Max address space +unlimited/m.test(limits) && /^Max processes +(?:unlimited|\d{4})/m.test(limits);
}

/**
 * Node's four threads would sync a batch in eight turns. It reads this setting once, when it first needs a thread, and
 * the programs that patchui starts are not to inherit it.
 */
export function prepareThreads(files: number): void {
	if (files > filesAtATime && process.env.UV_THREADPOOL_SIZE === undefined && hasRoomForThreads()) {
		process.env.UV_THREADPOOL_SIZE = String(filesAtATime);
		access('.', () => {});
		delete process.env.UV_THREADPOOL_SIZE;
	}
}

/** In milliseconds: a little over two seconds in all. */
const renamePauses = [10, 20, 40, 80, 160, 320, 500, 500, 500];

/** On Windows a virus scanner or an indexer holds a new file open for a moment, and a rename fails until it lets go. */
export function rename(from: string, to: string): void {
	for (const pause of process.platform === 'win32' ? renamePauses : []) {
		try {
			renameSync(from, to);
			return;
		} catch (error) {
			if (!['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error) ?? '')) {
				throw error;
			}
			Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
		}
	}
	renameSync(from, to);
}

export function withFile<T>(path: string, flags: string, use: (descriptor: number) => T): T {
	const descriptor = openSync(path, flags, 0o600);
	try {
		return use(descriptor);
	} finally {
		closeSync(descriptor);
	}
}

/** Writes and syncs a file that must not exist yet. */
export function createFile(path: string, file: FileSnapshot): void {
	withFile(path, 'wx', descriptor => {
		fill(descriptor, file);
		fsyncSync(descriptor);
	});
}

/** Returns whether the file could be given its owner. */
function fill(descriptor: number, {bytes, mode, owner}: FileSnapshot): boolean {
	writeFileSync(descriptor, bytes);
	const {uid, gid} = fstatSync(descriptor);
	const hasOwner =
		!owner || (owner.uid === uid && owner.gid === gid) || attempt(() => fchownSync(descriptor, owner.uid, owner.gid));
	// After the owner, since changing that clears set-user-ID. FAT and some mounts have no modes to set.
	attempt(() => fchmodSync(descriptor, mode));
	return hasOwner;
}

/** Writes into the existing inode, which keeps its links and owner but is not atomic. */
export function overwriteFile(path: string, {bytes, mode}: FileSnapshot): void {
	withFile(path, 'r+', descriptor => {
		for (let at = 0; at < bytes.length; ) {
			at += writeSync(descriptor, bytes, at, bytes.length - at, at);
		}
		ftruncateSync(descriptor, bytes.length);
		if ((fstatSync(descriptor).mode & 0o7777) !== mode) {
			fchmodSync(descriptor, mode);
		}
		fsyncSync(descriptor);
	});
}

/** Writes the parts one after another, in as few calls as the system allows. */
export function writeParts(descriptor: number, parts: readonly Buffer[]): void {
	let written = writevSync(descriptor, parts);
	// After a short write, the next call gives the reason.
	for (const part of parts) {
		if (written < part.length) {
			writeFileSync(descriptor, part.subarray(written));
		}
		written = Math.max(0, written - part.length);
	}
}

/** Like `createFile`, but waits for the disk on one of Node's threads. Says whether the file has its owner. */
export const createFileAsync = (path: string, file: FileSnapshot): Promise<boolean> =>
	withSyncedFile(path, 'wx', descriptor => fill(descriptor, file));

/** Makes renames last through a power cut, where the system can. */
export const syncFolder = (path: string): Promise<void> => withSyncedFile(path, 'r', () => {}).catch(() => {});

/** On one of Node's threads, if it can be done at all. */
export const removeFile = (path: string): Promise<void> => new Promise(resolve => unlink(path, () => resolve()));

async function withSyncedFile<T>(path: string, flags: string, use: (descriptor: number) => T): Promise<T> {
	const descriptor = openSync(path, flags, 0o600);
	try {
		// Awaited so that the rest of the batch is written first: a sync under way holds up every new file.
		const result = await use(descriptor);
		await new Promise<void>((resolve, reject) => {
			fsync(descriptor, error => (error ? reject(error) : resolve()));
		});
		return result;
	} finally {
		closeSync(descriptor);
	}
}

/**
 * Runs a job for each item, a batch at a time: one after another, waiting for the disk is most of a large write.
 * After a failure it lets the batch end, and returns its first.
 */
export async function inBatches<T>(
	items: readonly T[],
	job: (item: T) => Promise<void>,
): Promise<{item: T; error: unknown} | undefined> {
	for (let start = 0; start < items.length; start += filesAtATime) {
		const outcomes = await Promise.allSettled(items.slice(start, start + filesAtATime).map(job));
		for (const [index, outcome] of outcomes.entries()) {
			if (outcome.status === 'rejected') {
				return {item: items[start + index], error: outcome.reason};
			}
		}
	}
	return undefined;
}
