import type {Draft} from '../../document/draft.js';
import {gapAfter, type LineRange} from '../../document/line-range.js';
import {beforeFirstLine, type LineId} from '../../document/line-store.js';
import {splice} from '../../document/splice.js';
import type {Change} from '../../document/weave.js';
import {once} from '../../text/cache.js';
import {isDistinctive} from '../../text/distinctive.js';
import {sameLines} from '../../text/lines.js';
import {verdictOf} from '../decide/tie-break.js';
import {type Placement, rewriteOf, type Verdict} from '../findings.js';

export function placementOfChanges(
	{lines, previous, next}: LineRange,
	how: Placement['how'],
	compute: () => Change[],
): Placement {
	return {lines, previous, next, how, similarity: 1, draw: once(() => rewriteOf(compute()))};
}

export function placementOfInsertion(draft: Draft, previous: LineId, texts: readonly string[]): Placement {
	const gap = gapAfter(draft, previous);
	return placementOfChanges(gap, 'position', () => (texts.length > 0 ? [splice(draft.store, gap, 0, 0, texts)] : []));
}

/** Lines that have no old text to go by. They count as applied where they already stand on either side of the point. */
export function insertAfter(draft: Draft, previous: LineId, texts: readonly string[]): Verdict {
	const place = placementOfInsertion(draft, previous, texts);
	const above: LineId[] = [];
	for (let id = previous; id !== beforeFirstLine && above.length < texts.length; id = draft.previous(id)) {
		above.push(id);
	}

	const isCopy = (lines: LineId[]): boolean =>
		sameLines(
			lines.map(id => draft.store.text(id)),
			texts,
		);
	const lookAbove = place.next === draft.store.end || draft.store.isAdded(previous);
	const standing = [draft.take(place.next, texts.length), lookAbove ? above.reverse() : []].find(isCopy);
	return standing && isDistinctive(texts) ? {kind: 'applied', lines: standing, again: place} : verdictOf([place]);
}
