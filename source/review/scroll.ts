import {moveLineCursor} from './choose-lines.js';
import {helpRows} from './help.js';
import {paneHeight} from './layout.js';
import {outlineOf} from './outline.js';
import {scrollPage} from './page/page.js';
import type {State} from './state.js';
import {stopsOf} from './stops.js';
import {summaryOf} from './summary.js';

const clamp = (value: number, most: number) => Math.max(0, Math.min(value, most));

/** Moves whatever the screen has to move: its rows, or its cursor. */
export function scroll(state: State, distance: number): State {
	const {screen} = state;
	switch (screen.kind) {
		case 'stop':
			return scrollPage(state, distance);
		case 'lines':
			return moveLineCursor(state, distance);
		case 'list': {
			const stops = outlineOf(state.plan).flatMap(row => (row.kind === 'stop' ? row.position : []));
			const cursor = stops[clamp(stops.indexOf(screen.cursor) + distance, stopsOf(state.plan).length - 1)];
			return {...state, screen: {...screen, cursor}};
		}

		case 'summary': {
			const top = clamp(screen.top + distance, outlineOf(state.plan).length - summaryOf(state).listHeight);
			return {...state, screen: {...screen, top}};
		}

		case 'help': {
			const top = clamp(screen.top + distance, helpRows(state).length - paneHeight(state));
			return {...state, screen: {...screen, top}};
		}
	}
}

/** Keeps a row of the last screenful in view. */
export function scrollPages(state: State, step: 1 | -1): State {
	const height = state.screen.kind === 'summary' ? summaryOf(state).listHeight : paneHeight(state);
	return state.screen.kind === 'stop'
		? scrollPage(state, step, 'pages')
		: scroll(state, step * Math.max(1, height - 1));
}
