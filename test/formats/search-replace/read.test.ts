import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {parse, parseEditSet} from '../../../source/formats/parse.js';
import {block, fence, summarise, text} from '../summarise.js';

describe('markers', () => {
	test.each([
		['<<<<<<< SEARCH', '=======', '>>>>>>> REPLACE'],
		['<<<<< SEARCH', '=====', '>>>>>>>>> REPLACE  '],
		['------- SEARCH', '=======', '+++++++ REPLACE'],
		['------- SEARCH', '=======', '>>>>>>> REPLACE'],
		['<<<<<<< SEARCH>', '======= ', '>>>>>>> REPLACE>'],
		['  <<<<<<< SEARCH', '  =======', '  >>>>>>> REPLACE'],
		['<<<<<<<SEARCH', '=======', `>>>>>>>REPLACE${fence}`],
	])('%s', (opening, divider, closing) => {
		expect(summarise(text(opening, 'old', divider, 'new', closing))).toEqual(['block -: old|=>|new']);
	});

	test('a banner and a Python prompt are prose', () => {
		expect(summarise(text('--- SEARCH RESULTS ---', '>>> replace', '======='))).toEqual([]);
	});

	test('every divider is offered, those like the opening marker first', () => {
		expect(summarise(block('Title\n=======', 'Other'))).toEqual(['block -: Title|=>|=>|Other']);
		expect(summarise(block('Title\n=====', '  ======='))).toEqual(['block -: Title|=====|=>|  =======']);
	});

	test('a backslash makes a marker content, and is otherwise content itself', () => {
		expect(summarise(block('\\<<<<<<< SEARCH\n\\=======\n\\>>>>>>> theirs', '\\\\=======\n\\---/\n\\n'))).toEqual([
			'block -: <<<<<<< SEARCH|=======|>>>>>>> theirs|=>|\\=======|\\---/|\\n',
		]);
	});

	test('hints are taken off both halves', () => {
		const [edit] = parse(block(':start_line:12\n:end_line: 13\n-------\nold', ':start_line:12\n-------\nnew'));
		expect(edit).toMatchObject({lines: ['old', '=======', 'new'], startLine: 12, endLine: 13});
	});

	test('a block in a list item loses the indentation of its fence', () => {
		const item = text('a.py', fence, block('  old\n', 'new'), fence).replace(/^(?=.)/gm, '   ');
		expect(summarise(`1. First:\n\n${item}`)).toEqual(['block a.py:   old||=>|new']);
	});
});

describe('paths', () => {
	test.each([
		'src/a.ts',
		'`src/a.ts`',
		'**src/a.ts**',
		'**`src/a.ts`**:',
		'### src/a.ts',
		'1. `src/a.ts`',
		'src/a.ts:',
		'File: src/a.ts',
		'**File:** `src/a.ts`',
		'**File: src/a.ts**',
		'src\\a.ts',
		'// src/a.ts',
		'<path>src/a.ts</path>',
		'src/a.ts (new file)',
		'src/a.ts\n\nThe change:',
	])('%j above a fence, inside it, or with none', line => {
		for (const input of [
			[line, `${fence}ts`, block(), fence],
			[`${fence}ts`, line, block(), fence],
			[line, block()],
		]) {
			expect(parse(text(...input)).map(edit => edit.path)).toEqual(['src/a.ts']);
		}
	});

	test.each([
		[text('<<<<<<< SEARCH a.ts', '=======', '>>>>>>> REPLACE'), 'a.ts'],
		[text(`${fence}ts:a.ts`, block(), fence), 'a.ts'],
		[text(fence, 'a.ts', fence, fence, block(), fence), 'a.ts'],
		[text('a.ts', '<source>ts', block(), '</source>'), 'a.ts'],
		[text('Makefile', `${fence}make`, block(), fence), 'Makefile'],
		[text('pkg/__init__.py', block()), 'pkg/__init__.py'],
		[text('__init__.py', block()), '__init__.py'],
		[text('app/[id]/(main)/+page.tsx', block()), 'app/[id]/(main)/+page.tsx'],
		[text('.gitignore', block()), '.gitignore'],
		[text('`my notes.txt`', block()), 'my notes.txt'],
		[text('../up.txt', block()), '../up.txt'],
		[text(`${fence}python`, block(), fence), undefined],
	])('%j', (input, path) => {
		expect(parse(input).map(edit => edit.path)).toEqual([path]);
	});

	test('a dubious line is left for the files to decide', () => {
		expect(summarise(text('a.py', block(), 'Then', block(), 'Now in `b.py`:', block(), block()))).toEqual([
			'block a.py: old|=>|new',
			'block a.py(Then): old|=>|new',
			'block a.py(b.py,Then): old|=>|new',
			'block a.py(b.py,Then): old|=>|new',
		]);
	});

	test('a heading about code is dubious', () => {
		expect(summarise(text('a.py', block(), '### `Foo.bar`', block()))[1]).toBe('block a.py(Foo.bar): old|=>|new');
	});

	test('a dubious line names a new file', () => {
		expect(summarise(text('a.py', block(), 'Now create `b.py`:', block('', 'x'), 'configure', block('', 'y')))).toEqual(
			['block a.py: old|=>|new', 'block b.py(b.py): =>|x', 'block configure(configure): =>|y'],
		);
	});
});

