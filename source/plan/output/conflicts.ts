import {ownersOf} from '../decisions.js';
import type {Decisions, Hunk, Plan} from '../types.js';
import {weaveOf} from './new-text.js';

const operations = new WeakMap<Plan, Map<unknown, Hunk[]>>();

function destinationOf({operation, file}: Hunk): string | undefined {
	return operation?.kind === 'create' ? file.path : operation?.kind === 'move' ? operation.to : undefined;
}

/** Creations and moves by the path that they fill, and deletions by their file. */
function operationsOf(plan: Plan): Map<unknown, Hunk[]> {
	let known = operations.get(plan);
	if (!known) {
		known = new Map();
		for (const hunk of ownersOf(plan).keys()) {
			const key = hunk.operation?.kind === 'delete' ? hunk.file : destinationOf(hunk);
			if (key !== undefined) {
				known.set(key, [...(known.get(key) ?? []), hunk]);
			}
		}

		operations.set(plan, known);
	}

	return known;
}

/** Hunks that cannot be written together with this one. Edits placed in order have none: rivals come of repairs. */
export function conflictsOf(plan: Plan, hunk: Hunk): Hunk[] {
	const weave = weaveOf(plan, hunk.file);
	const rivals = new Set(hunk.changes.flatMap(({removed}) => removed.flatMap(id => weave.removersOf(id))));
	// A file that takes over a path depends on whatever cleared it.
	const follows = (later: Hunk, earlier: Hunk): boolean => later.dependsOn.some(({file}) => file === earlier.file);
	for (const other of operationsOf(plan).get(destinationOf(hunk)) ?? []) {
		if (other.file !== hunk.file && !follows(hunk, other) && !follows(other, hunk)) {
			rivals.add(other);
		}
	}

	const deletions = operationsOf(plan).get(hunk.file) ?? [];
	const unseenByDeletion =
		hunk.operation?.kind === 'delete'
			? weave.writers.filter(other => !hunk.dependsOn.includes(other))
			: deletions.filter(({dependsOn}) => !dependsOn.includes(hunk));
	return [...rivals, ...unseenByDeletion].filter(other => other !== hunk);
}

/** An accepted hunk that stands in the way of accepting this one, which may be a candidate's. */
export const conflictOf = (plan: Plan, decisions: Decisions, hunk: Hunk): Hunk | undefined =>
	conflictsOf(plan, hunk).find(other => decisions.hunks.get(other) === 'accepted');
