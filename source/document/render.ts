import {byteOrderMark} from '../text/lines.js';
import {beforeFirstLine, type LineId} from './line-store.js';
import type {Weave, Writer} from './weave.js';

export type Chosen<W> = (writer: W) => boolean;

/** What the chosen writers leave of the file's two properties that belong to no line. */
export function framingOf<W extends Writer>(weave: Weave<W>, chosen: Chosen<W>): {bom: boolean; finalNewline: boolean} {
	let {bom, finalNewline} = weave.store;
	for (const writer of weave.writers) {
		for (const change of writer.changes) {
			if ((change.bom !== undefined || change.finalNewline !== undefined) && chosen(writer)) {
				bom = change.bom ?? bom;
				finalNewline = change.finalNewline ?? finalNewline;
			}
		}
	}

	return {bom, finalNewline};
}

/** The original lines, ascending and with repeats, that the chosen writers remove or add lines after. */
function touchedLines<W extends Writer>(weave: Weave<W>, chosen: Chosen<W>): Int32Array {
	const lines: LineId[] = [];
	for (const writer of weave.writers.filter(chosen)) {
		for (const {removed, added} of writer.changes) {
			for (let index = 0; index < removed.length; index++) {
				lines.push(Math.floor(weave.rank(removed[index])));
			}

			if (added.length > 0) {
				lines.push(Math.floor(weave.rank(added[0])));
			}
		}
	}

	return new Int32Array(lines).sort();
}

/**
 * Calls `each` for the chosen text in order, with ids from `first` up to `end`: a run of original lines, or of added
 * ones. The cost is that of the changes, however long the file.
 */
export function forEachRun<W extends Writer>(
	weave: Weave<W>,
	chosen: Chosen<W>,
	each: (first: LineId, end: LineId) => void,
): void {
	const {store, order} = weave;
	let untouched = beforeFirstLine;
	const passUpTo = (end: LineId): void => {
		if (end > Math.max(0, untouched)) {
			each(Math.max(0, untouched), end);
		}
	};

	for (const line of touchedLines(weave, chosen)) {
		if (line < untouched) {
			continue;
		}

		passUpTo(weave.shows(line, chosen) ? line + 1 : line);
		untouched = line + 1;
		for (let id = order.next(line); store.isAdded(id); ) {
			const last = weave.endOfAdded(id);
			if (weave.shows(id, chosen)) {
				each(id, last + 1);
			}

			id = order.next(last);
		}
	}

	passUpTo(store.end);
}

/** The one maker of text: the original with the chosen changes. Untouched lines are sliced from it, never rebuilt. */
export function render<W extends Writer>(weave: Weave<W>, chosen: Chosen<W>): string {
	const {store} = weave;
	const {bom, finalNewline} = framingOf(weave, chosen);
	let text = bom ? byteOrderMark : '';
	/** The ending of the last line so far, which is only written once another follows. */
	let ending = '';
	forEachRun(weave, chosen, (first, end) => {
		text += ending + store.run(first, end);
		ending = store.ending(end - 1);
	});
	return finalNewline ? text + ending : text;
}

/** The writers that a weave had taken in when there were `count` of them. It holds until the weave takes in another. */
export function firstWriters<W extends Writer>(weave: Weave<W>, count: number): Chosen<W> {
	const later = new Set(weave.writers.slice(count));
	return writer => !later.has(writer);
}
