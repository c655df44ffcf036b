import {expect, test} from 'vitest';
import {EditParser} from '../../../../source/formats/parse.js';
import {runTree} from '../../../plan/harness.js';
import {fence, text} from '../../summarise.js';

const change = (before: string, after: string) => text(`--- ${before}`, `+++ ${after}`, '@@ -1 +1 @@', '-a', '+b');
const creation = (before: string, after: string) => text(`--- ${before}`, `+++ ${after}`, '@@ -0,0 +1 @@', '+new');
const deletion = (before: string) => text(`--- ${before}`, '+++ /dev/null', '@@ -1 +0,0 @@', '-a');

const diffs = {
	'diff -N': [
		change('old/src/f', 'new/src/f'),
		creation('old/n\t1970-01-01 00:00:00 +0000', 'new/n\t2024-01-01 10:00:00 +0000'),
		deletion('old/d'),
	],
	'/dev/null': [change('old/src/f', 'new/src/f'), creation('/dev/null', 'new/n'), deletion('old/d')],
};

test.each(Object.values(diffs).flatMap(parts => ['', 'old/', 'new/'].map(folder => [folder, parts] as const)))(
	'all the files of a diff go to the tree %j, in any order',
	(folder, parts) => {
		for (const input of [parts, parts.toReversed()]) {
			const {tree} = runTree({[`${folder}src/f`]: 'a\n', [`${folder}d`]: 'a\n'}, input.join(''));
			expect(tree).toEqual({[`${folder}src/f`]: 'b\n', [`${folder}n`]: 'new\n'});
		}
	},
);

test('a file that only another tree has is missing', () => {
	const files = {'old/f': 'a\n', 'old/g': 'a\n', h: 'a\n'};
	const {tree, fates} = runTree(files, ['f', 'g', 'h'].map(name => change(`old/${name}`, `new/${name}`)).join(''));
	expect([tree.h, fates]).toEqual(['a\n', ['applied', 'applied', 'missing-original']]);
});

test('git diff --no-index names the new folder twice for a new file', () => {
	const input = `diff --git a/v2/p/n b/v2/p/n\nnew file mode 100644\n${creation('/dev/null', 'b/v2/p/n')}diff --git a/v1/p/f b/v2/p/f\n${change('a/v1/p/f', 'b/v2/p/f')}`;
	expect(runTree({'v1/p/f': 'a\n'}, input).tree).toEqual({'v1/p/f': 'b\n', 'v1/p/n': 'new\n'});
});

test('Perforce’s paths lose as many parts as the files show', () => {
	const input = ['f', 'src/g']
		.map(name => text(`==== //depot/pot/${name}#3 (text) ====`, '', '@@ -1 +1 @@', '-a', '+b', ''))
		.join('');
	expect(runTree({f: 'a\n', 'src/g': 'a\n', g: 'a\n'}, input).tree).toEqual({f: 'b\n', 'src/g': 'b\n', g: 'a\n'});
});

test('a model’s new file does not wait for the next header', () => {
	expect(new EditParser().push(`${fence}diff\n${creation('/dev/null', 'src/n')}${fence}\n`)).toHaveLength(1);
});

test('a rename from one of the trees to the other is a guess', () => {
	const rename = (to: string) => text(`diff --git a/old/x b/${to}`, 'rename from old/x', `rename to ${to}`);
	const changed = `diff --git a/old/f b/new/f\n${change('a/old/f', 'b/new/f')}`;
	const files = {'old/f': 'a\n', 'old/x': 'x\n'};
	expect(runTree(files, rename('new/y') + changed).fates).toEqual(['uncertain', 'applied']);
	expect(runTree(files, rename('new/y')).fates).toEqual(['applied']);
});
