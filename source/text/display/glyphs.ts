import stringWidth from 'string-width';
import {codeOf, visible} from './visible.js';

/** What one character of a text, as a reader counts them, puts on the screen. */
export type Glyph = {
	/** Its offset in the text. */
	readonly start: number;
	/** Safe to print, or a tab. */
	readonly text: string;
	readonly width: number;
	/** It stands for characters that are unsafe or cannot be seen. */
	readonly isSymbol: boolean;
};

/** Where the text has fewer columns than this, tab stops are 2 apart and not 4. */
const narrowestWithWideTabs = 44;
const longestCarried = 16;

/** Characters that stand alone and take one column: Latin, arrows, box drawing, and the review's own signs. */
const narrow = /^[\t\x20-\x7E\xA0-\xAC\xAE-\u02FF\u2010-\u2027\u2190-\u2193\u2400-\u2426\u2500-\u25CF✓✗⊘⋯‹›↳]*$/;

/** Joiners and variation selectors where no script or emoji needs them, so that they could only hide something. */
const smuggled = /^[\0-\x7F]\p{DI}(?!\u20E3)|\p{VS}{2}|[\u{E0100}-\u{E01EF}]/u;
const longestCluster = 32;

let segmenter: Intl.Segmenter | undefined;

function* glyphsOfCluster(cluster: string, start: number): Generator<Glyph> {
	if (narrow.test(cluster) && cluster.length === 1) {
		yield {start, text: cluster, width: 1, isSymbol: false};
		return;
	}

	const isPlain = cluster.length <= longestCluster && visible(cluster) === cluster && !smuggled.test(cluster);
	const width = isPlain ? stringWidth(cluster) : 0;
	if (width > 0) {
		yield {start, text: cluster, width, isSymbol: false};
		return;
	}

	let offset = start;
	for (const character of cluster) {
		const safe = visible(character);
		const text = safe === character && stringWidth(character) === 0 ? codeOf(character) : safe;
		yield {start: offset, text, width: stringWidth(text), isSymbol: text !== character};
		offset += character.length;
	}
}

/** A tab has width 1 here; `wrapGlyphs` takes it to the next tab stop. */
export function* glyphsOf(text: string): Generator<Glyph> {
	if (narrow.test(text)) {
		for (let start = 0; start < text.length; start++) {
			yield {start, text: text.charAt(start), width: 1, isSymbol: false};
		}

		return;
	}

	segmenter ??= new Intl.Segmenter();
	for (const {segment, index} of segmenter.segment(text)) {
		yield* glyphsOfCluster(segment, index);
	}
}

/** How many glyphs of a full row go on to the next, so that a short word is not divided. */
function overhang(row: readonly Glyph[], width: number): number {
	const tail = row.slice(-Math.min(longestCarried, Math.ceil(width / 3)));
	const wordStart = tail.findLastIndex(glyph => !/^\w$/.test(glyph.text)) + 1;
	return wordStart === 0 ? 0 : tail.length - wordStart;
}

/** The screen rows of a line of code; at least one. Nothing is left out, not even a space at a break. */
export function wrapGlyphs(text: string, width: number): Glyph[][] {
	const tabWidth = width < narrowestWithWideTabs ? 2 : 4;
	let row: Glyph[] = [];
	const rows = [row];
	let column = 0;
	for (const glyph of glyphsOf(text)) {
		if (column + glyph.width > width && column > 0) {
			row = row.splice(row.length - (/^\w$/.test(glyph.text) ? overhang(row, width) : 0));
			rows.push(row);
			column = row.length;
		}

		const placed =
			glyph.text === '\t' ? {...glyph, width: Math.min(tabWidth - (column % tabWidth), width - column)} : glyph;
		row.push(placed);
		column += placed.width;
	}

	return rows;
}

/** The columns that a safe text takes. */
export function widthOf(text: string): number {
	return narrow.test(text) ? text.length : stringWidth(text);
}
