import fc from 'fast-check';
import {expect, test} from 'vitest';
import {createPatch} from '../../../source/api/helpers/create-patch.js';
import type {EditFormat} from '../../../source/edit.js';
import {writtenFormats} from '../../../source/formats/index.js';
import {parse} from '../../../source/formats/parse.js';
import {reverseEdits} from '../../../source/formats/reverse.js';
import {apply} from '../../formats/apply.js';
import {markerLines, plainLines, roughTexts, versionsOf} from '../../formats/versions.js';

const path = 'f.txt';
const lossyFormats = writtenFormats.filter(format => format !== 'unified-diff');

function roundTrip(before: string, after: string, format: EditFormat, context?: number): string {
	const patch = createPatch(before, after, {format, path, context});
	return apply(parse(patch, {formats: [format]}), before, path, format === 'whole-file');
}

test.each(writtenFormats)('%s gives the new file', format => {
	const versions = fc.oneof(versionsOf(plainLines), versionsOf([...plainLines, ...markerLines]));
	fc.assert(
		fc.property(versions, fc.nat(3), fc.constantFrom('\n', '\n', '\r\n'), (lists, context, ending) => {
			const [before, after] = lists.map(lines =>
				lines.map(line => line + (lists[0].length > 0 ? ending : '\n')).join(''),
			);
			expect(roundTrip(before, after, format, context)).toBe(after);
		}),
		{seed: 1, numRuns: 300},
	);
});

test('a unified diff expresses any line endings, and can be reversed', () => {
	fc.assert(
		fc.property(roughTexts, fc.nat(3), ([before, after], context) => {
			const edits = parse(createPatch(before, after, {path, context}));
			expect(apply(edits, before)).toBe(after);
			expect(apply(reverseEdits(edits), after)).toBe(before);
		}),
		{seed: 1, numRuns: 500},
	);
});

test.each(lossyFormats)('%s is exact or says that it cannot be', format => {
	fc.assert(
		fc.property(roughTexts, ([before, after]) => {
			try {
				expect(roundTrip(before, after, format)).toBe(after);
			} catch (error) {
				expect(String(error)).toMatch(/^InexpressibleError/);
			}
		}),
		{seed: 1, numRuns: 100},
	);
});

test.each(lossyFormats)('%s names what it cannot express', format => {
	expect(() => createPatch('a\n', 'a\r\n', {format})).toThrow(/cannot express a change to the line endings/);
	expect(() => createPatch('a\n', '\uFEFFa\n', {format})).toThrow(/byte-order mark/);
	if (format === 'json' || format === 'line-script') {
		expect(roundTrip('a\n', 'a', format)).toBe('a');
	} else {
		expect(() => createPatch('a\n', 'a', {format})).toThrow(/final newline/);
	}
});

test.each(writtenFormats)('%s keeps a byte-order mark and a missing final newline', format => {
	expect(roundTrip('\uFEFFa\nb\nc', '\uFEFFA\nb\nC', format)).toBe('\uFEFFA\nb\nC');
	expect(createPatch('a', 'a', {format})).toBe('');
});

test('context grows until the old lines are unique', () => {
	expect(createPatch('a\nx\nb\nx\nc\n', 'a\nx\nb\ny\nc\n', {format: 'search-replace', path, context: 0})).toBe(
		'f.txt\n```\n<<<<<<< SEARCH\nb\nx\nc\n=======\nb\ny\nc\n>>>>>>> REPLACE\n```\n',
	);
});

test.each(['old', 'my notes', 'a b/c d.txt', '__init__.py', '/tmp/x'])('the path %j reads back', name => {
	for (const format of writtenFormats.filter(format => format !== 'line-script')) {
		expect(parse(createPatch('a\n', 'b\n', {format, path: name}))[0].path).toBe(name);
	}
});

test.each(writtenFormats)(
	'%s copes with two unrelated files of 20,000 lines',
	format => {
		const [before, after] = [5, 7].map(gap =>
			Array.from({length: 20_000}, (_, at) => (at % gap ? `${gap} ${at}\n` : '}\n')).join(''),
		);
		expect(createPatch(before, after, {format})).not.toBe('');
	},
	60_000,
);
