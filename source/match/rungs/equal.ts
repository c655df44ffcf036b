import type {Draft} from '../../document/draft.js';
import type {Scope} from '../../document/line-index.js';
import {covers, firstOf, type LineRange, overlaps} from '../../document/line-range.js';
import {beforeFirstLine} from '../../document/line-store.js';
import {isDistinctive} from '../../text/distinctive.js';
import {appliedAt, findNewFragments, newLinesAround, newTextAround} from '../decide/already-applied.js';
import {undoubtedPlacement} from '../decide/decide.js';
import {exactContextElsewhere} from '../decide/runner-up.js';
import {settle} from '../decide/tie-break.js';
import {realignedVariants} from '../find/decoded.js';
import {findExactLines, type Matches} from '../find/exact.js';
import {findFragments, mayBeFragment} from '../find/fragment.js';
import {findLines, findNormalisedLines} from '../find/normalised.js';
import type {Findings, Hints, Match} from '../findings.js';
import {withDoubt} from '../findings.js';
import {lineRange} from '../messages.js';
import type {Query} from '../query.js';
import {placementOfFragments, placementsOfAllFragments, withoutOverlaps} from '../rewrite/fragments.js';
import {placementOfMatch} from '../rewrite/lines.js';

/** Where the old text may begin. */
export function oldScope(draft: Draft, {pattern}: Query, {scope, atEnd}: Hints): Scope {
	let first = draft.store.end;
	for (let count = 0; atEnd && count < Math.max(1, pattern.old.solid.length) && first !== beforeFirstLine; count++) {
		first = draft.nextSolid(first, -1);
	}

	return atEnd ? {...scope, from: Math.max(scope.from, draft.rank(first))} : scope;
}

function settleLines(draft: Draft, query: Query, {matches, cut}: Matches, hints: Hints): Findings | undefined {
	if (matches.length === 0) {
		return undefined;
	}

	const done = newLinesAround(draft, query.pattern, matches);
	const findings = settle(
		draft,
		query,
		{matches, cut, done, placementOf: match => placementOfMatch(draft, query, match)},
		hints,
	);
	// Copies of a block differ in depth and in blank lines, and hardly ever in the rest of what is normalised.
	const isLoose =
		findings.kind === 'located' && matches.length === 1 && ['indent-shift', 'blank-lines'].includes(matches[0].how);
	const target = isLoose ? exactContextElsewhere(draft, query.pattern, matches[0]) : undefined;
	if (target === undefined) {
		return findings;
	}

	return withDoubt(findings, {id: 'context-elsewhere', detail: draft.lineNumber(target)});
}

function settleFragments(draft: Draft, query: Query, hints: Hints, folded: boolean): Findings | undefined {
	const {pattern, parts, count} = query;
	if (!mayBeFragment(draft, pattern.old) || (!parts && !isDistinctive(pattern.old.texts))) {
		return undefined;
	}

	const every = count !== undefined || hints.every;
	const search = {scope: oldScope(draft, query, hints), wholeWords: !parts, folded, every, apart: every};
	const {fragments, cut} = findFragments(draft, parts?.old ?? pattern.old.texts, search);
	if (fragments.length === 0) {
		return undefined;
	}

	const variant: Query = folded ? {...query, how: 'typography'} : query;
	const matches = every ? withoutOverlaps(draft, fragments) : fragments;
	const equal = {
		matches,
		cut,
		done: newTextAround(draft, query, matches),
		placementOf: (fragment: (typeof matches)[number]) => placementOfFragments(draft, variant, [fragment]),
		placementsOfAll: () => placementsOfAllFragments(draft, variant, matches),
	};
	return settle(draft, query, equal, hints);
}

const besideResult = (draft: Draft, findings: Findings, standing: LineRange): Findings =>
	withDoubt(findings, {id: 'result-elsewhere', detail: lineRange(draft, standing)});

/** An edit sent twice finds a twin of its target, while its line number points at its own result. */
function checkResent(draft: Draft, {pattern}: Query, findings: Findings, {line, scope}: Hints): Findings {
	if (line === undefined || findings.kind !== 'located' || draft.rank(firstOf(findings.placements[0])) === line) {
		return findings;
	}

	const standing = findLines(draft, pattern.new, scope, 0).find(match => draft.rank(firstOf(match)) === line);
	const telling = standing && isDistinctive(draft.store.texts(standing.lines));
	return telling && !overlaps(draft, standing, findings.placements[0])
		? besideResult(draft, findings, standing)
		: findings;
}

/**
 * Rungs 1 and 2, with the tests for an edit that has been made already. The order is: exact lines; any substring,
 * where the format allows that; the exact new text; normalised lines; part of a line; the normalised new text.
 */
export function findEqualText(draft: Draft, query: Query, hints: Hints): Findings | undefined {
	const {pattern, parts, count} = query;
	const budget = count !== undefined || hints.every ? Infinity : undefined;
	const scope = oldScope(draft, query, hints);
	const exactLines = (): Findings | undefined =>
		settleLines(draft, query, findExactLines(draft, pattern.old, scope, budget), hints);
	const substringFirst = parts && (count !== undefined || !parts.wholeLines);
	const exact = substringFirst
		? (settleFragments(draft, query, hints, false) ?? exactLines())
		: (exactLines() ?? (parts && settleFragments(draft, query, hints, false)));
	if (exact) {
		return checkResent(draft, query, exact, hints);
	}

	const normalised = hints.exact ? {matches: [], cut: false} : findNormalisedLines(draft, pattern.old, scope, budget);
	const [only, another] = normalised.matches;
	for (const variant of only?.how === 'indent-shift' && !another ? realignedVariants(query) : []) {
		const realigned = settleLines(draft, variant, findExactLines(draft, variant.pattern.old, scope), hints);
		if (realigned) {
			return realigned;
		}
	}

	const exactNew = findExactLines(draft, pattern.new, hints.scope).matches;
	const standing = appliedAt(draft, query, exactNew, hints);
	// Old lines that take in the new ones and more are still waiting for their deletion.
	const stillOld = (match: Match, result: LineRange): boolean =>
		!overlaps(draft, match, result) || (match.how !== 'blank-lines' && !covers(draft, result, match));
	if (standing && !normalised.matches.some(match => stillOld(match, standing))) {
		const elsewhere = parts ? undefined : settleFragments(draft, query, hints, false);
		const placement = undoubtedPlacement(elsewhere);
		return elsewhere && placement && !overlaps(draft, placement, standing)
			? besideResult(draft, elsewhere, standing)
			: {kind: 'applied', lines: standing.lines, pattern};
	}

	const loose =
		settleLines(draft, query, normalised, hints) ??
		(parts ? undefined : settleFragments(draft, query, hints, false)) ??
		(hints.exact || pattern.old.texts.length > 1 ? undefined : settleFragments(draft, query, hints, true));
	if (loose) {
		const apart = standing && !normalised.matches.some(match => overlaps(draft, match, standing));
		return apart ? besideResult(draft, loose, standing) : checkResent(draft, query, loose, hints);
	}

	if (exactNew.length > 0) {
		return undefined;
	}

	const lines = hints.exact ? [] : findNormalisedLines(draft, pattern.new, hints.scope).matches;
	const reworded = appliedAt(
		draft,
		query,
		lines.length > 0 ? lines : findNewFragments(draft, query, hints.scope),
		hints,
	);
	return reworded && {kind: 'applied', lines: reworded.lines, pattern};
}
