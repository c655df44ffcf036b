import {dirname, resolve} from 'node:path';
import {attempt, causeOf, FileError} from '../errors.js';
import {isSymlink, resolveLinks, within} from '../paths.js';
import {
	type DiskChange,
	type FileSnapshot,
	missing,
	type Snapshot,
	sameContent,
	sameContentAndMode,
	takeSnapshot,
} from '../snapshot.js';
import {foldersAbove, isFolder, replacedFolders} from './folders.js';
import {findLast, type JournalEntry, type JournalFile, journalFolder, readEntry} from './journal.js';
import {Lock, withoutInterruption} from './lock.js';
import {PartialWriteError, removeLeftovers, transact} from './transaction.js';

export type Undone = {
	/** When the write was made, in ISO 8601. */
	time: string;
	/** Whether the write, or an earlier undo of it, had been cut short. */
	interrupted: boolean;
	/** Empty if every file was already as before. `removed` is a file that the write created. */
	files: Array<{path: string; action: 'restored' | 'removed'}>;
};

/** Puts back what the write changed besides files. It is asked again by the next undo if it throws. */
export type RestoreReview = (record: unknown) => Promise<void>;

/** Puts back the last write made from a directory, all of it or none. Throws FileError if there is none. */
export async function undo(directory: string, restoreReview?: RestoreReview): Promise<Undone> {
	if (!isFolder(directory)) {
		throw new FileError(`${directory} is not a folder. Check the path given to -C.`);
	}
	const from = resolveLinks(resolve(directory));
	const folder = await journalFolder();
	return new Lock().hold(async () => {
		const journal = findLast(folder, from);
		if (!journal) {
			throw new FileError('Nothing to undo: no write made from this directory is in the journal.');
		}
		const entry = readEntry(journal.path);
		const undone = await withoutInterruption(() => takeBack(journal, entry, path => within(from, path) ?? path));
		if (entry.review !== undefined) {
			await restoreReview?.(entry.review);
		}
		journal.remove();
		return undone;
	});
}

async function takeBack(
	journal: JournalFile,
	{time, folders, changes}: JournalEntry,
	show: (path: string) => string,
): Promise<Undone> {
	const interrupted = journal.stage === 'pending';
	const paths = changes.map(change => change.path);
	if (interrupted) {
		removeLeftovers(journal.id, paths);
	}

	const ownFolders = new Set([...folders, ...replacedFolders(changes)]);
	const ownLinks = new Set(
		changes.filter(({before, after}) => [before.kind, after.kind].includes('symlink')).map(({path}) => path),
	);
	const inverse: DiskChange[] = [];
	const changed: string[] = [];
	for (const change of changes) {
		const now = look(change.path, ownFolders, ownLinks);
		if (!now || !isExpected(now, change, interrupted ? changes : [])) {
			changed.push(show(change.path));
			continue;
		}
		const after = restored(change, now);
		if (!sameContentAndMode(now, after)) {
			inverse.push({path: change.path, before: now, after});
		}
	}
	if (changed.length > 0) {
		const subject = changed.length === 1 ? `${changed[0]} has` : `${changed[0]} and ${changed.length - 1} more have`;
		throw new FileError(
			`${subject} changed since the last write, so nothing was undone.\nTake that change back first, or delete ${journal.path} to skip this write.`,
		);
	}

	try {
		journal.mark('pending');
	} catch (error) {
		throw new FileError(`Cannot update the undo journal at ${journal.path}: ${causeOf(error)}.`);
	}
	try {
		const mayProceed = (): boolean =>
			inverse.every(({path, before}) => sameContent(look(path, ownFolders, ownLinks), before));
		if (!(await transact(inverse, {id: journal.id, emptiedFolders: folders, show, mayProceed}))) {
			throw new FileError('A file changed while undo was starting, so nothing was undone. Run it again.');
		}
	} catch (error) {
		if (!interrupted && !(error instanceof PartialWriteError)) {
			attempt(() => journal.mark('done'));
		}
		throw error;
	}

	const files: Undone['files'] = inverse.map(({path, after}) => ({
		path: show(path),
		action: after.kind === 'missing' ? 'removed' : 'restored',
	}));
	return {time, interrupted, files};
}

/** What is at a path now, or undefined if the write cannot have left it. A folder that it made or replaced is no file. */
function look(path: string, ownFolders: Set<string>, ownLinks: Set<string>): Snapshot | undefined {
	try {
		if ([...foldersAbove(path)].some(above => ownLinks.has(above) && isSymlink(above))) {
			return missing;
		}
		// A folder that has become a symlink would lead the undo to another place.
		if (resolveLinks(dirname(path)) !== dirname(path)) {
			return undefined;
		}
		if (ownFolders.has(path) && isFolder(path) && !isSymlink(path)) {
			return missing;
		}
		return takeSnapshot(path, Number.POSITIVE_INFINITY);
	} catch {
		return undefined;
	}
}

function isExpected(now: Snapshot, change: DiskChange, cutShort: DiskChange[]): boolean {
	if (sameContent(now, change.after) || sameContent(now, change.before)) {
		return true;
	}
	if (now.kind !== 'file' || cutShort.length === 0) {
		return false;
	}
	if (isBetween(now, change.before, change.after)) {
		return true;
	}
	// A hard-linked file that was being moved shows its new bytes under both names.
	const [before, after] = (['before', 'after'] as const).map(side =>
		cutShort.map(other => other[side]).find(state => state.kind === 'file' && now.inode && state.inode === now.inode),
	);
	return isBetween(now, before, after);
}

/** Cut short, a write in place leaves each byte old or new, and the file no shorter than the shorter of the two. */
function isBetween({bytes}: FileSnapshot, before?: Snapshot, after?: Snapshot): boolean {
	return (
		before?.kind === 'file' &&
		after?.kind === 'file' &&
		bytes.length >= Math.min(before.bytes.length, after.bytes.length) &&
		bytes.every((byte, at) => byte === before.bytes[at] || byte === after.bytes[at])
	);
}

/** The old state, but with the mode, the owner and the links that the file has now, where the write left those alone. */
function restored({before, after}: DiskChange, now: Snapshot): Snapshot {
	if (before.kind !== 'file' || after.kind !== 'file' || now.kind !== 'file') {
		return before;
	}
	const sameOwner = before.owner?.uid === after.owner?.uid && before.owner?.gid === after.owner?.gid;
	return {
		...before,
		mode: before.mode === after.mode ? now.mode : before.mode,
		owner: sameOwner ? now.owner : before.owner,
		inode: before.inode === after.inode ? now.inode : before.inode,
	};
}
