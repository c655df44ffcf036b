import {conflictOf} from '../../plan/output/conflicts.js';
import {hunksOf} from '../../plan/plan.js';
import type {Decisions, Hunk, Plan} from '../../plan/types.js';
import {memoize} from '../../text/cache.js';
import {plural} from '../../text/wording.js';
import {mapWith, setWith} from '../persistent-map.js';
import {type State, tell} from '../state.js';
import {currentStop, obstacleTo, type Stop, statusOf, stopsOf} from '../stops.js';
import {advance, pass, record} from './navigate.js';

export function withDecision(
	decisions: Decisions,
	hunks: readonly Hunk[],
	decision: 'accepted' | 'rejected',
): Decisions {
	return {...decisions, hunks: mapWith(decisions.hunks, hunks, decision)};
}

/** Rejects the hunks among these stops, and dismisses the failures. */
export function withRefusal(decisions: Decisions, stops: readonly Stop[]): Decisions {
	const failures = stops.filter(stop => stop.entry.outcome.kind === 'failed').map(stop => stop.entry.edit.index);
	const hunks = stops.flatMap(stop => stop.hunk ?? []);
	return {...withDecision(decisions, hunks, 'rejected'), dismissed: setWith(decisions.dismissed, failures)};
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

export function accept(state: State): State {
	const stop = currentStop(state);
	if (!stop?.hunk) {
		return state;
	}

	const obstacle = obstacleTo(state, stop.hunk);
	if (obstacle) {
		return tell(state, `Not accepted. ${obstacle}`, 'bad');
	}

	const decided = withDecision(state.decisions, [stop.hunk], 'accepted');
	const isStillRejected = hunksOf(stop.entry).some(hunk => decided.hunks.get(hunk) === 'rejected');
	const decisions = isStillRejected ? decided : withoutObjection(decided, stop.entry.edit.index);
	return advance(record(state, `accepting edit ${stop.label}`, {decisions}));
}

const dependentStops = memoize((plan: Plan) => stopsOf(plan).filter(stop => stop.hunk?.dependsOn.length));

function tellNewlyBlocked(before: State, after: State): State {
	const blocked = dependentStops(after.plan).filter(stop => statusOf(after, stop) === 'blocked');
	const labels = blocked.filter(stop => statusOf(before, stop) !== 'blocked').map(stop => stop.label);
	if (labels.length === 0) {
		return after;
	}

	const which =
		labels.length > 4 ? plural(labels.length, 'hunk') : `edit${labels.length > 1 ? 's' : ''} ${labels.join(', ')}`;
	return tell(after, `That blocks ${which}. Press u to undo.`);
}

/** Rejects a hunk, dismisses a failure, or leaves an edit that is already applied. */
export function reject(state: State, reason = ''): State {
	const stop = currentStop(state);
	if (!stop) {
		return state;
	}

	const decisions = withReason(withRefusal(state.decisions, [stop]), stop.entry.edit.index, reason);
	const label = `${stop.hunk ? 'rejecting' : 'dismissing'} edit ${stop.label}`;
	return tellNewlyBlocked(state, advance(pass(record(state, label, {decisions}))));
}

function stopsInFile(state: State): Stop[] {
	const path = currentStop(state)?.entry.path;
	return stopsOf(state.plan).filter(stop => stop.entry.path === path);
}

export function rejectFile(state: State): State {
	const stops = stopsInFile(state).filter(stop => ['undecided', 'failed'].includes(statusOf(state, stop)));
	const applied = stopsInFile(state).filter(stop => statusOf(state, stop) === 'already-applied');
	const passed = setWith(
		state.passed,
		applied.map(stop => stop.at),
	);
	if (stops.length === 0) {
		return advance({...state, passed});
	}

	const failures = stops.filter(stop => !stop.hunk).length;
	const count = plural(stops.length - failures, 'hunk');
	const dismissal = failures > 0 ? `, and dismissed ${plural(failures, 'failed edit')}` : '';
	const label = `rejecting ${plural(stops.length, 'hunk')}`;
	const rejected = record(state, label, {decisions: withRefusal(state.decisions, stops), passed});
	return tellNewlyBlocked(state, tell(advance(rejected), `Rejected ${count}${dismissal}.`, 'plain'));
}

/** Of hunks that overlap an accepted one or each other, none is taken: that choice is the reviewer's. */
function acceptCertain(state: State, stops: readonly Stop[]): State {
	const undecided = stops.flatMap(stop => (stop.hunk && statusOf(state, stop) === 'undecided' ? stop.hunk : []));
	const certain = undecided.filter(hunk => hunk.match !== 'similar');
	const trial = withDecision(state.decisions, certain, 'accepted');
	const hunks = certain.filter(hunk => !conflictOf(state.plan, trial, hunk));
	const left = undecided.length - hunks.length + stops.filter(stop => statusOf(state, stop) === 'failed').length;
	const count = plural(hunks.length, 'hunk');
	const decisions = withDecision(state.decisions, hunks, 'accepted');
	const moved = advance(hunks.length > 0 ? record(state, `accepting ${count}`, {decisions}) : state, state.position);
	const rest = left > 0 ? ` ${left} ${left === 1 ? 'is' : 'are'} not certain, and left to you.` : '';
	return tell(moved, `Accepted ${count}.${rest}`, left > 0 ? 'warning' : 'plain');
}

export const acceptFile = (state: State): State => acceptCertain(state, stopsInFile(state));

export const acceptEverything = (state: State): State => acceptCertain(state, stopsOf(state.plan));
