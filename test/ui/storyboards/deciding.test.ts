import {expect, test} from 'vitest';
import {block, keys, numbered, storyboard} from '../storyboard.js';

const files = {'a.txt': numbered(9), 'b.txt': numbered(3, 'row')};
const edits =
	block('a.txt', 'line 2', 'line two') +
	block('a.txt', 'line 5', 'line five') +
	block('a.txt', 'line 8', 'line eight') +
	block('b.txt', 'row 2', 'row two');
const chain = {
	files,
	edits:
		block('a.txt', 'line 2', 'line two') +
		block('a.txt', 'line two', 'line deux') +
		block('a.txt', 'line 8', 'line eight'),
};

test('y and n decide, the summary follows, and Enter writes', async () => {
	const review = storyboard({files, edits, columns: 64, rows: 12});
	expect(`\n${review.frame()}`).toMatchInlineSnapshot(`
		"
		 a.txt   file 1 of 2   hunk 1 of 4   ●○○○           exact match
		 ──────────────────────────────────────────────────────────────
		   1   1   line 1
		   2     - line 2
		       2 + line two
		   3   3   line 3
		   4   4   line 4
		   5   5   line 5
		   6   6   line 6
		   7   7   line 7
		 ──────────────────────────────────────────────────────────────
		 y accept  n reject  e edit  f files  q quit  ? help"
	`);
	expect(await review.press('y')).toContain('hunk 2 of 4   ✓●○○');
	expect(await review.press('n')).toContain('hunk 3 of 4   ✓✗●○');
	expect(`\n${await review.press('y', 'n')}`).toMatchInlineSnapshot(`
		"
		 Summary   4 edits   ✓✗✓✗
		 ──────────────────────────────────────────────────────────────
		 Enter writes 2 hunks to 1 file (+2 -2).
		 Left out: 2 rejected.
		 a.txt  2 of 3 accepted +2 -2
		   ✓ 1    accepted   line 2     +1 -1     line two
		   ✗ 2    rejected   line 5     +1 -1     line five
		   ✓ 3    accepted   line 8     +1 -1     line eight
		 b.txt  0 of 1 accepted
		   ✗ 4    rejected   line 2     +1 -1     row two
		 ──────────────────────────────────────────────────────────────
		 Enter write  f files  g list  k back  u undo  q quit  ? help"
	`);
	expect(review.disk).toEqual(files);

	await review.press(keys.enter);
	expect(review.seen.ending).toBe('written');
	expect(review.disk).toEqual({...files, 'a.txt': numbered(9).replace('2', 'two').replace('8', 'eight')});
});

test('a held-down y never writes, and nor does Enter at a hunk', async () => {
	const review = storyboard({files, edits});
	expect(await review.press(keys.enter)).toContain('hunk 1 of 4');
	expect(await review.press('y'.repeat(50), 'y', 'y', 'wwww')).toContain('Enter writes 4 hunks to 2 files');
	expect(review.disk).toEqual(files);
});

test('keys in one chunk count one by one', async () => {
	const review = storyboard({files, edits});
	await review.press('nyrtoo long\rn\r');
	expect(review.disk).toEqual({...files, 'a.txt': numbered(9).replace('5', 'five')});
	expect([...review.controller.state.decisions.reasons]).toEqual([[3, 'too long']]);
});

test('a paste decides nothing', async () => {
	const review = storyboard({files, edits});
	expect(await review.press(keys.paste('yyyy\r'))).toContain('●○○○');
});

test('a and d take the undecided rest of the file, and A of all files', async () => {
	const review = storyboard({files, edits});
	expect(await review.press('na')).toContain('b.txt   file 2 of 2   hunk 4 of 4   ✗✓✓●');
	expect(await review.press('uuyd')).toContain('✓✗✗●');
	expect(await review.press('uA')).toContain('Summary   4 edits   ✓✓✓✓');
});

