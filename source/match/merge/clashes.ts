import type {Span} from '../../text/diff/line-diff.js';
import {isName, lineEnd, startsLine, type Word} from './words.js';

/** A text that was made from the base, and the spans in which it differs. */
export type Version = {words: readonly Word[]; spans: Span[]};

/** The base's words from `start` up to `end`, and the changes to them. With changes from both it is a clash. */
export type Group = {start: number; end: number; edit: Span[]; file: Span[]};

export const isInsertion = ({oldStart, oldEnd}: Span): boolean => oldStart === oldEnd;

export const isDeletion = ({newStart, newEnd}: Span): boolean => newStart === newEnd;

/** It only inserts, and only whole lines. */
export const insertsLines = (span: Span, words: readonly Word[]): boolean =>
	isInsertion(span) && startsLine(words, span.newStart) && startsLine(words, span.newEnd);

/** The indexes in the range at which a line starts. */
function lineStartsIn(words: readonly Word[], start: number, end: number): number[] {
	const starts: number[] = [];
	for (let index = start; index <= end; index++) {
		if (startsLine(words, index)) {
			starts.push(index);
		}
	}

	return starts;
}

/**
 * Cuts a span of the file at the lines that it takes in whole, so that a clash on one line spares the others. As many
 * lines as the base has stand for those one by one. Otherwise the base's lines are gone, and the file's are its own.
 */
export function cutAtLines(span: Span, base: readonly Word[], file: readonly Word[]): Span[] {
	const olds = lineStartsIn(base, span.oldStart, span.oldEnd);
	const news = lineStartsIn(file, span.newStart, span.newEnd);
	if (olds.length === 0 || news.length === 0 || olds.length + news.length === 2) {
		return [span];
	}

	const cuts: Array<[number, number]> =
		olds.length === news.length
			? olds.map((old, index) => [old, news[index]])
			: [...olds.map((old): [number, number] => [old, news[0]]), [olds[olds.length - 1], news[news.length - 1]]];
	const points = [[span.oldStart, span.newStart], ...cuts, [span.oldEnd, span.newEnd]];
	return points
		.slice(1)
		.map(([oldEnd, newEnd], index) => ({oldStart: points[index][0], oldEnd, newStart: points[index][1], newEnd}))
		.filter(part => !isInsertion(part) || !isDeletion(part));
}

/** Whether `span` changes something within `other`. Words put before a line's first belong to that line. */
function reachesInto(span: Span, words: readonly Word[], other: Span, base: readonly Word[]): boolean {
	if (span.oldStart < other.oldEnd && other.oldStart < span.oldEnd) {
		return true;
	}

	return (
		isInsertion(span) &&
		span.oldStart === other.oldStart &&
		startsLine(base, span.oldStart) &&
		!startsLine(words, span.newEnd) &&
		base.slice(other.oldStart, other.oldEnd).some(({text}) => text === lineEnd)
	);
}

const clash = (base: readonly Word[], one: Version, span: Span, another: Version, other: Span): boolean =>
	reachesInto(span, one.words, other, base) || reachesInto(other, another.words, span, base);

/** How far an insertion or a deletion is moved to get it out of a clash. A separator takes one step. */
const slides = [-1, 1, -2, 2];

/** The same change a few words earlier or later, if the words allow it: `, b` after `a` is also `b,` before `c`. */
function slid(
	base: readonly Word[],
	{words, spans}: Version,
	index: number,
	by: number,
	crossesLines = false,
): Span | undefined {
	const span = spans[index];
	const [side, start, end] = isInsertion(span)
		? [words, span.newStart, span.newEnd]
		: [base, span.oldStart, span.oldEnd];
	const moved = {
		oldStart: span.oldStart + by,
		oldEnd: span.oldEnd + by,
		newStart: span.newStart + by,
		newEnd: span.newEnd + by,
	};
	if (
		moved.oldStart < (spans[index - 1]?.oldEnd ?? -1) + 1 ||
		moved.oldEnd >= (spans[index + 1]?.oldStart ?? base.length)
	) {
		return undefined;
	}

	for (let step = Math.min(by, 0); step < Math.max(by, 0); step++) {
		if (side[start + step].text !== side[end + step].text || (side[start + step].text === lineEnd && !crossesLines)) {
			return undefined;
		}
	}

	return moved;
}

/** Items that are added after a trailing comma, which the other side has dropped, bring their own comma before them. */
function slideBeforeCommas(base: readonly Word[], one: Version, another: Version): void {
	const dropped = new Set(
		another.spans
			.filter(
				span =>
					isDeletion(span) && base[span.oldStart].text === ',' && !base.slice(span.oldStart, span.oldEnd).some(isName),
			)
			.map(({oldStart}) => oldStart),
	);
	for (const [index, span] of one.spans.entries()) {
		const by = [-1, -2].find(step => dropped.has(span.oldStart + step));
		if (by !== undefined && isInsertion(span)) {
			one.spans[index] = slid(base, one, index, by, true) ?? span;
		}
	}
}

function slideApart(base: readonly Word[], one: Version, another: Version): void {
	let first = 0;
	for (const [index, span] of one.spans.entries()) {
		while (first < another.spans.length && another.spans[first].oldEnd < span.oldStart - 2) {
			first++;
		}

		const isFree = (moved: Span | undefined): boolean =>
			moved !== undefined &&
			!another.spans.slice(first, first + 4).some(other => clash(base, one, moved, another, other));
		if ((isInsertion(span) || isDeletion(span)) && !isFree(span)) {
			one.spans[index] = slides.map(by => slid(base, one, index, by)).find(isFree) ?? span;
		}
	}
}

/** The changes of both, in the base's order. Those that clash share a group, as do two insertions at one point. */
export function groupChanges(base: readonly Word[], edit: Version, file: Version): Group[] {
	slideBeforeCommas(base, edit, file);
	slideBeforeCommas(base, file, edit);
	slideApart(base, edit, file);
	slideApart(base, file, edit);
	const versions = {edit, file};
	const all = (['file', 'edit'] as const)
		.flatMap(side => versions[side].spans.map(span => ({side, span})))
		.sort(
			(a, b) =>
				a.span.oldStart - b.span.oldStart ||
				Number(!insertsLines(a.span, versions[a.side].words)) - Number(!insertsLines(b.span, versions[b.side].words)) ||
				Number(!isInsertion(a.span)) - Number(!isInsertion(b.span)),
		);
	const groups: Group[] = [];
	for (const {side, span} of all) {
		const otherSide = side === 'edit' ? 'file' : 'edit';
		const last = groups.at(-1);
		const [own, another] = [versions[side], versions[otherSide]];
		const meets = (other: Span): boolean =>
			clash(base, own, span, another, other) ||
			(isInsertion(span) &&
				isInsertion(other) &&
				span.oldStart === other.oldStart &&
				insertsLines(span, own.words) === insertsLines(other, another.words));
		if (last && (span.oldStart < last.end || last[otherSide].some(meets))) {
			last[side].push(span);
			last.end = Math.max(last.end, span.oldEnd);
		} else {
			groups.push({start: span.oldStart, end: span.oldEnd, edit: [], file: [], [side]: [span]});
		}
	}

	return groups;
}
