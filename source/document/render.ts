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

/** The one writer: the original with the chosen writers. Untouched lines are sliced from it, never rebuilt. */
export function render<W extends Writer>(weave: Weave<W>, chosen: Chosen<W>): string {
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

/** The writers that a weave had taken in when there were `count` of them. */
export function firstWriters<W extends Writer>(weave: Weave<W>, count: number): Chosen<W> {
	const writers = new Set(weave.writers.slice(0, count));
	return writer => writers.has(writer);
}
