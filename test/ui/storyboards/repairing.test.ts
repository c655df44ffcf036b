import {expect, test} from 'vitest';
import {block, keys, numbered, storyboard} from '../storyboard.js';

const twins = 'function one() {\n\treturn null;\n}\n\nfunction two() {\n\treturn null;\n}\n';
const ambiguous = {files: {'a.js': twins}, edits: block('a.js', '\treturn null;', '\treturn 0;')};

const code = 'start();\nconst total = price * quantity;\nconst taxed = total * rate;\nprint(taxed);\nstop();\n';
const mistaken = block(
	'a.js',
	'const total = price * quantitiy;\nconst taxed = total * rate;\nprint(taxed);',
	'const total = price * quantitiy;\nconst taxed = total * rate;\nprint(round(taxed));',
);
const guess = {files: {'a.js': code}, edits: mistaken.replace('print(taxed);', 'print(taxes);')};
const hopeless = {files: {'a.js': code}, edits: block('a.js', '@@@@ ~~~~', 'something')};

test('Tab and Shift-Tab step through equal matches, and y applies the one shown', async () => {
	const review = storyboard(ambiguous);
	expect(`\n${review.frame()}`).toMatchInlineSnapshot(`
		"
		 a.js   hunk 1 of 1   !
		 ── ! match 1 of 2, line 2 in one ─────────────────────────────────────────────
		 The old text matches 2 places equally well.
		   1   1   function one() {
		   2     -     return null;
		       2 +     return 0;
		   3   3   }
		   4   4
		   5   5   function two() {
		   6   6       return null;
		   7   7   }



		 ──────────────────────────────────────────────────────────────────────────────
		 y apply  n dismiss  Tab next  * all  e edit  @ place  j skip  q quit  ? help"
	`);
	expect(await review.press(keys.tab)).toMatch(/match 2 of 2, line 6 in two/);
	expect(await review.press(keys.tab)).toContain('match 1 of 2, line 2');
	expect(await review.press(keys.shiftTab)).toContain('match 2 of 2');
	await review.press('y\r');
	expect(review.disk['a.js']).toBe(twins.replace(/null(?=;\n}\n$)/, '0'));
});

test('* applies at all the equal matches', async () => {
	const review = storyboard(ambiguous);
	await review.press('*\r');
	expect(review.disk['a.js']).toBe(twins.replaceAll('null', '0'));
	expect(await storyboard(guess).press('*')).toContain('This edit has no equal matches');
});

test('@ shows the edit at a typed line', async () => {
	const review = storyboard(ambiguous);
	expect(await review.press('@six\r')).toContain('"six" is not a line number');
	expect(await review.press('@6\r')).toContain('your place, line 6');
	await review.press('y\r');
	expect(review.disk['a.js']).toBe(twins.replace(/null(?=;\n}\n$)/, '0'));
});

test('a guess shows the hunk that y writes, and below it what differs', async () => {
	const review = storyboard({...guess, rows: 20});
	expect(`\n${review.frame()}`).toMatchInlineSnapshot(`
		"
		 a.js   hunk 1 of 1   !
		 ── ! guess, line 2, 97% alike ────────────────────────────────────────────────
		 The file is not as the edit expected, so this guess merges the two.
		   1   1   start();
		   2   2   const total = price * quantity;
		   3   3   const taxed = total * rate;
		   4     - print(taxed);
		       4 + print(round(taxed));
		   5   5   stop();
		 ╌╌ Where the edit and the file differ ╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌
		 edit    │ const total = price * quantitiy;
		 file  2 │ const total = price * quantity;
		 edit    │ print(taxes);
		 file  4 │ print(taxed);
		 ╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌



		 ──────────────────────────────────────────────────────────────────────────────
		 y apply  n dismiss  e edit  @ place  E old/new  j skip  q quit  ? help"
	`);
	expect(review.rawFrame()).toContain('quantit\u001B[7mi\u001B[27my');
	await review.press('y\r');
	expect(review.disk['a.js']).toBe(code.replace('print(taxed)', 'print(round(taxed))'));
});

test.each(['a', 'A'])('%s never takes a guess', async key => {
	const review = storyboard({files: {'a.js': code}, edits: block('a.js', 'start();', 'begin();') + guess.edits});
	expect(await review.press(key, key)).toMatch(/✓![\s\S]*not certain, and left to you/);
	await review.press('w\r');
	expect(review.disk['a.js']).toBe(code.replace('start', 'begin'));
});

