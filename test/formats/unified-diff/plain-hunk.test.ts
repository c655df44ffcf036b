import fc from 'fast-check';
import {expect, test} from 'vitest';
import {EditParser, parse} from '../../../source/formats/parse.js';
import {writeGitDiff} from '../../../source/formats/unified-diff/write.js';

const lines = fc.array(fc.constantFrom('a', 'b', 'c', 'd', '', '-- a/f', '++ b/f', 'e\r', 'x</diff>', '@@ -1 +1 @@'), {
	maxLength: 30,
	size: 'max',
});
const texts = fc.tuple(lines, fc.constantFrom('', '\n')).map(([rows, end]) => rows.join('\n') + end);
const files = fc.array(
	fc.record({from: fc.constantFrom('f', undefined), to: fc.constant('f'), before: texts, after: texts}),
	{maxLength: 3},
);

test('the short cut reads what the long way does, which lines that arrive one by one have to take', () => {
	fc.assert(
		fc.property(files, fc.nat(2), fc.boolean(), (changes, context, miscounts) => {
			const diff = writeGitDiff(changes, {context});
			const input = miscounts
				? diff.replace(/(?<=^@@ .*,)\d+/gm, count => String(Number(count) + 1)).replace(/^diff .*\n/gm, '')
				: diff;
			const parser = new EditParser();
			expect([...input.split(/(?<=\n)/).flatMap(line => parser.push(line)), ...parser.end()]).toEqual(parse(input));
		}),
		{seed: 1, numRuns: 400},
	);
});
