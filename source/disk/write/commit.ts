import {attempt, causeOf, FileError} from '../errors.js';
import {type Found, findChanged} from '../load-file.js';
import {
	type DiskChange,
	type FileSnapshot,
	missing,
	type Snapshot,
	sameContentAndMode,
	withExecutable,
} from '../snapshot.js';
import {prepareThreads} from './files.js';
import {folderTest, missingFolders} from './folders.js';
import {type JournalFile, journalFolder, prune, record} from './journal.js';
import {withoutInterruption} from './lock.js';
import {PartialWriteError, transact} from './transaction.js';

/** A FileResult with its paths looked up and its text encoded. */
export type EncodedResult = {from?: Found; to?: Found; copyOf?: Found; bytes: Buffer; executable?: boolean};

export type NamedChange = DiskChange & {name: string};

/**
 * Reduces results to one change for each name on disk, from what was read to what is wanted. Swaps, chains and a
 * deletion followed by a creation then need no order.
 */
export function planChanges(results: EncodedResult[]): NamedChange[] {
	const changes = new Map<string, NamedChange>();
	const vacated = new Set<string>();
	for (const {from, to} of results) {
		if (!from || from.entry === to?.entry) {
			continue;
		}
		vacated.add(from.entry);
		changes.set(from.entry, {name: from.name, path: from.entry, before: from.link ?? from.content, after: missing});
	}

	const claims = new Map<string, Snapshot>();
	const put = (name: string, path: string, before: Snapshot, after: Snapshot): void => {
		for (const key of after.kind === 'file' && after.inode ? [path, after.inode] : [path]) {
			const claim = claims.get(key);
			if (claim && !sameContentAndMode(claim, after)) {
				throw new FileError(`${name} would get two different contents under two names. Edit it under one name.`);
			}
			claims.set(key, after);
		}
		changes.set(path, {name, path, before, after});
	};

	for (const result of results) {
		const {from, to} = result;
		if (!to) {
			continue;
		}
		const isMove = from !== undefined && from.entry !== to.entry;
		const takesEntry = isMove || (!from && vacated.has(to.entry));
		const after = fileAfter(result, from ?? (takesEntry ? undefined : to));

		// Through a symlink, or by letter case where the file system ignores it, the removal would take the new file too.
		const isOwnTarget = isMove && from.real === to.real && !to.link;
		if (isOwnTarget || (!from && !takesEntry && vacated.has(to.real))) {
			throw new FileError(`${to.name} is another name for a file that the edits remove. Rename it by hand.`);
		}

		if (isMove && from.link) {
			put(to.name, to.entry, to.link ?? to.content, from.link);
			if (!sameContentAndMode(from.content, after)) {
				put(from.name, from.real, from.content, after);
			}
		} else if (takesEntry) {
			put(to.name, to.entry, to.link ?? to.content, after);
		} else if (!sameContentAndMode(to.content, after)) {
			if (vacated.has(to.real)) {
				throw new FileError(`${to.name} is both edited and removed, under two names.`);
			}
			put(to.name, to.real, to.content, after);
		}
	}
	return [...changes.values()].filter(({before, after}) => !sameContentAndMode(before, after));
}

/** `origin` is the file that lives on in this one, with its mode, its owner and its hard links. */
function fileAfter({bytes, copyOf, executable, to}: EncodedResult, origin: Found | undefined): FileSnapshot {
	const kept = origin?.content.kind === 'file' ? origin.content : undefined;
	const replaced = to?.content.kind === 'file' && !to.link ? to.content : undefined;
	const model = kept ?? (copyOf?.content.kind === 'file' ? copyOf.content : replaced);
	// Set-user-ID and the like do not pass to a new file.
	const oldMode = kept?.mode ?? (model ? model.mode & 0o777 : 0o666 & ~process.umask());
	const mode = executable === undefined ? oldMode : withExecutable(oldMode, executable);
	return {kind: 'file', bytes, mode, owner: (kept ?? replaced)?.owner, inode: kept?.inode};
}

