import {mkdirSync, rmSync, writeFileSync} from 'node:fs';
import {dirname} from 'node:path';
import {describe, expect, test} from 'vitest';
import {pathFilterOf} from '../../source/run/path-filter.js';
import {Run} from '../../source/run/run.js';
import {project} from '../disk/helpers.js';
import {apply, chunksOf, commitAll, filesOf, git} from './harness.js';

const textOf = name => `The file ${name}\nhas a second line\nand a third.\n`;
const changed = text => text.replace('second', 'changed');
const twin = textOf('that stands in two folders');

const before = {
	'top.txt': textOf('top'),
	'twin.txt': twin,
	'namesake.txt': 'Nothing like the other.\n',
	'sub/own.txt': textOf('own'),
	'sub/twin.txt': twin,
	'sub/namesake.txt': textOf('namesake'),
	'sub/sub/twin.txt': twin,
	'sub/deep/er.txt': textOf('deeper'),
};

/** A repository, and the diff that git makes in its folder `sub` of these changes, which are then taken back. */
function diffOf(changes, flags = '') {
	const {root, at} = project(before);
	commitAll(root);
	for (const [name, text] of Object.entries(changes)) {
		mkdirSync(dirname(at(name)), {recursive: true});
		text === undefined ? rmSync(at(name)) : writeFileSync(at(name), text);
	}
	git(root, 'add -A');
	const diff = git(at('sub'), `diff --cached -M${flags}`);
	git(root, 'reset -q --hard');
	mkdirSync(at('sub/deep'), {recursive: true});
	return {root, at, sub: at('sub'), diff};
}

describe('a diff of this folder, with paths from the top, gives what git apply gives', () => {
	test.each([
		['an edit', {'sub/own.txt': changed(before['sub/own.txt'])}],
		['an edit that fits from here too', {'sub/twin.txt': changed(twin)}],
		['a deletion that fits from here too', {'sub/twin.txt': undefined}],
		['a new file', {'sub/new/file.txt': 'new\n'}],
		['a move with an edit', {'sub/own.txt': undefined, 'sub/deep/moved.txt': `${before['sub/own.txt']}More.\n`}],
		['all at once', {'sub/own.txt': changed(twin), 'sub/twin.txt': undefined, 'sub/new.txt': 'new\n'}],
	])('%s', async (_, changes) => {
		const {root, sub, diff} = diffOf(changes);
		git(sub, 'apply', diff);
		const expected = filesOf(root);
		git(sub, 'apply -R', diff);
		mkdirSync(sub, {recursive: true});

		expect(new Set((await apply(sub, diff)).outcomes)).toEqual(new Set(['applied']));
		expect(filesOf(root)).toEqual(expected);
		expect(expected).toEqual({...before, ...changes});
		await apply(sub, diff, {reverse: true});
		expect(filesOf(root)).toEqual(before);
	});
});

test('a path outside this folder fails, where git apply passes over it, and its namesake here stays', async () => {
	const inside = {'sub/own.txt': changed(before['sub/own.txt'])};
	const {root, sub, diff} = diffOf({...inside, 'twin.txt': undefined, 'up.txt': 'new\n'});
	const {edits, outcomes} = await apply(sub, diff);
	expect(outcomes).toEqual(['applied', 'unsafe-path', 'unsafe-path']);
	expect(edits[1]).toMatchObject({
		path: '../twin.txt',
		message: expect.stringMatching(/ twin.txt is outside.*-C \.\. /),
	});
	expect(filesOf(root)).toEqual({...before, ...inside});
	git(root, 'reset -q --hard');
	git(sub, 'apply', diff);
	expect(filesOf(root)).toEqual({...before, ...inside});
});

test.each([
	['an edit', {'top.txt': changed(before['top.txt']), 'new.txt': 'new\n'}],
	['a deletion', {'top.txt': undefined}],
	['a file whose namesake here is another', {'namesake.txt': undefined}],
])('a diff that fits only from the top writes nothing here: %s', async (_, changes) => {
	const {root, at, diff} = diffOf(changes);
	for (const [folder, way] of Object.entries({sub: '..', 'sub/deep': '../..'})) {
		for (const edit of (await apply(at(folder), diff)).edits) {
			expect(edit).toMatchObject({reason: 'unsafe-path', message: expect.stringContaining(`-C ${way} `)});
		}
	}
	expect(filesOf(root)).toEqual(before);
});

