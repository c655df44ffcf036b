import type {Hunk} from '../plan/types.js';
import {byteOrderMark} from '../text/lines.js';
import {beforeFirstLine, type LineId} from './line-store.js';
import type {Weave} from './weave.js';

export type Chosen = (hunk: Hunk) => boolean;

/** What the chosen hunks leave of the file's two properties that belong to no line. */
export function framingOf(weave: Weave<Hunk>, chosen: Chosen): {bom: boolean; finalNewline: boolean} {
	let {bom, finalNewline} = weave.store;
	for (const hunk of weave.writers) {
		for (const change of hunk.changes) {
			if ((change.bom !== undefined || change.finalNewline !== undefined) && chosen(hunk)) {
				bom = change.bom ?? bom;
				finalNewline = change.finalNewline ?? finalNewline;
			}
		}
	}

	return {bom, finalNewline};
}

/** The original lines, ascending and with repeats, that the chosen hunks remove or add lines after. */
function touchedLines(weave: Weave<Hunk>, chosen: Chosen): Int32Array {
	const lines: LineId[] = [];
	for (const hunk of weave.writers.filter(chosen)) {
		for (const {removed, added} of hunk.changes) {
			for (const id of removed) {
				lines.push(Math.floor(weave.rank(id)));
			}

			if (added.length > 0) {
				lines.push(Math.floor(weave.rank(added[0])));
			}
		}
	}

	return Int32Array.from(lines).sort();
}

/** The one writer: the original with the chosen hunks. Untouched lines are sliced from it, never rebuilt. */
export function render(weave: Weave<Hunk>, chosen: Chosen): string {
	const {store, order} = weave;
	const {bom, finalNewline} = framingOf(weave, chosen);
	let text = bom ? byteOrderMark : '';
	/** The ending of the last line so far, which is only written once another follows. */
	let ending = '';
	let untouched = beforeFirstLine;
	const copyUpTo = (end: LineId): void => {
		if (end > Math.max(0, untouched)) {
			text += ending + store.run(Math.max(0, untouched), end);
			ending = store.ending(end - 1);
		}
	};

	for (const line of touchedLines(weave, chosen)) {
		if (line < untouched) {
			continue;
		}

		copyUpTo(weave.shows(line, chosen) ? line + 1 : line);
		untouched = line + 1;
		for (let id = order.next(line); store.isAdded(id); id = order.next(id)) {
			if (weave.shows(id, chosen)) {
				text += ending + store.text(id);
				ending = store.ending(id);
			}
		}
	}

	copyUpTo(store.end);
	return finalNewline ? text + ending : text;
}

/** The hunks that a weave had taken in when there were `count` of them. */
export function firstWriters(weave: Weave<Hunk>, count: number): Chosen {
	const writers = new Set(weave.writers.slice(0, count));
	return hunk => writers.has(hunk);
}
