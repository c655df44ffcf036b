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
		known = new Map();
		for (const entry of plan.entries) {
			for (const hunk of hunksOf(entry)) {
				known.set(hunk, entry);
			}
		}

		owners.set(plan, known);
	}

	return known;
}

export const entryOf = (plan: Plan, hunk: Hunk): Entry | undefined => ownersOf(plan).get(hunk);

export const acceptAll = (plan: Plan): Decisions => ({
	...noDecisions,
	hunks: new Map([...ownersOf(plan).keys()].map(hunk => [hunk, 'accepted'])),
});

const departures = new WeakMap<Plan, Map<Hunk, Hunk>>();

/** For each move onto a file that is still there, the later move that takes that file away. */
function departuresOf(plan: Plan): Map<Hunk, Hunk> {
	let known = departures.get(plan);
	if (!known) {
		known = new Map();
		const waiting = new Map<string, Hunk>();
		for (const [hunk, {path}] of ownersOf(plan)) {
			if (hunk.operation?.kind === 'move') {
				const arrival = waiting.get(path);
				waiting.delete(path);
				if (arrival) {
					known.set(arrival, hunk);
				}

				if (hunk.operation.displaces) {
					waiting.set(hunk.operation.to, hunk);
				}
			}
		}

		departures.set(plan, known);
	}

	return known;
}

/** The hunks without which this one cannot be written. */
export function needsOf(plan: Plan, hunk: Hunk): readonly Hunk[] {
	const departure = departuresOf(plan).get(hunk);
	return departure ? [...hunk.dependsOn, departure] : hunk.dependsOn;
}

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
	const blockerOf = (hunk: Hunk): Hunk | undefined => {
		const cause = needsOf(plan, hunk).find(other => blockers.get(other) || decisions.hunks.get(other) === 'rejected');
		return cause && (blockers.get(cause) ?? cause);
	};

	// A hunk needs only earlier ones, so one pass is enough, unless a move waits for a later one.
	const awaited = departuresOf(plan);
	for (let before = -1; before < stranded.size; before = awaited.size > 0 ? before : Infinity) {
		before = stranded.size;
		for (const hunk of placed.keys()) {
			const displaces = hunk.operation?.kind === 'move' && hunk.operation.displaces;
			const needs = displaces ? needsOf(plan, hunk) : hunk.dependsOn;
			if (!needs.every(isWritten) || (displaces && !awaited.has(hunk))) {
				stranded.add(hunk);
				blockers.set(hunk, blockerOf(hunk));
			}
		}
	}

	const standing = {isWritten, blockerOf};
	standings.set(decisions, {plan, standing});
	return standing;
}
