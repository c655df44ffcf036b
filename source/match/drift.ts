import {indentOf} from '../text/indentation.js';
import {similarity} from '../text/similarity.js';
import type {LineId} from './change.js';
import type {Draft} from './draft.js';
import type {Near} from './nearby.js';
import {indexesBetween, type Pattern, type Run} from './pattern.js';
import type {Match} from './place.js';
import {hasSubstance, weight} from './substance.js';

/** How many characters other than white space have to match for each flaw. */
const LEAST_WEIGHT = 24;
const LEAST_SIMILARITY = 0.55;
const NEAR_COPY = 0.75;
const RARE = 3;
const DECLARING =
	/^(?:export|default|public|private|protected|static|async|pub|def|fn|fun|func|function|class|const|let|var|void)$/;

/** How a match departs from the old lines. */
export type Flaws = {
	/** Old lines that are misquoted, or not in the file at all. */
	unmatched: number[];
	/** Indexes in the match's lines: solid ones that no old line stands for. */
	unseen: number[];
};

export const isMatched = ({at, misquoted}: Match, index: number): boolean => at[index] !== -1 && !misquoted?.has(index);

export function flawsOf(draft: Draft, {old}: Pattern, match: Match): Flaws {
	const unseen: number[] = [];
	let next = 0;
	for (const at of match.at) {
		for (; next < at; next++) {
			if (draft.source.hash(match.lines[next]) !== 0) {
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
	if (!hasSubstance(pattern.removedBy(run))) {
		do {
			first--;
		} while (hashes[first] === 0);

		do {
			last++;
		} while (hashes[last] === 0);
	}

	return indexesBetween(Math.max(0, first), Math.min(hashes.length, last + 1)).filter(index => hashes[index] !== 0);
}

/** Every run is pinned down by lines that match, with nothing unseen among them. */
function fixesEveryRun(pattern: Pattern, match: Match, {unseen}: Flaws): boolean {
	const pins = (fixing: readonly number[]): boolean => {
		const [from, to] = [match.at[fixing[0]], match.at[fixing[fixing.length - 1]]];
		return fixing.every(index => isMatched(match, index)) && !unseen.some(index => index > from && index < to);
	};

	// Between a solid line and a blank one, an insertion has its place whatever stands beyond the blank.
	const {hashes} = pattern.old;
	const besideBlank = ({start, end}: Run): boolean =>
		start === end && start > 0 && end < hashes.length && (hashes[start - 1] === 0) !== (hashes[end] === 0);
	return pattern.runs.every(
		run => pins(fixingLines(pattern, run)) || (besideBlank(run) && pins([run.start - 1, run.end])),
	);
}

/** A line that the edit did not quote may be its removed line after someone changed it, or its added line. */
function hidesChange(draft: Draft, pattern: Pattern, match: Match, {unmatched, unseen}: Flaws): boolean {
	const {source} = draft;
	const strangers = [...unseen, ...unmatched.map(index => match.at[index])].filter(index => index !== -1);
	const added = new Set(pattern.addedIndexes().map(index => pattern.new.hashes[index]));
	const isAdded = (id: LineId): boolean => added.has(source.hash(id)) && hasSubstance([source.text(id)]);
	if (strangers.some(index => isAdded(match.lines[index]))) {
		return true;
	}

	if (unseen.length === 0) {
		return false;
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
	return unmatched.some(index => {
		const count = draft.byHash.count(old.hashes[index], RARE + 1);
		const isHere = (id: LineId): boolean => draft.source.hash(id) === old.hashes[index];
		return count > 0 && count <= RARE && hasSubstance([old.texts[index]]) && !match.lines.some(isHere);
	});
}

/** The first word of a line that is not one of those with which declarations begin. */
const nameIn = (line: string): string =>
	(line.slice(0, 200).match(/\p{L}[\p{L}\p{N}_]*/gu) ?? []).find(word => !DECLARING.test(word)) ?? '';

/** The line that opens the block around a change names something else than the file's does: a sibling was meant. */
function namesAnotherBlock(draft: Draft, {old, runs}: Pattern, match: Match, {unmatched}: Flaws): boolean {
	const depthOf = (index: number): number => indentOf(old.texts[index]).length;
	return unmatched.some(index => {
		const run = runs.find(({start}) => start > index);
		const inner = run ? old.solid.filter(other => other > index && other < run.end) : [];
		if (
			inner.length === 0 ||
			!inner.every(other => depthOf(other) > depthOf(index)) ||
			/^\s*(?:\/[/*]|[#*])/.test(old.texts[index])
		) {
			return false;
		}

		const wanted = nameIn(old.texts[index]);
		const found = match.at[index] === -1 ? '' : draft.source.text(match.lines[match.at[index]]);
		const name = nameIn(found);
		const isKin =
			found.includes(wanted) || (name !== '' && wanted.includes(name)) || similarity(wanted, name) >= NEAR_COPY;
		return !isKin && !(name !== '' && old.texts[index].includes(name));
	});
}

/** Copies of a block tend to differ in their numbers, in several lines. Among several flaws, such a one counts twice. */
function countFlaws(draft: Draft, {old}: Pattern, match: Match, {unmatched, unseen}: Flaws): number {
	const count = unmatched.length + unseen.length;
	const numbersIn = (text: string): string => text.slice(0, 400).replaceAll(/\D+/g, ' ').trim();
	const renumbered = (index: number): boolean =>
		match.at[index] !== -1 &&
		numbersIn(old.texts[index]) !== numbersIn(draft.source.text(match.lines[match.at[index]]));
	return count > 1 ? count + unmatched.filter(renumbered).length : count;
}

/** In a diff, a line beside a change that the file lacks may be an added line that lost its plus. */
export const lacksLineBesideChange = ({old, runs}: Pattern, {at}: Match): boolean =>
	runs.some(({start, end}) => [start - 1, end].some(index => at[index] === -1 && old.hashes[index] !== 0));

/** Rung 3 at one place: what changes is all there, and only a small share of the context is wrong. */
export function isDrifted(draft: Draft, pattern: Pattern, {match, similarity: likeness}: Near): boolean {
	const flaws = flawsOf(draft, pattern, match);
	const {solid, texts} = pattern.old;
	const count = countFlaws(draft, pattern, match, flaws);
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
		total(matched) >= LEAST_WEIGHT * Math.min(count, 3) &&
		likeness >= LEAST_SIMILARITY &&
		!hidesChange(draft, pattern, match, flaws) &&
		!namesAnotherBlock(draft, pattern, match, flaws) &&
		!pointsElsewhere(draft, pattern, match, flaws)
	);
}
