import type {Draft} from './draft.js';
import {type Flaws, fixingLines, flawsOf, isMatched} from './flaws.js';
import type {Near} from './nearby.js';
import type {Pattern, Run} from './pattern.js';
import type {Match} from './place.js';
import {weight} from './substance.js';
import {hasWarningSign} from './warning-signs.js';

/** How many characters other than white space have to match for each flaw. */
const LEAST_WEIGHT = 24;
const LEAST_SIMILARITY = 0.55;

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
		!hasWarningSign(draft, pattern, match, flaws)
	);
}
