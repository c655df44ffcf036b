import type {Edit} from '../edit.js';
import {carryDecisions} from '../plan/decisions.js';
import {extendPlan} from '../plan/plan.js';
import type {Plan} from '../plan/types.js';
import {acceptedCount} from './finish.js';
import {type State, tell} from './state.js';
import {stopsOf} from './stops.js';
import {advance, findOpen, goTo} from './walk.js';
import {plural} from './wording.js';

/** More of the edit set has come. Its hunks are undecided, whatever keys came before them. */
export function receive(state: State, received: readonly Edit[], complete: boolean): State {
	const known = stopsOf(state.plan).length;
	const extended = {...state, received, plan: extendPlan(state.plan, received, complete)};
	const isFollowing = state.screen.kind === 'summary' && state.screen.following && !state.isQuitting && !state.prompt;
	const position = isFollowing ? findOpen(extended, known) : undefined;
	return position !== undefined && position >= known ? goTo({...extended, notice: undefined}, position) : extended;
}

/** Undo ends here: the earlier plans are of text that is gone. */
export function placeAgain(state: State, paths: readonly string[], plan: Plan): State {
	const decisions = carryDecisions(state.plan, state.decisions, plan);
	const carried = {...state, plan, decisions, position: 0, candidate: 0, passed: new Set<number>(), history: undefined};
	const lost = acceptedCount(state) - acceptedCount(carried);
	const files = paths.length > 3 ? plural(paths.length, 'file') : paths.join(', ');
	const outcome = lost > 0 ? `${plural(lost, 'accepted hunk')} must be reviewed again` : 'your decisions are kept';
	return tell(
		advance(carried, 0),
		`${files} changed on disk, so nothing was written. The edits are placed again; ${outcome}.`,
	);
}
