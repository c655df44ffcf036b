import type {View, ViewRow} from '../../plan/output/view.js';
import type {Hunk} from '../../plan/types.js';
import {fullPaneHeight, paneHeight} from '../screens/frame.js';
import type {ScrollPosition, State} from '../state.js';
import {bannerOf} from './banner.js';
import {contentOf, type PageContent} from './content.js';
import {heightOf, isContinuation, linesIn, type RowPart} from './rows.js';

/** The part of the content that is in view. */
export type Page = {
	readonly content: PageContent;
	readonly banner: readonly RowPart[];
	readonly positions: readonly ScrollPosition[];
	/** How many of the hunk's lines are out of view, wholly or in part. */
	readonly hidden: {readonly above: number; readonly below: number};
};

/** The content, and the rows that the banner leaves for it. */
type Window = {readonly content: PageContent; readonly banner: readonly RowPart[]; readonly height: number};

const hunkStart: ScrollPosition = {row: 0, part: 0};

/** What fits stands a little above the middle. */
const shareAbove = 0.45;

const isAbove = (a: ScrollPosition, b: ScrollPosition): boolean =>
	a.row < b.row || (a.row === b.row && a.part < b.part);

/** 0 beyond the ends of the content. */
const heightAt = (content: PageContent, index: number): number => heightOf(content.rowAt(index), content.measures);

function neighbour(content: PageContent, {row, part}: ScrollPosition, step: number): ScrollPosition | undefined {
	if (part + step >= 0 && part + step < heightAt(content, row)) {
		return {row, part: part + step};
	}

	const height = heightAt(content, row + step);
	return height === 0 ? undefined : {row: row + step, part: step > 0 ? 0 : height - 1};
}

/** Up to `distance` positions from this one, nearest first; upwards if it is negative. */
function positionsFrom(content: PageContent, from: ScrollPosition, distance: number): ScrollPosition[] {
	const positions: ScrollPosition[] = [];
	for (let position: ScrollPosition | undefined = from; positions.length < Math.abs(distance); ) {
		position = neighbour(content, position, Math.sign(distance));
		if (!position) {
			break;
		}

		positions.push(position);
	}

	return positions;
}

function move(content: PageContent, from: ScrollPosition, distance: number): ScrollPosition {
	return positionsFrom(content, from, distance).at(-1) ?? from;
}

/** A screenful that starts at `top`. */
function positionsAt(content: PageContent, top: ScrollPosition, height: number): ScrollPosition[] {
	const rest = positionsFrom(content, top, Math.max(0, height - 1));
	return heightAt(content, top.row) > 0 && height > 0 ? [top, ...rest] : rest;
}

function windowOf(state: State): Window {
	const content = contentOf(state);
	const banner = bannerOf(state, content);
	return {content, banner, height: Math.max(1, fullPaneHeight(state) - banner.length)};
}

/** Moves `top` up as far as it takes to leave no empty rows below the end of the file. */
function filled({content, height}: Window, top: ScrollPosition): ScrollPosition {
	return move(content, top, positionsAt(content, top, height).length - height);
}

/** The hunk comes first: the lines above it get only the room that it and what differs leave. */
function restingTop(window: Window): ScrollPosition {
	const {content, height} = window;
	const positions = positionsAt(content, hunkStart, height + 1);
	const spareAfter = (end: number): number => height - positions.filter(({row}) => row < end).length;
	const [spare, spareAfterBody] = [spareAfter(content.end), spareAfter(content.body.length)];
	const least = Math.min(2, Math.floor(height / 8));
	const shared = Math.max(Math.min(1, spare), Math.floor(spare * shareAbove));
	const lead = spare >= 0 ? shared : spareAfterBody < 0 ? least : Math.min(least, spareAfterBody);
	return filled(window, move(content, hunkStart, -lead));
}

function pointedRow({pointer}: State, content: PageContent): number {
	return content.rowAt(pointer) ? pointer : -1;
}

function topOf(state: State, window: Window): ScrollPosition {
	const {content, height} = window;
	if (content.kind === 'file') {
		return filled(
			window,
			move(content, {row: pointedRow(state, content), part: 0}, -Math.floor((height - 1) * shareAbove)),
		);
	}

	const {top} = state;
	const parts = top ? heightAt(content, top.row) : 0;
	return top && parts > 0 ? {row: top.row, part: Math.min(top.part, parts - 1)} : restingTop(window);
}

/** The number of lines that these rows of the body show, counting a long line's pieces as one. */
function countLines({body}: PageContent, from: number, to: number): number {
	let count = 0;
	for (let index = from; index < to; index++) {
		count += index === from || !isContinuation(body[index]) ? 1 : 0;
	}

	return count;
}

/** Until the reviewer scrolls, `--context` cuts off the rest of the file. */
function positionsInView(state: State, window: Window): ScrollPosition[] {
	const {content, banner} = window;
	const height = paneHeight(state) - banner.length;
	const top = topOf(state, window);
	const {context} = state.settings;
	if (context === undefined || state.top || content.kind !== 'hunk') {
		return positionsAt(content, top, height);
	}

	const end = Math.max(1, content.end, content.body.length + context);
	return positionsAt(content, top.row < -context ? {row: -context, part: 0} : top, height).filter(({row}) => row < end);
}

export function pageOf(state: State): Page {
	const window = windowOf(state);
	const {content, banner} = window;
	const {length} = content.body;
	const positions = positionsInView(state, window);
	const first = positions[0] ?? hunkStart;
	const last = positions.at(-1);
	const firstWhole = first.row + (first.part > 0 ? 1 : 0);
	const firstUnseen = last ? last.row + (last.part === heightAt(content, last.row) - 1 ? 1 : 0) : 0;
	const hidden = {
		above: countLines(content, 0, Math.min(firstWhole, length)),
		below: countLines(content, Math.max(firstUnseen, 0), length),
	};
	return {content, banner, positions, hidden};
}

