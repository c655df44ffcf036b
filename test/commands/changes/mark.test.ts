import {cpSync, mkdirSync, readFileSync, rmSync, truncateSync, utimesSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {setTimeout} from 'node:timers/promises';
import {expect, test, vi} from 'vitest';
import {clearMark, readMark, setMark} from '../../../source/git/mark.js';
import {openRepository} from '../../../source/git/repository.js';
import {tree} from '../../disk/helpers.js';
import {gitProject} from '../../git/project.js';
import {hunksIn, open, review, text, undoReview} from './reviewer.js';

const mark = folder => setMark(openRepository(folder));

test('changes count from the mark, untracked files included', async () => {
	const {root, write} = gitProject({a: text()});
	write({a: text('mine'), notes: 'mine\n'});
	expect(await hunksIn(root)).toEqual(['a:1', 'notes create']);
	mark(root);
	write({a: text('mine', 'theirs'), notes: 'theirs\n'});
	expect(await hunksIn(root)).toEqual(['a:20', 'notes:1']);
	await review(root, 'nn');
	expect(tree(root)).toMatchObject({a: text('mine'), notes: 'mine\n'});
	expect(clearMark(openRepository(root))).toBe(true);
	expect(await hunksIn(root)).toEqual(['a:1', 'notes create']);
});

test('it works before the first commit, in a subfolder and in a linked work tree', async () => {
	const {root, base, at, write, git, commit} = gitProject();
	write({a: '1\n', 'sub/b': '1\n'});
	expect((await open(root)).since).toBe('the start (no commit yet)');
	mark(at('sub'));
	write({a: '2\n'});
	expect(await hunksIn(at('sub'))).toEqual(['a:1']);
	expect(await hunksIn(at('sub'), {paths: ['.']})).toEqual([]);

	commit();
	const linked = join(base, 'linked: tree');
	git('worktree', 'add', '--quiet', '--detach', linked);
	writeFileSync(join(linked, 'c'), '1\n');
	expect(await hunksIn(linked)).toEqual(['c create']);
	mark(linked);
	expect([await hunksIn(linked), await hunksIn(root)]).toEqual([[], ['a:1']]);
});

test("git's own state stays as it is, and no hook runs", async () => {
	const {root, at, write, git} = gitProject({a: text()}, {'core.splitIndex': 'true'});
	write({a: text('staged')});
	git('add', 'a');
	write({a: text('staged', 'other'), secret: 'key\n'});
	mkdirSync(at('.git/hooks'), {recursive: true});
	for (const hook of ['post-index-change', 'post-checkout', 'reference-transaction', 'monitor']) {
		writeFileSync(at(`.git/hooks/${hook}`), '#!/bin/sh\ntouch .git/hook-ran\n', {mode: 0o755});
	}
	git('config', 'core.fsmonitor', '.git/hooks/monitor');

	const ofGit = () => Object.entries(tree(at('.git'))).filter(([name]) => !name.startsWith('patchui/'));
	const before = ofGit();
	mark(root);
	write({secret: 'other\n', more: '1\n'});
	await review(root, 'yn');
	expect(ofGit()).toEqual(before);
});

test('a mark that was set holds across commits until its changes are reviewed', async () => {
	const {root, write, git, commit} = gitProject({a: text()});
	mark(root);
	write({a: text('one', 'two')});
	git('checkout', '--quiet', '-b', 'other');
	commit();
	expect(await open(root)).toMatchObject({hunks: ['a:1', 'a:20'], since: expect.stringContaining('HEAD has moved')});
	await review(root, 'y.');
	commit();
	expect(await hunksIn(root)).toEqual(['a:20']);
	await review(root, 'n');
	expect(await open(root)).toMatchObject({hunks: [], since: expect.stringMatching(/^the review of \d\d:\d\d$/)});

	git('commit', '--quiet', '--allow-empty', '--message', 'Move');
	expect(await open(root)).toMatchObject({hunks: ['a:20'], since: expect.stringMatching(/^HEAD \(\w{7}\)$/)});
});

test('a mark whose objects are gone is dropped with a note', async () => {
	const {root, at, write, git} = gitProject({a: '1\n'});
	write({a: 'staged\n'});
	git('add', 'a');
	mark(root);
	git('reset', '--quiet');
	git('prune', '--expire=now');
	write({a: '3\n'});
	expect(await open(root)).toMatchObject({hunks: ['a:1'], warnings: [expect.stringContaining('mark was dropped')]});

	mark(root);
	rmSync(at('.git/patchui/objects'), {recursive: true});
	expect((await open(root)).warnings).toHaveLength(1);
	expect((await open(root)).warnings).toEqual([]);
});

test('old marks are pruned, but not those that undo can go back to', async () => {
	const {root, at, write} = gitProject({a: '1\n'});
	const objectCount = () => Object.keys(tree(at('.git/patchui/objects'))).filter(name => !name.endsWith('/')).length;
	for (const b of ['1\n', '2\n', '3\n']) {
		write({b});
		mark(root);
	}

	expect(objectCount()).toBe(2);
	write({b: '4\n'});
	await review(root, 'y');
	write({b: '5\n'});
	mark(root);
	expect(objectCount()).toBe(4);
	await undoReview(root);
	await review(root, 'n');
	expect(tree(root).b).toBe('3\n');
});

test('a mark that is set during a review does no harm', async () => {
	const {root, write} = gitProject({a: '1\n'});
	write({b: '1\n'});
	mark(root);
	write({b: '2\n'});
	const {finish} = await open(root);
	mark(root);
	await finish('n');
	write({b: '3\n'});
	expect(await open(root)).toMatchObject({hunks: ['b:1'], warnings: []});
});

test('a sparse checkout has no deletions outside its cone', async () => {
	const {root, write, git} = gitProject({'in/a': '1\n', 'out/b': '1\n', 'out/.gitignore': 'x\n'});
	git('sparse-checkout', 'set', '--sparse-index', 'in');
	write({'in/a': '2\n', 'in/.gitignore': 'y\n'});
	expect(await hunksIn(root)).toEqual(['in/.gitignore create', 'in/a:1']);
	await review(root, 'y.', {stage: true});
	expect(await hunksIn(root)).toEqual(['in/a:1']);
	mark(root);
	expect([await hunksIn(root), git('status', '--porcelain')]).toEqual([[], 'A  in/.gitignore\n M in/a\n']);
});

test.each([
	['a mark', root => mark(root), {}],
	['HEAD', () => {}, {}],
	['the index', () => {}, {stage: true}],
])('since %s, a change to .gitignore changes nothing else', async (_, setUp, flags) => {
	const {root, write} = gitProject({'.gitignore': '.env\nbuild/\n*.log\n', kept: '1\n'});
	const mine = {'.env': 'secret\n', 'build/x/out': '1\n', 'logs/a.log': '1\n'};
	write(mine);
	setUp(root);
	write({'.gitignore': 'kept\n', 'logs/readme': 'new\n', 'later.log': 'mine too\n'});
	expect(await hunksIn(root, flags)).toEqual(['.gitignore:1', 'logs/readme create']);
	await review(root, 'yn', flags);
	expect(await hunksIn(root, flags)).toEqual([]);
	expect(tree(root)).toMatchObject({...mine, kept: '1\n'});
});

test('what was ignored by other rules than a committed .gitignore is not new either', async () => {
	const {root, at, write} = gitProject({a: '1\n'});
	write({
		'.git/info/exclude': '.env\n',
		'.env': '1\n',
		'venv/.gitignore': '*\n',
		'venv/lib/x': '1\n',
		untracked: '1\n',
	});
	mark(root);
	write({'.git/info/exclude': 'untracked\n'});
	rmSync(at('venv/.gitignore'));
	expect(await hunksIn(root)).toEqual([]);
});

test('what changed in a folder that is no longer ignored is named, and cannot be reverted', async () => {
	const {root, write} = gitProject({'.gitignore': 'dist/\n.env\nlogs/\n'});
	write({'dist/old': '1\n', '.env': '1\n', 'logs/old': '1\n'});
	mark(root);
	await setTimeout(20);
	write({'.gitignore': '', 'dist/new': '1\n', 'dist/deep/new': '1\n', '.env': '2\n'});
	const {hunks, warnings} = await open(root);
	expect(hunks).toEqual(['.gitignore:1']);
	expect(warnings.toSorted()).toEqual([
		'Not reviewed: .env was ignored at the mark, and has changed since.',
		'Not reviewed: dist was ignored at the mark, and has changed since.',
	]);
});

test('a new .gitignore cannot make an ignored file new', async () => {
	const {root, write} = gitProject({'.gitignore': '.env\n'});
	write({'sub/.env': '1\n', 'sub/.gitignore': '!.env\n'});
	expect(await hunksIn(root)).toEqual(['sub/.gitignore create']);
});

test('submodules, nested repositories, large files and names that are not UTF-8 are listed and left alone', async () => {
	const {root, at, write, git, commit} = gitProject({'module/x': '1\n', a: '1\n'});
	git('rm', '-r', '--cached', '--quiet', 'module');
	for (const words of [['init'], ['add', 'x'], ['commit', '--message=x']]) {
		git('-C', 'module', ...words);
	}
	commit();
	git('init', '--quiet', 'nested');
	write({'nested/y': '1\n', 'module/x': '2\n', large: '', a: '2\n'});
	truncateSync(at('large'), 10 * 1024 * 1024 + 1);
	writeFileSync(Buffer.from(`${root}/caf\xe9`, 'latin1'), '1\n');
	const {hunks, warnings} = await open(root);
	expect(hunks).toEqual(['a:1']);
	expect(warnings.toSorted()).toEqual([
		'Not reviewed: caf\uFFFD has a name that is not UTF-8.',
		'Not reviewed: large is larger than 10 MB.',
		'Not reviewed: module is a submodule.',
		'Not reviewed: nested is a repository of its own.',
	]);

	expect(mark(root).unread).toEqual(['large']);
	truncateSync(at('large'), 5);
	rmSync(at('nested/.git'), {recursive: true});
	expect(await hunksIn(root)).toEqual([]);
});

test('a tracked folder that has become a repository is left alone too', async () => {
	const {root, write, git} = gitProject({'lib/a': '1\n', b: '1\n'});
	git('init', '--quiet', 'lib');
	write({'lib/a': '2\n', 'lib/deep/new': '1\n', b: '2\n'});
	expect(await open(root)).toMatchObject({hunks: ['b:1'], warnings: ['Not reviewed: lib is a repository of its own.']});
});

test("patchui's temporary files are no change, even in the work tree", async () => {
	const {root, at} = gitProject({'tmp/a': '1\n'});
	vi.stubEnv('TMPDIR', at('tmp'));
	expect(await hunksIn(root)).toEqual([]);
	mark(root);
	expect(await hunksIn(root)).toEqual([]);
});

test('a mark can be set during a merge, whose conflicts --stage leaves alone', async () => {
	const {root, write, git, commit} = gitProject({a: '1\n'});
	git('checkout', '--quiet', '-b', 'other');
	write({a: '2\n'});
	commit();
	git('checkout', '--quiet', 'main');
	write({a: '3\n'});
	commit();
	expect(() => git('merge', 'other')).toThrow();
	expect(await open(root, {stage: true})).toMatchObject({
		hunks: [],
		warnings: ['Not reviewed: a has a merge conflict.'],
	});
	mark(root);
	write({a: '4\n'});
	await review(root, 'n');
	expect(tree(root).a).toContain('<<<<<<<');
	expect(git('status', '--porcelain')).toBe('UU a\n');
});

function withFixture() {
	const project = gitProject({a: 'committed\n'});
	cpSync(new URL('fixtures/version-1', import.meta.url), project.at('.git/patchui'), {recursive: true});
	project.write({a: 'changed\n', untracked: 'marked\n', '.env': 'secret\n', large: ''});
	// It was there when the mark was set.
	utimesSync(project.at('.env'), 1, 1);
	return {...project, file: project.at('.git/patchui/mark.json')};
}

test('a version 1 mark opens', async () => {
	const {root} = withFixture();
	expect(await open(root)).toMatchObject({
		hunks: ['a:1'],
		warnings: ['Not reviewed: large was not read for the mark.'],
	});
	await review(root, 'n');
	expect(tree(root).a).toBe('marked\n');
});

test.each([
	['of a later version', json => json.replace('"version":1', '"version":2'), 'Upgrade patchui'],
	['that is damaged', json => json.slice(0, -10), 'damaged'],
])('a mark %s is refused until it is cleared', async (_, alter, message) => {
	const {root, file} = withFixture();
	writeFileSync(file, alter(readFileSync(file, 'utf8')));
	await expect(open(root)).rejects.toThrow(message);
	clearMark(openRepository(root));
	expect(readMark(openRepository(root))).toBeUndefined();
});

test('a version 2 journal opens, and brings back the file, the index and the mark', async () => {
	const {root, at, journal, write, git} = gitProject({a: 'committed\n', b: 'committed\n'});
	cpSync(new URL('fixtures/version-1/objects', import.meta.url), at('.git/patchui/objects'), {recursive: true});
	write({a: 'kept\n'});
	git('add', 'a');
	const fixture = readFileSync(new URL('fixtures/version-2.journal', import.meta.url), 'utf8');
	mkdirSync(journal, {recursive: true});
	writeFileSync(join(journal, '1700000000000-1.done'), fixture.replaceAll('"/project', `"${root}`));
	expect(await undoReview(root)).toEqual(['restored 1 index entry', 'restored the mark']);
	expect([tree(root).b, git('status', '--porcelain')]).toEqual(['reverted\n', ' M a\n M b\n']);
	expect(readMark(openRepository(root))).toMatchObject({ignored: ['.env'], holds: true});
});

test('a review during which HEAD moves leaves no mark of the old commit', async () => {
	const {root, write, git} = gitProject({a: '1\n', b: '1\n'});
	write({a: '2\n'});
	const {finish} = await open(root);
	write({b: '2\n'});
	git('commit', '--quiet', '--message=Mine', 'b');
	await finish('n');
	expect(await hunksIn(root)).toEqual([]);
});

test.each([{stage: true}, {since: 'HEAD'}])('a review of %j marks only the hunks that it showed', async options => {
	const {root, write, git, commit} = gitProject({a: text()});
	mark(root);
	write({a: text('unseen')});
	options.stage ? git('add', 'a') : commit();
	write({a: text('unseen', 'seen')});
	await review(root, 'y', options);
	expect(await hunksIn(root)).toEqual(['a:1']);
});

test('a marked edit that --stage leaves undecided stays in the mark', async () => {
	const {root, write} = gitProject({a: text()});
	write({a: text('mine')});
	mark(root);
	write({a: text('mine', 'theirs')});
	await review(root, '-y', {stage: true});
	expect(await hunksIn(root)).toEqual([]);
});

test('undo says that it replaces a mark that was set since', async () => {
	const {root, write} = gitProject({a: text(), b: '1\n'});
	write({a: text('theirs')});
	await review(root, 'n');
	write({b: 'mine\n'});
	mark(root);
	expect(JSON.stringify(await undoReview(root))).toContain('a newer mark is gone');
	expect(await hunksIn(root)).toEqual(['a:1', 'b:1']);
});

test('undo does not stage the reverse of what was committed since', async () => {
	const {root, write, git} = gitProject({a: text()});
	write({a: text('kept', 'reverted')});
	await review(root, 'yn', {stage: true});
	git('commit', '--quiet', '--message', 'Kept');
	await undoReview(root);
	expect([tree(root).a, String(git('diff', '--cached'))]).toEqual([text('kept', 'reverted'), '']);
});
