import {fsyncSync, mkdirSync, readdirSync, rmdirSync, rmSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {messageOf} from '../../agents/message.js';
import {attempt, causeOf, FileError} from '../../disk/errors.js';
import {resolveLinks, within} from '../../disk/paths.js';
import {missing, type Snapshot, sameContentAndMode, takeSnapshot} from '../../disk/snapshot.js';
import {commit, type NamedChange} from '../../disk/write/commit.js';
import {withFile} from '../../disk/write/files.js';
import {findObstacle, foldersAbove, isFolder} from '../../disk/write/folders.js';
import {stateFolder} from '../../disk/write/journal.js';
import {Lock} from '../../disk/write/lock.js';
import type {Kept} from '../../git/entries.js';
import {openRepository, ownFolderOf, type Repository} from '../../git/repository.js';
import {ownersOf} from '../../plan/decisions.js';
import type {Decisions, Plan} from '../../plan/types.js';
import {plural} from '../../text/display/wording.js';
import {type ChangeSet, fileWith, hunksIn} from './change-set.js';
import {diffInBytes} from './diff.js';
import {feedbackOf} from './feedback.js';
import type {FoundChanges} from './look.js';
import type {ChangesOptions} from './options.js';
import {companionOf, settle} from './record.js';

export type Written = {
	kind: 'written';
	paths: string[];
	warnings: string[];
	/** For the agent. Empty if there is nothing to tell it. */
	message: string;
	/** Where the reverted hunks are, as a sentence. */
	savedNote?: string;
};

export type ReviewedChanges = {found: FoundChanges; set: ChangeSet; plan: Plan; decisions: Decisions};

const keptDiffs = 100;

/** What a name holds, as git sees it: a folder is no file, and nothing lies beyond a symlink. */
function lookAt(file: string): Snapshot | undefined {
	try {
		const isBeyondLink = resolveLinks(path.dirname(file)) !== path.dirname(file);
		return isBeyondLink ? missing : (takeSnapshot(file) ?? (isFolder(file) ? missing : undefined));
	} catch {
		return undefined;
	}
}

function diskChangesOf(top: string, {file, path: name, state}: Kept): NamedChange[] {
	const change = (at: string, before: Snapshot, after: Snapshot): NamedChange => ({
		name: at,
		path: path.join(top, at),
		before,
		after,
	});
	return name === file.newPath
		? [change(name, file.after, state)]
		: [change(name, missing, state), change(file.newPath, file.after, missing)];
}

/** A file cannot come back where something that stays has taken its name, or that of a folder above it. */
function checkRoom(changes: NamedChange[]): void {
	const removed = new Set(changes.flatMap(({path, after}) => (after.kind === 'missing' ? path : [])));
	const isKeptLink = (folder: string): boolean => !removed.has(folder) && lookAt(folder)?.kind === 'symlink';
	const linked = changes.find(change => [...foldersAbove(change.path)].some(isKeptLink));
	const obstacle = linked ? {change: linked, code: 'ENOTDIR'} : findObstacle(changes);
	if (obstacle) {
		const remedy = obstacle.code === 'EACCES' ? '' : '\nRevert what has taken its place too, or keep this change.';
		throw new FileError(`Cannot revert ${obstacle.change.name}: ${causeOf(obstacle)}.${remedy}`);
	}
}

/** Undecided means that the agent's text stays, and the plan no longer has that text for a hunk that was reworked. */
function checkReworked({set, plan, decisions}: ReviewedChanges): void {
	const originals = new Set([...ownersOf(set.plan).keys()].flatMap(({changes}) => changes));
	for (const hunk of ownersOf(plan).keys()) {
		if (!decisions.hunks.has(hunk) && !hunk.changes.every(change => originals.has(change))) {
			throw new FileError(`A hunk of ${hunk.file.path} that you reworked is undecided.\nKeep it or revert it.`);
		}
	}
}

/** Git keeps no empty folders, so those that only held reverted files go too, unless the user stands in them. */
function removeEmptied(top: string, changes: readonly NamedChange[]): void {
	for (const change of changes.filter(({after}) => after.kind === 'missing')) {
		for (const folder of foldersAbove(change.path)) {
			const isOwn = folder !== top && within(folder, process.cwd()) === undefined && resolveLinks(folder) === folder;
			if (!isOwn || !attempt(() => rmdirSync(folder))) {
				break;
			}
		}
	}
}

function saveDiff(file: string, diff: Buffer): void {
	const folder = path.dirname(file);
	mkdirSync(folder, {recursive: true, mode: 0o700});
	withFile(file, 'wx', descriptor => {
		writeFileSync(descriptor, diff);
		fsyncSync(descriptor);
	});
	const older = readdirSync(folder).filter(name => /^\d+-\d+\.diff$/.test(name) && name !== path.basename(file));
	for (const name of older.sort().slice(0, 1 - keptDiffs)) {
		rmSync(path.join(folder, name), {force: true});
	}
}

/**
 * Takes the rejected hunks out of the files, and moves the accepted ones into the mark. Undecided ones stay where they
 * are. All of that happens or none of it: if a file with a decision has `changed` since it was read, nothing does.
 */
export async function writeDecisions(
	decided: ReviewedChanges,
	options: ChangesOptions,
): Promise<Written | {kind: 'changed'; paths: string[]}> {
	const {found, set, plan, decisions} = decided;
	const {top} = found;
	checkReworked(decided);
	const members = set.members.filter(member => hunksIn(plan, member).some(hunk => decisions.hunks.has(hunk)));
	const staying = members.map(member => fileWith(plan, member, hunk => decisions.hunks.get(hunk) !== 'rejected'));
	const kept = members.map(member => fileWith(plan, member, hunk => decisions.hunks.get(hunk) === 'accepted'));
	const involved = staying.flatMap(file => diskChangesOf(top, file));
	const changes = involved.filter(({before, after}) => !sameContentAndMode(before, after));
	const findChanged = (): string[] =>
		involved.filter(change => !sameContentAndMode(lookAt(change.path), change.before)).map(({name}) => name);

	return new Lock().hold(async isLocked => {
		const changed = findChanged();
		if (changed.length > 0) {
			return {kind: 'changed', paths: changed};
		}

		checkRoom(changes);
		const id = `${Date.now()}-${process.pid}`;
		// HEAD may have moved during the review.
		const repository = found.git && openRepository(top);
		const stages = Boolean(options.stage);
		const companion =
			repository && found.git && kept.length > 0
				? companionOf(repository, found.git, {kept, stages, messageId: id})
				: undefined;
		if (Array.isArray(companion)) {
			return {kind: 'changed', paths: companion};
		}

		const undo = !options.noUndo;
		const moreDirectories = [resolveLinks(path.resolve(options.directory))];
		const needsJournal = changes.length > 0;
		const result = await commit(changes, {
			root: top,
			moreDirectories,
			undo,
			isLocked,
			findChanged,
			needsJournal,
			companion,
		});
		return result.kind === 'changed'
			? result
			: followUp(decided, {...result, id, repository, changes, staying}, options);
	});
}

type Committed = {
	id: string;
	repository: Repository | undefined;
	changes: NamedChange[];
	staying: Kept[];
	paths: string[];
	warnings: string[];
};

/** Saves the reverted hunks and tells the hooks. The files are written, so trouble here is only a warning. */
async function followUp(
	{found, set, plan, decisions}: ReviewedChanges,
	committed: Committed,
	options: ChangesOptions,
): Promise<Written> {
	const {id, repository, changes, staying, paths, warnings} = committed;
	const orWarn = (what: string, step: () => void): void => {
		try {
			step();
		} catch (error) {
			warnings.push(`${what}: ${causeOf(error).replaceAll('\n', ' ')}`);
		}
	};

	attempt(() => removeEmptied(found.top, changes));
	let savedNote: string | undefined;
	if (changes.length > 0) {
		const file = path.join(repository ? ownFolderOf(repository) : await stateFolder(), 'reverted', `${id}.diff`);
		const pairs = staying.map(({file, path, state}) => ({
			oldPath: path,
			newPath: file.newPath,
			before: state,
			after: file.after,
		}));
		orWarn('The reverted hunks could not be saved as a diff', () => {
			saveDiff(file, diffInBytes(pairs, {idLength: repository?.head?.length}));
			savedNote = `What was reverted is saved in ${file}${options.noUndo ? '' : ', and patchui undo brings it back'}.`;
		});
	}

	const feedback = feedbackOf(set, plan, decisions);
	const text = feedback.length > 0 ? messageOf(feedback) : '';
	const outcome = [paths.length > 0 && `Reverted changes in ${plural(paths.length, 'file')}.`, savedNote]
		.filter(Boolean)
		.join(' ');
	const message = text ? {id, text, hasWords: feedback.some(({words}) => words), outcome} : undefined;
	if (repository) {
		const reachesBack = options.stage || options.since !== undefined;
		orWarn('The hooks could not be told of this review', () =>
			settle(repository, {shown: found.files, message, reachesBack}),
		);
	}

	return {kind: 'written', paths, warnings, message: text, savedNote};
}
