import {describe, expect, test} from 'vitest';
import {block, json, lines, run, update} from '../plan/harness.js';

const kettle = lines(
	'function boil(kettle) {',
	'\tconst water = kettle.measure();',
	'\tkettle.switchOn(water);',
	'\tawait kettle.whistle();',
	'\tkettle.switchOff();',
	'\treturn pour(water, teapot);',
	'}',
);
const brewed = kettle.replace('switchOff()', 'switchOff(true)');

describe('what is forgiven', () => {
	test.each([
		['trailing space', 'a = 1  \nb = 2\n', block('a = 1\nb = 2\n', 'a = 1\nb = 3\n'), 'a = 1  \nb = 3\n', 'trim-eol'],
		['inner spacing', 'f(a,b)\ng()\n', block('f(a,  b)\ng()\n', 'f(a,  b)\nh()\n'), 'f(a,b)\nh()\n', 'inner-space'],
		['a blank line left out', 'a\n\nb\nc\n', block('a\nb\nc\n', 'a\nb\nd\n'), 'a\n\nb\nd\n', 'blank-lines'],
		['a blank line invented', 'a\nb\n', block('a\n\nb\n', 'a\n\nc\n'), 'a\nc\n', 'blank-lines'],
		['a blank line only the new text has', 'a\n\nb\n', block('a\nb\n', 'a\n\nc\n'), 'a\n\nc\n', 'blank-lines'],
		['composition', 'cafe\u0301\nx\n', block('café\nx\n', 'café\ny\n'), 'cafe\u0301\ny\n', 'typography'],
		[
			'a curly quote in the file',
			's = "don’t go"\n',
			block('s = "don\'t go"\n', 's = "don\'t stay"\n'),
			's = "don’t stay"\n',
			'typography',
		],
		['a curly quote in the edit', 's = "a"\n', block('s = “a”\n', 's = “a” + “b”\n'), 's = "a" + "b"\n', 'typography'],
		[
			'a no-break space in part of a line',
			'– max\u00a0load –\n',
			json('max load', 'limit'),
			'– limit –\n',
			'typography',
		],
		[
			'wrapped context',
			'go(\n  a, b\n)\nn = 1\n',
			block('go(a, b)\nn = 1\n', 'go(a, b)\nn = 2\n'),
			'go(\n  a, b\n)\nn = 2\n',
			'rewrap',
		],
		[
			'a wrapped removal',
			'x\nsend(\n  box, zone\n)\ny\n',
			block('send(box, zone)\n', 'post(box)\n'),
			'x\npost(box)\ny\n',
			'rewrap',
		],
		['line numbers', 'a\n  b\n', block('1 | a\n2 |   b\n', '1 | a\n2 |   c\n'), 'a\n  c\n', 'line-numbers'],
		['numbers with tabs', 'a\nb\n', json('     1\ta\n     2\tb', '     1\ta\n     2\tc'), 'a\nc\n', 'line-numbers'],
		['doubled escapes', 'a\n"b"\n', json('a\\n\\"b\\"', 'a\\n\\"c\\"'), 'a\n"c"\n', 'unescaped'],
		['entities', 'a < b\n', block('a &lt; b\n', 'a &lt;= b\n'), 'a <= b\n', 'entities'],
		['part of a line', 'One. Two three. Four.\n', block('Two three.\n', 'Two.\n'), 'One. Two. Four.\n', 'fragment'],
		[
			'an elision',
			'top()\n1\n2\nend()\n',
			block('top()\n...\nend()\n', 'up()\n...\ndown()\n'),
			'up()\n1\n2\ndown()\n',
			'elision',
		],
		['a quoted byte-order mark', '\uFEFFa\nb\n', json('\uFEFFa', '\uFEFFc'), '\uFEFFc\nb\n', 'exact'],
		[
			'context without the column for signs',
			'  if k:\n    a\n',
			update('@@', '  if k:', '+    b', '    a'),
			'  if k:\n    b\n    a\n',
			'indent-shift',
		],
		[
			'a comment dedented by one',
			' * a\n * b\n',
			update('@@', ' * a', '+* x', ' * b'),
			' * a\n * x\n * b\n',
			'indent-shift',
		],
		['a space after the signs', 'go\nold\n', update('@@', ' go', '- old', '+ new'), 'go\nnew\n', 'indent-shift'],
		['only the old text dedented', '    a()\n', block('a()\n', '    b()\n'), '    b()\n', 'indent-shift'],
		['words taken out of a line', 'One. Two. Three.\n', block('Two.\n', ''), 'One.  Three.\n', 'fragment'],
		['CR endings', 'a\rb\rc\r', block('b\n', 'x\ny\n'), 'a\rx\ry\rc\r', 'exact'],
	])('%s', (_, before, edit, after, how) => {
		expect(run(before, edit)).toMatchObject({text: after, fates: [how]});
	});

	test.each([
		['misquoted', text => text.replace('measure', 'weigh')],
		['left out', text => text.replace(/.*switchOn.*\n/, '')],
		['invented', text => text.replace('\tawait', '\t// Wait for it.\n\tawait')],
	])('a context line %s', (_, damage) => {
		expect(run(kettle, block(damage(kettle), damage(brewed)))).toMatchObject({
			text: brewed,
			fates: ['drifted-context'],
		});
	});

	test('--exact forgives only line endings', () => {
		expect(run('a\r\n', block('a\n', 'b\n'), {exact: true}).text).toBe('b\r\n');
		const {fates, edits} = run('  one\n  two\n', block('one\ntwo\n', 'three\n'), {exact: true});
		expect(fates).toEqual(['search-not-found']);
		expect(edits[0].candidates).toEqual([{line: 1, endLine: 2, similarity: 1}]);
	});
});

