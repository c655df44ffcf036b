import {standingOf} from '../plan/decisions.js';
import type {Entry, Hunk, Plan} from '../plan/types.js';
import {memoize} from './memoize.js';
import type {Progress} from './state.js';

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
export function currentStop({plan, position}: Progress): Stop | undefined {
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

export function statusOf({plan, decisions}: Pick<Progress, 'plan' | 'decisions'>, {entry, hunk}: Stop): Status {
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
export function isOpen(progress: Progress, stop: Stop): boolean {
	const status = statusOf(progress, stop);
	const {outcome} = stop.entry;
	if (outcome.kind === 'placed') {
		return status === 'undecided';
	}

	const needsAnswer = status === 'failed' || (status === 'already-applied' && outcome.candidates.length > 0);
	return needsAnswer && !progress.passed.has(stop.at);
}
