import {type View, type ViewRow, viewAt} from '../../plan/output/view.js';
import type {Candidate, Entry, PlanFile} from '../../plan/types.js';
import {memoize} from '../../text/cache.js';
import {shownView} from '../shown.js';
import type {State} from '../state.js';
import {currentStop, type Stop} from '../stops.js';
import {explanationRows} from './authors-words.js';
import {captionsOf} from './captions.js';
import {bodyRows, contextRows} from './diff-rows.js';
import {differenceRows, editRows} from './edit-rows.js';
import {type Measures, measure, messageRows, type PageRow} from './rows.js';

/**
 * All that can be scrolled to at one stop. The hunk's rows are 0 to `body.length - 1`, and the rest of the file
 * lies on either side, made when it is asked for.
 */
export type PageContent = {
	/** `file` is for a failure with no hunk to show, and has a pointer. `text` is its body alone. */
	readonly kind: 'hunk' | 'file' | 'text';
	readonly measures: Measures;
	readonly body: readonly PageRow[];
	/** The row after the last that is about the hunk. Below a guess, these say what differs. */
	readonly end: number;
	readonly rowAt: (index: number) => PageRow | undefined;
	readonly view: View | undefined;
};

const contextBeforeDifferences = 2;

/** The rows on one side of the hunk, by their distance from it. */
function surroundings(
	fetch: (count: number) => ViewRow[],
	side: 'above' | 'below',
	measures: Measures,
): (distance: number) => PageRow | undefined {
	const rows: PageRow[] = [];
	let fetched = 0;
	let isExhausted = false;
	return distance => {
		while (distance >= rows.length && !isExhausted) {
			const count = Math.max(32, fetched * 2);
			const lines = side === 'above' ? fetch(count).toReversed() : fetch(count);
			for (const line of lines.slice(fetched)) {
				const pieces = contextRows(line, measures);
				rows.push(...(side === 'above' ? pieces.reverse() : pieces));
			}

			fetched = lines.length;
			isExhausted = fetched < count;
		}

		return rows[distance];
	};
}

const inFile = memoize(
	(
		kind: 'hunk' | 'file',
		view: View,
		{outcome}: Entry,
		guess: Candidate | undefined,
		measures: Measures,
	): PageContent => {
		const body = bodyRows(view, measures, guess !== undefined);
		const above = surroundings(view.above, 'above', measures);
		const below = surroundings(view.below, 'below', measures);
		const differences = guess && outcome.kind === 'failed' ? differenceRows(outcome.expected, guess, measures) : [];
		const lead =
			differences.length > 0 ? view.below(contextBeforeDifferences).flatMap(row => contextRows(row, measures)) : [];
		const own = differences.length > 0 ? [...body, ...lead, ...differences] : body;
		const rowAt = (index: number): PageRow | undefined =>
			index < 0 ? above(-index - 1) : (own[index] ?? below(index - body.length - differences.length));
		return {kind, measures, body, end: own.length, rowAt, view};
	},
);

function textContent(body: readonly PageRow[], measures: Measures): PageContent {
	return {kind: 'text', measures, body, end: body.length, rowAt: index => body[index], view: undefined};
}

function quotedEdit(entry: Entry, measures: Measures): PageRow[] {
	const rows = editRows(entry, measures);
	return rows.length > 0 ? [{kind: 'heading', text: 'The edit'}, ...rows] : [];
}

function detailsOf(state: State, {entry, fold}: Stop, measures: Measures): PageContent {
	const words = explanationRows(entry.edit, measures.columns);
	const rows: PageRow[] = [
		...captionsOf(state).flatMap(caption => messageRows(caption, measures)),
		...(words.length > 0 ? [{kind: 'heading', text: 'What its author said'} as const, ...words] : []),
		...(fold || state.settings.changes ? [] : quotedEdit(entry, measures)),
	];
	return textContent(rows, measures);
}

const rememberedView = memoize(viewAt);
const rememberedMeasures = memoize(measure);

function fileOf({hunk, entry: {outcome}}: Stop): PlanFile | undefined {
	return outcome.kind === 'placed' ? hunk?.file : outcome.file;
}

function statedLineOf({edit}: Entry): number {
	return (edit.kind === 'hunk' && edit.oldStart) || (edit.kind === 'block' && edit.startLine) || 1;
}

/** The file where a stop with no hunk to show is about, unless it has no lines. */
function placeView({plan, decisions, candidate}: State, stop: Stop): View | undefined {
	const {outcome} = stop.entry;
	const file = fileOf(stop);
	const line = outcome.kind === 'already-applied' ? outcome.line : (candidate?.line ?? statedLineOf(stop.entry));
	const view = file && line !== undefined ? rememberedView(plan, decisions, file, line) : undefined;
	return view && view.above(1).length + view.below(1).length > 0 ? view : undefined;
}

export function contentOf(state: State): PageContent {
	const {size, screen, candidate} = state;
	const stop = currentStop(state);
	const view = stop && screen.kind !== 'details' ? shownView(state) : undefined;
	const sideBySide = state.sideBySide && screen.kind === 'stop' && view !== undefined;
	// No line of the file is numbered higher than the store's size, whatever is accepted.
	const measures = rememberedMeasures(size.columns, (stop && fileOf(stop)?.store.size) ?? 0, sideBySide);
	if (!stop) {
		return textContent([], measures);
	}

	if (view) {
		return inFile('hunk', view, stop.entry, candidate, measures);
	}

	const place = screen.kind === 'details' ? undefined : placeView(state, stop);
	return place
		? inFile(stop.entry.outcome.kind === 'failed' ? 'file' : 'hunk', place, stop.entry, undefined, measures)
		: detailsOf(state, stop, measures);
}
