import type {LineId} from '../match/change.js';
import {START} from '../match/source.js';
import type {Weave} from '../match/weave.js';
import {BOM} from '../text/lines.js';
import type {Hunk} from './types.js';

export type Chosen = (hunk: Hunk) => boolean;

/** What the chosen hunks leave of the file's two properties that belong to no line. */
export function framingOf(weave: Weave<Hunk>, chosen: Chosen): {bom: boolean; finalNewline: boolean} {
	let {bom, finalNewline} = weave.source;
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

/** The one writer: the original with the chosen hunks. Untouched lines are sliced from it, never rebuilt. */
export function render(weave: Weave<Hunk>, chosen: Chosen): string {
	const {source, order} = weave;
	const {bom, finalNewline} = framingOf(weave, chosen);
	const pieces = [bom ? BOM : ''];
	let [runStart, runEnd, last]: LineId[] = [0, 0, START];
	const flush = (): void => {
		if (runEnd > runStart) {
			pieces.push(source.run(runStart, runEnd));
		}

		runStart = runEnd;
	};

	for (let id = order.next(START); id !== source.end; id = order.next(id)) {
		if (!weave.shows(id, chosen)) {
			continue;
		}

		last = id;
		if (source.isAdded(id)) {
			flush();
			pieces.push(source.text(id), source.ending(id));
		} else if (id === runEnd) {
			runEnd++;
		} else {
			flush();
			[runStart, runEnd] = [id, id + 1];
		}
	}

	flush();
	const text = pieces.join('');
	return finalNewline || last === START ? text : text.slice(0, -source.ending(last).length);
}

/** The hunks that a weave had taken in when there were `count` of them. */
export function firstWriters(weave: Weave<Hunk>, count: number): Chosen {
	const writers = new Set(weave.writers.slice(0, count));
	return hunk => writers.has(hunk);
}