test('with no candidate, y does nothing', async () => {
	const review = storyboard(hopeless);
	expect(review.frame()).toMatch(/The edit.*\n +- @@@@ ~~~~\n +\+ something\n.*The file.*\n> +1 +1 +start/);
	expect(await review.press('y')).toContain('There is no place to apply it');
});

test('n dismisses a failure, and j leaves it failed', async () => {
	expect(await storyboard(hopeless).press('n')).toContain('Left out: 1 dismissed');
	expect(await storyboard(hopeless).press('j')).toContain('Left out: 1 failed');
});

test('the walk does not come back to a failure that was left', async () => {
	const review = storyboard({...hopeless, edits: hopeless.edits + block('a.js', 'stop();', 'end();')});
	expect(await review.press('jy')).toContain('Summary');
});

test('u takes back a repair', async () => {
	expect(await storyboard(ambiguous).press('\tyu')).toContain('match 2 of 2');
});

test('e edits the old and new text, and matches again', async () => {
	const review = storyboard({...hopeless, editor: text => text.replace('@@@@ ~~~~', 'stop();')});
	expect(await review.press('e')).toMatch(/- stop\(\);[\s\S]*It matches now/);
	expect(review.seen.edited).toEqual(['<<<<<<< SEARCH\n@@@@ ~~~~\n=======\nsomething\n>>>>>>> REPLACE\n']);
	await review.press('y\r');
	expect(review.disk['a.js']).toBe(code.replace('stop();', 'something'));
});

test('text from the editor that cannot be used is kept for the next try', async () => {
	const review = storyboard({...hopeless, editor: () => 'my work\n'});
	expect(await review.press('e')).toContain('marker lines have to stay');
	await review.press('e');
	expect(review.seen.edited[1]).toBe('my work\n');
});

test('r gives a reason, and c copies it in the retry message', async () => {
	const review = storyboard({...hopeless, edits: block('a.js', 'stop();', 'end();') + hopeless.edits});
	expect(await review.press('rkeep the name\r', 'c')).toContain('Copied the retry message');
	expect(review.seen.copied[0]).toContain('keep the name');
	expect(await review.press('rnot needed\r')).toMatch(/rejected.*"keep the name"\n.*dismissed.*"not needed"/);
});

test('a candidate that overlaps an accepted hunk cannot be accepted, and says which', async () => {
	const edits = ambiguous.edits + block('a.js', 'function one() {\n\treturn null;', 'function one() {\n\treturn 1;');
	const review = storyboard({...ambiguous, edits});
	expect(await review.press('jykk')).toContain('It overlaps edit 2, which you accepted.');
	expect(await review.press('y')).toContain('Not applied');
	expect(await review.press('*')).toContain('Not applied');
	await review.press('\ty\r');
	expect(review.disk['a.js']).toBe(twins.replace('null', '1').replace('null', '0'));
});

test('a hunk that overlaps an accepted candidate is taken neither by y nor by A', async () => {
	const edits = ambiguous.edits + block('a.js', 'function one() {\n\treturn null;', 'function one() {\n\treturn 1;');
	const review = storyboard({...ambiguous, edits});
	expect(await review.press('yy')).toContain('Not accepted. It overlaps edit 1');
	expect(await review.press('A')).toContain('Accepted no hunk');
});

test('an edit that is already applied needs no answer, and can be looked at', async () => {
	const review = storyboard({
		files: {'a.js': code},
		edits: block(
			'a.js',
			'const total = price;\nconst taxed = total * rate;',
			'const total = price * quantity;\nconst taxed = total * rate;',
		),
	});
	expect(review.frame()).toMatch(/already applied/);
	expect(await review.press('w', 'k')).toContain('Already applied at line 2');
});

test('a malformed edit names its line in the edit set', () => {
	expect(storyboard({files: {'a.js': code}, edits: 'a.js\n<<<<<<< SEARCH\nstart();\n'}).frame()).toMatch(
		/malformed[\s\S]*of\s+reply.md/,
	);
});

test('the summary says when --atomic holds everything back', async () => {
	const review = storyboard({...hopeless, edits: block('a.js', 'stop();', 'end();') + hopeless.edits, atomic: true});
	expect(await review.press('yj')).toContain('--atomic: nothing will be written, since 1 edit failed');
	expect(await review.press('q')).toContain('with --atomic w writes nothing');
	expect(await review.press(keys.escape, 'kn')).toContain('Enter writes 1 hunk');
});

