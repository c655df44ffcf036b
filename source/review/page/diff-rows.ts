import type {ViewRow} from '../../plan/output/view.js';
import {textsOf} from '../../plan/revise/replay.js';
import type {Candidate, Entry} from '../../plan/types.js';
import {diffLines} from '../../text/line-diff.js';
import {areAlike, diffCharacters, diffWords, type Marks, pairLines} from '../../text/word-diff.js';
import {plural} from '../../text/wording.js';
import {
	type CodeLine,
	foldUnchanged,
	lineOf,
	lineRows,
	longestUnfolded,
	type Measures,
	noMarks,
	type PageRow,
	pairRows,
	withRemark,
} from './rows.js';

/** Indexes of an old line and a new one that stand opposite each other. At most one is missing. */
export type Opposites = readonly [number | undefined, number | undefined];

/** Lines that are alike stand opposite each other, and so do the lines between them, in order. */
export function align(before: readonly string[], after: readonly string[]): Opposites[] {
	const aligned: Opposites[] = [];
	let old = 0;
	let next = 0;
	const fillTo = (oldEnd: number, newEnd: number) => {
		while (old < oldEnd || next < newEnd) {
			aligned.push([old < oldEnd ? old++ : undefined, next < newEnd ? next++ : undefined]);
		}
	};

	for (const [oldIndex, newIndex] of pairLines(before, after)) {
		fillTo(oldIndex, newIndex);
		fillTo(oldIndex + 1, newIndex + 1);
	}

	fillTo(before.length, after.length);
	return aligned;
}

const endingNames: Record<string, string> = {'\n': 'LF', '\r\n': 'CRLF', '\r': 'CR'};

export function contextRows(row: ViewRow, measures: Measures): PageRow[] {
	const line = foldUnchanged(lineOf(row));
	return measures.sideBySide ? pairRows(line, line, measures) : lineRows(line, measures);
}

function markedLines(removed: ViewRow, added: ViewRow): [CodeLine, CodeLine] {
	const isLong = Math.min(removed.text.length, added.text.length) > longestUnfolded;
	let marks: Marks | undefined;
	const compare = () => {
		marks ??=
			isLong || areAlike(removed.text, added.text) ? diffWords(removed.text, added.text) : {before: [], after: []};
		return marks;
	};

	const before = lineOf(removed, () => compare().before);
	const after = lineOf(added, () => compare().after);
	return isLong ? [foldUnchanged(before), foldUnchanged(after)] : [before, after];
}

function withEnding(line: CodeLine, showsEndings: boolean): CodeLine {
	const ending = line.row?.ending;
	if (ending === '') {
		return withRemark(line, '‹no final newline›');
	}

	return showsEndings && ending ? withRemark(line, `‹${endingNames[ending]}›`) : line;
}

/** A huge line has more pieces than a call takes arguments. */
function append(rows: PageRow[], more: readonly PageRow[]): void {
	for (const row of more) {
		rows.push(row);
	}
}

/** Adds the rows of one run of removed and added lines. It can be a whole file, so it makes no list that it can spare. */
function addChange(rows: PageRow[], run: readonly ViewRow[], measures: Measures, showsEndings: boolean): void {
	const removed = run.filter(row => row.kind === 'removed');
	const added = run.filter(row => row.kind === 'added');
	const marked = new Map<ViewRow, CodeLine>();
	const lineFor = (row: ViewRow) => withEnding(marked.get(row) ?? lineOf(row), showsEndings);
	const textsOf = (side: ViewRow[]) => side.map(row => row.text);
	const isAligned = measures.sideBySide || (removed.length > 0 && added.length > 0);
	for (const [old, next] of isAligned ? align(textsOf(removed), textsOf(added)) : []) {
		const left = old === undefined ? undefined : removed[old];
		const right = next === undefined ? undefined : added[next];
		if (left && right) {
			const [before, after] = markedLines(left, right);
			marked.set(left, before).set(right, after);
		}

		if (measures.sideBySide) {
			append(rows, pairRows(left && lineFor(left), right && lineFor(right), measures));
		}
	}

	for (const row of measures.sideBySide ? [] : run) {
		append(rows, lineRows(lineFor(row), measures));
	}
}

