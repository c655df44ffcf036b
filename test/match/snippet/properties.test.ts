// Snippets are cut from generated changes, in the ways that models cut them.
import {expect, test} from 'vitest';
import {applyEditsSync} from '../../../source/api/index.js';
import {createRandom} from '../../bench/random.js';
import {fenced} from './harness.js';

const rounds = Number(process.env.SNIPPET_ROUNDS ?? 150);
const words = 'order user cart total price item name path report queue token cache'.split(' ');
const markers = [
	'... existing code ...',
	'...',
	'... (rest of the file unchanged)',
	'rest of the code remains the same',
];

const languages = {
	'a.js': {
		comment: '//',
		statement: (name, call) => `const ${name} = ${call};`,
		block: (head, body) => [`${head} {`, ...body.map(line => `  ${line}`), '}'],
		definition: name => `function ${name}(input)`,
		condition: test => `if (${test})`,
	},
	'a.py': {
		comment: '#',
		statement: (name, call) => `${name} = ${call}`,
		block: (head, body) => [`${head}:`, ...body.map(line => `    ${line}`)],
		definition: name => `def ${name}(input)`,
		condition: test => `if ${test}`,
	},
};

/** A file of functions, the same after a change to some of them, and a snippet of that change. */
function generate(seed: number) {
	const random = createRandom(seed);
	const path = random.pick(Object.keys(languages));
	const {comment, statement, block, definition, condition} = languages[path];
	let serial = 0;
	// Some statements stand all over the file, as in real code.
	const line = () =>
		random.below(5) === 0
			? statement('state', 'refresh(input)')
			: statement(random.pick(words), `${random.pick(words)}Of(${random.pick(words)}, ${100 + serial++})`);
	const step = () =>
		random.below(4) === 0 ? block(condition(`${random.pick(words)}${serial++}`), [line(), line()]) : [line()];
	const fresh = () => ({
		name: `make${random.pick(words)}${serial++}`,
		steps: Array.from({length: 2 + random.below(5)}, step),
	});
	const linesOf = ({name, steps}) => block(definition(name), [...steps.flat(), 'return state']);
	const textOf = all => `${all.map(one => linesOf(one).join('\n')).join('\n\n')}\n`;

	const old = Array.from({length: 8 + random.below(8)}, fresh);
	const now = old.flatMap(one => {
		const at = random.below(one.steps.length);
		const kinds = [
			[{...one, steps: one.steps.toSpliced(at, 0, step())}],
			[{...one, steps: one.steps.toSpliced(at, 1, step())}],
			[{...one, steps: one.steps.toSpliced(at, 1)}],
			[{...one, steps: one.steps.with(at, block(condition('ready'), one.steps[at]))}],
			[one, fresh()],
		];
		return random.below(5) === 0 ? random.pick(kinds) : [one];
	});
	const [before, after] = [textOf(old), textOf(now)];
	const style = random.pick(['functions', 'functions-unmarked', 'context']);
	const marker = `${comment} ${random.pick(markers)}`;
	const parts =
		style === 'context'
			? cutWithContext(old, now, linesOf, 2 + random.below(2))
			: now.filter(one => !old.includes(one)).map(one => `${linesOf(one).join('\n')}\n`);
	const snippet =
		style === 'functions-unmarked'
			? parts.join('\n')
			: `${['', ...parts, ''].join(`\n${marker}\n`)}\n`.replace(/\n{3,}/g, '\n\n');
	return {
		path,
		before,
		after,
		snippet,
		marker,
		names: old.map(({name}) => name),
		isEmpty: parts.length === 0 || before === after,
	};
}

/** For each changed function, from some lines above its first change to some below its last. */
function cutWithContext(old, now, linesOf, context: number) {
	return now.flatMap(one => {
		const [was, is] = [old.find(({name}) => name === one.name), one].map(version => (version ? linesOf(version) : []));
		const first = is.findIndex((line, at) => line !== was[at]);
		const last = is.findLastIndex((line, at) => line !== was.at(at - is.length));
		return first === -1
			? []
			: [is.slice(Math.max(0, Math.min(first, last + 1) - context), Math.max(last + 1, first) + context).join('\n')];
	});
}

const cases = Array.from({length: rounds}, (_, seed) => ({seed, ...generate(seed + 1)})).filter(
	({isEmpty}) => !isEmpty,
);

function each(check) {
	for (const item of cases) {
		// A block that keeps both ends and most of a file would else be that file, with what it leaves out deleted.
		const send = (text: string) =>
			applyEditsSync(fenced(item.snippet, item.path), {[item.path]: text}, {formats: ['snippet']})[0];
		try {
			check(item, send(item.before), send);
		} catch (error) {
			throw new Error(`Seed ${item.seed}:\n${item.snippet}`, {cause: error});
		}
	}
}

const offers = result => (result.ok ? [result.after] : result.candidates.map(({after}) => after));

test('no marker is written, by a certain merge or by any candidate', {timeout: rounds * 200}, () => {
	each(({marker}, result) => {
		expect(offers(result)).not.toEqual([]);
		expect(offers(result).filter(text => text.includes(marker))).toEqual([]);
	});
});

test('a certain merge is the change that was meant, and loses no definition', {timeout: rounds * 200}, () => {
	let certain = 0;
	each(({after, names}, result) => {
		if (result.ok) {
			certain++;
			expect(names.filter(name => !result.after.includes(`${name}(`))).toEqual([]);
			expect(result.after).toBe(after);
		}
	});
	expect(certain).toBeGreaterThan(cases.length / 4);
});

test('a snippet that skips definitions with no marker never removes them unattended', {timeout: rounds * 200}, () => {
	for (const {seed, path, before, after, names} of cases) {
		const functions = after.split('\n\n');
		const snippet = `${functions
			.filter((_, at) => (at + seed) % 3 !== 0)
			.slice(1, 5)
			.join('\n\n')
			.trimEnd()}\n`;
		const [result] = applyEditsSync(fenced(snippet, path), {[path]: before}, {formats: ['snippet']});
		expect([seed, names.filter(name => result.ok && !result.after.includes(`${name}(`))]).toEqual([seed, []]);
	}
});

test('sending a snippet again changes nothing', {timeout: rounds * 200}, () => {
	each(({after, snippet, marker}, result, send) => {
		for (const text of new Set([after, offers(result)[0]])) {
			const again = send(text);
			expect(again.ok ? again.after : text).toBe(text);
		}

		// With no marker, a large block that the file has may also mean that the rest is to go.
		if (result.ok && snippet.includes(marker)) {
			expect(send(result.after).status).toBe('already-applied');
		}
	});
});
