import {driftNames, generateCase} from './drifts.js';
import {createRandom} from './random.js';
import {printTable, tally} from './table.js';
import {external, isInstalled, jsdiff, patchui, programs} from './tools.js';

const squeeze = line => line?.replace(/\s+/g, ' ').trim();
const tolerant = {fuzzFactor: 2, compareLine: (_number, line, _sign, expected) => squeeze(line) === squeeze(expected)};

const program = (name, words, ...flags) =>
	isInstalled(words) ? {[name]: work => external(work, [...words, ...flags])} : {};

const legend = `Each tool runs with its defaults, and with (+) its options for tolerance:
jsdiff with fuzzFactor 2 and white space ignored, patch --ignore-whitespace, git apply --recount --ignore-whitespace -C1.
right: the expected bytes. missed: failed, and left the file alone. wrong: other bytes (if only in white space), or a false success.`;

export function judge({before, after, mustFail = false}, {ok, text}) {
	if (text === after && !(ok && mustFail)) {
		return 'right';
	}
	return !ok && text === before ? 'missed' : 'wrong';
}

export function printAccuracy(casesPerKind) {
	const tools = {
		patchui,
		jsdiff,
		'jsdiff +': work => jsdiff(work, tolerant),
		...program('GNU patch', programs.patch),
		...program('GNU patch +', programs.patch, '--ignore-whitespace'),
		...program('git apply', programs.git),
		...program('git apply +', programs.git, '--recount', '--ignore-whitespace', '-C1'),
	};
	const random = createRandom(1);
	const verdicts = driftNames.map(name => {
		const cases = Array.from({length: casesPerKind}, () => generateCase(random, name));
		return Object.values(tools).map(tool => cases.map(item => judge(item, tool(item))));
	});

	printTable('Accuracy on generated unified diffs: right / missed / wrong', [
		['Drift', ...Object.keys(tools)],
		...driftNames.map((name, kind) => [name, ...verdicts[kind].map(tally)]),
		['All', ...Object.keys(tools).map((_, tool) => tally(verdicts.flatMap(kind => kind[tool])))],
	]);
	console.log(`\n${legend}`);
}
