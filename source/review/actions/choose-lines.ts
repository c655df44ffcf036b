import type {ViewRow} from '../../plan/output/view.js';
import {plural} from '../../text/display/wording.js';
import {reveal} from '../page/viewport.js';
import {shownView} from '../shown.js';
import {type State, tell} from '../state.js';
import {currentStop, nameOf} from '../stops.js';
import {withLines} from '../work/revisions.js';
import {goTo, goToHunk, record} from './navigate.js';

const bodyOf = (state: State): readonly ViewRow[] => shownView(state)?.body ?? [];

const isChanged = (row: ViewRow): boolean => row.kind !== 'context';

export const changedIds = (state: State): number[] =>
	bodyOf(state)
		.filter(isChanged)
		.map(row => row.id);

export function startChoosing(state: State): State {
	const ids = changedIds(state);
	if (ids.length < 2 || currentStop(state)?.hunk?.operation?.kind === 'delete') {
		return tell(state, 'This hunk can only be taken whole.');
	}

	const cursor = bodyOf(state).findIndex(isChanged);
	return {...state, top: undefined, screen: {kind: 'lines', cursor, chosen: new Set(ids)}};
}

/** By that many changed lines, as far as there are any. */
export function moveLineCursor(state: State, distance: number): State {
	if (state.screen.kind !== 'lines') {
		return state;
	}

	const body = bodyOf(state);
	const step = Math.sign(distance);
	let {cursor} = state.screen;
	for (let index = cursor + step, left = Math.abs(distance); left > 0 && body[index]; index += step) {
		if (isChanged(body[index])) {
			cursor = index;
			left--;
		}
	}

	return reveal({...state, screen: {...state.screen, cursor}}, body[cursor]);
}

export function toggleLine(state: State): State {
	if (state.screen.kind !== 'lines') {
		return state;
	}

	const {id} = bodyOf(state)[state.screen.cursor];
	const chosen = new Set(state.screen.chosen);
	if (!chosen.delete(id)) {
		chosen.add(id);
	}

	return {...state, screen: {...state.screen, chosen}};
}

export function toggleAllLines(state: State): State {
	if (state.screen.kind !== 'lines') {
		return state;
	}

	const ids = changedIds(state);
	return {...state, screen: {...state.screen, chosen: new Set(state.screen.chosen.size === ids.length ? [] : ids)}};
}

/** The narrowed hunk is shown undecided, so that it is seen as it will be written before it is accepted. */
export function keepLines(state: State): State {
	const stop = currentStop(state);
	if (state.screen.kind !== 'lines' || !stop?.hunk) {
		return state;
	}

	const {chosen} = state.screen;
	if (chosen.size === changedIds(state).length) {
		return goTo(state, state.position);
	}

	const revised = withLines(state, state.settings, stop.hunk, chosen);
	if (!revised) {
		return tell(state, chosen.size === 0 ? 'No line is chosen.' : 'These lines cannot be taken alone.');
	}

	const changed = goToHunk(record(state, `choosing lines of ${nameOf(state, stop)}`, revised.work), revised.hunks[0]);
	const lines = plural(chosen.size, 'line');
	return tell(
		changed,
		state.settings.changes
			? `Kept ${lines}, and reverted the rest. y moves on.`
			: `Narrowed to ${lines}. y accepts it.`,
		'good',
	);
}
