import stringWidth from 'string-width';
import {expect, test} from 'vitest';
import {createTheme} from '../../../source/ui/theme.js';
import {block, keys, numbered, storyboard} from '../storyboard.js';

const replacing = (text: string, oldText: string, newText: string) => ({
	files: {'a.txt': text},
	edits: JSON.stringify([{path: 'a.txt', old_string: oldText, new_string: newText}]),
});

test('the changed words are marked', () => {
	const review = storyboard(replacing('app.listen(3000, host);\n', '3000', 'port'));
	expect(review.rawFrame()).toContain('app.listen(\u001B[7mport\u001B[27m, host);');
});

test('changes of white space are drawn', () => {
	const {frame} = storyboard(replacing('\tone two\n', '\tone two', '  one\u00A0two '));
	expect(frame()).toMatch(/- → {3}one·two\n.*\+ ··one␣two·\n/);
});

test('a change of line endings or of the final newline is named', () => {
	const header = 'diff --git a/a.txt b/a.txt\nindex 1111111..2222222 100644\n--- a/a.txt\n+++ b/a.txt\n@@ -1 +1 @@\n';
	const endings = storyboard({files: {'a.txt': 'one\r\n'}, edits: `${header}-one\r\n+one\n`});
	expect(endings.frame()).toMatch(/- one .*CRLF›\n.*\+ one ‹LF›\n/);
	const last = storyboard({files: {'a.txt': 'one\n'}, edits: `${header}-one\n+one\n\\ No newline at end of file\n`});
	expect(last.frame()).toMatch(/- one\n.*\+ one .*no final newline/);
});

test('v goes side by side, and back', async () => {
	const review = storyboard({
		...replacing('a\nlet x = 1;\nb\n', 'let x = 1;', '// why\nlet x = 2;'),
		columns: 60,
		rows: 8,
	});
	const unified = review.frame();
	expect(`\n${await review.press('v')}`).toMatchInlineSnapshot(`
		"
		 a.txt  hunk 1 of 1  ●                          exact match
		 ──────────────────────────────────────────────────────────
		   1   a                     │   1   a
		                             │   2 + // why
		   2 - let x = 1;            │   3 + let x = 2;
		   3   b                     │   4   b
		 ──────────────────────────────────────────────────────────
		 y accept  n reject  a accept rest  e edit  q quit  ? help"
	`);
	expect(await review.press('v')).toBe(unified);
});

test('the arrows and pages scroll to both ends of the file, and Home comes back', async () => {
	const review = storyboard({files: {'a.txt': numbered(99)}, edits: block('a.txt', 'line 50', 'fifty'), rows: 12});
	const resting = review.frame();
	expect(await review.press(keys.down)).toContain('line 55');
	expect(await review.press(keys.up)).toBe(resting);
	expect(await review.press(keys.pageDown.repeat(20))).toMatch(/↑ 2 more lines\n.*line 92\n[\s\S]*line 99\n ─/);
	expect(await review.press(keys.pageUp.repeat(20))).toMatch(/\n.* line 1\n[\s\S]*↓ 2 more lines/);
	expect(await review.press(keys.home)).toBe(resting);
});

test('a hunk taller than the screen says how much is out of view', async () => {
	const review = storyboard({
		files: {'a.txt': 'one\n'},
		edits: block('a.txt', 'one', numbered(30).trimEnd()),
		rows: 10,
	});
	expect(review.frame()).toContain('↓ 25 more lines');
	expect(await review.press(keys.end)).toMatch(/↑ 25 more lines[\s\S]*\+ line 30/);
});

test('--context limits the lines around the hunk', () => {
	const {frame} = storyboard({files: {'a.txt': numbered(99)}, edits: block('a.txt', 'line 50', 'fifty'), context: 1});
	expect(frame().match(/line \d+/g)).toEqual(['line 49', 'line 50', 'line 51']);
});

