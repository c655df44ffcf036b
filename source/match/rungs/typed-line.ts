import type {Draft} from '../../document/draft.js';
import type {LineId} from '../../document/line-store.js';
import {scoredMatchAt} from '../find/similar.js';
import type {Placement} from '../findings.js';
import {placementOfMerge} from '../merge/index.js';
import type {Query} from '../query.js';
import {placementOfInsertion, placementOfMatch} from '../rewrite/lines.js';
import {typedLine} from '../thresholds.js';

/** The edit as it would be if its old text began at about this line, or included it. */
export function placementAtLine(draft: Draft, query: Query, id: LineId): Placement | undefined {
	const {old} = query.pattern;
	if (old.solid.length === 0) {
		return placementOfInsertion(draft, draft.previous(id), query.pattern.new.texts);
	}

	const first = draft.nextSolid(draft.previous(id), 1);
	if (first === draft.store.end) {
		return undefined;
	}

	// The typed line wins unless the old text fits clearly better a little to one side.
	let best = scoredMatchAt(draft, old, 0, first);
	for (let key = 1; key < Math.min(old.solid.length, typedLine.mostLines); key++) {
		const scored = scoredMatchAt(draft, old, key, first);
		best = scored.similarity > best.similarity + typedLine.leadOfLaterLine ? scored : best;
	}

	for (const other of old.solid.length > 1 ? draft.take(draft.next(first), typedLine.reach) : []) {
		const scored = draft.store.hash(other) === 0 ? best : scoredMatchAt(draft, old, 0, other);
		best = scored.similarity > best.similarity + typedLine.leadOfOtherPlace ? scored : best;
	}

	// The reviewer has chosen the place, so it can be applied however unlike it is.
	return best.similarity === 1 && !best.match.misquoted?.size
		? placementOfMatch(draft, query, {...best.match, how: 'position'})
		: {...placementOfMerge(draft, query, best.match, best.similarity), closest: false};
}
