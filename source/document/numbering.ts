import type {Draft} from './draft.js';
import {beforeFirstLine, type LineId} from './line-store.js';
import {firstWriters, framingOf} from './render.js';

/** The text in which a diff's line numbers count. */
export type Numbering = {length: number; idAt: (index: number) => LineId; finalNewline: boolean; bom: boolean};

const latest = new WeakMap<Draft, {writers: number; numbering: Numbering}>();

export const originalNumbering = ({store: {end, finalNewline, bom}}: Draft): Numbering => ({
	length: end,
	idAt: index => index,
	finalNewline,
	bom,
});

/** The text as it was after the draft's first few writers. A diff counts lines in the text that it was made from. */
export function numberingAfter(draft: Draft, writers: number): Numbering {
	const known = latest.get(draft);
	if (known?.writers === writers) {
		return known.numbering;
	}

	let numbering = originalNumbering(draft);
	if (writers > 0) {
		const chosen = firstWriters(draft, writers);
		const ids = new Int32Array(draft.store.size);
		let length = 0;
		for (let id = draft.order.next(beforeFirstLine); id !== draft.store.end; id = draft.order.next(id)) {
			if (draft.shows(id, chosen)) {
				ids[length++] = id;
			}
		}

		numbering = {length, idAt: index => ids[index], ...framingOf(draft, chosen)};
	}

	latest.set(draft, {writers, numbering});
	return numbering;
}
