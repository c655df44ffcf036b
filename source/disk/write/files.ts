// The steps on single files that a transaction and the journal are made of.

import {
	closeSync,
	fchmodSync,
	fchownSync,
	fstatSync,
	fsync,
	fsyncSync,
	ftruncateSync,
	openSync,
	renameSync,
	writeFileSync,
	writeSync,
} from 'node:fs';
import {attempt, codeOf} from '../errors.js';
import type {FileSnapshot} from '../snapshot.js';

/** Files that are open for syncing at a time: well under any limit on open files. */
const mostSyncing = 64;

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

/** Makes renames last through a power cut, where the system can. */
export function syncFolder(path: string): void {
	attempt(() => withFile(path, 'r', fsyncSync));
}

/** Syncs many files side by side, on Node's threads. One after another, the waiting is most of a large write. */
export class Syncer {
	/** The first file that could not be synced, under the label that it was given. */
	failure: {label: string; error: unknown} | undefined;
	readonly #syncing = new Set<Promise<void>>();

	/** Like `createFile`, but the file is synced only after `finish`. Returns whether it could be given its owner. */
	create(path: string, file: FileSnapshot, label: string): boolean {
		const descriptor = openSync(path, 'wx', 0o600);
		try {
			return fill(descriptor, file);
		} finally {
			this.#start(descriptor, label);
		}
	}

	/** Like `syncFolder`. */
	addFolder(path: string): void {
		attempt(() => this.#start(openSync(path, 'r'), path));
	}

	/** To be awaited before each addition, so that only so many files are open. */
	async makeRoom(): Promise<void> {
		if (this.#syncing.size >= mostSyncing) {
			await this.#syncing.values().next().value;
		}
	}

	async finish(): Promise<void> {
		await Promise.all(this.#syncing);
	}

	#start(descriptor: number, label: string): void {
		const syncing: Promise<void> = new Promise<void>((resolve, reject) => {
			fsync(descriptor, error => (error ? reject(error) : resolve()));
		})
			.finally(() => closeSync(descriptor))
			.catch(error => {
				this.failure ??= {label, error};
			})
			.finally(() => this.#syncing.delete(syncing));
		this.#syncing.add(syncing);
	}
}
