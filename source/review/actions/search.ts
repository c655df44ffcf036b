import {contentOf} from '../page/content.js';
import {findRow, reveal} from '../page/viewport.js';
import {mentions, testFor} from '../screens/outline.js';
import {shownView} from '../shown.js';
import {type State, tell} from '../state.js';
import {stopsIn, stopsOf} from '../stops.js';
import {goTo, goToHunk} from './navigate.js';

function searchFile(state: State): State {
	const pointer = findRow(state, testFor(state.query));
	return pointer === undefined
		? tell(state, `The file has no "${state.query}".`)
		: tell({...state, pointer}, '@ and Enter shows the edit here.', 'plain');
}

function searchStops(state: State): State {
	const test = testFor(state.query);
	const stops = stopsOf(state);
	for (let step = 1; step <= stops.length; step++) {
		const position = (state.position + step) % stops.length;
		const stop = stopsIn(stops[position]).find(part => mentions(part, test));
		if (stop) {
			const found = stop.hunk && !test(stop.entry.path) ? goToHunk(state, stop.hunk) : goTo(state, position);
			const row = shownView(found)?.body.find(({kind, text}) => kind !== 'context' && test(text));
			return tell(row ? reveal(found, row) : found, `Found "${state.query}". / and Enter finds the next.`, 'plain');
		}
	}

	return tell(state, `No hunk has "${state.query}".`);
}

/** Whether the page is a failure's file, in which the reviewer looks for a place. */
export function isInFile(state: State): boolean {
	return state.screen.kind === 'stop' && contentOf(state).kind === 'file';
}

/** To the next line of the file, or else the next stop, that has the text. An empty text repeats the last search. */
export function search(state: State, typed: string): State {
	const query = typed === '' ? state.query : typed;
	if (query === '') {
		return state;
	}

	return isInFile(state) ? searchFile({...state, query}) : searchStops({...state, query});
}
