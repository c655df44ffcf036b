import {expect, test} from 'vitest';
import {block, keys, numbered, type Scene, storyboard} from '../storyboard.js';

const changes = {since: 'since HEAD (1a2b3c4)', message: () => 'for the agent'};
const newFile =
	'diff --git a/new.txt b/new.txt\nnew file mode 100644\n--- /dev/null\n+++ b/new.txt\n@@ -0,0 +1 @@\n+fresh\n';
const twoRuns = block('a.txt', 'line 5\nline 6\nline 7', 'line five\nline 6\nline seven');
const scene: Scene = {
	files: {'a.txt': numbered(9)},
	edits: block('a.txt', 'line 2', 'line two\nand more') + twoRuns + newFile,
	changes,
};

test('y keeps and n reverts, and the summary says what Enter reverts and deletes', async () => {
	const review = storyboard(scene);
	expect(`\n${review.frame()}`).toMatchInlineSnapshot(`
		"
		 a.txt   file 1 of 2   hunk 1 of 3   ●○○                   since HEAD (1a2b3c4)
		 ──────────────────────────────────────────────────────────────────────────────
		   1   1   line 1
		   2     - line 2
		       2 + line two
		       3 + and more
		   3   4   line 3
		   4   5   line 4
		       6   line five
		   6   7   line 6
		       8   line seven
		   8   9   line 8
		   9  10   line 9

		 ──────────────────────────────────────────────────────────────────────────────
		 y keep  n revert  r reason  m comment  e edit  f files  q quit  ? help"
	`);
	expect(`\n${await review.press('yjnw')}`).toMatchInlineSnapshot(`
		"
		 Summary   3 changes   ✓○✗                                 since HEAD (1a2b3c4)
		 ──────────────────────────────────────────────────────────────────────────────
		 Enter reverts 1 hunk in 1 file.
		 1 kept. 1 undecided, which stays in the files.

		 It deletes new.txt.

		 a.txt  1 of 2 kept +2 -1
		   ✓ 1    kept       line 2     +2 -1     line two
		   ○ 2    undecided  line 5     +2 -2     line five
		 new.txt  0 of 1 kept
		   ✗ 3    reverted   Creates the file new.txt


		 ──────────────────────────────────────────────────────────────────────────────
		 Enter finish  f files  j undecided  k back  u undo  q quit  ? help"
	`);
	await review.press(keys.enter);
	expect(review.seen.ending).toBe('written');
});

test('no screen says accept or reject', async () => {
	const review = storyboard({...scene, columns: 200, rows: 60});
	const strokes = ['', 'y', 'u', 'n', 'k', 'u', 'a', 'u', 'd', 'u', 'A', 'k', 'f', 'n', 'g', 'y', '?', 'qw', 'q'];
	for (const stroke of strokes) {
		expect(await review.press(stroke)).not.toMatch(/accept|reject|dismiss|retry/i);
	}
});

test('the lines around a hunk have the undecided changes, and not the reverted ones', async () => {
	const review = storyboard(scene);
	expect(review.frame()).toMatch(/ 6 {3}line five/);
	expect(await review.press('jnkk')).toMatch(/5 +6 {3}line 5/);
});

test('r and m give each hunk its own words, which go with the decision', async () => {
	const review = storyboard(scene);
	await review.press('mnice\r', 's', 'rwrong name\r', 'rtoo early\r');
	expect(await review.press('w')).toMatch(/kept.*"nice"\n.*reverted.*"wrong name"\n.*reverted.*"too early"/);
	expect(await review.press('g', keys.home, keys.enter)).toContain('Your comment: nice');
	await review.press('n');
	expect([...review.controller.state.decisions.notes.values()].sort()).toEqual(['too early', 'wrong name']);
});

test('a change that is narrowed or edited is kept so at once', async () => {
	const review = storyboard({...scene, editor: text => text.replace('five', 'V')});
	expect(await review.press('ljj \r')).toMatch(/✓ kept[\s\S]*Kept 2 lines, and reverted the rest/);
	expect(await review.press('ye')).toMatch(/✓ kept[\s\S]*line V/);
	expect(await review.press('w')).toContain('Enter rewrites 2 hunks in 1 file.');
	expect(review.textIf('rejected', 'a.txt')).toBe(
		numbered(9).replace('2', 'two').replace('5', 'V').replace('7', 'seven'),
	);
});

test('the parts of a split change have its decision', async () => {
	expect(await storyboard(scene).press('jnks')).toContain('○✗✗○');
});

test('the quit question names the files that w would delete', async () => {
	const review = storyboard(scene);
	expect(await review.press(']')).toContain('y keeps the file, and n deletes it');
	expect(await review.press('nq')).toMatch(/w deletes new\.txt[\s\S]*q change nothing/);
	await review.press('q');
	expect(review.seen.ending).toBe('abandoned');
});

test('c copies the message for the agent', async () => {
	const review = storyboard(scene);
	expect(await review.press('nc')).toContain('Copied the message for the agent');
	expect(review.seen.copied).toEqual(['for the agent']);
});

test('the summary says what is staged, and what was not reviewed', async () => {
	const review = storyboard({
		...scene,
		changes: {...changes, stages: true},
		warnings: ['Not reviewed: the submodule lib.'],
	});
	expect(await review.press('A')).toMatch(/Nothing to revert[\s\S]*3 kept, to be staged[\s\S]*the submodule lib/);
});

test('a write that is refused says why, and keys typed ahead are dropped', async () => {
	const review = storyboard({...scene, refusal: {kind: 'refused', message: 'No journal could be saved.'}});
	expect(await review.press('nw\rqq')).toContain('No journal could be saved.');
	expect(review.seen.ending).toBeUndefined();
});

test('the base moves into the rule where the header has no room for it', () => {
	const since = 'since the mark of 14:02 (HEAD has moved)';
	expect(
		storyboard({...scene, changes: {...changes, since}})
			.frame()
			.split('\n')[1],
	).toContain(since);
});

test('i opens no empty page', async () => {
	expect(await storyboard(scene).press('i')).toMatch(/\+ line two[\s\S]*There is nothing more to show/);
});
