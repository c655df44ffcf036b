import {ownersOf} from '../../plan/decisions.js';
import type {Decisions, Hunk, Plan} from '../../plan/types.js';
import {memoize} from '../../text/cache.js';
import type {State, Work} from '../state.js';
import {hunksIn, type Stop} from '../stops.js';
import {mapWith, setWith} from './persistent-map.js';

export type Decision = 'accepted' | 'rejected';

/** A note goes with the decision that it was written for. */
export function withDecision(decisions: Decisions, hunks: readonly Hunk[], decision: Decision): Decisions {
	const outdated = hunks.filter(hunk => decisions.notes.has(hunk) && decisions.hunks.get(hunk) !== decision);
	return {
		...decisions,
		hunks: mapWith(decisions.hunks, hunks, decision),
		notes: mapWith(decisions.notes, outdated, undefined),
	};
}

/** Rejects the hunks among these stops, and dismisses the failures. */
export function withRefusal(decisions: Decisions, stops: readonly Stop[]): Decisions {
	const failures = stops.filter(stop => stop.entry.outcome.kind === 'failed').map(stop => stop.entry.edit.index);
	return {...withDecision(decisions, hunksIn(stops), 'rejected'), dismissed: setWith(decisions.dismissed, failures)};
}

export function withReason(decisions: Decisions, index: number, reason: string | undefined): Decisions {
	return reason ? {...decisions, reasons: mapWith(decisions.reasons, [index], reason)} : decisions;
}

export function withNote(decisions: Decisions, hunk: Hunk, note: string | undefined): Decisions {
	return note ? {...decisions, notes: mapWith(decisions.notes, [hunk], note)} : decisions;
}

/** Forgets that an edit was dismissed, and why. */
export function withoutObjection(decisions: Decisions, index: number): Decisions {
	const {dismissed, reasons} = decisions;
	return dismissed.has(index) || reasons.has(index)
		? {...decisions, dismissed: setWith(dismissed, [index], false), reasons: mapWith(reasons, [index], undefined)}
		: decisions;
}

/** What the reviewer wrote about a stop. */
export function wordsAbout({decisions}: Work, stop: Stop): string | undefined {
	const {hunk} = stop.fold?.stops[0] ?? stop;
	return (hunk && decisions.notes.get(hunk)) ?? decisions.reasons.get(stop.entry.edit.index);
}

/** Whether quitting would lose anything. */
export function hasDecided({decisions, revisions}: Work): boolean {
	return decisions.hunks.size + decisions.dismissed.size + revisions.length > 0;
}

const withUndecidedKept = memoize((plan: Plan, decisions: Decisions): Decisions => {
	const hunks = new Map<Hunk, Decision>();
	for (const hunk of ownersOf(plan).keys()) {
		hunks.set(hunk, decisions.hunks.get(hunk) ?? 'accepted');
	}

	return {...decisions, hunks};
});

/** The decisions that give the text as it would be left: a change that is undecided stays in its file. */
export function effectiveDecisions({plan, decisions, settings}: State): Decisions {
	return settings.changes ? withUndecidedKept(plan, decisions) : decisions;
}