/** The hunks of which a changed line is in view. */
export function hunksInView({content, positions}: Page): Hunk[] {
	const rows = positions.flatMap(({row}) => content.rowAt(row) ?? []);
	return [...new Set(rows.flatMap(linesIn).flatMap(line => line.row?.hunk ?? []))];
}

/** The row at which `@` puts the edit: the pointer's, or else that of a line of the file near the middle. */
export function rowInView(state: State, {content, positions}: Page): number {
	if (content.kind === 'file') {
		return pointedRow(state, content);
	}

	const rows = positions.map(({row}) => row).filter(row => oldNumberAt(content, row) !== undefined);
	return rows[Math.floor((rows.length - 1) * shareAbove)] ?? 0;
}

function oldNumberAt(content: PageContent, index: number): number | undefined {
	const row = content.rowAt(index);
	return row && linesIn(row)[0]?.row?.oldNumber;
}

/** Its line in the file as it was read. For a line that another edit adds, the next that the file had. */
export function lineInView(state: State): number {
	const page = pageOf(state);
	const start = rowInView(state, page);
	for (let row = start; page.content.rowAt(row); row--) {
		const number = oldNumberAt(page.content, row);
		if (number !== undefined) {
			return row === start ? number : number + 1;
		}
	}

	return 1;
}

/** By rows of the content, as far as there are any. */
function movePointer(state: State, content: PageContent, distance: number): State {
	let pointer = pointedRow(state, content);
	for (let left = Math.abs(distance); left > 0 && content.rowAt(pointer + Math.sign(distance)); left--) {
		pointer += Math.sign(distance);
	}

	return {...state, pointer};
}

export function scrollingHeight(state: State): number {
	return windowOf(state).height;
}

/** An infinite distance goes to that end of the hunk. */
export function scrollPage(state: State, distance: number): State {
	const window = windowOf(state);
	const {content, height} = window;
	if (content.kind === 'file') {
		return movePointer(state, content, distance);
	}

	if (distance === Number.NEGATIVE_INFINITY) {
		return {...state, top: undefined};
	}

	if (distance === Number.POSITIVE_INFINITY) {
		const row = content.end - 1;
		const margin = content.end > content.body.length ? 0 : Math.min(2, height - 1);
		const end = move(content, {row, part: Math.max(0, heightAt(content, row) - 1)}, margin);
		return {...state, top: move(content, end, 1 - height)};
	}

	const from = topOf(state, window);
	const to = move(content, from, distance);
	const lowest = filled(window, to);
	return {...state, top: distance < 0 ? to : isAbove(lowest, from) ? from : lowest};
}

function rowOfLine({body}: PageContent, {id, kind}: ViewRow): number {
	return body.findIndex(row => linesIn(row).some(line => line.row?.id === id && line.kind === kind));
}

/** Scrolls no more than it takes to bring a line of the hunk into view. */
export function reveal(state: State, target: ViewRow): State {
	const window = windowOf(state);
	const {content, height} = window;
	const row = rowOfLine(content, target);
	const top = topOf(state, window);
	if (row === -1) {
		return state;
	}

	if (isAbove({row, part: 0}, top)) {
		return {...state, top: {row, part: 0}};
	}

	const end = {row, part: Math.min(heightAt(content, row), height) - 1};
	const isInView = positionsAt(content, top, height).some(
		position => position.row === row && position.part === end.part,
	);
	return isInView ? state : {...state, top: move(content, end, 1 - height)};
}

function scrollToRow(state: State, window: Window, row: number): State {
	const lead = Math.min(2, Math.floor(window.height / 4));
	return {...state, top: filled(window, move(window.content, {row, part: 0}, -lead))};
}

/** Puts the start of one of the page's hunks at the top. */
export function scrollToHunk(state: State, hunk: Hunk): State {
	const window = windowOf(state);
	const row = window.content.body.findIndex(other => linesIn(other).some(line => line.row?.hunk === hunk));
	return scrollToRow(state, window, row);
}

/** Brings the first line into view from which the page is other than that view. */
export function scrollToDifference(state: State, other: View): State {
	const window = windowOf(state);
	const {content, height} = window;
	const body = content.view?.body ?? [];
	const first = body.findIndex((row, index) => {
		const {kind, text, oldNumber} = other.body[index] ?? {};
		return row.kind !== kind || row.text !== text || row.oldNumber !== oldNumber;
	});
	// A line that only the other changes may lie in a gap, which starts just after the change before it.
	const target = body.slice(0, first === -1 ? undefined : first + 1).findLast(row => row.kind !== 'context');
	const row = target ? Math.max(rowOfLine(content, target), first > 0 ? rowOfLine(content, body[first]) : 0) : 0;
	const isInView = positionsAt(content, topOf(state, window), height - 1).some(position => position.row === row);
	return isInView || row === 0 ? state : scrollToRow(state, window, row);
}

/** The next row of the file after the pointer that passes the test, going round at the end. */
export function findRow(state: State, test: (text: string) => boolean): number | undefined {
	const content = contentOf(state);
	const start = pointedRow(state, content);
	const passes = (index: number): boolean => {
		const row = content.rowAt(index);
		return row !== undefined && linesIn(row).some(line => !line.isContinued && test(line.row?.text ?? ''));
	};

	for (let index = start + 1; content.rowAt(index); index++) {
		if (passes(index)) {
			return index;
		}
	}

	let first: number | undefined;
	for (let index = start; content.rowAt(index); index--) {
		first = passes(index) ? index : first;
	}

	return first;
}
