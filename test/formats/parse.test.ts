import fc from 'fast-check';
import {expect, test} from 'vitest';
import {editFormats} from '../../source/edit.js';
import {isPlainlyEdit} from '../../source/formats/index.js';
import {EditParser, LimitError, parse, parseEditSet} from '../../source/formats/parse.js';
import {reverseEdits} from '../../source/formats/reverse.js';
import {block, fence, summarise, text} from './summarise.js';

const samples = {
	'search-replace': text('a.ts', fence, block(), fence),
	'unified-diff': text(`${fence}diff`, '--- a/b.ts', '+++ b/b.ts', '@@ -1 +1 @@', '-a', '+b', fence),
	envelope: text('*** Begin Patch', '*** Update File: c.ts', '@@', '-a', '*** End Patch'),
	json: text('{"path": "d.ts", "old_str": "a", "new_str": "b"}'),
	'whole-file': text('e.ts', fence, 'x', fence),
};
const mixed = Object.values(samples).join('\nAnd then:\n\n');

const pieces = [
	...mixed.split('\n'),
	...Object.values(samples),
	...[
		'',
		' ',
		'...',
		'- item',
		'Prose.',
		'r.md',
		`${fence}md`,
		`  ${fence}`,
		'~~~',
		'<source>',
		'</source>',
		'A 1 x',
		'R 0',
	],
	...[
		'diff --git a/f b/g',
		'rename from f',
		'rename to g',
		'new file mode 100644',
		'--- /dev/null',
		'-- ',
		'\\ No newline',
	],
	...[
		' *** End Patch',
		'*** Add File: n',
		'*** Move to: m',
		'*** Find:',
		'*** With:',
		'*** End of File',
		':start_line:1',
	],
	...[
		'From 0 Mon Sep 17 00:00:00 2001',
		'From: A',
		'Subject: S',
		'Content-Transfer-Encoding: quoted-printable',
		'---',
		'+a=',
		'=0A',
	],
	...[
		'Content-Transfer-Encoding: base64',
		'QEAKLWEK',
		'Content-Type: multipart/mixed; boundary=b',
		'--b',
		'commit 1234567',
		'Author: A',
	],
	...[
		'Index: f',
		'='.repeat(67),
		'Binary files differ',
		'Only in a: f',
		'==== //d/f#1 ====',
		'| diff --git a/f b/f',
		'\x1b[36m@@ -1 +1 @@\x1b[m',
	],
	...['--- old/f', '+++ new/f', 'index 1234..5678', 'deleted file mode 100644', 'new file mode 120000', ' [-a-]{+b+}'],
	...['cd sub && apply_patch <<EOF', 'EOF', 'Create `n.ts`:', '{"name": "delete_file", "arguments": {"path": "f"}}'],
	...['<think>', '</think>', '3c3', '< a', '<old_str>', 'new_str: "a"'],
	...['{', '}', '[', ']', 'edits: [', '"old_string": "a', '",', '/*', '\uFEFF', '@@ -0,0 +1,2 @@', 'diff --cc f'],
];
const soup = fc
	.array(fc.tuple(fc.constantFrom(...pieces), fc.constantFrom('\n', '\n', '\n', '\n', '\r\n', '\r', '')), {
		maxLength: 40,
		size: 'max',
	})
	.map(parts => parts.flat().join(''));

test('one reply may mix the formats', () => {
	const edits = parse(mixed);
	expect(edits.map(edit => edit.format)).toEqual(Object.keys(samples));
	expect(edits.map(edit => edit.index)).toEqual([1, 2, 3, 4, 5]);
	expect(mixed.slice(edits[0].range.start, edits[0].range.end)).toBe(block());
});

test('a byte-order mark and line endings are transport', () => {
	for (const ending of ['\r\n', '\r']) {
		expect(summarise(`\uFEFF${mixed.replaceAll('\n', ending)}`)).toEqual(summarise(mixed));
	}
});

test('clearly marked edits in a format that was not asked for fail', () => {
	expect(parse(mixed, {formats: ['json']}).map(edit => edit.kind)).toEqual([
		'invalid',
		'invalid',
		'invalid',
		'substitution',
	]);
});

test.each(Object.entries(samples))('a %s edit is returned as soon as it is complete', (_, sample) => {
	expect(new EditParser().push(sample)).toHaveLength(1);
});

test('any text parses, to the same edits in any chunks', () => {
	const formats = fc.option(fc.subarray([...editFormats], {minLength: 1, maxLength: 2}), {nil: undefined, freq: 2});
	fc.assert(
		fc.property(soup, fc.array(fc.integer({min: 1, max: 30}), {minLength: 1}), formats, (input, sizes, formats) => {
			const parser = new EditParser({formats});
			const streamed = [];
			for (let at = 0, turn = 0; at < input.length; turn++) {
				const end = at + sizes[turn % sizes.length];
				streamed.push(...parser.push(input.slice(at, end)));
				at = end;
			}
			streamed.push(...parser.end());
			const {edits, warnings} = parseEditSet(input, {formats});
			if (warnings.some(({message}) => message.includes('closing tag of reasoning'))) {
				// Drafts that were handed out cannot be left out, so a failure has to stand for them.
				expect(streamed.length <= edits.length || streamed.some(edit => edit.kind === 'invalid')).toBe(true);
			} else {
				expect({edits: streamed, warnings: parser.warnings}).toEqual({edits, warnings});
			}
			expect(reverseEdits(edits)).toHaveLength(edits.filter(isPlainlyEdit).length);
			for (const edit of edits) {
				expect(0 <= edit.range.start && edit.range.start <= edit.range.end && edit.range.end <= input.length).toBe(
					true,
				);
				if (edit.kind === 'hunk') {
					expect(edit.rows).not.toEqual([]);
				}
			}
		}),
		{seed: 1, numRuns: 1500},
	);
});

test('no piece makes it hang, however often it is repeated', () => {
	const openings = ['', `a.md\n${fence}\n`, '*** Begin Patch\n*** Update File: f\n', '@@\n-a\n\n'];
	for (const opening of openings) {
		for (const piece of pieces.filter(piece => !piece.includes('['))) {
			expect(() => parse(opening + `${piece}\n`.repeat(1500) + piece.repeat(1500))).not.toThrow();
		}
	}
}, 60_000);

test('envelopes that never end share one search for their end', () => {
	expect(parse(text('*** Delete File: f', fence).repeat(50_000))).toHaveLength(50_000);
});

test('one long line, a character at a time', () => {
	const parser = new EditParser();
	for (const character of JSON.stringify({old_string: 'a'.repeat(1_000_000), new_string: ''})) {
		parser.push(character);
	}
	expect(parser.end()).toHaveLength(1);
});

test('the number of edits is limited', () => {
	expect(() => parse('>>>>>>> REPLACE\n'.repeat(100_001))).toThrow(LimitError);
});

test('spaces that a screen put after every line, markers included, are transport', () => {
	expect(summarise(mixed.replace(/(?<=.)$/gm, '  '))).toEqual(summarise(mixed));
	expect(summarise(text(block('a ', 'b '), '@@ ', '+c ', '', 'Done.'))).toEqual(['block -: a |=>|b ', 'hunk -: +c ']);
});
