import {
	chmodSync,
	closeSync,
	fchmodSync,
	fchownSync,
	fstatSync,
	fsyncSync,
	ftruncateSync,
	linkSync,
	mkdirSync,
	openSync,
	readdirSync,
	renameSync,
	rmdirSync,
	statSync,
	symlinkSync,
	unlinkSync,
	writeFileSync,
	writeSync,
} from 'node:fs';
import path from 'node:path';
import {attempt, causeOf, codeOf, FileError} from '../errors.js';
import {type DiskChange, type FileSnapshot, sameContentAndMode, takeSnapshot} from '../snapshot.js';
import {foldersAbove, folderTest, isFolder, missingFolders, pathsWritten, replacedFolders} from './folders.js';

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

/** A failed write that could not be taken back in full, so that its journal is still needed. */
export class PartialWriteError extends FileError {}

type TransactionOptions = {
	/** Names the temporary files, so that those of a killed run can be found. */
	id: string;
	/** Asked when all is staged and nothing is changed yet. */
	mayProceed(): boolean;
	/** Folders to remove if they end up empty, outermost first. */
	emptiedFolders?: string[];
	show(path: string): string;
};

type Step = DiskChange & {
	staged: string;
	backup: string;
	/** The old state of the inode, where the new bytes go into that instead of a new file. */
	overwritten?: FileSnapshot;
	/** False where the name keeps its inode. */
	renames: boolean;
};

const scratchPrefix = (id: string): string => `.patchui-${id}-`;

/**
 * Makes every change or none; returns false if `mayProceed` said no. All that needs disk space happens first, in
 * temporary files. Then come the renames, each with a hard link to what it replaces, so a rollback needs no space.
 */
export function transact(
	changes: DiskChange[],
	{id, mayProceed, emptiedFolders = [], show}: TransactionOptions,
): boolean {
	const emptied = new Set([...emptiedFolders, ...replacedFolders(changes)].sort());
	const exists = folderTest(changes);
	const linked = new Map<string, DiskChange>();
	for (const change of changes) {
		if (change.before.kind === 'file' && change.before.inode) {
			linked.set(change.before.inode, change);
		}
	}

	const steps: Step[] = [];
	const rollback: Array<() => void> = [];
	let current = '';
	try {
		for (const [index, change] of changes.entries()) {
			current = change.path;
			const folder = [...foldersAbove(change.path)].find(above => !emptied.has(above) && exists(above));
			const scratch = path.join(folder ?? '', `${scratchPrefix(id)}${index}`);
			const step: Step = {...change, staged: `${scratch}.new`, backup: `${scratch}.old`, renames: true};
			steps.push(step);
			stage(step, linked);
		}
		if (!mayProceed()) {
			return false;
		}
		for (const step of inOrder(steps)) {
			current = step.path;
			if (step.after.kind !== 'missing') {
				makeRoom(step.path, emptied, rollback);
			}
			apply(step, rollback);
		}
	} catch (error) {
		const failure = `Cannot write ${show(current)}: ${causeOf(error)}.`;
		const undone = rollback.reverse().map(attempt);
		if (undone.every(Boolean)) {
			throw new FileError(`${failure}\nNo file was changed. Put that right and run it again.`);
		}
		throw new PartialWriteError(`${failure}\nSome files could not be put back. Put that right and run "patchui undo".`);
	} finally {
		for (const {staged, backup} of steps) {
			for (const file of [staged, backup]) {
				attempt(() => unlinkSync(file));
			}
		}
	}

	const written = pathsWritten(changes);
	for (const folder of emptiedFolders.toReversed()) {
		// Under a name that has become a symlink lies another folder.
		if (![...foldersAbove(folder)].some(above => written.has(above))) {
			attempt(() => rmdirSync(folder));
		}
	}
	for (const folder of new Set(changes.map(change => path.dirname(change.path)))) {
		syncFolder(folder);
	}
	return true;
}

function stage(step: Step, linked: Map<string, DiskChange>): void {
	const {before, after, staged} = step;
	if (after.kind === 'symlink') {
		symlinkSync(after.target, staged);
	}
	if (after.kind !== 'file') {
		return;
	}

	// For a file that is then written in place, this copy proves that there is room.
	const hasOwner = createFile(staged, after);
	const origin = after.inode ? linked.get(after.inode) : undefined;
	if (before.kind === 'file' && (after.inode ? after.inode === before.inode : !hasOwner && !before.inode)) {
		unlinkSync(staged);
		step.overwritten = before;
		step.renames = false;
	} else if (origin?.before.kind === 'file') {
		unlinkSync(staged);
		linkSync(origin.path, staged);
		if (!sameContentAndMode(origin.before, after)) {
			step.overwritten = origin.before;
		}
	}
}

/** Removals go last, so that a kill never leaves a moved file with no name, unless they are in the way. */
function inOrder(steps: Step[]): Step[] {
	const written = pathsWritten(steps);
	const needed = new Set([...written].flatMap(file => [...foldersAbove(file)]));
	const rank = (step: Step): number => {
		if (step.after.kind !== 'missing') {
			return step.overwritten ? 2 : 1;
		}
		return needed.has(step.path) || [...foldersAbove(step.path)].some(folder => written.has(folder)) ? 0 : 3;
	};
	return steps
		.map(step => ({step, rank: rank(step)}))
		.sort((a, b) => a.rank - b.rank)
		.map(({step}) => step);
}

function makeRoom(file: string, emptied: Set<string>, rollback: Array<() => void>): void {
	for (const folder of emptied.has(file) ? [...emptied].reverse() : []) {
		if (!(folder + path.sep).startsWith(file + path.sep) || !isFolder(folder)) {
			continue;
		}
		const {mode} = statSync(folder);
		rmdirSync(folder);
		rollback.push(() => {
			mkdirSync(folder);
			chmodSync(folder, mode);
		});
	}
	for (const folder of missingFolders([file])) {
		mkdirSync(folder);
		rollback.push(() => rmdirSync(folder));
	}
}

function apply(
	{path: file, before, after, staged, backup, overwritten, renames}: Step,
	rollback: Array<() => void>,
): void {
	if (after.kind === 'missing') {
		rename(file, backup);
		rollback.push(() => rename(backup, file));
		return;
	}
	if (renames) {
		const hasBackup = before.kind === 'file' && attempt(() => linkSync(file, backup));
		rename(staged, file);
		rollback.push(() => {
			if (before.kind === 'missing') {
				return unlinkSync(file);
			}
			if (before.kind === 'symlink') {
				symlinkSync(before.target, backup);
			} else if (!hasBackup) {
				createFile(backup, before);
			}
			rename(backup, file);
		});
	}
	if (overwritten && after.kind === 'file') {
		rollback.push(() => {
			if (!sameContentAndMode(takeSnapshot(file), overwritten)) {
				overwriteFile(file, overwritten);
			}
		});
		overwriteFile(file, after);
	}
}

/** Removes the temporary files that a killed transaction left around these files. */
export function removeLeftovers(id: string, files: string[]): void {
	for (const folder of new Set(files.flatMap(file => [...foldersAbove(file)]))) {
		attempt(() => {
			for (const name of readdirSync(folder)) {
				if (name.startsWith(scratchPrefix(id))) {
					unlinkSync(path.join(folder, name));
				}
			}
		});
	}
}
