import {Draft} from '../../document/draft.js';
import {everywhere} from '../../document/line-index.js';
import type {LineId} from '../../document/line-store.js';
import type {Writer} from '../../document/weave.js';
import {findExactLines} from '../find/exact.js';
import type {Match} from '../findings.js';
import type {Pattern} from '../query.js';

export type Superseded<W extends Writer> = {
	pristine: Draft<W>;
	match: Match;
	/** The first of the earlier edits that changed those lines. */
	by: W;
	/** They changed only its context: what it removes is still there, and so is each point where it inserts. */
	intact: boolean;
};

/** The one place where the old text stood in the original, if earlier edits have changed it since. */
export function findSuperseded<W extends Writer>(draft: Draft<W>, pattern: Pattern): Superseded<W> | undefined {
	const pristine = new Draft<W>(draft.store);
	const [match, another] = findExactLines(pristine, pattern.old, everywhere, 0).matches;
	if (!match || another) {
		return undefined;
	}

	const changerOf = (id: LineId, index: number): W | undefined =>
		draft.removersOf(id)[0] ?? (index > 0 ? draft.writerOf(draft.order.previous(id)) : undefined);
	const by = match.lines.map(changerOf).find(Boolean);
	const around = [match.previous, ...match.lines, match.next];
	const intact = pattern.runs.every(({start, end}) =>
		(start === end ? around.slice(start, start + 2) : match.lines.slice(start, end)).every(
			(id, index) => draft.isLive(id) && (index === 0 || draft.previous(id) === id - 1),
		),
	);
	return by && {pristine, match, by, intact};
}
