import {Draft} from '../../document/draft.js';
import {everywhere} from '../../document/line-index.js';
import {firstOf, lastOf} from '../../document/line-range.js';
import type {LineId} from '../../document/line-store.js';
import type {Writer} from '../../document/weave.js';
import {findExactLines} from '../find/exact.js';
import type {Findings, Hints} from '../findings.js';
import {lineRange} from '../messages.js';
import type {Query} from '../query.js';
import {placementOfMatch} from '../rewrite/lines.js';

/** Adds to a miss the one place where the old text stood in the original, if earlier edits have changed it since. */
export function withSuperseded(draft: Draft, query: Query, miss: Findings & {kind: 'absent'}, hints: Hints): Findings {
	const {pattern} = query;
	const pristine = new Draft(draft.store);
	const [match, another] = findExactLines(pristine, pattern.old, everywhere, 0).matches;
	if (!match || another) {
		return miss;
	}

	const changerOf = (id: LineId, index: number): Writer | undefined =>
		draft.removersOf(id)[0] ?? (index > 0 ? draft.writerOf(draft.order.previous(id)) : undefined);
	const by = match.lines.map(changerOf).find(Boolean);
	if (!by) {
		return miss;
	}

	// What it removes is still there, and so is each point where it inserts.
	const around = [match.previous, ...match.lines, match.next];
	const intact = pattern.runs.every(({start, end}) =>
		(start === end ? around.slice(start, start + 2) : match.lines.slice(start, end)).every(
			(id, index) => draft.isLive(id) && (index === 0 || draft.previous(id) === id - 1),
		),
	);
	const placement = placementOfMatch(pristine, query, match);
	const [first, last] = [firstOf(match), lastOf(match)].map(id => draft.lineNumber(id));
	const others = miss.placements.filter(
		other => draft.lineNumber(lastOf(other)) < first || draft.lineNumber(firstOf(other)) > last,
	);
	const message = `The old text stood at ${lineRange(draft, match)}, but edit ${hints.editOf(by)} changes it first.`;
	return {...miss, superseded: {placement, others, isIntact: intact && hints.quotesOriginal(), message}};
}