test('j, k and the arrows move without deciding, and a decision can be changed', async () => {
	const review = storyboard({files, edits});
	expect(await review.press('k')).toContain('This is the first hunk');
	expect(await review.press('j', keys.right)).toContain('○○●○');
	expect(await review.press('y', 'k')).toContain('✓ accepted');
	expect(await review.press('n', keys.left)).toContain('✗ rejected');
	expect(await review.press('jj')).toContain('Left out: 3 undecided, 1 rejected');
	expect(await review.press('j')).toContain('hunk 1 of 4');
});

test('the walk comes back to a hunk that was skipped', async () => {
	expect(await storyboard({files, edits}).press('jyyy')).toContain('hunk 1 of 4   ●✓✓✓');
});

test('] and [ go from file to file', async () => {
	const review = storyboard({files, edits});
	expect(await review.press(']')).toContain('b.txt   file 2 of 2   hunk 4 of 4');
	expect(await review.press(']')).toContain('This is the last file');
	expect(await review.press('[')).toContain('a.txt   file 1 of 2   hunk 1 of 4');
});

test('u goes back as far as the start, from the summary too', async () => {
	const review = storyboard({files, edits});
	const first = review.frame();
	expect(await review.press('ynyn', 'u')).toMatch(/✓✗✓●[\s\S]*Undid rejecting edit 4/);
	expect(await review.press('uuuu')).toContain('Nothing to undo');
	expect(await review.press(keys.home)).toBe(first);
});

test('rejecting a hunk blocks those that build on it, and u brings both back', async () => {
	const review = storyboard(chain);
	expect(await review.press('n')).toMatch(/✗⊘●[\s\S]*That blocks edit 2/);
	expect(await review.press('k')).toContain('It builds on edit 1, which you rejected.');
	expect(await review.press('y')).toContain('Not accepted');
	expect(await review.press('u')).toContain('●○○');
});

test('a hunk accepted before the one it builds on is not counted as written', async () => {
	const review = storyboard(chain);
	expect(await review.press('j')).toContain('It builds on edit 1, and is written only with it.');
	expect(await review.press('yw')).toMatch(/Nothing to write[\s\S]*Builds on an undecided hunk/);
});

test('w goes to the summary, and k, ← and Esc come back', async () => {
	const review = storyboard({files, edits});
	for (const key of ['k', keys.left, keys.escape]) {
		expect(await review.press('w')).toContain('Nothing to write. Enter finishes.');
		expect(await review.press(key)).toContain('hunk 1 of 4');
	}
});

test('q quits at once when nothing is decided', async () => {
	const review = storyboard({files, edits});
	await review.press('nuq');
	expect(review.seen.ending).toBe('abandoned');
});

test('q asks first when something is accepted', async () => {
	const review = storyboard({files, edits});
	expect(await review.press('yq')).toMatch(/Quit with 1 hunk accepted\?.*\n w write {2}q discard {2}Esc back/);
	expect(await review.press('y', keys.enter, keys.escape)).toContain('✓●○○');
	await review.press('qq');
	expect([review.seen.ending, review.disk]).toEqual(['abandoned', files]);
});

test('w at the quit question writes', async () => {
	const review = storyboard({files, edits});
	await review.press('yqw');
	expect(review.disk['a.txt']).toBe(numbered(9).replace('2', 'two'));
});

test.each(['', 'g', '?', '/', 'q', 'w'])('Ctrl-L, Ctrl-Z and Ctrl-C work after "%s"', async before => {
	const review = storyboard({files, edits});
	await review.press(`y${before}${keys.control('l')}${keys.control('z')}${keys.control('c')}w\r`);
	expect(review.seen).toMatchObject({redraws: 1, suspensions: 1, ending: 'interrupted'});
	expect(review.disk).toEqual(files);
});

