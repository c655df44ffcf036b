import type {Edit} from '../../edit.js';
import {carryDecisions} from '../../plan/decisions.js';
import {reportOf} from '../../plan/output/report.js';
import {retryMessage} from '../../plan/output/retry-message.js';
import {extendPlan} from '../../plan/plan.js';
import type {Plan} from '../../plan/types.js';
import {memoize} from '../../text/cache.js';
import {plural} from '../../text/wording.js';
import {type Ending, type State, tell} from '../state.js';
import {stopsOf} from '../stops.js';
import {advance, findOpen, goTo} from './navigate.js';

const rememberedReport = memoize(reportOf);

/** How many failures keep `--atomic` from writing anything. */
export function heldBackBy(state: State): number {
	return state.settings.atomic ? rememberedReport(state.plan, state.decisions).unresolved : 0;
}

export function acceptedCount({plan, decisions}: State): number {
	return stopsOf(plan).filter(({hunk}) => hunk && decisions.hunks.get(hunk) === 'accepted').length;
}

export function end(state: State, ending: Ending): State {
	return {...state, effect: {kind: 'end', ending}};
}

export function quit(state: State): State {
	if (acceptedCount(state) === 0) {
		return end(state, 'abandoned');
	}

	const asking = {...state, isQuitting: true};
	return heldBackBy(state) > 0
		? tell(asking, 'Quit? An edit failed, so with --atomic w writes nothing.', 'bad')
		: asking;
}

/** A refused key is not remembered: nothing is written later on its account. */
export function write(state: State): State {
	if (!state.plan.complete) {
		return tell(state, 'Edits are still arriving. Nothing is written until they end.');
	}

	return {...state, isQuitting: false, effect: {kind: 'write'}};
}

export function copyRetry(state: State): State {
	const text = retryMessage(state.plan, state.decisions, {heldBack: heldBackBy(state) > 0});
	return {...state, effect: {kind: 'copy', text}};
}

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
