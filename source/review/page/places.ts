import {type Glyph, wrapGlyphs} from '../../text/glyphs.js';
import type {Place} from '../state.js';
import type {Document} from './document.js';
import type {Line} from './line.js';
import {linesIn, type Measures, type Row} from './rows.js';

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
export function heightOf(document: Document, index: number): number {
	const row = document.rowAt(index);
	return row ? Math.max(1, ...linesIn(row).map(line => partsOf(line, row, document.measures).length)) : 0;
}

function neighbour(document: Document, {row, part}: Place, step: number): Place | undefined {
	if (part + step >= 0 && part + step < heightOf(document, row)) {
		return {row, part: part + step};
	}

	const height = heightOf(document, row + step);
	return height === 0 ? undefined : {row: row + step, part: step > 0 ? 0 : height - 1};
}

/** Up to `distance` places from this one, nearest first; upwards if it is negative. */
export function placesFrom(document: Document, from: Place, distance: number): Place[] {
	const places: Place[] = [];
	for (let place: Place | undefined = from; places.length < Math.abs(distance); ) {
		place = neighbour(document, place, Math.sign(distance));
		if (!place) {
			break;
		}

		places.push(place);
	}

	return places;
}

export function move(document: Document, from: Place, distance: number): Place {
	return placesFrom(document, from, distance).at(-1) ?? from;
}

/** A screenful that starts at `top`. */
export function placesAt(document: Document, top: Place, height: number): Place[] {
	const rest = placesFrom(document, top, Math.max(0, height - 1));
	return heightOf(document, top.row) > 0 && height > 0 ? [top, ...rest] : rest;
}
