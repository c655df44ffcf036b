import {findNewFragments, newLinesAround, newTextAround, showsApplied} from './applied.js';
import type {Clues} from './choose.js';
import type {Draft} from './draft.js';
import {placeOfMatch} from './draw.js';
import {placeOfFragments, placesOfAllFragments, withoutOverlaps} from './draw-fragments.js';
import {findExactLines, type Matches} from './exact-lines.js';
import {lineRange} from './explain.js';
import {findFragments, mayBeFragment} from './fragments.js';
import type {Scope} from './lookup.js';
import {findLines, findNormalisedLines} from './normalised-lines.js';
import {covers, firstOf, type Match, overlaps, type Stretch, type Verdict} from './place.js';
import type {Query} from './query.js';
import {realignedReadings} from './readings.js';
import {exactContextElsewhere} from './rivals.js';
import {doubted, settle} from './settle.js';
import {START} from './source.js';
import {hasSubstance} from './substance.js';

/** Where the old text may begin. */
export function oldScope(draft: Draft, {pattern}: Query, {scope, atEnd}: Clues): Scope {
	let first = draft.source.end;
	for (let count = 0; atEnd && count < Math.max(1, pattern.old.solid.length) && first !== START; count++) {
		first = draft.nextSolid(first, -1);
	}

	return atEnd ? {...scope, from: Math.max(scope.from, draft.rank(first))} : scope;
}

function settleLines(draft: Draft, query: Query, {matches, cut}: Matches, clues: Clues): Verdict | undefined {
	if (matches.length === 0) {
		return undefined;
	}

	const done = newLinesAround(draft, query.pattern, matches);
	const verdict = settle(
		draft,
		query,
		{matches, cut, done, placeOf: match => placeOfMatch(draft, query, match)},
		clues,
	);
	// Copies of a block differ in depth and in blank lines, and hardly ever in the rest of what is normalised.
	const isLoose =
		verdict.kind === 'found' && matches.length === 1 && ['indent-shift', 'blank-lines'].includes(matches[0].how);
	const target = isLoose ? exactContextElsewhere(draft, query.pattern, matches[0]) : undefined;
	if (target === undefined) {
		return verdict;
	}

	const message = `Its context stands exactly at line ${draft.lineNumber(target)}, but the lines that it removes differ there.`;
	return doubted(verdict, {message});
}

function settleFragments(draft: Draft, query: Query, clues: Clues, folded: boolean): Verdict | undefined {
	const {pattern, parts, count} = query;
	if (!mayBeFragment(draft, pattern.old) || (!parts && !hasSubstance(pattern.old.texts))) {
		return undefined;
	}

	const every = count !== undefined || clues.every;
	const search = {scope: oldScope(draft, query, clues), wholeWords: !parts, folded, every, apart: every};
	const {fragments, cut} = findFragments(draft, parts?.old ?? pattern.old.texts, search);
	if (fragments.length === 0) {
		return undefined;
	}

	const reading: Query = folded ? {...query, how: 'typography'} : query;
	const matches = every ? withoutOverlaps(draft, fragments) : fragments;
	const rung = {
		matches,
		cut,
		done: newTextAround(draft, query, matches),
		placeOf: (fragment: (typeof matches)[number]) => placeOfFragments(draft, reading, [fragment]),
		placesOfAll: () => placesOfAllFragments(draft, reading, matches),
	};
	return settle(draft, query, rung, clues);
}

/** The one place where the new text stands, or the first of as many as the edit would have made. */
function appliedAt(draft: Draft, query: Query, found: readonly Stretch[], clues: Clues): Stretch | undefined {
	if (found.length === 0) {
		return undefined;
	}

	const numbered = found.filter(stretch => draft.rank(firstOf(stretch)) === clues.line);
	const [first] = numbered.length > 0 ? numbered : found;
	const copies = (): number => Object.values(clues.twins?.() ?? {}).reduce((sum, count) => sum + count, 1);
	const expected =
		found.length === 1 || numbered.length === 1 || query.count === 'all' || found.length === (query.count ?? copies());
	return expected && showsApplied(draft, query.pattern, first, clues.scope) ? first : undefined;
}

