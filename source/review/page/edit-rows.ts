/* The rows that quote a failed edit: as it was written, and where it differs from the file. */
import {textsOf} from '../../plan/revise/replay.js';
import type {Candidate, Entry} from '../../plan/types.js';
import {memoize} from '../../text/cache.js';
import {diffLines} from '../../text/diff/line-diff.js';
import {areAlike, diffCharacters, type Marks} from '../../text/diff/word-diff.js';
import {plural} from '../../text/display/wording.js';
import {splitLines} from '../../text/lines.js';
import {align} from './diff-rows.js';
import {type CodeLine, foldUnchanged, lineRows, type Measures, messageRows, noMarks, type PageRow} from './rows.js';

function quotedLine(kind: CodeLine['kind'], text: string, number?: number, marks = noMarks): CodeLine {
	return {kind, row: undefined, oldNumber: number, newNumber: undefined, text, marks, remarks: [], isContinued: false};
}

/** The edit's old and new text, as a diff. */
export const editRows = memoize((entry: Entry, measures: Measures): readonly PageRow[] => {
	const texts = textsOf(entry);
	const expected = entry.outcome.kind === 'failed' ? entry.outcome.expected : [];
	const [before, after] = texts ? [splitLines(texts.oldText), splitLines(texts.newText)] : [expected, expected];
	const quote = (kind: CodeLine['kind'], lines: readonly string[]): PageRow[] =>
		lines.flatMap(line => lineRows(quotedLine(kind, line), measures));
	const spans = diffLines(before, after);
	return [
		...spans.flatMap(({oldStart, oldEnd, newStart, newEnd}, index) => [
			...quote('context', before.slice(spans[index - 1]?.oldEnd ?? 0, oldStart)),
			...quote('removed', before.slice(oldStart, oldEnd)),
			...quote('added', after.slice(newStart, newEnd)),
		]),
		...quote('context', before.slice(spans.at(-1)?.oldEnd ?? 0)),
	];
});

function comparedLines(expected: string | undefined, found: string | undefined, number: number): CodeLine[] {
	let marks: Marks | undefined;
	const compare = (): Marks => {
		const isAlike = expected !== undefined && found !== undefined && areAlike(expected, found);
		marks ??= isAlike ? diffCharacters(expected, found) : {before: [], after: []};
		return marks;
	};

	return [
		...(expected === undefined ? [] : [quotedLine('expected', expected, undefined, () => compare().before)]),
		...(found === undefined ? [] : [foldUnchanged(quotedLine('found', found, number, () => compare().after))]),
	];
}

const indentOf = (line: string): string => line.slice(0, line.length - line.trimStart().length);

/** `pairs` holds the edit's and the file's form of each line that both have. */
function describeIndentation(pairs: ReadonlyArray<readonly [string, string]>): string | undefined {
	const indents = pairs.filter(pair => pair.every(line => line.trim() !== '')).map(pair => pair.map(indentOf));
	if (indents.every(([edit, file]) => edit === file)) {
		return undefined;
	}

	const [editHasTabs, fileHasTabs] = [0, 1].map(side => indents.some(pair => pair[side].includes('\t')));
	const [editHasSpaces, fileHasSpaces] = [0, 1].map(side => indents.some(pair => pair[side].includes(' ')));
	if ((editHasTabs || fileHasTabs) && (editHasSpaces || fileHasSpaces)) {
		return fileHasTabs === editHasTabs || fileHasSpaces === editHasSpaces
			? 'The file indents these lines in another way.'
			: `The file indents with ${fileHasTabs ? 'tabs, and the edit with spaces' : 'spaces, and the edit with tabs'}.`;
	}

	const [shift, ...others] = new Set(indents.map(([edit, file]) => file.length - edit.length));
	const amount = plural(Math.abs(shift), editHasTabs || fileHasTabs ? 'tab' : 'space');
	return others.length > 0
		? 'The file indents these lines in another way.'
		: `The file indents these lines by ${amount} ${shift > 0 ? 'more' : 'less'}.`;
}

/** The lines in which the edit's old text and the file differ, each above its counterpart, without their indentation. */
export function differenceRows(expected: readonly string[], {found, line}: Candidate, measures: Measures): PageRow[] {
	const [before, after] = [expected, found].map(lines => lines.map(text => text.trimStart()));
	const lines: CodeLine[] = [];
	const pairs: Array<[string, string]> = [];
	const last = {oldStart: before.length, oldEnd: before.length, newStart: after.length, newEnd: after.length};
	let equalFrom = 0;
	for (const {oldStart, oldEnd, newStart, newEnd} of expected.length === 0 ? [] : [...diffLines(before, after), last]) {
		for (let index = equalFrom; index < oldStart; index++) {
			pairs.push([expected[index], found[index + newStart - oldStart]]);
		}

		const [olds, news] = [before.slice(oldStart, oldEnd), after.slice(newStart, newEnd)];
		for (const [old = -1, next = -1] of align(olds, news)) {
			lines.push(...comparedLines(olds[old], news[next], line + newStart + next));
			if (old !== -1 && next !== -1 && areAlike(olds[old], news[next])) {
				pairs.push([expected[oldStart + old], found[newStart + next]]);
			}
		}

		equalFrom = oldEnd;
	}

	const indentation = describeIndentation(pairs);
	const rows = [
		...lines.flatMap(compared => lineRows(compared, measures)),
		...(indentation ? messageRows({text: indentation, tone: 'quiet'}, measures) : []),
	];
	return rows.length === 0
		? []
		: [{kind: 'heading', text: 'Where the edit and the file differ'}, ...rows, {kind: 'heading', text: ''}];
}
