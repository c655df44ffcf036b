import type {Draft} from '../../document/draft.js';
import {everywhere} from '../../document/line-index.js';
import {overlaps} from '../../document/line-range.js';
import type {LineId} from '../../document/line-store.js';
import {similarity} from '../../text/diff/similarity.js';
import {isDistinctive, weight} from '../../text/distinctive.js';
import {sketchOf} from '../../text/hash.js';
import {rarestOf} from '../find/exact.js';
import {fixingLines, isMatched, mismatchesOf} from '../find/mismatches.js';
import type {ScoredMatch} from '../find/similar.js';
import type {Match} from '../findings.js';
import type {Pattern, Side} from '../query.js';
import {runnersUp} from '../thresholds.js';

/** Two variants of one place do not disagree on any line that fixes a change. */
export function isSamePlace(draft: Draft, pattern: Pattern, a: Match, b: Match): boolean {
	if (!overlaps(draft, a, b)) {
		return false;
	}

	const agrees = (index: number): boolean => a.lines[a.at[index]] === b.lines[b.at[index]];
	return pattern.runs.flatMap(run => fixingLines(pattern, run)).every(index => agrees(index) || !isMatched(b, index));
}

function beats(draft: Draft, pattern: Pattern, best: ScoredMatch, runnerUp: ScoredMatch): boolean {
	const ours = mismatchesOf(draft, pattern, best.match);
	const theirs = mismatchesOf(draft, pattern, runnerUp.match);
	const removals = pattern.removals();
	const ourContext = ours.unmatched.filter(index => !removals[index]).length;
	const theirContext = theirs.unmatched.filter(index => !removals[index]).length;
	// Better context around other removed lines is what the target looks like after someone else has changed it.
	if (theirContext < ourContext || (theirContext === ourContext && theirs.unseen.length < ours.unseen.length)) {
		return false;
	}

	const closeness = ({lines, at}: Match, index: number): number =>
		at[index] === -1 ? 0 : similarity(pattern.old.texts[index], draft.store.text(lines[at[index]]));
	const hasOurFlawsAndMore = (): boolean =>
		theirs.unseen.length >= ours.unseen.length &&
		theirs.unmatched.length > ours.unmatched.length &&
		ours.unmatched.every(
			index => theirs.unmatched.includes(index) && closeness(runnerUp.match, index) <= closeness(best.match, index),
		);
	const lead = best.similarity - runnerUp.similarity;
	return lead >= runnersUp.margin || (lead > 0 && hasOurFlawsAndMore());
}

/** Where these old lines stand byte for byte and as far apart as in the edit, whatever lies between them. */
function findFrame(draft: Draft, {texts}: Side, indexes: readonly number[]): LineId | undefined {
	const {store} = draft;
	const pivot = indexes[rarestOf(draft.bySketch, indexes.length, at => sketchOf(texts[indexes[at]])).at];
	let [found, tried]: [LineId | undefined, number] = [undefined, 0];
	draft.bySketch.visit(sketchOf(texts[pivot]), everywhere, id => {
		let first = id;
		for (let index = pivot; index > indexes[0] && store.isLine(first); index--) {
			first = draft.previous(first);
		}

		const lines = store.isLine(first) ? draft.take(first, indexes[indexes.length - 1] - indexes[0] + 1) : [];
		found = indexes.every(index => store.reads(lines[index - indexes[0]] ?? store.end, texts[index]))
			? first
			: undefined;
		return found === undefined && ++tried < runnersUp.mostFrames;
	});
	return found;
}

const isExact = (draft: Draft, {texts}: Side, {lines, at}: Match, index: number): boolean =>
	at[index] !== -1 && draft.store.reads(lines[at[index]], texts[index]);

/**
 * The start of a place where all the kept lines stand byte for byte, when at this match they are only alike. That is
 * the target, after someone else has changed the lines to be removed, and the match is a copy of it.
 */
export function exactContextElsewhere(draft: Draft, pattern: Pattern, match: Match): LineId | undefined {
	const {old} = pattern;
	const removals = pattern.removals();
	const kept = [...old.texts.keys()].filter(index => !removals[index]);
	const isWhole = match.lines.length === old.texts.length && kept.every(index => isExact(draft, old, match, index));
	const telling = kept.length > 1 && removals.includes(true) && isDistinctive(kept.map(index => old.texts[index]));
	const first = !isWhole && telling ? findFrame(draft, old, kept) : undefined;
	return first === undefined || match.lines.includes(first) ? undefined : first;
}

/** Likewise for the first and last lines alone: a target whose body was rewritten is too unlike to rank as a runner-up. */
function hasFrameElsewhere(draft: Draft, {old}: Pattern, match: Match): boolean {
	const edges = [old.solid[0], old.solid[old.solid.length - 1]];
	return (
		!edges.some(index => isExact(draft, old, match, index)) &&
		edges.some(index => weight(old.texts[index]) >= runnersUp.tellingWeight) &&
		findFrame(draft, old, edges) !== undefined
	);
}

/**
 * Whether the first of these distinct places wins clearly: against each runner-up, either by a margin of similarity or
 * because the runner-up has all of its mismatches and more. Runners-up count however their removed lines differ.
 */
export const isClearWinner = (draft: Draft, pattern: Pattern, [best, ...others]: readonly ScoredMatch[]): boolean =>
	others.every(runnerUp => beats(draft, pattern, best, runnerUp)) && !hasFrameElsewhere(draft, pattern, best.match);

export function distinct(draft: Draft, pattern: Pattern, nearby: readonly ScoredMatch[]): ScoredMatch[] {
	const placements: ScoredMatch[] = [];
	for (const near of nearby) {
		if (!placements.some(({match}) => isSamePlace(draft, pattern, match, near.match))) {
			placements.push(near);
		}
	}

	return placements;
}
