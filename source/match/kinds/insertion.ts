import type {Draft} from '../../document/draft.js';
import {beforeFirstLine, type LineId} from '../../document/line-store.js';
import {currentNumbering} from '../../document/numbering.js';
import type {Insertion} from '../../edit.js';
import {isDistinctive} from '../../text/distinctive.js';
import {sameLines, splitLines} from '../../text/lines.js';
import {type Findings, located, withDoubt} from '../findings.js';
import {placementOfInsertion} from '../rewrite/lines.js';
import type {Kind} from './kind.js';

/** Lines that have no old text to go by. They count as applied where they already stand on either side of the point. */
export function insertAfter(draft: Draft, previous: LineId, texts: readonly string[]): Findings {
	const placement = placementOfInsertion(draft, previous, texts);
	const above: LineId[] = [];
	for (let id = previous; id !== beforeFirstLine && above.length < texts.length; id = draft.previous(id)) {
		above.push(id);
	}

	const isCopy = (lines: LineId[]): boolean => sameLines(draft.store.texts(lines), texts);
	const lookAbove = placement.next === draft.store.end || draft.store.isAdded(previous);
	const standing = [draft.take(placement.next, texts.length), lookAbove ? above.reverse() : []].find(isCopy);
	return standing && isDistinctive(texts) ? {kind: 'applied', lines: standing, again: placement} : located([placement]);
}

export const append = (draft: Draft, texts: readonly string[]): Findings =>
	withDoubt(insertAfter(draft, draft.previous(draft.store.end), texts), {id: 'no-old-text'});

export const insertion: Kind<Insertion> = {
	find(draft, {afterLine, text}): Findings {
		const {length, idAt} = currentNumbering(draft);
		return length < afterLine
			? {
					kind: 'absent',
					placements: [],
					message: `It inserts after line ${afterLine}, but the file has only ${length}.`,
				}
			: insertAfter(
					draft,
					afterLine > 0 ? idAt(afterLine - 1) : beforeFirstLine,
					text === '' ? [''] : splitLines(text),
				);
	},
};
