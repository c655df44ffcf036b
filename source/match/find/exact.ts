import type {Draft} from '../../document/draft.js';
import type {LineIndex, Scope} from '../../document/line-index.js';
import {inOrder} from '../../document/line-range.js';
import {beforeFirstLine, type LineId} from '../../document/line-store.js';
import {range} from '../../text/arrays.js';
import {sketchOf} from '../../text/hash.js';
import type {Match} from '../findings.js';
import type {Side} from '../query.js';
import {budgets} from '../thresholds.js';

/** The lines that could be the side's solid line number `key`, by one pass of Knuth-Morris-Pratt over the hashes. */
function scanFor(draft: Draft, side: Side, key: number): Set<LineId> {
	const wanted = side.solid.map(index => side.hashes[index]);
	const fallback = new Int32Array(wanted.length + 1).fill(-1, 0, 1);
	const advance = (length: number, hash: number): number => {
		let matched = length;
		while (matched >= 0 && wanted[matched] !== hash) {
			matched = fallback[matched];
		}

		return matched + 1;
	};

	for (const [index, hash] of wanted.entries()) {
		fallback[index + 1] = advance(fallback[index], hash);
	}

	const found = new Set<LineId>();
	const recent = new Int32Array(wanted.length);
	let matched = 0;
	for (let id = draft.nextSolid(beforeFirstLine, 1), count = 0; id !== draft.store.end; id = draft.nextSolid(id, 1)) {
		recent[count++ % wanted.length] = id;
		matched = advance(matched === wanted.length ? fallback[matched] : matched, draft.store.hash(id));
		if (matched === wanted.length) {
			found.add(recent[(count + key) % wanted.length]);
		}
	}

	return found;
}

/**
 * Says which occurrences of the side's line at `index` are worth comparing. All are, until so many have been tried
 * that one pass over the file is cheaper: many lines that nearly match in many places would cost their product.
 */
export function kmpPrefilter(draft: Draft, side: Side, index: number): (id: LineId) => boolean {
	let spent = 0;
	let passing: Set<LineId> | undefined;
	return id => {
		spent += side.texts.length;
		if (!passing && spent > 20 * draft.store.size + 10_000 && side.hashes[index] !== 0) {
			passing = scanFor(draft, side, side.solid.indexOf(index));
		}

		return passing?.has(id) ?? true;
	};
}

/** `cut` says that there may be more. */
export type Matches = {matches: Match[]; cut: boolean};

/** The line to look a side up by: the rarest, or the first that is rare enough. */
export function rarestOf(
	lookup: LineIndex,
	length: number,
	keyAt: (at: number) => number,
): {at: number; count: number} {
	let rarest = 0;
	let fewest = Infinity;
	for (let at = 0; at < length && fewest > budgets.few; at++) {
		const count = lookup.estimate(keyAt(at));
		if (count < fewest) {
			rarest = at;
			fewest = count;
		}
	}

	return {at: rarest, count: fewest};
}

function linesAround(draft: Draft, texts: readonly string[], pivot: number, origin: LineId): LineId[] | undefined {
	const {store} = draft;
	let id = origin;
	for (let index = pivot; index > 0; index--) {
		id = draft.previous(id);
		if (!store.reads(id, texts[index - 1])) {
			return undefined;
		}
	}

	const lines: LineId[] = [];
	for (; lines.length < texts.length; id = draft.next(id)) {
		if (lines.length >= pivot && !store.reads(id, texts[lines.length])) {
			return undefined;
		}

		lines.push(id);
	}

	return lines;
}

/** Rung 1: every place where the side's lines stand, character for character apart from their endings. */
export function findExactLines(draft: Draft, side: Side, scope: Scope, budget = budgets.matchedLines): Matches {
	const {texts} = side;
	const matches: Match[] = [];
	if (texts.length === 0) {
		return {matches, cut: false};
	}

	const sketched = rarestOf(draft.bySketch, texts.length, at => sketchOf(texts[at]));
	// Sketches cost almost nothing, but cannot tell some lines apart. Hashes do, for the price of a pass over the file.
	const crowded = sketched.count > budgets.few && draft.bySketch.visited + sketched.count > draft.store.size / 2;
	const pivot = crowded ? rarestOf(draft.byHash, texts.length, at => side.hashes[at]).at : sketched.at;
	const key = crowded ? side.hashes[pivot] : sketchOf(texts[pivot]);
	const isWorthComparing = sketched.count > budgets.few ? kmpPrefilter(draft, side, pivot) : undefined;
	const finished = (crowded ? draft.byHash : draft.bySketch).visit(key, scope, id => {
		const lines = isWorthComparing?.(id) === false ? undefined : linesAround(draft, texts, pivot, id);
		if (lines && isWithin(draft, side, lines, scope)) {
			const previous = draft.previous(lines[0]);
			const next = draft.next(lines[lines.length - 1]);
			const at = range(0, lines.length);
			matches.push({lines, previous, next, at, how: 'exact', through: undefined, misquoted: undefined});
		}

		return matches.length < budgets.few || matches.length * texts.length < budget;
	});
	return {matches: matches.length > 1 ? inOrder(draft, matches) : matches, cut: !finished};
}

/** Blank lines at the edges may lie outside. */
function isWithin(draft: Draft, side: Side, lines: readonly LineId[], {from, to}: Scope): boolean {
	const inside = (id: LineId): boolean => draft.rank(id) >= from && draft.rank(id) <= to;
	return (inside(lines[0]) && inside(lines[lines.length - 1])) || side.solid.every(index => inside(lines[index]));
}
