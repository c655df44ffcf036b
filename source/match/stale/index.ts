// A diff that a tool made was true of some version of the file. In another version a whole side of a hunk's context
// may be gone, so each run of changed lines is placed on its own evidence.

import type {Draft} from '../../document/draft.js';
import {overlaps} from '../../document/line-range.js';
import {type Doubt, sentenceOf, yieldsToFuzzy} from '../../doubts.js';
import type {DiffHunk} from '../../edit.js';
import {undoubtedPlacement} from '../decide/decide.js';
import {type Findings, type Hints, located, type MatchKind, type Placement, withDoubt} from '../findings.js';
import {lineRange} from '../messages.js';
import {changesNothing, type Query} from '../query.js';
import {similar} from '../thresholds.js';
import {type Weighed, weighRuns} from './hunk.js';
import {OldFile} from './old-file.js';
import type {Bearings} from './spots.js';

function bearingsOf(
	{anchors, oldStart}: DiffHunk,
	{pattern}: Query,
	hints: Hints,
	oldFile: OldFile | undefined,
): Bearings {
	const shifts = hints.shifts?.() ?? [];
	const leading = pattern.runs[0].start;
	const trailing = pattern.old.texts.length - pattern.runs[pattern.runs.length - 1].end;
	return {
		scope: hints.scope,
		heading: anchors.find(({kind}) => kind === 'heading')?.lines[0],
		expected:
			hints.line === undefined ? [] : (shifts.length > 0 ? shifts : [0]).map(shift => (hints.line as number) + shift),
		hasNeighbours: shifts.length > 0,
		between: hints.between?.(),
		startsFile: oldStart === 1,
		endsFile: trailing < leading,
		oldFile,
	};
}

/** The rungs that find the old text line for line. */
const lineForLine: ReadonlySet<MatchKind> = new Set(['exact', 'trim-eol', 'indent-shift', 'inner-space', 'typography']);

const isLineForLine = (whole: Findings): boolean =>
	whole.kind === 'located' && lineForLine.has(whole.placements[0].how);

/** Whether the runs' guesses take the place of what the rungs found. Having too little to go by says nothing against it. */
function overrules({placements: [best], doubt, hasOldLines}: Weighed & {kind: 'guessed'}, whole: Findings): boolean {
	switch (whole.kind) {
		case 'absent':
			return !best.closest || best.similarity >= similar.leastForClosest;
		case 'located':
			return !isLineForLine(whole) && whole.placements[0].how !== 'rewrap' && doubt?.id !== 'little-context';
		case 'applied':
			return hasOldLines && !best.closest;
		default:
			return false;
	}
}

function missOf(draft: Draft, guesses: readonly Placement[], doubt: Doubt | undefined, whole: Findings): Findings {
	const isOther = (other: Placement): boolean =>
		other.similarity !== guesses[0].similarity && !guesses.some(guess => overlaps(draft, guess, other));
	const others = whole.kind === 'absent' ? whole.placements.filter(isOther) : [];
	const isExplained = whole.kind === 'absent' && whole.placements.length > 0 && !others.includes(whole.placements[0]);
	return {
		kind: 'absent',
		placements: [...guesses, ...others].slice(0, similar.mostCandidates),
		message: doubt
			? sentenceOf(doubt)
			: isExplained
				? whole.message
				: `The lines that it removes have changed, at ${lineRange(draft, guesses[0])}.`,
		doubts: whole.doubts,
	};
}

/**
 * What a hunk that a tool made comes to, given what the rungs made of its old text as a whole. That stands if they
 * found it line for line, unless the file that the diff was made of shows the lines to be a copy. What else they
 * forgive are a model's slips, so the runs' own evidence goes first.
 */
export function findStale(draft: Draft, hunk: DiffHunk, query: Query, whole: Findings, hints: Hints): Findings {
	const {pattern} = query;
	if (whole.kind === 'unsupported' || changesNothing(query) || pattern.old.solid.length === 0) {
		return whole;
	}

	const oldFile = OldFile.of(draft, hunk, pattern, hints);
	const isCopy = whole.kind === 'located' && oldFile?.isCopy(whole.placements[0].lines) === true;
	if (isLineForLine(whole) && undoubtedPlacement(whole) && !isCopy) {
		return whole;
	}

	const weighed = weighRuns(draft, query, bearingsOf(hunk, query, hints, oldFile));
	if (weighed?.kind === 'applied') {
		return whole.kind === 'applied' ? whole : {...weighed, pattern};
	}

	if (weighed?.kind === 'placed') {
		const isSame =
			whole.kind === 'located' &&
			isLineForLine(whole) &&
			!isCopy &&
			overlaps(draft, weighed.placement, whole.placements[0]);
		// Doubts about the place that the rungs found do not bear on another.
		return isSame
			? whole
			: {...located([weighed.placement]), doubts: whole.doubts?.filter(doubt => !yieldsToFuzzy(doubt))};
	}

	if (isCopy && !weighed) {
		return withDoubt(whole, {id: 'copy-of-target'});
	}

	return weighed && (isCopy || overrules(weighed, whole))
		? missOf(draft, weighed.placements, weighed.doubt, whole)
		: whole;
}
