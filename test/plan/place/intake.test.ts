import {expect, test} from 'vitest';
import {acceptAll} from '../../../source/plan/decisions.js';
import {reportOf} from '../../../source/plan/output/report.js';
import {retryMessage} from '../../../source/plan/output/retry-message.js';
import {planAgain} from '../../../source/plan/plan.js';
import {failEdits} from '../../../source/plan/revise/replay.js';
import {block, json, lines, planFor, runTree, textOf} from '../harness.js';

const change = path => json('one', 'two', {path});
const fatesOf = plan =>
	reportOf(plan, acceptAll(plan)).edits.map(({index, status, reason}) => [index, reason ?? status]);

test('edits that are left out keep their numbers, are no failure, and their files are not read', () => {
	const plan = planFor({a: 'one\n', c: 'one\n'}, ['a', 'b', 'c'].map(change).join(''), {
		isLeftOut: name => name === 'b',
	});
	const fates = [
		[1, 'applied'],
		[2, 'skipped'],
		[3, 'applied'],
	];
	expect(fatesOf(plan)).toEqual(fates);
	expect(fatesOf(planAgain(plan))).toEqual(fates);
	expect(reportOf(plan, acceptAll(plan)).unresolved).toBe(0);
	expect([...plan.opened.keys()]).toEqual(['a', 'c']);
	expect(retryMessage(plan, acceptAll(plan))).toContain('but for those of files that were left out');
});

test('a renamed file goes by its new name, with its changes', () => {
	const diff = lines(
		'diff --git a/x b/y',
		'old mode 100644',
		'new mode 100755',
		'rename from x',
		'rename to y',
		'--- a/x',
		'+++ b/y',
		'@@ -1 +1 @@',
		'-one',
		'+two',
	);
	expect(runTree({x: 'one\n'}, diff, {isLeftOut: name => name === 'y'}).fates).toEqual([
		'skipped',
		'skipped',
		'skipped',
	]);
	expect(runTree({x: 'one\n'}, diff, {isLeftOut: name => name === 'x'}).tree).toEqual({y: 'two\n'});
});

test('failing an edit after all blocks those that depend on it, and no others', () => {
	const plan = planFor('a\nb\n', block('a\n', 'c\n') + block('c\n', 'd\n') + block('b\n', 'e\n'));
	const revised = failEdits(plan, new Map([[1, {reason: 'uncertain', message: 'No.'}]]));
	expect(fatesOf(revised)).toEqual([
		[1, 'uncertain'],
		[2, 'blocked'],
		[3, 'applied'],
	]);
	expect(textOf(revised)).toBe('a\ne\n');
});
