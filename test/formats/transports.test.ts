import {expect, test} from 'vitest';
import {createPatch} from '../../source/api/helpers/create-patch.js';
import {EditParser, parse} from '../../source/formats/parse.js';
import {generateCode, statement, textOf} from '../bench/code.js';
import {createRandom} from '../bench/random.js';
import {apply} from './apply.js';
import {asMail, asToolCalls} from './transports.js';

test.each([
	['a mail', (before, after, random) => asMail(createPatch(before, after, {path: 'f'}), random)],
	['tool calls', (before, after, random) => asToolCalls(before, after, 'f', random)],
])('a change arrives whole as %s, in any chunks', (_, send) => {
	for (let seed = 1; seed <= 150; seed++) {
		const random = createRandom(seed);
		const lines = generateCode(random, 1 + random.below(30));
		const changed = [...lines.map(line => (random.below(6) ? line : `${statement(random)} // é=3D `)), 'end();'];
		const [before, after] = [lines, changed].map(textOf);
		const input = send(before, after, random);
		expect(apply(parse(input), before, 'f'), input).toBe(after);

		const parser = new EditParser();
		const chunks = input.match(new RegExp(`.{1,${1 + random.below(90)}}`, 'gs')) ?? [];
		expect([...chunks.flatMap(chunk => parser.push(chunk)), ...parser.end()]).toEqual(parse(input));
	}
});