/** Line endings are named where the changed lines do not all end as the line next to them does. */
function mixesEndings(body: readonly ViewRow[], neighbour: ViewRow | undefined): boolean {
	const changed = body.filter(row => row.kind !== 'context' && row.ending !== '');
	const isCompared = neighbour?.ending && !body.some(row => row.kind === 'removed');
	const usual = isCompared ? neighbour.ending : changed[0]?.ending;
	return changed.some(row => row.ending !== usual);
}

export function bodyRows(body: readonly ViewRow[], neighbour: ViewRow | undefined, measures: Measures): PageRow[] {
	const showsEndings = mixesEndings(body, neighbour);
	const rows: PageRow[] = [];
	for (let start = 0; start < body.length; ) {
		let end = start;
		while (end < body.length && body[end].kind !== 'context') {
			end++;
		}

		if (end > start) {
			addChange(rows, body.slice(start, end), measures, showsEndings);
		} else {
			append(rows, contextRows(body[start], measures));
		}

		start = Math.max(end, start + 1);
	}

	return rows;
}

function plainLine(kind: CodeLine['kind'], text: string, number?: number, marks = noMarks): CodeLine {
	return {kind, row: undefined, oldNumber: number, newNumber: undefined, text, marks, remarks: [], isContinued: false};
}

function comparedLines(expected: string | undefined, found: string | undefined, number: number): CodeLine[] {
	let marks: Marks | undefined;
	const compare = () => {
		const isAlike = expected !== undefined && found !== undefined && areAlike(expected, found);
		marks ??= isAlike ? diffCharacters(expected, found) : {before: [], after: []};
		return marks;
	};

	return [
		...(expected === undefined ? [] : [plainLine('expected', expected, undefined, () => compare().before)]),
		...(found === undefined ? [] : [foldUnchanged(plainLine('found', found, number, () => compare().after))]),
	];
}

/** The lines in which the edit's old text and the file differ at the candidate, each above its counterpart. */
export function comparisonRows(expected: readonly string[], {found, line}: Candidate, measures: Measures): PageRow[] {
	const spans = expected.length === 0 ? [] : diffLines(expected, found);
	if (spans.length === 0) {
		return [];
	}

	const lines = spans.flatMap(({oldStart, oldEnd, newStart, newEnd}) => {
		const before = expected.slice(oldStart, oldEnd);
		const after = found.slice(newStart, newEnd);
		return align(before, after).flatMap(([old = -1, next = -1]) =>
			comparedLines(before[old], after[next], line + newStart + next),
		);
	});
	const equal = expected.length - lines.filter(({kind}) => kind === 'expected').length;
	const text = `Expected against found${equal > 0 ? ` (${plural(equal, 'more line is', 'more lines are')} equal)` : ''}`;
	return [{kind: 'heading', text}, ...lines.flatMap(compared => lineRows(compared, measures))];
}

/** For an edit with no place to show it at: what it looked for, and what it would write. */
export function requestRows(entry: Entry, measures: Measures): PageRow[] {
	const expected = entry.outcome.kind === 'failed' ? entry.outcome.expected : [];
	const wanted = textsOf(entry)?.newText.split('\n').slice(0, -1) ?? [];
	const section = (text: string, kind: CodeLine['kind'], lines: readonly string[]): PageRow[] =>
		lines.length === 0
			? []
			: [{kind: 'heading', text}, ...lines.flatMap(line => lineRows(plainLine(kind, line), measures))];
	return [...section('The edit expected', 'expected', expected), ...section('It would write', 'wanted', wanted)];
}
