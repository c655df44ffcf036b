import type {Edit} from '../edit.js';
import type {Bounds, Clues} from '../match/choose.js';
import {everywhere, type Scope} from '../match/lookup.js';
import {findLines} from '../match/normalised-lines.js';
import {firstOf} from '../match/place.js';
import {queryOfBlock, queryOfHunk} from '../match/query.js';
import {type Numbering, statedIndex} from '../match/verbatim.js';
import {once} from '../text/once.js';
import {numberingAfter, originalNumbering} from './numbering.js';
import type {Site} from './outcome.js';
import type {Progress} from './progress.js';
import type {PlanOptions} from './types.js';

/** How many edits on each side are asked about their numbers and their order. */
const NEIGHBOURHOOD = 20;

/** Another edit of the same file whose place is known: where it starts, and where it says that it does. */
type Neighbour = {rank: number; line: number; statedLine: number | undefined};

export function numberingOf({edit, draft}: Site, progress: Progress): Numbering {
	return edit.kind === 'hunk'
		? numberingAfter(draft, progress.sectionOf(edit.section)?.writersBefore ?? draft.writers.length)
		: originalNumbering(draft);
}

function statedRank(edit: Edit, {draft}: Site, numbering: () => Numbering): number | undefined {
	const index =
		edit.kind === 'hunk' ? statedIndex(edit) : edit.kind === 'block' && edit.startLine ? edit.startLine - 1 : undefined;
	if (index === undefined) {
		return undefined;
	}

	const {length, idAt} = numbering();
	return index < length ? draft.rank(idAt(index)) : draft.source.end + index - length;
}

const areSiblings = (a: Edit, b: Edit): boolean =>
	a.kind === 'hunk' ? b.kind === 'hunk' && a.section === b.section : b.kind === a.kind && a.path === b.path;

function neighboursOf(site: Site, progress: Progress, numbering: () => Numbering): [Neighbour[], Neighbour[]] {
	const {edit, draft} = site;
	const at = progress.entries.length;
	const neighbour = (other: Edit, rank: number, line: number): Neighbour => {
		const stated = statedRank(other, site, numbering);
		return {rank, line, statedLine: stated === undefined ? undefined : Math.max(1, Math.floor(stated) + 1)};
	};

	const before = progress.entries.slice(-NEIGHBOURHOOD).flatMap(({edit: other, outcome}) => {
		if (!areSiblings(edit, other) || outcome.kind === 'failed') {
			return [];
		}

		if (outcome.kind === 'already-applied') {
			return outcome.line === undefined ? [] : [{rank: outcome.line - 1, line: outcome.line, statedLine: undefined}];
		}

		const [{changes, line, file}] = outcome.hunks;
		return file === site.file && changes.length > 0 ? [neighbour(other, draft.rank(changes[0].anchor), line)] : [];
	});
	const after = progress
		.lookAhead()
		.slice(at + 1, at + 1 + NEIGHBOURHOOD)
		.filter(other => areSiblings(edit, other))
		.flatMap(other => {
			const query =
				other.kind === 'hunk' ? queryOfHunk(other) : other.kind === 'block' && queryOfBlock(other, other.dividers[0]);
			const matches = query ? findLines(draft, query.pattern.old, everywhere, 0) : [];
			const first = matches.length === 1 ? firstOf(matches[0]) : undefined;
			return first === undefined ? [] : [neighbour(other, draft.rank(first), draft.lineNumber(first))];
		});
	return [before, after];
}

/** Order is a clue only while the other hunks keep to it. */
function gapBetween([before, after]: [Neighbour[], Neighbour[]]): Bounds | undefined {
	const all = [...before, ...after];
	const ascending = all.every(({line}, index) => index === 0 || line >= all[index - 1].line);
	return all.length > 0 && ascending
		? {from: before.at(-1)?.rank ?? -Infinity, to: after[0]?.rank ?? Infinity}
		: undefined;
}

function contentOf(edit: Edit): unknown {
	switch (edit.kind) {
		case 'block':
			return edit.lines;
		case 'substitution':
			return [edit.oldText, edit.newText];
		case 'hunk':
			return edit.rows.map(({kind, text}) => kind[0] + text);
		default:
			return edit.index;
	}
}

/** For each edit, the positions of the edits that are identical to it, and its own place among them. */
function findTwins(edits: readonly Edit[]): Array<{positions: number[]; before: number}> {
	const groups = new Map<string, number[]>();
	return edits.map((edit, at) => {
		const key = JSON.stringify([edit.path, edit.kind, contentOf(edit)]);
		const positions = groups.get(key) ?? [];
		groups.set(key, positions);
		return {positions, before: positions.push(at) - 1};
	});
}

function twinsOf(progress: Progress): ReturnType<NonNullable<Clues['twins']>> {
	const {positions, before} = progress.overall(findTwins)[progress.entries.length];
	// If the first could not be placed, the numbers of edits and of matches differ.
	const stranded = before > 0 && progress.entries[positions[before - 1]].outcome.kind === 'failed';
	return stranded ? {before: 0, after: 0} : {before, after: positions.length - before - 1};
}

/** The lines to which the options confine the search, around the point where a match would be centred in them. */
function windowOf({edit}: Site, {window}: PlanOptions): Scope | undefined {
	const range = edit.kind === 'block' && edit.startLine !== undefined ? edit : window;
	const start = range?.startLine ?? range?.endLine;
	if (!window || start === undefined) {
		return undefined;
	}

	const rows = edit.kind === 'hunk' ? edit.rows.filter(({kind}) => kind !== 'added').length : 1;
	const length = edit.kind === 'block' ? edit.dividers[0] : rows;
	const end = range?.endLine ?? start + length - 1;
	return {from: start - 1 - window.buffer, to: end - 1 + window.buffer, around: (start + end - length - 1) / 2};
}

/** Everything but the anchors. The clues that look at other edits are only worked out if they are needed. */
export function cluesOf(site: Site, progress: Progress, every: boolean): Clues {
	const {edit} = site;
	const numbering = once(() => numberingOf(site, progress));
	const neighbours = once(() => neighboursOf(site, progress, numbering));
	const {pick, exact} = progress.options;
	const window = windowOf(site, progress.options);
	const line = window ? undefined : statedRank(edit, site, numbering);
	const isHunk = edit.kind === 'hunk';
	return {
		scope: window ?? {
			from: -Infinity,
			to: Infinity,
			around: pick === 'first' ? 0 : (line ?? (site.draft.source.end - 1) / 2),
		},
		line,
		trustsLine: () =>
			neighbours()
				.flat()
				.every(({line, statedLine = line}) => statedLine === line),
		between: isHunk ? () => gapBetween(neighbours()) : undefined,
		twins: () => twinsOf(progress),
		atEnd: isHunk && edit.atEnd,
		prefersEnd: isHunk && edit.oldLacksNewline,
		pick: window ? 'middle' : pick,
		exact,
		every,
	};
}
