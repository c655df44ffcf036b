// What the hunks of unified diffs and envelopes have in common.
//
// header = "@@" (" -" range " +" range " @@")? text?
// range  = start ("," count)?
// row    = (" " | "-" | "+") text | "\ No newline at end of file"

import type {Anchor, DiffHunk, Row} from '../../edit.js';
import {commonPrefixLength} from '../../text/diff/affix.js';
import {indentOf} from '../../text/indentation.js';
import {isBlank} from '../../text/lines.js';
import type {LineStyle} from '../format.js';
import type {Line} from '../reply/line-queue.js';

export type HunkHeader = {
	numbers?: {oldStart: number; oldCount: number; newStart: number; newCount: number};
	/** What follows the numbers or stands in their place. */
	text: string;
};

const numbered = /^@@ ?-(\d+)(?:,(\d+))? +\+(\d+)(?:,(\d+))?(?: ?@@|\s*$)/;

export function hunkHeaderOf(line: string): HunkHeader {
	const match = numbered.exec(line);
	if (match) {
		const numbers = {
			oldStart: Number(match[1]),
			oldCount: Number(match[2] ?? 1),
			newStart: Number(match[3]),
			newCount: Number(match[4] ?? 1),
		};
		const end = match[0].length;
		return {numbers, text: line.slice(line[end] === ' ' ? end + 1 : end).trimEnd()};
	}
	// Forgives `@@ ... @@` and `@@ -X,Y +X,Y @@`, which stand for numbers that the writer did not know.
	let text = line.slice(2).replace(/^ ?(?:(?:\.\.\.|…|-\S+ \+\S+) ?)?@@/, '');
	text = text.replace(/^ /, '').trimEnd();
	if (text.endsWith(' @@')) {
		text = text.slice(0, -3);
	}
	return {text: /^\s*(?:\.\.\.|…)$/.test(text) ? '' : text};
}

/** The words differ by locale, so only an English note or one that is plainly not code counts. */
export function isNewlineNote(text: string): boolean {
	return text.startsWith('\\') && /^\\(?: \p{L}| ?No newline)/u.test(text);
}

/** With `keepsEndings`, each row records whether it ended in CRLF. */
export function hunkOf(body: readonly Line[], section: number, anchors: Anchor[], keepsEndings = false): DiffHunk {
	const rows: Row[] = [];
	const hunk: DiffHunk = {kind: 'hunk', rows, section, anchors};
	for (const {text, ending} of body) {
		const sign = text[0];
		let row: Row;
		// Web mail makes a no-break space of a space that begins a line.
		if (sign === ' ' || sign === '\u00a0') {
			row = {kind: 'kept', text: text.slice(1)};
		} else if (sign === '-') {
			row = {kind: 'removed', text: text.slice(1)};
		} else if (sign === '+') {
			row = {kind: 'added', text: text.slice(1)};
		} else if (isNewlineNote(text)) {
			noteMissingNewline(hunk);
			continue;
		}
		// Forgives a context line that lost its space.
		else {
			row = isBlank(text) ? {kind: 'kept', text} : {kind: 'kept', text, unmarked: true};
		}
		if (keepsEndings && ending === '\r\n') {
			row.crlf = true;
		}
		rows.push(row);
	}
	if (keepsEndings) {
		hunk.endingsAreContent = true;
	}
	return hunk;
}

function noteMissingNewline(hunk: DiffHunk): void {
	const row = hunk.rows.at(-1);
	if (!row) {
		return;
	}
	if (row.kind !== 'added') {
		hunk.oldLacksNewline = true;
	}
	if (row.kind !== 'removed') {
		hunk.newLacksNewline = true;
	}
	if (row.crlf) {
		row.text += '\r';
		delete row.crlf;
	}
}

export function changesNothing(hunk: DiffHunk): boolean {
	return hunk.rows.every(row => row.kind === 'kept');
}

/** The anchors for the hunk that follows one which changes nothing. */
export function anchorsAfter(hunk: DiffHunk): Anchor[] {
	const lines = hunk.rows.map(row => row.text);
	if (!lines.every(text => isBlank(text))) {
		hunk.anchors.push({kind: 'context', lines});
	}
	return hunk.anchors;
}

export function styleOfRow(line: string): LineStyle {
	if (line.startsWith('@@')) {
		return 'marker';
	}
	return line.startsWith('-') ? 'removed' : line.startsWith('+') ? 'added' : 'plain';
}

/**
 * Forgives context that is copied as the file has it, with no column for the signs, among changes written `+ text`.
 * That space is no indentation, as long as the changes then line up with the context.
 */
export function restoreSignColumn({rows}: DiffHunk): void {
	if (!rows.some(row => row.unmarked)) {
		return;
	}
	const filled = rows.filter(row => !isBlank(row.text));
	const changes = filled.filter(row => row.kind !== 'kept');
	const asCopied = (row: Row): string => (row.unmarked ? row.text : ` ${row.text}`);
	// The lines of a block comment stand one column further in.
	const depthOf = (text: string): number => indentOf(text).replaceAll('\t', '').length - (/^\s* \*/.test(text) ? 1 : 0);
	const depths = new Set(filled.filter(row => row.kind === 'kept').map(row => depthOf(asCopied(row))));
	if (
		changes.length === 0 ||
		!changes.every(row => row.text[0] === ' ') ||
		[...depths].some(depth => depth % 2 === 1)
	) {
		return;
	}
	const least = changes.reduce((most, row) => Math.min(most, depthOf(row.text) - 1), Number.POSITIVE_INFINITY);
	if (least < 0 || (least % 4 !== 0 && !depths.has(least))) {
		return;
	}
	for (const row of rows) {
		if (row.kind !== 'kept') {
			row.text = row.text.replace(/^ /, '');
		} else if (!isBlank(row.text)) {
			row.text = asCopied(row);
		}
	}
}

/** A new file that was written as `+ text`, without that space. No file begins with one, and has one on every line. */
export function withoutSpaceAfterSigns(text: string): string | undefined {
	return /^ \S.*\n\s*\S/.test(text) && !/^\S/m.test(text) ? text.replace(/^ /gm, '') : undefined;
}

/**
 * Forgives Python's difflib, which prints `-a = 1+a = 2` where the old file has no final newline. The counts have to
 * show that just that line is missing, and the two halves have to begin alike.
 */
export function withLastLineUnglued(
	body: Line[],
	{oldCount, newCount}: NonNullable<HunkHeader['numbers']>,
): Line[] | undefined {
	const at = body.findLastIndex(({text}) => text[0] !== '+');
	const line = body[at];
	const countWithout = (sign: string): number => body.filter(({text}) => text[0] !== sign).length;
	if (
		line?.text[0] !== '-' ||
		line.text.length > 2000 ||
		countWithout('+') !== oldCount ||
		countWithout('-') !== newCount - 1
	) {
		return undefined;
	}
	const cuts = [...line.text.matchAll(/\+/g)]
		.map(({index}) => index)
		.filter(cut => commonPrefixLength(line.text.slice(1, cut), line.text.slice(cut + 1)) >= Math.max(3, (cut - 1) / 2));
	if (cuts.length !== 1) {
		return undefined;
	}
	const note: Line = {...line, text: '\\ No newline at end of file'};
	const halves = [{...line, text: line.text.slice(0, cuts[0])}, note, {...line, text: line.text.slice(cuts[0])}];
	return [...body.slice(0, at), ...halves, ...body.slice(at + 1), ...(body.at(-1)?.ending === '' ? [note] : [])];
}
