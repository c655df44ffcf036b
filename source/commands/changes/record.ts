import {existsSync} from 'node:fs';
import {
	type AgentMessage,
	fingerprintOf,
	mayBeAtWork,
	readTurns,
	saveTurns,
	settled,
	type Turn,
} from '../../agents/turns.js';
import {attempt} from '../../disk/errors.js';
import type {Companion} from '../../disk/write/commit.js';
import type {ChangedFile} from '../../git/changed-files.js';
import {type Kept, storeKept} from '../../git/entries.js';
import {advanceMark, compareWithMark, isIntact, type Mark, pruneMarks, readMark, saveMark} from '../../git/mark.js';
import {openRepository, type Repository, topOf, withOwnObjects} from '../../git/repository.js';
import {planStaging, type Staged, stage, unstage} from '../../git/stage.js';
import {plural} from '../../text/display/wording.js';
import type {Start} from './look.js';

/** What a review changed besides files, as the undo journal keeps it. docs/undo.md describes the format. */
type ReviewRecord = {
	top: string;
	head?: string;
	mark?: Mark;
	marked?: string;
	staged: Staged[];
	turns: Turn[];
	message: string;
};

type Keeping = {kept: readonly Kept[]; stages: boolean; reachesBack: boolean; messageId: string};

/** Moves what is kept into the mark, and with `stages` into the index. Gives the paths instead if they were staged meanwhile. */
export function companionOf(
	repository: Repository,
	start: Start,
	{kept, stages, reachesBack, messageId}: Keeping,
): Companion | string[] {
	const previous = readMark(repository);
	const entries = storeKept(stages ? repository.git : withOwnObjects(repository), kept);
	const staged = stages ? planStaging(repository, entries) : [];
	const shown = new Map(kept.map(({file}) => [file.oldPath, file.entry]));
	const stale = staged.filter(
		({path, before, wasIntent}) => entries.has(path) && !wasIntent && before?.id !== shown.get(path)?.id,
	);
	if (stale.length > 0) {
		return stale.map(({path}) => path);
	}

	const bases = reachesBack ? shown : undefined;
	// If HEAD has moved since the review began, a new mark has lapsed already.
	const mark = advanceMark(start.repository, {previous, commit: start.commit, entries, bases, ignored: start.ignored});
	const record: ReviewRecord = {
		top: repository.top,
		head: repository.head ?? '',
		mark: previous,
		marked: mark.time,
		staged,
		turns: readTurns(repository).turns,
		message: messageId,
	};
	return {
		record,
		apply(): void {
			saveMark(repository, mark);
			try {
				stage(repository, staged);
			} catch (error) {
				saveMark(repository, previous);
				throw error;
			}
		},
		revert(): void {
			saveMark(repository, previous);
			unstage(repository, staged);
		},
	};
}

type Settlement = {
	shown: readonly ChangedFile[];
	message?: Omit<AgentMessage, 'sessions'>;
	/** The review was of more than the mark's changes, so it also covered turns that had been reviewed before. */
	reachesBack?: boolean;
};

/**
 * After a review: lets go of a mark whose changes are all reviewed, and tells the hooks what was
 * said and what was left undecided. The caller holds the lock.
 */
export function settle(repository: Repository, {shown, message, reachesBack}: Settlement): void {
	const state = readTurns(repository);
	const sessions = state.turns.filter(turn => reachesBack || turn.state !== 'done').map(({session}) => session);
	let mark = readMark(repository);
	if (mark?.holds || state.turns.length > 0) {
		const {files} = compareWithMark(repository);
		const paths = new Set(shown.flatMap(({oldPath, newPath}) => [oldPath, newPath]));
		const earlier = new Set(state.undecided);
		state.undecided = files
			.filter(file => paths.has(file.newPath) || earlier.has(fingerprintOf(file)))
			.map(fingerprintOf);
		state.turns = files.length > 0 ? state.turns : settled(state.turns);
		state.messages.push(...(message ? [{...message, sessions}] : []));
		saveTurns(repository, state);
		// An agent that is still at work may commit, and its changes must then still count from the mark.
		if (mark?.holds && files.length === 0 && !state.turns.some(mayBeAtWork)) {
			mark = {...mark, holds: false, head: repository.head};
			saveMark(repository, mark);
		}
	}

	if (mark) {
		pruneMarks(repository, mark);
	}
}

/** After a review that was quit: the hook need not open it again for the same changes. The caller holds the lock. */
export function leaveUndecided(repository: Repository, shown: readonly ChangedFile[]): void {
	const state = readTurns(repository);
	if (state.turns.length > 0) {
		saveTurns(repository, {...state, undecided: [...new Set([...state.undecided, ...shown.map(fingerprintOf)])]});
	}
}

/** `marked` is the time of the mark that the review left. */
function restoreMark(repository: Repository, mark: Mark | undefined, marked: string | undefined): string[] {
	let isNewer = false;
	attempt(() => {
		isNewer = marked !== undefined && (readMark(repository)?.time ?? '') > marked;
	});
	const isLost = mark !== undefined && !isIntact(repository, mark);
	saveMark(repository, isLost ? undefined : mark);
	return [
		isLost ? 'dropped the mark: the objects of the one before are gone' : `${mark ? 'restored' : 'removed'} the mark`,
		...(isNewer ? ['a newer mark is gone, so your own edits from before it count as changes again'] : []),
	];
}

/** Undo's part: puts back the index entries and the mark, and withdraws the message. Returns a line for each. */
export function restoreReview(record: unknown): string[] {
	const {top, head, mark, marked, staged, turns, message} = record as ReviewRecord;
	if (!existsSync(top) || topOf(top) !== top) {
		return [`left the mark and the index: ${top} is no longer a git work tree`];
	}

	const repository = openRepository(top);
	// After a commit, the old entries would stage the reverse of what was committed.
	const hasMoved = head !== undefined && head !== (repository.head ?? '');
	const left = hasMoved ? staged.map(({path}) => path) : unstage(repository, staged);
	const why = hasMoved ? 'HEAD has moved since' : 'it was staged again since, or its old content is gone';
	const ofMark = restoreMark(repository, mark, marked);

	const state = readTurns(repository);
	const running = new Set(state.turns.flatMap(({session, state}) => (state === 'running' ? session : [])));
	const restored = turns.filter(({session}) => !running.has(session));
	const others = state.turns.filter(({session}) => !restored.some(turn => turn.session === session));
	saveTurns(repository, {
		turns: [...restored, ...others],
		messages: state.messages.filter(({id}) => id !== message),
		undecided: [],
	});
	return [
		...(staged.length > left.length
			? [`restored ${plural(staged.length - left.length, 'index entry', 'index entries')}`]
			: []),
		...left.map(path => `left ${path} in the index: ${why}`),
		...ofMark,
	];
}
