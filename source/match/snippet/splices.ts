// The terms in which a merge is worked out, and how they become lines of the file.

import type {Doubt} from '../../doubts.js';
import {range} from '../../text/arrays.js';
import {diffLines} from '../../text/diff/line-diff.js';
import type {Anchor} from './chain.js';
import type {Indenter} from './indentation.js';
import type {Target} from './outline.js';
import type {Snippet} from './snippet.js';

/** What else is known of where a snippet goes. */
export type Advice = {
	/** What its author said about it. */
	explanation?: string;
	/** The row of the file at which the user wants it. */
	wantedRow?: number;
	/** Whether two definitions may share a name in the file's language. */
	hasOverloads?: boolean;
	/** Whether an earlier edit of the same set wrote this row. */
	isRecent?: (row: number) => boolean;
};

/** A snippet with one choice of anchors in a file. */
export type Merge = {
	file: Target;
	snippet: Snippet;
	anchors: readonly Anchor[];
	/** The file's line for each anchored one. */
	lineOf: ReadonlyMap<number, number>;
	indenter: Indenter;
	advice: Advice;
};

/** The snippet's lines from `start` to `end` replace the file's from `from` to `to`. Both ranges are half-open. */
export type Splice = {
	from: number;
	to: number;
	start: number;
	end: number;
	/** The side on which it joins the file, and so brings its own blank lines. */
	holds: 'above' | 'below' | 'both';
	/** For new code with no anchor: the indentation of its first line, and the blank lines that set it apart. */
	alone?: {indent: string; blanks: number};
	/** For a new block around a marker: the file's lines stay, and are indented further by this much. */
	deeperBy?: string;
};

/** One way to read a part of the snippet. */
export type Option = {splices: Splice[]; doubt?: Doubt};

/** The ways to read one part, the likeliest first. */
export type Question = Option[];

/** These lines take the place of the file's rows from `from` up to `to`, blank rows counted. */
export type Replacement = {from: number; to: number; lines: string[]};

export const option = (splices: Splice[], doubt?: Doubt): Option => ({
	splices: splices.filter(({from, to, start, end, holds}) => to > from || end > start || holds === 'both'),
	doubt,
});

const blanks = (count: number): string[] => new Array(count).fill('');

function replacementOf(
	{file, snippet, indenter}: Merge,
	{from, to, start, end, holds, alone, deeperBy}: Splice,
): Replacement {
	if (deeperBy !== undefined) {
		const rows = new Set(
			range(from, to)
				.filter(line => !file.isInString(line))
				.map(line => file.row(line)),
		);
		const lines = range(file.row(from), file.row(to - 1) + 1).map(
			row => (rows.has(row) ? deeperBy : '') + file.lines[row],
		);
		return {from: file.row(from), to: file.row(to - 1) + 1, lines};
	}

	const base = alone && {at: start, indent: alone.indent};
	const blanksBefore = (at: number): number => (snippet.joins(at - 1, at) ? snippet.blanksBefore(at) : 0);
	const lines = range(start, end).flatMap(at => [
		...blanks(at > start ? blanksBefore(at) : 0),
		...(snippet.role(at) === 'removed' ? [] : [indenter.textOf(at, base)]),
	]);
	const above = blanks(start === end ? 0 : (alone?.blanks ?? blanksBefore(start)));
	const below = blanks(alone?.blanks ?? blanksBefore(end));
	if (holds !== 'above') {
		// A last member that follows a marker is set apart from the file's as it is from the marker.
		const isApart =
			snippet.definition(start) !== undefined &&
			file.isCloser(from) &&
			file.head(from) < from - 1 &&
			file.blanksBefore(from) === 0;
		const [first, head] =
			holds === 'both' ? [file.row(from - 1) + 1, above] : [file.row(from), blanks(isApart && start < end ? 1 : 0)];
		return {from: first, to: file.row(to), lines: [...head, ...lines, ...below]};
	}

	// A definition that is set apart from what is above it is so from what follows too.
	const isDefinition = snippet.statements(start, end).some(at => snippet.definition(at) !== undefined);
	const isTight = isDefinition && to < file.length && file.blanksBefore(to) === 0 && !file.isCloser(to);
	return {
		from: file.row(from - 1) + 1,
		to: file.row(to - 1) + 1,
		lines: [...above, ...lines, ...(isTight ? above : [])],
	};
}

/** Whether an anchored line is written as the file has it. */
export function isUnchanged({file, snippet, indenter}: Merge, {at, line, kind}: Anchor): boolean {
	const [text, old] = [indenter.textOf(at).trimEnd(), file.text(line).trimEnd()];
	// A snippet that ends with `)` does not say that the `),` of the file loses its comma.
	const isCutShort = kind === 'end' && !snippet.joins(at, at + 1) && old.startsWith(text);
	return (
		snippet.role(at) !== 'removed' &&
		(text === old || isCutShort || (snippet.isInString(at) && text.trim() === old.trim()))
	);
}

/** The least that has to change for these splices and the anchored lines. Undefined if two of them overlap. */
export function replacementsOf(merge: Merge, splices: readonly Splice[]): Replacement[] | undefined {
	const {file, snippet, anchors, indenter} = merge;
	const ofAnchors = anchors
		.filter(anchor => !isUnchanged(merge, anchor))
		.map(({at, line}) => ({
			from: file.row(line),
			to: file.row(line) + 1,
			lines: snippet.role(at) === 'removed' ? [] : [indenter.textOf(at)],
		}));
	const all = [...splices.map(splice => replacementOf(merge, splice)), ...ofAnchors].sort(
		(a, b) => a.from - b.from || a.to - b.to,
	);
	const joined: Replacement[] = [];
	for (const next of all) {
		const last = joined.at(-1);
		if (last && last.to > next.from) {
			return undefined;
		}

		if (last?.to === next.from) {
			joined[joined.length - 1] = {from: last.from, to: next.to, lines: last.lines.concat(next.lines)};
		} else {
			joined.push(next);
		}
	}

	const trimmed = (lines: readonly string[]): string[] => lines.map(line => line.trimEnd());
	return joined.flatMap(({from, to, lines}) =>
		diffLines(trimmed(file.lines.slice(from, to)), trimmed(lines)).map(span => ({
			from: from + span.oldStart,
			to: from + span.oldEnd,
			lines: lines.slice(span.newStart, span.newEnd),
		})),
	);
}

/** The snippet's lines in the order in which the result has them. */
export function statedLines(merge: Merge, splices: readonly Splice[]): string[] {
	const {file, snippet, anchors} = merge;
	// What goes before a line of the file sorts before that line.
	const placed = [
		...splices.flatMap(({from, start, end}) =>
			range(start, end).map(at => ({at, place: from - 0.5, text: snippet.text(at)})),
		),
		...anchors.map(anchor => ({
			at: anchor.at,
			place: anchor.line,
			text: isUnchanged(merge, anchor) ? file.text(anchor.line) : snippet.text(anchor.at),
		})),
	];
	return placed
		.filter(({at}) => snippet.role(at) !== 'removed')
		.sort((a, b) => a.place - b.place)
		.map(({text}) => text);
}
