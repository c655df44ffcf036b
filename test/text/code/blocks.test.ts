import {expect, test} from 'vitest';
import {bracketBalance, closesBlock, depthOf, floats, opensBlock} from '../../../source/text/code/blocks.js';

test.each([
	['send(box, [', 2],
	['}); // (', -2],
	['say("(", \')\', `{`) /* [ */', 0],
	['split(/\\(/)', 0],
	['# 1) boil', 0],
	['get("http://host/", {', 2],
])('the brackets of %s', (line, balance) => {
	expect(bracketBalance(line)).toBe(balance);
});

test('blocks', () => {
	expect(['a', '  a', '\t a'].map(depthOf)).toEqual([0, 2, 5]);
	expect(['if a:  # why', 'a = [', 'a = "["', 'each do'].map(opensBlock)).toEqual([true, true, false, true]);
	expect(['  });', 'end', 'end = 1'].map(closesBlock)).toEqual([true, true, false]);
	expect([floats('#ifdef A'), floats('out:', '\tfree(a);'), floats('jobs:', '  build:')]).toEqual([true, true, false]);
});
