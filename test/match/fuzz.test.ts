import {expect, test} from 'vitest';
import {createPatch} from '../../source/api/helpers/create-patch.js';
import {render} from '../../source/document/render.js';
import {writtenFormats} from '../../source/formats/index.js';
import {parseEditSet} from '../../source/formats/parse.js';
import {acceptAll, noDecisions} from '../../source/plan/decisions.js';
import {resultsOf, weavesOf} from '../../source/plan/output/new-text.js';
import {retryMessage} from '../../source/plan/output/retry-message.js';
import {viewOf} from '../../source/plan/output/view.js';
import {candidateAtLine} from '../../source/plan/revise/candidates.js';
import {adoptHunks} from '../../source/plan/revise/replay.js';
import {generateCode, textOf as joined, statement} from '../bench/code.js';
import {createRandom} from '../bench/random.js';
import {asMail, asToolCalls} from '../formats/transports.js';
import {planFor, textOf} from '../plan/harness.js';

/** `FUZZ_SECONDS=600 npx vitest run fuzz` goes on to further seeds for that long. */
const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const firstSeed = Number(process.env.FUZZ_SEED ?? 1);
const rounds = 1500;
/** One format's markers are content in another. */
const markers = {
	'search-replace': /^(?:<{7} SEARCH|={7}|>{7} REPLACE)$/m,
	'unified-diff': /^(?:@@|\\ No newline)/m,
	envelope: /^(?:@@|\*{3} )/m,
};
const noise = [
	'<<<<<<< SEARCH',
	'=======',
	'>>>>>>> REPLACE',
	'```',
	'@@',
	'@@ -1,2 +1,3 @@',
	'--- a/f',
	'+++ b/f',
	'...',
	'',
	'{',
	'}]',
	'*** End Patch',
	'*** Begin Patch',
	'*** End of File',
	'\\ No newline at end of file',
	'f',
	'\0',
	'\uD800',
	'\r',
	'---',
	'-- ',
	'=',
	'</think>',
	'Binary files differ',
	'\x1b[31m',
];

const mutations = [
	(rows, at) => rows.toSpliced(at, 1),
	(rows, at) => rows.toSpliced(at, 0, rows[at]),
	(rows, at, {pick}) => rows.toSpliced(at, 0, pick(noise)),
	(rows, at, {below}) => rows.with(at, rows[below(rows.length)]),
	(rows, at, {below}) => [...rows.slice(0, at), rows[at].slice(0, below(40))],
	(rows, at) => rows.slice(at),
	(rows, at) => [...rows, ...rows.slice(at)],
	(rows, at) => rows.with(at, rows[at].slice(1)),
	(rows, at) => rows.with(at, `  ${rows[at]}`),
	(rows, at, {below}) => rows.with(at, rows[at].replace(/\d+/, String(below(99)))),
	(rows, at) => rows.with(at, rows[at].replace(', ', ',\n')),
	rows => rows.map(row => row.replaceAll('\t', '  ')),
];

/** `plain` is the edit set as it was before it was encoded, or empty where that is no longer known. */
function makeCase(seed) {
	const random = createRandom(seed);
	const code = generateCode(random, 1 + random.below(40));
	const file = random.below(3) === 0 ? [...code, ...code] : code;
	const fresh = () => `\t${statement(random)} // fresh`;
	const changed = [
		...file.flatMap(line => (random.below(8) ? [line] : random.pick([[], [fresh()], [line, fresh()]]))),
		fresh(),
	];
	const [before, after] = [file, changed].map(joined);
	const patch = format => createPatch(before, after, {format, path: 'f', context: random.below(4)});
	const base = {before: random.pick([before, before, after, before.slice(0, -1)]), random};
	switch (random.below(9)) {
		case 0: {
			const diff = mutated(patch('unified-diff'), random);
			// A mailer cannot send half a character, or a line with no end.
			const text = diff.toWellFormed().replace(/\n?$/, '\n');
			return {...base, input: asMail(text, random), plain: text};
		}
		case 1:
			return {...base, input: mutated(asMail(patch('unified-diff'), random), random), plain: ''};
		case 2: {
			const input = mutated(asToolCalls(before, after, 'f', random), random);
			// A call that writes the whole file undoes those before it.
			const rows = input.split('\n');
			const last = Math.max(
				0,
				rows.findLastIndex(row => row.includes('content')),
			);
			return {...base, input, plain: '', calls: rows.slice(last).filter(isJson)};
		}
		case 3: {
			const input = mutated(asSnippet(changed), random);
			return {...base, input, plain: ''};
		}
		default: {
			const input = mutated(patch(random.pick(writtenFormats)), random);
			return {...base, input, plain: input};
		}
	}
}

/** The fresh lines and their neighbours, with a marker for each run of the others. */
function asSnippet(lines) {
	const isShown = at => lines.slice(Math.max(0, at - 2), at + 3).some(line => line.endsWith('// fresh'));
	const rows = lines.flatMap((line, at) =>
		isShown(at) ? [line] : at === 0 || isShown(at - 1) ? ['// ... existing code ...'] : [],
	);
	return joined(['File: f', '```js', ...rows, '```']);
}

function mutated(text, random) {
	let rows = text.split('\n');
	for (let count = 1 + random.below(4); count > 0 && rows.length > 0; count--) {
		rows = random.pick(mutations)(rows, random.below(rows.length), random);
	}

	return rows.join('\n');
}

function isJson(row) {
	try {
		return row.startsWith('{') && JSON.parse(row) !== undefined;
	} catch {
		return false;
	}
}

