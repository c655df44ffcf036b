import {expect, test} from 'vitest';
import {block, fence, summarise, text} from '../summarise.js';

test('additions count in the new file, in any order', () => {
	expect(summarise(text('A 2 X', 'R 0 a'))).toEqual(['script -: 0,0 a => ', 'script -: 3,2  => X']);
});

test('neighbouring actions are one edit, and text is exact', () => {
	expect(summarise(text('R 1 b', 'A 2   Y ', 'R 2', 'A 1 <<<<<<< SEARCH'))).toEqual([
		'script -: 1,1 b| => <<<<<<< SEARCH|  Y ',
	]);
});

test('each bad line is reported with its row', () => {
	expect(summarise(text('A 0 a', 'X 1 b', '', 'A 0 c', 'R 5 d'))).toEqual([
		'invalid -: invalid-format at 2',
		'invalid -: invalid-format at 4',
		'script -: 0,0  => a',
		'script -: 5,6 d => ',
	]);
});

test('a fence of actions is a script, for the path above it', () => {
	expect(summarise(text('Some', 'prose', 'here.', 'a.txt', fence, 'R 0 a', fence))).toEqual([
		'script a.txt: 0,0 a => ',
	]);
});

test('prose is not a script, unless that format is asked for', () => {
	const prose = text('It waits.', 'A 2 second delay is enough.', 'Try it.');
	expect(summarise(prose)).toEqual([]);
	expect(summarise(text('A 2 second', 'A 3 second', block()))).toEqual(['block -: old|=>|new']);
	expect(summarise(prose, {formats: ['line-script']})).toHaveLength(3);
});
