import {viewOf} from '../plan/view.js';
import {reveal} from './page/page.js';
import {type State, tell} from './state.js';
import {stopsOf} from './stops.js';
import {goTo} from './walk.js';

/** The query is plain text. Case counts only where it has a capital. */
export function patternOf(query: string): RegExp {
	return new RegExp(query.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'), query === query.toLowerCase() ? 'gi' : 'g');
}

/** To the next stop that has the text in its path or its lines. An empty text repeats the last search. */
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
		const row = hunk && viewOf(state.plan, state.decisions, hunk).body.find(({text}) => has(text));
		if (row || has(entry.path) || (entry.outcome.kind === 'failed' && entry.outcome.expected.some(has))) {
			const found = goTo({...state, query}, position);
			return tell(row ? reveal(found, row) : found, `Found "${query}". / and Enter finds the next.`, 'plain');
		}
	}

	return tell({...state, query}, `No hunk has "${query}".`);
}