test.each([
	['unified', ''],
	['side by side', 'v'],
])('every character of a long line can be scrolled to, %s', async (_, key) => {
	const characters = Array.from({length: 2700}, (_, index) => String.fromCodePoint(0x4e00 + index));
	const review = storyboard({...replacing('one\n', 'one', characters.join('')), columns: 40, rows: 10});
	let shown = await review.press(key);
	while (review.frame().includes('↓')) {
		shown += await review.press(keys.pageDown);
	}

	expect([...new Set(shown.match(/\p{sc=Han}/gu))]).toEqual(characters);
});

test('a change in a 5 MB line is in view at once', () => {
	const half = 'var a=1;'.repeat(320_000);
	const {frame} = storyboard(replacing(`${half}needle()${half}\n`, 'needle()', 'thread()'));
	expect(frame().replace(/\n +↳ [-+] /g, '')).toMatch(
		/unchanged characters.*needle\(\)[\s\S]*unchanged characters.*thread\(\)/,
	);
});

test('tabs, CJK and emoji keep the two sides aligned', async () => {
	const review = storyboard(replacing('\ta\tb\n日本語のテキスト\n👩‍👩‍👧 e\u0301 ❤️\nold\n', 'old', 'new 😀'));
	const rows = (await review.press('v')).split('\n').filter(row => row.includes('│'));
	expect(rows.map(row => stringWidth(row.split('│')[0]))).toEqual([39, 39, 39, 39]);
});

