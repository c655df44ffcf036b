import type {Edit} from '../edit.js';
import {Placer} from './placer.js';
import type {Plan, PlanOptions} from './types.js';

export {hunksOf} from './placer.js';

/** Lets the newest plan of an edit set that is still arriving go on where it stopped. */
const unfinished = new WeakMap<Plan, Placer>();

export function planOf(placer: Placer): Plan {
	const {edits, entries, complete, options, opened} = placer;
	const plan = {edits, entries: entries.slice(), complete, options, opened};
	if (!complete) {
		unfinished.set(plan, placer);
	}

	return plan;
}

/** A placer that has got as far as the plan's entry at this position. */
export function replay(plan: Plan, at: number, edits = plan.edits): Placer {
	const placer = new Placer(plan.options, plan.opened).receive(edits, plan.complete);
	for (const entry of plan.entries.slice(0, at)) {
		placer.pin(entry);
	}

	return placer;
}

export const createPlan = (edits: readonly Edit[], options: PlanOptions, complete = true): Plan =>
	planOf(new Placer(options).receive(complete ? edits : edits.slice(), complete).placeAll());

/** `edits` are all that have arrived. Those that the plan has already are left as it has them. */
export function extendPlan(plan: Plan, edits: readonly Edit[], complete: boolean): Plan {
	if (plan.complete || (edits.length <= plan.edits.length && !complete)) {
		return plan;
	}

	const placer = unfinished.get(plan) ?? replay(plan, plan.entries.length);
	unfinished.delete(plan);
	return planOf(placer.receive([...plan.edits, ...edits.slice(plan.edits.length)], complete).placeAll());
}

/** Every path, as written, that placing these edits may read. */
export function pathsOf(edits: readonly Edit[]): string[] {
	const paths = edits.flatMap(edit =>
		[edit.path ?? [], edit.likelyPaths ?? [], edit.kind === 'move' ? edit.to : []].flat(),
	);
	return [...new Set(paths)];
}
