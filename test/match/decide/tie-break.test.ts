import {describe, expect, test} from 'vitest';
import {block, json, lines, run, update} from '../../plan/harness.js';

const filler = (name, count) => lines(...Array.from({length: count}, (_, index) => `${name} ${index}`));
/** `mode = off` stands at lines 2, 44 and 86. */
const zones = ['north', 'east', 'south'].map(name => `[${name}]\nmode = off\n${filler(name, 40)}`).join('');
const switchedOn = ({text}) => [...text.matchAll(/\[(\w+)\]\nmode = on/g)].map(match => match[1]);
const turnOn = head => block('mode = off\n', 'mode = on\n', head);
const hunk = line => lines(`@@ -${line} +${line} @@`, '-mode = off', '+mode = on');
const rename = (name, line) => lines(`@@ -${line} +${line} @@`, `-${name}`, `+${name}!`);

describe('equal matches', () => {
	test('fail, with the candidates from the middle outwards', () => {
		const [edit] = run(zones, turnOn()).edits;
		expect(edit.reason).toBe('ambiguous-match');
		expect(edit.candidates.map(({line}) => line)).toEqual([44, 86, 2]);
	});

	test('do not fall through to a looser rung', () => {
		expect(run('a()\na()\n  a()\n', block('a()\n', 'b()\n')).fates).toEqual(['ambiguous-match']);
	});

	test.each([
		['an anchor', update('@@ [south]', '-mode = off', '+mode = on'), ['south']],
		['a line number that hits', turnOn(':start_line:44\n-------\n'), ['east']],
		['a line number that is near', hunk(41), ['east']],
		['no line number that lies between', hunk(64), []],
		['no line number when others are off', rename('north 3', 9) + hunk(86), []],
		[
			'the neighbouring hunks',
			update('@@', '-north 9', '+x', '@@', '-mode = off', '+mode = on', '@@', '-east 9', '+y'),
			['east'],
		],
		[
			'no neighbours that are out of order',
			update('@@', '-south 9', '+x', '@@', '-mode = off', '+mode = on', '@@', '-east 9', '+y'),
			[],
		],
		['as many identical edits', turnOn().repeat(3), ['north', 'east', 'south']],
		['no fewer identical edits', turnOn().repeat(2), []],
		['no more identical edits', turnOn().repeat(4), []],
		['replace_all', json('= off', '= on', {replace_all: true}), ['north', 'east', 'south']],
		['the expected number', json('off', 'on', {expected_replacements: 3}), ['north', 'east', 'south']],
		['no other number', json('off', 'on', {expected_replacements: 2}), []],
	])('are settled by %s', (_, edits, expected) => {
		expect(switchedOn(run(zones, edits))).toEqual(expected);
	});

	test('--pick settles them', () => {
		expect(switchedOn(run(zones, turnOn(), {pick: 'first'}))).toEqual(['north']);
		expect(switchedOn(run(zones, turnOn(), {pick: 'middle'}))).toEqual(['east']);
	});

	test('a number and a function name that disagree settle nothing', () => {
		const code = 'def load():\n  x\ndef save():\n  x\n';
		expect(run(code, lines('@@ -2,9 +2,9 @@ def save():', '-  x', '+  y')).fates).toEqual(['ambiguous-match']);
	});

	test('the hunks of one diff may quote each other’s old lines as context', () => {
		const hunks = ['@@', '-a', '+A', ' b', '@@', ' a', '-b', '+B'];
		expect(run('a\nb\n', update(...hunks)).text).toBe('A\nB\n');
	});

	test('a number never overrides content', () => {
		expect(run('a\nb\nc\n', lines('@@ -1 +1 @@', '-c', '+d')).text).toBe('a\nb\nd\n');
	});

	test('an anchor may shorten a signature', () => {
		const code = 'class S:\n  def get(self):\n    x\n  def put(self, key):\n    x\n';
		expect(run(code, update('@@ class S', '@@ def put():', '-    x', '+    y')).text).toBe(code.replace(/x\n$/, 'y\n'));
	});

	test('a repeated anchor that leads to different places is ambiguous', () => {
		expect(run('def f():\n  x\ndef f():\n  x\n', update('@@ def f():', '-  x', '+  y')).fates).toEqual([
			'ambiguous-match',
		]);
	});

	test('the end of the file ties a hunk there', () => {
		expect(run('x\ny\nx\n', update('@@', '-x', '+z', '*** End of File')).text).toBe('x\ny\nz\n');
		expect(run('x\ny\n', update('@@', '-x', '+z', '*** End of File')).fates).toEqual(['uncertain']);
	});

	test('a line number finds its match among very many', () => {
		const {text} = run('same\n'.repeat(20_000), block('same\n', 'other\n', ':start_line:15000\n-------\n'));
		expect(text.split('\n').indexOf('other')).toBe(14_999);
	});

	test('many replacements in one line and across lines', () => {
		expect(run('a-a-a\nb\na\n', json('a', 'aa\nc', {replace_all: true})).text).toBe('aa\nc-aa\nc-aa\nc\nb\naa\nc\n');
	});
});

