import {type View, type ViewRow, viewAt} from '../../plan/output/view.js';
import type {Decisions, Plan, PlanFile} from '../../plan/types.js';
import {memoize} from '../../text/cache.js';
import {wrapProse} from '../../text/fit.js';
import {fullPaneHeight} from '../screens/frame.js';
import type {Focus, Message, Settings, Size, State} from '../state.js';
import {currentStop, shownCandidate, shownHunk, shownView} from '../stops.js';
import {bodyRows, comparisonRows, contextRows, requestRows} from './diff-rows.js';
import {notesOf, type PageInputs} from './notes.js';
import {linesIn, type Measures, measure, type PageRow} from './rows.js';

/**
 * All that can be scrolled to at one stop. The hunk's rows are 0 to `body.length - 1`, and the rest of the file
 * lies on either side, made when it is asked for.
 */
export type PageContent = {
	readonly measures: Measures;
	/** The notes that stay above the scrolling rows. */
	readonly banner: readonly Message[];
	readonly body: readonly PageRow[];
	/** Where something must be read before the hunk: the first row, which is where the page then starts. */
	readonly start: number | undefined;
	readonly rowAt: (index: number) => PageRow | undefined;
	readonly view: View | undefined;
};

const contextAfterPreface = 2;

/** The rows on one side of the hunk, by their distance from it. */
function surroundings(fetch: (count: number) => ViewRow[], side: 'above' | 'below', measures: Measures) {
	const rows: PageRow[] = [];
	let fetched = 0;
	let isExhausted = false;
	return (distance: number): PageRow | undefined => {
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

/** The hunk shown, or else the place in the file that the stop is about. */
function viewFor(state: PageInputs): View | undefined {
	const outcome = currentStop(state)?.entry.outcome;
	const view = shownView(state);
	if (view || !outcome || outcome.kind === 'placed') {
		return view;
	}

	const line = shownCandidate(state)?.line ?? (outcome.kind === 'already-applied' ? outcome.line : undefined);
	return outcome.file && line !== undefined ? viewAt(state.plan, state.decisions, outcome.file, line) : undefined;
}

function prefaceFor(state: PageInputs, measures: Measures, view: View | undefined): PageRow[] {
	const entry = currentStop(state)?.entry;
	if (entry?.outcome.kind !== 'failed') {
		return [];
	}

	const candidate = shownCandidate(state);
	if (!candidate) {
		return requestRows(entry, measures);
	}

	const comparison = comparisonRows(entry.outcome.expected, candidate, measures);
	const text = view?.body.length ? 'y writes this' : 'The file there';
	return comparison.length > 0 ? [...comparison, {kind: 'heading', text}] : [];
}

/** No line of the file is numbered higher, whatever is accepted. */
function largestNumber(file: PlanFile | undefined): number {
	return file?.store.size ?? 0;
}

/** What is set into the file above the hunk, and the row of it at which the page starts. */
function arrangePreface(notes: PageRow[][], comparison: PageRow[], wantedLead: number, room: number) {
	const isCompared = comparison.some(row => linesIn(row)[0]?.kind === 'found');
	const rows = [...notes.flat(), ...comparison];
	const lead = rows.length + wantedLead <= room ? wantedLead : 0;
	// The first note puts the comparison into words, so it is the one to scroll away when the hunk needs the room.
	const skipped = rows.length > room && isCompared ? notes[0].length : 0;
	return {rows, lead, start: skipped - rows.length - lead};
}

function buildContent(state: PageInputs, sideBySide: boolean): PageContent {
	const view = viewFor(state);
	const outcome = currentStop(state)?.entry.outcome;
	const file = shownHunk(state)?.file ?? (outcome?.kind === 'placed' ? undefined : outcome?.file);
	const measures = measure(state.size.columns, largestNumber(file), sideBySide);
	const notes = notesOf(state).map(({text, tone}) =>
		wrapProse(text, state.size.columns - 2).map((row): Message => ({text: row, tone})),
	);
	const body = view ? bodyRows(view.body, view.above(1)[0] ?? view.below(1)[0], measures) : [];
	const above = view ? surroundings(view.above, 'above', measures) : () => undefined;
	const below = view ? surroundings(view.below, 'below', measures) : () => undefined;
	const contentWith = (
		upper: (distance: number) => PageRow | undefined,
		banner: Message[],
		start?: number,
	): PageContent => ({
		measures,
		banner,
		body,
		start,
		rowAt: index => (index < 0 ? upper(-index - 1) : (body[index] ?? below(index - body.length))),
		view,
	});

	const comparison = prefaceFor(state, measures, view);
	if (view && comparison.length === 0 && notes.flat().length <= fullPaneHeight(state) / 2) {
		return contentWith(above, notes.flat());
	}

	const {rows, lead, start} = arrangePreface(
		notes.map(note => note.map(message => ({kind: 'message', message}))),
		comparison,
		(view?.above(contextAfterPreface) ?? []).flatMap(row => contextRows(row, measures)).length,
		fullPaneHeight(state) - body.length,
	);
	const withPreface = (distance: number) =>
		distance < lead ? above(distance) : (rows[lead + rows.length - 1 - distance] ?? above(distance - rows.length));
	return contentWith(withPreface, [], start);
}

const rememberedContent = memoize(
	(
		plan: Plan,
		decisions: Decisions,
		position: number,
		candidate: Focus['candidate'],
		size: Size,
		settings: Settings,
		sideBySide: boolean,
	) => buildContent({plan, decisions, position, candidate, size, settings}, sideBySide),
);

export function contentOf({
	plan,
	decisions,
	position,
	candidate,
	size,
	settings,
	sideBySide,
	screen,
}: State): PageContent {
	return rememberedContent(plan, decisions, position, candidate, size, settings, sideBySide && screen.kind !== 'lines');
}