test('a file that exists only from the top settles the base even where its hunk no longer fits', async () => {
	const {at, sub, diff} = diffOf({'top.txt': changed(before['top.txt']), 'new.txt': 'new\n'});
	writeFileSync(at('top.txt'), 'Written anew.\n');
	expect((await apply(sub, diff)).outcomes).toEqual(['unsafe-path', 'unsafe-path']);
});

describe('a file that fits from both', () => {
	test.each([[undefined], [changed(twin)]])(
		'is a guess, even to --fuzzy, and so is a new file beside it',
		async text => {
			const {root, sub, diff} = diffOf({'twin.txt': text, 'new.txt': 'new\n'});
			const {edits, outcomes} = await apply(sub, diff, {fuzzy: 0});
			expect(outcomes).toEqual(['uncertain', 'uncertain']);
			expect(edits[1].message).toMatch(/-C \. .*-C \.\. /);
			expect(filesOf(root)).toEqual(before);
		},
	);

	test.each([[{isRootGiven: true}], [{file: 'twin.txt'}]])('is the one here with %j', async options => {
		const {root, sub, diff} = diffOf({'twin.txt': changed(twin)});
		expect((await apply(sub, diff, options)).outcomes).toEqual(['applied']);
		expect(filesOf(root)).toEqual({...before, 'sub/twin.txt': changed(twin)});
	});

	test('is the one here in a diff that git did not make', async () => {
		const {root, sub, diff} = diffOf({'twin.txt': changed(twin)});
		await apply(sub, diff.slice(diff.indexOf('---')));
		expect(filesOf(root)).toEqual({...before, 'sub/twin.txt': changed(twin)});
	});
});

test.each([
	['an edit', {'sub/own.txt': changed(before['sub/own.txt'])}],
	['a file whose namesake at the top is another', {'sub/namesake.txt': changed(before['sub/namesake.txt'])}],
	['a new file', {'sub/new.txt': 'new\n'}],
	['a new file that has a namesake at the top', {'sub/top.txt': 'new\n'}],
	['a new file that would lead here from the top', {'sub/own.txt': 'other\n', 'sub/sub/new.txt': 'new\n'}],
])('git diff --relative counts from here: %s', async (_, changes) => {
	const {root, sub, diff} = diffOf(changes, ' --relative');
	expect(new Set((await apply(sub, diff)).outcomes)).toEqual(new Set(['applied']));
	expect(filesOf(root)).toEqual({...before, ...changes});
});

test('a hunk that no longer fits fails in the file that it is for', async () => {
	const {at, sub, diff} = diffOf({'sub/own.txt': changed(before['sub/own.txt'])});
	writeFileSync(at('sub/own.txt'), 'Written anew.\n');
	expect((await apply(sub, diff)).edits).toMatchObject([{path: 'own.txt', reason: 'hunk-context-mismatch'}]);
});

test('".." in a path is not folded away', async () => {
	const {root, sub, diff} = diffOf({'sub/own.txt': 'other\n', 'sub/twin.txt': undefined});
	const {outcomes} = await apply(sub, diff.replaceAll('sub/twin', 'sub/deep/../twin'));
	expect(outcomes).toEqual(['applied', 'unsafe-path']);
	expect(filesOf(root)).toEqual({...before, 'sub/own.txt': 'other\n'});
});

test.each(['sub/own.*', 'own.*'])('--include %s takes either spelling of the path', async glob => {
	const {sub, diff} = diffOf({'sub/own.txt': 'other\n', 'sub/twin.txt': undefined, 'top.txt': undefined});
	const isLeftOut = await pathFilterOf([{kind: 'include', glob}]);
	expect((await apply(sub, diff, {isLeftOut})).outcomes).toEqual(['applied', 'skipped', 'skipped']);
});

test('a review of a stream waits for the path that settles the base', async () => {
	const {sub, diff} = diffOf({'namesake.txt': undefined, 'sub/own.txt': 'other\n'});
	const run = new Run({editSet: chunksOf(...diff.split(/^/m)), isLive: true}, {root: sub, unattended: false});
	expect(await run.firstPlan()).toMatchObject({
		complete: true,
		entries: [{path: '../namesake.txt'}, {path: 'own.txt'}],
	});
});