export type CommitResult =
	| {kind: 'written'; paths: string[]; warnings: string[]}
	/** Nothing was written, because these paths are no longer as they were read. */
	| {kind: 'changed'; paths: string[]};

type CommitOptions = {root: string; undo: boolean; isLocked: boolean};

/** What a write changes besides files, such as git's index. It happens with them or not at all. */
export type Companion = {
	/** Plain JSON, which the journal hands back to whoever undoes the write. */
	record: unknown;
	/** If it throws, it has changed nothing. */
	apply(): void;
	revert(): void;
};

type WriteOptions = CommitOptions & {
	/** The names that are no longer as they were read. */
	findChanged(): string[];
	/** The write destroys what may be the only copy, so it is refused if its journal cannot be saved. */
	needsJournal?: boolean;
	companion?: Companion;
	/** Where undo finds the write from, besides the root and the working directory. */
	moreDirectories?: string[];
};

/** Compares, journals and writes. The caller holds the lock. */
export async function writeChanges(results: EncodedResult[], options: CommitOptions): Promise<CommitResult> {
	const involved = [...new Set(results.flatMap(({from, to, copyOf}) => [from, to, copyOf]))].filter(
		found => found !== undefined,
	);
	const changed = findChanged(involved, options.root);
	return changed.length > 0
		? {kind: 'changed', paths: changed}
		: commit(planChanges(results), {...options, findChanged: () => findChanged(involved, options.root)});
}

/** The one way to disk: journals the changes, and makes all of them or none. The caller holds the lock. */
export async function commit(changes: NamedChange[], options: WriteOptions): Promise<CommitResult> {
	const {root, undo, isLocked, needsJournal, companion, moreDirectories = []} = options;
	const warnings: string[] = [];
	if (changes.length === 0 && !companion) {
		return {kind: 'written', paths: [], warnings};
	}
	if (!isLocked) {
		warnings.push('No lock could be made in the temporary folder, so runs at the same time may clash.');
	}

	prepareThreads(changes.length);
	let folder = 'the state folder';
	let journal: JournalFile | undefined;
	try {
		if (undo) {
			folder = await journalFolder();
			journal = await record(folder, {
				time: new Date().toISOString(),
				directories: [...new Set([root, process.cwd(), ...moreDirectories])],
				folders: missingFolders(
					changes.map(change => change.path),
					folderTest(changes),
				),
				changes,
				review: companion?.record,
			});
		}
	} catch (error) {
		const cause = `no journal could be kept in ${folder} (${causeOf(error)}).`;
		const remedy = 'Set XDG_STATE_HOME, or pass --no-undo.';
		if (needsJournal) {
			throw new FileError(`Nothing was changed: ${cause}\n${remedy}`);
		}
		warnings.push(`This write cannot be undone: ${cause} ${remedy}`);
	}

	return withoutInterruption(async (): Promise<CommitResult> => {
		let changed: string[] = [];
		let applied: Companion | undefined;
		const takeBack = (): void => {
			// If the companion cannot be put back now, undo can still do it.
			if (attempt(() => applied?.revert())) {
				journal?.remove();
			}
		};

		try {
			companion?.apply();
			applied = companion;
			await transact(changes, {
				id: journal?.id ?? `${Date.now()}-${process.pid}`,
				// Journalling and staging take long enough for an editor to save in between.
				mayProceed(): boolean {
					changed = options.findChanged();
					return changed.length === 0;
				},
				show: path => changes.find(change => change.path === path)?.name ?? path,
			});
		} catch (error) {
			if (!(error instanceof PartialWriteError)) {
				takeBack();
			}
			throw error;
		}
		if (changed.length > 0) {
			takeBack();
			return {kind: 'changed', paths: changed};
		}
		if (journal) {
			attempt(() => journal.mark('done'));
			attempt(() => prune(folder));
		}
		return {kind: 'written', paths: [...new Set(changes.map(change => change.name))], warnings};
	});
}
