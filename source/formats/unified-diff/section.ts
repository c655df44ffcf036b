// The hunks under one file header.

import {type Doubt, sentenceOf} from '../../doubts.js';
import {type Anchor, type DiffHunk, type Request, type Row, sideOf} from '../../edit.js';
import {isBlank} from '../../text/lines.js';
import {type Extent, extentOf, malformed, type ParseContext, type Reader, unsupported} from '../reply/context.js';
import {type Fence, isMarkdown} from '../reply/fences.js';
import type {Line} from '../reply/line-queue.js';
import {isPadded, type LineQueue, nextFilled, withoutTrailingSpace} from '../reply/line-queue.js';
import {isHunkHeader} from '../reply/markers.js';
import type {Naming} from '../reply/preamble.js';
import {type FileHeader, isEmptyBlob} from './header/file-header.js';
import {
	anchorsAfter,
	changesNothing,
	type HunkHeader,
	hunkHeaderOf,
	hunkOf,
	restoreSignColumn,
	withLastLineUnglued,
	withoutSpaceAfterSigns,
} from './hunk.js';
import {type Body, isElision, readBody} from './hunk-end.js';
import {takePlainRows} from './plain-hunk.js';
import {strayLineAfter} from './stray-lines.js';
import {isWordDiff, skipWordDiff, wordDiff} from './word-diff.js';

export type DiffSection = {number: number; naming: Naming; header: FileHeader | undefined};
export type Piece = {extent: Extent; request: Request; doubt?: Doubt};

/** A hunk's first line, and what is known before its rows. */
type HunkStart = {line: Line; header: HunkHeader; anchors: Anchor[]};

const cutShort: Doubt = {id: 'hunk-cut-short'};

