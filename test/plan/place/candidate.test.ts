import {expect, test} from 'vitest';
import {block, lines, planFor} from '../harness.js';

const shop = lines(
	'class Till:',
	'    def open(self):',
	'        self.log()',
	'',
	'    def close(',
	'        self,',
	'    ):',
	'        # Last of all.',
	'        if self.busy:',
	'            pass',
	'        self.log()',
	'',
	'class Door:',
	'    def close(self):',
	'        self.log()',
);
const edit = block('        self.log()\n', '        self.audit()\n');
const outcomeOf = (text, input) => planFor(text, input).entries[0].outcome;
const labelsOf = (text, input) => outcomeOf(text, input).candidates.map(({label}) => label);

test('candidates are labelled with the definitions around them', () => {
	expect(labelsOf(shop, edit).sort()).toEqual(['Door.close', 'Till.close', 'Till.open']);
});

test.each([
	['keys', 'build:\n  cache: on\ntest:\n  cache: on\n', '  cache: on\n', ['build', 'test']],
	['sections', '[north]\nmode = on\n[south]\nmode = on\n', 'mode = on\n', ['north', 'south']],
	['nothing', 'go()\nstop()\ngo()\n', 'go()\n', [undefined, undefined]],
])('or with %s', (_, text, old, expected) => {
	expect(labelsOf(text, block(old, 'x\n')).sort()).toEqual(expected);
});

test.each([
	['Audit in `Door.close`:', 'Door.close'],
	['The till should be audited when you open it.', 'Till.open'],
	['In close() of Till:', 'Till.close'],
])('"%s" puts %s first, and makes nothing certain', (words, first) => {
	expect(labelsOf(shop, `${words}\n\n${edit}`)[0]).toBe(first);
	expect(outcomeOf(shop, `${words}\n\n${edit}`).reason).toBe('ambiguous-match');
});

test('a candidate on a blank first line has no label', () => {
	const input = lines('Some words.', '', '*** Begin Patch', '*** Update File: a', '@@', '-', '+x', '*** End Patch');
	expect(labelsOf({a: '\na\n\n'}, input)).toEqual([undefined, undefined]);
});
