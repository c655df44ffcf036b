import diffSequencesModule from 'diff-sequences';

/** A run of changes: the old lines give way to the new ones. Both ranges are half-open, and one may be empty. */
export type Span = {oldStart: number; oldEnd: number; newStart: number; newEnd: number};

type Pair = (oldAt: number, newAt: number) => void;

// Node hands over the CommonJS exports object, while test runners unwrap it.
const diffSequences = diffSequencesModule.default ?? diffSequencesModule;
const overBudget = new Error('The diff is over its budget.');
/** The largest comparison, in old lines times new lines, that is worth an exact answer nobody asked for. */
const affordableCells = 2 ** 25;

/**
 * The runs in which two lists differ, in order, with at least one equal item between neighbours.
 *
 * With `minimal` they hold as few items as is possible. Without it that is still so unless the lists are long and
 * very different, and the time stays close to linear.
 */
export function diffLines<T>(before: readonly T[], after: readonly T[], options?: {minimal?: boolean}): Span[] {
	let start = 0;
	let oldEnd = before.length;
	let newEnd = after.length;
	while (start < oldEnd && start < newEnd && before[start] === after[start]) {
		start++;
	}
	while (oldEnd > start && newEnd > start && before[oldEnd - 1] === after[newEnd - 1]) {
		oldEnd--;
		newEnd--;
	}
	if (start === oldEnd && start === newEnd) {
		return [];
	}
	const whole = {oldStart: start, oldEnd, newStart: start, newEnd};
	if (start === oldEnd || start === newEnd || (oldEnd === start + 1 && newEnd === oldEnd)) {
		return [whole];
	}

	const spans: Span[] = [];
	let oldStart = start;
	let newStart = start;
	const pair: Pair = (oldAt, newAt) => {
		if (oldAt > oldStart || newAt > newStart) {
			spans.push({oldStart, oldEnd: oldAt, newStart, newEnd: newAt});
		}
		oldStart = oldAt + 1;
		newStart = newAt + 1;
	};
	if (oldEnd + newEnd - 2 * start <= 32) {
		diffSequences(
			oldEnd - start,
			newEnd - start,
			(oldAt, newAt) => before[start + oldAt] === after[start + newAt],
			(count, oldAt, newAt) => {
				for (let step = start; step < start + count; step++) {
					pair(oldAt + step, newAt + step);
				}
			},
		);
	} else {
		pairShared(before, after, whole, options?.minimal ?? false, pair);
	}
	pair(oldEnd, newEnd);
	return spans;
}

/** Numbers the lines and leaves out those that the other side lacks, which can pair with nothing. */
function pairShared<T>(before: readonly T[], after: readonly T[], span: Span, minimal: boolean, pair: Pair): void {
	const ids = new Map<T, number>();
	const allOld = new Int32Array(span.oldEnd - span.oldStart);
	for (let at = span.oldStart; at < span.oldEnd; at++) {
		let id = ids.get(before[at]);
		if (id === undefined) {
			id = ids.size;
			ids.set(before[at], id);
		}
		allOld[at - span.oldStart] = id;
	}
	const isShared = new Uint8Array(ids.size);
	const newIds: number[] = [];
	const newPlaces: number[] = [];
	for (let at = span.newStart; at < span.newEnd; at++) {
		const id = ids.get(after[at]);
		if (id === undefined) {
			continue;
		}
		isShared[id] = 1;
		newIds.push(id);
		newPlaces.push(at);
	}
	const oldIds: number[] = [];
	const oldPlaces: number[] = [];
	for (let at = 0; at < allOld.length; at++) {
		if (!isShared[allOld[at]]) {
			continue;
		}
		oldIds.push(allOld[at]);
		oldPlaces.push(span.oldStart + at);
	}
	const shared = {oldStart: 0, oldEnd: oldIds.length, newStart: 0, newEnd: newIds.length};
	const pairPlaces: Pair = (oldAt, newAt) => pair(oldPlaces[oldAt], newPlaces[newAt]);
	(minimal ? pairExactly : pairQuickly)(oldIds, newIds, shared, pairPlaces);
}

function cellsOf(span: Span): number {
	return (span.oldEnd - span.oldStart) * (span.newEnd - span.newStart);
}

function lengthOf(span: Span): number {
	return span.oldEnd - span.oldStart + span.newEnd - span.newStart;
}

/** Myers' algorithm, which is fast when little differs. Pairs nothing and returns false once over the budget. */
function pairWithin(budget: number, before: number[], after: number[], span: Span, pair: Pair): boolean {
	const {oldStart, newStart} = span;
	const runs: [count: number, oldAt: number, newAt: number][] = [];
	let comparisons = 0;
	try {
		diffSequences(
			span.oldEnd - oldStart,
			span.newEnd - newStart,
			(oldAt, newAt) => {
				if (++comparisons > budget) {
					throw overBudget;
				}
				return before[oldStart + oldAt] === after[newStart + newAt];
			},
			(count, oldAt, newAt) => runs.push([count, oldStart + oldAt, newStart + newAt]),
		);
	} catch (error) {
		if (error === overBudget) {
			return false;
		}
		throw error;
	}
	for (const [count, oldAt, newAt] of runs) {
		for (let step = 0; step < count; step++) {
			pair(oldAt + step, newAt + step);
		}
	}
	return true;
}

