// Random changes and random decisions, against real git. What each decision must leave is worked out here from the
// recipe of the change, with no diff. PATCHUI_RUNS, for each test, and PATCHUI_SEED give a longer run, or another one.
import {chmodSync, existsSync, lstatSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync} from 'node:fs';
import {dirname} from 'node:path';
import fc from 'fast-check';
import {expect, test, vi} from 'vitest';
import {setMark} from '../../../source/git/mark.js';
import {openRepository} from '../../../source/git/repository.js';
import {ownersOf} from '../../../source/plan/decisions.js';
import {selectLines} from '../../../source/plan/revise/split-and-edit.js';
import {tree} from '../../disk/helpers.js';
import {gitProject} from '../../git/project.js';
import {hunksIn, open, undoReview} from './reviewer.js';

const names = [
	'plain',
	'sub/deep/file',
	'with space',
	'café ☃',
	'-dash',
	':(colon)',
	'quo"te',
	'back\\slash',
	'new\nline',
	'tab\t*',
	'#(x);',
];
const slotGap = 12;

const key = fc.constantFrom('y', 'n', '.');
const file = fc.record({
	name: fc.constantFrom(...names),
	kind: fc.constantFrom('text', 'text', 'text', 'binary', 'symlink'),
	fate: fc.constantFrom('edited', 'edited', 'created', 'deleted', 'renamed', 'retyped'),
	encoding: fc.constantFrom('utf8', 'utf8', 'bom', 'latin1', 'shift-jis', 'utf16'),
	ending: fc.constantFrom('\n', '\r\n'),
	endsInNewline: fc.boolean(),
	wasExecutable: fc.boolean(),
	changesMode: fc.boolean(),
	edits: fc.array(fc.constantFrom('none', 'replace', 'insert', 'remove'), {minLength: 3, maxLength: 3}),
	keys: fc.record({whole: key, move: key, mode: key, edits: fc.array(key, {minLength: 3, maxLength: 3})}),
});
const scenario = fc.record({
	files: fc.array(file, {minLength: 1, maxLength: 8, size: 'max'}),
	autocrlf: fc.constantFrom('false', 'false', 'true', 'input', 'attribute'),
	base: fc.constantFrom('head', 'mark', 'since', 'stage'),
	hash: fc.constantFrom('sha1', 'sha256'),
	settings: fc.constantFrom({}, {'core.splitIndex': 'true'}, {'feature.manyFiles': 'true'}),
	hasCommit: fc.boolean(),
	agentStages: fc.boolean(),
	reworks: fc.boolean(),
});

const encoders = {
	utf8: text => Buffer.from(text.replaceAll('~', 'é☃')),
	bom: text => Buffer.from(`\uFEFF${text.replaceAll('~', 'é')}`),
	latin1: text => Buffer.from(text.replaceAll('~', 'déjà'), 'latin1'),
	'shift-jis': text => Buffer.from(text.replaceAll('~', '\x93\xfa\x96\x7b\x95\x5c'), 'latin1'),
	utf16: text => Buffer.from(`\uFEFF${text.replaceAll('~', '☃')}`, 'utf16le'),
};

function textOf({id, edits, encoding, ending, endsInNewline}, has) {
	const lines = Array.from({length: 2 * slotGap + 1}, (_, at) => {
		const [line, slot] = [`line ${at} of file ${id} has ~ in it`, at / slotGap];
		const edit = edits[slot] && has(slot) ? edits[slot] : 'none';
		return {none: [line], replace: [`other ~ ${at} ${id}`], insert: [line, `more ~ ${at} ${id}`], remove: []}[edit];
	});
	return encoders[encoding](lines.flat().join(ending) + (endsInNewline ? ending : ''));
}

/** The file with those of its changes for which `has` is true, as `[path, content, isExecutable]`. */
function stateOf(file, has) {
	const {id, name, kind, fate, keys} = file;
	const isNew = has(keys.whole);
	if (fate === (isNew ? 'deleted' : 'created')) {
		return undefined;
	}

	const path = fate === 'renamed' && has(keys.move) ? `moved/${id}/${name}` : `${name}${id}`;
	const isEdited = fate === 'edited' || fate === 'renamed';
	const version = fate === 'edited' && isNew ? 'new' : 'old';
	if ((kind === 'symlink') !== (fate === 'retyped' && isNew)) {
		return [path, `${version} target ${id}`, false];
	}

	const binary = Buffer.from(`\0\0\x01${version}\r\n\xff${id}`.repeat(20), 'latin1');
	const content = kind === 'binary' ? binary : textOf(file, slot => isEdited && has(keys.edits[slot]));
	return [path, content, file.wasExecutable !== (isEdited && file.changesMode && has(keys.mode))];
}

function put(at, states) {
	for (const [path, content, isExecutable] of states) {
		mkdirSync(dirname(at(path)), {recursive: true});
		if (typeof content === 'string') {
			symlinkSync(content, at(path));
		} else {
			writeFileSync(at(path), content);
			chmodSync(at(path), isExecutable ? 0o755 : 0o644);
		}
	}
}

const describe = states =>
	Object.fromEntries(
		states.map(([path, content, isExecutable]) => [
			path,
			typeof content === 'string' ? `-> ${content}` : `${isExecutable ? 'x ' : ''}${content.toString('latin1')}`,
		]),
	);

