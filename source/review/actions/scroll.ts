import {textsOf} from '../../plan/revise/replay.js';
import {reveal, scrollPage} from '../page/viewport.js';
import {paneHeight} from '../screens/frame.js';
import {helpRows} from '../screens/help.js';
import {outlineOf} from '../screens/outline.js';
import {summaryOf} from '../screens/summary.js';
import {type State, tell} from '../state.js';
import {findChangedLine, shownView, stopsOf} from '../stops.js';
import {moveLineCursor} from './choose-lines.js';
import {goTo} from './navigate.js';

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

/** The query is plain text. Case counts only where it has a capital. */
export function patternOf(query: string): RegExp {
	return new RegExp(query.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'), query === query.toLowerCase() ? 'gi' : 'g');
}

/** To the next stop that has the text in its path or its changed lines. An empty text repeats the last search. */
export function search(state: State, typed: string): State {
	const query = typed === '' ? state.query : typed;
	if (query === '') {
		return state;
	}

	const pattern = patternOf(query);
	const has = (text: string) => text.search(pattern) !== -1;
	const stops = stopsOf(state.plan);
	for (let step = 1; step <= stops.length; step++) {
		const position = (state.position + step) % stops.length;
		const {entry, hunk} = stops[position];
		const isInFailure =
			entry.outcome.kind === 'failed' && (entry.outcome.expected.some(has) || has(textsOf(entry)?.newText ?? ''));
		if (isInFailure || has(entry.path) || (hunk && findChangedLine(hunk, has) !== undefined)) {
			const found = goTo({...state, query}, position);
			const row = shownView(found)?.body.find(({kind, text}) => kind !== 'context' && has(text));
			return tell(row ? reveal(found, row) : found, `Found "${query}". / and Enter finds the next.`, 'plain');
		}
	}

	return tell({...state, query}, `No hunk has "${query}".`);
}
