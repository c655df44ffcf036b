import {describe, expect, test} from 'vitest';
import {Draft} from '../../../source/document/draft.js';
import {rangeOf} from '../../../source/document/line-range.js';
import {LineStore} from '../../../source/document/line-store.js';
import {splice} from '../../../source/document/splice.js';
import {decide} from '../../../source/match/decide/decide.js';
import {located} from '../../../source/match/findings.js';
import {Pattern} from '../../../source/match/query.js';
import {block, json, lines, run, update} from '../../plan/harness.js';

const split = text => text.split('|');

/** The verdict on changes that no finder made: each is `[from, to, new lines]` in the file. `|` parts the lines. */
function verdictOn(file, [old, added], changes, {how = 'indent-shift', fuzzy = 0, ...declared} = {}) {
	const draft = new Draft(new LineStore(lines(...split(file))));
	const range = rangeOf(draft, draft.all());
	const made = changes.map(([from, to, text]) => splice(draft.store, range, from, to, text ? split(text) : []));
	const rewrite = {groups: made.length > 0 ? [made] : [], ...declared};
	const pattern = old === undefined ? undefined : new Pattern(split(old), split(added));
	const verdict = decide(draft, located([{...range, how, similarity: 1, pattern, rewrite: () => rewrite}]), {fuzzy});
	return verdict.doubt ? [verdict.doubt.id, verdict.doubt.detail].join(' ').trim() : verdict.kind;
}

describe('changes that are not what the edit says are never certain, whatever --fuzzy says', () => {
	const edit = ['a()|b()|c()', 'a()|one()|two()|c()'];

	test.each([
		['the right ones', [[1, 2, 'one()|two()']], 'certain'],
		['an added line is lost', [[1, 2, 'one()']], 'lines-miswritten two()'],
		['added lines are reversed', [[1, 2, 'two()|one()']], 'lines-miswritten two()'],
		['an added line is written twice', [[1, 2, 'one()|two()|two()']], 'lines-miswritten two()'],
		['a line is made up', [[1, 2, 'one()|two()|three()']], 'lines-miswritten three()'],
		['a kept line goes', [[1, 3, 'one()|two()']], 'removes-unasked c()'],
		['a removed line stays', [[1, 1, 'one()|two()']], 'removal-undone b()'],
		['nothing is changed', [], 'lines-miswritten one()'],
	])('%s', (_, changes, verdict) => {
		expect(verdictOn('a()|b()|c()', edit, changes)).toBe(verdict);
		expect(verdictOn('ay()|b()|c()', edit, changes, {how: 'drifted-context'})).toBe(verdict);
	});

	test('added lines stand on the wrong side of a kept one', () => {
		expect(verdictOn('a()|b()|c()', ['a()|b()|c()', 'a()|one()|b()|c()'], [[2, 2, 'one()']])).toBe(
			'lines-miswritten one()',
		);
	});

	test('a closing brace is written first, and the file’s own stands where it belongs', () => {
		const changes = [[1, 1, '}|if (b) {|one()']];
		expect(verdictOn('ay()|}', ['a()|}', 'a()|if (b) {|one()|}|}'], changes, {how: 'drifted-context'})).toBe(
			'lines-miswritten if (b) {',
		);
	});

	test('two insertions that hold on to one line come out reversed', () => {
		const changes = [
			[1, 1, 'one()'],
			[1, 1, 'two()'],
		];
		expect(verdictOn('a()|b()', ['a()||b()', 'a()|one()||two()|b()'], changes)).toBe('lines-miswritten two()');
	});

	test('the blank line between added lines is lost', () => {
		expect(verdictOn('a()|b()', ['a()||b()', 'a()|one()||two()|b()'], [[1, 1, 'one()|two()']])).toBe(
			'lines-miswritten two()',
		);
	});

	test('a guess on a call that the file has on one line drops its bracket', () => {
		const wrapped = ['send(|box|)', 'send(|box, fast|)'];
		expect(verdictOn('send(box)', wrapped, [[0, 1, 'box, fast']], {how: 'similar'})).toBe('lines-miswritten box, fast');
		expect(verdictOn('send(|box)', wrapped, [[1, 2, 'box, fast']], {how: 'similar'})).toBe('brackets-differ');
	});
});

describe('a merge is audited by words', () => {
	const edit = ['log(err)', 'log(err, code(err))'];
	const merged = (text, {overwrites = [], renames = []} = {}) =>
		verdictOn('log(error, now)', edit, [[0, 1, text]], {how: 'similar', merge: {overwrites, renames}});
	const renames = [{from: 'err', to: 'error'}];

	test.each([
		['both sides are kept', 'log(error, code(err), now)', {}, 'certain'],
		['a declared rename', 'log(error, code(error), now)', {renames}, 'certain'],
		['a rename that is not declared', 'log(error, code(error), now)', {}, 'lines-miswritten err'],
		['an added word is lost', 'log(error, (error), now)', {renames}, 'lines-miswritten code'],
		['a word of the file is lost', 'log(error, code(error))', {renames}, 'removes-unasked now'],
		['unless it is declared', 'log(error, code(error))', {renames, overwrites: [{text: 'now'}]}, 'certain'],
		['a bracket is lost', 'log(error, code(error, now)', {renames}, 'brackets-differ'],
	])('%s', (_, text, declared, verdict) => {
		expect(merged(text, declared)).toBe(verdict);
	});
});