function asGuess(draft: Draft, verdict: Verdict, standing: Stretch): Verdict {
	const message = `Its new text already stands at ${lineRange(draft, standing)}, so it may have been applied there.`;
	return doubted(verdict, {message});
}

/** An edit sent twice finds a twin of its target, while its line number points at its own result. */
function checkResent(draft: Draft, {pattern}: Query, verdict: Verdict, {line, scope}: Clues): Verdict {
	if (line === undefined || verdict.kind !== 'found' || draft.rank(firstOf(verdict.places[0])) === line) {
		return verdict;
	}

	const standing = findLines(draft, pattern.new, scope, 0).find(match => draft.rank(firstOf(match)) === line);
	const telling = standing && hasSubstance(standing.lines.map(id => draft.source.text(id)));
	return telling && !overlaps(draft, standing, verdict.places[0]) ? asGuess(draft, verdict, standing) : verdict;
}

/**
 * Rungs 1 and 2, with the tests for an edit that has been made already. The order is: exact lines; any substring,
 * where the format allows that; the exact new text; normalised lines; part of a line; the normalised new text.
 */
export function findEqualText(draft: Draft, query: Query, clues: Clues): Verdict | undefined {
	const {pattern, parts, count} = query;
	const budget = count !== undefined || clues.every ? Infinity : undefined;
	const scope = oldScope(draft, query, clues);
	const exactLines = (): Verdict | undefined =>
		settleLines(draft, query, findExactLines(draft, pattern.old, scope, budget), clues);
	const substringFirst = parts && (count !== undefined || !parts.wholeLines);
	const exact = substringFirst
		? (settleFragments(draft, query, clues, false) ?? exactLines())
		: (exactLines() ?? (parts && settleFragments(draft, query, clues, false)));
	if (exact) {
		return checkResent(draft, query, exact, clues);
	}

	const normalised = clues.exact ? {matches: [], cut: false} : findNormalisedLines(draft, pattern.old, scope, budget);
	const [only, another] = normalised.matches;
	for (const reading of only?.how === 'indent-shift' && !another ? realignedReadings(query) : []) {
		const realigned = settleLines(draft, reading, findExactLines(draft, reading.pattern.old, scope), clues);
		if (realigned) {
			return realigned;
		}
	}

	const exactNew = findExactLines(draft, pattern.new, clues.scope).matches;
	const standing = appliedAt(draft, query, exactNew, clues);
	// Old lines that take in the new ones and more are still waiting for their deletion.
	const stillOld = (match: Match, result: Stretch): boolean =>
		!overlaps(draft, match, result) || (match.how !== 'blank-lines' && !covers(draft, result, match));
	if (standing && !normalised.matches.some(match => stillOld(match, standing))) {
		const elsewhere = parts ? undefined : settleFragments(draft, query, clues, false);
		const isElsewhere = elsewhere?.kind === 'found' && !overlaps(draft, elsewhere.places[0], standing);
		return isElsewhere ? asGuess(draft, elsewhere, standing) : {kind: 'applied', lines: standing.lines};
	}

	const loose =
		settleLines(draft, query, normalised, clues) ??
		(parts ? undefined : settleFragments(draft, query, clues, false)) ??
		(clues.exact || pattern.old.texts.length > 1 ? undefined : settleFragments(draft, query, clues, true));
	if (loose) {
		const apart = standing && !normalised.matches.some(match => overlaps(draft, match, standing));
		return apart ? asGuess(draft, loose, standing) : checkResent(draft, query, loose, clues);
	}

	if (exactNew.length > 0) {
		return undefined;
	}

	const lines = clues.exact ? [] : findNormalisedLines(draft, pattern.new, clues.scope).matches;
	const reworded = appliedAt(
		draft,
		query,
		lines.length > 0 ? lines : findNewFragments(draft, query, clues.scope),
		clues,
	);
	return reworded && {kind: 'applied', lines: reworded.lines};
}
