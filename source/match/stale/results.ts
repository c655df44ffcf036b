// Whether the file has a stale hunk's changes already, in whole or in part.

import {firstOf} from '../../document/line-range.js';
import type {LineId} from '../../document/line-store.js';
import type {Doubt} from '../../doubts.js';
import {isDistinctive} from '../../text/distinctive.js';
import {sameLines} from '../../text/lines.js';
import {lineRange} from '../messages.js';
import {stale} from '../thresholds.js';
import {type Choice, chooseSpot} from './choose.js';
import {Evidence, holds} from './evidence.js';
import {matchOfSpots} from './placement.js';
import {follows, RunSearch, type Spot} from './spots.js';

const idsOf = ({above, removed, below}: Spot): LineId[] =>
	[...above.pairs, ...removed, ...below.pairs].map(({id}) => id);

/**
 * The removed lines stand in one place and the result in another, so one of the two is a sibling. Unless the context
 * plainly favours one, it is for a person to say which.
 */
function besideOldLines(result: Choice, spot: Spot): Choice | undefined {
	const lead = result.spot.context - spot.context;
	const isClear =
		lead > stale.margin && ![spot.above, spot.below].some(fit => holds(fit) && fit.score >= stale.leastContext);
	return lead < -stale.gap ? undefined : isClear ? result : {...result, doubt: {id: 'result-elsewhere'}};
}

/** Where the run's result stands, if that explains the file at least as well as the run's own `spot` does. */
function resultOf(backwards: RunSearch, spot: Spot | undefined): Choice | undefined {
	const {pattern, run, evidence} = backwards;
	if (backwards.removed.some(index => evidence.count(pattern.old.hashes[index]) === 0)) {
		return undefined;
	}

	// With nothing added, a sibling that never had the removed lines looks just like the result.
	if (backwards.removed.length === 0 && spot?.isIntact && spot.removed.length > 0) {
		return undefined;
	}

	const choice = chooseSpot(backwards);
	const result = choice?.spot;
	if (!result?.isIntact || result.context <= 0) {
		return undefined;
	}

	// A deletion shows only in that the lines on both sides of it now meet.
	if (
		result.lines.length === 0 &&
		![result.above, result.below].every(fit => holds(fit) && fit.pairs[0]?.isEqual !== false)
	) {
		return undefined;
	}

	const lead = result.context - (spot?.context ?? 0);
	const isThere = spot !== undefined && idsOf(spot).some(id => idsOf(result).includes(id));
	if (spot && !isThere) {
		return spot.isIntact && spot.lines.length > 0
			? besideOldLines(choice as Choice, spot)
			: lead > stale.margin || (lead >= 0 && !spot.isIntact)
				? choice
				: undefined;
	}

	// Lines that differ only in white space, or of which one run holds the other, fit both ways. The closer one counts.
	const reads = (lines: readonly LineId[], texts: readonly string[]): boolean =>
		sameLines(evidence.draft.store.texts(lines), texts);
	if (spot?.isIntact && spot.lines.length > 0) {
		const isLonger = result.lines.length >= spot.lines.length && spot.lines.every(id => result.lines.includes(id));
		return isLonger && reads(result.lines, pattern.removedBy(run)) ? choice : undefined;
	}

	// What is left of the removed lines has to be the added ones. Added lines that say nothing have to fill the gap.
	const isGone = !spot || spot.removed.every(({id}) => result.lines.includes(id));
	const isTelling = isDistinctive(pattern.removedBy(run));
	const isShown = isTelling
		? lead > -stale.gap
		: lead > 0 ||
			(lead > -stale.gap && !spot?.isIntact) ||
			(result.lines.length > 0 && lead === 0 && result.score > (spot?.score ?? 0));
	return isGone && isShown ? choice : undefined;
}

/** A telling line that the run adds, and that the file has close by although the hunk does not show it. */
function addedNearby({evidence, pattern, run}: RunSearch, spot: Spot): LineId | undefined {
	const {draft} = evidence;
	const quoted = new Set(pattern.old.hashes);
	const added = pattern.new.solid.filter(
		index => index >= run.newStart && index < run.newEnd && !quoted.has(pattern.new.hashes[index]),
	);
	const standing = added.filter(
		index => evidence.count(pattern.new.hashes[index]) === 1 && isDistinctive([pattern.new.texts[index]]),
	);
	const telling = added.filter(
		index => evidence.count(pattern.new.hashes[index]) <= 1 && isDistinctive([pattern.new.texts[index]]),
	);
	if (2 * standing.length <= telling.length) {
		return undefined;
	}

	const here = draft.rank(firstOf(spot));
	const reach = stale.unseenLines + added.length;
	return draft.byHash.nearest(pattern.new.hashes[standing[0]], {from: here - reach, to: here + reach, around: here});
}

/** `applied`: the lines that show every run to be made. `doubt`: some run may be. */
export function findResults(
	searches: readonly RunSearch[],
	choices: readonly Choice[] | undefined,
): {applied?: readonly LineId[]; doubt?: Doubt} {
	const [{evidence, pattern, bearings}] = searches;
	const {draft} = evidence;
	const reversed = pattern.reversed();
	const backwards = new Evidence(draft, reversed.old);
	const results = searches.map((_, at) =>
		resultOf(
			new RunSearch(backwards, reversed, reversed.runs[at], {...bearings, oldFile: undefined}),
			choices?.[at].spot,
		),
	);
	if (results.every(result => result && !result.doubt)) {
		const spots = results.map(result => (result as Choice).spot);
		const isOrdered = spots.every((spot, at) => at === 0 || follows(draft, spot, spots[at - 1]));
		if (isOrdered) {
			return {applied: matchOfSpots(draft, reversed, spots).lines};
		}
	}

	const sibling = results.find(result => result?.doubt?.id === 'result-elsewhere')?.spot;
	if (sibling) {
		return {doubt: {id: 'result-elsewhere', detail: lineRange(draft, sibling)}};
	}

	const made = results.find(result => result && result.spot.lines.length > 0)?.spot;
	const line = made
		? firstOf(made)
		: choices
				?.map(({spot}, at) => (spot.lines.length === 0 ? addedNearby(searches[at], spot) : undefined))
				.find(id => id !== undefined);
	return line === undefined ? {} : {doubt: {id: 'partly-applied', detail: draft.lineNumber(line)}};
}