export function* readHunks(context: ParseContext, section: DiffSection, deliver: (piece: Piece) => void): Reader {
	const {lines} = context;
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
		if (header.text !== '') {
			anchors.push({kind: 'heading', lines: [header.text]});
		}
		const start = {line, header, anchors};
		const piece = takePlainHunk(lines, section, start) ?? (yield* readAnyHunk(context, section, start));
		if (piece?.request.kind !== 'hunk') {
			if (piece) {
				deliver(piece);
			}
			continue;
		}
		const {extent, request: hunk} = piece;
		idle = undefined;
		if (!changesNothing(hunk) || section.header?.operation) {
			deliver(piece);
			anchors = [];
		} else if (piece.doubt === cutShort) {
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

function takePlainHunk(
	lines: LineQueue,
	section: DiffSection,
	{line, header: {numbers}, anchors}: HunkStart,
): Piece | undefined {
	const plain =
		numbers && line.ending === '\n' && !section.header?.firstLine.endsWith(' ')
			? takePlainRows(lines, numbers)
			: undefined;
	if (!plain) {
		return undefined;
	}
	const hunk: DiffHunk = {kind: 'hunk', rows: plain.rows, section: section.number, anchors};
	if (section.header?.hasIndex) {
		hunk.endingsAreContent = true;
	}
	noteHeaders(hunk, numbers, true, section.header);
	const extent = {row: line.row, start: line.start, end: plain.end};
	return {extent, request: hunk, doubt: wrapperDoubt(hunk, undefined, section)};
}

/** Undefined for an `@@` line that has nothing under it and promises nothing. */
function* readAnyHunk(
	{lines, preamble: {fence}}: ParseContext,
	section: DiffSection,
	{line, header, anchors}: HunkStart,
): Reader<Piece | undefined> {
	const {numbers} = header;
	const {isSpaced = false, isGit, hasIndex, operation} = section.header ?? {};
	let body = yield* readBody(lines, {numbers, fence, mayHoldFences: isMarkdown(section.naming.path), isSpaced});
	if (numbers && isGit && (yield* isWordDiff(lines, body))) {
		return {extent: extentOf(line, (yield* skipWordDiff(lines)) ?? body.lines.at(-1)), request: wordDiff};
	}
	const extent = extentOf(line, body.lines.at(-1));
	const unglued = numbers && !body.isCounted ? withLastLineUnglued(body.lines, numbers) : undefined;
	if (unglued) {
		body = {...body, lines: unglued, isCounted: true};
	}
	if (
		isPadded(
			[section.header?.firstLine ?? '', line.text],
			body.lines.map(row => row.text),
		)
	) {
		body = {...body, lines: withoutTrailingSpace(body.lines)};
	}
	const keepsEndings = line.ending === '\n' && (hasIndex || body.lines.some(row => row.ending === '\r\n'));
	const hunk = hunkOf(body.lines, section.number, anchors, keepsEndings);
	if (hunk.rows.length === 0) {
		const isPromised = (numbers || (body.endsInput && fence)) && !(operation && body.isCounted);
		return isPromised
			? {extent, request: malformed('The hunk has no lines. The reply may have been cut short.')}
			: undefined;
	}
	noteHeaders(hunk, numbers, body.isCounted, section.header);
	if (!operation) {
		restoreSignColumn(hunk);
	}
	if (body.endsInput && seemsCutShort(hunk, header, body, fence !== undefined)) {
		return {extent, request: hunk, doubt: cutShort};
	}
	if (operation === 'create' && !body.isCounted && (yield* showsOnlyPart(lines, hunk, numbers))) {
		return {extent, request: hunk, doubt: {id: 'new-file-short'}};
	}
	const stray = yield* strayLineAfter(lines, hunk, fence);
	const doubt = wrapperDoubt(hunk, body.endsInput ? fence : undefined, section) ?? lineDoubt(body, stray);
	return {extent, request: hunk, doubt};
}

/** For a new file. Models miscount, but not by this much. */
function* showsOnlyPart(lines: LineQueue, {rows}: DiffHunk, numbers: HunkHeader['numbers']): Reader<boolean> {
	const {line} = yield* nextFilled(lines);
	return isElision(line?.text ?? '') || (numbers?.newCount ?? 0) > 2 * rows.length + 10;
}

function noteHeaders(
	hunk: DiffHunk,
	numbers: HunkHeader['numbers'],
	isCounted: boolean,
	header: FileHeader | undefined,
): void {
	if (numbers) {
		hunk.oldStart = numbers.oldStart;
		hunk.newStart = numbers.newStart;
	}
	if (isCounted) {
		hunk.counted = true;
	}
	if (isCounted && header?.isToolMade) {
		hunk.isToolMade = true;
	}
	if (header?.oldBlob !== undefined) {
		hunk.oldBlob = header.oldBlob;
	}
	if (header?.newBlob !== undefined) {
		hunk.newBlob = header.newBlob;
	}
}

function lineDoubt(body: Body, stray: Line | undefined): Doubt | undefined {
	if (stray) {
		return {id: 'stray-line', detail: stray.text.trim().slice(0, 60)};
	}
	return body.lines.some(line => line.hadInnerColor) ? {id: 'color-in-text'} : undefined;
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
function wrapperDoubt({rows}: DiffHunk, unclosed: Fence | undefined, {header}: DiffSection): Doubt | undefined {
	const last = rows[rows.length - 1];
	if (last.kind !== 'added') {
		return undefined;
	}
	const tag = header?.hasIndex ? undefined : /<\/(patch|diff)>$/.exec(last.text.slice(-8));
	const isTag = tag && last.text.trim() !== tag[0] && !rows.some(row => row.text.includes(`<${tag[1]}`));
	const end = isTag ? tag[0] : unclosed?.mark;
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
	const hasRow = (test: (row: Row) => boolean): boolean => hunks.some(hunk => hunk.rows.some(test));
	const doubt = pieces.findLast(piece => piece.doubt)?.doubt;
	if (header.operation === 'delete') {
		if (hasRow(row => row.kind === 'added')) {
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
	if (hasRow(row => row.kind === 'removed')) {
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
	const text = hunks.map(hunk => sideOf(hunk, 'new')).join('');
	const unspaced = header.isGit || header.isToolMade ? undefined : withoutSpaceAfterSigns(text);
	const request: Request = {kind: 'create', text: unspaced ?? text};
	if (header.isExecutable) {
		request.executable = true;
	}
	const lostPlus = hasRow(row => row.kind === 'kept' && !isBlank(row.text));
	const id = lostPlus ? 'new-file-unsigned' : unspaced === undefined ? undefined : 'new-file-spaced';
	return {extent, request, doubt: doubt ?? (id && {id})};
}
