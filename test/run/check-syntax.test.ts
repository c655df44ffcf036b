import {beforeEach, expect, test, vi} from 'vitest';
import {checkSyntax} from '../../source/syntax/check.js';
import {block} from '../commands/samples.js';
import {project, tree} from '../disk/helpers.js';
import {apply} from './harness.js';

vi.mock('../../source/syntax/check.js', {spy: true});
beforeEach(() => {
	checkSyntax.mockClear();
});

const code = 'function area(width, height) {\n\treturn round(width * height);\n}\n\nconst side = parse(input);\n';
const files = {'a.js': code, 'notes.txt': 'old\n'};
const notesEdit = block('old', 'new', 'notes.txt');
const exact = text => block('const side = parse(input);', text, 'a.js');
const inexact = text => block('  return round(width  *  height);', `  ${text}`, 'a.js');

test('exact edits are written as they are, and no parser is asked', async () => {
	const {root} = project(files);
	expect(await apply(root, exact('const side = parse(input;'))).toMatchObject({outcomes: ['applied'], warnings: []});
	expect(checkSyntax).not.toHaveBeenCalled();
});

test('an inexact edit is written if the file still parses', async () => {
	const {root} = project(files);
	expect((await apply(root, inexact('return width;'))).outcomes).toEqual(['applied']);
	expect(checkSyntax).toHaveBeenCalledOnce();
});

test('an inexact edit that breaks the file fails, with what rests on it, and the others are written', async () => {
	const {root} = project(files);
	const onTop = block('\treturn round(width;', '\treturn floor(width;', 'a.js');
	const {edits, outcomes} = await apply(root, inexact('return round(width;') + onTop + exact('let side;') + notesEdit);
	expect(outcomes).toEqual(['uncertain', 'blocked', 'applied', 'applied']);
	expect(edits[0].message).toMatch(/a\.js.* line 2 /);
	expect(tree(root)).toEqual({'a.js': code.replace('const side = parse(input)', 'let side'), 'notes.txt': 'new\n'});
});

test('where the exact edits break it anyway, all are written, with a warning', async () => {
	const {root} = project(files);
	expect(await apply(root, inexact('return width;') + exact('const side = (;'))).toMatchObject({
		outcomes: ['applied', 'applied'],
		warnings: [expect.stringMatching(/^a\.js no longer parses: line 5 /)],
	});
});

test('a file that did not parse before is not held to it', async () => {
	const {root} = project({'a.js': `${code}(\n`});
	expect((await apply(root, inexact('return (;'), {checkSyntax: true})).outcomes).toEqual(['applied']);
});

test('nor is a copy of it', async () => {
	const {root} = project({'a.js': `${code}(\n`});
	const copy = 'diff --git a/a.js b/b.js\nsimilarity index 100%\ncopy from a.js\ncopy to b.js\n';
	expect((await apply(root, copy, {checkSyntax: true})).outcomes).toEqual(['applied']);
});

test('--check-syntax leaves a broken file unwritten, new or old, and writes the others', async () => {
	const {root} = project(files);
	const edits = exact('const side = (;') + inexact('return width;') + notesEdit + block('', '{"a": }', 'new.json');
	const {outcomes, warnings} = await apply(root, edits, {checkSyntax: true});
	expect(outcomes).toEqual(['breaks-syntax', 'breaks-syntax', 'applied', 'breaks-syntax']);
	expect(warnings).toEqual([]);
	expect(tree(root)).toEqual({...files, 'notes.txt': 'new\n'});
});

test('--check-syntax leaves the whole file unwritten also where only an inexact edit breaks it', async () => {
	const {root} = project(files);
	const {outcomes} = await apply(root, exact('let side;') + inexact('return (;'), {checkSyntax: true});
	expect(outcomes).toEqual(['breaks-syntax', 'breaks-syntax']);
	expect(tree(root)).toEqual(files);
});

test('--atomic holds everything back for it', async () => {
	const {root} = project(files);
	expect((await apply(root, inexact('return (;') + notesEdit, {atomic: true})).outcomes).toEqual([
		'uncertain',
		'skipped',
	]);
	expect(tree(root)).toEqual(files);
});

test('a parser that does not load only turns the check off, with a note', async () => {
	const {root} = project(files);
	checkSyntax.mockImplementationOnce(async (_path, _before, _after, onNote) => void onNote('The check is off.'));
	expect(await apply(root, inexact('return (;'))).toMatchObject({
		outcomes: ['applied'],
		warnings: ['The check is off.'],
	});
});
