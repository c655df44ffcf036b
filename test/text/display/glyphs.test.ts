import fc from 'fast-check';
import stringWidth from 'string-width';
import {expect, test} from 'vitest';
import {clip, wrapProse} from '../../../source/text/display/fit.js';
import {wrapGlyphs} from '../../../source/text/display/glyphs.js';

const pieces = ['a', ' ', '日', '😀', '👩‍👩‍👧', 'e\u0301', '─', '✓', 'é'];
const text = fc.string({unit: fc.constantFrom(...pieces), maxLength: 60});
const width = fc.integer({min: 2, max: 20});

test('wrapping loses nothing and never overflows', () => {
	fc.assert(
		fc.property(text, width, (line, columns) => {
			const rows = wrapGlyphs(line, columns).map(row => row.map(glyph => glyph.text).join(''));
			expect(rows.join('')).toBe(line);
			for (const row of [...rows, clip(line, columns), clip(line, columns, 'start'), ...wrapProse(line, columns)]) {
				expect(stringWidth(row)).toBeLessThanOrEqual(columns);
			}
		}),
		{seed: 1},
	);
});

test('a tab goes to the next stop', () => {
	expect(wrapGlyphs('\ta\t日\t', 80)[0].map(glyph => glyph.width)).toEqual([4, 1, 3, 2, 2]);
});

test('characters that could only hide something are spelled out', () => {
	const shown = (line: string) =>
		wrapGlyphs(line, 80)[0]
			.map(glyph => glyph.text)
			.join('');
	expect(shown('a\u200Db')).toBe('a<U+200D>b');
	expect(shown('😀\uFE00\uFE01')).toBe('😀<U+FE00><U+FE01>');
	expect(shown('\u3164')).toBe('<U+3164>');
	expect(shown('1\uFE0F\u20E3')).toBe('1\uFE0F\u20E3');
});

test('clipping marks the end that it cut', () => {
	expect([clip('source/a.ts', 8), clip('source/a.ts', 8, 'start'), clip('a.ts', 4)]).toEqual([
		'source/…',
		'…ce/a.ts',
		'a.ts',
	]);
});
