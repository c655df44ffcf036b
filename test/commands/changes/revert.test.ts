import {chmodSync, existsSync, linkSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {setMark} from '../../../source/git/mark.js';
import {openRepository} from '../../../source/git/repository.js';
import {ownersOf} from '../../../source/plan/decisions.js';
import {replaceNewText, splitHunk} from '../../../source/plan/revise/split-and-edit.js';
import {modeOf, project, tree} from '../../disk/helpers.js';
import {gitProject} from '../../git/project.js';
import {hunksIn, open, review, text, undoReview} from './reviewer.js';

const filesIn = root => Object.fromEntries(Object.entries(tree(root)).filter(([name]) => !name.startsWith('.git/')));

test("the user's settings for diff and status change nothing", async () => {
	const settings = {
		'diff.external': 'false',
		'diff.noprefix': 'true',
		'diff.renames': 'false',
		'color.ui': 'always',
		'status.showUntrackedFiles': 'no',
		'status.branch': 'true',
		'diff.x.textconv': 'false',
		'core.safecrlf': 'true',
	};
	const {root, at, write} = gitProject({'.gitattributes': '* diff=x\n', a: text(), b: text('b')}, settings);
	write({a: text('other'), c: '1\n'});
	renameSync(at('b'), at('d'));
	expect(await hunksIn(root)).toEqual(['a:1', 'c create', 'b move']);
});

test('a file that changes during the review is not overwritten', async () => {
	const {root, write} = gitProject({a: text(), b: '1\n'});
	write({a: text('one'), b: '2\n'});
	const {finish} = await open(root);
	write({a: text('one', 'two')});
	expect(await finish('nn')).toEqual({kind: 'changed', paths: ['a']});
	expect(filesIn(root)).toEqual({a: text('one', 'two'), b: '2\n'});
	expect(await finish('.n')).toMatchObject({kind: 'written', paths: ['b']});
});

test('nor is a file that takes the name of a deleted one', async () => {
	const {root, at, write} = gitProject({a: '1\n'});
	rmSync(at('a'));
	const {finish} = await open(root);
	write({a: 'new\n'});
	expect(await finish('n')).toEqual({kind: 'changed', paths: ['a']});
});

test('nothing is reverted without a journal, unless none is wanted, and keeping needs none', async () => {
	const {root, state, write} = gitProject({a: text()});
	write({a: text('one', 'two')});
	writeFileSync(state, '');
	await expect(review(root, 'ny')).rejects.toThrow('no journal could be kept');
	expect(await hunksIn(root)).toEqual(['a:1', 'a:20']);
	expect((await review(root, '.y')).warnings).toEqual([expect.stringContaining('cannot be undone')]);
	await review(root, 'n', {noUndo: true});
	expect(tree(root).a).toBe(text('first', 'two'));
});

test('the saved diff still has the hunk when undo refuses', async () => {
	const {root, write, git} = gitProject({a: text()});
	write({a: text('one')});
	const {savedNote} = await review(root, 'n');
	write({a: text('first', 'later')});
	await expect(undoReview(root)).rejects.toThrow('a has changed since');
	const [file] = /\S+\.diff/.exec(savedNote);
	expect(modeOf(file)).toBe(0o600);
	git('apply', file);
	expect(tree(root).a).toBe(text('one', 'later'));
});

test('a private mode outlives a revert, and an emptied folder does not', async () => {
	const {root, at, write} = gitProject({a: '1\n', b: text()});
	chmodSync(at('a'), 0o600);
	chmodSync(at('b'), 0o600);
	write({a: '2\n', 'new/deep/c': '1\n'});
	renameSync(at('b'), at('new/b'));
	await review(root, 'nnn');
	expect(filesIn(root)).toEqual({a: '1\n', b: text()});
	expect([modeOf(at('a')), modeOf(at('b'))]).toEqual([0o600, 0o600]);
});

test('a revert never reaches another file through a hard link', async () => {
	const {root, at, write} = gitProject({a: '1\n', other: 'untouched\n', b: '1\n', c: '1\n'});
	for (const [target, name] of [
		['other', 'a'],
		['b', 'c'],
	]) {
		rmSync(at(name));
		linkSync(at(target), at(name));
	}

	write({b: '2\n'});
	const linked = filesIn(root);
	await review(root, 'nyn');
	expect(filesIn(root)).toEqual({a: '1\n', other: 'untouched\n', b: '2\n', c: '1\n'});
	await undoReview(root);
	expect(filesIn(root)).toEqual(linked);
});

test('a revert of what the agent has staged says that the index still has it', async () => {
	const {root, write, git} = gitProject({a: text(), b: '1\n', mine: '1\n'});
	write({mine: '2\n'});
	git('add', 'mine');
	await review(root, 'y');
	git('mv', 'a', 'moved');
	write({b: '2\n', mine: '3\n'});
	expect((await review(root, 'nnn')).warnings).toEqual([expect.stringContaining('staged changes to a, moved. ')]);
});

const replacements = {
	'a file by a folder': [{x: 'file\n'}, at => mkdirSync(at('x')) ?? writeFileSync(at('x/y'), 'other\n')],
	'a folder by a file': [{'x/y': 'file\n'}, at => writeFileSync(at('x'), 'other\n')],
	'a folder by a symlink': [{'x/y': 'file\n', 'target/y': 'not ours\n'}, at => symlinkSync('target', at('x'))],
};

test.each(Object.entries(replacements))(
	'replacing %s is reverted whole, or not at all',
	async (_, [files, replace]) => {
		const {root, at} = gitProject(files);
		rmSync(at('x'), {recursive: true});
		replace(at);
		const replaced = filesIn(root);
		const revertsDeletion = ({operation}) => (operation.kind === 'delete' ? 'n' : '.');
		await expect(review(root, revertsDeletion)).rejects.toThrow('Revert what has taken its place too');
		expect(filesIn(root)).toEqual(replaced);
		await review(root, 'nn');
		expect(filesIn(root)).toEqual(files);
		await undoReview(root);
		expect(filesIn(root)).toEqual(replaced);
	},
);

test('a revert restores what a filter checks out, and what is kept is staged through it', async () => {
	const filter = {'filter.case.clean': 'tr a-z A-Z', 'filter.case.smudge': 'tr A-Z a-z'};
	const {root, write, git} = gitProject({'.gitattributes': 'a filter=case\n', a: text()}, filter);
	write({a: text('one', 'two')});
	await review(root, 'n.');
	expect(tree(root).a).toBe(text('first', 'two'));
	write({a: text('one', 'two')});
	await review(root, 'y.', {stage: true});
	expect(git('show', ':a')).toBe(text('one').toUpperCase());
});

test('the old line endings are those that the old .gitattributes gives', async () => {
	const files = {'.gitattributes': 'a eol=crlf\n', a: text('first', 'last', '\r\n'), b: text()};
	const {root, at, write} = gitProject(files);
	setMark(openRepository(root));
	write({'.gitattributes': 'b eol=crlf\n', a: text('one', 'last', '\r\n')});
	rmSync(at('b'));
	expect(await hunksIn(root)).toEqual(['.gitattributes:1', 'a:1', 'b delete']);
	await review(root, 'nnn');
	expect(filesIn(root)).toEqual(files);
});

test('a file whose filter has changed waits until .gitattributes is decided', async () => {
	const filter = {'filter.case.clean': 'tr a-z A-Z', 'filter.case.smudge': 'tr A-Z a-z'};
	const files = {'.gitattributes': 'a filter=case\n', a: text()};
	const {root, write} = gitProject(files, filter);
	write({'.gitattributes': 'b filter=case\n', a: text('one'), b: 'new\n'});
	expect(await open(root)).toMatchObject({
		hunks: ['.gitattributes:1'],
		warnings: ['a', 'b'].map(name => expect.stringContaining(`Not reviewed: ${name} is stored in another way`)),
	});
	await review(root, 'n');
	expect(await hunksIn(root)).toEqual(['a:1', 'b create']);
	await review(root, 'nn');
	expect(filesIn(root)).toEqual(files);
});

test('under autocrlf an untouched line keeps its own ending', async () => {
	const {root, write} = gitProject({a: text('first', 'last', '\r\n')}, {'core.autocrlf': 'true'});
	const mixed = (first, last) => text(first, last, '\r\n').replace('line 9\r', 'line 9');
	write({a: mixed('one', 'two')});
	expect(await hunksIn(root)).toEqual(['a:1', 'a:20']);
	await review(root, 'nn');
	expect(tree(root).a).toBe(mixed());
});

test('under autocrlf a file that was rewritten with other endings comes back as it was', async () => {
	const {root, write, git} = gitProject({a: text('first', 'last', '\r\n')}, {'core.autocrlf': 'true'});
	write({a: text('one')});
	expect(await hunksIn(root)).toEqual(['a:1']);
	await review(root, 'n');
	expect([tree(root).a, git('status', '--porcelain')]).toEqual([text('first', 'last', '\r\n'), '']);
});

test('CRLF that git has stored stays CRLF in what is staged', async () => {
	const {root, write, git} = gitProject({a: text('first', 'last', '\r\n')});
	git('config', 'core.autocrlf', 'true');
	write({a: text('one', 'two', '\r\n')});
	await review(root, 'y.', {stage: true});
	expect(git('show', ':a')).toBe(text('one', 'last', '\r\n'));
});

test('where git ignores modes, so does the review', async () => {
	const {root, at, write, git} = gitProject({a: '1\n', c: text()}, {'core.fileMode': 'false'});
	write({a: '2\n', b: 'new\n'});
	chmodSync(at('a'), 0o755);
	chmodSync(at('b'), 0o755);
	renameSync(at('c'), at('d'));
	chmodSync(at('d'), 0o755);
	expect(await hunksIn(root)).toEqual(['a:1', 'b create', 'c move']);
	await review(root, 'yyy', {stage: true});
	expect(git('ls-files', '--stage')).not.toContain('100755');
});

test('undo restores only the index entries that were touched, an intent to add included', async () => {
	const {root, write, git} = gitProject({a: '1\n', b: '1\n', c: '1\n'});
	write({a: '2\n', b: '2\n', new: 'new\n'});
	git('add', '--intent-to-add', 'new');
	await review(root, 'yyn', {stage: true});
	expect(git('status', '--porcelain')).toBe('M  a\nM  b\n');
	write({b: '3\n', c: '3\n'});
	git('add', 'b', 'c');
	expect(await undoReview(root)).toEqual([
		'restored 2 index entries',
		expect.stringContaining('left b'),
		'removed the mark',
	]);
	expect(git('status', '--porcelain')).toBe(' M a\nM  b\nM  c\n A new\n');
});

test('--stage changes nothing while the index is locked, or once the file was staged', async () => {
	const {root, at, write, git} = gitProject({a: text()});
	write({a: text('one', 'two'), '.git/index.lock': ''});
	const {finish} = await open(root, {stage: true});
	await expect(finish('yn')).rejects.toThrow('index.lock');
	expect([tree(root).a, existsSync(at('.git/patchui/mark.json'))]).toEqual([text('one', 'two'), false]);
	rmSync(at('.git/index.lock'));
	git('add', 'a');
	expect(await finish('yn')).toEqual({kind: 'changed', paths: ['a']});
});

test('a split hunk is decided by its parts, and an edited one has to be decided', async () => {
	const {root, write} = gitProject({a: '1\n2\n3\n'});
	write({a: 'one\n2\nthree\n'});
	const {plan, finish} = await open(root);
	const split = splitHunk(plan, [...ownersOf(plan).keys()][0]);
	const edited = replaceNewText(split, [...ownersOf(split).keys()][0], 'ONE\nMORE\n').plan;
	await expect(finish('.n', {plan: edited})).rejects.toThrow('undecided');
	const {message} = await finish('y.', {plan: edited});
	expect(tree(root).a).toBe('ONE\nMORE\n2\nthree\n');
	expect(message).toContain('a, lines 1-4: the user reworked your change.\nYou had written:\n```\none\n2\nthree\n```');
	expect(await hunksIn(root)).toEqual(['a:4']);
});

test('the message gives each place as the file is now', async () => {
	const {root, at, write} = gitProject({a: text(), b: text('b'), gone: 'old\n'});
	write({a: text('one\nmore', 'last\nadded'), b: text('two'), new: 'made\n'});
	rmSync(at('gone'));
	const {message} = await review(root, 'ynnnn', {words: ['Good name.', 'Not needed.']});
	expect(message.replaceAll('```', "'''")).toMatchInlineSnapshot(`
		"The user reviewed your changes. What is on disk now differs from what you last saw in a, b, gone, new. Line numbers count in the files as they are now. Changes that are not named here are still in place.

		a, lines 1-2: the user kept your change.
		Comment: Good name.
		It reads:
		'''
		one
		more
		'''

		a, after line 21: the user reverted your change.
		Reason: Not needed.
		These lines of yours are gone:
		'''
		added
		'''

		b, line 1: the user reverted your change.
		You had written:
		'''
		two
		'''
		It now reads:
		'''
		b
		'''

		gone, line 1: the user reverted your deletion of this file. It is there again.
		These lines are there again:
		'''
		old
		'''

		new: the user reverted your new file. It is deleted.
		These lines of yours are gone:
		'''
		made
		'''
		"
	`);
});

test('--dirs compares two folders with no git, and writes only to the second', async () => {
	const old = {'old/a': text(), 'old/gone': 'old\n', 'old/same': '1\n', 'old/JJ-INSTRUCTIONS': 'x'};
	const {root, at} = project({
		...old,
		'new/a': text('one', 'two'),
		'new/made': 'made\n',
		'new/same': '1\n',
		'new/JJ-INSTRUCTIONS': 'y',
		'new/nested/.git/HEAD': '',
	});
	for (const name of Object.keys(old)) {
		chmodSync(at(name), 0o444);
	}

	const before = tree(root);
	const {hunks, warnings, finish} = await open(root, {dirs: true, paths: ['old', 'new']});
	expect([hunks, warnings]).toEqual([
		['a:1', 'a:20', 'gone delete', 'made create'],
		['Not reviewed: nested is a repository of its own.'],
	]);
	await finish('n.nn');
	const {'new/made': _, ...rest} = before;
	expect(tree(root)).toEqual({...rest, 'new/a': text('first', 'two'), 'new/gone': 'old\n'});
	expect(modeOf(at('new/gone'))).toBe(0o644);
	await undoReview(root);
	expect(tree(root)).toEqual(before);
});
