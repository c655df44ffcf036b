import {extendPlan} from '../../plan/plan.js';
import {setWith} from '../persistent-map.js';
import {type State, tell, type Undoable} from '../state.js';
import {currentStop, isOpen, stopsOf} from '../stops.js';

/** Makes a change that `u` takes back. `label` completes "Undid …". */
export function record(state: State, label: string, change: Partial<Undoable>): State {
	const {plan, decisions, position, candidate, passed} = state;
	const history = {review: {plan, decisions, position, candidate, passed}, label, earlier: state.history};
	return {...state, ...change, history};
}

export function undo(state: State): State {
	if (!state.history) {
		return tell(state, 'Nothing to undo.', 'quiet');
	}

	const {review, label, earlier} = state.history;
	const {complete, edits} = state.plan;
	const isBehind = review.plan.edits.length < edits.length || review.plan.complete !== complete;
	const plan = isBehind ? extendPlan(review.plan, state.received, complete) : review.plan;
	return tell({...goTo(state, review.position), ...review, plan, history: earlier}, `Undid ${label}.`, 'plain');
}

export function goTo(state: State, position: number): State {
	return {...state, position, candidate: 0, screen: {kind: 'stop'}, top: undefined, unsavedText: undefined};
}

/** To the first stop of an entry. */
export function goToEntry(state: State, at: number): State {
	return goTo(
		state,
		stopsOf(state.plan).findIndex(stop => stop.at === at),
	);
}

export function showSummary(state: State, following = false): State {
	return {...state, screen: {kind: 'summary', top: 0, following}};
}

/** The first open stop from there on, then from the start. */
export function findOpen(state: State, from: number): number | undefined {
	const stops = stopsOf(state.plan);
	for (let step = 0; step < stops.length; step++) {
		const position = (from + step) % stops.length;
		if (isOpen(state, stops[position])) {
			return position;
		}
	}

	return undefined;
}

/** To the next stop that needs an answer, or to the summary after the last. */
export function advance(state: State, from = state.position + 1): State {
	const position = findOpen(state, from);
	return position === undefined ? showSummary(state, true) : goTo(state, position);
}

/** Leaves the current stop as it is, if it has no hunk to decide. */
export function pass(state: State): State {
	const stop = currentStop(state);
	return stop && !stop.hunk ? {...state, passed: setWith(state.passed, [stop.at])} : state;
}

export function next(state: State): State {
	const position = state.position + 1;
	return position < stopsOf(state.plan).length ? goTo(pass(state), position) : showSummary(pass(state), true);
}

export function previous(state: State): State {
	return state.position > 0 ? goTo(state, state.position - 1) : tell(state, 'This is the first hunk.', 'quiet');
}

/** The first stop of the next or the previous file, in the order in which the edit set first names them. */
function fileStart(state: State, position: number, step: 1 | -1): number | undefined {
	const stops = stopsOf(state.plan);
	const paths = [...new Set(stops.map(stop => stop.entry.path))];
	const path = paths[paths.indexOf(stops[position].entry.path) + step];
	return path === undefined ? undefined : stops.findIndex(stop => stop.entry.path === path);
}

export function stepFile(state: State, step: 1 | -1): State {
	const {screen} = state;
	const position = fileStart(state, screen.kind === 'list' ? screen.cursor : state.position, step);
	if (position === undefined) {
		return tell(state, `This is the ${step > 0 ? 'last' : 'first'} file.`, 'quiet');
	}

	return screen.kind === 'list' ? {...state, screen: {...screen, cursor: position}} : goTo(state, position);
}

/** From the summary to the first stop that needs an answer. */
export function resume(state: State): State {
	const position = findOpen(state, 0);
	return position === undefined ? state : goTo(state, position);
}
