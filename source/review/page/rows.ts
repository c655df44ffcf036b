import type {ViewRow} from '../../plan/output/view.js';
import type {Range} from '../../text/diff/word-diff.js';
import {wrapProse} from '../../text/display/fit.js';
import {type Glyph, wrapGlyphs} from '../../text/display/glyphs.js';
import {plural} from '../../text/display/wording.js';
import type {Message} from '../state.js';

/** A line of code as it is shown, or one piece of a very long one. */
export type CodeLine = {
	/** `expected` and `found` compare a failed edit with the file. */
	readonly kind: ViewRow['kind'] | 'expected' | 'found';
	/** The line of the view that it shows. Undefined for one that is quoted from the edit or compared with it. */
	readonly row: ViewRow | undefined;
	readonly oldNumber: number | undefined;
	readonly newNumber: number | undefined;
	readonly text: string;
	/** Where it differs from its counterpart. Found when first asked for. */
	readonly marks: () => readonly Range[];
	/** The parts of `text` that are remarks, not the file's own characters. */
	readonly remarks: readonly Range[];
	/** It goes on from the piece before. */
	readonly isContinued: boolean;
};

const none: readonly Range[] = [];

export const noMarks = (): readonly Range[] => none;

export function lineOf(row: ViewRow, marks = noMarks): CodeLine {
	const {kind, oldNumber, newNumber, text} = row;
	return {kind, row, oldNumber, newNumber, text, marks, remarks: none, isContinued: false};
}

export function withRemark(line: CodeLine, remark: string): CodeLine {
	const text = `${line.text} ${remark}`;
	return {...line, text, remarks: [...line.remarks, {start: line.text.length, end: text.length}]};
}

/** An unchanged stretch longer than this would bury the change, as in a minified file. */
export const longestUnfolded = 2000;

const keptAtFold = 80;

/** The offset, or the one before it where it would part a surrogate pair. */
function boundary(text: string, offset: number): number {
	return /[\uDC00-\uDFFF]/.test(text.charAt(offset)) && offset > 0 ? offset - 1 : offset;
}

/** Folds the long stretches outside the marks. Only for a line that is known to be unchanged outside them. */
export function foldUnchanged(line: CodeLine): CodeLine {
	if (line.text.length <= longestUnfolded) {
		return line;
	}

	const marks: Range[] = [];
	const remarks: Range[] = [];
	let text = '';
	let from = 0;
	for (const mark of [...line.marks(), {start: line.text.length, end: line.text.length}]) {
		if (mark.start - from > longestUnfolded) {
			const foldStart = boundary(line.text, from + keptAtFold);
			const foldEnd = boundary(line.text, mark.start - keptAtFold);
			const remark = ` ⋯ ${plural(foldEnd - foldStart, 'unchanged character')} ⋯ `;
			text += line.text.slice(from, foldStart);
			remarks.push({start: text.length, end: text.length + remark.length});
			text += remark;
			from = foldEnd;
		}

		text += line.text.slice(from, mark.end);
		marks.push({start: text.length - (mark.end - mark.start), end: text.length});
		from = mark.end;
	}

	return {...line, text, marks: () => marks, remarks};
}

const rowsPerPiece = 64;

/** Cuts a long line into pieces without measuring it, so that only the pieces in view are ever wrapped. */
export function piecesOf(line: CodeLine, width: number): CodeLine[] {
	const length = width * rowsPerPiece;
	if (line.text.length <= length) {
		return [line];
	}

	return Array.from({length: Math.ceil(line.text.length / length)}, (_, index) => {
		const from = boundary(line.text, index * length);
		const to = boundary(line.text, (index + 1) * length);
		const shift = (ranges: readonly Range[]): Range[] =>
			ranges
				.filter(({start, end}) => end > from && start < to)
				.map(({start, end}) => ({start: start - from, end: end - from}));
		const text = line.text.slice(from, to);
		return {...line, text, marks: () => shift(line.marks()), remarks: shift(line.remarks), isContinued: index > 0};
	});
}

/** A row of a page. Code can wrap to several rows of the screen. */
export type PageRow =
	| {readonly kind: 'line'; readonly line: CodeLine}
	| {readonly kind: 'pair'; readonly left: CodeLine | undefined; readonly right: CodeLine | undefined}
	| {readonly kind: 'message'; readonly message: Message}
	/** A row of what the edit's author said. */
	| {readonly kind: 'quote'; readonly text: string; readonly isCut: boolean}
	| {readonly kind: 'heading'; readonly text: string}
	/** Unchanged lines between the changes of a guess, left out. */
	| {readonly kind: 'gap'; readonly count: number};

