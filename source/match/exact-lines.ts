import {sketchOf} from '../text/hash.js';
import type {LineId} from './change.js';
import type {Draft} from './draft.js';
import type {Lookup, Scope} from './lookup.js';
import type {Side} from './pattern.js';
import {inOrder, type Match} from './place.js';
import {sieve} from './sieve.js';

/** Once there are a few matches, the search for more stops when they hold this many lines. */
export const BUDGET = 1000;
export const FEW = 3;

/** `cut` says that there may be more. */
export type Matches = {matches: Match[]; cut: boolean};

/** The line to look a side up by: the rarest, or the first that is rare enough. */
export function rarestOf(lookup: Lookup, length: number, keyAt: (at: number) => number): {at: number; count: number} {
	let rarest = 0;
	let fewest = Infinity;
	for (let at = 0; at < length && fewest > FEW; at++) {
		const count = lookup.estimate(keyAt(at));
		if (count < fewest) {
			rarest = at;
			fewest = count;
		}
	}

	return {at: rarest, count: fewest};
}

function linesAround(draft: Draft, texts: readonly string[], pivot: number, origin: LineId): LineId[] | undefined {
	const {source} = draft;
	let id = origin;
	for (let index = pivot; index > 0; index--) {
		id = draft.previous(id);
		if (!source.reads(id, texts[index - 1])) {
			return undefined;
		}
	}

	const lines: LineId[] = [];
	for (; lines.length < texts.length; id = draft.next(id)) {
		if (lines.length >= pivot && !source.reads(id, texts[lines.length])) {
			return undefined;
		}

		lines.push(id);
	}

	return lines;
}

/** Rung 1: every place where the side's lines stand, character for character apart from their endings. */
export function findExactLines(draft: Draft, side: Side, scope: Scope, budget = BUDGET): Matches {
	const {texts} = side;
	const matches: Match[] = [];
	if (texts.length === 0) {
		return {matches, cut: false};
	}

	const sketched = rarestOf(draft.bySketch, texts.length, at => sketchOf(texts[at]));
	// Sketches cost almost nothing, but cannot tell some lines apart. Hashes do, for the price of a pass over the file.
	const crowded = sketched.count > FEW && draft.bySketch.visited + sketched.count > draft.source.size / 2;
	const pivot = crowded ? rarestOf(draft.byHash, texts.length, at => side.hashes[at]).at : sketched.at;
	const key = crowded ? side.hashes[pivot] : sketchOf(texts[pivot]);
	const isWorthComparing = sketched.count > FEW ? sieve(draft, side, pivot) : undefined;
	const finished = (crowded ? draft.byHash : draft.bySketch).visit(key, scope, id => {
		const lines = isWorthComparing?.(id) === false ? undefined : linesAround(draft, texts, pivot, id);
		if (lines && isWithin(draft, side, lines, scope)) {
			const previous = draft.previous(lines[0]);
			const next = draft.next(lines[lines.length - 1]);
			const at = lines.map((_, index) => index);
			matches.push({lines, previous, next, at, how: 'exact', through: undefined, misquoted: undefined});
		}

		return matches.length < FEW || matches.length * texts.length < budget;
	});
	return {matches: matches.length > 1 ? inOrder(draft, matches) : matches, cut: !finished};
}

/** Blank lines at the edges may lie outside. */
function isWithin(draft: Draft, side: Side, lines: readonly LineId[], {from, to}: Scope): boolean {
	const inside = (id: LineId): boolean => draft.rank(id) >= from && draft.rank(id) <= to;
	return (inside(lines[0]) && inside(lines[lines.length - 1])) || side.solid.every(index => inside(lines[index]));
}