describe('a malformed block fails, and the next goes on', () => {
	test.each([
		['no divider', ['<<<<<<< SEARCH', 'old', '>>>>>>> REPLACE'], 3],
		['no closing marker', ['<<<<<<< SEARCH', 'old', '=======', 'new'], 3],
		['no opening marker', ['old', '=======', 'new', '>>>>>>> REPLACE'], 6],
		['a garbled marker', ['<<<<<<< SEARCH', 'old', '=======', '======= REPLACE', 'new', '>>>>>>> REPLACE'], 3],
	])('%s', (_, lines, row) => {
		expect(summarise(text('a.py', fence, ...lines, fence, '', 'b.py', fence, block(), fence))).toEqual([
			`invalid a.py: invalid-format at ${row}`,
			'block b.py: old|=>|new',
		]);
	});

	test('cut short', () => {
		expect(summarise('<<<<<<< SEARCH\nold\n=======\nne')).toEqual(['invalid -: invalid-format at 1']);
		expect(summarise(`${block()}\n<<<<<<< SEA`)).toEqual(['block -: old|=>|new', 'invalid -: invalid-format at 6']);
	});
});

describe('syntax among the new lines', () => {
	test.each([
		block('old', 'new\n>>>>>>>'),
		block(':start_line:3\n-------\nold', '-------\nnew'),
		block('  old', '+  new'),
		block('old', '-old\n+ new'),
		text(fence, block('old', `new\n${fence}`)),
	])('%j is a guess', input => {
		expect(parse(input)[0].doubt).toBeDefined();
	});

	test.each([
		block('old', '\\>>>>>>>'),
		block('old', 'old\n+ a bullet'),
		block('+old', '+new'),
		block('old', '++count;'),
		text(fence, block('old', `new\n${fence}`), fence),
	])('%j is meant', input => {
		expect(parse(input)[0].doubt).toBeUndefined();
	});

	test('a hint may be a range, or in brackets', () => {
		expect(parse(block(':start_line:[3]\nold', ':start_line:3-4\n-------\nnew'))).toMatchObject([
			{lines: ['old', '=======', 'new'], startLine: 3},
		]);
	});
});

test.each([`<diff>${block()}</diff>`, `<content><![CDATA[${block()}]]></content>`, block().replaceAll(' ', '\u00A0')])(
	'the markers of %j are read',
	input => {
		expect(summarise(input)).toEqual(['block -: old|=>|new']);
	},
);

test.each([
	['b.py:19', 'b.py'],
	['`b.py#L3-L9`', 'b.py'],
	['b.py (lines 3-9)', 'b.py'],
	['[b.py]', 'b.py'],
	['(shop)/b.py', '(shop)/b.py'],
	['**b.py** - the caller', 'a.py(b.py)'],
	['`b.py`, in `put()`:', 'a.py(b.py)'],
	['Next, in `b.py`, rename it:', 'a.py(b.py)'],
	['Create a new file `b.py` with this:', 'a.py(b.py)'],
	['As in `b.py`, rename it:', 'a.py'],
	['`b.py`, though, is fine. Next:', 'a.py'],
])('after a block for another file, %j', (line, naming) => {
	expect(summarise(text('a.py', block(), line, block()))[1]).toBe(`block ${naming}: old|=>|new`);
});

test('a block that is cut straight from the text equals one that is read line by line', () => {
	const content = fc.constantFrom(
		'a',
		'\tb ',
		'',
		'`c`',
		'd\r',
		'+e',
		'=======',
		'\\=======',
		fence,
		'</p>',
		':start_line:2',
	);
	const half = fc.array(fc.oneof({arbitrary: fc.constant('f'), weight: 6}, {arbitrary: content, weight: 1}), {
		maxLength: 4,
	});
	const blocks = fc.array(fc.tuple(fc.constantFrom([], ['a.js'], ['b.js', fence]), half, half), {maxLength: 3});
	fc.assert(
		fc.property(blocks, parts => {
			const lines = parts
				.flatMap(([above, old, added]) => [...above, '<<<<<<< SEARCH', ...old, '=======', ...added, '>>>>>>> REPLACE'])
				.map(line => `${line}\n`);
			expect(parseEditSet(lines.join(''))).toEqual(parseEditSet(lines));
		}),
		{seed: 1, numRuns: 1000},
	);
});