test('an edit that is already applied but fits again is applied only by !', async () => {
	const scene = {files: {'a.js': code}, edits: block('a.js', 'print(taxed);', 'print(taxed);\nstop();')};
	expect(await storyboard(scene).press('A')).toContain('y moves on; ! applies it again');
	expect(await storyboard(scene).press('n')).toContain('Nothing to write');
	expect(await storyboard(scene).press('y')).toContain('Nothing to write');
	const review = storyboard(scene);
	await review.press('!\r');
	expect(review.disk['a.js']).toBe(`${code}stop();\n`);
});

test.each([10, 20, 40])('the whole file can be scrolled to around what differs, in %i rows', async rows => {
	const review = storyboard({...guess, files: {'a.js': numbered(50) + code}, rows});
	const resting = review.frame();
	expect(await review.press(keys.up, keys.down)).toBe(resting);
	let shown = await review.press(keys.pageUp.repeat(30));
	for (let page = 0; page < 20; page++) {
		shown += await review.press(keys.pageDown);
	}

	const numbers = [...shown.matchAll(/^ +(\d+) [ \d]{3} [- ] /gm)].map(match => Number(match[1]));
	expect([...new Set(numbers)]).toEqual(Array.from({length: 55}, (_, index) => index + 1));
	expect(shown).toContain('Where the edit and the file differ');
	expect(await review.press(keys.home)).toBe(resting);
});

test('d says that it dismissed a failure', async () => {
	const review = storyboard({...hopeless, edits: block('a.js', 'stop();', 'end();') + hopeless.edits});
	expect(await review.press('d')).toContain('Rejected 1 hunk, and dismissed 1 failed edit.');
});

test('/ finds the new text of a failed edit', async () => {
	const review = storyboard({...hopeless, edits: block('a.js', 'stop();', 'end();') + hopeless.edits});
	expect(await review.press('/something\r')).toContain('hunk 2 of 2');
});

const long = numbered(40, 'const value').replace(/value (\d+)/g, 'value$1 = compute($1);');
const misquoted = long.replaceAll('compute', 'calculate').trimEnd();

test('the result is in view however much differs', () => {
	const edits = block('a.js', misquoted, `${misquoted}\nreport(value40);`);
	const {frame} = storyboard({files: {'a.js': long}, edits});
	expect(frame()).toMatch(
		/guess, line 1[\s\S]*\+ report\(value40\);[\s\S]*Where the edit and the file differ[\s\S]*↓ what differs/,
	);
});

test('differences in indentation are one sentence', () => {
	const indented = {...guess, files: {'a.js': code.replace(/^(?=.)/gm, '\t\t')}, rows: 24};
	const frame = storyboard(indented).frame();
	expect(frame).toContain('The file indents these lines by 2 tabs more.');
	expect(frame).not.toContain('│ const taxed');
});

test('y first goes to a guess of which no changed line has been in view', async () => {
	const edits = block('a.js', 'start();', 'begin();') + guess.edits;
	const review = storyboard({...guess, edits, columns: 40, rows: 7});
	expect(await review.press('a')).not.toContain('print');
	expect(await review.press('y')).toMatch(/✓![\s\S]*- print\(taxed\)/);
	expect(await review.press('y')).toContain('Summary');
});

test('e edits the result of a guess, and E the edit', async () => {
	const review = storyboard({...guess, editor: text => text.replace('round', 'floor')});
	expect(await review.press('e')).toMatch(/●.*edited in the review[\s\S]*\+ print\(floor\(taxed\)\)/);
	await review.press('uE');
	expect(review.seen.edited).toEqual(['print(round(taxed));\n', expect.stringMatching(/^<{7} SEARCH\n.*quantitiy/)]);
});

