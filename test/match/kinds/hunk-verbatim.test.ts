import {spawnSync} from 'node:child_process';
import {mkdirSync, mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {afterAll, beforeAll, expect, test} from 'vitest';
import {blobIdOf} from '../../../source/text/blob-id.js';
import {createRandom} from '../../bench/random.js';
import {lines, run, runTree} from '../../plan/harness.js';

const fileCount = Number(process.env.GIT_DIFF_FILES ?? 400);
const vocabulary = [
	'a',
	'a',
	'a',
	'b',
	'',
	'',
	'}',
	'  a',
	'a ',
	'-- x',
	'++ x',
	'@@ x',
	'// ... rest of the code ...',
	'=======',
	'...',
];
const root = mkdtempSync(path.join(tmpdir(), 'patchui-git-diff-'));
const [before, after] = [{}, {}];

function makeVersions(random) {
	const endings = random.pick([['\n'], ['\n'], ['\r\n'], ['\n', '\r\n']]);
	const line = () => random.pick(vocabulary) + random.pick(endings);
	const old = Array.from({length: random.below(40)}, line);
	const changed = old.flatMap(text =>
		random.pick([[], [line()], [text, line()], [text, text], ...new Array(16).fill([text])]),
	);
	const finish = texts => {
		const text = (random.below(12) === 0 ? '\uFEFF' : '') + texts.join('');
		return random.below(4) === 0 ? text.replace(/\r?\n$/, '') : text;
	};

	return [old, random.below(8) === 0 ? [line(), ...changed] : changed].map(finish);
}

beforeAll(() => {
	for (let seed = 1; seed <= fileCount; seed++) {
		[before[`f${seed}`], after[`f${seed}`]] = makeVersions(createRandom(seed));
	}

	Object.assign(before, {mark: '\uFEFF', returns: 'a\rb\r'});
	Object.assign(after, {mark: 'a\n', returns: 'a\rc\r'});
	for (const [folder, files] of Object.entries({a: before, b: after})) {
		mkdirSync(path.join(root, folder));
		for (const [name, text] of Object.entries(files)) {
			writeFileSync(path.join(root, folder, name), text);
		}
	}
});

afterAll(() => rmSync(root, {recursive: true}));

test.each([3, 1, 0])('what git writes with %i lines of context gives the other file exactly, both ways', context => {
	const env = {PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: '1'};
	const words = ['diff', '--no-index', '--no-prefix', `-U${context}`, 'a', 'b'];
	const diff = spawnSync('git', words, {cwd: root, env, encoding: 'utf8', maxBuffer: 2 ** 28}).stdout;
	for (const [from, to, reverse] of [
		[before, after, false],
		[after, before, true],
	]) {
		const {tree, edits} = runTree(from, diff, {reverse});
		expect(edits.length).toBeGreaterThan(fileCount / 2);
		expect(edits.filter(({status}) => status !== 'applied')).toEqual([]);
		expect(tree).toEqual(to);
	}
});

test('an index line makes line endings content only if it names the file’s bytes', () => {
	const before = 'a\r\nb\r\nc\r\n';
	const diff = (blob, ...hunks) =>
		lines('diff --git a/f b/f', `index ${blobIdOf(blob).slice(0, 7)}..1234567 100644`, '--- a/f', '+++ b/f', ...hunks);
	const insertion = ['@@ -1,0 +2 @@', '+new'];
	expect(run(before, diff(before, ...insertion)).text).toBe('a\r\nnew\nb\r\nc\r\n');
	expect(run(before, diff('a\nb\nc\n', ...insertion, '@@ -3 +4 @@', '-c', '+d')).text).toBe('a\r\nnew\r\nb\r\nd\r\n');
});
