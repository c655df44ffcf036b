import fc from 'fast-check';
import {expect, test} from 'vitest';
import {diffLines, type Span} from '../../../source/text/diff/line-diff.js';

function rebuild<T>(before: T[], after: T[], spans: Span[]): T[] {
	const parts: T[][] = [];
	let at = 0;
	for (const span of spans) {
		parts.push(before.slice(at, span.oldStart), after.slice(span.newStart, span.newEnd));
		at = span.oldEnd;
	}
	return [...parts.flat(), ...before.slice(at)] as T[];
}

function commonLength(before: number[], after: number[]): number {
	let row = new Array(after.length + 1).fill(0);
	for (const item of before) {
		const next = [0];
		for (const [at, other] of after.entries()) {
			next.push(item === other ? row[at] + 1 : Math.max(row[at + 1], next[at]));
		}
		row = next;
	}
	return row[after.length];
}

test('equal lists have no spans', () => {
	expect(diffLines(['a', 'b'], ['a', 'b'])).toEqual([]);
});

test('spans are the changed runs only', () => {
	expect(diffLines([...'abcde'], [...'aXcdeY'])).toEqual([
		{oldStart: 1, oldEnd: 2, newStart: 1, newEnd: 2},
		{oldStart: 5, oldEnd: 5, newStart: 5, newEnd: 6},
	]);
});

test('the spans are apart, as small as possible, and give the new list', () => {
	const list = fc.array(fc.nat(12), {maxLength: 200, size: 'max'});
	fc.assert(
		fc.property(list, list, (before, after) => {
			const spans = diffLines(before, after, {minimal: true});
			expect(rebuild(before, after, spans)).toEqual(after);
			expect(spans.every((span, at) => at === 0 || span.oldStart > spans[at - 1].oldEnd)).toBe(true);
			const removed = spans.reduce((sum, span) => sum + span.oldEnd - span.oldStart, 0);
			expect(before.length - removed).toBe(commonLength(before, after));
		}),
		{seed: 1, numRuns: 200},
	);
});

test.each([
	['shuffled', 20_011],
	['repetitive', 7],
])('long %s lists finish', (_, kinds) => {
	const before = Array.from({length: 20_000}, (_, at) => ((at * 7919) % 20_011) % kinds);
	const after = Array.from({length: 20_000}, (_, at) => ((at * at) % 20_011) % kinds);
	for (const minimal of [false, true]) {
		expect(rebuild(before, after, diffLines(before, after, {minimal})).join()).toBe(after.join());
	}
});