test('with no guess, the file is shown: / searches it, and @ alone takes the line at the pointer', async () => {
	const review = storyboard({files: {'a.js': `${numbered(200)}${code}`}, edits: hopeless.edits});
	expect(await review.press('/nowhere\r')).toContain('The file has no "nowhere"');
	expect(`\n${await review.press('/taxed\r', '/\r')}`).toMatchInlineSnapshot(`
		"
		 a.js   hunk 1 of 1   !
		 ── ! failed: not found ───────────────────────────────────────────────────────
		 The old text is not in the file, and nothing there is like it.
		 ╌╌ The edit ╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌
		         - @@@@ ~~~~
		         + something
		 ╌╌ The file ╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌
		 199 199   line 199
		 200 200   line 200
		 201 201   start();
		 202 202   const total = price * quantity;
		 203 203   const taxed = total * rate;
		>204 204   print(taxed);
		 205 205   stop();
		 ── @ and Enter shows the edit here. ──────────────────────────────────────────
		 n dismiss  @ place  E old/new  c copy retry  j skip  / search  q quit  ? help"
	`);
	expect(await review.press('G')).toMatch(/>205 .*stop/);
	expect(await review.press('/line 7\r', keys.down, keys.wheelUp)).toMatch(/> +5 +5 +line 5/);
	expect(await review.press('@')).toContain('Enter at the pointer');
	expect(await review.press('\r')).toMatch(/your place, line 5[\s\S]*\+ .*something/);
});

test('an edit too long for its panel is cut, and i shows all of it', async () => {
	const review = storyboard({files: {'a.js': code}, edits: block('a.js', '@@@@', numbered(30).trimEnd())});
	expect(review.frame()).toMatch(/… and \d+ more lines\. i shows all of it\.\n.*The file/);
	expect(await review.press('iG')).toContain('+ line 30');
});

test('a place that is only the closest is shown so, and y does not apply it', async () => {
	const edits = block(
		'a.js',
		'const total = price * quantity;\nsomething that the file has never had;\nnor anything like this one;\nnor this last line;',
		'new();',
	);
	const review = storyboard({files: {'a.js': code}, edits, rows: 20});
	expect(review.frame()).toMatch(/closest, line \d, \d\d% alike[\s\S]*The file.*\n[\s\S]*\n>/);
	expect(review.frame()).not.toContain('y apply');
	expect(await review.press('y')).toContain('only the closest place');
	expect(await review.press('@\r')).toMatch(/your place[\s\S]*y apply/);
	expect(await review.press(keys.tab)).toContain('closest, line');
});

test('a merge says what it renames and what it overwrites, and marks that', async () => {
	const files = {'a.js': 'job.run().catch(error => {\n\treport(error, 3);\n\tcleanUp(job);\n});\n'};
	const [before, after] = ['report(err, 2);', 'report(err, 5);\n\tretry(err);'].map(
		lines => `job.run().catch(err => {\n\t${lines}\n\tcleanUp(job);\n});`,
	);
	const review = storyboard({files, edits: block('a.js', before, after), rows: 22});
	expect(`\n${review.frame()}`).toMatchInlineSnapshot(`
		"
		 a.js   hunk 1 of 1   !
		 ── ! guess, line 1, 91% alike ────────────────────────── job.run().catch(error
		 The file is not as the edit expected, so this guess merges the two.
		 It overwrites the file's \`3\`.
		 It writes \`error\` for \`err\`, as the file does.
		   1   1   job.run().catch(error => {
		   2     -     report(error, 3);
		       2 +     report(error, 5);
		       3 +     retry(error);
		   3   4       cleanUp(job);
		   4   5   });
		 ╌╌ Where the edit and the file differ ╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌
		 edit    │ job.run().catch(err => {
		 file  1 │ job.run().catch(error => {
		 edit    │ report(err, 2);
		 file  2 │ report(error, 3);
		 ╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌



		 ──────────────────────────────────────────────────────────────────────────────
		 y apply  n dismiss  e edit  @ place  E old/new  j skip  q quit  ? help"
	`);
	expect(review.rawFrame()).toMatch(/report\(error, \u001B\[4m(?:\u001B\[\d+m)*3/);
	await review.press('y\r');
	expect(review.disk['a.js']).toBe(files['a.js'].replace('3);', '5);\n\tretry(error);'));
});

test("with no guess, the pointer starts at the edit's own line number", () => {
	const edits = '--- a/a.txt\n+++ b/a.txt\n@@ -60 +60 @@\n-@@@@\n+found\n';
	expect(storyboard({files: {'a.txt': numbered(90)}, edits}).frame()).toMatch(/^> 60 {2}60 {3}line 60$/m);
});

test('the help starts with the keys of the screen that it was opened from', async () => {
	expect(await storyboard(guess).press('?')).toMatch(/─\n Repairing a failed edit\n/);
});
