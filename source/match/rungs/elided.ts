import type {Draft} from '../../document/draft.js';
import {firstOf, lastOf} from '../../document/line-range.js';
import {isEllipsis} from '../../text/code/placeholder.js';
import {isBlank, sameLines} from '../../text/lines.js';
import {newLinesAround} from '../decide/already-applied.js';
import {findExactLines} from '../find/exact.js';
import {findLines} from '../find/normalised.js';
import type {Findings, Hints, Match, Placement} from '../findings.js';
import {joined, located} from '../findings.js';
import {explainAmbiguity} from '../messages.js';
import {type Query, queryOfLines} from '../query.js';
import {placementOfMatch} from '../rewrite/lines.js';
import {budgets} from '../thresholds.js';

/** One range between two ellipses: where its old lines stand or, failing that, its new lines. */
type ElidedPart = {query: Query; matches: Match[]; changes: boolean};

function cutAtEllipses(lines: readonly string[]): string[][] {
	const pieces: string[][] = [[]];
	for (const line of lines) {
		if (isEllipsis(line)) {
			pieces.push([]);
		} else {
			pieces[pieces.length - 1].push(line);
		}
	}

	return pieces;
}

function findPiece(draft: Draft, oldLines: string[], newLines: string[], hints: Hints): ElidedPart {
	const query: Query = {...queryOfLines(oldLines, newLines), how: 'elision'};
	const find = (side: 'old' | 'new'): Match[] =>
		hints.exact
			? findExactLines(draft, query.pattern[side], hints.scope, Infinity).matches
			: findLines(draft, query.pattern[side], hints.scope, Infinity);
	const matches = find('old');
	return matches.length > 0 || oldLines.every(isBlank)
		? {query, matches, changes: !sameLines(oldLines, newLines)}
		: {query, matches: find('new'), changes: false};
}

/** One match for each piece, in order: as early as can be, or as late. */
function chain(draft: Draft, pieces: readonly ElidedPart[], direction: 1 | -1): Match[] | undefined {
	const chosen: Match[] = [];
	for (const {matches} of direction === 1 ? pieces : pieces.toReversed()) {
		const reached = chosen.at(-1);
		const match =
			direction === 1
				? matches.find(next => !reached || draft.rank(firstOf(next)) > draft.rank(lastOf(reached)))
				: matches.findLast(next => !reached || draft.rank(lastOf(next)) < draft.rank(firstOf(reached)));
		if (!match) {
			return undefined;
		}

		chosen.push(match);
	}

	return direction === 1 ? chosen : chosen.reverse();
}

/** Lines of only `...`, as many on each side, stand for unchanged text. Undefined if the edit cannot be read so. */
export function findElided(draft: Draft, {pattern}: Query, hints: Hints): Findings | undefined {
	if (!pattern.old.texts.some(isEllipsis)) {
		return undefined;
	}

	const [old, added] = [pattern.old.texts, pattern.new.texts].map(cutAtEllipses);
	if (old.length !== added.length || old.length > budgets.elidedParts) {
		return undefined;
	}

	const pieces = old.flatMap((lines, index) =>
		[...lines, ...added[index]].every(isBlank) ? [] : [findPiece(draft, lines, added[index], hints)],
	);
	const [earliest, latest] = [chain(draft, pieces, 1), chain(draft, pieces, -1)];
	if (!earliest || !latest || pieces.length === 0) {
		return undefined;
	}

	const placementsOf = (matches: Match[]): Placement[] =>
		pieces.flatMap(({query, changes}, index) =>
			changes && !newLinesAround(draft, query.pattern, [matches[index]])[0]
				? [placementOfMatch(draft, query, matches[index])]
				: [],
		);
	const unsettled = pieces.findIndex(({changes}, index) => changes && earliest[index] !== latest[index]);
	if (unsettled !== -1) {
		const message = explainAmbiguity(draft, [earliest[unsettled], latest[unsettled]], true);
		const placements = [earliest, latest].map(placementsOf).filter(({length}) => length > 0);
		return {kind: 'tied', placements: placements.map(joined), count: 2, message};
	}

	const placements = placementsOf(earliest);
	const edited = pieces.filter(({query}) => !sameLines(query.pattern.old.texts, query.pattern.new.texts));
	if (placements.length === 0) {
		return {kind: 'applied', lines: earliest.flatMap(({lines}) => lines)};
	}

	// Some pieces made and others not is more likely a coincidence than half an application.
	return placements.length === edited.length ? located(placements) : undefined;
}
