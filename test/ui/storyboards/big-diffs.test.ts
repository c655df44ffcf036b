import {expect, test} from 'vitest';
import {createTheme} from '../../../source/ui/theme.js';
import {block, keys, numbered, storyboard} from '../storyboard.js';

const paths = ['src/one.ts', 'src/two.ts', 'docs/three.md'];
const change = (path: string, line: number) => block(path, `line ${line}`, `changed ${line} of ${path}`);
const scene = {
	files: Object.fromEntries(paths.map(path => [path, numbered(9)])),
	edits: paths.flatMap(path => [change(path, 2), change(path, 7)]).join('') + block(paths[1], '@@@@', 'lost'),
	rows: 10,
};

test('f lists the files with their sizes and progress', async () => {
	const review = storyboard(scene);
	expect(await review.press('ynyf').then(frame => `\n${frame}`)).toMatchInlineSnapshot(`
		"
		 Files   3 files   ✓✗✓○○○!
		 ──────────────────────────────────────────────────────────────────────────────
		   ✓  2/2   +2 -2      src/one.ts  ✓1  ✗1
		 > !  1/3   +2 -2      src/two.ts  !1  ✓1
		   ○  0/2   +2 -2      docs/three.md



		 ──────────────────────────────────────────────────────────────────────────────
		 y accept  n reject  Enter go there  / filter  Esc back  u undo  ? help"
	`);
	expect(await review.press(keys.enter)).toMatch(/^ src\/two.ts {3}file 2 of 3 {3}hunk 4 of 7/);
	expect(await review.press('ff')).toContain('hunk 4 of 7');
	expect(await review.press('fg')).toContain('All edits');
});

test('y and n in the list decide a whole file, also against earlier decisions, but take no failure', async () => {
	const review = storyboard(scene);
	expect(await review.press('nfy')).toMatch(/✓✓●[\s\S]*Accepted 2 hunks\./);
	expect(await review.press('y')).toContain('1 is not certain, and left to you');
	expect(await review.press('nkn')).toContain('Rejected 2 hunks, and dismissed 1 failed edit');
	expect(await review.press('u')).toMatch(/^ Files[\s\S]*Undid rejecting 3 hunks/);
	await review.press('w\r');
	expect(paths.map(path => review.disk[path].match(/changed/g)?.length)).toEqual([2, 2, undefined]);
});

test('/ filters the files as it is typed, and Esc drops the filter', async () => {
	const review = storyboard(scene);
	expect(await review.press('f/doc')).toMatch(/1 of 3 files.*\n.*filter: doc.*\n > ○ .* docs\/three.md\n\n/);
	expect(await review.press('\ry', keys.escape)).toMatch(/○ .* src\/one.ts[\s\S]*> ✓ .* docs\/three.md/);
	expect(await review.press('/nowhere\ryn\r')).toContain('Nothing matches the filter');
	expect(await review.press(keys.escape, keys.escape)).toContain('hunk 1 of 7   ●○○○✓✓!');
});

test('the same keys work in the list of edits', async () => {
	const review = storyboard(scene);
	expect(await review.press('g/changed 7\ryny')).toContain('○✓○✗○✓!');
	expect(await review.press('/lost\ry')).toContain('This one is not certain. Enter shows it.');
	expect(await review.press('n')).toContain('dismissed');
});

const lock = {
	files: {'a.txt': numbered(3), 'web/package-lock.json': numbered(30), 'z.txt': numbered(3)},
	edits:
		change('a.txt', 2) + [12, 17, 22].map(line => change('web/package-lock.json', line)).join('') + change('z.txt', 2),
	rows: 9,
};

test('a lock file is one folded stop, which y and n decide whole', async () => {
	const review = storyboard(lock);
	expect(`\n${await review.press('y')}`).toMatchInlineSnapshot(`
		"
		 web/package-lock.json   file 2 of 3   hunk 2 of 3   ✓●○
		 ──────────────────────────────────────────────────────────────────────────────
		 A lock file, folded: 3 hunks, +3 -3.
		 y and n decide it whole, and Enter opens it.



		 ──────────────────────────────────────────────────────────────────────────────
		 y accept  n reject  Enter open  f files  u undo  w finish  q quit  ? help"
	`);
	expect(await review.press('n')).toContain('hunk 3 of 3 (edit 5)   ✓✗●');
	expect(await review.press('uyy')).toMatch(/Enter writes 5 hunks to 3 files/);
	await review.press(keys.enter);
	expect(review.disk['web/package-lock.json'].match(/changed/g)).toHaveLength(3);
});

test('Enter opens a folded file, and so does a search that finds a line of it', async () => {
	expect(await storyboard(lock).press('j\r')).toMatch(/hunk 2 of 5[\s\S]*\+ changed 12/);
	expect(await storyboard(lock).press('/changed 22\r')).toMatch(/hunk 4 of 5[\s\S]*\+ changed 22/);
	expect(await storyboard(lock).press('y\ryu', 'u')).toContain('hunk 1 of 3');
});

test('a failure in a folded file is a stop of its own', async () => {
	const review = storyboard({...lock, edits: lock.edits + block('web/package-lock.json', '@@@@', 'lost')});
	expect(await review.press('yyy')).toContain('failed: not found');
});

