import {expect, test} from 'vitest';
import {block, numbered, storyboard} from '../storyboard.js';

const files = {'a.txt': numbered(9)};
const [first, second, third] = [2, 5, 8].map(line => block('a.txt', `line ${line}`, `changed ${line}`));
const arriving = {files, edits: first, complete: false};

test('it shows that more are coming, and goes on when they do', async () => {
	const review = storyboard(arriving);
	expect(review.frame()).toContain('more coming…');
	expect(await review.press('y')).toContain('Waiting for more edits');
	expect(await review.arrive(second, false)).toContain('hunk 2 of 2   ✓●');
	expect(await review.arrive('', true)).not.toContain('more coming');
});

test('earlier keys neither accept what arrives later nor write it', async () => {
	const review = storyboard(arriving);
	expect(await review.press('Ayyy\r')).toContain('Edits are still arriving');
	expect(await review.press('qw')).toContain('Edits are still arriving');
	await review.press('\u001B');
	expect(await review.arrive(second + third, true)).toContain('✓●○');
	expect([review.seen.ending, review.disk]).toEqual([undefined, files]);
});

test('an arrival does not move a reviewer who is busy', async () => {
	const review = storyboard(arriving);
	expect(await review.arrive(second, false)).toContain('hunk 1 of 2');
	await review.press('w');
	expect(await review.arrive(third, true)).toContain('Left out: 3 undecided');
});

test('undo keeps the edits that have arrived since', async () => {
	const review = storyboard(arriving);
	await review.press('y');
	await review.arrive(second + third, true);
	expect(await review.press('yuu')).toContain('hunk 1 of 3   ●○○');
	await review.press('nyy\r');
	expect(review.disk['a.txt']).toBe(numbered(9).replace(/line ([58])/g, 'changed $1'));
});

test('no key minds that nothing has arrived yet', async () => {
	const review = storyboard({files, edits: '', complete: false});
	expect(await review.press('ynadAjk][gu/x\rc\r\u001B[B')).toContain('Waiting for more edits');
	expect(await review.arrive(first, true)).toContain('hunk 1 of 1');
});

test('an input that fails while the editor is open ends the review only after it', async () => {
	const order: string[] = [];
	const review = storyboard({
		...arriving,
		editor(text) {
			review.controller.fail(new Error('The pipe broke.'));
			return `${text}more\n`;
		},
	});
	review.controller.result.catch(() => order.push(review.controller.state.notice?.text ?? ''));
	await expect(review.press('e')).rejects.toThrow('The pipe broke.');
	expect(order).toEqual(['Edited. y accepts it.']);
});
