import type {Draft} from '../../document/draft.js';
import {everywhere, type Scope} from '../../document/line-index.js';
import {covers, firstOf, type LineRange, lastOf, overlaps} from '../../document/line-range.js';
import type {LineId} from '../../document/line-store.js';
import {similarity} from '../../text/diff/similarity.js';
import {isDistinctive, weight} from '../../text/distinctive.js';
import {isBlank} from '../../text/lines.js';
import {type Fragment, findFragments, mayBeFragment} from '../find/fragment.js';
import {isMatched} from '../find/mismatches.js';
import {findLines, matchThrough} from '../find/normalised.js';
import {findRewrapped} from '../find/rewrapped.js';
import {findSimilar, type ScoredMatch} from '../find/similar.js';
import type {Hints, Match} from '../findings.js';
import {type Pattern, type Query, type Run, Side} from '../query.js';
import {alreadyApplied} from '../thresholds.js';
import {isDrifted} from './drift.js';
import {distinct, isClearWinner} from './runner-up.js';

const solidTexts = (lines: readonly string[]): string[] => lines.filter(line => !isBlank(line));

/** The first few places among the outer side's solid lines where the inner side's stand in a row. */
function offsetsWithin(inner: Side, outer: Side): number[] {
	const offsets: number[] = [];
	const last = inner.solid.length - 1;
	for (
		let key = 0;
		last >= 0 && key + last < outer.solid.length && offsets.length < alreadyApplied.mostCompared;
		key++
	) {
		const agrees = (index: number, at: number): boolean => inner.hashes[index] === outer.hashes[outer.solid[key + at]];
		if (agrees(inner.solid[last], last) && inner.solid.every(agrees)) {
			offsets.push(key);
		}
	}

	return offsets;
}

