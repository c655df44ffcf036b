import fc from 'fast-check';
import {expect, test} from 'vitest';
import {changeSetOf, fileWith, hunksIn} from '../../../source/commands/changes/change-set.js';

// Every text here has one character for each byte.
const bom = '\xef\xbb\xbf';
const pieces = ['a', 'b ', '\n', '\n', '\r\n', '\r', bom, '\xc3\xa9', '\xe9', '\x93\xfa', '\x95\x5c', '\x81', '\x1b'];
const scrap = fc.array(fc.constantFrom(...pieces), {maxLength: 6}).map(parts => parts.join(''));
const middle = Array.from({length: 12}, (_, at) => `\nline ${at}`).join('');

async function setOf(...texts) {
	const [before, after] = texts.map(text => ({kind: 'file', bytes: Buffer.from(text, 'latin1'), mode: 0o644}));
	const {plan, members} = await changeSetOf([{oldPath: 'a', newPath: 'a', before, after}], undefined);
	const textWith = chosen => fileWith(plan, members[0], chosen).state.bytes.toString('latin1');
	return {hunks: hunksIn(plan, members[0]), textWith};
}

test('the two ends of a file are decided apart, byte for byte, whatever is in them', async () => {
	const check = async (oldTop, newTop, oldEnd, newEnd) => {
		const text = (top, end) => `${top}${middle}${end}`;
		const {hunks, textWith} = await setOf(text(oldTop, oldEnd), text(newTop, newEnd));
		expect(textWith(() => true)).toBe(text(newTop, newEnd));
		expect(textWith(() => false)).toBe(text(oldTop, oldEnd));
		if (hunks.every(({description}) => description === undefined)) {
			expect(textWith(({line}) => line < 10)).toBe(text(newTop, oldEnd));
			expect(textWith(({line}) => line >= 10)).toBe(text(oldTop, newEnd));
		}
	};

	await fc.assert(fc.asyncProperty(scrap, scrap, scrap, scrap, check), {seed: 1, numRuns: 400});
});

test('any two short texts that differ have a hunk, which gives one or the other', async () => {
	const check = async (before, after) => {
		const {hunks, textWith} = await setOf(before, after);
		expect(hunks.length > 0).toBe(before !== after);
		expect([textWith(() => false), textWith(() => true)]).toEqual([before, after]);
	};

	await fc.assert(fc.asyncProperty(scrap, scrap, check), {seed: 1, numRuns: 400});
});
