// An insertion whose context above and below both stand in the file, but apart.

import type {LineId} from '../../document/line-store.js';
import {isImport} from '../../text/code/statements.js';
import {indentOf} from '../../text/indentation.js';
import {isBlank} from '../../text/lines.js';
import {stale} from '../thresholds.js';
import type {Choice} from './choose.js';
import {type Fit, holds} from './evidence.js';
import {isPreamble, isSamePlace, type RunSearch, type Spot} from './spots.js';

/** The spots at which the context above holds, and the context below. */
type Apart = {upper: Spot; lower: Spot};

/** The nearest line is there as it was, and it or those beyond it say something. */
const standsFirmly = (fit: Fit): boolean =>
	holds(fit) && fit.pairs[0]?.isEqual !== false && fit.score >= stale.leastSide;

const isTelling = ({pairs, endsFile}: Fit): boolean =>
	endsFile === true || pairs.some(({isEqual, gain}) => isEqual && gain >= stale.leastEqual);

function findApart(search: RunSearch, spots: readonly Spot[]): Apart | undefined {
	const {draft} = search.evidence;
	const [best] = spots;
	const hasLinesBetween = (a: Spot, b: Spot): boolean => {
		const [first, last] = [a, b].sort((one, another) => draft.rank(one.previous) - draft.rank(another.previous));
		return draft.rank(draft.nextSolid(first.previous, 1)) <= draft.rank(last.previous);
	};

	// Close by, a changed form of the nearest line or a mere brace may be the side. Far off it has to say something.
	const standsAt = (spot: Spot, side: 'above' | 'below'): boolean => {
		const fit = spot[side];
		const isThere = isSamePlace(best, spot)
			? holds(fit) && fit.score >= stale.leastNearSide
			: standsFirmly(fit) && isTelling(fit);
		return isThere && fit.score > best[side].score + (holds(best[side]) ? stale.gap : 0) && hasLinesBetween(best, spot);
	};

	const elsewhere = (side: 'above' | 'below'): Spot | undefined => spots.find(spot => standsAt(spot, side));
	const [upper, lower] = [elsewhere('above'), elsewhere('below')];
	return upper || lower ? {upper: upper ?? best, lower: lower ?? best} : undefined;
}

/** The file's lines between the two, or undefined if they are in the wrong order or far apart. */
function linesBetween({evidence: {draft}}: RunSearch, {upper, lower}: Apart): LineId[] | undefined {
	const lines = draft.take(upper.next, stale.mostLinesApart);
	const count = lines.indexOf(lower.previous) + 1;
	return count > 0 ? lines.slice(0, count) : undefined;
}

/** The solid lines beside a point, as far as they have this indentation, the nearest first. */
function itemsIn(texts: readonly string[], indent: string): string[] {
	const end = texts.findIndex(text => isBlank(text) || indentOf(text) !== indent);
	return end === -1 ? [...texts] : texts.slice(0, end);
}

