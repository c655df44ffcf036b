import {standingOf} from '../plan/decisions.js';
import {conflictOf} from '../plan/output/conflicts.js';
import {type View, viewOf} from '../plan/output/view.js';
import type {Candidate, Entry, Hunk, Plan} from '../plan/types.js';
import {memoize} from '../text/cache.js';
import type {Focus, Undoable} from './state.js';

/** One place in the walk: a hunk, or an edit that has none. */
export type Stop = {
	/** The entry's index in the plan. */
	readonly at: number;
	readonly entry: Entry;
	readonly hunk: Hunk | undefined;
	/** The edit's number, and the hunk's where it has several: `3`, `4.2`. */
	readonly label: string;
};

export type Status =
	| 'undecided'
	| 'accepted'
	/** Accepted, but it builds on a hunk that is undecided. */
	| 'waiting'
	| 'rejected'
	| 'blocked'
	| 'failed'
	| 'dismissed'
	| 'already-applied';

export const stopsOf = memoize((plan: Plan): readonly Stop[] =>
	plan.entries.flatMap((entry, at): Stop[] => {
		const label = String(entry.edit.index);
		if (entry.outcome.kind !== 'placed') {
			return [{at, entry, hunk: undefined, label}];
		}

		const {hunks} = entry.outcome;
		return hunks.map((hunk, index) => ({at, entry, hunk, label: hunks.length > 1 ? `${label}.${index + 1}` : label}));
	}),
);

/** Undefined only while no edit has arrived. */
export function currentStop({plan, position}: Focus): Stop | undefined {
	return stopsOf(plan)[position];
}

export function positionOf(plan: Plan, hunk: Hunk): number {
	return stopsOf(plan).findIndex(stop => stop.hunk === hunk);
}

/** How a message names a hunk. */
export function nameOf(plan: Plan, hunk: Hunk): string {
	const stop = stopsOf(plan)[positionOf(plan, hunk)];
	return stop ? `edit ${stop.label}` : 'an earlier edit';
}

export function statusOf({plan, decisions}: Pick<Focus, 'plan' | 'decisions'>, {entry, hunk}: Stop): Status {
	if (!hunk) {
		if (entry.outcome.kind === 'already-applied') {
			return 'already-applied';
		}

		return decisions.dismissed.has(entry.edit.index) ? 'dismissed' : 'failed';
	}

	const decision = decisions.hunks.get(hunk);
	if (decision === 'rejected' || hunk.dependsOn.length === 0) {
		return decision ?? 'undecided';
	}

	const standing = standingOf(plan, decisions);
	if (standing.blockerOf(hunk)) {
		return 'blocked';
	}

	if (decision === undefined) {
		return 'undecided';
	}

	return standing.isWritten(hunk) ? 'accepted' : 'waiting';
}

/** Whether the walk still has to stop there. */
export function isOpen(review: Undoable, stop: Stop): boolean {
	const status = statusOf(review, stop);
	const {outcome} = stop.entry;
	if (outcome.kind === 'placed') {
		return status === 'undecided';
	}

	const needsAnswer = status === 'failed' || (status === 'already-applied' && outcome.candidates.length > 0);
	return needsAnswer && !review.passed.has(stop.at);
}

export function candidatesOf(review: Focus): readonly Candidate[] {
	const outcome = currentStop(review)?.entry.outcome;
	return outcome === undefined || outcome.kind === 'placed' ? [] : outcome.candidates;
}

export function shownCandidate(review: Focus): Candidate | undefined {
	return typeof review.candidate === 'number' ? candidatesOf(review)[review.candidate] : review.candidate;
}

/** The hunk on the screen, which is the one that `y` accepts. */
export function shownHunk(review: Focus): Hunk | undefined {
	return currentStop(review)?.hunk ?? shownCandidate(review)?.hunks()[0];
}

const rememberedView = memoize(viewOf);

export function shownView(review: Focus): View | undefined {
	const hunk = shownHunk(review);
	return hunk && rememberedView(review.plan, review.decisions, hunk);
}

/** The first line that a hunk adds, or else removes, and that passes the test. Much cheaper than making its view. */
export function findChangedLine({file, changes}: Hunk, test: (text: string) => boolean): string | undefined {
	for (const side of ['added', 'removed'] as const) {
		for (const change of changes) {
			const id = change[side].find(line => test(file.store.text(line)));
			if (id !== undefined) {
				return file.store.text(id);
			}
		}
	}

	return undefined;
}

/** Why the hunk cannot be accepted as things stand, if it cannot. */
export function obstacleTo({plan, decisions}: Pick<Focus, 'plan' | 'decisions'>, hunk: Hunk): string | undefined {
	for (const needed of hunk.dependsOn) {
		const blocker = decisions.hunks.get(needed) === 'rejected' ? needed : standingOf(plan, decisions).blockerOf(needed);
		if (blocker) {
			return `It builds on ${nameOf(plan, blocker)}, which you rejected.`;
		}
	}

	const conflict = conflictOf(plan, decisions, hunk);
	return conflict && `It overlaps ${nameOf(plan, conflict)}, which you accepted.`;
}
