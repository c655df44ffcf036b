import {needsOf} from '../../plan/decisions.js';
import {conflictOf} from '../../plan/output/conflicts.js';
import {hunksOf} from '../../plan/plan.js';
import type {Decisions, Plan} from '../../plan/types.js';
import {memoize} from '../../text/cache.js';
import {plural} from '../../text/display/wording.js';
import {type State, tell} from '../state.js';
import {
	currentStop,
	fileAt,
	hunksIn,
	nameOf,
	obstacleTo,
	type Stop,
	statusOf,
	stopsIn,
	stopsWith,
	unfoldedStops,
} from '../stops.js';
import {capitalised, wordsOf} from '../vocabulary.js';
import {withDecision, withNote, withoutObjection, withReason, withRefusal} from '../work/decisions.js';
import {setWith} from '../work/persistent-map.js';
import {advance, pass, record} from './navigate.js';

/** Forgets the reasons for rejecting the edits of which no hunk is rejected any more. */
function withoutStaleReasons(decisions: Decisions, stops: readonly Stop[]): Decisions {
	return stops
		.filter(({entry}) => decisions.reasons.has(entry.edit.index) && entry.outcome.kind === 'placed')
		.filter(({entry}) => !hunksOf(entry).some(hunk => decisions.hunks.get(hunk) === 'rejected'))
		.reduce((sofar, {entry}) => withoutObjection(sofar, entry.edit.index), decisions);
}

/** Accepts a hunk or a fold, and stays where it is. If that cannot be, only the notice changes. */
export function acceptStop(state: State, stop: Stop, comment = ''): State {
	const hunks = hunksIn([stop]);
	const decided = withNote(withDecision(state.decisions, hunks, 'accepted'), hunks[0], comment);
	const obstacle = hunks
		.map(hunk => obstacleTo(stop.fold ? {...state, decisions: decided} : state, hunk))
		.find(Boolean);
	if (obstacle) {
		return tell(state, `Not ${wordsOf(state).accepted}. ${obstacle}`, 'bad');
	}

	const decisions = withoutStaleReasons(decided, stopsIn(stop));
	return record(state, `${wordsOf(state).accepting} ${nameOf(state, stop)}`, {decisions});
}

export function accept(state: State, comment = ''): State {
	const stop = currentStop(state);
	const accepted = stop?.entry.outcome.kind === 'placed' ? acceptStop(state, stop, comment) : state;
	return accepted.history === state.history ? accepted : advance(accepted);
}

const dependentStops = memoize((plan: Plan) =>
	unfoldedStops(plan).filter(({hunk}) => hunk && needsOf(plan, hunk).length > 0),
);

function tellNewlyBlocked(before: State, after: State): State {
	const blocked = stopsWith(after, dependentStops(after.plan), 'blocked');
	const labels = blocked.filter(stop => statusOf(before, stop) !== 'blocked').map(stop => stop.label);
	if (labels.length === 0) {
		return after;
	}

	const which =
		labels.length > 4 ? plural(labels.length, 'hunk') : `edit${labels.length > 1 ? 's' : ''} ${labels.join(', ')}`;
	return tell(after, `That blocks ${which}. Press u to undo.`);
}

/** Rejects a hunk or a fold, or dismisses a failure, and stays where it is. */
export function rejectStop(state: State, stop: Stop, reason = ''): State {
	const refused = withRefusal(state.decisions, [stop]);
	const [hunk] = hunksIn([stop]);
	const decisions =
		state.settings.changes && hunk
			? withNote(refused, hunk, reason)
			: withReason(refused, stop.entry.edit.index, reason);
	const label = `${hunk ? wordsOf(state).rejecting : 'dismissing'} ${nameOf(state, stop)}`;
	return tellNewlyBlocked(state, record(state, label, {decisions}));
}

/** An edit that is already applied is left so. */
export function reject(state: State, reason = ''): State {
	const stop = currentStop(state);
	return stop ? advance(pass(rejectStop(state, stop, reason))) : state;
}

/** Rejects the hunks among these stops, dismisses the failures, and stays where it is. */
export function rejectAll(state: State, stops: readonly Stop[]): State {
	const applied = stopsWith(state, stops, 'already-applied');
	const passed = setWith(
		state.passed,
		applied.map(stop => stop.at),
	);
	const hunks = hunksIn(stops).length;
	const failures = stops.length - applied.length - hunks;
	if (hunks + failures === 0) {
		return {...state, passed};
	}

	const {rejecting, rejected} = wordsOf(state);
	const dismissal = failures > 0 ? `, and dismissed ${plural(failures, 'failed edit')}` : '';
	const label = `${rejecting} ${plural(hunks + failures, 'hunk')}`;
	const decided = record(state, label, {decisions: withRefusal(state.decisions, stops), passed});
	return tellNewlyBlocked(
		state,
		tell(decided, `${capitalised(rejected)} ${plural(hunks, 'hunk')}${dismissal}.`, 'plain'),
	);
}

/**
 * Accepts the hunks among these stops, but no guess, and stays where it is. Of hunks that overlap an accepted one or
 * each other, none is taken: that choice is the reviewer's.
 */
export function acceptAllCertain(state: State, stops: readonly Stop[]): State {
	const offered = hunksIn(stops);
	const certain = offered.filter(hunk => hunk.match !== 'similar');
	const trial = withDecision(state.decisions, certain, 'accepted');
	const hunks = certain.filter(hunk => !conflictOf(state.plan, trial, hunk));
	const left = offered.length - hunks.length + stopsWith(state, stops, 'failed').length;
	const count = hunks.length > 0 ? plural(hunks.length, 'hunk') : 'no hunk';
	const decisions = withoutStaleReasons(withDecision(state.decisions, hunks, 'accepted'), stops);
	const {accepting, accepted} = wordsOf(state);
	const decided = hunks.length > 0 ? record(state, `${accepting} ${count}`, {decisions}) : state;
	const rest = left > 0 ? ` ${left} ${left === 1 ? 'is' : 'are'} not certain, and left to you.` : '';
	return tell(decided, `${capitalised(accepted)} ${count}.${rest}`, left > 0 ? 'warning' : 'plain');
}

function restOfFile(state: State): Stop[] {
	return stopsWith(state, fileAt(state, state.position)?.stops ?? [], 'undecided', 'failed', 'already-applied');
}

export function rejectFile(state: State): State {
	return advance(rejectAll(state, restOfFile(state)));
}

export function acceptFile(state: State): State {
	return advance(acceptAllCertain(state, restOfFile(state)), state.position);
}

export function acceptEverything(state: State): State {
	const rest = stopsWith(state, unfoldedStops(state.plan), 'undecided', 'failed');
	return advance(acceptAllCertain(state, rest), state.position);
}
