import type {View, ViewRow} from '../../plan/output/view.js';
import {areAlike, diffWords, type Marks, pairLines} from '../../text/diff/word-diff.js';
import {
	type CodeLine,
	foldUnchanged,
	lineOf,
	lineRows,
	longestUnfolded,
	type Measures,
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
	const fillTo = (oldEnd: number, newEnd: number): void => {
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
	const compare = (): Marks => {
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
	const lineFor = (row: ViewRow): CodeLine => withEnding(marked.get(row) ?? lineOf(row), showsEndings);
	const textsOf = (side: ViewRow[]): string[] => side.map(row => row.text);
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

/** A longer run of unchanged lines would push the next change of a guess out of view. */
const longestUnbroken = 10;
const keptBesideGap = 3;

function addContext(rows: PageRow[], run: readonly ViewRow[], measures: Measures, hasGaps: boolean): void {
	const count = hasGaps && run.length > longestUnbroken ? run.length - 2 * keptBesideGap : 0;
	for (const [index, row] of run.entries()) {
		if (index < keptBesideGap || index >= keptBesideGap + count) {
			append(rows, contextRows(row, measures));
		} else if (index === keptBesideGap) {
			rows.push({kind: 'gap', count});
		}
	}
}

export function bodyRows({body, above, below}: View, measures: Measures, hasGaps: boolean): PageRow[] {
	const showsEndings = mixesEndings(body, above(1)[0] ?? below(1)[0]);
	const rows: PageRow[] = [];
	for (let start = 0, end = 0; start < body.length; start = end) {
		const isContext = body[start].kind === 'context';
		while (end < body.length && (body[end].kind === 'context') === isContext) {
			end++;
		}

		if (isContext) {
			addContext(rows, body.slice(start, end), measures, hasGaps);
		} else {
			addChange(rows, body.slice(start, end), measures, showsEndings);
		}
	}

	return rows;
}