test.each([
	['all of it is written', '\tb(2);', 'certain'],
	['a line is lost', '', 'lines-miswritten b(2);'],
	['a line is made up', '\tb(2);|\tc();', 'lines-miswritten c();'],
])('a snippet: %s', (_, text, verdict) => {
	expect(verdictOn('f() {|\tb(1);|}', [], [[1, 2, text]], {stated: ['f() {', 'b(2);', '}']})).toBe(verdict);
});

describe('"already applied"', () => {
	function verdictOnApplied(file, [from, to], old, added) {
		const draft = new Draft(new LineStore(lines(...split(file))));
		const findings = {
			kind: 'applied',
			lines: draft.all().slice(from, to),
			pattern: new Pattern(split(old), split(added)),
		};
		const verdict = decide(draft, findings, {});
		return verdict.message?.replace(/.*, but /, '') ?? verdict.kind;
	}

	test.each([
		['is true', 'open()|new()|shut()', [0, 3], 'open()|old()|shut()', 'open()|new()|shut()', 'applied'],
		['lacks the added line', 'open()|shut()', [0, 2], 'open()|shut()', 'open()|new()|shut()', '`new()` is not there.'],
		[
			'has the removed line',
			'open()|old()|shut()',
			[0, 3],
			'open()|old()|shut()',
			'open()|shut()',
			'`old()` is still there.',
		],
		[
			'has it misquoted',
			'open()|tries = 3',
			[0, 1],
			'open()|tries = 3 # often',
			'open()',
			'`tries = 3` is still there.',
		],
		[
			'is shown by a sibling',
			'one():|old()|two():|shut()',
			[2, 4],
			'uno():|old()|shut()',
			'uno():|shut()',
			'the file still has `old()`.',
		],
		['lacks the blank line', 'open()|shut()', [0, 2], 'open()|shut()', 'open()||shut()', 'the blank lines differ.'],
		['has the blank line', 'open()||shut()', [0, 3], 'open()|shut()', 'open()||shut()', 'applied'],
	])('%s', (_, file, range, old, added, verdict) => {
		expect(verdictOnApplied(file, range, old, added)).toBe(verdict);
	});
});

const failureOf = (before, edit, options) => {
	const {text, edits} = run(before, edit, options);
	expect(text).toBe(before);
	return edits[0].message;
};

