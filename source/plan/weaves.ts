import {Weave} from '../match/weave.js';
import {ownersOf} from './decisions.js';
import {offeredFor} from './outcome.js';
import {hunksOf} from './placer.js';
import type {Hunk, Plan, PlanFile} from './types.js';

const weaves = new WeakMap<Plan, Map<PlanFile, Weave<Hunk>>>();
/** Only the last is kept: a weave is as large as its file, and candidates are many. */
const previews = new WeakMap<Plan, {hunk: Hunk; weave: Weave<Hunk>}>();

/** For each file that has hunks, all of them in one weave. */
export function weavesOf(plan: Plan): Map<PlanFile, Weave<Hunk>> {
	let known = weaves.get(plan);
	if (!known) {
		known = new Map();
		for (const hunk of ownersOf(plan).keys()) {
			const weave = known.get(hunk.file) ?? new Weave<Hunk>(hunk.file.source);
			weave.apply(hunk);
			known.set(hunk.file, weave);
		}

		weaves.set(plan, known);
	}

	return known;
}

export const weaveOf = (plan: Plan, file: PlanFile): Weave<Hunk> => weavesOf(plan).get(file) ?? new Weave(file.source);

/** The weave of the hunk's file. A candidate's hunk is put in at its edit's turn, as it would be if it were taken. */
export function weaveWith(plan: Plan, hunk: Hunk): Weave<Hunk> {
	if (ownersOf(plan).has(hunk)) {
		return weaveOf(plan, hunk.file);
	}

	const known = previews.get(plan);
	if (known?.hunk === hunk) {
		return known.weave;
	}

	const weave = new Weave<Hunk>(hunk.file.source);
	const edit = offeredFor.get(hunk);
	for (const entry of plan.entries) {
		for (const other of entry.edit.index === edit?.index ? [hunk] : hunksOf(entry)) {
			if (other.file === hunk.file) {
				weave.apply(other);
			}
		}
	}

	previews.set(plan, {hunk, weave});
	return weave;
}
