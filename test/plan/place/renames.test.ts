import {expect, test} from 'vitest';
import {applyPatch} from '../../../source/api/apply-patch.js';
import {acceptAll} from '../../../source/plan/decisions.js';
import {resultsOf} from '../../../source/plan/output/new-text.js';
import {reportOf} from '../../../source/plan/output/report.js';
import {createRandom} from '../../bench/random.js';
import {lines, planFor, runTree} from '../harness.js';

const header = (from, to, verb) => [`diff --git a/${from} b/${to}`, `${verb} from ${from}`, `${verb} to ${to}`];
const change = (from, to, old, added) => [`--- a/${from}`, `+++ b/${to}`, '@@ -1 +1 @@', `-${old}`, `+${added}`];
const rename = (from, to) => lines(...header(from, to, 'rename'), ...change(from, to, from, `${from}!`));
const filesOf = (...names) => Object.fromEntries(names.map(name => [name, `${name}\n`]));
const commit = (digit, ...diff) =>
	lines(
		`From ${digit.repeat(40)} Mon Sep 17 00:00:00 2001`,
		'From: A <a@example.org>',
		'Subject: [PATCH] Go',
		'',
		'---',
		...diff,
	);

function shuffled(items, random) {
	const left = [...items];
	return items.map(() => left.splice(random.below(left.length), 1)[0]);
}

test('the renames of one git diff happen at once, in whatever order they are listed', () => {
	for (let seed = 1; seed <= 200; seed++) {
		const random = createRandom(seed);
		const names = ['a', 'b', 'c', 'd'];
		const targets = shuffled([...names, 'e', 'f'], random);
		const moves = shuffled(
			names.map((name, at) => [name, targets[at]]).filter(([from, to]) => from !== to),
			random,
		);
		const before = filesOf(...moves.map(([from]) => from));
		const diff = moves.map(([from, to]) => rename(from, to)).join('');
		const after = Object.fromEntries(moves.map(([from, to]) => [to, `${from}!\n`]));
		expect(runTree(before, diff).tree, diff).toEqual(after);

		const patched = Object.entries({...before, ...applyPatch(diff, before).files});
		expect(Object.fromEntries(patched.filter(([, text]) => text !== null)), diff).toEqual(after);

		// Whichever are rejected, no file is lost.
		const plan = planFor(before, diff);
		const hunks = new Map(
			[...acceptAll(plan).hunks.keys()].map(hunk => [hunk, random.pick(['accepted', 'accepted', 'rejected'])]),
		);
		const results = resultsOf(plan, {...acceptAll(plan), hunks});
		const untouched = Object.keys(before).filter(name => !results.some(({from}) => from === name));
		expect(new Set([...untouched, ...results.map(({to}) => to)]).size, diff).toBe(moves.length);
	}
});

test('a rename onto a file is blocked when the rename of that file is rejected', () => {
	const plan = planFor(filesOf('a', 'b'), rename('a', 'b') + rename('b', 'c'));
	const hunks = new Map(acceptAll(plan).hunks).set(plan.entries[2].outcome.hunks[0], 'rejected');
	expect(reportOf(plan, {...acceptAll(plan), hunks}).edits[0]).toMatchObject({
		reason: 'blocked',
		message: 'It depends on edit 3, which was rejected.',
	});
});

test('a chain that ends at a file which stays changes nothing', () => {
	const before = filesOf('a', 'b', 'c');
	expect(runTree(before, rename('a', 'b') + rename('b', 'c'))).toMatchObject({
		tree: before,
		fates: ['already-exists', 'blocked', 'already-exists', 'blocked'],
	});
});

test('a copy is of the file as the commit before left it', () => {
	const edit = (old, added) => ['diff --git a/a b/a', ...change('a', 'a', old, added)];
	const series = commit('1', ...edit('a', 'one')) + commit('2', ...edit('one', 'two'), ...header('a', 'b', 'copy'));
	expect(runTree(filesOf('a'), series).tree).toEqual({a: 'two\n', b: 'one\n'});
});

test('a diff that deletes a file which is gone is already applied', () => {
	const diff = lines(
		'diff --git a/a b/a',
		'deleted file mode 100644',
		'--- a/a',
		'+++ /dev/null',
		'@@ -1 +0,0 @@',
		'-a',
	);
	expect(runTree({}, diff).fates).toEqual(['already-applied']);
	expect(runTree({}, lines('*** Begin Patch', '*** Delete File: a', '*** End Patch')).fates).toEqual([
		'missing-original',
	]);
});
