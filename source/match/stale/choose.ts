// Which of its spots a run goes to, and whether that is beyond doubt.

import type {Draft} from '../../document/draft.js';
import {firstOf} from '../../document/line-range.js';
import type {LineId} from '../../document/line-store.js';
import type {Doubt} from '../../doubts.js';
import {definedName} from '../../text/code/statements.js';
import {lineLikeness} from '../../text/diff/similarity.js';
import {isDistinctive} from '../../text/distinctive.js';
import {stale} from '../thresholds.js';
import {type Fit, holds, type Pair, worthOf} from './evidence.js';
import {breaksOrder, chooseSide} from './sides.js';
import {isSamePlace, type RunSearch, type Spot} from './spots.js';

/** `other` is the spot to offer next. */
export type Choice = {spot: Spot; doubt?: Doubt; other?: Spot};

const lineOf = (draft: Draft, spot: Spot): number => draft.lineNumber(firstOf(spot));

/** The doubts that any spot can raise, given the best of the others that rests on other lines. */
function rivalry(draft: Draft, spot: Spot, rival: Spot | undefined): Choice | undefined {
	if (rival && spot.score - rival.score < stale.margin) {
		return {spot, other: rival, doubt: {id: 'rival-place', detail: lineOf(draft, rival)}};
	}

	return spot.isInOrder ? undefined : {spot, other: rival, doubt: {id: 'out-of-order'}};
}

/** An insertion, or a removal of lines that say nothing, has only its context to go by. */
function chooseByContext(search: RunSearch, spots: readonly Spot[]): Choice {
	const {draft} = search.evidence;
	const [best] = spots;
	const sides = chooseSide(search, spots);
	const spot = sides?.spot ?? best;
	const rival = spots.find(other => other !== sides?.other && !isSamePlace(best, other) && !isSamePlace(spot, other));
	if (sides?.doubt) {
		return sides;
	}

	if (breaksOrder(search, spot)) {
		const sorted = spots.find(other => isSamePlace(spot, other) && !breaksOrder(search, other));
		return {spot: sorted ?? spot, other: sorted && spot, doubt: {id: 'unsorted'}};
	}

	const held = [spot.above, spot.below].filter(holds);
	const equal = [spot.above, spot.below].flatMap(({pairs}) => pairs.filter(({isEqual}) => isEqual));
	const isEnclosed = [spot.above, spot.below].every(({unseen}) => unseen === 0);
	const isAnchored = isEnclosed
		? equal.length > 0 && spot.context >= stale.leastContext
		: held.some(fit => fit.pairs[0]?.isEqual !== false && fit.score >= stale.leastContext) && spot.lines.length === 0;
	const isTelling = worthOf(equal.filter(({gain}) => gain > stale.plainLine)) >= stale.leastEqual || spot.isNamed;
	// Between two sides that stand firmly apart, the place may touch neither.
	const doubt: Doubt | undefined = (isAnchored || sides) && isTelling ? undefined : {id: 'little-context'};
	return rivalry(draft, {...spot, score: best.score}, rival) ?? {spot, doubt};
}

/** What speaks for a spot besides the removed lines, which a copy has as well as the target. */
const surroundingsOf = (spot: Spot): number => spot.score - worthOf(spot.removed);

/** Whether the other spot may be the target after someone has changed it, and the lines that match be a copy's. */
function mayBeTarget(spot: Spot, other: Spot): boolean {
	const lead = surroundingsOf(spot) - surroundingsOf(other);
	if (other.removed.length > 0) {
		return lead < stale.leadOverChanged && other.context > 0 && !other.removed.some(({id}) => spot.lines.includes(id));
	}

	const isEnclosed = [other.above, other.below].every(({score}) => score > 0);
	const isClose = lead < (isEnclosed ? stale.leadOverChanged : -stale.margin);
	return isClose && other.context >= stale.leastRivalContext && !isSamePlace(spot, other);
}

/**
 * If the target is gone, a sibling of it can fit as well as a stale target would: it has the same lines, but for a
 * name or a whole side of the context. So that much misfit needs the definition's name or a neighbouring hunk to vouch.
 */
function mayBeSibling(search: RunSearch, spot: Spot, hasCopies: boolean): boolean {
	const fits = [spot.above, spot.below];
	const {evidence, pattern} = search;
	const definesAnother = ({index, id}: Pair): boolean =>
		definedName(pattern.old.texts[index]) !== definedName(evidence.draft.store.text(id));
	// What tells siblings apart comes before the change, but for the definition under a comment.
	const isRenamed = spot.above.pairs.some(({isEqual}) => !isEqual) || spot.below.pairs.some(definesAnother);
	const isOneSided = !fits.every(holds);
	const isVouched = spot.isNamed || spot.isInStep;
	return !isVouched && (isRenamed || (hasCopies && isOneSided));
}

