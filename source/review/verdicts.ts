import {conflictOf} from '../plan/conflicts.js';
import {standingOf} from '../plan/decisions.js';
import type {Decisions, Hunk} from '../plan/types.js';
import {mapWith, setWith} from './persistent.js';
import type {Progress} from './state.js';
import {nameOf, type Stop} from './stops.js';

export function withVerdict(decisions: Decisions, hunks: readonly Hunk[], verdict: 'accepted' | 'rejected'): Decisions {
	return {...decisions, hunks: mapWith(decisions.hunks, hunks, verdict)};
}

/** Rejects the hunks among these stops, and dismisses the failures. */
export function withRefusal(decisions: Decisions, stops: readonly Stop[]): Decisions {
	const failures = stops.filter(stop => stop.entry.outcome.kind === 'failed').map(stop => stop.entry.edit.index);
	const hunks = stops.flatMap(stop => stop.hunk ?? []);
	return {...withVerdict(decisions, hunks, 'rejected'), dismissed: setWith(decisions.dismissed, failures)};
}

export function withReason(decisions: Decisions, index: number, reason: string): Decisions {
	return reason === '' ? decisions : {...decisions, reasons: mapWith(decisions.reasons, [index], reason)};
}

/** Forgets that an edit was dismissed, and why. */
export function withoutObjection(decisions: Decisions, index: number): Decisions {
	const {dismissed, reasons} = decisions;
	return dismissed.has(index) || reasons.has(index)
		? {...decisions, dismissed: setWith(dismissed, [index], false), reasons: mapWith(reasons, [index], undefined)}
		: decisions;
}

/** Why the hunk cannot be accepted as things stand, if it cannot. */
export function obstacleTo({plan, decisions}: Pick<Progress, 'plan' | 'decisions'>, hunk: Hunk): string | undefined {
	for (const needed of hunk.dependsOn) {
		const blocker = decisions.hunks.get(needed) === 'rejected' ? needed : standingOf(plan, decisions).blockerOf(needed);
		if (blocker) {
			return `It builds on ${nameOf(plan, blocker)}, which you rejected.`;
		}
	}

	const conflict = conflictOf(plan, decisions, hunk);
	return conflict && `It overlaps ${nameOf(plan, conflict)}, which you accepted.`;
}
