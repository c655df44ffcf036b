import {parse} from '../../source/formats/parse.js';
import {reverseEdits} from '../../source/formats/reverse.js';
import {acceptAll} from '../../source/plan/decisions.js';
import {resultsOf} from '../../source/plan/output/new-text.js';
import {reportOf} from '../../source/plan/output/report.js';
import {createPlan} from '../../source/plan/plan.js';

export const lines = (...texts) => texts.map(text => `${text}\n`).join('');

export const block = (oldText, newText, head = '') =>
	`<<<<<<< SEARCH\n${head}${oldText}=======\n${newText}>>>>>>> REPLACE\n`;

export const json = (oldText, newText, more = {}) =>
	`${JSON.stringify({old_string: oldText, new_string: newText, ...more})}\n`;

export const envelope = (...body) => lines('*** Begin Patch', ...body, '*** End Patch');

export const update = (...body) => envelope('*** Update File: f', ...body);

/** `files` maps a name to its text, or to its whole state. A string alone is the file `f`, given with the edits. */
export function planFor(files, input, {reverse, ...options} = {}) {
	const tree = typeof files === 'string' ? {f: files} : files;
	const edits = parse(input, {formats: options.trustWholeFiles ? ['whole-file'] : undefined});
	return createPlan(reverse ? reverseEdits(edits) : edits, {
		read: name =>
			typeof tree[name] === 'string' ? {kind: 'text', text: tree[name]} : (tree[name] ?? {kind: 'missing'}),
		name: path => path,
		target: typeof files === 'string' ? 'f' : undefined,
		...options,
	});
}

export const textOf = (plan, decisions = acceptAll(plan)) =>
	resultsOf(plan, decisions).at(-1)?.text ?? plan.options.read('f').text;

/** What `--yes` does to one text: the result, and for each edit how it matched, or its reason or status. */
export function run(text, input, options) {
	const plan = planFor(text, input, options);
	const {edits} = reportOf(plan, acceptAll(plan));
	return {text: textOf(plan), fates: edits.map(({reason, match, status}) => reason ?? match ?? status), edits};
}

/** The same for several files, as the tree that is left. */
export function runTree(files, input, options) {
	const plan = planFor(files, input, options);
	const results = resultsOf(plan, acceptAll(plan));
	const tree = {...files};
	for (const {from} of results) {
		delete tree[from];
	}
	for (const {to, text} of results) {
		if (to !== undefined) {
			tree[to] = text;
		}
	}
	const {edits} = reportOf(plan, acceptAll(plan));
	return {tree, results, fates: edits.map(({reason, status}) => reason ?? status), edits};
}
