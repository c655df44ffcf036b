import {textsOf} from '../../plan/rematch.js';
import type {Candidate, Entry} from '../../plan/types.js';
import {diffLines} from '../../text/line-diff.js';
import {areAlike, diffCharacters, type Marks} from '../../text/word-diff.js';
import {plural} from '../wording.js';
import {align} from './align.js';
import {foldUnchanged, type Line, noMarks} from './line.js';
import {lineRows, type Measures, type Row} from './rows.js';

function plainLine(kind: Line['kind'], text: string, number?: number, marks = noMarks): Line {
	return {kind, row: undefined, oldNumber: number, newNumber: undefined, text, marks, remarks: [], isContinued: false};
}

function comparedLines(expected: string | undefined, found: string | undefined, number: number): Line[] {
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
export function comparisonRows(expected: readonly string[], {found, line}: Candidate, measures: Measures): Row[] {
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
export function requestRows(entry: Entry, measures: Measures): Row[] {
	const expected = entry.outcome.kind === 'failed' ? entry.outcome.expected : [];
	const wanted = textsOf(entry)?.newText.split('\n').slice(0, -1) ?? [];
	const section = (text: string, kind: Line['kind'], lines: readonly string[]): Row[] =>
		lines.length === 0
			? []
			: [{kind: 'heading', text}, ...lines.flatMap(line => lineRows(plainLine(kind, line), measures))];
	return [...section('The edit expected', 'expected', expected), ...section('It would write', 'wanted', wanted)];
}
