import {expect, test} from 'vitest';
import {block, keys, numbered, storyboard} from '../storyboard.js';

const files = {'a.txt': numbered(9)};
const edit = block('a.txt', 'line 5', 'line five');
const quoted = (frame: string) => frame.split('\n').filter(row => row.startsWith(' ▌'));

test('the prose before a block stands above its hunk', () => {
	const {frame} = storyboard({files, edits: `Spell the number out, as the style guide asks:\n\n${edit}`, rows: 12});
	expect(`\n${frame()}`).toMatchInlineSnapshot(`
		"
		 a.txt   hunk 1 of 1   ●                                            exact match
		 ──────────────────────────────────────────────────────────────────────────────
		 ▌ Spell the number out, as the style guide asks:
		   3   3   line 3
		   4   4   line 4
		   5     - line 5
		       5 + line five
		   6   6   line 6
		   7   7   line 7
		   8   8   line 8
		 ──────────────────────────────────────────────────────────────────────────────
		 y accept  n reject  a accept rest  e edit  l lines  w finish  q quit  ? help"
	`);
});

test('of long prose the last sentences are shown, and i shows all of it with the edit', async () => {
	const prose = `${'This is about something else altogether. '.repeat(6)}The fifth line is spelt out, since the style guide asks for that in prose.`;
	const review = storyboard({files, edits: `${prose}\n\n${edit}`, rows: 20});
	const resting = review.frame();
	expect(quoted(resting)).toHaveLength(2);
	expect(quoted(resting).join('').replaceAll(' ▌', '')).toMatch(/The fifth line .* in prose\. … i more$/);
	const details = await review.press('i');
	expect(details.match(/something/g)).toHaveLength(6);
	expect(details).toMatch(/The edit.*\n +- line 5\n +\+ line five/);
	expect(await review.press('y', 'i')).toBe(resting);
});

test("a commit's subject and a call's instruction are shown", () => {
	const diff = 'diff --git a/a.txt b/a.txt\n--- a/a.txt\n+++ b/a.txt\n@@ -5 +5 @@\n-line 5\n+line five\n';
	const mail = `From ${'1'.repeat(40)} Mon Sep 17 00:00:00 2001\nFrom: A <a@example.com>\nSubject: [PATCH] Spell it out\n\nA long story.\n---\n${diff}`;
	expect(quoted(storyboard({files, edits: mail}).frame())).toEqual([' ▌ Spell it out … i more']);
	const call = JSON.stringify({file_path: 'a.txt', old_string: 'line 5', new_string: 'five', instruction: 'Be brief.'});
	expect(quoted(storyboard({files, edits: call}).frame())).toEqual([' ▌ Be brief.']);
});

test('the words are made safe, and give way to the hunk in a small window', async () => {
	const edits = `Clear the screen \u001B]0;x\u0007 and then \u202Ereverse it:\n\n${edit}`;
	const review = storyboard({files, edits});
	expect(review.frame()).toContain('␛]0;x␇ and then <U+202E>reverse');
	expect(await review.press('i')).toContain('␛]0;x␇');
	expect(await review.press(keys.escape)).toContain('line five');
	expect(quoted(storyboard({files, edits, rows: 6}).frame())).toEqual([]);
});