describe('what never is', () => {
	test.each([
		[
			'a removed line that differs by a comma',
			'list = [\n  alpha,\n]\n',
			block('list = [\n  alpha\n]\n', 'list = [\n  beta\n]\n'),
			'search-not-found: The old text is not in the file. The closest is lines 1-3 (94% alike), but line 2 reads `alpha,`, not `alpha`.',
		],
		[
			'words run together',
			'return value\n',
			block('returnvalue\n', 'other\n'),
			'search-not-found: The old text is not in the file. The closest is line 1 (92% alike), but line 1 reads `return value`, not `returnvalue`.',
		],
		[
			'the middle of a word',
			'max = 1\n',
			block('x = 1\n', 'x = 2\n'),
			'search-not-found: The old text is not in the file. The closest is line 1 (71% alike), but line 1 reads `max = 1`, not `x = 1`.',
		],
		[
			'the end of a compound name',
			'border-color: red;\n',
			block('color: red;\n', 'color: blue;\n'),
			'search-not-found: The old text is not in the file. The closest is line 1 (61% alike), but line 1 reads `border-color: red;`, not `color: red;`.',
		],
		[
			'taking words from their punctuation',
			'import os, sys\n',
			block('import os\n', ''),
			'uncertain: Its old text is only part of a line in the file, and it does not say what becomes of the rest.',
		],
		[
			'line numbers on the new lines alone',
			'a\n',
			block('a\n', '1 | a\n2 | b\n'),
			'uncertain: Its new lines begin with line numbers.',
		],
		[
			'a hunk that has lost its signs',
			'import os\n',
			update('@@', ' import os', ' import sys'),
			'hunk-context-mismatch: The hunk has no + or - lines, and its lines are not in the file.',
		],
		[
			'an edit after such a hunk',
			'import os\nx\n',
			update('@@', ' import os', ' import sys', '@@', '-x', '+y'),
			'uncertain: The hunk before it has no + or - lines, but has lines that the file lacks.',
		],
		[
			'context that names another block',
			kettle,
			block(kettle.replace('boil', 'steam'), brewed.replace('boil', 'steam')),
			'search-not-found: The old text is not in the file. The closest is lines 1-7 (97% alike), but line 1 reads `function boil(kettle) {`, not `function steam(kettle) {`.',
		],
		[
			'an added line that lost its plus',
			kettle,
			update(
				'@@',
				...kettle
					.trimEnd()
					.split('\n')
					.flatMap(line => (line.includes('Off') ? [`-${line}`, '+\tstop();', ' \trest();'] : ` ${line}`)),
			),
			'hunk-context-mismatch: The old text is not in the file. The closest is lines 1-7 (95% alike), but the file has no `rest();` there.',
		],
		[
			'the start of a number',
			'rate = 1.5\n',
			block('rate = 1\n', 'rate = 2\n'),
			'search-not-found: The old text is not in the file. The closest is line 1 (80% alike), but line 1 reads `rate = 1.5`, not `rate = 1`.',
		],
		[
			'part of a line that would be split',
			'y = f(x) + 1\n',
			block('f(x)\n', 'f(x)\ng(x)\n'),
			'uncertain: Its old text is only part of a line in the file, and it does not say what becomes of the rest.',
		],
		[
			'part of a line that a diff removes',
			'keep(); drop();\n',
			update('@@', '-drop();', '+stop();'),
			'uncertain: Its old text is only part of a line in the file, and it does not say what becomes of the rest.',
		],
		[
			'an unseen line among removed ones',
			kettle,
			block(kettle.replace(/.*whistle.*\n/, ''), 'function boil(kettle) {\n}\n'),
			'search-not-found: The old text is not in the file. The closest is lines 1-7 (84% alike), but the edit leaves out line 4, `await kettle.whistle();`.',
		],
		[
			'an unseen line at an insertion',
			kettle,
			block(kettle.replace(/.*whistle.*\n/, ''), kettle.replace('await kettle.whistle', 'hum')),
			'search-not-found: The old text is not in the file. The closest is lines 1-7 (84% alike), but the edit leaves out line 4, `await kettle.whistle();`.',
		],
		[
			'an insertion on either side of an unseen blank',
			'a()\n\nb()\n',
			block('a()\nb()\n', 'a()\nx()\nb()\n'),
			'uncertain: The file has lines just where it inserts that it does not show.',
		],
		[
			'part of a wrapped statement',
			'send(box, zone)\n',
			block('send(\n  box,\n  zone\n)\n', 'send(\n  bag,\n  zone\n)\n'),
			'uncertain: It changes part of a statement that the file wraps differently.',
		],
		[
			'too little that matches',
			'def a():\n  return\n',
			block('def b():\n  return\n', 'def b():\n  stop()\n'),
			'search-not-found: The old text is not in the file. The closest is lines 1-2 (93% alike), but line 1 reads `def a():`, not `def b():`.',
		],
		[
			'only a change of line endings',
			'a\r\nb\r\n',
			json('a\r\nb', 'a\nb'),
			'unsupported: The edit changes only line endings, and those are kept as the file has them.',
		],
	])('%s', (_, before, edit, failure) => {
		const {text, edits} = run(before, edit);
		expect(text).toBe(before);
		expect(edits[0].status).toBe('failed');
		expect(`${edits[0].reason}: ${edits[0].message}`).toBe(failure);
	});

	test('a near-copy does not attract an edit whose target has changed', () => {
		const changed = kettle.replace('kettle.switchOff();', 'unplugEverythingInTheKitchen(now);');
		const before = changed + kettle.replace('boil', 'boil2');
		expect(run(before, block(kettle, brewed))).toMatchObject({text: before, fates: ['search-not-found']});
	});

	test('nor does a copy at another indentation', () => {
		const before = kettle.replace('switchOff', 'unplug') + kettle.replaceAll(/^(?=.)/gm, '\t');
		expect(run(before, block(kettle, brewed))).toMatchObject({text: before, fates: ['uncertain']});
	});

	test('a miss names the closest place and what differs there', () => {
		const {edits} = run(kettle, block(kettle.replace('switchOff', 'turnOff'), brewed.replace('true', '1')));
		expect(edits[0].candidates).toEqual([{line: 1, endLine: 7, similarity: expect.closeTo(0.96, 1)}]);
		expect(edits[0].message).toContain('line 5 reads `kettle.switchOff();`, not `kettle.turnOff();`');
	});

	test('--fuzzy never lets a guess undo an earlier edit', () => {
		const edits = block(kettle, brewed) + block(kettle, kettle.replace('switchOff', 'unplug'));
		expect(run(kettle, edits, {fuzzy: 0.5})).toMatchObject({text: brewed, fates: ['exact', 'search-not-found']});
		expect(run(brewed, edits, {fuzzy: 0.5})).toMatchObject({
			text: brewed,
			fates: ['already-applied', 'search-not-found'],
		});
	});

	test('--fuzzy takes a guess that is similar enough and has no equal', () => {
		const edit = block(kettle.replace('switchOff', 'turnOff'), brewed);
		expect(run(kettle, edit, {fuzzy: 0.9})).toMatchObject({text: brewed, fates: ['similar']});
		expect(run(kettle, edit, {fuzzy: 0.99}).text).toBe(kettle);
		expect(run(kettle + kettle, edit, {fuzzy: 0.9}).text).toBe(kettle + kettle);
	});
});

