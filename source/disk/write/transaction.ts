import {chmodSync, linkSync, mkdirSync, readdirSync, rmdirSync, statSync, symlinkSync, unlinkSync} from 'node:fs';
import path from 'node:path';
import {memoizeByKey} from '../../text/cache.js';
import {attempt, causeOf, FileError} from '../errors.js';
import {type DiskChange, type FileSnapshot, sameContentAndMode, takeSnapshot} from '../snapshot.js';
import {createFile, createFileAsync, inBatches, overwriteFile, removeFile, rename, syncFolder} from './files.js';
import {
	allFoldersAbove,
	foldersAbove,
	folderTest,
	isFolder,
	missingFolders,
	pathsWritten,
	replacedFolders,
} from './folders.js';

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
	/** Its folder is there already, and stays. */
	hasFolder: boolean;
	/** False where the name keeps its inode. */
	renames: boolean;
};

const scratchPrefix = (id: string): string => `.patchui-${id}-`;

/**
 * Makes every change or none; returns false if `mayProceed` said no. All that needs disk space happens first, in
 * temporary files. Then come the renames, each with a hard link to what it replaces, so a rollback needs no space.
 */
export async function transact(
	changes: DiskChange[],
	{id, mayProceed, emptiedFolders = [], show}: TransactionOptions,
): Promise<boolean> {
	const emptied = new Set([...emptiedFolders, ...replacedFolders(changes)].sort());
	const exists = folderTest(changes);
	const scratchFolderOf = memoizeByKey((folder: string) =>
		[folder, ...foldersAbove(folder)].find(above => !emptied.has(above) && exists(above)),
	);
	const linked = new Map<string, DiskChange>();
	for (const change of changes) {
		if (change.before.kind === 'file' && change.before.inode) {
			linked.set(change.before.inode, change);
		}
	}

	const steps = changes.map(({path: file, before, after}, index): Step => {
		const folder = path.dirname(file);
		const scratchFolder = scratchFolderOf(folder) ?? '';
		const scratch = path.join(scratchFolder, `${scratchPrefix(id)}${index}`);
		const [staged, backup] = [`${scratch}.new`, `${scratch}.old`];
		return {path: file, before, after, staged, backup, hasFolder: scratchFolder === folder, renames: true};
	});
	const rollback: Array<() => void> = [];
	let current = '';
	let isDone = false;
	try {
		const failure = await inBatches(steps, step => stage(step, linked));
		if (failure) {
			current = failure.item.path;
			throw failure.error;
		}

		// Nothing is awaited from the last comparison to the last rename.
		if (!mayProceed()) {
			return false;
		}
		const madeFolders = new Set<string>();
		for (const step of inOrder(steps)) {
			current = step.path;
			const lacksFolder = !step.hasFolder && !madeFolders.has(path.dirname(step.path));
			if (step.after.kind !== 'missing' && (lacksFolder || emptied.has(step.path))) {
				makeRoom(step.path, emptied, rollback);
				madeFolders.add(path.dirname(step.path));
			}
			apply(step, rollback);
		}
		isDone = true;
	} catch (error) {
		const failure = `Cannot write ${show(current)}: ${causeOf(error)}.`;
		const undone = rollback.reverse().map(attempt);
		if (undone.every(Boolean)) {
			throw new FileError(`${failure}\nNo file was changed. Put that right and run it again.`);
		}
		throw new PartialWriteError(`${failure}\nSome files could not be put back. Put that right and run "patchui undo".`);
	} finally {
		// Once done, every staged file has been renamed, and a new file never had a backup.
		const leftovers = steps.flatMap(({before, staged, backup}) =>
			!isDone ? [staged, backup] : before.kind === 'missing' ? [] : [backup],
		);
		await Promise.all(leftovers.map(removeFile));
	}

	const written = pathsWritten(changes);
	for (const folder of emptiedFolders.toReversed()) {
		// Under a name that has become a symlink lies another folder.
		if (![...foldersAbove(folder)].some(above => written.has(above))) {
			attempt(() => rmdirSync(folder));
		}
	}
	await inBatches([...new Set(changes.map(change => path.dirname(change.path)))], syncFolder);
	return true;
}

async function stage(step: Step, linked: Map<string, DiskChange>): Promise<void> {
	const {before, after, staged} = step;
	if (after.kind === 'symlink') {
		symlinkSync(after.target, staged);
	}
	if (after.kind !== 'file') {
		return;
	}

	// For a file that is then written in place, this copy proves that there is room.
	const hasOwner = await createFileAsync(staged, after);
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
	const needed = allFoldersAbove(written);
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
	for (const folder of allFoldersAbove(files)) {
		attempt(() => {
			for (const name of readdirSync(folder)) {
				if (name.startsWith(scratchPrefix(id))) {
					unlinkSync(path.join(folder, name));
				}
			}
		});
	}
}
