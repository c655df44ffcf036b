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

/** One run of removed and added lines. */
function changeRows(run: readonly ViewRow[], measures: Measures, showsEndings: boolean): Row[] {
	const removed = run.filter(row => row.kind === 'removed');
	const added = run.filter(row => row.kind === 'added');
	const textsOf = (rows: ViewRow[]) => rows.map(row => row.text);
	const pairs = align(textsOf(removed), textsOf(added)).map(([old, next]) => {
		const lines =
			old !== undefined && next !== undefined
				? markedLines(removed[old], added[next])
				: [old === undefined ? undefined : lineOf(removed[old]), next === undefined ? undefined : lineOf(added[next])];
		return lines.map(line => line && withEnding(line, showsEndings));
	});
	if (measures.sideBySide) {
		return pairs.flatMap(([left, right]) => pairRows(left, right, measures));
	}

	const lines = new Map(pairs.flat().map(line => [line?.row, line]));
	return run.flatMap(row => lineRows(lines.get(row) ?? lineOf(row), measures));
}

/** Line endings are named where the changed lines do not all end as the line next to them does. */
export function bodyRows(body: readonly ViewRow[], neighbour: ViewRow | undefined, measures: Measures): Row[] {
	const changed = body.filter(row => row.kind !== 'context');
	const endings = new Set(changed.map(row => row.ending));
	if (neighbour && !changed.some(row => row.kind === 'removed')) {
		endings.add(neighbour.ending);
	}

	endings.delete('');
	const parts: Row[][] = [];
	for (let start = 0; start < body.length; ) {
		let end = start;
		while (end < body.length && body[end].kind !== 'context') {
			end++;
		}

		parts.push(
			end > start ? changeRows(body.slice(start, end), measures, endings.size > 1) : contextRows(body[start], measures),
		);
		start = Math.max(end, start + 1);
	}

	return parts.flat();
}
