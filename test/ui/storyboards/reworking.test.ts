import {expect, test} from 'vitest';
import {block, keys, numbered, storyboard} from '../storyboard.js';

const files = {'a.txt': numbered(6)};
const twoRuns = block('a.txt', 'line 2\nline 3\nline 4', 'line two\nline 3\nline four');
const oneLine = block('a.txt', 'line 2', 'line two');

test('s splits a hunk at its unchanged lines', async () => {
	const review = storyboard({files, edits: twoRuns});
	expect(await review.press('s')).toMatch(/hunk 1 of 2[\s\S]*Split into 2 hunks/);
	expect(review.frame()).not.toContain('line four');
	expect(await review.press('s')).toContain('no unchanged line to split at');
	await review.press('ny\r');
	expect(review.disk['a.txt']).toBe(numbered(6).replace('4', 'four'));
});

test('u takes back a split', async () => {
	expect(await storyboard({files, edits: twoRuns}).press('su')).toContain('hunk 1 of 1');
});

test('l chooses single lines, and the narrowed hunk is shown before it is accepted', async () => {
	const review = storyboard({files, edits: twoRuns, columns: 64, rows: 12});
	expect(`\n${await review.press('l', ' ', 'j', keys.down, keys.down, ' ', 'k')}`).toMatchInlineSnapshot(`
		"
		 a.txt   hunk 1 of 1   ●                            exact match
		 ── 2 of 4 lines chosen ───────────────────────────────────────
		   1   1   line 1
		     [ ] - line 2
		     [x] + line two
		   3   3   line 3
		    >[x] - line 4
		     [ ] + line four
		   5   5   line 5
		   6   6   line 6
		 ──────────────────────────────────────────────────────────────
		 Space toggle  Enter done  a all/none  j down  Esc back  ? help"
	`);
	expect(await review.press(keys.enter)).toMatch(/●[\s\S]*Narrowed to 2 lines/);
	await review.press('y\r');
	expect(review.disk['a.txt']).toBe('line 1\nline 2\nline two\nline 3\nline 5\nline 6\n');
});

test('among the lines, a takes all or none, and Esc changes nothing', async () => {
	const review = storyboard({files, edits: twoRuns});
	const before = review.frame();
	expect(await review.press('la')).toContain('0 of 4 lines chosen');
	expect(await review.press(keys.enter)).toContain('No line is chosen');
	expect(await review.press('a')).toContain('4 of 4 lines chosen');
	expect(await review.press(' ', keys.escape)).toBe(before);
});

test('the cursor among the lines stays in view', async () => {
	const review = storyboard({files, edits: block('a.txt', 'line 2', numbered(40, 'new').trimEnd()), rows: 10});
	expect(await review.press('l', keys.end)).toContain('>[x] + new 40');
	expect(await review.press(keys.pageUp, keys.pageUp)).toContain('>[x] + new 30');
});

test('e edits the new text, and shows the hunk again undecided', async () => {
	const review = storyboard({files, edits: oneLine, editor: text => `${text}and more\n`});
	expect(await review.press('yke')).toMatch(/●[\s\S]*\+ line two\n.*\+ and more/);
	expect(review.seen.edited).toEqual(['line two\n']);
	await review.press('y\r');
	expect(review.disk['a.txt']).toBe(numbered(6).replace('2', 'two\nand more'));
});

test('an editor that fails, or changes nothing, leaves the hunk as it was', async () => {
	expect(await storyboard({files, edits: oneLine, editor: () => undefined}).press('e')).toContain('The editor failed');
	expect(await storyboard({files, edits: oneLine, editor: text => text}).press('e')).toContain('The text is unchanged');
});

test('editing a hunk makes those that build on it undecided', async () => {
	const edits = oneLine + block('a.txt', 'line two', 'line deux');
	const review = storyboard({files, edits, editor: text => `${text}and more\n`});
	expect(await review.press('yykke')).toContain('●○');
});

test('with no editor set, one line is edited in place', async () => {
	const review = storyboard({files: {'a.txt': '\tcall(1);\n'}, edits: block('a.txt', '\tcall(1);', '\tcall(2);')});
	expect(await review.press('e')).toMatch(/New text: →call\(2\);$/);
	await review.press(`${keys.left}${keys.left}${keys.backspace}"😀😀${keys.backspace}"\ry\r`);
	expect(review.disk['a.txt']).toBe('\tcall("😀");\n');
});

test('the text field has the usual keys', async () => {
	const review = storyboard({files, edits: oneLine});
	const typed = async (...chunks: string[]) => (await review.press(...chunks)).split('Reason:').at(-1)?.trim();
	expect(await typed('rone two three', keys.control('w'))).toBe('one two');
	expect(await typed(keys.home, keys.delete, 'O', keys.right, keys.right, ',')).toBe('One, two');
	expect(await typed(keys.end, 'x', keys.control('a'), '>', keys.control('e'), '<')).toBe('>One, two x<');
	expect(await typed(keys.left, keys.control('u'))).toBe('<');
	expect(await typed(keys.paste('a\nb\u001B[2J\n'))).toBe('a b␛[2J<');
	expect(await typed(keys.end, 'long '.repeat(30), 'end')).toMatch(/^….*long end$/);
});

test('Alt keys move and erase by words, and no other Alt key does anything', async () => {
	const review = storyboard({files, edits: oneLine});
	const typed = async (...chunks: string[]) => (await review.press(...chunks)).split('Reason:').at(-1)?.trim();
	expect(await typed('rcall(größe, two)', keys.alt('b'), '1 ', keys.alt('b'), keys.alt('b'), '2 ')).toBe(
		'call(2 größe, 1 two)',
	);
	expect(await typed(keys.alt('f'), '!', keys.alt('d'))).toBe('call(2 größe! two)');
	expect(await typed(keys.alt(keys.backspace), keys.alt('y'), keys.alt('\r'))).toBe('call(2  two)');
	expect(await review.press(keys.escape, keys.alt('y'))).toContain('●');
});
