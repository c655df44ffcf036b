import type {Draft} from '../../document/draft.js';
import type {LineId} from '../../document/line-store.js';
import {mapped} from '../../text/arrays.js';
import {similarity} from '../../text/diff/similarity.js';
import {isDistinctive, weight} from '../../text/distinctive.js';
import {indentOf} from '../../text/indentation.js';
import {fixingLines, isMatched, type Mismatches, mismatchesOf} from '../find/mismatches.js';
import type {ScoredMatch} from '../find/similar.js';
import type {Match} from '../findings.js';
import type {Pattern, Run} from '../query.js';
import {drift} from '../thresholds.js';

const declaringPattern =
	/^(?:export|default|public|private|protected|static|async|pub|def|fn|fun|func|function|class|const|let|var|void)$/;
/** A declaration, or a key or a selector that stands alone. */
const namedBlockPattern =
	/^\s*(?:(?:[a-z]+ +){0,3}(?:def|fn|fun|func|function|class|struct|interface|impl|module) |[^\s(/*#][^(]{0,200}[:{]\s*$)/;

/** A line that the edit did not quote may be its removed line after someone changed it, or its added line. */
function hidesChange({draft, pattern, match, mismatches: {unmatched, unseen}}: Trial): boolean {
	const {store} = draft;
	const strangers = [...unseen, ...mapped(unmatched, index => match.at[index])].filter(index => index !== -1);
	const added = new Set(mapped(pattern.addedIndexes(), index => pattern.new.hashAt(index)));
	const isAdded = (id: LineId): boolean => added.has(store.hash(id)) && isDistinctive([store.text(id)]);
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
					unquoted.has(beside) &&
					similarity(pattern.old.texts[index], store.text(match.lines[beside])) >= drift.changedForm,
			),
	);
}

/** A line that is wrong here and stands word for word in one other place shows that the edit means that place. */
function pointsElsewhere({draft, pattern: {old}, match, mismatches: {unmatched}}: Trial): boolean {
	return unmatched.some(index => {
		const count = draft.byHash.count(old.hashes[index], drift.rareLine + 1);
		const isHere = (id: LineId): boolean => draft.store.hash(id) === old.hashes[index];
		return count > 0 && count <= drift.rareLine && isDistinctive([old.texts[index]]) && !match.lines.some(isHere);
	});
}

/** The first word of a line that is not one of those with which declarations begin. */
const nameIn = (line: string): string =>
	(line.slice(0, 200).match(/\p{L}[\p{L}\p{N}_]*/gu) ?? []).find(word => !declaringPattern.test(word)) ?? '';

/** The line that opens the block around a change names something else than the file's does: a sibling was meant. */
function namesAnotherBlock({draft, pattern: {old, runs}, match, mismatches: {unmatched}}: Trial): boolean {
	const depthOf = (index: number): number => indentOf(old.texts[index]).length;
	return unmatched.some(index => {
		const run = runs.find(({start}) => start > index);
		const inner = run ? old.solid.filter(other => other > index && other < run.end) : [];
		if (
			inner.length === 0 ||
			!inner.every(other => depthOf(other) > depthOf(index)) ||
			!namedBlockPattern.test(old.texts[index])
		) {
			return false;
		}

		const wanted = nameIn(old.texts[index]);
		const found = match.at[index] === -1 ? '' : draft.store.text(match.lines[match.at[index]]);
		const name = nameIn(found);
		const isKin =
			found.includes(wanted) || (name !== '' && wanted.includes(name)) || similarity(wanted, name) >= drift.changedForm;
		return !isKin && !(name !== '' && old.texts[index].includes(name));
	});
}

/** Every run is pinned down by lines that match, with nothing unseen among them. */
function fixesEveryRun(pattern: Pattern, match: Match, {unseen}: Mismatches): boolean {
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

/** Copies of a block tend to differ in their numbers, in several lines. Among several mismatches, such a one counts twice. */
function countMismatches(draft: Draft, {old}: Pattern, match: Match, {unmatched, unseen}: Mismatches): number {
	const count = unmatched.length + unseen.length;
	const numbersIn = (text: string): string => text.slice(0, 400).replaceAll(/\D+/g, ' ').trim();
	const renumbered = (index: number): boolean =>
		match.at[index] !== -1 && numbersIn(old.texts[index]) !== numbersIn(draft.store.text(match.lines[match.at[index]]));
	return count > 1 ? count + unmatched.filter(renumbered).length : count;
}

/** In a diff, a line beside a change that the file lacks may be an added line that lost its plus. */
export const lacksLineBesideChange = ({old, runs}: Pattern, {at}: Match): boolean =>
	runs.some(({start, end}) => [start - 1, end].some(index => at[index] === -1 && old.hashes[index] !== 0));

/** One inexact match, measured once for all the checks. */
type Trial = ScoredMatch & {draft: Draft; pattern: Pattern; mismatches: Mismatches; count: number; matched: number[]};

/** Any of these keeps a match from counting as drifted context. The cheap ones come first. */
const objections: Record<string, (trial: Trial) => boolean> = {
	tooManyMismatches: ({pattern, count}) =>
		count > Math.max(1, Math.floor(pattern.old.solid.length / drift.linesPerMismatch)),
	changeNotPinned: ({pattern, match, mismatches}) => !fixesEveryRun(pattern, match, mismatches),
	unsignedLineDiffers: ({pattern, match}) => !pattern.strict.every(index => isMatched(match, index)),
	tooFewLines: ({matched, count}) => matched.length < drift.matchedPerMismatch * count,
	tooLittleContext: ({pattern, matched, count}) => matched.filter(index => !pattern.removals()[index]).length < count,
	tooLittleWeight: ({pattern, matched, count}) => {
		let missing = drift.weightPerMismatch * Math.min(count, drift.mostWeighed);
		for (let at = 0; at < matched.length && missing > 0; at++) {
			missing -= weight(pattern.old.texts[matched[at]]);
		}

		return missing > 0;
	},
	tooUnlike: trial => trial.similarity < drift.leastSimilarity,
	// These say more than that the edit misremembers: that it means another place, or another state of this one.
	hidesChange,
	namesAnotherBlock,
	pointsElsewhere,
};

const allObjections = Object.values(objections);

/** Drifted context at one place: what changes is all there, and only a small share of the context is wrong. */
export function isDrifted(draft: Draft, pattern: Pattern, {match, similarity, seed}: ScoredMatch): boolean {
	const mismatches = mismatchesOf(draft, pattern, match);
	const count = countMismatches(draft, pattern, match, mismatches);
	const matched = pattern.old.solid.filter(index => isMatched(match, index));
	const trial = {match, similarity, seed, draft, pattern, mismatches, count, matched};
	return !allObjections.some(objects => objects(trial));
}
