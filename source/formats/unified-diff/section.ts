// The hunks under one file header.

import {type Doubt, sentenceOf} from '../../doubts.js';
import type {Anchor, DiffHunk, Request} from '../../edit.js';
import {isBlank} from '../../text/lines.js';
import {type Extent, extentOf, malformed, type ParseContext, type Reader, unsupported} from '../reply/context.js';
import {type Fence, isMarkdown} from '../reply/fences.js';
import type {Line} from '../reply/line-queue.js';
import {type LineQueue, nextFilled, skipWhile} from '../reply/line-queue.js';
import {isGitHeader, isHunkHeader} from '../reply/markers.js';
import type {Naming} from '../reply/preamble.js';
import {type FileHeader, isEmptyBlob} from './file-header.js';
import {
	anchorsAfter,
	changesNothing,
	type HunkHeader,
	hunkHeaderOf,
	hunkOf,
	restoreSignColumn,
	sideOf,
	withLastLineUnglued,
} from './hunk.js';
import {type Body, isElision, readBody} from './hunk-end.js';
import {strayLineAfter} from './stray-lines.js';

export type DiffSection = {number: number; naming: Naming; header: FileHeader | undefined};
export type Piece = {extent: Extent; request: Request; doubt?: Doubt};

const cutShort: Doubt = {id: 'hunk-cut-short'};
const wordDiff = unsupported(
	'This is a word diff, which leaves out white space. Print it without --word-diff or --color-words.',
);

export function* readHunks(context: ParseContext, section: DiffSection, deliver: (piece: Piece) => void): Reader {
	const {lines} = context;
	const {fence} = context.preamble;
	const mayHoldFences = isMarkdown(section.naming.path);
	let anchors: Anchor[] = [];
	/** A hunk that changes nothing, which is an edit only if no other follows. */
	let idle: Piece | undefined;
	for (let isFirst = true; ; isFirst = false) {
		const {line, ahead: blanks} = yield* nextFilled(lines);
		if (!line) {
			break;
		}
		const isHeader = isHunkHeader(line.text);
		// Forgives a first hunk that has no `@@` line.
		const isBare = isFirst && blanks === 0 && /^(?! *$|--- |-- $)[-+ ]/.test(line.text);
		if (!isHeader && !isBare && !isElision(line.text)) {
			break;
		}
		lines.skip(isBare ? 0 : blanks + 1);

		const header: HunkHeader = isHeader ? hunkHeaderOf(line.text) : {text: ''};
		const isSpaced = section.header?.isSpaced ?? false;
		const body = yield* readBody(lines, {numbers: header.numbers, fence, mayHoldFences, isSpaced});
		if (header.numbers && section.header?.isGit && (yield* isWordDiff(lines, body))) {
			const last = yield* skipWordDiff(lines);
			deliver({extent: extentOf(line, last ?? body.lines.at(-1)), request: wordDiff});
			continue;
		}
		const extent = extentOf(line, body.lines.at(-1));
		if (header.text !== '') {
			anchors.push({kind: 'heading', lines: [header.text]});
		}
		const keepsEndings =
			line.ending === '\n' && (section.header?.hasIndex || body.lines.some(row => row.ending === '\r\n'));
		const unglued = header.numbers && !body.isCounted ? withLastLineUnglued(body.lines, header.numbers) : undefined;
		if (unglued) {
			Object.assign(body, {lines: unglued, isCounted: true});
		}
		const hunk = hunkOf(body.lines, section.number, anchors, keepsEndings);
		if (hunk.rows.length === 0) {
			const isEmptyFile = section.header?.operation && body.isCounted;
			if ((header.numbers || (body.endsInput && fence)) && !isEmptyFile) {
				deliver({extent, request: malformed('The hunk has no lines. The reply may have been cut short.')});
			}
			continue;
		}
		if (header.numbers) {
			hunk.oldStart = header.numbers.oldStart;
			hunk.newStart = header.numbers.newStart;
			if (body.isCounted) {
				hunk.counted = true;
			}
		}
		if (section.header) {
			noteOrigin(hunk, section.header);
		}
		if (!section.header?.operation) {
			restoreSignColumn(hunk);
		}
		const isCutShort = body.endsInput && seemsCutShort(hunk, header, body, fence !== undefined);
		const stray = yield* strayLineAfter(lines, hunk, fence);
		const doubt = isCutShort ? cutShort : (wrapperDoubt(hunk, body, fence, section) ?? lineDoubt(body, stray));
		const piece = {extent, request: hunk, doubt};
		idle = undefined;
		if (!changesNothing(hunk) || section.header?.operation) {
			deliver(piece);
			anchors = [];
		} else if (isCutShort) {
			deliver({extent, request: malformed(sentenceOf(cutShort))});
		} else {
			idle = piece;
			anchors = anchorsAfter({...hunk, anchors: anchors.slice(-32)});
		}
	}
	if (idle) {
		deliver(idle);
	}
}

function noteOrigin(hunk: DiffHunk, {isToolMade, oldBlob, newBlob}: FileHeader): void {
	if (isToolMade && hunk.counted) {
		hunk.isToolMade = true;
	}
	if (oldBlob !== undefined) {
		hunk.oldBlob = oldBlob;
	}
	if (newBlob !== undefined) {
		hunk.newBlob = newBlob;
	}
}

function lineDoubt(body: Body, stray: Line | undefined): Doubt | undefined {
	if (stray) {
		return {id: 'stray-line', detail: stray.text.trim().slice(0, 60)};
	}
	return body.lines.some(line => line.hadInnerColor) ? {id: 'color-in-text'} : undefined;
}

