import {hunksOf} from './placer.js';
import type {Decisions, Entry, Hunk, Plan} from './types.js';

export type Standing = {
	/** It is accepted, and so is everything that it depends on. */
	isWritten: (hunk: Hunk) => boolean;
	/** The rejected hunk that it depends on, directly or not. */
	blockerOf: (hunk: Hunk) => Hunk | undefined;
};

export const noDecisions: Decisions = {hunks: new Map(), dismissed: new Set(), reasons: new Map(), notes: new Map()};

const owners = new WeakMap<Plan, Map<Hunk, Entry>>();
const standings = new WeakMap<Decisions, {plan: Plan; standing: Standing}>();

/** The plan's hunks, in the order of their edits. */
export function ownersOf(plan: Plan): ReadonlyMap<Hunk, Entry> {
	let known = owners.get(plan);
	if (!known) {
		known = new Map(plan.entries.flatMap(entry => hunksOf(entry).map(hunk => [hunk, entry])));
		owners.set(plan, known);
	}

	return known;
}

export const entryOf = (plan: Plan, hunk: Hunk): Entry | undefined => ownersOf(plan).get(hunk);

export const acceptAll = (plan: Plan): Decisions => ({
	...noDecisions,
	hunks: new Map([...ownersOf(plan).keys()].map(hunk => [hunk, 'accepted'])),
});

export function standingOf(plan: Plan, decisions: Decisions): Standing {
	const known = standings.get(decisions);
	if (known?.plan === plan) {
		return known.standing;
	}

	const placed = ownersOf(plan);
	const stranded = new Set<Hunk>();
	const blockers = new Map<Hunk, Hunk | undefined>();
	const isWritten = (hunk: Hunk): boolean =>
		decisions.hunks.get(hunk) === 'accepted' && placed.has(hunk) && !stranded.has(hunk);
	const blockerOf = ({dependsOn}: Hunk): Hunk | undefined => {
		const cause = dependsOn.find(other => blockers.get(other) || decisions.hunks.get(other) === 'rejected');
		return cause && (blockers.get(cause) ?? cause);
	};

	for (const hunk of placed.keys()) {
		if (hunk.dependsOn.length > 0 && !hunk.dependsOn.every(isWritten)) {
			stranded.add(hunk);
			blockers.set(hunk, blockerOf(hunk));
		}
	}

	const standing = {isWritten, blockerOf};
	standings.set(decisions, {plan, standing});
	return standing;
}

function shapeOf({file, changes, operation}: Hunk, {edit, path}: Entry): string {
	const textsOf = (lines: readonly number[]): string[] => lines.map(id => file.store.text(id));
	const runs = changes.map(({removed, added, finalNewline}) => [textsOf(removed), textsOf(added), finalNewline]);
	return JSON.stringify([edit.index, path, operation, runs]);
}

function byShape(plan: Plan): Map<string, Hunk[]> {
	const groups = new Map<string, Hunk[]>();
	for (const [hunk, entry] of ownersOf(plan)) {
		const shape = shapeOf(hunk, entry);
		const group = groups.get(shape) ?? [];
		group.push(hunk);
		groups.set(shape, group);
	}

	return groups;
}

/** For a plan of the same edits on files that have changed: the decisions whose hunks remove and add what they did. */
export function carryDecisions(oldPlan: Plan, decisions: Decisions, newPlan: Plan): Decisions {
	const before = byShape(oldPlan);
	const hunks = new Map<Hunk, 'accepted' | 'rejected'>();
	for (const [shape, group] of byShape(newPlan)) {
		const old = before.get(shape);
		for (const [index, hunk] of old?.length === group.length ? old.entries() : []) {
			const decision = decisions.hunks.get(hunk);
			if (decision) {
				hunks.set(group[index], decision);
			}
		}
	}

	const stillFailed = newPlan.entries.filter(
		({edit, outcome}) => outcome.kind === 'failed' && decisions.dismissed.has(edit.index),
	);
	return {
		hunks,
		dismissed: new Set(stillFailed.map(({edit}) => edit.index)),
		reasons: decisions.reasons,
		notes: new Map(),
	};
}
