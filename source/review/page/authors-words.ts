import type {Edit} from '../../edit.js';
import {memoize} from '../../text/cache.js';
import {wrapProse} from '../../text/display/fit.js';
import type {PageRow} from './rows.js';

/** The margin and the bar before a row, and the space after it. */
const quoteExtras = 4;

/** What a row that is cut needs for saying so. */
const cutReserve = 12;

const asOneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** Less than this only leads in, as "Here is the fix:" does. */
const shortestReason = 60;

/** A commit's message and a call's explanation start with their point. Prose comes to it just before its block. */
function gistOf({explanation = '', commit, format}: Edit, room: number): string {
	if (commit !== undefined || format === 'json') {
		return asOneLine(explanation.trim().split(/\n\s*\n/)[0]);
	}

	const [last = '', ...earlier] = explanation
		.split(/(?<=[.!?])\s+(?=\P{Ll})|\n\s*\n/u)
		.map(asOneLine)
		.reverse();
	let gist = last;
	for (const sentence of earlier) {
		if (gist.length >= shortestReason && gist.length + sentence.length >= room) {
			break;
		}

		gist = `${sentence} ${gist}`;
	}

	return asOneLine(gist);
}

/** What the author said about the edit, in at most that many rows. */
export const gistRows = memoize((edit: Edit, columns: number, most: number): readonly PageRow[] => {
	const width = columns - quoteExtras;
	const gist = gistOf(edit, (width - cutReserve) * most);
	if (gist === '' || most <= 0) {
		return [];
	}

	const rows = wrapProse(gist.slice(0, columns * (most + 1)), width);
	if (rows.length <= most && gist === asOneLine(edit.explanation ?? '')) {
		return rows.map(text => ({kind: 'quote', text, isCut: false}));
	}

	const shown = rows.slice(0, most);
	const [start, rest] = wrapProse(shown.pop() ?? '', width - cutReserve);
	const last = rest === undefined || shown.length + 1 === most ? [start] : [start, rest];
	return [...shown, ...last].map((text, index, all) => ({kind: 'quote', text, isCut: index === all.length - 1}));
});

export function explanationRows({explanation}: Edit, columns: number): PageRow[] {
	const lines = explanation?.trim().replaceAll('\t', '  ').split(/\r?\n/) ?? [];
	return lines
		.flatMap(line => wrapProse(line, columns - quoteExtras))
		.map(text => ({kind: 'quote', text, isCut: false}));
}
