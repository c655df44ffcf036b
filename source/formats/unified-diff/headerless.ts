// A fence labelled `diff` that has added or removed lines but no header of any kind.

import type {Doubt} from '../../doubts.js';
import type {DiffHunk} from '../../edit.js';
import {isBlank} from '../../text/lines.js';
import {extentOf, malformed, type ParseContext, type PendingEdit, type Reader} from '../reply/context.js';
import {type Fence, fenceOf} from '../reply/fences.js';
import type {Line, LineQueue} from '../reply/line-queue.js';
import {isFileHeader, isHunkHeader, isMarkedEdit, isReplaceMarker} from '../reply/markers.js';
import {changesNothing, hunkOf} from './hunk.js';

/** Reads the fence's content, which starts at the next line. If it is anything else, it takes no line. */
export function* readBareDiff(reading: ParseContext, opening: Line, fence: Fence): Reader<PendingEdit | undefined> {
	const {lines} = reading;
	lines.margin = fence.indent;
	const content = yield* peekContent(lines);
	const isClosed = content !== undefined && lines.peek(content.length) !== undefined;
	lines.margin = '';
	if (!content) {
		return undefined;
	}
	const body = content.slice(
		content.findIndex(line => line.text !== ''),
		content.findLastIndex(line => line.text !== '') + 1,
	);
	const hunk = hunkOf(body, 0, []);
	if (changesNothing(hunk)) {
		return undefined;
	}

	lines.skip(content.length);
	hunk.section = ++reading.sections;
	const hasPlace = hunk.rows.some(row => row.kind !== 'added' && !isBlank(row.text));
	return {
		format: 'unified-diff',
		extent: extentOf(opening, body.at(-1)),
		naming: reading.preamble.naming(reading.lastDiff?.naming),
		request: hasPlace ? hunk : malformed('The diff has no "@@" line and no context to say where its lines go.'),
		doubt: isClosed ? undefined : {id: 'fence-unclosed'},
	};
}

/** In a reply that edits by diff, a bare one is an edit too, unless it only repeats changes that others make. */
export function emitBesideDiffs(reading: ParseContext, drafts: PendingEdit[]): void {
	if (drafts.length === 0 || reading.hunks.length === 0) {
		return;
	}
	const changesOf = ({rows}: DiffHunk) =>
		rows.filter(row => row.kind !== 'kept').map(row => row.kind + row.text.trim());
	const made = new Set(reading.hunks.flatMap(changesOf));
	const doubt: Doubt = {id: 'headerless-beside-diffs'};
	for (const draft of drafts) {
		const {request} = draft;
		if (request.kind === 'hunk' && !changesOf(request).every(change => made.has(change))) {
			reading.emit({...draft, doubt});
		}
	}
}

function* peekContent(lines: LineQueue): Reader<Line[] | undefined> {
	const content: Line[] = [];
	for (;;) {
		while (lines.lacks(content.length)) {
			yield;
		}
		const line = lines.peek(content.length);
		if (!line || (line.text[0] !== ' ' && fenceOf(line.text))) {
			return content;
		}
		const {text} = line;
		const bare = text.trimStart();
		const isHeader = isHunkHeader(bare) || isFileHeader(content.at(-1)?.text.trimStart() ?? '', bare);
		if (isHeader || isMarkedEdit(bare) || isReplaceMarker(text) || /^(?:diff --c|\*{15})/.test(text)) {
			return undefined;
		}
		content.push(line);
	}
}
