import {changeSetOf} from '../../../source/commands/changes/change-set.js';
import {findChanges} from '../../../source/commands/changes/look.js';
import {optionsOf} from '../../../source/commands/changes/options.js';
import {restoreReview} from '../../../source/commands/changes/record.js';
import {writeDecisions} from '../../../source/commands/changes/write.js';
import {undo} from '../../../source/disk/write/undo.js';
import {noDecisions, ownersOf} from '../../../source/plan/decisions.js';

const decisionOf = {y: 'accepted', n: 'rejected'};

/** A review with no screen. `hunks` names each as `path:line` or `path operation`. */
export async function open(directory, {paths = [], ...flags} = {}) {
	const options = optionsOf(paths, {directory, ...flags});
	const found = await findChanges(options);
	const set = await changeSetOf(found.files, options.encoding);
	const nameOf = ({file, line, operation, description}) =>
		operation || description ? `${file.path} ${operation?.kind ?? 'whole'}` : `${file.path}:${line}`;

	/** `keys` has `y`, `n` or `.` for each hunk, or gives one. `words` are reasons and comments, by the hunk's position. */
	const finish = (keys, {words = [], plan = set.plan} = {}) => {
		const hunks = [...ownersOf(plan).keys()];
		const pairs = hunks.map((hunk, at) => [hunk, decisionOf[typeof keys === 'string' ? keys[at] : keys(hunk)]]);
		const notes = new Map(words.map((text, at) => [hunks[at], text]));
		const decisions = {...noDecisions, hunks: new Map(pairs.filter(([, decision]) => decision)), notes};
		return writeDecisions({found, set, plan, decisions}, options);
	};

	return {...found, plan: set.plan, hunks: [...ownersOf(set.plan).keys()].map(nameOf), finish};
}

export const hunksIn = async (directory, flags) => (await open(directory, flags)).hunks;

export const review = async (directory, keys, {words, ...flags} = {}) =>
	(await open(directory, flags)).finish(keys, {words});

/** Gives what undo says of the mark and the index. */
export async function undoReview(directory) {
	let lines = [];
	await undo(directory, async record => {
		lines = restoreReview(record);
	});
	return lines;
}

/** Twenty lines, of which the first and the last are far enough apart to be two hunks. */
export const text = (first = 'first', last = 'last', ending = '\n') =>
	[first, ...Array.from({length: 18}, (_, at) => `line ${at + 2}`), last, ''].join(ending);