test('g lists the files and edits, and Enter jumps', async () => {
	const review = storyboard({files, edits});
	expect(`\n${await review.press('yngj')}`).toMatchInlineSnapshot(`
		"
		 All edits   2 files   ✓✗○●
		 ──────────────────────────────────────────────────────────────────────────────
		 a.txt  1 of 3 accepted +1 -1
		   ✓ 1    accepted   line 2     +1 -1     line two
		   ✗ 2    rejected   line 5     +1 -1     line five
		   ○ 3    undecided  line 8     +1 -1     line eight
		 b.txt  0 of 1 accepted
		 > ○ 4    undecided  line 2     +1 -1     row two






		 ──────────────────────────────────────────────────────────────────────────────
		 y accept  n reject  Enter go there  f files  / filter  Esc back  ? help"
	`);
	expect(await review.press('k', keys.up)).toContain('> ✗ 2');
	expect(await review.press(']')).toContain('> ○ 4');
	expect(await review.press(keys.home, keys.down, keys.enter)).toContain('hunk 2 of 4');
	expect(await review.press('g', keys.end, 'g')).toContain('hunk 2 of 4');
});

test('/ finds a hunk by its lines or its path, and again', async () => {
	const review = storyboard({files, edits});
	expect(await review.press('/TWx', keys.backspace)).toMatch(/Search: TW$/);
	expect(await review.press(keys.enter)).toContain('No hunk has "TW"');
	expect(await review.press('/two\r')).toContain('hunk 4 of 4');
	expect(await review.press('/\r')).toContain('hunk 1 of 4');
	expect(await review.press('/b.txt\r')).toContain('hunk 4 of 4');
	expect(await review.press('/five', keys.escape)).toContain('hunk 4 of 4');
});

test('? shows the keys, and scrolls to the last', async () => {
	const review = storyboard({files, edits, columns: 40, rows: 10});
	expect(await review.press('?')).toContain('Deciding');
	expect(await review.press(keys.pageDown)).not.toContain('Deciding');
	expect(await review.press(keys.end)).toContain('Erase everything');
	expect(await review.press('?')).toContain('line two');
	expect(await review.press('?q')).toContain('line two');
});

test('creating, deleting, moving and changing a mode are hunks too', async () => {
	const review = storyboard({
		files: {'old.txt': 'gone\n', 'from.txt': 'kept\n', 'run.sh': 'true\n'},
		edits: [
			'diff --git a/new.txt b/new.txt\nnew file mode 100644\n--- /dev/null\n+++ b/new.txt\n@@ -0,0 +1 @@\n+fresh\n',
			'diff --git a/old.txt b/old.txt\ndeleted file mode 100644\n--- a/old.txt\n+++ /dev/null\n@@ -1 +0,0 @@\n-gone\n',
			'diff --git a/from.txt b/to.txt\nsimilarity index 100%\nrename from from.txt\nrename to to.txt\n',
			'diff --git a/run.sh b/run.sh\nold mode 100644\nnew mode 100755\n',
		].join(''),
	});
	expect(review.frame()).toMatch(/Creates the file new.txt[\s\S]*\+ fresh/);
	expect(await review.press('y')).toMatch(/Deletes the file old.txt[\s\S]*- gone/);
	expect(await review.press('y')).toContain('Moves from.txt to to.txt');
	expect(await review.press('y')).toContain('Makes run.sh executable');
	await review.press('n\r');
	expect(review.disk).toEqual({'new.txt': 'fresh\n', 'to.txt': 'kept\n', 'run.sh': 'true\n'});
});

test('a file that changed on disk is not written, and keys typed ahead are dropped', async () => {
	const review = storyboard({files, edits});
	review.disk['a.txt'] = numbered(9).replace('line 5', 'line V');
	expect(await review.press('A\ry\r')).toMatch(
		/a.txt changed on disk, so nothing was written[\s\S]*1\s+accepted hunk must be reviewed again/,
	);
	expect(review.frame()).toContain('✓!✓✓');
	expect(review.seen.ending).toBeUndefined();
	await review.press('n\r');
	expect(review.disk['a.txt']).toBe(numbered(9).replace('2', 'two').replace('5', 'V').replace('8', 'eight'));
});