/** `all` is one key for every hunk, in place of the random ones. */
async function check({files: recipes, autocrlf, base, hash, settings, hasCommit, agentStages, reworks, all}) {
	vi.stubEnv('GIT_DEFAULT_HASH', hash);
	const {root, at, git, commit, write} = gitProject({}, settings);
	const convertEndings = () =>
		autocrlf === 'attribute'
			? write({'.git/info/attributes': '* text=auto eol=crlf\n'})
			: git('config', 'core.autocrlf', autocrlf);
	convertEndings();
	const files = recipes.map((recipe, id) => {
		const keys = all ? {whole: all, move: all, mode: all, edits: [all, all, all]} : recipe.keys;
		// Of a file that only the mark has, and that is then deleted, git can only know what a checkout would write.
		// The same goes for one that was staged since.
		const isUnknowable = (base === 'mark' || base === 'since' || agentStages) && autocrlf !== 'false';
		return {...recipe, id, keys, ending: isUnknowable ? (autocrlf === 'input' ? '\n' : '\r\n') : recipe.ending};
	});
	const statesWith = has => files.map(file => stateOf(file, has)).filter(Boolean);
	const onDisk = () =>
		Object.fromEntries(
			Object.entries(tree(root))
				.filter(([path]) => !path.startsWith('.git/') && !path.endsWith('/'))
				.map(([path, content]) => [
					path,
					lstatSync(at(path)).isFile() && lstatSync(at(path)).mode & 0o100 ? `x ${content}` : content,
				]),
		);
	const inGit = () => ({
		index: git('ls-files', '--stage'),
		mark: existsSync(at('.git/patchui/mark.json')) && JSON.parse(readFileSync(at('.git/patchui/mark.json'), 'utf8')),
	});
	const replaceAll = (from, to) => {
		for (const [path] of from) {
			rmSync(at(path));
		}

		put(at, to);
	};

	const [old, written] = [statesWith(() => false), statesWith(() => true)];
	if (hasCommit) {
		commit();
	}

	put(at, old);
	await {head: commit, since: commit, stage: () => git('add', '--all'), mark: () => setMark(openRepository(root))}[
		base
	]();
	replaceAll(old, written);
	if (base === 'since') {
		commit();
	} else if (agentStages && base !== 'stage') {
		git('add', '--all');
	}

	const flags = {since: base === 'since' ? 'HEAD~1' : undefined, stage: base === 'stage'};
	const before = inGit();
	const keyOf = ({file: {path}, operation, description, line}) => {
		const {keys} = files[Number(/(\d)(\/|$)/.exec(path)[1])];
		const isText = !operation && !description;
		return isText ? keys.edits[Math.round(line / slotGap)] : (keys[operation?.kind] ?? keys.whole);
	};

	let {plan, finish} = await open(root, flags);
	const hunks = [...ownersOf(plan).keys()];
	const undecided = hunks.filter(hunk => keyOf(hunk) === '.').length;
	// Choosing every line of a hunk changes nothing, but the plan is made anew.
	for (const hunk of hunks.filter(hunk => reworks && keyOf(hunk) !== '.')) {
		const lines = new Set(hunk.changes.flatMap(({removed, added}) => [...removed, ...added]));
		plan = selectLines(plan, hunk, lines)?.plan ?? plan;
	}

	const result = await finish(keyOf, {plan});
	const staying = statesWith(key => key !== 'n');
	const isStillStaged = agentStages && (base === 'head' || base === 'mark') && result.paths.length > 0;
	expect(result.kind).toBe('written');
	expect(result.warnings.filter(warning => !(isStillStaged && warning.includes('still has staged')))).toEqual([]);
	expect(onDisk()).toEqual(describe(staying));
	if (undecided === hunks.length) {
		expect(inGit()).toEqual(before);
		return;
	}

	expect(await hunksIn(root, {stage: flags.stage})).toHaveLength(undecided);
	if (base !== 'stage') {
		expect(inGit().index).toBe(before.index);
	}

	if (all === 'n' && base === 'head') {
		expect(git('status', '--porcelain') === '').toBe(!agentStages);
		expect(result.warnings).toHaveLength(agentStages ? 1 : 0);
	}

	if (all === 'y') {
		expect(result.paths).toEqual([]);
	}

	if (result.savedNote) {
		// With no conversion, so that the diff is held to every byte.
		rmSync(at('.git/info/attributes'), {force: true});
		git('-c', 'core.autocrlf=false', 'apply', '--whitespace=nowarn', /\S+\.diff/.exec(result.savedNote)[0]);
		expect(onDisk()).toEqual(describe(written));
		replaceAll(written, staying);
		convertEndings();
	}

	const staged = inGit().index;
	await undoReview(root);
	expect(onDisk()).toEqual(describe(written));
	expect(inGit()).toEqual(before);

	if (base === 'stage') {
		replaceAll(
			written,
			statesWith(key => key === 'y'),
		);
		git('add', '--all');
		expect(staged).toBe(inGit().index);
	}
}

const {PATCHUI_RUNS: runs = 6, PATCHUI_SEED: seed = 1} = process.env;
const cases = [
	['keeping all changes no byte', {all: 'y'}],
	['reverting all leaves git status clean', {all: 'n', base: 'head', agentStages: false}],
	['reverting all gives the old files, whatever it counts from', {all: 'n'}],
	...['head', 'mark', 'since', 'stage'].map(base => [`any mix gives exactly that mix (${base})`, {base}]),
].map(([title, fixed], index) => [title, fixed, Number(seed) * 100 + index]);

test.each(cases)('%s, and undo brings all of it back', {timeout: 3_600_000}, async (_, fixed, seed) => {
	const property = fc.asyncProperty(scenario, random => check({...random, ...fixed}));
	await fc.assert(property, {seed, numRuns: Number(runs), endOnFailure: true, unbiased: true});
});