describe('indentation of added lines', () => {
	test.each([
		['a shift', '    a()\n', 'a()\n', 'if x:\n    b()\n', '    if x:\n        b()\n'],
		[
			'a shift outwards',
			'a()\n  b()\n',
			'    a()\n      b()\n',
			'    a()\n      b()\n        c()\n',
			'a()\n  b()\n    c()\n',
		],
		['spaces for tabs', '\ta()\n', '    a()\n', '    if x {\n        b()\n    }\n', '\tif x {\n\t\tb()\n\t}\n'],
		[
			'the file’s own unit',
			'f {\n  a()\n}\n',
			'    a()\n',
			'    if x {\n        b()\n    }\n',
			'f {\n  if x {\n    b()\n  }\n}\n',
		],
		['a continuation', 'f {\n  a()\n}\n', 'a()\n', 'a()\n  .then(b)\n', 'f {\n  a()\n    .then(b)\n}\n'],
		['hanging arguments', 'f {\n  a()\n}\n', 'a()\n', 'b(\n    c)\n', 'f {\n  b(\n      c)\n}\n'],
		['a lone line that lost its own', 'f:\n    a()\n', 'a()\n', 'a()\n    b()\n', 'f:\n    a()\n    b()\n'],
		['a block comment', '\ta()\n', '    a()\n', '    /*\n     * x\n     */\n    a()\n', '\t/*\n\t * x\n\t */\n\ta()\n'],
	])('%s', (_, before, oldText, newText, after) => {
		expect(run(before, block(oldText, newText)).text).toBe(after);
	});

	test('no mapping makes it a guess', () => {
		const before = 'one()\n    two()\n';
		expect(run(before, block('    one()\ntwo()\n', '    one()\nthree()\n'))).toMatchObject({
			text: before,
			fates: ['uncertain'],
		});
	});
});

