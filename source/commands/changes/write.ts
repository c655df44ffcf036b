import path from 'node:path';
import {causeOf, FileError} from '../../disk/errors.js';
import {resolveLinks} from '../../disk/paths.js';
import {missing, type Snapshot, sameContentAndMode, takeSnapshot} from '../../disk/snapshot.js';
import {commit, type NamedChange} from '../../disk/write/commit.js';
import {findObstacle, foldersAbove, isFolder} from '../../disk/write/folders.js';
import {Lock} from '../../disk/write/lock.js';
import type {Kept} from '../../git/entries.js';
import {openRepository} from '../../git/repository.js';
import {ownersOf} from '../../plan/decisions.js';
import type {Decisions, Plan} from '../../plan/types.js';
import {type ChangeSet, fileWith, hunksIn} from './change-set.js';
import {feedbackOf} from './feedback.js';
import {followUp, type Written} from './follow-up.js';
import type {FoundChanges} from './look.js';
import {type ChangesOptions, reachesBack} from './options.js';
import {companionOf} from './record.js';

export type ReviewedChanges = {found: FoundChanges; set: ChangeSet; plan: Plan; decisions: Decisions};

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
		const remedy =
			obstacle.code === 'EACCES'
				? ''
				: '\nRevert what has taken its place too, or move that away, or keep this change.';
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
				? companionOf(repository, found.git, {kept, stages, reachesBack: reachesBack(options), messageId: id})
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
			: followUp(found, feedbackOf(set, plan, decisions), {...result, id, repository, staying}, options);
	});
}
