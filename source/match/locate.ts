import type {Draft} from '../document/draft.js';
import {doubted} from './decide/tie-break.js';
import {decodedVariants, hasStrayNumbers} from './find/decoded.js';
import {findLines} from './find/normalised.js';
import type {Hints, Verdict} from './findings.js';
import {changesNothing, type Query} from './query.js';
import {findElided} from './rungs/elided.js';
import {findEqualText} from './rungs/equal.js';
import {findSimilarText} from './rungs/similar.js';

const closeness = (verdict: Verdict): number => (verdict.kind === 'missing' ? (verdict.places[0]?.similarity ?? 0) : 2);

/** A hunk without signs changes nothing, unless its lines are not in the file: then it has lost its signs. */
function confirmIdle(draft: Draft, {pattern, rows}: Query, {scope}: Hints): Verdict {
	const isSignless = rows?.every(({kind}) => kind === 'kept') && pattern.old.solid.length > 0;
	return isSignless && findLines(draft, pattern.old, scope, 0).length === 0
		? {kind: 'missing', places: [], message: 'The hunk has no + or - lines, and its lines are not in the file.'}
		: {kind: 'applied', lines: []};
}

/**
 * Finds the place of an edit that has old text. The first rung with any match decides:
 *
 * 1. exact: whole lines, or part of a line;
 * 2. normalised: apart from white space, wrapping and typography, or once line numbers, escapes or entities are
 *    removed from both sides;
 * 3. drifted context: a small share of the kept lines is wrong, and no other place comes close;
 * 4. similar: never more than a candidate.
 *
 * No tolerance ever extends to the words of a removed line, to the lines that fix an insertion point, or to
 * choosing among equal matches without a hint that says which.
 */
export function locate(draft: Draft, query: Query, hints: Hints): Verdict {
	if (changesNothing(query) && query.finalNewline !== !draft.finalNewline) {
		return confirmIdle(draft, query, hints);
	}

	const equal = findEqualText(draft, query, hints) ?? findElided(draft, query, hints);
	if (equal) {
		return doubted(
			equal,
			hasStrayNumbers(query) ? {message: 'Its new lines begin with line numbers.', firm: true} : undefined,
		);
	}

	const readings = hints.exact ? [] : decodedVariants(query).filter(reading => !changesNothing(reading));
	for (const reading of readings) {
		const verdict = findEqualText(draft, reading, hints);
		if (verdict) {
			return verdict;
		}
	}

	if (readings.length === 0) {
		return findSimilarText(draft, query, hints);
	}

	// A repair has to be shown by lines that match thanks to it, or it would also be made to correct new text.
	const known = ({pattern: {old}}: Query): number =>
		old.solid.filter(index => draft.byHash.has(old.hashes[index])).length;
	const shown = readings.filter(
		reading => known(reading) > known(query) || (known(query) === 0 && reading.how === 'line-numbers'),
	);
	return [...shown, query]
		.map(reading => findSimilarText(draft, reading, hints))
		.reduce((best, verdict) => (closeness(verdict) > closeness(best) ? verdict : best));
}