describe('already applied', () => {
	const code = lines(
		'def tally(rows):',
		'    total = 0',
		'    for row in rows:',
		'        total += row.size',
		'    return total',
	);
	test.each([
		['an insertion', block('    total = 0\n', '    total = 0\n    seen = set()\n')],
		['a dedented insertion', block('total = 0\n', 'total = 0\nseen = set()\n')],
		['a replacement', block('    return total\n', '    return round(total)\n')],
		['a deletion', block('def tally(rows):\n    total = 0\n', 'def tally(rows):\n')],
		['a re-indent', block('    return total\n', '        return total\n')],
		['part of a line', json('row.size', 'row.size_in_bytes')],
		['every match', json('total', 'grand_sum', {replace_all: true})],
		['an anchored insertion', update('@@ def tally(rows):', '+    """Sum."""')],
		['an append', update('@@', '+print(tally)')],
		['an insertion by number', JSON.stringify({command: 'insert', insert_line: 1, new_str: '    pass_it()'})],
		['drifted context', block(code.replace('0', '00'), `${code.replace('0', '00')}print(tally)\n`)],
	])('%s sent twice is made once', (_, edit) => {
		const once = run(code, edit).text;
		expect(once).not.toBe(code);
		expect(run(once, edit)).toMatchObject({text: once, fates: ['already-applied']});
		expect(run(code, `${edit}\n${edit}`).text).toBe(once);
	});

	test.each([
		['a brace', 'a {\n}\n', block('gone();\n}\n', '}\n')],
		['a deletion without context', 'a\n', block('gone()\n', '')],
		[
			'context beside a changed copy of the removed line',
			'setup()\nlimit = 12\n',
			block('setup()\nlimit = 10\n', 'setup()\n'),
		],
		[
			'new text that is there by chance',
			'stop(motor)\nx\ny\nz\nstart(pump, 2)\n',
			block('start(pump, 1)\n', 'stop(motor)\n'),
		],
	])('%s is no evidence', (_, before, edit) => {
		expect(run(before, edit).fates).toEqual(['search-not-found']);
	});

	test('a hunk that a diff repeats is made once', () => {
		const hunk = lines('@@ -1 +1,2 @@', ' first', '+second');
		expect(run('first\n', hunk + hunk)).toMatchObject({text: 'first\nsecond\n', fates: ['exact', 'already-applied']});
	});

	test('a numbered edit sent twice does not move on to a twin', () => {
		const edit = block('mode = off\n', 'mode = on\n', ':start_line:1\n-------\n');
		expect(run('mode = on\nx\nmode = off\n', edit).fates).toEqual(['uncertain']);
	});
});
