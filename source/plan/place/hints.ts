import type {Scope} from '../../document/line-index.js';
import {type Numbering, numberingAfter, originalNumbering} from '../../document/numbering.js';
import type {DiffHunk, Edit} from '../../edit.js';
import type {Bounds, Hints} from '../../match/index.js';
import {kindOf, soleStartOf, standsVerbatim, ties} from '../../match/index.js';
import {once} from '../../text/cache.js';
import type {Hunk, PlanOptions} from '../types.js';
import type {EditContext} from './hunks.js';
import type {PlacerView, Section} from './placer-view.js';

/** Another edit of the same file whose place is known: where it starts, and where it says that it does. */
type Neighbour = {rank: number; line: number; statedLine: number | undefined};

function numberingOf({edit, draft}: EditContext, placer: PlacerView): Numbering {
	return edit.kind === 'hunk'
		? numberingAfter(draft, placer.sectionOf(edit.section)?.writersBefore ?? draft.writers.length)
		: originalNumbering(draft);
}

function statedRank(edit: Edit, {draft}: EditContext, numbering: () => Numbering): number | undefined {
	const index = kindOf(edit)?.statedIndex?.(edit);
	if (index === undefined) {
		return undefined;
	}

	const {length, idAt} = numbering();
	return index < length ? draft.rank(idAt(index)) : draft.store.end + index - length;
}

const areSiblings = (a: Edit, b: Edit): boolean =>
	a.kind === 'hunk' ? b.kind === 'hunk' && a.section === b.section : b.kind === a.kind && a.path === b.path;

function neighboursOf(
	context: EditContext,
	placer: PlacerView,
	numbering: () => Numbering,
): [Neighbour[], Neighbour[]] {
	const {edit, draft} = context;
	const at = placer.entries.length;
	const neighbour = (other: Edit, rank: number, line: number): Neighbour => {
		const stated = statedRank(other, context, numbering);
		return {rank, line, statedLine: stated === undefined ? undefined : Math.max(1, Math.floor(stated) + 1)};
	};

	const before = placer.entries.slice(-ties.neighbours).flatMap(({edit: other, outcome}) => {
		if (!areSiblings(edit, other) || outcome.kind === 'failed') {
			return [];
		}

		if (outcome.kind === 'already-applied') {
			return outcome.line === undefined ? [] : [{rank: outcome.line - 1, line: outcome.line, statedLine: undefined}];
		}

		const [{changes, line, file}] = outcome.hunks;
		return file === context.file && changes.length > 0 ? [neighbour(other, draft.rank(changes[0].anchor), line)] : [];
	});
	const after = placer
		.lookAhead()
		.slice(at + 1, at + 1 + ties.neighbours)
		.filter(other => areSiblings(edit, other))
		.flatMap(other => {
			const first = soleStartOf(draft, other, context.file.path);
			return first === undefined ? [] : [neighbour(other, draft.rank(first), draft.lineNumber(first))];
		});
	return [before, after];
}

/** Order is a hint only while the other hunks keep to it. */
function gapBetween([before, after]: [Neighbour[], Neighbour[]]): Bounds | undefined {
	const all = [...before, ...after];
	const ascending = all.every(({line}, index) => index === 0 || line >= all[index - 1].line);
	return all.length > 0 && ascending
		? {from: before.at(-1)?.rank ?? -Infinity, to: after[0]?.rank ?? Infinity}
		: undefined;
}

const shiftsOf = ([before, after]: [Neighbour[], Neighbour[]]): number[] =>
	[before.at(-1), after[0]].flatMap(other => (other?.statedLine === undefined ? [] : [other.line - other.statedLine]));

/** For each edit, the positions of the edits that are identical to it, and its own place among them. */
function findTwins(edits: readonly Edit[]): Array<{positions: number[]; before: number}> {
	const groups = new Map<string, number[]>();
	return edits.map((edit, at) => {
		const key = JSON.stringify([edit.path, edit.kind, kindOf(edit)?.sides?.(edit) ?? edit.index]);
		const positions = groups.get(key) ?? [];
		groups.set(key, positions);
		return {positions, before: positions.push(at) - 1};
	});
}