function endsWordDiff(text: string): boolean {
	return isHunkHeader(text) || isGitHeader(text) || /^(?:commit [\da-f]{7}|```$)/.test(text);
}

/** A word diff has no column for signs, so its lines fit the counts only if they all happen to be indented. */
function* isWordDiff(lines: LineQueue, body: Body): Reader<boolean> {
	const hasSigns = body.lines.some(({text}) => text[0] === '+' || text[0] === '-');
	if (body.isCounted && hasSigns) {
		return false;
	}
	// Beside signs, `[-+]?1[+-]` is more likely a regular expression.
	const marks = hasSigns ? /^[^+].*?(?:\{\+.+\+\}|\[-[^[\]]+-\])/ : /\{\+.+\+\}|\[-.+-\]/;
	const isMarked = ({text, hadInnerColor}: Line): boolean =>
		text === '~' || hadInnerColor === true || marks.test(text.slice(0, 500));
	if (body.lines.some(isMarked)) {
		return true;
	}
	for (let ahead = 0; ahead < 50; ahead++) {
		while (lines.lacks(ahead)) {
			yield;
		}
		const line = lines.peek(ahead);
		if (!line || endsWordDiff(line.text)) {
			return false;
		}
		if (isMarked(line)) {
			return true;
		}
	}
	return false;
}

function* skipWordDiff(lines: LineQueue): Reader<Line | undefined> {
	while (lines.lacks()) {
		yield;
	}
	const next = lines.peek();
	return !next || endsWordDiff(next.text) ? undefined : yield* skipWhile(lines, text => !endsWordDiff(text));
}

/** For the hunk at the very end of the input. Wrong counts alone prove nothing, since most models write them. */
function seemsCutShort(hunk: DiffHunk, {numbers}: HunkHeader, body: Body, isInFence: boolean): boolean {
	const endsMidLine = body.lines.at(-1)?.ending === '';
	const lastKind = hunk.rows.at(-1)?.kind;
	if (isInFence) {
		return !body.isCounted || (endsMidLine && lastKind === 'added');
	}
	if (body.isCounted || !numbers) {
		return false;
	}
	const oldMissing = numbers.oldCount - hunk.rows.filter(row => row.kind !== 'added').length;
	const newMissing = numbers.newCount - hunk.rows.filter(row => row.kind !== 'removed').length;
	if (oldMissing < 0 || newMissing < 0) {
		return false;
	}
	if (changesNothing(hunk)) {
		return true;
	}
	if (lastKind === 'kept') {
		return oldMissing !== newMissing && hunk.endingsAreContent === true;
	}
	return endsMidLine || hunk.endingsAreContent === true || (lastKind === 'removed' && newMissing > oldMissing);
}

/** The fence or tag around a diff may close on its last line, and would be written with it. */
function wrapperDoubt(
	{rows}: DiffHunk,
	body: Body,
	fence: Fence | undefined,
	{header}: DiffSection,
): Doubt | undefined {
	const last = rows[rows.length - 1];
	if (last.kind !== 'added') {
		return undefined;
	}
	const tag = header?.hasIndex ? undefined : /<\/(patch|diff)>$/.exec(last.text.slice(-8));
	const isTag = tag && last.text.trim() !== tag[0] && !rows.some(row => row.text.includes(`<${tag[1]}`));
	const end = isTag ? tag[0] : body.endsInput ? fence?.mark : undefined;
	if (end === undefined || !last.text.endsWith(end)) {
		return undefined;
	}
	return {id: 'ends-in-wrapper', detail: end};
}

/** A creation or a deletion is one edit, however many hunks spell it out. */
export function wholeFileOf(header: FileHeader, pieces: Piece[]): Piece {
	const extent = extentOf(header.extent, pieces.at(-1)?.extent);
	const broken = pieces.find(piece => piece.request.kind === 'invalid');
	if (broken) {
		return broken;
	}
	const hunks = pieces.map(piece => piece.request).filter(request => request.kind === 'hunk');
	const rows = hunks.flatMap(hunk => hunk.rows);
	const doubt = pieces.findLast(piece => piece.doubt)?.doubt;
	if (header.operation === 'delete') {
		if (rows.some(row => row.kind === 'added')) {
			return {extent, request: malformed('The diff deletes this file, but also adds lines to it.')};
		}
		const request: Request = {kind: 'delete'};
		if (hunks.length > 0 || isEmptyBlob(header.oldBlob)) {
			request.expected = hunks.map(hunk => sideOf(hunk, 'old')).join('');
		}
		if (header.wasExecutable) {
			request.executable = true;
		}
		return {extent, request, doubt};
	}
	if (rows.some(row => row.kind === 'removed')) {
		return {extent, request: malformed('The diff creates this file, but also removes lines from it.')};
	}
	if (hunks.length === 0 && header.newBlob !== undefined && !isEmptyBlob(header.newBlob)) {
		return {
			extent,
			request: unsupported(
				'The "index" line says that the new file is not empty, but the diff does not show its content.',
			),
		};
	}
	const request: Request = {kind: 'create', text: hunks.map(hunk => sideOf(hunk, 'new')).join('')};
	if (header.isExecutable) {
		request.executable = true;
	}
	const lostPlus = rows.some(row => row.kind === 'kept' && !isBlank(row.text));
	return {
		extent,
		request,
		doubt: doubt ?? (lostPlus ? {id: 'new-file-unsigned'} : undefined),
	};
}
