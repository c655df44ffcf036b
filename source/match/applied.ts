import {isBlank} from '../text/lines.js';
import {similarity} from '../text/similarity.js';
import type {LineId} from './change.js';
import type {Draft} from './draft.js';
import {type Fragment, findFragments, mayBeFragment} from './fragments.js';
import {everywhere, type Scope} from './lookup.js';
import {findNearby} from './nearby.js';
import {findLines, matchThrough} from './normalised-lines.js';
import {type Pattern, type Run, Side} from './pattern.js';
import {covers, firstOf, lastOf, type Match, overlaps, type Stretch} from './place.js';
import type {Query} from './query.js';
import {hasSubstance, weight} from './substance.js';

const NEAR_COPY = 0.6;
const NEAR_COPY_ELSEWHERE = 0.75;
const MOST_COMPARED = 20;
/** Part of a line is easier to find by chance than a whole one. */
const LEAST_FRAGMENT_WEIGHT = 6;

const solidTexts = (lines: readonly string[]): string[] => lines.filter(line => !isBlank(line));

/** The first few places among the outer side's solid lines where the inner side's stand in a row. */
function offsetsWithin(inner: Side, outer: Side): number[] {
	const offsets: number[] = [];
	const last = inner.solid.length - 1;
	for (let key = 0; last >= 0 && key + last < outer.solid.length && offsets.length < MOST_COMPARED; key++) {
		const agrees = (index: number, at: number): boolean => inner.hashes[index] === outer.hashes[outer.solid[key + at]];
		if (agrees(inner.solid[last], last) && inner.solid.every(agrees)) {
			offsets.push(key);
		}
	}

	return offsets;
}

/** For each match of the old lines, the complete new text that stands around it, if it does. */
export function newLinesAround(draft: Draft, pattern: Pattern, matches: readonly Match[]): Array<Stretch | undefined> {
	const {old, new: added} = pattern;
	// Only an edit that adds more than it removes can have its old lines inside its new ones.
	const mayGrow = ({start, end, newStart, newEnd}: Run): boolean =>
		newEnd - newStart > end - start || old.texts.slice(start, end).some(isBlank);
	if (!pattern.runs.some(mayGrow)) {
		return [];
	}

	const grows = solidTexts(added.texts).length > solidTexts(old.texts).length;
	if (!grows && added.texts.length <= old.texts.length) {
		return [];
	}

	const offsets = offsetsWithin(old, added);
	if (offsets.length === 0 || !hasSubstance(added.texts)) {
		return [];
	}

	// Where blank lines are all that is added, they have to be there.
	const isComplete = (whole: Match | undefined): whole is Match =>
		whole !== undefined && (grows || whole.how !== 'blank-lines');
	return matches.map(match =>
		offsets
			.map(key => matchThrough(draft, added, key, match.lines[match.at[old.solid[0]]]))
			.find(whole => isComplete(whole) && covers(draft, whole, match)),
	);
}

/** For each fragment of the old text, the complete new text that stands around it, if it does. */
export function newTextAround(draft: Draft, query: Query, fragments: readonly Fragment[]): Array<Stretch | undefined> {
	const [old, added] = query.parts
		? [query.parts.old, query.parts.new]
		: [query.pattern.old.texts, query.pattern.new.texts];
	if (!added.join('\n').includes(old.join('\n')) || !hasSubstance(added)) {
		return [];
	}

	const wholes = findFragments(draft, added, {scope: everywhere, every: true}).fragments;
	const order = (a: LineId, aOffset: number, b: LineId, bOffset: number): number =>
		draft.rank(a) - draft.rank(b) || aOffset - bOffset;
	const endOf = ({end, takesFinalNewline}: Fragment): number => (takesFinalNewline ? Number.MAX_SAFE_INTEGER : end);
	let next = 0;
	return fragments.map(fragment => {
		while (
			next < wholes.length &&
			order(lastOf(wholes[next]), endOf(wholes[next]), lastOf(fragment), endOf(fragment)) < 0
		) {
			next++;
		}

		const whole = wholes[next];
		return whole && order(firstOf(whole), whole.start, firstOf(fragment), fragment.start) <= 0 ? whole : undefined;
	});
}

/** A line beside the new text that is more like a removed line than any added line is. */
function remainsBeside(draft: Draft, pattern: Pattern, run: Run, edge: LineId, direction: 1 | -1): boolean {
	const [removed, added] = [pattern.removedBy(run), pattern.addedBy(run)].map(lines =>
		solidTexts(lines).slice(0, MOST_COMPARED),
	);
	const telling = hasSubstance(removed) ? removed.filter(line => hasSubstance([line])) : removed;
	const beside: string[] = [];
	let id = draft.nextSolid(edge, direction);
	for (; draft.source.isLine(id) && beside.length < removed.length + 2; id = draft.nextSolid(id, direction)) {
		beside.push(draft.source.text(id));
	}

	return telling.some(line => {
		const bar = Math.max(NEAR_COPY, ...added.map(other => similarity(line, other)));
		return beside.some(other => similarity(line, other) > bar);
	});
}

/** Whether new text found at the stretch is real evidence that the edit has been made. */
export function showsApplied(draft: Draft, pattern: Pattern, stretch: Stretch, scope: Scope): boolean {
	const {old, runs} = pattern;
	if (!hasSubstance(pattern.new.texts)) {
		return false;
	}

	// A run with context on both sides cannot have left anything between them.
	const [first, last] = [runs[0], runs[runs.length - 1]];
	const isOpen = (context: string[]): boolean => solidTexts(context).length < 3 && !hasSubstance(context);
	const [openAbove, openBelow] = [old.texts.slice(0, first.start), old.texts.slice(last.end)].map(isOpen);
	if (
		(openAbove && remainsBeside(draft, pattern, first, firstOf(stretch), -1)) ||
		(openBelow && remainsBeside(draft, pattern, last, lastOf(stretch), 1))
	) {
		return false;
	}

	// Context alone does not show that lines are gone, if they are still somewhere.
	const deletions = [openAbove && first, openBelow && last].filter(run => run && run.newStart === run.newEnd) as Run[];
	const survives = (lines: string[]): boolean =>
		hasSubstance(lines) && findLines(draft, new Side(lines), scope).some(match => !covers(draft, stretch, match));
	if (deletions.some(run => survives(pattern.removedBy(run)))) {
		return false;
	}

	const removals = pattern.removals();
	if (hasSubstance(old.texts.filter((_, index) => !removals[index]))) {
		return true;
	}

	// With no context, the new text may be a coincidence and the target a changed line somewhere else.
	const bar = Math.max(NEAR_COPY_ELSEWHERE, similarity(old.texts.join('\n'), pattern.new.texts.join('\n')));
	return !findNearby(draft, old, scope).nearby.some(
		near => near.similarity > bar && !overlaps(draft, near.match, stretch),
	);
}

/** The new text as part of a line, between word boundaries. */
export function findNewFragments(draft: Draft, {parts, pattern, rows}: Query, scope: Scope): Fragment[] {
	if (rows || !mayBeFragment(draft, pattern.new)) {
		return [];
	}

	const added = parts?.new ?? pattern.new.texts;
	// What is left after a deletion is a piece of the old text, and of every changed copy of that.
	const shrinks = (parts?.old ?? pattern.old.texts).join('\n').includes(added.join('\n').trim());
	return shrinks || weight(added.join('')) < LEAST_FRAGMENT_WEIGHT
		? []
		: findFragments(draft, added, {scope, wholeWords: true}).fragments;
}
