import {
	closeSync,
	fchmodSync,
	fchownSync,
	fstatSync,
	fsyncSync,
	ftruncateSync,
	openSync,
	writeFileSync,
	writeSync,
} from 'node:fs';
import {attempt} from './errors.js';
import type {FileSnapshot} from './snapshot.js';

export function withFile<T>(path: string, flags: string, use: (descriptor: number) => T): T {
	const descriptor = openSync(path, flags, 0o600);
	try {
		return use(descriptor);
	} finally {
		closeSync(descriptor);
	}
}

/** Writes and syncs a file that must not exist yet. Returns whether it could be given its owner. */
export function createFile(path: string, {bytes, mode, owner}: FileSnapshot): boolean {
	return withFile(path, 'wx', descriptor => {
		writeFileSync(descriptor, bytes);
		const {uid, gid} = fstatSync(descriptor);
		const hasOwner =
			!owner || (owner.uid === uid && owner.gid === gid) || attempt(() => fchownSync(descriptor, owner.uid, owner.gid));
		// After the owner, since changing that clears set-user-ID. FAT and some mounts have no modes to set.
		attempt(() => fchmodSync(descriptor, mode));
		fsyncSync(descriptor);
		return hasOwner;
	});
}

/** Writes into the existing inode, which keeps its links and owner but is not atomic. */
export function overwriteFile(path: string, {bytes, mode}: FileSnapshot): void {
	withFile(path, 'r+', descriptor => {
		for (let at = 0; at < bytes.length; ) at += writeSync(descriptor, bytes, at, bytes.length - at, at);
		ftruncateSync(descriptor, bytes.length);
		if ((fstatSync(descriptor).mode & 0o7777) !== mode) fchmodSync(descriptor, mode);
		fsyncSync(descriptor);
	});
}

/** Makes renames last through a power cut, where the system can. */
export function syncFolder(path: string): void {
	attempt(() => withFile(path, 'r', fsyncSync));
}
