import {similarity} from '../text/similarity.js';
import type {LineId} from './change.js';
import type {Draft} from './draft.js';
import type {Near} from './nearby.js';
import type {Pattern, Run} from './pattern.js';
import {type Match, overlaps} from './place.js';
import {hasSubstance, weight} from './substance.js';

/** By how much the winner's similarity has to exceed every rival's. */
const MARGIN = 0.06;
/** The least that has to match, in characters other than white space and as a share of the old text. */
const LEAST_WEIGHT = 24;
const LEAST_SHARE = 0.5;
const NEAR_COPY = 0.75;
const RARE = 3;

/** How a match departs from the old lines. */
export type Flaws = {
	/** Old lines that are misquoted, or not in the file at all. */
	unmatched: number[];
	/** Indexes in the match's lines: solid ones that no old line stands for. */
	unseen: number[];
};

const isMatched = ({at, misquoted}: Match, index: number): boolean => at[index] !== -1 && !misquoted?.has(index);

export function flawsOf(draft: Draft, {old}: Pattern, match: Match): Flaws {
	const paired = new Set(match.at);
	return {
		unmatched: old.solid.filter(index => !isMatched(match, index)),
		unseen: [...match.lines.keys()].filter(index => !paired.has(index) && draft.source.hash(match.lines[index]) !== 0),
	};
}

/** The solid old lines that decide where a run goes: those it removes, with their neighbours if they say little. */
function fixingLines(pattern: Pattern, run: Run): number[] {
	const {hashes} = pattern.old;
	let [first, last] = [run.start, run.end - 1];
	if (!hasSubstance(pattern.removedBy(run))) {
		do {
			first--;
		} while (hashes[first] === 0);

		do {
			last++;
		} while (hashes[last] === 0);
	}

	return Array.from({length: last - first + 1}, (_, offset) => first + offset).filter(index => hashes[index]);
}

/** Every run is pinned down by lines that match, with nothing unseen among them. */
function fixesEveryRun(pattern: Pattern, match: Match, {unseen}: Flaws): boolean {
	return pattern.runs.every(run => {
		const fixing = fixingLines(pattern, run);
		const [from, to] = [match.at[fixing[0]], match.at[fixing[fixing.length - 1]]];
		return fixing.every(index => isMatched(match, index)) && !unseen.some(index => index > from && index < to);
	});
}

/** A line that the edit did not quote may be its removed line after someone changed it, or its added line. */
function hidesChange(draft: Draft, pattern: Pattern, match: Match, {unmatched, unseen}: Flaws): boolean {
	const {source} = draft;
	const strangers = [...unseen, ...unmatched.map(index => match.at[index])].filter(index => index !== -1);
	const added = new Set(pattern.runs.flatMap(({newStart, newEnd}) => pattern.new.hashes.slice(newStart, newEnd)));
	const isAdded = (id: LineId): boolean => added.has(source.hash(id)) && hasSubstance([source.text(id)]);
	if (strangers.some(index => isAdded(match.lines[index]))) {
		return true;
	}

	const removals = pattern.removals();
	const unquoted = new Set(unseen);
	return pattern.old.solid.some(
		index =>
			removals[index] &&
			[match.at[index] - 1, match.at[index] + 1].some(
				beside =>
					unquoted.has(beside) && similarity(pattern.old.texts[index], source.text(match.lines[beside])) >= NEAR_COPY,
			),
	);
}

/** A line that is wrong here and stands word for word in one other place shows that the edit means that place. */
function pointsElsewhere(draft: Draft, {old}: Pattern, match: Match, {unmatched}: Flaws): boolean {
	const here = new Set(match.lines.map(id => draft.source.hash(id)));
	return unmatched.some(index => {
		const hash = old.hashes[index];
		return !here.has(hash) && draft.has(hash) && draft.estimate(hash) <= RARE && hasSubstance([old.texts[index]]);
	});
}

/** Rung 3 at one place: what changes is all there, and only a small share of the context is wrong. */
export function isDrifted(draft: Draft, pattern: Pattern, match: Match): boolean {
	const flaws = flawsOf(draft, pattern, match);
	const {solid, texts} = pattern.old;
	const count = flaws.unmatched.length + flaws.unseen.length;
	const removals = pattern.removals();
	if (count > Math.max(1, Math.floor(solid.length / 3)) || !fixesEveryRun(pattern, match, flaws)) {
		return false;
	}

	const matched = solid.filter(index => isMatched(match, index));
	const total = (indexes: readonly number[]): number => indexes.reduce((sum, index) => sum + weight(texts[index]), 0);
	return (
		pattern.strict.every(index => isMatched(match, index)) &&
		matched.length >= 2 * count &&
		matched.filter(index => !removals[index]).length >= count &&
		total(matched) >= Math.max(LEAST_WEIGHT * Math.min(count, 3), total(solid) * LEAST_SHARE) &&
		!hidesChange(draft, pattern, match, flaws) &&
		!pointsElsewhere(draft, pattern, match, flaws)
	);
}

/** Two readings of one place agree on every line that fixes a change, or on most of the lines where those differ. */
export function isSamePlace(draft: Draft, pattern: Pattern, a: Match, b: Match): boolean {
	if (!overlaps(draft, a, b)) {
		return false;
	}

	const agrees = (index: number): boolean => a.lines[a.at[index]] === b.lines[b.at[index]];
	const fixing = pattern.runs.flatMap(run => fixingLines(pattern, run));
	return fixing.every(index => agrees(index) || !isMatched(b, index));
}

/**
 * The first of the distinct places has to be best by a margin. Nor may a rival have better context, however its
 * removed lines differ: that is what the target looks like after someone else has changed it.
 */
export function isClearWinner(draft: Draft, pattern: Pattern, [best, ...rivals]: readonly Near[]): boolean {
	const removals = pattern.removals();
	const context = ({match}: Near): {wrong: number; unseen: number} => {
		const {unmatched, unseen} = flawsOf(draft, pattern, match);
		return {wrong: unmatched.filter(index => !removals[index]).length, unseen: unseen.length};
	};

	return rivals.every(rival => {
		const [ours, theirs] = [context(best), context(rival)];
		const better = theirs.wrong < ours.wrong || (theirs.wrong === ours.wrong && theirs.unseen < ours.unseen);
		return best.similarity - rival.similarity >= MARGIN && !better;
	});
}
