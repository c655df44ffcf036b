import type {Draft} from '../../../document/draft.js';
import type {Change} from '../../../document/weave.js';
import type {Doubt} from '../../../doubts.js';
import {closesBlock, depthOf} from '../../../text/code/blocks.js';
import {assignedName, isDecorator} from '../../../text/code/statements.js';
import {isBlank} from '../../../text/lines.js';
import {changesOf, type Placement} from '../../findings.js';
import {edgesOf, firstMissing} from './text.js';

/** The line above a deletion, if it is a decorator of the deleted lines, or a header with no other body and no end. */
function orphanOf(draft: Draft, change: Change): string | undefined {
	const {store} = draft;
	const [previous, next] = edgesOf(draft, change);
	const [above, first] = [previous, change.removed[0]].map(id => store.text(id));
	const below = store.text(draft.nextSolid(draft.previous(next), 1));
	const losesBody = depthOf(above) < depthOf(first) && depthOf(below) <= depthOf(above) && !closesBlock(below);
	const losesDefinition = isDecorator(above) && !isDecorator(first) && depthOf(above) === depthOf(first);
	return !isBlank(above) && !isBlank(first) && (losesBody || losesDefinition) ? above : undefined;
}

/** A line beside an insertion that sets the key or the variable which the added line next to it sets. */
function namesakeOf(draft: Draft, change: Change): string | undefined {
	const {store} = draft;
	const ends = [change.added[0], change.added[change.added.length - 1]].map(id => store.text(id));
	return edgesOf(draft, change)
		.map(id => store.text(id))
		.find((text, side) => {
			const name = assignedName(text);
			return name !== undefined && name === assignedName(ends[side]) && depthOf(text) === depthOf(ends[side]);
		});
}

/** A line of the file that the edit does not quote is not left without what it applies to, and is not contradicted. */
export function auditNeighbours(draft: Draft, {pattern, rewrite}: Placement): Doubt | undefined {
	if (!pattern) {
		return undefined;
	}

	for (const change of changesOf(rewrite())) {
		const [removes, adds] = [change.removed.length > 0, change.added.length > 0];
		const line = removes === adds ? undefined : (removes ? orphanOf : namesakeOf)(draft, change);
		if (line !== undefined && firstMissing([line], pattern.old.texts) !== undefined) {
			return {id: removes ? 'leaves-orphan' : 'sets-twice', detail: line.trim().slice(0, 80)};
		}
	}

	return undefined;
}