test.each([
	['yarn.lock', 'lock file'],
	['go.sum', 'lock file'],
	['pnpm-lock.yaml', 'lock file'],
	['dist/app.min.js', 'minified file'],
	['api/client.ts', 'generated file'],
	['src/lock.ts', undefined],
	['clock.json', undefined],
])('%s is folded as: %s', (path, kind) => {
	const {frame} = storyboard({
		files: {[path]: numbered(3)},
		edits: change(path, 2),
		isGenerated: name => name.startsWith('api/'),
	});
	expect(/A (.*), folded/.exec(frame())?.[1]).toBe(kind);
});

test('a script is known as minified by its lines too', () => {
	const files = {'bundle.js': `${'var a=1;'.repeat(500)}\nstart();\n`};
	expect(storyboard({files, edits: block('bundle.js', 'start();', 'begin();')}).frame()).toContain('A minified file');
});

test('a hunk that arrives for a folded file is undecided, though the fold was accepted', async () => {
	const review = storyboard({...lock, edits: change('web/package-lock.json', 12), complete: false});
	await review.press('y');
	expect(await review.arrive(change('web/package-lock.json', 17), true)).toMatch(/●[\s\S]*folded: 2 hunks/);
});

test('Space, Ctrl-D, Ctrl-U, G and the wheel page and jump', async () => {
	const review = storyboard({
		files: {'a.txt': 'one\n'},
		edits: block('a.txt', 'one', numbered(60).trimEnd()),
		rows: 13,
	});
	const firstLine = async (key: string) => /\+ line (\d+)/.exec(await review.press(key))?.[1];
	expect(await firstLine(' ')).toBe('8');
	expect(await firstLine(keys.control('d'))).toBe('12');
	expect(await firstLine(keys.control('u'))).toBe('8');
	expect(await firstLine(keys.wheelDown)).toBe('11');
	expect(await firstLine(keys.wheelUp + keys.wheelUp)).toBe('5');
	expect(await review.press('G')).toContain('+ line 60');
});

test('the wheel and G move the cursor of a list', async () => {
	const review = storyboard(scene);
	expect(await review.press('f', keys.wheelDown)).toMatch(/> ! .* src\/two.ts/);
	expect(await review.press('G')).toMatch(/> ○ .* docs\/three.md/);
});

test('a new file has no tint', () => {
	const theme = createTheme('dark', 24);
	const edits = '--- /dev/null\n+++ b/new.txt\n@@ -0,0 +1 @@\n+fresh\n';
	expect(storyboard({files: {}, edits, theme}).rawFrame()).not.toContain('[48;');
	expect(storyboard({...scene, theme}).rawFrame()).toContain(`[${theme.added.line.background}m`);
});

test('the summary has the warnings about the edit set', async () => {
	const edits = `Only in old: notes.txt\n--- a/a.txt\n+++ b/a.txt\n@@ -1 +1 @@\n-one\n+two\n`;
	expect(await storyboard({files: {'a.txt': 'one\n'}, edits}).press('y')).toMatch(/Enter writes[\s\S]*notes\.txt/);
});

test('the list of files says where a file moves, and keeps the end of a long path', async () => {
	const long = `${'deep/'.repeat(30)}last.txt`;
	const edits = `diff --git a/a.txt b/b.txt\nrename from a.txt\nrename to b.txt\n\n${change(long, 2)}`;
	const review = storyboard({files: {'a.txt': 'one\n', [long]: numbered(3)}, edits});
	expect(await review.press('f')).toMatch(/ a\.txt {2}→ b\.txt\n.*\+1 -1 +….*deep\/last\.txt\n/);
});

test('the summary of a big diff has a row for each file, and the failures first', async () => {
	const many = Array.from({length: 20}, (_, index) => `file${index + 1}.txt`);
	const review = storyboard({
		files: Object.fromEntries(many.map(path => [path, numbered(9)])),
		edits: many.flatMap(path => [change(path, 2), change(path, 7)]).join('') + block(many[17], '@@@@', 'lost'),
		rows: 12,
	});
	expect(`\n${await review.press(']]ynw')}`).toMatchInlineSnapshot(`
		"
		 Summary   41 edits   ○○○○✓✗○○○○○○○○○○○○○○○○○○○○○○○○○○○○○○○○○○!
		 ──────────────────────────────────────────────────────────────────────────────
		 Enter writes 1 hunk to 1 file (+1 -1).
		 Left out: 1 failed, 38 undecided, 1 rejected.
		   !  0/3   +2 -2      file18.txt  !1
		   ! 41   failed     The old text is not in the file, and nothing there is lik…
		   ✓  2/2   +2 -2      file3.txt  ✓1  ✗1
		   ○  0/2   +2 -2      file1.txt
		   ○  0/2   +2 -2      file2.txt
		   ○  0/2   +2 -2      file4.txt
		 ──────────────────────────────────────────────────────────────────── ↓ 15 more
		 Enter write  f files  j undecided  k back  u undo  q quit  ? help"
	`);
});

test('a reversed diff starts at its first file, and its edits still run backwards', async () => {
	const edits = block('a.txt', 'one', 'two') + block('z.txt', 'old', 'new') + block('a.txt', 'two', 'three');
	const review = storyboard({files: {'a.txt': 'three\n', 'z.txt': 'new\n'}, edits, isReversed: true});
	expect(review.frame()).toMatch(/^ a\.txt {3}file 1 of 2 {3}hunk 1 of 3 [\s\S]*It builds on edit 3/);
	await review.press('yny\r');
	expect(review.disk).toEqual({'a.txt': 'one\n', 'z.txt': 'new\n'});
});