describe('the block that an anchor names', () => {
	const twins = (warm, cool) =>
		lines('def warm():', ...warm, '    return wait', '', '', 'def cool():', ...cool, '    return wait');
	const hunk = ['-    wait = 1', '+    wait = 9', '     return wait'];
	const edits = [
		update('@@ def warm():', ...hunk),
		lines('@@ def warm():', ...hunk),
		lines('@@ -40,2 +40,2 @@ def warm():', ...hunk),
	];

	test.each(edits)('wins with a looser match than its twin has: %j', edit => {
		expect(run(twins(['    wait = 1', ''], ['    wait = 1']), edit).text).toBe(
			twins(['    wait = 9', ''], ['    wait = 1']),
		);
	});

	test.each([
		['a bare name', 'warm', 'def warm():', 'def cool():'],
		['a section', '[warm]', '[warm]', '[cool]'],
	])('wins too for %s', (_, anchor, first, second) => {
		const file = wait => lines(first, '  go = 1', '', `  wait = ${wait}`, second, '  go = 1', '  wait = 1');
		expect(run(file(1), update(`@@ ${anchor}`, '   go = 1', '-  wait = 1', '+  wait = 9')).text).toBe(file(9));
	});

	test('may be missing only if a kept line shows the place', () => {
		const file = twins(['    wait = 1'], ['    wait = 2']);
		expect(run(file, update('@@ def rest():', ...hunk))).toMatchObject({text: file, fates: ['uncertain']});
		expect(run(file, update('@@ def rest():', ' def warm():', ...hunk)).text).toBe(file.replace('1', '9'));
	});

	test.each(edits)('may have the edit already: %j', edit => {
		const done = twins(['    wait = 9'], ['    wait = 1']);
		expect(run(done, edit)).toMatchObject({text: done, fates: ['already-applied']});
	});

	test.each(edits)('is never left for an exact match in another: %j', edit => {
		expect(failureOf(twins(['    sleep()'], ['    wait = 1']), edit, {fuzzy: 0.9})).toBe(
			'It names `def warm():`, but its old text stands in another block.',
		);
	});

	test.each(edits)('is not done because another is: %j', edit => {
		expect(run(twins(['    sleep()'], ['    wait = 9']), edit).edits[0].status).toBe('failed');
	});

	test.each([
		['C', 'int warm(void)\n{\n\tgo();\n}\n\nint cool(void)\n{\n\twait(1);\n}\n', 'int warm(void)', '\twait(1);'],
		[
			'methods',
			'class A {\n\twarm() {\n\t\tgo();\n\t}\n\tcool() {\n\t\twait(1);\n\t}\n}\n',
			'warm() {',
			'\t\twait(1);',
		],
		['classes', 'class A:\n  def run():\n    go()\nclass B:\n  def run():\n    wait(1)\n', 'class A:', '    wait(1)'],
		['YAML', 'build:\n  run: make\ntest:\n  wait: 1\n', 'build:', '  wait: 1'],
		['a shortened signature', 'def warm(a, b):\n  go()\ndef cool():\n  wait(1)\n', 'def warm():', '  wait(1)'],
		['a bare name', 'def warm():\n  go()\ndef cool():\n  wait(1)\n', 'Kiln.warm()', '  wait(1)'],
		['an INI file', '[warm]\nwait = 2\n[cool]\nwait = 1\n', '[warm]', 'wait = 1'],
		['a document', '## Warm\nGo.\n## Cool\nWait 1 hour.\n', '## Warm', 'Wait 1 hour.'],
	])('is not left in %s', (_, before, anchor, line) => {
		expect(failureOf(before, update(`@@ ${anchor}`, `-${line}`, `+${line.replace('1', '9')}`))).toContain(
			'another block',
		);
	});

	test.each([
		[
			'the hunk shows the next definition',
			'def warm():\n  go()\ndef cool():\n  wait(1)\n',
			'def warm():',
			[' def cool():'],
		],
		[
			'the hunk begins in it',
			'def warm():\n  go()\ndef cool():\n  wait(1)\n',
			'def warm():',
			['   go()', ' def cool():'],
		],
		['it names a nested function that has ended', 'def a():\n  def warm():\n    go()\n  wait(1)\n', 'def warm():', []],
		['it is only a line above', 'import os\ndef cool():\n  wait(1)\n', 'import os', []],
		['it is a branch', 'if warm:\n  go()\nelse:\n  wait(1)\n', 'if warm:', []],
		['it is a comment that the file lacks', 'def cool():\n  wait(1)\n', 'make it wait longer', []],
		['it is the heading above a lower one', '## Warm\n### Then\n  wait(1)\n', '## Warm', []],
	])('is no objection where %s', (_, before, anchor, context) => {
		const edit = update(`@@ ${anchor}`, ...context, '-  wait(1)', '+  wait(9)');
		expect(run(before, edit).text).toBe(before.replace('(1)', '(9)'));
	});
});

describe('a deeper block is not cut in two', () => {
	const oven = lines(
		'class Oven:',
		'    def heat(self):',
		'        return self.warm()',
		'',
		'    def cool(self):',
		'        pass',
	);
	const cut = 'Its new lines would cut line 5 off from the block that it is in.';

	test.each([
		['an exact match', '        return self.warm()\n', '        return self.warm()\n\ndef helper():\n    return 1\n'],
		['a loose one', '        return self.warm() \n', '        return self.warm() \n\nLIMIT = 1\n'],
	])('by %s', (_, old, added) => {
		expect(failureOf(oven, block(old, added), {fuzzy: 0})).toBe(cut);
	});

	test('by a definition that is put after a label', () => {
		expect(failureOf(oven, update('@@ class Oven:', '+def helper():', '+    return 1'))).toContain('cut line 2 off');
	});

	test.each([
		['the edit shows what follows', '\n    def cool(self): \n', '\nclass Fan:\n    speed = 1\n    def cool(self): \n'],
		[
			'the new lines open the block for it',
			'        return self.warm() \n',
			'        return self.warm() \n\nclass Fan:\n',
		],
		['they are a comment', '        return self.warm() \n', '        return self.warm() \n# Cooling\n'],
		[
			'they are a sibling',
			'        return self.warm() \n',
			'        return self.warm() \n\n    def off(self):\n        pass\n',
		],
	])('unless %s', (_, old, added) => {
		expect(run(oven, block(old, added)).edits[0].status).toBe('applied');
	});

	test('nor is a list item shifted in among keys', () => {
		const before = lines('cases:', '  one:', '    expected:', '      text: |', '        first tray');
		const edit = update('@@', '     text: |', '       first tray', '+  - name: two');
		expect(failureOf(before, edit)).toContain('would line up with no line of its kind');
	});
});

test('a NUL does not make a text file binary in silence', () => {
	const message = 'Its new text has a NUL, which would make the file binary.';
	expect(failureOf("gap = ',';\n", json("','", "'\0'"), {fuzzy: 0})).toBe(message);
	expect(failureOf('a\n', lines('@@ -1 +1,2 @@', ' a', '+\0'))).toBe(message);
});
