import {execFileSync, spawnSync} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import {afterEach, beforeEach, expect, test} from 'vitest';
import {type FileChange, writeGitDiff, writeUnifiedDiff} from '../../../source/formats/unified-diff/write.js';
import {summarise} from '../summarise.js';
import {roughTexts} from '../versions.js';

const hasGnuPatch = /GNU patch/.test(spawnSync('patch', ['--version'], {encoding: 'utf8'}).stdout ?? '');
const env = {...process.env, GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: '1'};
let folder: string;

beforeEach(() => {
	folder = fs.mkdtempSync(path.join(os.tmpdir(), 'patchui-diff-'));
});
afterEach(() => fs.rmSync(folder, {recursive: true}));

const run = ([program, ...words]: string[], input: string) =>
	execFileSync(program, words, {cwd: folder, env, input, encoding: 'utf8', stdio: 'pipe'});
const read = (name: string) => fs.readFileSync(path.join(folder, name), 'utf8');
const tools = [['git', 'apply', '--unidiff-zero'], ...(hasGnuPatch ? [['patch', '-p1', '--batch']] : [])].map(words => [
	words,
]);

test('one file reads as diff -u prints it', () => {
	expect(writeUnifiedDiff('a\nb\nc\n', 'a\nB\nc', 'f')).toBe(
		'--- a/f\n+++ b/f\n@@ -1,3 +1,3 @@\n a\n-b\n-c\n+B\n+c\n\\ No newline at end of file\n',
	);
});

test.each(tools)('%j makes the new file of any diff', tool => {
	const cases = fc.sample(fc.tuple(roughTexts, fc.nat(3)), {seed: 1, numRuns: 150});
	const patches = cases.map(([[before, after], context], at) => {
		fs.writeFileSync(path.join(folder, `f${at}`), before);
		return writeUnifiedDiff(before, after, `f${at}`, {context});
	});
	run(tool, patches.join(''));
	expect(cases.map((_, at) => read(`f${at}`))).toEqual(cases.map(([[, after]]) => after));
});

const changes: FileChange[] = [
	{from: undefined, to: 'new/run.sh', before: '', after: 'a\n', newMode: 0o755},
	{from: undefined, to: 'empty', before: '', after: ''},
	{from: 'gone', to: undefined, before: 'a\r\n', after: ''},
	{from: 'gone-empty', to: undefined, before: '', after: ''},
	{from: 'my file', to: 'my café', before: 'a\n', after: 'b\n'},
	{from: 'say "hi"', to: 'tab\there', before: 'a\n', after: 'a\n'},
	{from: 'mode', to: 'mode', before: 'a\n', after: 'a\n', oldMode: 0o644, newMode: 0o755},
	{from: 'same', to: 'same', before: 'a\n', after: 'a\n'},
];

test.each(tools)('%j carries out creations, deletions, renames and modes', tool => {
	for (const {from, before} of changes) {
		if (from) {
			fs.writeFileSync(path.join(folder, from), before);
		}
	}
	run(tool, writeGitDiff(changes));
	for (const {from, to, after, newMode = 0} of changes) {
		if (from && from !== to) {
			expect(fs.existsSync(path.join(folder, from))).toBe(false);
		}
		if (!to) {
			continue;
		}
		expect(read(to)).toBe(after);
		expect(fs.statSync(path.join(folder, to)).mode & 0o100).toBe(newMode & 0o100);
	}
});

test('patchui reads them back', () => {
	expect(summarise(writeGitDiff(changes))).toEqual([
		'create new/run.sh: a\n',
		'create empty: ',
		'delete gone: a\r\n',
		'delete gone-empty: ',
		'move my file: my café',
		'hunk my file: -a|+b',
		'move say "hi": tab\there',
		'mode mode: +x',
	]);
});

test.each([0, 47, 48, 200])('the index line has the name that git gives %i bytes', length => {
	const content = 'x'.repeat(length);
	const diff = writeUnifiedDiff(content, '\r\n', 'f');
	expect(/^index (\w+)/m.exec(diff)?.[1]).toBe(run(['git', 'hash-object', '--stdin'], content).slice(0, 7));
});