/** The fresh lines of the calls that are still whole, each on its line. */
const calledLines = calls => calls.flatMap(row => row.match(/const [^\\]* \/\/ fresh/g) ?? []);

/** Found without the parsers: the fresh lines that follow a divider, or have a plus under a hunk's header, just once. */
function intendedLines(input, {edits}) {
	const formats = new Set(edits.map(({format}) => format));
	const rows = input.split('\n');
	const isMarked = (row, at) => {
		const above = rows.slice(0, at);
		if (formats.has('search-replace')) {
			// A divider that has lost both of its other markers is a heading's underline.
			const isMarker = other => /^\s*[<=>]{6}/.test(other);
			const [opening, divider] = ['', '', ...above.filter(isMarker)].slice(-2);
			return (
				divider === '=======' && (opening.endsWith('SEARCH') || rows.slice(at).find(isMarker)?.endsWith('REPLACE'))
			);
		}

		const opening = above.findLast(other => /^(?:@@|```|\*{3} End Patch)/.test(other));
		return row.startsWith('+') && opening?.startsWith('@@');
	};

	const fresh = rows.flatMap((row, at) => (isMarked(row, at) && /const .* \/\/ fresh$/.exec(row)?.[0]) || []);
	return formats.has('whole-file') ? [] : fresh.filter(line => input.split(line).length === 2);
}

/** With no hunk accepted there is nothing to write, and the weave of all the hunks still gives the original. */
function expectNothingUnaccepted(plan, before) {
	expect(resultsOf(plan, noDecisions)).toEqual([]);
	for (const [file, weave] of weavesOf(plan)) {
		expect(render(weave, () => false)).toBe(file.state.kind === 'text' ? before : '');
	}
}

function expectEveryFailureInRetry(plan) {
	const retry = retryMessage(plan, acceptAll(plan));
	const failed = plan.entries.filter(({outcome}) => outcome.kind === 'failed');
	const named = [...retry.matchAll(/^Edit (\d+)(?: \(.*?\))? failed \(([a-z-]+)/gms)];
	expect(named.map(([, index, reason]) => [Number(index), reason])).toEqual(
		failed.map(({edit, outcome}) => [edit.index, outcome.reason]),
	);
	for (const {outcome} of failed) {
		expect(retry).toContain(outcome.message);
	}
	expect(retry.startsWith('All of your edits were applied.')).toBe(failed.length === 0);
}

function check({before, input, plain, calls = [], random}) {
	const options = random.pick([{}, {}, {}, {fuzzy: 0.5}, {pick: 'middle'}, {exact: true}, {reverse: true}]);
	const plan = planFor(before, input, options);
	const {edits, warnings} = parseEditSet(input);
	// Only a block that nothing names as an edit may turn out to be an illustration.
	const illustrations = new Set(edits.filter(edit => edit.tentative).map(edit => edit.row));
	expect(plan.entries.filter(({edit}) => !illustrations.has(edit.row)).length).toBe(edits.length - illustrations.size);
	expectNothingUnaccepted(plan, before);
	const text = textOf(plan);
	const [format, ...others] = new Set(plan.edits.map(edit => edit.format));
	if (format in markers && others.length === 0) {
		expect(text).not.toMatch(markers[format]);
	}

	if (format === 'snippet' && others.length === 0) {
		expect(text).not.toContain('... existing code ...');
	}

	if (plain !== '') {
		expect(text).not.toContain('quoted twice');
	}

	// Every new line that is still marked as new inside an edit is written, unless there is a failure or a warning.
	const quiet =
		plan.entries.length > 0 && warnings.length === 0 && plan.entries.every(({outcome}) => outcome.kind !== 'failed');
	for (const line of quiet && !options.reverse ? [...intendedLines(plain, plan), ...calledLines(calls)] : []) {
		expect(text).toContain(line);
	}

	for (const hunk of acceptAll(plan).hunks.keys()) {
		expect(viewOf(plan, acceptAll(plan), hunk).body.length + (hunk.operation ? 1 : 0)).toBeGreaterThan(0);
	}

	expectEveryFailureInRetry(plan);
	for (const [at, {outcome}] of plan.entries.entries()) {
		const typed = outcome.kind === 'placed' ? undefined : candidateAtLine(plan, at, 1 + random.below(40));
		for (const candidate of outcome.kind === 'placed' ? [] : [...outcome.candidates.slice(0, 2), typed ?? []].flat()) {
			const hunks = candidate.hunks();
			if (hunks.length > 0) {
				expectNothingUnaccepted(adoptHunks(plan, at, hunks), before);
			}
		}
	}
}

test('mutated edit sets never throw, write a marker, or lose an edit without a failure', {
	timeout: (seconds + 120) * 1000,
}, () => {
	const end = Date.now() + seconds * 1000;
	let seed = firstSeed;
	for (; seed < firstSeed + rounds || Date.now() < end; seed++) {
		const item = makeCase(seed);
		try {
			check(item);
		} catch (error) {
			throw new Error(`Seed ${seed}: ${error.message}\n${item.input}`, {cause: error});
		}
	}

	if (seconds > 0) {
		console.log(`${seed - firstSeed} edit sets`);
	}
});

test.each([
	['a marker that has lost one of its slashes', 71_612],
	['a merge that ends in a comma, with no line break', 123_632],
])('a rare mutation: %s', (_, seed) => {
	expect(() => check(makeCase(seed))).not.toThrow();
});