function twinsOf(placer: PlacerView): ReturnType<NonNullable<Hints['twins']>> {
	const {positions, before} = placer.overall(findTwins)[placer.entries.length];
	// If the first could not be placed, the numbers of edits and of matches differ.
	const stranded = before > 0 && placer.entries[positions[before - 1]].outcome.kind === 'failed';
	return stranded ? {before: 0, after: 0} : {before, after: positions.length - before - 1};
}

/** The lines to which the options confine the search, around the point where a match would be centred in them. */
function windowOf({edit}: EditContext, {window}: PlanOptions): Scope | undefined {
	const range = edit.kind === 'block' && edit.startLine !== undefined ? edit : window;
	const start = range?.startLine ?? range?.endLine;
	if (!window || start === undefined) {
		return undefined;
	}

	const length = kindOf(edit)?.sides?.(edit).old.length ?? 1;
	const end = range?.endLine ?? start + length - 1;
	return {from: start - 1 - window.buffer, to: end - 1 + window.buffer, around: (start + end - length - 1) / 2};
}

const verbatimSections = new WeakMap<Section, boolean>();

/** Whether every hunk under this header stands at its stated lines. */
function isSectionVerbatim(context: EditContext, {section}: DiffHunk, placer: PlacerView): boolean {
	const edits = placer.lookAhead();
	const state = placer.complete ? placer.sectionOf(section) : undefined;
	let verbatim = state && verbatimSections.get(state);
	if (verbatim === undefined) {
		const numbering = numberingOf(context, placer);
		const isMate = (edit: Edit | undefined): boolean =>
			edit?.kind === 'invalid' || (edit?.kind === 'hunk' && edit.section === section);
		let at = placer.entries.length;
		while (isMate(edits[at - 1])) {
			at--;
		}

		// No tool writes the same header twice.
		const headers = new Set<string>();
		for (verbatim = true; verbatim && isMate(edits[at]); at++) {
			const mate = edits[at];
			if (mate.kind === 'hunk') {
				const isNew = headers.size < headers.add(`${mate.oldStart} ${mate.newStart}`).size;
				verbatim = isNew && standsVerbatim(context.draft, mate, numbering);
			}
		}

		if (state) {
			verbatimSections.set(state, verbatim);
		}
	}

	return verbatim;
}

/** Everything but the anchors. The hints that look at other edits are only worked out if they are needed. */
export function hintsOf(context: EditContext, placer: PlacerView, every = false): Hints {
	const {edit, file, evidence} = context;
	const numbering = once(() => numberingOf(context, placer));
	const neighbours = once(() => neighboursOf(context, placer, numbering));
	const {exact, fuzzy, pick, trustWholeFiles} = placer.options;
	const window = windowOf(context, placer.options);
	const line = window ? undefined : statedRank(edit, context, numbering);
	const isHunk = edit.kind === 'hunk';
	return {
		scope: window ?? {
			from: -Infinity,
			to: Infinity,
			around: pick === 'first' ? 0 : (line ?? (context.draft.store.end - 1) / 2),
		},
		line,
		trustsLine: () =>
			neighbours()
				.flat()
				.every(({line, statedLine = line}) => statedLine === line),
		between: isHunk ? () => gapBetween(neighbours()) : undefined,
		shifts: () => shiftsOf(neighbours()),
		oldText: () => (isHunk && edit.oldBlob ? placer.options.oldText?.(edit.oldBlob, file.path) : undefined),
		twins: () => twinsOf(placer),
		atEnd: isHunk && edit.atEnd,
		prefersEnd: isHunk && edit.oldLacksNewline,
		numbering,
		matesStandVerbatim: () => isHunk && isSectionVerbatim(context, edit, placer),
		isComplete: placer.complete,
		quotesOriginal: () => isHunk && placer.sectionOf(edit.section)?.writersBefore === 0,
		editOf: writer => placer.indexOf(writer as Hunk),
		evidence,
		doubt: edit.doubt,
		path: file.path,
		isConfined: window !== undefined,
		exact,
		fuzzy,
		pick,
		trustWholeFiles,
		every,
	};
}
