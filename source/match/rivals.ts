import {similarity} from '../text/similarity.js';
import {type Draft, everywhere} from './draft.js';
import {fixingLines, flawsOf, isMatched} from './drift.js';
import type {Near} from './nearby.js';
import type {Pattern} from './pattern.js';
import {type Match, overlaps} from './place.js';
import {hasSubstance} from './substance.js';

/** By how much the winner's similarity has to exceed that of a rival which is right where the winner is wrong. */
const MARGIN = 0.06;
const MOST_FRAMES = 40;

/** Two readings of one place do not disagree on any line that fixes a change. */
export function isSamePlace(draft: Draft, pattern: Pattern, a: Match, b: Match): boolean {
	if (!overlaps(draft, a, b)) {
		return false;
	}

	const agrees = (index: number): boolean => a.lines[a.at[index]] === b.lines[b.at[index]];
	return pattern.runs.flatMap(run => fixingLines(pattern, run)).every(index => agrees(index) || !isMatched(b, index));
}

function beats(draft: Draft, pattern: Pattern, best: Near, rival: Near): boolean {
	const [ours, theirs] = [best, rival].map(({match}) => flawsOf(draft, pattern, match));
	const removals = pattern.removals();
	const [ourContext, theirContext] = [ours, theirs].map(
		({unmatched}) => unmatched.filter(index => !removals[index]).length,
	);
	// Better context around other removed lines is what the target looks like after someone else has changed it.
	if (theirContext < ourContext || (theirContext === ourContext && theirs.unseen.length < ours.unseen.length)) {
		return false;
	}

	const closeness = ({lines, at}: Match, index: number): number =>
		at[index] === -1 ? 0 : similarity(pattern.old.texts[index], draft.source.text(lines[at[index]]));
	const hasOurFlawsAndMore = (): boolean =>
		theirs.unseen.length >= ours.unseen.length &&
		theirs.unmatched.length > ours.unmatched.length &&
		ours.unmatched.every(
			index => theirs.unmatched.includes(index) && closeness(rival.match, index) <= closeness(best.match, index),
		);
	const lead = best.similarity - rival.similarity;
	return lead >= MARGIN || (lead > 0 && hasOurFlawsAndMore());
}

/**
 * The edit's first and last lines stand elsewhere byte for byte and as far apart, while here they are only alike.
 * That is the target with its body rewritten, which no similarity would rank as a rival.
 */
function hasFrameElsewhere(draft: Draft, {old}: Pattern, match: Match): boolean {
	const {source} = draft;
	const [first, last] = [old.solid[0], old.solid[old.solid.length - 1]];
	const isExact = (index: number): boolean =>
		source.text(match.lines[match.at[index]] ?? source.end) === old.texts[index];
	if (isExact(first) || isExact(last) || !hasSubstance([old.texts[first], old.texts[last]])) {
		return false;
	}

	const [rare, other] =
		draft.estimate(old.hashes[first]) <= draft.estimate(old.hashes[last]) ? [first, last] : [last, first];
	let [found, tried] = [false, 0];
	draft.visit(old.hashes[rare], everywhere, start => {
		if (source.text(start) === old.texts[rare]) {
			let id = start;
			for (let step = first; step < last && source.isLine(id); step++) {
				id = rare === first ? draft.next(id) : draft.previous(id);
			}

			found = source.text(id) === old.texts[other];
		}

		return !found && ++tried < MOST_FRAMES;
	});
	return found;
}

/**
 * Whether the first of these distinct places wins clearly: against each rival, either by a margin of similarity or
 * because the rival has all of its flaws and more. Rivals count however their removed lines differ.
 */
export const isClearWinner = (draft: Draft, pattern: Pattern, [best, ...rivals]: readonly Near[]): boolean =>
	rivals.every(rival => beats(draft, pattern, best, rival)) && !hasFrameElsewhere(draft, pattern, best.match);
