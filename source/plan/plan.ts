import type {Edit, Warning} from '../edit.js';
import {Placer} from './placer.js';
import type {Plan, PlanOptions} from './types.js';
import type {WorkingTree} from './working-tree.js';

export {hunksOf} from './placer.js';

/** Lets the newest plan of an edit set that is still arriving go on where it stopped. */
const unfinished = new WeakMap<Plan, Placer>();

/** The files as a first, complete plan left them. Their drafts are its weaves, which then need not be made again. */
export const finishedTrees = new WeakMap<Plan, WorkingTree>();

export function planOf(placer: Placer): Plan {
	const {intake, entries, warnings, complete, options, opened} = placer;
	const plan: Plan = {
		edits: intake.edits.slice(),
		entries: entries.slice(),
		leftOut: intake.leftOut.slice(),
		received: intake.received,
		warnings: [...new Set([...warnings, ...intake.warnings])],
		complete,
		options,
		opened,
	};
	if (!complete) {
		unfinished.set(plan, placer);
	}

	return plan;
}

/** A placer that has got as far as the plan's entry at this position. */
export function replay(plan: Plan, at: number, edits = plan.edits): Placer {
	const placer = new Placer(plan.options, plan.opened, {...plan, edits});
	for (const entry of plan.entries.slice(0, at)) {
		placer.pin(entry);
	}

	return placer;
}

export function createPlan(
	edits: readonly Edit[],
	options: PlanOptions,
	complete = true,
	warnings: readonly Warning[] = [],
): Plan {
	const placer = new Placer(options).receive(edits, complete, warnings).placeAll();
	const plan = planOf(placer);
	if (complete) {
		finishedTrees.set(plan, placer.tree);
	}

	return plan;
}

/** `edits` and `warnings` are all that have arrived. Edits that the plan has already are left as it has them. */
export function extendPlan(plan: Plan, edits: readonly Edit[], complete: boolean, warnings = plan.warnings): Plan {
	if (plan.complete || (edits.length <= plan.received && !complete)) {
		return plan;
	}

	const placer = unfinished.get(plan) ?? replay(plan, plan.entries.length);
	unfinished.delete(plan);
	return planOf(placer.receive(edits, complete, warnings).placeAll());
}

/** The plan's edits, placed in the files as they read now. */
export const planAgain = (plan: Plan): Plan => planOf(new Placer(plan.options, new Map(), plan).placeAll());

/** Every path, as written, that placing these edits may read. */
export function pathsOf(edits: readonly Edit[]): string[] {
	const paths = new Set<string | undefined>();
	for (const edit of edits) {
		paths.add(edit.path);
		edit.likelyPaths?.forEach(path => void paths.add(path));
		paths.add(edit.kind === 'move' ? edit.to : undefined);
	}

	return [...paths].filter(path => path !== undefined);
}
