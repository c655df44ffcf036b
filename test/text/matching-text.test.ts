import fc from 'fast-check';
import {distance} from 'fastest-levenshtein';
import {expect, test} from 'vitest';
import {commonPrefixLength, commonSuffixLength} from '../../source/text/diff/affix.js';
import {collapseLines, similarity, similarityOfLines} from '../../source/text/diff/similarity.js';
import {squeeze} from '../../source/text/fold.js';
import {lineHash} from '../../source/text/hash.js';
import {indentUnit} from '../../source/text/indentation.js';

const seeded = {seed: 1, numRuns: 500};
const textOf = (...units) => fc.string({unit: fc.constantFrom(...units), maxLength: 300, size: 'max'});

test('a line hashes as its squeezed text does, and to 0 only if blank', () => {
	fc.assert(
		fc.property(textOf('a', 'b', ' ', '\t', '\u00a0', '’', "'", '—', '\0'), text => {
			expect(lineHash(text)).toBe(lineHash(squeeze(text)));
			expect(lineHash(text) === 0).toBe(text.trim() === '');
		}),
		seeded,
	);
});

test('a control character counts in a hash', () => {
	expect(new Set(['a', 'a\0', 'a\x08', 'a\x0e', 'a\x1f'].map(lineHash)).size).toBe(5);
});

test('similarity is one less the distance over the longer length', () => {
	fc.assert(
		fc.property(textOf('a', 'b'), textOf('a', 'b', 'c'), (a, b) => {
			expect(similarity(a, b)).toBeCloseTo(1 - distance(a, b) / Math.max(1, a.length, b.length));
		}),
		seeded,
	);
	expect(similarity('a  b\n', ' a\tb')).toBe(1);
	expect(similarity(`x ${'word '.repeat(5000)}x`, `y ${'word '.repeat(5000)}y`)).toBeGreaterThan(0.999);
});

test('the common ends of long strings do not overlap', () => {
	const [a, b] = ['x'.repeat(5000), `${'x'.repeat(3000)}y${'x'.repeat(3000)}`];
	expect(commonPrefixLength(a, b)).toBe(3000);
	expect(commonSuffixLength(a, b, 3000)).toBe(2000);
});

test.each([
	[['a', '\tb'], '\t'],
	[['a', '  b', '    c', '  d', '        e'], '  '],
	[['/*', ' * a', ' */', 'a', '    b'], '    '],
	[['a', '   '], undefined],
])('the indent unit of %j is %j', (lines, unit) => {
	expect(indentUnit(lines)).toBe(unit);
});

test('texts are as similar line by line as they are whole', () => {
	const lines = fc.array(fc.constantFrom('', ' ', 'a', '\ta b', 'a  b ', 'ab', 'b\u00a0a', 'b a'), {maxLength: 6});
	fc.assert(
		fc.property(lines, lines, (a, b) => {
			expect(similarityOfLines(collapseLines(a), b)).toBe(similarity(a.join('\n'), b.join('\n')));
		}),
		{...seeded, numRuns: 3000},
	);
});
