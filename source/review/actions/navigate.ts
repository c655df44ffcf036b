import {extendPlan} from '../../plan/plan.js';
import type {Hunk} from '../../plan/types.js';
import {likeliestAt} from '../shown.js';
import {type State, tell, type Undoable} from '../state.js';
import {currentStop, fileAt, filesOf, isOpen, positionOf, type Stop, stopsOf} from '../stops.js';
import {brokenFiles, hunkNearFault} from '../syntax.js';
import {setWith} from '../work/persistent-map.js';

/** Makes a change that `u` takes back. `label` completes "Undid …". */
export function record(state: State, label: string, change: Partial<Undoable>): State {
	const {plan, decisions, revisions, reworked, unfolded, position, candidate, isChosen, passed} = state;
	const before: Undoable = {plan, decisions, revisions, reworked, unfolded, position, candidate, isChosen, passed};
	return {...state, ...change, history: {before, label, earlier: state.history}};
}

export function undo(state: State): State {
	if (!state.history) {
		return tell(state, 'Nothing to undo.', 'quiet');
	}

	const {before, label, earlier} = state.history;
	const {received, screen} = state;
	const plan = received ? extendPlan(before.plan, received.edits, received.complete, received.warnings) : before.plan;
	const undone = goTo({...state, ...before, plan, history: earlier}, before.position);
	const shown: State =
		screen.kind === 'list'
			? {...undone, screen: {...screen, cursor: Math.min(screen.cursor, stopsOf(undone).length - 1)}}
			: undone;
	return tell(
		{...shown, candidate: before.candidate ?? shown.candidate, isChosen: before.isChosen},
		`Undid ${label}.`,
		'plain',
	);
}

export function goTo(state: State, position: number): State {
	const candidate = likeliestAt(state, stopsOf(state)[position]);
	return {
		...state,
		position,
		candidate,
		isChosen: false,
		screen: {kind: 'stop'},
		top: undefined,
		pointer: 0,
		editing: undefined,
	};
}

/** To the first stop of an entry. */
export function goToEntry(state: State, at: number): State {
	const position = stopsOf(state).findIndex(stop => stop.at === at || stop.fold?.stops.some(part => part.at === at));
	return goTo(state, Math.max(0, position));
}

/** Opens the hunk's file if it is folded. */
export function goToHunk(state: State, hunk: Hunk): State {
	const stop: Stop | undefined = stopsOf(state)[positionOf(state, hunk)];
	const opened = stop?.fold ? {...state, unfolded: setWith(state.unfolded, [stop.entry.path])} : state;
	return goTo(opened, positionOf(opened, hunk));
}

export function unfold(state: State): State {
	const hunk = currentStop(state)?.fold?.stops[0].hunk;
	return hunk ? goToHunk(state, hunk) : state;
}

export function showSummary(state: State, following = false): State {
	return {...state, screen: {kind: 'summary', top: 0, following}};
}

/** The first open stop from there on, then from the start. */
export function findOpen(state: State, from: number): number | undefined {
	const stops = stopsOf(state);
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
	return stop && stop.entry.outcome.kind !== 'placed' ? {...state, passed: setWith(state.passed, [stop.at])} : state;
}

export function next(state: State): State {
	const position = state.position + 1;
	return position < stopsOf(state).length ? goTo(pass(state), position) : showSummary(pass(state), true);
}

export function previous(state: State): State {
	return state.position > 0 ? goTo(state, state.position - 1) : tell(state, 'This is the first hunk.', 'quiet');
}

/** To the first stop of the next or the previous file. */
export function stepFile(state: State, step: 1 | -1): State {
	const {screen} = state;
	const number = fileAt(state, screen.kind === 'list' ? screen.cursor : state.position)?.number ?? 0;
	const position = [...filesOf(state).values()][number - 1 + step]?.positions[0];
	if (position === undefined) {
		return tell(state, `This is the ${step > 0 ? 'last' : 'first'} file.`, 'quiet');
	}

	return screen.kind === 'list' ? {...state, screen: {...screen, cursor: position}} : goTo(state, position);
}

/** From the summary to the first stop that needs an answer. */
export function goToUndecided(state: State): State {
	const position = findOpen(state, 0);
	return position === undefined ? state : goTo(state, position);
}

/** From the summary to a file that no longer parses: the next of them, where the review was last in one. */
export function goToFault(state: State): State {
	const broken = brokenFiles(state);
	if (broken.length === 0) {
		return tell(state, 'No file is known to be broken.', 'quiet');
	}

	const last = currentStop(state)?.hunk?.file;
	const file = broken[(broken.findIndex(other => other.file === last) + 1) % broken.length];
	return goToHunk(state, hunkNearFault(state, file));
}
