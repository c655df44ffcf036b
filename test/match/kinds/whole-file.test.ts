import {describe, expect, test} from 'vitest';
import {Draft} from '../../../source/document/draft.js';
import {LineStore} from '../../../source/document/line-store.js';
import {placementOfWholeFile} from '../../../source/match/kinds/whole-file.js';
import {acceptAll} from '../../../source/plan/decisions.js';
import {reportOf} from '../../../source/plan/output/report.js';
import {looksLikePlaceholder} from '../../../source/text/code/placeholder.js';
import {lines, planFor, runTree} from '../../plan/harness.js';

const define = (name, value) => [
	`function ${name}(kiln) {`,
	`\tconst result = kiln.${value};`,
	'\treturn result;',
	'}',
];
const [head, tail] = [["import {kiln} from './kiln.js';"], ['export default fire;']];
const [load, fire, cool] = [define('load', 'weigh()'), define('fire', 'heat(900)'), define('cool', 'openTheVents()')];
const file = [...head, ...load, ...fire, ...cool, ...tail];
const fenced = texts => lines('f.js', '```', ...texts, '```');

function doubtOf(old, texts, {isCalledComplete, ...hints} = {}) {
	const draft = new Draft(new LineStore(lines(...old)));
	const {doubt} = placementOfWholeFile(draft, {lines: texts, isCalledComplete}, {path: 'f', ...hints}).rewrite();
	return doubt && [doubt.id, doubt.detail].join(' ').trim();
}

describe('a block is not taken for the whole file', () => {
	const python = name => [`def ${name}():`, `    return "${name}"`];

	test.each([
		['without its tail', file, file.slice(0, -1), 'excerpt-without-end end'],
		['without its head', file, file.slice(1), 'excerpt-without-end start'],
		[
			'without a last function that ends like the others',
			file.slice(0, -1),
			[...head, ...load, ...fire],
			'excerpt-without-end end',
		],
		[
			'without the last method',
			['class A {', ...[...load, ...fire, ...cool].map(line => `\t${line}`), '}'],
			['class A {', ...[...load, ...fire].map(line => `\t${line}`), '}'],
			'excerpt-without-end end',
		],
		['if it keeps little', file, [...head, ...tail], 'excerpt'],
		['however small the file', ['dist'], ['coverage'], 'excerpt'],
		[
			'if other definitions only read alike',
			['import os', ...python('one'), ...python('two')],
			['import os', ...python('three'), ...python('four')],
			'excerpt',
		],
	])('%s, unless it is called complete', (_, old, texts, doubt) => {
		expect(doubtOf(old, texts)).toBe(doubt);
		expect(doubtOf(old, texts, {isCalledComplete: true})).toBeUndefined();
	});

	test('if its brackets do not add up, unless that format was asked for', () => {
		const texts = file.toSpliced(4, 1);
		expect(doubtOf(file, texts, {isCalledComplete: true})).toBe('file-unbalanced');
		expect(doubtOf(file, texts, {trustWholeFiles: true})).toBeUndefined();
	});
});

describe('a block is the whole file', () => {
	const script = cases => ['case $1 in', ...cases.map(name => `  ${name}) run ${name} ;;`), 'esac', 'echo finished'];

	test.each([
		[
			'with both ends changed but alike',
			file,
			file.with(0, "import {kiln, oven} from './kiln.js';").with(-1, 'export default cool;'),
		],
		['with a new head and tail', file, ['// Firing.', ...file, 'export {load};']],
		['in another order', file, [...head, ...cool, ...fire, ...load, ...tail]],
		['re-indented', file, file.map(line => line.replace('\t', '  '))],
		[
			'with its last statement rewritten',
			['def f():', '    load()', '    return 1'],
			['def f():', '    load()', '    raise Stop'],
		],
		['of one line that is alike', ['1.0.0'], ['1.0.1']],
		['with a bracket in a string or a comment', file, file.toSpliced(2, 0, '\tsay(":(");', '\t// 1) Weigh it))')],
		['with another case of a shell', script(['a']), script(['a', 'b'])],
		['that mends the brackets', file.toSpliced(4, 1), file],
	])('%s', (_, old, texts) => {
		expect(doubtOf(old, texts)).toBeUndefined();
	});

	test('with a smiley in a document', () => {
		expect(doubtOf(['# Kiln', 'It is hot.'], ['# Kiln', 'It is hot :)'], {path: 'readme.md'})).toBeUndefined();
	});

	test('with a warning that names the definitions that it drops', () => {
		const plan = planFor({'f.js': lines(...file)}, fenced([...head, ...load, ...cool, ...tail]));
		expect(reportOf(plan, acceptAll(plan))).toMatchObject({
			edits: [{status: 'applied'}],
			warnings: [{message: 'The new text of the file no longer defines `fire`.'}],
		});
	});
});

test('a block that still calls a function which it drops may be only an excerpt', () => {
	const run = ['function run(kiln) {', '\treturn fire(kiln);', '}'];
	const old = [...head, ...load, ...fire, ...cool, ...run];
	expect(doubtOf(old, [...head, ...load, ...cool, ...run])).toBe('excerpt-without-definition fire');
	expect(doubtOf(old, [...head, "import {fire} from './fire.js';", ...load, ...cool, ...run])).toBeUndefined();
});

describe('placeholders', () => {
	test.each([
		'[Showing lines 1-15 of 20. Use offset=16 to continue]',
		'<3 lines omitted>',
		'... (120 more lines)',
		'... [12 lines truncated] ...',
		'[... omitted 40 of 300 lines ...]',
		'…1234 tokens truncated…',
		'(100 more lines below)',
		"(File has more lines. Use 'offset' parameter to read beyond line 2000)",
		'[File content truncated: showing lines 1-100 of 500 total lines]',
		'<response clipped>',
		'[truncated]',
		'/* Lines 10-20 omitted */',
		'# ... el resto del código sin cambios',
		'// resto do código',
		'// ... le reste du fichier reste inchangé ...',
		'// Rest des Codes bleibt unverändert',
		'// ... codice esistente ...',
		'// ... остальной код ...',
		'# остальной код без изменений',
		'// ... 其余代码保持不变',
		'# 其他代码不变',
		'// ... 既存のコード ...',
		'// 以下省略',
		'// 기존 코드 유지',
		'! ... existing code ...',
		'{# ... existing code ... #}',
	])('%s is never written', marker => {
		expect(looksLikePlaceholder(marker)).toBe(true);
		const edit = fenced([...head, ...load, marker, ...cool, ...tail.map(line => line.replace('fire', 'cool'))]);
		const {tree, edits} = runTree({'f.js': lines(...file)}, edit, {fuzzy: 0});
		expect(tree['f.js']).toBe(lines(...(edits[0].status === 'failed' ? file : file.with(-1, 'export default cool;'))));
	});

	test.each([
		'print("3 lines omitted")',
		'// Output is truncated, so read it again.',
		'// 3 more lines are needed here',
		'# El resto del código supone que la lista está ordenada.',
		'// Der Rest der Division',
		'// 计算其他用户的权限',
		'// Код ошибки',
		'[lines]',
	])('%s is content', line => {
		expect(looksLikePlaceholder(line)).toBe(false);
	});
});