/** For each match of the old lines, the complete new text that stands around it, if it does. */
export function newLinesAround(
	draft: Draft,
	pattern: Pattern,
	matches: readonly Match[],
): Array<LineRange | undefined> {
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
	if (offsets.length === 0 || !isDistinctive(added.texts)) {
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
export function newTextAround(
	draft: Draft,
	query: Query,
	fragments: readonly Fragment[],
): Array<LineRange | undefined> {
	const [old, added] = query.parts
		? [query.parts.old, query.parts.new]
		: [query.pattern.old.texts, query.pattern.new.texts];
	if (!added.join('\n').includes(old.join('\n')) || !isDistinctive(added)) {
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

const firstWordOf = (line: string): string | undefined => /[\w$]+/.exec(line)?.[0];

/** Nothing stands in the place of a deleted line to show that it is gone, so the line there has to be plainly another. */
const mayBeMisquoted = (deleted: string, found: string): boolean =>
	(firstWordOf(deleted) ?? deleted.trim()) === (firstWordOf(found) ?? found.trim()) ||
	similarity(deleted, found) > alreadyApplied.remainsInPlace;

/** A line beside the new text that is more like a removed line than any added line is. */
function remainsBeside(draft: Draft, pattern: Pattern, run: Run, edge: LineId, direction: 1 | -1): boolean {
	const [removed, added] = [pattern.removedBy(run), pattern.addedBy(run)].map(lines =>
		solidTexts(lines).slice(0, alreadyApplied.mostCompared),
	);
	const telling = isDistinctive(removed) ? removed.filter(line => isDistinctive([line])) : removed;
	const beside: string[] = [];
	let id = draft.nextSolid(edge, direction);
	for (; draft.store.isLine(id) && beside.length < removed.length + 2; id = draft.nextSolid(id, direction)) {
		beside.push(draft.store.text(id));
	}

	const {solid} = pattern.old;
	const isOpenEnded = direction === 1 ? run.end > solid[solid.length - 1] : run.start <= solid[0];
	const deleted = added.length === 0 && beside.length > 0 ? removed.at(direction === 1 ? 0 : -1) : undefined;
	return (
		(deleted !== undefined && isOpenEnded && mayBeMisquoted(deleted, beside[0])) ||
		telling.some(line => {
			const bar = Math.max(alreadyApplied.remainsBeside, ...added.map(other => similarity(line, other)));
			return beside.some(other => similarity(line, other) > bar);
		})
	);
}

/**
 * Whether the old text stands nearly at another place, of which the new text may be only a sibling. `matching` are the
 * old lines that have to be right there. The lines that the edit removes have to be there in some form.
 */
function waitsElsewhere(
	draft: Draft,
	{old, new: added}: Pattern,
	range: LineRange,
	scope: Scope,
	matching: 'kept' | 'removed',
): boolean {
	const newHashes = new Set(added.hashes);
	const removed = old.solid.filter(index => !newHashes.has(old.hashes[index]));
	const wanted = matching === 'removed' ? removed : old.solid.filter(index => newHashes.has(old.hashes[index]));
	// The lines that are kept stand in the new text, so another place is their second.
	const least = matching === 'removed' ? 1 : 2;
	const mayStand = wanted.every(index => draft.byHash.count(old.hashes[index], least) === least);
	if (removed.length === 0 || !mayStand || !isDistinctive(wanted.map(index => old.texts[index]))) {
		return false;
	}

	const hasFormOf = ({lines, at}: Match, index: number): boolean =>
		at[index] !== -1 &&
		!newHashes.has(draft.store.hash(lines[at[index]])) &&
		similarity(old.texts[index], draft.store.text(lines[at[index]])) > alreadyApplied.remainsBeside;
	return findSimilar(draft, old, scope).nearby.some(
		near =>
			near.similarity > alreadyApplied.remainsBeside &&
			!overlaps(draft, near.match, range) &&
			wanted.every(index => isMatched(near.match, index)) &&
			removed.every(index => hasFormOf(near.match, index)),
	);
}

/** Whether new text found at the range is real evidence that the edit has been made. */
function showsApplied(draft: Draft, pattern: Pattern, range: LineRange, scope: Scope): boolean {
	const {old, runs} = pattern;
	if (!isDistinctive(pattern.new.texts)) {
		return false;
	}

	// A run with context on both sides cannot have left anything between them.
	const [first, last] = [runs[0], runs[runs.length - 1]];
	const isOpen = (context: string[]): boolean =>
		solidTexts(context).length < alreadyApplied.boundingLines && !isDistinctive(context);
	const [openAbove, openBelow] = [old.texts.slice(0, first.start), old.texts.slice(last.end)].map(isOpen);
	if (
		(openAbove && remainsBeside(draft, pattern, first, firstOf(range), -1)) ||
		(openBelow && remainsBeside(draft, pattern, last, lastOf(range), 1))
	) {
		return false;
	}

	// Context alone does not show that lines are gone, if they are still somewhere.
	const deletions = [openAbove && first, openBelow && last].filter(run => run && run.newStart === run.newEnd) as Run[];
	const survives = (lines: string[]): boolean =>
		isDistinctive(lines) && findLines(draft, new Side(lines), scope).some(match => !covers(draft, range, match));
	if (deletions.some(run => survives(pattern.removedBy(run)))) {
		return false;
	}

	const removals = pattern.removals();
	if (isDistinctive(old.texts.filter((_, index) => !removals[index]))) {
		return true;
	}

	// With no context, the new text may be a coincidence and the target a changed line somewhere else.
	const bar = Math.max(alreadyApplied.remainsElsewhere, similarity(old.texts.join('\n'), pattern.new.texts.join('\n')));
	return !findSimilar(draft, old, scope).nearby.some(
		near => near.similarity > bar && !overlaps(draft, near.match, range),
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
	return shrinks || weight(added.join('')) < alreadyApplied.leastFragmentWeight
		? []
		: findFragments(draft, added, {scope, wholeWords: true}).fragments;
}

/** The one place where the new text stands, or the first of as many as the edit would have made. */
export function appliedAt(
	draft: Draft,
	query: Query,
	found: readonly LineRange[],
	hints: Hints,
): LineRange | undefined {
	if (found.length === 0) {
		return undefined;
	}

	const numbered = found.filter(range => draft.rank(firstOf(range)) === hints.line);
	const [first] = numbered.length > 0 ? numbered : found;
	const copies = (): number => Object.values(hints.twins?.() ?? {}).reduce((sum, count) => sum + count, 1);
	const expected =
		found.length === 1 || numbered.length === 1 || query.count === 'all' || found.length === (query.count ?? copies());
	const isShown = expected && showsApplied(draft, query.pattern, first, hints.scope);
	const isSibling =
		isShown && numbered.length === 0 && waitsElsewhere(draft, query.pattern, first, hints.scope, 'kept');
	return isShown && !isSibling ? first : undefined;
}

/** The new text, where it stands wrapped differently or with drifted context, and fits better than the old text. */
export function findResult(
	draft: Draft,
	pattern: Pattern,
	closest: ScoredMatch | undefined,
	hints: Hints,
): Match | undefined {
	if (
		pattern.new.solid.length < 2 ||
		!pattern.addedIndexes().every(index => draft.byHash.has(pattern.new.hashAt(index)))
	) {
		return undefined;
	}

	// With nothing of its own to show, the new text is only context, and that has to be right.
	const removed = solidTexts(pattern.runs.flatMap(run => pattern.removedBy(run)));
	const isBare = !isDistinctive(pattern.runs.flatMap(run => pattern.addedBy(run)));
	if (isBare && (!isDistinctive(removed) || findLines(draft, new Side(removed), hints.scope).length > 0)) {
		return undefined;
	}

	const reversed = pattern.reversed();
	const {nearby, complete} = findSimilar(draft, pattern.new, hints.scope);
	const placements = distinct(draft, reversed, nearby);
	const [best] = placements;
	if (!best || !complete) {
		return undefined;
	}

	// Old text that lies inside the new text can be as similar to the file, or more.
	const grown =
		pattern.runs.every(({start, end}) => start === end) && closest && overlaps(draft, closest.match, best.match);
	const fits = grown || best.similarity > (closest?.similarity ?? 0);
	const [rewrapped, another] = findRewrapped(draft, pattern.new, [best.seed]);
	const certain =
		(rewrapped && !another) || (isDrifted(draft, reversed, best) && isClearWinner(draft, reversed, placements));
	const isShown = fits && certain && showsApplied(draft, pattern, best.match, hints.scope);
	const waits = (matching: 'kept' | 'removed'): boolean =>
		waitsElsewhere(draft, pattern, best.match, hints.scope, matching);
	return isShown && !waits('removed') && !waits('kept') ? best.match : undefined;
}
