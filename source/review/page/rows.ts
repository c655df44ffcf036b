import type {Message} from '../state.js';
import {type Line, piecesOf} from './line.js';

/** A row of a document. Code can wrap to several rows of the screen. */
export type Row =
	| {readonly kind: 'line'; readonly line: Line}
	| {readonly kind: 'pair'; readonly left: Line | undefined; readonly right: Line | undefined}
	| {readonly kind: 'message'; readonly message: Message}
	| {readonly kind: 'heading'; readonly text: string};

/** How the width is divided. */
export type Measures = {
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
		sideBySide,
		digits,
		hasBothNumbers,
		gutterWidth,
		lineWidth: Math.max(1, columns - gutterWidth - 1),
		sideWidth,
	};
}

export function lineRows(line: Line, measures: Measures): Row[] {
	return piecesOf(line, measures.lineWidth).map(piece => ({kind: 'line', line: piece}));
}

export function pairRows(left: Line | undefined, right: Line | undefined, measures: Measures): Row[] {
	const [lefts, rights] = [left, right].map(line => (line ? piecesOf(line, measures.sideWidth) : []));
	const length = Math.max(lefts.length, rights.length);
	return Array.from({length}, (_, index) => ({kind: 'pair', left: lefts[index], right: rights[index]}));
}

export function linesIn(row: Row): Line[] {
	if (row.kind === 'pair') {
		return [row.left, row.right].filter(line => line !== undefined);
	}

	return row.kind === 'line' ? [row.line] : [];
}

export function isContinuation(row: Row): boolean {
	if (row.kind === 'pair') {
		return (row.left ?? row.right)?.isContinued ?? false;
	}

	return row.kind === 'line' && row.line.isContinued;
}
