import {readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {block, keys, numbered, type Scene, storyboard} from '../storyboard.js';

const text = `${numbered(20)}twin\nbetween\ntwin\n`;
const edits = [
	block('a.txt', 'line 2\nline 3', 'line two\nline 3'),
	block('a.txt', 'line 5\nline 6\nline 7', 'line five\nline 6\nline seven'),
	block('a.txt', 'line 9', 'line nine\nand more'),
	block('a.txt', 'line 11', 'line eleven'),
	block('a.txt', 'twin', 'single'),
	block('a.txt', '@@@@', 'corrected'),
	block('a.txt', '####', 'lost'),
	block('a.txt', 'line 19', 'line nineteen'),
].join('');
const editor = (form: string) => form.replace('eleven', 'XI').replace('@@@@', 'line 15');

/** Rejects with a reason, splits, narrows, edits, chooses a match, matches again, and dismisses. */
const everyKindOfWork = ['rnot now\r', 'syn', 'ljj \ry', 'ey', '\ty', 'Ey', 'n'];
const allDone = text
	.replace('line 5', 'line five')
	.replace('line 9', 'line nine')
	.replace('line 11', 'line XI')
	.replace('line 15', 'corrected')
	.replace(/twin\n$/, 'single\n');

function sharing(more: Partial<Scene> = {}) {
	const shelf: NonNullable<Scene['shelf']> = {};
	return {
		shelf,
		open: (scene: Partial<Scene> = {}) => storyboard({files: {'a.txt': text}, edits, editor, shelf, ...more, ...scene}),
	};
}

test('q asks after a rejection too, and s saves the review and writes nothing', async () => {
	const {open, shelf} = sharing();
	const first = open();
	expect(await first.press('nq')).toMatch(
		/Quit with 1 hunk rejected\?.*\n w write {2}s save for later {2}q discard {2}Esc back/,
	);
	await first.press('s');
	expect([first.seen.ending, first.disk['a.txt']]).toEqual(['saved', text]);

	const second = open();
	expect(second.frame()).toMatch(/hunk 2 of 8 {3}✗●[\s\S]*Resumed with 1 saved decision\. u starts afresh/);
	expect(await second.press('u')).toContain('hunk 1 of 8   ●○');
	await second.press('q');
	expect(shelf.json).toBeUndefined();
});

test('every kind of work comes back', async () => {
	const {open, shelf} = sharing();
	await open().press(...everyKindOfWork, 'qs');
	const review = open();
	expect(review.frame()).toContain('✗✓✗✓✓✓✓–●');
	expect(await review.press('w')).toContain('"not now"');
	await review.press(keys.enter);
	expect([review.disk['a.txt'], shelf.json]).toEqual([allDone, undefined]);
});

test('a review that version 1 saved opens whole', async () => {
	const json = readFileSync(new URL('fixtures/saved-review-1.json', import.meta.url), 'utf8');
	const review = storyboard({files: {'a.txt': text}, edits, shelf: {json}});
	expect(review.frame()).toContain('Resumed with 8 saved decisions. u starts afresh');
	await review.press('w\r');
	expect(review.disk['a.txt']).toBe(allDone);
});

test('every kind of work outlasts a change on disk', async () => {
	const review = sharing().open();
	review.disk['a.txt'] = `a new first line\n${text}`;
	expect(await review.press(...everyKindOfWork, 'w\r')).toMatch(/your\s+decisions\s+still\s+hold/);
	await review.press('w\r');
	expect(review.disk['a.txt']).toBe(`a new first line\n${allDone}`);
});

test('a hunk that has changed since is undecided, and the review says so', async () => {
	const {open} = sharing();
	await open().press('yyyqs');
	const review = open({files: {'a.txt': text.replace('line 9', '  line 9')}});
	expect(review.frame()).toMatch(/✓✓●[\s\S]*Resumed with 2 saved decisions\. 1 more no longer fits/);
});

test('a review none of whose saved decisions still fits says that it starts afresh', async () => {
	const {open} = sharing({edits: block('a.txt', 'line 9', 'nine')});
	await open().press('yqs');
	const review = open({files: {'a.txt': text.replace('line 9', '  line 9')}});
	expect(review.frame()).toMatch(/hunk 1 of 1 {3}●[\s\S]*The saved decisions no longer fit the files/);
});

test('a match that was chosen is not taken for the one that is left when it has gone', async () => {
	const {open} = sharing({edits: block('a.txt', 'twin', 'single')});
	await open().press('\tyqs');
	expect(open({files: {'a.txt': text.replace(/twin\n$/, '')}}).frame()).toContain('hunk 1 of 1   ●');
	expect(open({files: {'a.txt': `twin\n${text}`}}).frame()).toMatch(/^ a.txt {3}hunk 1 of 1 {3}!\n.*match . of 3/);
});

test('w at the quit question remembers the rejections', async () => {
	const {open} = sharing();
	const first = open();
	await first.press('njjyqw');
	expect(first.disk['a.txt']).toContain('eleven');
	expect(open({files: first.disk}).frame()).toMatch(/✗●○[\s\S]*Resumed with 1 saved decision/);
});

test('discarding a review that was resumed forgets it, and Ctrl-C does not', async () => {
	const {open, shelf} = sharing();
	await open().press('yqs');
	await open().press(keys.control('c'));
	expect(shelf.json).toBeDefined();
	await open().press('qq');
	expect(shelf.json).toBeUndefined();
});

test('a review that cannot be saved says why, and goes on', async () => {
	const review = storyboard({files: {'a.txt': text}, edits, shelf: {problem: 'The disk is full.'}});
	expect(await review.press('yqsq')).toContain('Not saved. The disk is full.');
	expect(review.seen.ending).toBeUndefined();
});

test.each(['{"version":2}', '[]', '{"version":1,"revisions":[{"kind":"split"}],"hunks":[],"edits":[]}'])(
	'a saved review that is not valid is left out: %s',
	json => {
		expect(storyboard({files: {'a.txt': text}, edits, shelf: {json}}).frame()).toMatch(/●○[\s\S]*cannot be read/);
	},
);

test('edits that are still arriving are resumed when they end, and what was decided meanwhile stands', async () => {
	const {open} = sharing();
	await open().press('yyyqs');
	const review = open({complete: false});
	expect(await review.press('nqs', keys.escape)).toContain('✗●○');
	expect(await review.arrive('', true)).toContain('hunk 2 of 8   ✗✓✓○');
});

test('changes are resumed by their place in the old text, whatever their numbers', async () => {
	const {open} = sharing({changes: {since: 'since HEAD', message: () => ''}});
	const [early, late] = [block('a.txt', 'line 4', 'four'), block('a.txt', 'line 8', 'eight')];
	await open({edits: late}).press('rno\rqs');
	expect(await open({edits: early + late}).press('w')).toMatch(/undecided.*four\n.*reverted.*"no"/);
});
