import {expect, test} from 'vitest';
import type {Checker} from '../../../source/review/syntax.js';
import {checkSyntax as check} from '../../../source/syntax/check.js';
import {block, keys, storyboard} from '../storyboard.js';

const checkSyntax: Checker = (path, before, after) => check(path, before, after, note => expect.unreachable(note));

const settings = '{\n  "name": "shop",\n  "port": 80,\n  "host": "local",\n  "debug": false\n}\n';
const sound = block('a.json', '  "name": "shop",', '  "name": "store",');
const breaking = block('a.json', '  "host": "local",', '  "host": "remote"');
const scene = {files: {'a.json': settings}, edits: sound + breaking, checkSyntax};

test('the summary warns of a file that no longer parses, ! goes there, and Enter still writes', async () => {
	const review = storyboard({...scene, rows: 14});
	await review.press('yy');
	expect(`\n${await review.checked()}`).toMatchInlineSnapshot(`
		"
		 Summary   2 edits   ✓✓
		 ──────────────────────────────────────────────────────────────────────────────
		 Enter writes 2 hunks to 1 file (+2 -2).

		 ! a.json no longer parses. Line 5: Comma expected.

		 a.json  2 of 2 accepted +2 -2
		   ✓ 1    accepted   line 2     +1 -1     "name": "store",
		   ✓ 2    accepted   line 4     +1 -1     "host": "remote"



		 ──────────────────────────────────────────────────────────────────────────────
		 Enter write  ! go to the fault  g list  k back  u undo  q quit  ? help"
	`);
	expect(await review.press('!')).toMatch(/hunk 2 of 2[\s\S]*no longer parses\. Line 5[\s\S]*\n! +5 +5 +"debug"/);
	await review.press('w\r');
	expect(review.disk['a.json']).toContain('"remote"\n');
});

test('the warning goes with the decision that caused it', async () => {
	const review = storyboard(scene);
	await review.press('yy');
	await review.checked();
	expect(await review.press('q')).toContain('After w, a.json would no longer parse');
	expect(await review.press(keys.escape, 'un')).not.toContain('parses');
	expect(await review.checked()).not.toMatch(/parses|checking/);
});

test('among changes, the undecided ones count as present', async () => {
	const review = storyboard({...scene, changes: {since: 'since HEAD', message: () => ''}});
	await review.press('w');
	expect(await review.checked()).toContain('a.json no longer parses');
});

const twins =
	'def one(x):\n    if x:\n        total = 0\n\n\ndef two(x):\n    x += 1\n    if x:\n        x += 1\n        total = 0\n';
const removal = {files: {'a.py': twins}, edits: block('a.py', '        total = 0', ''), checkSyntax};

test('a candidate that breaks the file is marked, and stays on the screen', async () => {
	const review = storyboard(removal);
	expect(review.frame()).toContain('match 1 of 2');
	expect(await review.checked()).toMatch(
		/match 2 of 2.*line 3[\s\S]*With this, the file no longer parses[\s\S]*Tab shows one/,
	);
	await review.press(keys.tab);
	expect(await review.checked()).not.toContain('parses');
});

test('it ranks last at a failure that is reached after the check', async () => {
	const review = storyboard({...removal, edits: block('a.py', 'def one(x):', 'def first(x):') + removal.edits});
	await review.checked();
	expect(await review.press('y')).toMatch(/match 1 of 2.*line 10/);
});

test('a guess that a later hunk completes is not marked', async () => {
	const files = {'a.json': '[\n  "twin",\n  "twin",\n  "last"\n]\n'};
	const opening = block('a.json', '  "twin",', '  ["twin",');
	expect(await storyboard({files, edits: opening, checkSyntax}).checked()).toContain('no longer parses');
	const edits = opening + block('a.json', '  "last"', '  "last"]');
	expect(await storyboard({files, edits, checkSyntax}).checked()).not.toContain('parses');
});

test('keys are answered while a check is under way', async () => {
	const review = storyboard({...scene, checkSyntax: () => new Promise(() => {})});
	expect(await review.press('yy')).toContain('checking syntax…');
	await review.press(keys.enter);
	expect(review.seen.ending).toBe('written');
});

test('a parser that fails to load leaves a note', async () => {
	const review = storyboard(scene);
	expect(await review.send({type: 'syntax-off', note: 'The check is off for Go.'})).toContain('off for Go');
	expect(await review.press('w')).toContain('The check is off for Go.');
});

test('with --check-syntax the summary says that the file is not written', async () => {
	const review = storyboard({...scene, holdsBackBroken: true, columns: 120});
	await review.press('yy');
	expect(await review.checked()).toContain('With --check-syntax it is not written.');
});

test('a new script is checked by its #! line', async () => {
	const edits = '--- /dev/null\n+++ b/tool\n@@ -0,0 +1,2 @@\n+#!/usr/bin/env python3\n+print((1)\n';
	const review = storyboard({files: {}, edits, checkSyntax});
	await review.press('y');
	expect(await review.checked()).toContain('tool no longer parses. Line 2');
});
