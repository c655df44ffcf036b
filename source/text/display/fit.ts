import {type Glyph, glyphsOf, widthOf} from './glyphs.js';
import {visible} from './visible.js';

/** More code units than this to a column is not text that anyone reads, so the rest need not be measured. */
const unitsPerColumn = 16;

function takeColumns(glyphs: readonly Glyph[], width: number): string[] {
	const taken: string[] = [];
	let used = 0;
	for (const glyph of glyphs) {
		used += glyph.width;
		if (used > width) {
			break;
		}

		taken.push(glyph.text);
	}

	return taken;
}

/** The text made safe and at most `width` columns wide, with an ellipsis at the end that was cut. */
export function clip(text: string, width: number, cut: 'start' | 'end' = 'end'): string {
	if (width <= 0) {
		return '';
	}

	const limit = width * unitsPerColumn;
	const glyphs = [...glyphsOf(visible(cut === 'end' ? text.slice(0, limit) : text.slice(-limit)))];
	if (text.length <= limit && glyphs.reduce((sum, glyph) => sum + glyph.width, 0) <= width) {
		return glyphs.map(glyph => glyph.text).join('');
	}

	return cut === 'end'
		? `${takeColumns(glyphs, width - 1).join('')}…`
		: `…${takeColumns(glyphs.reverse(), width - 1)
				.reverse()
				.join('')}`;
}

const longestProse = 4000;

/** A message made safe and broken at its spaces into rows of at most `width` columns. */
export function wrapProse(text: string, width: number): string[] {
	const rows: string[] = [];
	let row = '';
	for (const word of clip(text, longestProse).split(' ')) {
		if (row !== '' && widthOf(row) + 1 + widthOf(word) <= width) {
			row += ` ${word}`;
			continue;
		}

		if (row !== '') {
			rows.push(row);
		}

		row = '';
		let used = 0;
		for (const glyph of glyphsOf(word)) {
			if (used + glyph.width > width && used > 0) {
				rows.push(row);
				row = '';
				used = 0;
			}

			row += glyph.text;
			used += glyph.width;
		}
	}

	return [...rows, row];
}
