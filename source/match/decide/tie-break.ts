import type {Draft} from '../../document/draft.js';
import {endsFile, firstOf, type LineRange, lastOf, overlaps} from '../../document/line-range.js';
import type {Bounds, Findings, Hints, Placement} from '../findings.js';
import {located} from '../findings.js';
import {explainAmbiguity} from '../messages.js';
import type {Query} from '../query.js';
import {ties} from '../thresholds.js';

function byDistance<S extends LineRange>(draft: Draft, ranges: readonly S[], {scope}: Hints): S[] {
	const distance = (range: S): number => Math.abs(draft.rank(firstOf(range)) - scope.around);
	return ranges.toSorted((a, b) => distance(a) - distance(b));
}

/** Whether only blank lines stand between the range and that end of the file. */
export const isAtEnd = (draft: Draft, range: LineRange, end: Hints['suggestedEnd']): boolean =>
	end === 'end' ? endsFile(draft, range) : !draft.store.isLine(draft.nextSolid(firstOf(range), -1));

function byAnchor<S extends LineRange>(draft: Draft, ranges: readonly S[], anchors: readonly number[]): S[] {
	const chosen = new Set<number>();
	let next = 0;
	for (const anchor of anchors) {
		// Blank context may reach back over the anchor's own line, so a match counts from where it ends.
		while (next < ranges.length && draft.rank(lastOf(ranges[next])) < anchor) {
			next++;
		}

		chosen.add(firstOf(ranges[next] ?? ranges[ranges.length - 1]));
	}

	return ranges.filter(range => chosen.has(firstOf(range)));
}

/** A number picks a match that it hits, or one that it is near when the rest are much farther. */
function byLine<S extends LineRange>(draft: Draft, ranges: readonly S[], line: number, cut: boolean): S[] {
	const distance = (range: S): number => Math.abs(draft.rank(firstOf(range)) - line);
	const [nearest, second] = ranges.toSorted((a, b) => distance(a) - distance(b));
	const hit = distance(nearest) === 0 && distance(second) > 0;
	const near =
		!cut &&
		distance(nearest) <= ties.nearLines &&
		distance(second) >= ties.fartherBy * distance(nearest) + ties.fartherPlus;
	return hit || near ? [nearest] : [];
}

/**
 * Narrows equal matches, which come in the file's order: one is left if the hints settle it. `cut` says that there
 * are more than these, and `isDone` tells a match that already has the edit's new text around it.
 */
export function breakTie<S extends LineRange>(
	draft: Draft,
	all: readonly S[],
	{cut, isDone}: {cut: boolean; isDone: (range: S) => boolean},
	hints: Hints,
): readonly S[] {
	const {anchors, line} = hints;
	const pick = hints.isConfined ? 'middle' : hints.pick;
	const anchored = anchors && !(cut && anchors.length > 1) ? byAnchor(draft, all, anchors) : all;
	if (anchored.length === 1) {
		return anchored;
	}

	const within = (bounds: readonly Bounds[]): S[] =>
		anchored.filter(range =>
			bounds.some(({from, to}) => draft.rank(lastOf(range)) >= from && draft.rank(firstOf(range)) <= to),
		);
	const named = cut ? [] : within(hints.blocks?.() ?? []);
	const numbered = line === undefined ? [] : byLine(draft, anchored, line, cut);
	const isNumbered = numbered.length > 0 && hints.trustsLine?.() !== false;
	if (isNumbered && named.length > 0 && !named.includes(numbered[0]) && !pick) {
		// The number and the name disagree.
		return anchored;
	}

	const rules: Array<() => readonly S[]> = [
		() => (hints.prefersEnd && !draft.finalNewline ? anchored.filter(range => endsFile(draft, range)) : []),
		() => (isNumbered ? numbered : []),
		() => named,
		() => (hints.suggestedEnd && !cut ? anchored.filter(range => isAtEnd(draft, range, hints.suggestedEnd)) : []),
		() => {
			const gap = cut ? undefined : hints.between?.();
			return gap ? within([gap]) : [];
		},
		() => {
			const twins = cut ? undefined : hints.twins?.();
			const open = twins?.before ? anchored.filter(range => !isDone(range)) : anchored;
			return twins && open.length === twins.after + 1 ? [open[0]] : [];
		},
		() => (pick === 'first' ? [anchored[0]] : []),
		() => (pick === 'middle' ? [byDistance(draft, anchored, hints)[0]] : []),
	];
	for (const rule of rules) {
		const chosen = rule();
		if (chosen.length === 1) {
			return chosen;
		}
	}

	return anchored;
}

/** The equal matches of one rung, in the file's order. */
export type EqualMatches<S extends LineRange> = {
	matches: readonly S[];
	cut: boolean;
	/** For each match, the edit's complete new text where that stands around it. */
	done: ReadonlyArray<LineRange | undefined>;
	placementOf: (match: S) => Placement;
	/** The places that replace every match. */
	placementsOfAll?: () => Placement[];
};

function apart<S extends LineRange>(draft: Draft, matches: readonly S[]): S[] {
	const kept: S[] = [];
	for (const match of matches) {
		if (kept.length === 0 || !overlaps(draft, kept[kept.length - 1], match)) {
			kept.push(match);
		}
	}

	return kept;
}

/** What the equal matches of one rung come to. It never defers to a looser rung. */
export function settle<S extends LineRange>(
	draft: Draft,
	{count}: Query,
	equal: EqualMatches<S>,
	hints: Hints,
): Findings {
	const {matches, cut, done, placementOf} = equal;
	if (matches.length === 1 && done.length === 0 && count === undefined) {
		return located([placementOf(matches[0])]);
	}

	const applied = (match: S, alone: boolean): Findings => ({
		kind: 'applied',
		lines: (done[matches.indexOf(match)] as LineRange).lines,
		again: alone ? placementOf(match) : undefined,
	});
	if (!cut && matches.every((_, index) => done[index])) {
		return applied(matches[0], matches.length === 1);
	}

	const tied = (among: readonly S[], message: string): Findings => {
		const placements = byDistance(draft, among, hints).slice(0, ties.mostCandidates).map(placementOf);
		return {kind: 'tied', placements, count: among.length, message};
	};

	if (typeof count === 'number' && count !== matches.length && !hints.every) {
		return tied(
			matches,
			`It expects ${count} ${count === 1 ? 'match' : 'matches'}, but the file has ${matches.length}.`,
		);
	}

	if (count !== undefined || hints.every) {
		return located(equal.placementsOfAll?.() ?? apart(draft, matches).map(placementOf));
	}

	const finished = new Set(matches.filter((_, index) => done[index]));
	const left =
		matches.length === 1 ? matches : breakTie(draft, matches, {cut, isDone: match => finished.has(match)}, hints);
	if (left.length > 1) {
		return tied(left, explainAmbiguity(draft, left, cut));
	}

	return finished.has(left[0]) ? applied(left[0], true) : located([placementOf(left[0])]);
}
