import type {ViewRow} from '../../plan/types.js';
import {areAlike, diffWords, type Marks} from '../../text/word-diff.js';
import {align} from './align.js';
import {foldUnchanged, type Line, lineOf, longestUnfolded, withRemark} from './line.js';
import {lineRows, type Measures, pairRows, type Row} from './rows.js';

const endingNames: Record<string, string> = {'\n': 'LF', '\r\n': 'CRLF', '\r': 'CR'};

export function contextRows(row: ViewRow, measures: Measures): Row[] {
	const line = foldUnchanged(lineOf(row));
	return measures.sideBySide ? pairRows(line, line, measures) : lineRows(line, measures);
}

function markedLines(removed: ViewRow, added: ViewRow): [Line, Line] {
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

function withEnding(line: Line, showsEndings: boolean): Line {
	const ending = line.row?.ending;
	if (ending === '') {
		return withRemark(line, '‹no final newline›');
	}

	return showsEndings && ending ? withRemark(line, `‹${endingNames[ending]}›`) : line;
}

/** A huge line has more pieces than a call takes arguments. */
function append(rows: Row[], more: readonly Row[]): void {
	for (const row of more) {
		rows.push(row);
	}
}

/** Adds the rows of one run of removed and added lines. It can be a whole file, so it makes no list that it can spare. */
function addChange(rows: Row[], run: readonly ViewRow[], measures: Measures, showsEndings: boolean): void {
	const removed = run.filter(row => row.kind === 'removed');
	const added = run.filter(row => row.kind === 'added');
	const marked = new Map<ViewRow, Line>();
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

export function bodyRows(body: readonly ViewRow[], neighbour: ViewRow | undefined, measures: Measures): Row[] {
	const showsEndings = mixesEndings(body, neighbour);
	const rows: Row[] = [];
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
