import {scrollingHeight, scrollPage} from '../page/viewport.js';
import {paneHeight} from '../screens/frame.js';
import {helpRows} from '../screens/help.js';
import {summaryOf} from '../screens/summary.js';
import type {State} from '../state.js';
import {moveLineCursor} from './choose-lines.js';
import {moveListCursor} from './list.js';

const rowsPerNotch = 3;

const clamp = (value: number, most: number): number => Math.max(0, Math.min(value, most));

/** Moves whatever the screen has to move: its rows, or its cursor. */
export function scroll(state: State, distance: number): State {
	const {screen} = state;
	switch (screen.kind) {
		case 'stop':
		case 'details':
			return scrollPage(state, distance);
		case 'lines':
			return moveLineCursor(state, distance);
		case 'list':
			return moveListCursor(state, distance);
		case 'summary': {
			const {rows, listHeight} = summaryOf(state);
			return {...state, screen: {...screen, top: clamp(screen.top + distance, rows.length - listHeight)}};
		}

		case 'help': {
			const top = clamp(screen.top + distance, helpRows(state).length - paneHeight(state));
			return {...state, screen: {...screen, top}};
		}
	}
}

function rowsInView(state: State): number {
	const {kind} = state.screen;
	if (kind === 'summary') {
		return summaryOf(state).listHeight;
	}

	return kind === 'stop' ? scrollingHeight(state) : paneHeight(state);
}

/** A whole page keeps a row of the last screenful in view. */
export function scrollPages(state: State, pages: number): State {
	return scroll(state, Math.sign(pages) * Math.max(1, Math.round((rowsInView(state) - 1) * Math.abs(pages))));
}

/** A cursor moves by one, so that the wheel can reach every row. */
export function turnWheel(state: State, direction: 1 | -1): State {
	return scroll(state, direction * (['lines', 'list'].includes(state.screen.kind) ? 1 : rowsPerNotch));
}
