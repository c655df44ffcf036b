import {textsOf} from '../plan/rematch.js';
import {findChangedLine} from './hunk-text.js';
import {reveal} from './page/page.js';
import {shownView} from './shown.js';
import {type State, tell} from './state.js';
import {stopsOf} from './stops.js';
import {goTo} from './walk.js';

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
