import {describe, expect, test} from 'vitest';
import {block, json, lines, planFor, run, update} from '../../plan/harness.js';

/** The new lines of the first guess. */
function offered(before, edit) {
	const [{file, changes}] = planFor(before, edit).entries[0].outcome.candidates[0].hunks();
	return changes.flatMap(({added}) => added.map(id => file.store.text(id)));
}

describe('a blank line that the file lacks is written between added lines, which keep their order', () => {
	test.each([
		['two insertions', [' find()', '+check()', '', '+log()', ' read()'], 'find()\ncheck()\n\nlog()\nread()\n'],
		['three', [' find()', '+a()', '', '+b()', '', '', '+c()', ' read()'], 'find()\na()\n\nb()\n\n\nc()\nread()\n'],
		['a replacement first', ['-find()', '+locate()', '', '+check()', ' read()'], 'locate()\n\ncheck()\nread()\n'],
		['a replacement last', [' find()', '+check()', '', '-read()', '+load()'], 'find()\ncheck()\n\nload()\n'],
		['a deletion among them', ['+a()', '', '-find()', '', '+b()', ' read()'], 'a()\n\n\nb()\nread()\n'],
		['after the last line', [' find()', ' read()', '', '', '+def a(): pass'], 'find()\nread()\n\n\ndef a(): pass\n'],
	])('%s', (_, rows, after) => {
		expect(run('find()\nread()\n', update('@@', ...rows)).text).toBe(after);
	});

	test('as many as the file lacks', () => {
		const edit = update('@@', ' find()', '+a()', '', '', '+b()', ' read()');
		expect(run('find()\n\nread()\n', edit).text).toBe('find()\na()\n\n\nb()\nread()\n');
	});
});

test('white space after the last line break of an old text that matches loosely adds no blank line', () => {
	expect(run('\topen(1);\n\tshut();\n', json('  open(1);\n  ', '  open(2);\n')).text).toBe('\topen(2);\n\tshut();\n');
});

describe('re-wrapping', () => {
	test.each([
		['code into a comment', 'open(); // first\nfire();\nshut(1);\n', 'open(); // first fire();\nshut(1);\n'],
		['code out of one', 'open(); // first fire();\nshut(1);\n', 'open(); // first\nfire();\nshut(1);\n'],
		['the same with #', 'open()  # first\nfire()\nshut(1);\n', 'open()  # first fire()\nshut(1);\n'],
	])('never moves %s', (_, before, old) => {
		const edit = block(old, old.replace('open', 'begin'));
		expect(run(before, edit)).toMatchObject({text: before, fates: ['search-not-found']});
	});

	test('survives a blank line inside the wrapped statement', () => {
		const edit = update('@@', ' send(', '   box,', '', '   zone', ' )', '-wait(1)', '+wait(2)');
		expect(run('send(box, zone)\n\nwait(1)\n', edit).text).toBe('send(box, zone)\n\nwait(2)\n');
	});
});

describe('text inside a JSON string', () => {
	const notebook = lines('{', ' "source": [', '  "rate = 3\\n",', '  "print(rate)"', ' ]', '}');

	test.each([
		['quotes', block('print(rate)\n', 'print("rate", rate)\n'), '  "print(\\"rate\\", rate)"'],
		['lines', json('print(rate)', 'rate += 1\nprint(rate)'), '  "rate += 1\\nprint(rate)"'],
		['a backslash', block('print(rate)\n', 'match(r"\\d")\n'), '  "match(r\\"\\\\d\\")"'],
	])('that gains %s is a guess, which has them escaped', (_, edit, line) => {
		expect(run(notebook, edit, {fuzzy: 0})).toMatchObject({text: notebook, fates: ['uncertain']});
		expect(offered(notebook, edit)).toEqual([line]);
	});

	test.each([
		['needs no escape', 'rate = 3', 'rate = 4'],
		['is escaped', 'print(rate)', 'print(\\"rate\\")'],
		['ends the string and begins another', 'rate = 3', 'rate = 3\\n",\n  "rate += 1'],
		['is JSON itself', '"source": [', '"id": 1,\n "source": ['],
	])('that %s is written', (_, old, added) => {
		expect(run(notebook, json(old, added)).text).toBe(notebook.replace(old, added));
	});
});
