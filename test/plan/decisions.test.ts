import {describe, expect, test} from 'vitest';
import {parse} from '../../source/formats/parse.js';
import {acceptAll, noDecisions, standingOf} from '../../source/plan/decisions.js';
import {conflictOf} from '../../source/plan/output/conflicts.js';
import {reportOf} from '../../source/plan/output/report.js';
import {retryMessage} from '../../source/plan/output/retry-message.js';
import {viewOf} from '../../source/plan/output/view.js';
import {createPlan, extendPlan, hunksOf} from '../../source/plan/plan.js';
import {candidateAtLine, hunksAtAllMatches} from '../../source/plan/revise/candidates.js';
import {adoptHunks, rematch} from '../../source/plan/revise/replay.js';
import {newTextOf, replaceNewText, selectLines, splitHunk} from '../../source/plan/revise/split-and-edit.js';
import {createRandom} from '../bench/random.js';
import {block, json, lines, planFor, textOf} from './harness.js';

const allHunks = plan => plan.entries.flatMap(hunksOf);
const deciding = (plan, ...choices) => ({
	...noDecisions,
	hunks: new Map(choices.flatMap((choice, at) => (choice ? [[allHunks(plan)[at], choice]] : []))),
});
const fates = (plan, decisions) => reportOf(plan, decisions).edits.map(({reason, status}) => reason ?? status);

describe('decisions', () => {
	const chained = () => planFor('a\nb\nc\n', json('a', 'A') + json('A', 'AA') + json('c', 'C'));

	test('rejecting an edit blocks those that change its text, and no others', () => {
		const plan = chained();
		const decisions = deciding(plan, 'rejected', 'accepted', 'accepted');
		expect(textOf(plan, decisions)).toBe('a\nb\nC\n');
		expect(fates(plan, decisions)).toEqual(['rejected', 'blocked', 'applied']);
		expect(reportOf(plan, decisions).edits[1].message).toBe('It depends on edit 1, which was rejected.');
	});

	test('an edit that only quotes an earlier one’s text does not depend on it', () => {
		const plan = planFor('a\nb\n', block('a\n', 'A\n') + block('A\nb\n', 'A\nB\n'));
		expect(textOf(plan, deciding(plan, 'rejected', 'accepted'))).toBe('a\nB\n');
	});

	test('a repeat is already applied only while the first is written', () => {
		const plan = planFor('setup()\nold()\n', block('setup()\nold()\n', 'setup()\n').repeat(2));
		expect(fates(plan, acceptAll(plan))).toEqual(['applied', 'already-applied']);
		expect(fates(plan, deciding(plan, 'rejected'))).toEqual(['rejected', 'blocked']);
	});

	test('for any edits and decisions, each view is the text that accepting its hunk would write', () => {
		for (let seed = 1; seed <= 300; seed++) {
			const {below, pick} = createRandom(seed);
			let model = Array.from({length: 1 + below(12)}, (_, index) => `old ${index}`);
			const ending = pick(['\n', '\r\n']);
			const before = model.join(ending) + pick([ending, '']);
			let edits = '';
			for (let edit = 0; edit < 6 && model.length > 0; edit++) {
				const [start, count] = [below(model.length), 1 + below(3)];
				const old = model.slice(start, start + count);
				const added = old.flatMap((line, at) =>
					pick([[line], [], [`new ${edit}.${at}`], [line, `more ${edit}.${at}`]]),
				);
				edits += block(lines(...old), lines(...added));
				model = model.toSpliced(start, count, ...added);
			}

			const plan = planFor(before, edits);
			expect(textOf(plan).split(/\r?\n/).filter(Boolean), `seed ${seed}`).toEqual(model);
			const decisions = deciding(
				plan,
				...allHunks(plan).map(() => pick(['accepted', 'accepted', 'rejected', undefined])),
			);
			const {isWritten} = standingOf(plan, decisions);
			const isLast = hunk => !allHunks(plan).some(other => isWritten(other) && other.dependsOn.includes(hunk));
			for (const hunk of allHunks(plan).filter(hunk => isWritten(hunk) && isLast(hunk))) {
				const {body, above, below: under} = viewOf(plan, decisions, hunk);
				const rows = [...above(99), ...body, ...under(99)].filter(({kind}) => kind !== 'removed');
				expect(rows.map(row => row.text + row.ending).join(''), `seed ${seed}`).toBe(textOf(plan, decisions));
				expect(rows.map(row => row.newNumber)).toEqual(rows.map((_, index) => index + 1));
			}
		}
	});

	test('many insertions at one point keep their order', () => {
		const count = 300;
		const edits = Array.from({length: count}, (_, index) => json('top', `top\nline ${index};`)).join('');
		const expected = Array.from({length: count}, (_, index) => `line ${count - 1 - index};`);
		const plan = planFor('top\nend\n', edits);
		expect(textOf(plan)).toBe(lines('top', ...expected, 'end'));
		expect(viewOf(plan, acceptAll(plan), allHunks(plan)[100]).body[0].newNumber).toBe(201);
	});
});

