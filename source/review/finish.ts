import {reportOf} from '../plan/report.js';
import {retryMessage} from '../plan/retry-message.js';
import {memoize} from './memoize.js';
import {type Ending, type State, tell} from './state.js';
import {stopsOf} from './stops.js';

const rememberedReport = memoize(reportOf);

/** How many failures keep `--atomic` from writing anything. */
export function heldBackBy(state: State): number {
	return state.settings.atomic ? rememberedReport(state.plan, state.decisions).unresolved : 0;
}

export function acceptedCount({plan, decisions}: State): number {
	return stopsOf(plan).filter(({hunk}) => hunk && decisions.hunks.get(hunk) === 'accepted').length;
}

export function end(state: State, ending: Ending): State {
	return {...state, request: {kind: 'end', ending}};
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

	return {...state, isQuitting: false, request: {kind: 'write'}};
}

export function copyRetry(state: State): State {
	const text = retryMessage(state.plan, state.decisions, {heldBack: heldBackBy(state) > 0});
	return {...state, request: {kind: 'copy', text}};
}
