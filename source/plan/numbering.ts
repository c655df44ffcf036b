import type {Draft} from '../match/draft.js';
import {START} from '../match/source.js';
import type {Numbering} from '../match/verbatim.js';
import {firstWriters, framingOf} from './render.js';
import type {Hunk} from './types.js';

const latest = new WeakMap<Draft<Hunk>, {writers: number; numbering: Numbering}>();

export const originalNumbering = ({source: {end, finalNewline, bom}}: Draft<Hunk>): Numbering => ({
	length: end,
	idAt: index => index,
	finalNewline,
	bom,
});

/** The text as it was after the draft's first few hunks. A diff counts lines in the text that it was made from. */
export function numberingAfter(draft: Draft<Hunk>, writers: number): Numbering {
	const known = latest.get(draft);
	if (known?.writers === writers) {
		return known.numbering;
	}

	let numbering = originalNumbering(draft);
	if (writers > 0) {
		const chosen = firstWriters(draft, writers);
		const ids = new Int32Array(draft.source.size);
		let length = 0;
		for (let id = draft.order.next(START); id !== draft.source.end; id = draft.order.next(id)) {
			if (draft.shows(id, chosen)) {
				ids[length++] = id;
			}
		}

		numbering = {length, idAt: index => ids[index], ...framingOf(draft, chosen)};
	}

	latest.set(draft, {writers, numbering});
	return numbering;
}
