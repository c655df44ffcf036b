import type {ViewRow} from '../../plan/output/view.js';
import {type Glyph, wrapGlyphs} from '../../text/glyphs.js';
import {fullPaneHeight, paneHeight} from '../screens/frame.js';
import type {ScrollPosition, State} from '../state.js';
import {contentOf, type PageContent} from './content.js';
import {isContinuation, type Line, linesIn, type Measures, type Row} from './rows.js';

/** A line belongs to one document, so it is only ever wrapped to one width. */
const wrapped = new WeakMap<Line, Glyph[][]>();

export function partsOf(line: Line, row: Row, measures: Measures): Glyph[][] {
	let parts = wrapped.get(line);
	if (!parts) {
		parts = wrapGlyphs(line.text, row.kind === 'pair' ? measures.sideWidth : measures.lineWidth);
		wrapped.set(line, parts);
	}

	return parts;
}

/** The screen rows that a row takes; 0 beyond the ends of the document. */
export function heightOf(document: PageContent, index: number): number {
	const row = document.rowAt(index);
	return row ? Math.max(1, ...linesIn(row).map(line => partsOf(line, row, document.measures).length)) : 0;
}

function neighbour(document: PageContent, {row, part}: ScrollPosition, step: number): ScrollPosition | undefined {
	if (part + step >= 0 && part + step < heightOf(document, row)) {
		return {row, part: part + step};
	}

	const height = heightOf(document, row + step);
	return height === 0 ? undefined : {row: row + step, part: step > 0 ? 0 : height - 1};
}

/** Up to `distance` places from this one, nearest first; upwards if it is negative. */
export function placesFrom(document: PageContent, from: ScrollPosition, distance: number): ScrollPosition[] {
	const places: ScrollPosition[] = [];
	for (let place: ScrollPosition | undefined = from; places.length < Math.abs(distance); ) {
		place = neighbour(document, place, Math.sign(distance));
		if (!place) {
			break;
		}

		places.push(place);
	}

	return places;
}

export function move(document: PageContent, from: ScrollPosition, distance: number): ScrollPosition {
	return placesFrom(document, from, distance).at(-1) ?? from;
}

/** A screenful that starts at `top`. */
export function placesAt(document: PageContent, top: ScrollPosition, height: number): ScrollPosition[] {
	const rest = placesFrom(document, top, Math.max(0, height - 1));
	return heightOf(document, top.row) > 0 && height > 0 ? [top, ...rest] : rest;
}

/** The part of the document that is in view. */
export type Page = {
	readonly document: PageContent;
	readonly places: readonly ScrollPosition[];
	/** How many of the hunk's lines are out of view, wholly or in part. */
	readonly hidden: {readonly above: number; readonly below: number};
};

const hunkStart: ScrollPosition = {row: 0, part: 0};

const isAbove = (a: ScrollPosition, b: ScrollPosition) => a.row < b.row || (a.row === b.row && a.part < b.part);

const scrollingHeight = (state: State, document: PageContent) =>
	Math.max(1, fullPaneHeight(state) - document.banner.length);

/** Moves `top` up as far as it takes to leave no empty rows below the end of the file. */
function filled(document: PageContent, top: ScrollPosition, height: number): ScrollPosition {
	return move(document, top, placesAt(document, top, height).length - height);
}

/** A hunk that fits stands a little above the middle; one that does not, at the top. */
function restingTop(state: State, document: PageContent): ScrollPosition {
	if (document.start !== undefined) {
		return {row: document.start, part: 0};
	}

	const height = scrollingHeight(state, document);
	const spare = height - placesAt(document, hunkStart, height).filter(place => place.row < document.body.length).length;
	const lead = spare > 0 ? Math.floor(spare * 0.45) : Math.min(2, Math.floor(height / 8));
	const overflows = spare === 0 && placesAt(document, hunkStart, height + 1)[height]?.row < document.body.length;
	return filled(document, move(document, hunkStart, spare > 0 || overflows ? -lead : 0), height);
}

function topOf(state: State, document: PageContent): ScrollPosition {
	const {top} = state;
	const height = top ? heightOf(document, top.row) : 0;
	return top && height > 0 ? {row: top.row, part: Math.min(top.part, height - 1)} : restingTop(state, document);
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
function placesInView(state: State, document: PageContent): ScrollPosition[] {
	const height = paneHeight(state) - document.banner.length;
	const top = topOf(state, document);
	const {context} = state.settings;
	if (context === undefined || state.top) {
		return placesAt(document, top, height);
	}

	const isAboveContext = document.start === undefined && top.row < -context;
	const end = Math.max(1, document.body.length + context);
	return placesAt(document, isAboveContext ? {row: -context, part: 0} : top, height).filter(({row}) => row < end);
}

export function pageOf(state: State): Page {
	const document = contentOf(state);
	const {length} = document.body;
	const places = placesInView(state, document);
	const first = places[0] ?? hunkStart;
	const last = places.at(-1);
	const firstWhole = first.row + (first.part > 0 ? 1 : 0);
	const firstUnseen = last ? last.row + (last.part === heightOf(document, last.row) - 1 ? 1 : 0) : 0;
	const hidden = {
		above: countLines(document, 0, Math.min(firstWhole, length)),
		below: countLines(document, Math.max(firstUnseen, 0), length),
	};
	return {document, places, hidden};
}

/** An infinite distance goes to that end of the hunk. */
export function scrollPage(state: State, distance: number, unit: 'rows' | 'pages' = 'rows'): State {
	const document = contentOf(state);
	const height = scrollingHeight(state, document);
	if (distance === Number.NEGATIVE_INFINITY) {
		return {...state, top: undefined};
	}

	if (distance === Number.POSITIVE_INFINITY) {
		const row = document.body.length - 1;
		const end = move(document, {row, part: Math.max(0, heightOf(document, row) - 1)}, Math.min(2, height - 1));
		return {...state, top: move(document, end, 1 - height)};
	}

	const rows = unit === 'pages' ? distance * Math.max(1, height - 1) : distance;
	const from = topOf(state, document);
	const to = move(document, from, rows);
	// A page that rests at a preface can have empty rows, so it may go that low, and filling them must not move it up.
	const resting = restingTop(state, document);
	const stops = [from, filled(document, to, height), isAbove(to, resting) ? to : resting];
	return {...state, top: rows > 0 ? stops.reduce((a, b) => (isAbove(a, b) ? b : a)) : to};
}

/** Scrolls no more than it takes to bring a line of the hunk into view. */
export function reveal(state: State, target: ViewRow): State {
	const document = contentOf(state);
	const height = scrollingHeight(state, document);
	const row = document.body.findIndex(candidate =>
		linesIn(candidate).some(line => line.row?.id === target.id && line.kind === target.kind),
	);
	const top = topOf(state, document);
	if (row === -1) {
		return state;
	}

	if (isAbove({row, part: 0}, top)) {
		return {...state, top: {row, part: 0}};
	}

	const end = {row, part: Math.min(heightOf(document, row), height) - 1};
	const isInView = placesFrom(document, top, height - 1)
		.concat(top)
		.some(place => place.row === row && place.part === end.part);
	return isInView ? state : {...state, top: move(document, end, 1 - height)};
}
