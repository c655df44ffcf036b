import type {Draft} from '../../document/draft.js';
import {type LineRange, rangeOf} from '../../document/line-range.js';
import type {LineId} from '../../document/line-store.js';
import {balanceOf} from '../../text/code/blocks.js';
import {isDistinctive} from '../../text/distinctive.js';
import {isMatched} from '../find/mismatches.js';
import type {Match} from '../findings.js';
import type {Pattern, Run} from '../query.js';
import {merging} from '../thresholds.js';
import {isName, wordsOf} from './words.js';

/**
 * The old lines from `start` up to `end`, with their runs, and the file's lines that they became. Kept lines that
 * match bound it, so that it can be merged by itself.
 */
export type Region = {start: number; end: number; runs: Run[]; range: LineRange};

const namesOf = (lines: readonly string[]): string[] =>
	wordsOf(lines)
		.filter(isName)
		.map(({text}) => text);

/**
 * The lines beyond an edge of the match over which the file wraps the old text: those that close its brackets, or
 * else one that has the word with which it ends.
 */
function wrappedBeyond(
	draft: Draft,
	old: readonly string[],
	found: readonly string[],
	edge: LineId,
	direction: 1 | -1,
): LineId[] {
	const {store} = draft;
	const lines: LineId[] = [];
	let open = direction * (balanceOf(found) - balanceOf(old));
	for (let id = edge; open > 0 && store.isLine(id) && lines.length < merging.mostWrappedLines; ) {
		lines.push(id);
		open += direction * balanceOf([store.text(id)]);
		id = direction === 1 ? draft.next(id) : draft.previous(id);
	}

	if (lines.length > 0 && open <= 0) {
		return lines;
	}

	const last = namesOf(old).at(direction === 1 ? -1 : 0) ?? '';
	return !namesOf(found).includes(last) && namesOf([store.text(edge)]).includes(last) ? [edge] : [];
}

function rangeBetween({lines, previous, next, at, through}: Match, start: number, end: number): LineRange {
	const from = start === 0 ? 0 : (through?.[start - 1] ?? at[start - 1]) + 1;
	const to = end === at.length ? lines.length : at[end];
	return {lines: lines.slice(from, to), previous: lines[from - 1] ?? previous, next: lines[to] ?? next};
}

/** Whether the old line shares the file's line with a neighbour, or spreads over several. */
function isRewrapped({at, through}: Match, index: number): boolean {
	return (
		through !== undefined &&
		(through[index] !== at[index] || at[index - 1] === at[index] || at[index + 1] === at[index])
	);
}

/** A plain line between two that differ may have been paired with another like it, so it is left to the words. */
export function withoutChancePairs({old: {texts, hashes}}: Pattern, match: Match): Match {
	const differsAt = (index: number): boolean => Boolean(hashes[index]) && !isMatched(match, index);
	const isChance = (index: number): boolean =>
		isMatched(match, index) && differsAt(index - 1) && differsAt(index + 1) && !isDistinctive([texts[index]]);
	const at = match.at.map((line, index) => (isChance(index) ? -1 : line));
	return at.some((line, index) => line !== match.at[index]) ? {...match, at} : match;
}

/** The regions that hold the pattern's runs, in order. */
export function regionsOf(pattern: Pattern, match: Match): Region[] {
	const {hashes} = pattern.old;
	const removals = pattern.removals();
	const isBound = (index: number): boolean =>
		!removals[index] && hashes[index] !== 0 && isMatched(match, index) && !isRewrapped(match, index);
	const regions: Region[] = [];
	for (const run of pattern.runs) {
		const last = regions.at(-1);
		if (last && run.start <= last.end) {
			last.runs.push(run);
			continue;
		}

		let {start, end} = run;
		while (start > 0 && !isBound(start - 1)) {
			start--;
		}

		while (end < hashes.length && !isBound(end)) {
			end++;
		}

		regions.push({start, end, runs: [run], range: rangeBetween(match, start, end)});
	}

	return regions;
}

/** Whether the file has other words than the old text in the region, or lines of its own among the removed ones. */
export function differs(draft: Draft, {old}: Pattern, match: Match, {start, end, runs}: Region): boolean {
	const solid = old.solid.filter(index => index >= start && index < end);
	const hasOwnLines = (run: Run): boolean => {
		const removed = solid.filter(index => index >= run.start && index < run.end);
		const found = match.lines.slice(match.at[removed[0]], match.at[removed[removed.length - 1]] + 1);
		return removed.length > 0 && found.filter(id => draft.store.hash(id) !== 0).length > removed.length;
	};

	return solid.some(index => !isMatched(match, index) || isRewrapped(match, index)) || runs.some(hasOwnLines);
}

/** The match with more of the file's lines above and below it, which no old line stands for. */
export function extended(draft: Draft, match: Match, above: readonly LineId[], below: readonly LineId[]): Match {
	if (above.length + below.length === 0) {
		return match;
	}

	const shifted = (indexes: readonly number[]): number[] => indexes.map(at => (at === -1 ? at : at + above.length));
	const range = rangeOf(draft, [...above, ...match.lines, ...below]);
	return {...match, ...range, at: shifted(match.at), through: match.through && shifted(match.through)};
}

/** The match with the rest of a changed statement at its edge, if the file wraps that over more lines. */
export function withWrappedEdges(draft: Draft, pattern: Pattern, match: Match): Match {
	const regions = regionsOf(pattern, match);
	const beyond = (region: Region | undefined, direction: 1 | -1): LineId[] => {
		const isAtEdge = direction === 1 ? region?.end === match.at.length : region?.start === 0;
		if (!region || !isAtEdge || !differs(draft, pattern, match, region)) {
			return [];
		}

		const found = draft.store.texts(region.range.lines);
		const edge = direction === 1 ? match.next : match.previous;
		return wrappedBeyond(draft, pattern.old.texts.slice(region.start, region.end), found, edge, direction);
	};

	return extended(draft, match, beyond(regions[0], -1).reverse(), beyond(regions.at(-1), 1));
}