/**
 * A line of context that the file has once, and close by on the other side of the spot. Unless the removed lines are
 * telling, the spot is then rather a sibling of a target that is gone.
 */
function contextOnWrongSide({evidence, pattern, above, below}: RunSearch, spot: Spot): LineId | undefined {
	const {draft} = evidence;
	const {hashes, texts} = pattern.old;
	const here = draft.rank(firstOf(spot));
	const paired = new Set([...spot.above.pairs, ...spot.below.pairs].map(({index}) => index));
	const isLoose = (index: number): boolean =>
		!paired.has(index) && isDistinctive([texts[index]]) && evidence.count(hashes[index]) === 1;
	const beyond = (index: number): LineId | undefined => {
		const [from, to] = above.includes(index) ? [here, here + stale.unseenLines] : [here - stale.unseenLines, here];
		return draft.byHash.nearest(hashes[index], {from, to, around: here});
	};

	const loose = worthOf(spot.removed) < stale.tellingRemoval ? [...above, ...below].filter(isLoose) : [];
	return loose.map(beyond).findLast(id => id !== undefined);
}

function chooseByRemoved(search: RunSearch, spots: readonly Spot[]): Choice | undefined {
	const {draft} = search.evidence;
	const [spot, rival] = spots;
	const isTaken = (other: Spot): boolean =>
		other.removed.length === search.removed.length &&
		other.removed.every(({isEqual}) => isEqual) &&
		spots.some(({lines}) => lines.includes(other.removed[0].id));
	const changed = search.changedSpots().filter(other => !isTaken(other));
	if (!spot) {
		const [best] = changed;
		return best && {spot: best, other: changed.find(other => !isSamePlace(best, other))};
	}

	const target = changed.find(other => mayBeTarget(spot, other));
	if (target) {
		const doubt: Doubt = {id: 'target-changed', detail: lineOf(draft, target)};
		return target.score > spot.score ? {spot: target, other: spot} : {spot, other: target, doubt};
	}

	// A diff may draw a change from the brace of one block to that of another. What it adds then belongs to the first.
	const {texts} = search.pattern.old;
	const hasSlid = (fit: Fit, edge: number | undefined): boolean =>
		!isDistinctive([texts[edge as number]]) && fit.pairs.length > 0 && fit.unseen > fit.missing;
	if (
		search.run.newStart < search.run.newEnd &&
		(hasSlid(spot.above, search.removed[0]) || hasSlid(spot.below, search.removed.at(-1)))
	) {
		return {spot, doubt: {id: 'unseen-at-insertion'}};
	}

	const crossing = contextOnWrongSide(search, spot);
	if (crossing !== undefined) {
		return {spot, doubt: {id: 'context-crosses', detail: draft.lineNumber(crossing)}};
	}

	// A heading names only the outermost section, so it cannot vouch against a key that no line above bears out.
	const top = spot.above.pairs.at(-1);
	if (top && !spot.isInStep && lineLikeness(texts[top.index], draft.store.text(top.id)) < stale.alike) {
		return {spot, doubt: {id: 'other-value', detail: draft.lineNumber(top.id)}};
	}

	// Context that is reached only across lines of the file's own may lie in the next block.
	const touches =
		[spot.above, spot.below].some(fit => fit.pairs.length > 0 && fit.unseen <= fit.missing + 1) || spot.isNamed;
	const isBacked =
		(touches && spot.context >= stale.leastContext) || (spot.isNamed && worthOf(spot.removed) >= stale.leastContext);
	const id = mayBeSibling(search, spot, rival !== undefined)
		? 'maybe-sibling'
		: isBacked
			? undefined
			: 'little-context';
	return rivalry(draft, spot, rival) ?? {spot, doubt: id && {id}};
}

/** Undefined where nothing in the file is like the run or its context. */
export function chooseSpot(search: RunSearch): Choice | undefined {
	const spots = search.intactSpots();
	const mapped = spots.find(({isMapped}) => isMapped);
	if (mapped) {
		return {spot: mapped};
	}

	const removed = search.pattern.removedBy(search.run);
	if (isDistinctive(removed) || (spots.length === 0 && removed.length > 0)) {
		return chooseByRemoved(search, spots);
	}

	return spots.length > 0 ? chooseByContext(search, spots) : undefined;
}
