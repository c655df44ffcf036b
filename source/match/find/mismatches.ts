import type {Draft} from '../../document/draft.js';
import {range} from '../../text/arrays.js';
import {isDistinctive} from '../../text/distinctive.js';
import type {Match} from '../findings.js';
import type {Pattern, Run} from '../query.js';

/** How a match departs from the old lines. */
export type Mismatches = {
	/** Old lines that are misquoted, or not in the file at all. */
	unmatched: number[];
	/** Indexes in the match's lines: solid ones that no old line stands for. */
	unseen: number[];
};

export const isMatched = ({at, misquoted}: Match, index: number): boolean => at[index] !== -1 && !misquoted?.has(index);

export function mismatchesOf(draft: Draft, {old}: Pattern, match: Match): Mismatches {
	const unseen: number[] = [];
	let next = 0;
	for (const at of match.at) {
		for (; next < at; next++) {
			if (draft.store.hash(match.lines[next]) !== 0) {
				unseen.push(next);
			}
		}

		next = Math.max(next, at + 1);
	}

	return {unmatched: old.solid.filter(index => !isMatched(match, index)), unseen};
}

/** The solid old lines that decide where a run goes: those it removes, with their neighbours if they say little. */
export function fixingLines(pattern: Pattern, run: Run): number[] {
	const {hashes} = pattern.old;
	let first = run.start;
	let last = run.end - 1;
	if (!isDistinctive(pattern.removedBy(run))) {
		do {
			first--;
		} while (hashes[first] === 0);

		do {
			last++;
		} while (hashes[last] === 0);
	}

	return range(Math.max(0, first), Math.min(hashes.length, last + 1)).filter(index => hashes[index] !== 0);
}