describe('reshaping a hunk', () => {
	const wide = () => planFor('a\nb\nc\nd\n', block('a\nb\nc\nd\n', 'A\nB\nc\nD\n') + json('D', 'DD'));

	test('splitting places its dependants again', () => {
		const whole = wide();
		expect(splitHunk(whole, allHunks(whole)[1])).toBeUndefined();
		const split = splitHunk(whole, allHunks(whole)[0]);
		expect(textOf(split, deciding(split, 'rejected', 'accepted', 'accepted'))).toBe('a\nb\nc\nDD\n');
	});

	test('single lines keep their places', () => {
		const plan = wide();
		const [hunk] = allHunks(plan);
		const chosen = viewOf(plan, noDecisions, hunk).body.filter(({text}) => ['a', 'A'].includes(text));
		expect(textOf(selectLines(plan, hunk, new Set(chosen.map(({id}) => id))).plan)).toBe('A\nb\nc\nd\n');
	});

	test('its new text can be rewritten, but not to the old', () => {
		const plan = wide();
		const [hunk] = allHunks(plan);
		expect(newTextOf(plan, hunk)).toBe('A\nB\nc\nD\n');
		expect(textOf(replaceNewText(plan, hunk, 'a\nx\nD').plan)).toBe('a\nx\nDD\n');
		expect(replaceNewText(plan, hunk, 'a\nb\nc\nd\n')).toHaveProperty('error');
	});
});

describe('repairing a failure', () => {
	const ambiguous = () =>
		planFor('x = 1\nmid\nx = 1\n', block('x = 1\n', 'y = 2\n') + block('mid\ny = 2\n', 'mid\nz = 3\n'));

	test('taking a candidate lets the edits that waited for it be placed', () => {
		const plan = ambiguous();
		const candidate = plan.entries[0].outcome.candidates.find(({line}) => line === 3);
		expect(textOf(adoptHunks(plan, 0, candidate.hunks()))).toBe('x = 1\nmid\nz = 3\n');
	});

	test('at all the equal matches', () => {
		const plan = ambiguous();
		expect(textOf(adoptHunks(plan, 0, hunksAtAllMatches(plan, 0)))).toBe('y = 2\nmid\nz = 3\n');
	});

	test('at a typed line', () => {
		const plan = planFor('one\ntwo\nthree\n', block('gone\n', 'here\n'));
		expect(textOf(adoptHunks(plan, 0, candidateAtLine(plan, 0, 2).hunks()))).toBe('one\nhere\nthree\n');
		expect(candidateAtLine(plan, 0, 9)).toBeUndefined();
	});

	test('with other text', () => {
		const plan = planFor('one\ntwo\n', block('gone\n', 'here\n'));
		expect(textOf(rematch(plan, 0, {oldText: 'two\n', newText: 'here\n'}))).toBe('one\nhere\n');
	});

	test('old text that an earlier edit changed is that edit’s rival', () => {
		const plan = planFor('reef = 2\n', block('reef = 2\n', 'reef = 4\n') + block('reef = 2\n', 'reef = 7\n'));
		const {message, candidates} = plan.entries[1].outcome;
		expect(message).toContain('edit 1 changes it first');
		const [rival] = candidates[0].hunks();
		expect(conflictOf(plan, acceptAll(plan), rival)).toBe(allHunks(plan)[0]);
		const repaired = adoptHunks(plan, 1, [rival]);
		expect(textOf(repaired, deciding(repaired, 'rejected', 'accepted'))).toBe('reef = 7\n');
	});
});

test('an edit that depends on what follows waits, and the others do not', () => {
	const edits = parse(json('a', 'A') + json('x', 'X') + json('x', 'X'));
	const {options} = planFor('a\nx\nx\n', '');
	const early = createPlan(edits.slice(0, 2), options, false);
	expect(early.entries).toHaveLength(1);
	const complete = extendPlan(early, edits, true);
	expect(complete.entries[0]).toBe(early.entries[0]);
	expect(textOf(complete)).toBe('A\nX\nX\n');
	expect(textOf(extendPlan(early, edits, true))).toBe('A\nX\nX\n');
});

test('the retry message says what landed, and quotes the file as it will be', () => {
	const plan = planFor(
		'a\nlimit = 12\nc\n',
		json('a', 'a\nb') + block('limit = 10\n', 'limit = 11\n') + json('c', 'C'),
	);
	const message = retryMessage(plan, {
		...deciding(plan, 'accepted', 'rejected'),
		reasons: new Map([[3, 'Keep it small.']]),
		notes: new Map(),
	});
	expect(message).toContain('Edit 1 of 3 was applied. Do not send it again.');
	expect(message).toContain('Edit 2 (f) failed (search-not-found)');
	expect(message).toContain('line 2 is line 3. Lines 1-4 of the file read:\n```\na\nb\nlimit = 12\nc\n```');
	expect(message).toContain('Edit 3 (f) was rejected by the reviewer. The reviewer says: Keep it small.');
});