/** A row of the screen. */
export type RowPart = {readonly row: PageRow; readonly part: number};

/** How the width is divided. */
export type Measures = {
	readonly columns: number;
	readonly sideBySide: boolean;
	/** The width of a line number. */
	readonly digits: number;
	/** A narrow screen has room for one column of numbers only. */
	readonly hasBothNumbers: boolean;
	/** Everything before the text of a `line`, its sign included. */
	readonly gutterWidth: number;
	readonly lineWidth: number;
	/** The text on each side of a `pair`. */
	readonly sideWidth: number;
};

const narrowestWithBothNumbers = 60;
const narrowestSide = 12;

/** A margin, then after the numbers a space, the sign and a space. */
const gutterExtras = 4;

export function measure(columns: number, largestNumber: number, wantsSideBySide: boolean): Measures {
	const digits = Math.max(3, String(largestNumber).length);
	const hasBothNumbers = columns >= narrowestWithBothNumbers;
	const gutterWidth = gutterExtras + (hasBothNumbers ? 2 * digits + 1 : digits);
	const sideWidth = Math.floor((columns - 1) / 2) - gutterExtras - digits;
	const sideBySide = wantsSideBySide && sideWidth >= narrowestSide;
	return {
		columns,
		sideBySide,
		digits,
		hasBothNumbers,
		gutterWidth,
		lineWidth: Math.max(1, columns - gutterWidth - 1),
		sideWidth,
	};
}

export function lineRows(line: CodeLine, measures: Measures): PageRow[] {
	return piecesOf(line, measures.lineWidth).map(piece => ({kind: 'line', line: piece}));
}

export function pairRows(left: CodeLine | undefined, right: CodeLine | undefined, measures: Measures): PageRow[] {
	const [lefts, rights] = [left, right].map(line => (line ? piecesOf(line, measures.sideWidth) : []));
	const length = Math.max(lefts.length, rights.length);
	return Array.from({length}, (_, index) => ({kind: 'pair', left: lefts[index], right: rights[index]}));
}

export function linesIn(row: PageRow): CodeLine[] {
	if (row.kind === 'pair') {
		return [row.left, row.right].filter(line => line !== undefined);
	}

	return row.kind === 'line' ? [row.line] : [];
}

export function isContinuation(row: PageRow): boolean {
	if (row.kind === 'pair') {
		return (row.left ?? row.right)?.isContinued ?? false;
	}

	return row.kind === 'line' && row.line.isContinued;
}

export function messageRows({text, tone}: Message, {columns}: Measures): PageRow[] {
	return wrapProse(text, columns - 2).map(row => ({kind: 'message', message: {text: row, tone}}));
}

/** A row that goes on from another starts under the line's own indentation, which keeps the shape of the code. */
function wrapIndented({text, isContinued}: CodeLine, width: number): Glyph[][] {
	const parts = wrapGlyphs(text, width);
	const indentEnd = text.search(/[^ \t]|$/);
	const indent = parts[0].reduce((sum, glyph) => sum + (glyph.start < indentEnd ? glyph.width : 0), 0);
	const hang = Math.min(indent, Math.floor(width / 3));
	if (parts.length === 1 || hang === 0 || isContinued) {
		return parts;
	}

	const from = parts[1][0].start;
	const padding: Glyph = {start: -1, text: ' '.repeat(hang), width: hang, isSymbol: false};
	const rest = wrapGlyphs(text.slice(from), width - hang);
	return [parts[0], ...rest.map(part => [padding, ...part.map(glyph => ({...glyph, start: glyph.start + from}))])];
}

/** A line belongs to one page, so it is only ever wrapped to one width. */
const wrapped = new WeakMap<CodeLine, Glyph[][]>();

export function partsOf(line: CodeLine, row: PageRow, measures: Measures): Glyph[][] {
	let parts = wrapped.get(line);
	if (!parts) {
		parts = wrapIndented(line, row.kind === 'pair' ? measures.sideWidth : measures.lineWidth);
		wrapped.set(line, parts);
	}

	return parts;
}

/** The rows of the screen that it takes. */
export function heightOf(row: PageRow | undefined, measures: Measures): number {
	return row ? Math.max(1, ...linesIn(row).map(line => partsOf(line, row, measures).length)) : 0;
}
