// The runs of one hunk together: their order, and what their spots come to.

import type {Draft} from '../../document/draft.js';
import {lastOf} from '../../document/line-range.js';
import type {LineId} from '../../document/line-store.js';
import type {Doubt} from '../../doubts.js';
import type {Placement} from '../findings.js';
import type {Pattern, Query} from '../query.js';
import {similar} from '../thresholds.js';
import {type Choice, chooseSpot} from './choose.js';
import {Evidence} from './evidence.js';
import {placementOfSpots} from './placement.js';
import {findResults} from './results.js';
import {type Bearings, follows, RunSearch, type Spot} from './spots.js';

/** What the runs' own evidence says. */
export type Weighed =
	| {kind: 'applied'; lines: readonly LineId[]}
	| {kind: 'placed'; placement: Placement}
	/** With no doubt, it is a guess because removed lines differ. `hasOldLines`: some of those are left in some form. */
	| {kind: 'guessed'; placements: Placement[]; doubt?: Doubt; hasOldLines: boolean};

const isSure = ({spot, doubt}: Choice): boolean => spot.isIntact && !doubt;

/** A choice for each run, in the file's order. The surest runs go first, and the others have to fit between them. */
function chooseAll(draft: Draft, searches: readonly RunSearch[]): Choice[] | undefined {
	const choices = searches.map(chooseSpot);
	const bySureness = (a: Choice | undefined, b: Choice | undefined): number =>
		a && b ? Number(isSure(b)) - Number(isSure(a)) || b.spot.score - a.spot.score : Number(!a) - Number(!b);
	const settled: Array<Choice | undefined> = searches.map(() => undefined);
	for (const at of [...searches.keys()].sort((a, b) => bySureness(choices[a], choices[b]))) {
		const before = settled.findLast((choice, index) => choice && index < at)?.spot;
		const after = settled.find((choice, index) => choice && index > at)?.spot;
		const fits = (spot: Spot): boolean =>
			(!before || follows(draft, spot, before)) && (!after || follows(draft, after, spot));
		let choice = choices[at];
		if (!choice || !fits(choice.spot)) {
			choice = chooseSpot(searches[at].within(fits, [before && lastOf(before), after?.previous]));
			choice &&= {...choice, doubt: choice.doubt ?? {id: 'out-of-order'}};
		}

		if (!choice) {
			return undefined;
		}

		settled[at] = {...choice, other: choice.other && fits(choice.other) ? choice.other : undefined};
	}

	// What vouches for one run vouches for the hunk.
	const isVouched = settled.some(choice => choice?.spot.isNamed || choice?.spot.isInStep);
	return (settled as Choice[]).map(choice =>
		isVouched && choice.doubt?.id === 'maybe-sibling' ? {...choice, doubt: undefined} : choice,
	);
}

/** A target whose body was rewritten has left only the hunk's first and last lines, just where they were expected. */
function rewrittenTarget(
	draft: Draft,
	{old}: Pattern,
	{expected}: Bearings,
	spots: readonly Spot[],
): Doubt | undefined {
	const {length} = old.texts;
	const isFrame = (lines: readonly LineId[]): boolean =>
		lines.length === length &&
		[0, length - 1].every(index => draft.store.reads(lines[index], old.texts[index])) &&
		!spots.every(spot => lines.includes(spot.previous) || lines.includes(spot.next));
	const first = expected
		.filter(start => start >= 0 && start < draft.store.end)
		.map(start => draft.liveFrom(Math.floor(start)))
		.find(id => isFrame(draft.take(id, length)));
	return first === undefined ? undefined : {id: 'target-changed', detail: draft.lineNumber(first)};
}

/** The chosen spots, then the same with the next best for each run that is not sure. */
function guessesOf(draft: Draft, query: Query, choices: readonly Choice[], doubt: Doubt | undefined): Placement[] {
	const spots = choices.map(({spot}) => spot);
	const others = choices.map(choice => (isSure(choice) ? choice.spot : (choice.other ?? choice.spot)));
	const best = placementOfSpots(draft, query, spots, {doubt, isGuess: true});
	const isOrdered = others.every((spot, at) => at === 0 || follows(draft, spot, others[at - 1]));
	if (!isOrdered || others.every((spot, at) => spot === spots[at])) {
		return [best];
	}

	// The first was chosen for more than its similarity, which must not undo that.
	const next = placementOfSpots(draft, query, others, {doubt, isGuess: true});
	const similarity = Math.min(next.similarity, Math.floor(100 * best.similarity - 1) / 100);
	return next.closest && next.similarity < similar.leastForOthers
		? [best]
		: [best, {...next, similarity: Math.max(0, similarity)}];
}

/** Undefined where some run has no spot at all. */
export function weighRuns(draft: Draft, query: Query, bearings: Bearings): Weighed | undefined {
	const {pattern} = query;
	const evidence = new Evidence(draft, pattern.old);
	const searches = pattern.runs.map(run => new RunSearch(evidence, pattern, run, bearings));
	const choices = chooseAll(draft, searches);
	const results = findResults(searches, choices);
	if (results.applied || !choices) {
		return results.applied && {kind: 'applied', lines: results.applied};
	}

	const spots = choices.map(({spot}) => spot);
	const doubt =
		results.doubt ?? choices.find(choice => choice.doubt)?.doubt ?? rewrittenTarget(draft, pattern, bearings, spots);
	if (!doubt && spots.every(({isIntact}) => isIntact)) {
		return {kind: 'placed', placement: placementOfSpots(draft, query, spots, {isGuess: false})};
	}

	const hasOldLines = !results.doubt && spots.some(({removed}) => removed.length > 0);
	return {kind: 'guessed', placements: guessesOf(draft, query, choices, doubt), doubt, hasOldLines};
}
