import {attempt, causeOf} from './errors.js';
import {missingFolders} from './folders.js';
import {type JournalFile, journalFolder, prune, record} from './journal.js';
import {isUnchanged} from './load-file.js';
import {type Outcome, planChanges} from './plan-changes.js';
import {PartialWriteError, transact} from './transaction.js';
import {withoutInterruption} from './without-interruption.js';

export type CommitResult =
	| {kind: 'written'; paths: string[]; warnings: string[]}
	/** Nothing was written, because these paths are no longer as they were read. */
	| {kind: 'changed'; paths: string[]};

type Options = {root: string; undo: boolean; isLocked: boolean};

/** Compares, journals and writes. The caller holds the lock. */
export async function writeChanges(outcomes: Outcome[], {root, undo, isLocked}: Options): Promise<CommitResult> {
	const involved = [...new Set(outcomes.flatMap(({from, to, copyOf}) => [from ?? [], to ?? [], copyOf ?? []].flat()))];
	const findChanged = () => involved.filter(found => !isUnchanged(found, root)).map(found => found.name);
	let changed = findChanged();
	if (changed.length > 0) return {kind: 'changed', paths: changed};

	const changes = planChanges(outcomes);
	const warnings: string[] = [];
	if (changes.length === 0) return {kind: 'written', paths: [], warnings};
	if (!isLocked) warnings.push('No lock could be made in the temporary folder, so runs at the same time may clash.');

	let folder = 'the state folder';
	let journal: JournalFile | undefined;
	try {
		if (undo) {
			folder = await journalFolder();
			journal = record(folder, {
				time: new Date().toISOString(),
				directories: [...new Set([root, process.cwd()])],
				folders: missingFolders(changes.map(change => change.path)),
				changes,
			});
		}
	} catch (error) {
		warnings.push(
			`This write cannot be undone: no journal could be kept in ${folder} (${causeOf(error)}). Set XDG_STATE_HOME, or pass --no-undo.`,
		);
	}

	return withoutInterruption(() => {
		try {
			transact(changes, {
				id: journal?.id ?? `${Date.now()}-${process.pid}`,
				// Journalling and staging take long enough for an editor to save in between.
				mayProceed() {
					changed = findChanged();
					return changed.length === 0;
				},
				show: path => changes.find(change => change.path === path)?.name ?? path,
			});
		} catch (error) {
			if (!(error instanceof PartialWriteError)) journal?.remove();
			throw error;
		}
		if (changed.length > 0) {
			journal?.remove();
			return {kind: 'changed', paths: changed};
		}
		if (journal) {
			attempt(() => journal.mark('done'));
			attempt(() => prune(folder));
		}
		return {kind: 'written', paths: [...new Set(changes.map(change => change.name))], warnings};
	});
}
