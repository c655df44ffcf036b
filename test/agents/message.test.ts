import fc from 'fast-check';
import {expect, test} from 'vitest';
import {joinMessages, messageOf} from '../../source/agents/message.js';

const reverted = (path, written, words) => ({path, action: 'reverted', line: 1, written, now: ['old'], words});

test('however much was reverted, the message fits and has the reason', () => {
	const size = max => fc.integer({min: 1, max});
	const property = fc.property(size(300), size(50), size(500), (hunks, lines, width) => {
		const written = Array.from({length: lines}, () => '😀'.repeat(width));
		const feedback = Array.from({length: hunks}, (_, at) =>
			reverted(`file${at}`, written, at === hunks - 1 ? 'Because.' : undefined),
		);
		const message = messageOf(feedback);
		for (const text of [message, joinMessages([message, 'Short.\n', message])]) {
			expect(text.length).toBeLessThanOrEqual(10_000);
			expect(text).toContain('Reason: Because.\nYou had written:');
			expect(text.isWellFormed()).toBe(true);
		}
	});
	fc.assert(property, {seed: 1, numRuns: 10});
});

test('quoted text can neither close its fence nor reach a terminal', () => {
	expect(messageOf([reverted('a', ['```', '\t\u001B[2J\udce9'])])).toContain('````\n```\n\t␛[2J<U+DCE9>\n````');
});

test('with nothing reverted, no file is said to differ', () => {
	expect(messageOf([])).toBe('The user reviewed your changes. All of them are still in place.\n');
});

test('joined messages are cut between hunks, and say that there are more', () => {
	const lines = Array.from({length: 30}, (_, index) => `a line of some length, number ${index}`);
	const message = messageOf(['a', 'b', 'c', 'd', 'e', 'f'].map(name => reverted(name, lines)));
	const joined = joinMessages([message, `${message}\n`]);
	expect(joined.match(/```\n\nThe user also reverted/g)).toHaveLength(2);
	expect(joined).not.toContain('…');
});
