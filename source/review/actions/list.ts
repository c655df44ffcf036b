/* The list of files and the list of edits. */
import {listOf, type OutlineRow} from '../screens/outline.js';
import {type ListScreen, type State, tell} from '../state.js';
import {currentStop, isOpen, statusOf, stopsOf} from '../stops.js';
import {acceptAllCertain, acceptStop, rejectAll, rejectStop} from './accept-reject.js';
import {goTo} from './navigate.js';

/** The key that opened a list closes it, and the other list's key changes to that one. */
export function toggleList(state: State, of: ListScreen['of']): State {
	const {screen, position} = state;
	if (screen.kind === 'list') {
		return {...state, screen: screen.of === of ? screen.back : {...screen, of}};
	}

	return currentStop(state)
		? {...state, screen: {kind: 'list', of, cursor: position, filter: '', back: screen}}
		: state;
}

export function setFilter(state: State, filter: string): State {
	return state.screen.kind === 'list' ? {...state, screen: {...state.screen, filter}} : state;
}

function currentRow(state: State): OutlineRow | undefined {
	const list = state.screen.kind === 'list' ? listOf(state, state.screen) : undefined;
	return list?.rows[list.current];
}

export function moveListCursor(state: State, distance: number): State {
	const {screen} = state;
	const row = currentRow(state);
	if (screen.kind !== 'list' || !row) {
		return state;
	}

	const rows = listOf(state, screen).rows.filter(other => other.kind !== 'heading');
	const {position} = rows[Math.max(0, Math.min(rows.indexOf(row) + distance, rows.length - 1))];
	return {...state, screen: {...screen, cursor: position}};
}

/** In a file, to the first stop that needs an answer. */
export function jump(state: State): State {
	const row = currentRow(state);
	const open =
		row?.kind === 'file' ? row.file.positions.find(position => isOpen(state, stopsOf(state)[position])) : undefined;
	return row ? goTo(state, open ?? row.position) : state;
}

/** A file is decided whole, whatever was decided in it before. A guess is only ever accepted where it is shown. */
export function acceptListed(state: State): State {
	const row = currentRow(state);
	if (row?.kind === 'file') {
		const stops = row.file.stops.filter(stop => stop.hunk?.match !== 'similar' || statusOf(state, stop) !== 'accepted');
		return moveListCursor(acceptAllCertain(state, stops), 1);
	}

	if (row?.kind !== 'stop' || statusOf(state, row.stop) === 'already-applied') {
		return moveListCursor(state, 1);
	}

	if (row.stop.entry.outcome.kind === 'failed' || row.stop.hunk?.match === 'similar') {
		return tell(state, 'This one is not certain. Enter shows it.');
	}

	const accepted = acceptStop(state, row.stop);
	return accepted.history === state.history ? accepted : moveListCursor(accepted, 1);
}

export function rejectListed(state: State): State {
	const row = currentRow(state);
	if (!row) {
		return state;
	}

	return moveListCursor(row.kind === 'stop' ? rejectStop(state, row.stop) : rejectAll(state, row.file.stops), 1);
}
