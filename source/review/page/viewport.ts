import type {ViewRow} from '../../plan/output/view.js';
import {type Glyph, wrapGlyphs} from '../../text/glyphs.js';
import {fullPaneHeight, paneHeight} from '../screens/frame.js';
import type {ScrollPosition, State} from '../state.js';
import {contentOf, type PageContent} from './content.js';
import {type CodeLine, isContinuation, linesIn, type Measures, type PageRow} from './rows.js';

/** A line belongs to one page, so it is only ever wrapped to one width. */
const wrapped = new WeakMap<CodeLine, Glyph[][]>();

export function partsOf(line: CodeLine, row: PageRow, measures: Measures): Glyph[][] {
	let parts = wrapped.get(line);
	if (!parts) {
		parts = wrapGlyphs(line.text, row.kind === 'pair' ? measures.sideWidth : measures.lineWidth);
		wrapped.set(line, parts);
	}

	return parts;
}

/** The screen rows that a row takes; 0 beyond the ends of the content. */
export function heightOf(content: PageContent, index: number): number {
	const row = content.rowAt(index);
	return row ? Math.max(1, ...linesIn(row).map(line => partsOf(line, row, content.measures).length)) : 0;
}

function neighbour(content: PageContent, {row, part}: ScrollPosition, step: number): ScrollPosition | undefined {
	if (part + step >= 0 && part + step < heightOf(content, row)) {
		return {row, part: part + step};
	}

	const height = heightOf(content, row + step);
	return height === 0 ? undefined : {row: row + step, part: step > 0 ? 0 : height - 1};
}

/** Up to `distance` positions from this one, nearest first; upwards if it is negative. */
export function positionsFrom(content: PageContent, from: ScrollPosition, distance: number): ScrollPosition[] {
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

export function move(content: PageContent, from: ScrollPosition, distance: number): ScrollPosition {
	return positionsFrom(content, from, distance).at(-1) ?? from;
}

/** A screenful that starts at `top`. */
export function positionsAt(content: PageContent, top: ScrollPosition, height: number): ScrollPosition[] {
	const rest = positionsFrom(content, top, Math.max(0, height - 1));
	return heightOf(content, top.row) > 0 && height > 0 ? [top, ...rest] : rest;
}

/** The part of the content that is in view. */
export type Page = {
	readonly content: PageContent;
	readonly positions: readonly ScrollPosition[];
	/** How many of the hunk's lines are out of view, wholly or in part. */
	readonly hidden: {readonly above: number; readonly below: number};
};

const hunkStart: ScrollPosition = {row: 0, part: 0};

const isAbove = (a: ScrollPosition, b: ScrollPosition) => a.row < b.row || (a.row === b.row && a.part < b.part);

const scrollingHeight = (state: State, content: PageContent) =>
	Math.max(1, fullPaneHeight(state) - content.banner.length);

/** Moves `top` up as far as it takes to leave no empty rows below the end of the file. */
function filled(content: PageContent, top: ScrollPosition, height: number): ScrollPosition {
	return move(content, top, positionsAt(content, top, height).length - height);
}

/** A hunk that fits stands a little above the middle; one that does not, at the top. */
function restingTop(state: State, content: PageContent): ScrollPosition {
	if (content.start !== undefined) {
		return {row: content.start, part: 0};
	}

	const height = scrollingHeight(state, content);
	const spare =
		height - positionsAt(content, hunkStart, height).filter(position => position.row < content.body.length).length;
	const lead = spare > 0 ? Math.floor(spare * 0.45) : Math.min(2, Math.floor(height / 8));
	const overflows = spare === 0 && positionsAt(content, hunkStart, height + 1)[height]?.row < content.body.length;
	return filled(content, move(content, hunkStart, spare > 0 || overflows ? -lead : 0), height);
}

function topOf(state: State, content: PageContent): ScrollPosition {
	const {top} = state;
	const height = top ? heightOf(content, top.row) : 0;
	return top && height > 0 ? {row: top.row, part: Math.min(top.part, height - 1)} : restingTop(state, content);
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
function positionsInView(state: State, content: PageContent): ScrollPosition[] {
	const height = paneHeight(state) - content.banner.length;
	const top = topOf(state, content);
	const {context} = state.settings;
	if (context === undefined || state.top) {
		return positionsAt(content, top, height);
	}

	const isAboveContext = content.start === undefined && top.row < -context;
	const end = Math.max(1, content.body.length + context);
	return positionsAt(content, isAboveContext ? {row: -context, part: 0} : top, height).filter(({row}) => row < end);
}

export function pageOf(state: State): Page {
	const content = contentOf(state);
	const {length} = content.body;
	const positions = positionsInView(state, content);
	const first = positions[0] ?? hunkStart;
	const last = positions.at(-1);
	const firstWhole = first.row + (first.part > 0 ? 1 : 0);
	const firstUnseen = last ? last.row + (last.part === heightOf(content, last.row) - 1 ? 1 : 0) : 0;
	const hidden = {
		above: countLines(content, 0, Math.min(firstWhole, length)),
		below: countLines(content, Math.max(firstUnseen, 0), length),
	};
	return {content, positions, hidden};
}

/** An infinite distance goes to that end of the hunk. */
export function scrollPage(state: State, distance: number, unit: 'rows' | 'pages' = 'rows'): State {
	const content = contentOf(state);
	const height = scrollingHeight(state, content);
	if (distance === Number.NEGATIVE_INFINITY) {
		return {...state, top: undefined};
	}

	if (distance === Number.POSITIVE_INFINITY) {
		const row = content.body.length - 1;
		const end = move(content, {row, part: Math.max(0, heightOf(content, row) - 1)}, Math.min(2, height - 1));
		return {...state, top: move(content, end, 1 - height)};
	}

	const rows = unit === 'pages' ? distance * Math.max(1, height - 1) : distance;
	const from = topOf(state, content);
	const to = move(content, from, rows);
	// A page that rests at a preface can have empty rows, so it may go that low, and filling them must not move it up.
	const resting = restingTop(state, content);
	const stops = [from, filled(content, to, height), isAbove(to, resting) ? to : resting];
	return {...state, top: rows > 0 ? stops.reduce((a, b) => (isAbove(a, b) ? b : a)) : to};
}

/** Scrolls no more than it takes to bring a line of the hunk into view. */
export function reveal(state: State, target: ViewRow): State {
	const content = contentOf(state);
	const height = scrollingHeight(state, content);
	const row = content.body.findIndex(candidate =>
		linesIn(candidate).some(line => line.row?.id === target.id && line.kind === target.kind),
	);
	const top = topOf(state, content);
	if (row === -1) {
		return state;
	}

	if (isAbove({row, part: 0}, top)) {
		return {...state, top: {row, part: 0}};
	}

	const end = {row, part: Math.min(heightOf(content, row), height) - 1};
	const isInView = positionsFrom(content, top, height - 1)
		.concat(top)
		.some(position => position.row === row && position.part === end.part);
	return isInView ? state : {...state, top: move(content, end, 1 - height)};
}