describe('placeholders', () => {
	const body = lines('start() {', '  load();', '  parse();', '  show();', '}');
	const lazy = comment => block(body, lines('start() {', comment, '  show();', '  done();', '}'));

	test.each([
		'  // ... existing code ...',
		'  # rest of the function unchanged',
		'  /* ... */',
		'  <!-- existing code here -->',
		'  // [previous loop here]',
		'  /* snip */',
		'  // TODO: rest of the code remains the same',
	])('%s keeps the lines that it stands for', comment => {
		expect(run(body, lazy(comment))).toMatchObject({text: body.replace('}', '  done();\n}'), fates: ['placeholder']});
	});

	test('a body that is collapsed to dots is a guess', () => {
		expect(run(body, block(body, 'start() { /* ... unchanged ... */ }\nstop() {}\n')).fates).toEqual(['uncertain']);
	});

	test('one without certain bounds is a guess that no similarity takes', () => {
		const edit = block(body, lines('start() {', '  init();', '  // ... rest of the code ...'));
		expect(run(body, edit, {fuzzy: 0})).toMatchObject({text: body, fates: ['uncertain']});
	});

	test.each(['  // The rest of the code assumes that this is sorted.', '  // Loading...', '  ...existing,'])(
		'%s is content',
		comment => {
			expect(run(body, lazy(comment)).text).toContain(comment);
		},
	);
});

describe('several dividers', () => {
	test('a heading’s underline is content in a document', () => {
		const edit = block('Old text.\n', 'Old text.\n\nUsage\n=======\n');
		expect(run('Intro\n=======\n\nOld text.\n', edit).text).toBe('Intro\n=======\n\nOld text.\n\nUsage\n=======\n');
	});

	test('a surplus one is never written', () => {
		expect(run('a = 1\n', block('a = 1\n', 'a = 2\n=======\n'))).toMatchObject({text: 'a = 1\n', fates: ['uncertain']});
	});
});
