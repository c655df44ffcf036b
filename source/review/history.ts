import {extendPlan} from '../plan/plan.js';
import {type Progress, type State, tell} from './state.js';
import {goTo} from './walk.js';

/** Makes a change that `u` takes back. `label` completes "Undid …". */
export function record(state: State, label: string, change: Partial<Progress>): State {
	const {plan, decisions, position, candidate, passed} = state;
	const history = {progress: {plan, decisions, position, candidate, passed}, label, earlier: state.history};
	return {...state, ...change, history};
}

export function undo(state: State): State {
	if (!state.history) {
		return tell(state, 'Nothing to undo.', 'quiet');
	}

	const {progress, label, earlier} = state.history;
	const {complete, edits} = state.plan;
	const isBehind = progress.plan.edits.length < edits.length || progress.plan.complete !== complete;
	const plan = isBehind ? extendPlan(progress.plan, state.received, complete) : progress.plan;
	return tell({...goTo(state, progress.position), ...progress, plan, history: earlier}, `Undid ${label}.`, 'plain');
}