/** Go sorts an import by its path, whatever it is called. */
const keyOf = (text: string): string => text.trim().replace(/^\w+ (?=")/, '');

const isItem = (text: string | undefined): text is string =>
	text !== undefined && (isImport(text) || /^"[^"]+"$/.test(keyOf(text)));

const isSorted = (texts: readonly string[]): boolean =>
	texts.every((text, at) => at === 0 || keyOf(texts[at - 1]) < keyOf(text));

/** The hunk adds imports in order, and here they would be out of order. */
export function breaksOrder({evidence: {draft}, pattern, run}: RunSearch, {previous, next}: Spot): boolean {
	const added = pattern.addedBy(run);
	const isSortedBetween = (above: string | undefined, below: string | undefined): boolean =>
		isSorted([above, ...added, below].filter(isItem));
	const {texts} = pattern.old;
	return (
		added.length > 0 &&
		added.every(isItem) &&
		isSortedBetween(texts[run.start - 1], texts[run.end]) &&
		!isSortedBetween(draft.store.text(previous), draft.store.text(next))
	);
}

/** In a sorted list, such as one of imports, the added lines go where they keep it sorted. */
function byOrder(search: RunSearch, apart: Apart, between: readonly LineId[]): LineId | undefined {
	const {pattern, run, evidence} = search;
	const added = pattern.addedBy(run);
	const indent = indentOf(added[0]);
	const above = itemsIn(pattern.old.texts.slice(0, run.start).reverse(), indent).reverse();
	const below = itemsIn(pattern.old.texts.slice(run.end), indent);
	const isList =
		itemsIn(added, indent).length === added.length &&
		above.length + below.length >= (added.every(isItem) ? 1 : stale.leastSorted);
	if (!isList || !isSorted([...above, ...added, ...below])) {
		return undefined;
	}

	// The list is the paragraph that holds the lines above, if there are any.
	const texts = evidence.draft.store.texts(between);
	const items = above.length > 0 ? itemsIn(texts, indent) : itemsIn(texts.toReversed(), indent).reverse();
	const offset = above.length > 0 ? 0 : texts.length - items.length;
	for (let count = 0; count <= items.length; count++) {
		const list = [...above.slice(-1), ...items.slice(0, count), ...added, ...items.slice(count)];
		if (isSorted(items.length === texts.length ? [...list, ...below.slice(0, 1)] : list)) {
			return between[offset + count - 1] ?? apart.upper.previous;
		}
	}

	return undefined;
}

/**
 * Works out which side is meant: by the order of a sorted list, by the paragraph that the added lines belong to, or
 * because the lines between are a comment on what follows. Otherwise it is a guess, and the file's own lines come
 * first, as maintainers put them more often than not. Undefined if the sides do not stand apart.
 */
export function chooseSide(search: RunSearch, spots: readonly Spot[]): Choice | undefined {
	const {pattern, run, evidence} = search;
	const {draft} = evidence;
	const added = pattern.addedBy(run);
	const found = run.start === run.end ? findApart(search, spots) : undefined;
	if (!found) {
		return undefined;
	}

	// A side holds across blank lines, but lines that touch it in the hunk have to touch it here.
	const isBlankAt = (id: LineId): boolean => draft.store.hash(id) === 0;
	const joinsAbove = !isBlank(added[0]) && !isBlank(pattern.old.texts[run.start - 1] ?? '');
	const joinsBelow = !isBlank(added[added.length - 1]) && !isBlank(pattern.old.texts[run.end] ?? '');
	const {previous: above} = found.upper;
	const isParted = joinsAbove && isBlankAt(above) && holds(found.upper.above);
	const apart = isParted ? {...found, upper: search.intactSpot(draft.nextSolid(above, -1), [])} : found;
	const {upper, lower} = apart;
	const between = linesBetween(search, apart);
	const choose = (spot: Spot, isSure: boolean): Choice => ({
		spot,
		other: spot === upper ? lower : upper,
		doubt: isSure && standsFirmly(upper.above) && standsFirmly(lower.below) ? undefined : {id: 'sides-apart'},
	});
	const after = (previous: LineId): Spot =>
		[upper, lower].find(spot => spot.previous === previous) ?? search.intactSpot(previous, []);
	if (!between) {
		const isOrdered = draft.rank(upper.previous) < draft.rank(lower.previous);
		return choose(
			joinsAbove === joinsBelow ? (isOrdered && !lower.cutsBlock ? lower : spots[0]) : joinsAbove ? upper : lower,
			false,
		);
	}

	// A line that is only like the lower side's, and lies beyond the end of the block, is not that side.
	const leavesBlock = between.some(
		id => !isBlankAt(id) && indentOf(draft.store.text(id)) === '' && indentOf(added[0]) !== '',
	);
	if (leavesBlock && standsFirmly(upper.above) && !standsFirmly(lower.below)) {
		return choose(upper, false);
	}

	const sorted = byOrder(search, apart, between);
	if (sorted !== undefined) {
		return choose(after(sorted), true);
	}

	if (
		!joinsBelow &&
		between.every(id => isBlankAt(id) || isPreamble(draft.store.text(id))) &&
		!isBlankAt(lower.previous)
	) {
		return choose(upper, true);
	}

	if (joinsAbove && !joinsBelow) {
		const end = between.findIndex(isBlankAt);
		const spot = isBlank(added[added.length - 1])
			? upper
			: end === -1
				? lower
				: after(between[end - 1] ?? upper.previous);
		return choose(spot.cutsBlock ? upper : spot, end === 0 && !upper.cutsBlock);
	}

	return choose(
		lower.cutsBlock ? upper : lower,
		joinsBelow && !joinsAbove && isBlankAt(lower.previous) && !lower.cutsBlock,
	);
}
