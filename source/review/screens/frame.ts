import {wrapProse} from '../../text/display/fit.js';
import {widthOf} from '../../text/display/glyphs.js';
import type {Size, State} from '../state.js';

/** Below this the review shows only a request for more room, and decides nothing. */
const smallestSize: Size = {columns: 24, rows: 6};

/** The header, the two rules and the footer. */
const frameRows = 4;

/** What the lower rule needs for itself, and for saying how much is below. */
const ruleReserve = 24;

export function isTooSmall({size}: State): boolean {
	return size.columns < smallestSize.columns || size.rows < smallestSize.rows;
}

/** The rows between the rules while there is no notice. */
export function fullPaneHeight({size}: Pick<State, 'size'>): number {
	return Math.max(1, size.rows - frameRows);
}

/** A notice too long to sit in the lower rule gets rows of its own. */
export function noticeRows(state: State): string[] {
	const {notice, size} = state;
	if (!notice || widthOf(notice.text) + ruleReserve <= size.columns) {
		return [];
	}

	return wrapProse(notice.text, size.columns - 2).slice(0, Math.min(4, fullPaneHeight(state) - 1));
}

export function paneHeight(state: State): number {
	return fullPaneHeight(state) - noticeRows(state).length;
}