test('nothing from a file, an edit, a path or a reason reaches the terminal', async () => {
	const hostile = '\u001B]0;title\u0007\u001B[8m\b\u009B\u202E\u200B';
	const path = `a${hostile}.txt`;
	const review = storyboard({
		files: {[path]: `def f${hostile}():\n  old\n`},
		edits: JSON.stringify([
			{path, old_string: 'old', new_string: `new${hostile}a\u200Db`},
			{path, old_string: `missing${hostile}`, new_string: hostile},
		]),
		columns: 100,
	});
	expect(review.frame()).toContain('new␛]0;title␇␛[8m␈<U+009B><U+202E><U+200B>a<U+200D>b');
	for (const chunk of ['', 'v', 'j', 'g', 'w', `/${keys.paste(hostile)}`, keys.enter]) {
		await review.press(chunk);
		expect(review.rawFrame().replace(/\u001B\[(?:1|2|22|7|27|4|24)m|\n/g, '')).not.toMatch(/[\p{Cc}\u202E\u200B]/u);
	}
});

test('the rule names the enclosing function', () => {
	const text = 'class Shop {\n\tbuy(item) {\n\t\tif (item) {\n\t\t\tpay(1);\n\t\t}\n\t}\n}\n';
	expect(storyboard(replacing(text, 'pay(1)', 'pay(2)')).frame()).toContain('─ buy(item)\n');
});

test('syntax colour comes once the language is loaded, and changes no text', async () => {
	const theme = createTheme('dark', 24);
	const review = storyboard({
		files: {'a.js': 'const a = "<&>";\nold();\n'},
		edits: block('a.js', 'old();', 'fresh();'),
		theme,
	});
	const keyword = `\u001B[${theme.syntax.keyword?.color}mconst`;
	const plain = review.frame();
	expect(review.rawFrame()).not.toContain(keyword);
	await review.look.highlighter.load('a.js');
	expect(await review.press('')).toBe(plain);
	expect(review.rawFrame()).toContain(keyword);
	expect(review.rawFrame()).toContain(`\u001B[${theme.syntax.string?.color}m"<&>"\u001B[39m;`);
});

test.each([
	[24, 6],
	[40, 10],
	[61, 13],
	[100, 40],
])('every screen fills exactly %i by %i', async (columns, rows) => {
	const path = 'a/rather/long/path/to/the/日本語/file.txt';
	const edits = block(path, 'line 2', 'word '.repeat(60)) + block(path, 'line 7 or so\nline 8\nline 9', 'other');
	const review = storyboard({files: {[path]: numbered(60)}, edits, columns, rows});
	for (const chunk of [
		'',
		'v',
		's',
		'l',
		'q',
		'y',
		'q',
		keys.escape,
		'g',
		'?',
		'qw',
		`/${'x'.repeat(120)}`,
		keys.enter,
	]) {
		const lines = (await review.press(chunk)).split('\n');
		expect(lines).toHaveLength(rows);
		expect(Math.max(...lines.map(line => stringWidth(line)))).toBeLessThanOrEqual(columns);
	}
});

test('a window too small to show a hunk decides nothing', async () => {
	const review = storyboard({...replacing('one\n', 'one', 'two'), columns: 20, rows: 4});
	expect(await review.press('y\r')).toBe('Window too small');
	expect(await review.send({type: 'resized', size: {columns: 40, rows: 10}})).toContain('●');
});

test('a window too small to ask in can be left only while nothing is accepted', async () => {
	const scene = replacing('one\n', 'one', 'two');
	const tiny = storyboard({...scene, columns: 20, rows: 4});
	await tiny.press('q');
	const shrunk = storyboard(scene);
	await shrunk.press('y');
	await shrunk.send({type: 'resized', size: {columns: 20, rows: 4}});
	await shrunk.press('qq');
	expect([tiny.seen.ending, shrunk.seen.ending]).toEqual(['abandoned', undefined]);
});

test('what lies between two far-apart changes in one line is folded', () => {
	const between = 'var a=1;'.repeat(100_000);
	const line = (first: string, second: string) => `${between}${first}();${between}${second}();${between}`;
	const edits = block('a.txt', line('one', 'two'), line('first', 'second'));
	const review = storyboard({files: {'a.txt': `${line('one', 'two')}\n`}, edits, rows: 30});
	expect(
		review
			.frame()
			.replace(/\n +↳ [-+] /g, '')
			.match(/⋯ ?799,8\d\d/g),
	).toHaveLength(6);
	expect(review.frame()).not.toContain('↓');
});

test('the header names a move only while it may be made', async () => {
	const diff =
		'diff --git a/a.txt b/b.txt\nrename from a.txt\nrename to b.txt\n--- a/a.txt\n+++ b/b.txt\n@@ -1 +1 @@\n-one\n+two\n';
	const review = storyboard({files: {'a.txt': 'one\n'}, edits: diff});
	expect(await review.press('y')).toMatch(/^ a.txt → b.txt {3}hunk 2/);
	expect(await review.press('un')).toMatch(/^ a.txt {3}hunk 2/);
});

test('a line that wraps goes on under its own indentation, and its words stay marked', () => {
	const call = (last: string) => `\t\tsend(response, status, {message: 'It was not found', id: ${last}});`;
	const theme = createTheme('dark', 1);
	const review = storyboard({
		files: {'a.js': `${call('old')}\n`},
		edits: block('a.js', call('old'), call('fresh')),
		columns: 64,
		theme,
	});
	expect(review.frame()).toMatch(/\+ {9}send\(.*\n +↳ \+ {10}found', id: fresh\}\);\n/);
	expect(review.rawFrame()).toContain('\u001B[7mfresh\u001B[27m');
});

test('a hunk that nearly fills the screen has the line above it in view', () => {
	const edits = block('a.txt', 'line 5', `line 5\n${numbered(11, 'new').trimEnd()}`);
	expect(storyboard({files: {'a.txt': numbered(9)}, edits}).frame()).toMatch(/line 5\n.*\+ new 1\n[\s\S]*\+ new 11\n/);
});

test('the list of edits gives the line of the first change, not that of the context above it', async () => {
	const edits = '--- a/a.txt\n+++ b/a.txt\n@@ -2,4 +2,5 @@\n line 2\n line 3\n line 4\n+new\n line 5\n';
	expect(await storyboard({files: {'a.txt': numbered(9)}, edits}).press('g')).toMatch(/undecided +line 5 +\+1 +new/);
});
