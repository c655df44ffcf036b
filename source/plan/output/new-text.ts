import {render} from '../../document/render.js';
import {Weave} from '../../document/weave.js';
import type {FileResult} from '../../file.js';
import {ownersOf, standingOf} from '../decisions.js';
import {offeredFor} from '../place/candidate.js';
import {hunksOf} from '../placer.js';
import {finishedTrees} from '../plan.js';
import type {Decisions, Hunk, Plan, PlanFile} from '../types.js';

const weaves = new WeakMap<Plan, Map<PlanFile, Weave<Hunk>>>();
/** Only the last is kept: a weave is as large as its file, and candidates are many. */
const previews = new WeakMap<Plan, {hunks: readonly Hunk[]; weave: Weave<Hunk>}>();

/** For each file that has hunks, all of them in one weave. */
export function weavesOf(plan: Plan): Map<PlanFile, Weave<Hunk>> {
	let known = weaves.get(plan);
	if (!known) {
		known = new Map();
		const tree = finishedTrees.get(plan);
		for (const hunk of ownersOf(plan).keys()) {
			const weave = known.get(hunk.file) ?? tree?.working(hunk.file).draft ?? new Weave<Hunk>(hunk.file.store);
			if (!tree) {
				weave.apply(hunk);
			}

			known.set(hunk.file, weave);
		}

		weaves.set(plan, known);
	}

	return known;
}

export const weaveOf = (plan: Plan, file: PlanFile): Weave<Hunk> => weavesOf(plan).get(file) ?? new Weave(file.store);

/** The weave of one edit's hunks. A candidate's are put in at their edit's turn, as they would be if it were taken. */
export function weaveWith(plan: Plan, hunks: readonly Hunk[]): Weave<Hunk> {
	const [hunk] = hunks;
	if (ownersOf(plan).has(hunk)) {
		return weaveOf(plan, hunk.file);
	}

	const known = previews.get(plan);
	if (known?.hunks.length === hunks.length && known.hunks.every((other, index) => other === hunks[index])) {
		return known.weave;
	}

	const weave = new Weave<Hunk>(hunk.file.store);
	const edit = offeredFor.get(hunk);
	for (const entry of plan.entries) {
		for (const other of entry.edit.index === edit?.index ? hunks : hunksOf(entry)) {
			if (other.file === hunk.file) {
				weave.apply(other);
			}
		}
	}

	previews.set(plan, {hunks, weave});
	return weave;
}

/** What to write: a pure function of the original texts and the decisions. Files that stay as they are have none. */
export const resultsOf = (plan: Plan, decisions: Decisions): FileResult[] => [
	...resultsByFile(plan, decisions).values(),
];

export function resultsByFile(plan: Plan, decisions: Decisions): Map<PlanFile, FileResult> {
	const {isWritten} = standingOf(plan, decisions);
	const results = new Map<PlanFile, FileResult>();
	for (const [file, weave] of weavesOf(plan)) {
		const written = weave.writers.filter(isWritten);
		if (written.length === 0) {
			continue;
		}

		const from = file.state.kind === 'text' ? file.path : undefined;
		const result: FileResult = {from, to: file.path, text: render(weave, isWritten)};
		for (const {operation} of written) {
			if (operation?.kind === 'move' || operation?.kind === 'delete') {
				result.to = operation.kind === 'move' ? operation.to : undefined;
			} else if (operation) {
				result.executable = operation.executable;
				result.copyOf ??= operation.kind === 'create' ? operation.copyOf : undefined;
			}
		}

		const edited = from !== undefined && (result.text !== file.store.content || result.executable !== undefined);
		if (result.to !== from || edited) {
			results.set(file, result);
		}
	}

	return results;
}