/** Myers' algorithm while it is the cheaper one, else Hirschberg's halving, whose cost ignores how much differs. */
function pairExactly(before: number[], after: number[], span: Span, pair: Pair): void {
	const {oldStart, oldEnd, newStart, newEnd} = span;
	if (cellsOf(span) === 0) {
		return;
	}
	const budget = oldEnd - oldStart <= 32 ? Number.POSITIVE_INFINITY : 8 * lengthOf(span) + cellsOf(span) / 64;
	if (newEnd - newStart <= 32 && pairWithin(Number.POSITIVE_INFINITY, before, after, span, pair)) {
		return;
	}
	if (pairWithin(budget, before, after, span, pair)) {
		return;
	}

	const oldMiddle = (oldStart + oldEnd) >> 1;
	const columns = after.slice(newStart, newEnd);
	const above = commonLengths(before.slice(oldStart, oldMiddle), columns);
	const below = commonLengths(before.slice(oldMiddle, oldEnd).reverse(), columns.reverse());
	let cut = 0;
	for (let at = 1; at <= columns.length; at++) {
		if (above[at] + below[columns.length - at] > above[cut] + below[columns.length - cut]) {
			cut = at;
		}
	}
	pairExactly(before, after, {oldStart, oldEnd: oldMiddle, newStart, newEnd: newStart + cut}, pair);
	pairExactly(before, after, {oldStart: oldMiddle, oldEnd, newStart: newStart + cut, newEnd}, pair);
}

/** The length of the longest common subsequence of `rows` and each prefix of `columns`, 30 columns to a word. */
function commonLengths(rows: number[], columns: number[]): Int32Array {
	const width = 30;
	const full = 2 ** width - 1;
	const lengths = new Int32Array(columns.length + 1);
	const carries = new Uint8Array(rows.length);
	const numbers = new Map<number, number>();
	for (const id of columns) {
		if (!numbers.has(id)) {
			numbers.set(id, numbers.size + 1);
		}
	}
	const rowNumbers = Int32Array.from(rows, id => numbers.get(id) ?? 0);
	const columnNumbers = Int32Array.from(columns, id => numbers.get(id) ?? 0);
	const masks = new Int32Array(numbers.size + 1);
	for (let first = 0; first < columns.length; first += width) {
		const count = Math.min(width, columns.length - first);
		for (let bit = 0; bit < count; bit++) {
			masks[columnNumbers[first + bit]] |= 1 << bit;
		}
		let word = full;
		for (let row = 0; row < rows.length; row++) {
			const mask = masks[rowNumbers[row]];
			const sum = word + (word & mask) + carries[row];
			carries[row] = sum >>> width;
			word = (sum | (word & ~mask)) & full;
		}
		for (let bit = 0; bit < count; bit++) {
			masks[columnNumbers[first + bit]] = 0;
			lengths[first + bit + 1] = lengths[first + bit] + (~(word >> bit) & 1);
		}
	}
	return lengths;
}

/** Exact where that is cheap; else pinned at the lines that occur once on each side, and halved blindly between. */
function pairQuickly(before: number[], after: number[], span: Span, pair: Pair, mayAnchor = true): void {
	if (cellsOf(span) <= affordableCells) {
		pairExactly(before, after, span, pair);
		return;
	}
	if (pairWithin((mayAnchor ? 64 : 16) * lengthOf(span), before, after, span, pair)) {
		return;
	}

	let {oldStart, newStart} = span;
	const anchors = mayAnchor ? anchorsOf(before, after, span) : [];
	for (const [oldEnd, newEnd] of anchors) {
		pairQuickly(before, after, {oldStart, oldEnd, newStart, newEnd}, pair, false);
		pair(oldEnd, newEnd);
		oldStart = oldEnd + 1;
		newStart = newEnd + 1;
	}
	if (anchors.length === 0) {
		const oldEnd = (oldStart + span.oldEnd) >> 1;
		const newEnd = (newStart + span.newEnd) >> 1;
		pairQuickly(before, after, {oldStart, oldEnd, newStart, newEnd}, pair, false);
		oldStart = oldEnd;
		newStart = newEnd;
	}
	pairQuickly(before, after, {...span, oldStart, newStart}, pair, false);
}

/** The longest chain, ascending on both sides, of lines that occur once on each (patience sorting). */
function anchorsOf(before: number[], after: number[], span: Span): [oldAt: number, newAt: number][] {
	const oldPlaces = solePlaces(before, span.oldStart, span.oldEnd);
	const newPlaces = solePlaces(after, span.newStart, span.newEnd);
	type Link = {oldAt: number; newAt: number; previous: Link | undefined};
	const piles: Link[] = [];
	for (const [id, oldAt] of oldPlaces) {
		const newAt = newPlaces.get(id) ?? -1;
		if (oldAt < 0 || newAt < 0) {
			continue;
		}
		let low = 0;
		let high = piles.length;
		while (low < high) {
			const middle = (low + high) >> 1;
			if (piles[middle].newAt < newAt) {
				low = middle + 1;
			} else {
				high = middle;
			}
		}
		piles[low] = {oldAt, newAt, previous: low > 0 ? piles[low - 1] : undefined};
	}
	const anchors: [number, number][] = [];
	for (let link = piles.at(-1); link; link = link.previous) {
		anchors.push([link.oldAt, link.newAt]);
	}
	return anchors.reverse();
}

/** Where each line stands, or -1 for one that repeats. */
function solePlaces(ids: number[], start: number, end: number): Map<number, number> {
	const places = new Map<number, number>();
	for (let at = start; at < end; at++) {
		places.set(ids[at], places.has(ids[at]) ? -1 : at);
	}
	return places;
}
