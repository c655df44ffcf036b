// A fence labelled `diff` that has added or removed lines but no header of any kind.

import type {Doubt} from '../../doubts.js';
import type {DiffHunk} from '../../edit.js';
import {isBlank} from '../../text/lines.js';
import {extentOf, malformed, type ParseContext, type PendingEdit, type Reader} from '../reply/context.js';
import {type Fence, fenceOf} from '../reply/fences.js';
import type {Line, LineQueue} from '../reply/line-queue.js';
import {isFileHeader, isHunkHeader, isMarkedEdit, isReplaceMarker} from '../reply/markers.js';
import {changesNothing, hunkOf} from './hunk.js';

export class HeaderlessDiffs {
	readonly #context: ParseContext;
	/** Those with no path above them. Beside other edits they may be illustrations, so they wait for the end. */
	readonly #waiting: PendingEdit[] = [];

	constructor(context: ParseContext) {
		this.#context = context;
	}

	/** Takes the line that opens the fence, and its content if that is such a diff. */
	*read(opening: Line, fence: Fence): Reader<true> {
		const context = this.#context;
		const {lines, preamble} = context;
		lines.skip();
		preamble.addFence(fence);
		const isNamed = preamble.namingOfFence() !== undefined;
		const pending = yield* readContent(context, opening, fence);
		if (!pending) {
			return true;
		}
		if (isNamed) {
			context.emit(pending);
			context.lastDiff = {naming: pending.naming, section: context.sections};
		} else {
			this.#waiting.push(pending);
			context.explanation.close();
		}
		preamble.clear();
		return true;
	}

	end(): void {
		const context = this.#context;
		if (context.count > 0 || context.isWrapped) {
			emitBesideDiffs(context, this.#waiting);
		} else if (context.accepts('unified-diff')) {
			for (const pending of this.#waiting) {
				context.emit(pending);
			}
		}
	}
}

/** Reads the fence's content, which starts at the next line. If it is anything else, it takes no line. */
function* readContent(context: ParseContext, opening: Line, fence: Fence): Reader<PendingEdit | undefined> {
	const {lines} = context;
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
	hunk.section = ++context.sections;
	const hasPlace = hunk.rows.some(row => row.kind !== 'added' && !isBlank(row.text));
	return {
		format: 'unified-diff',
		extent: extentOf(opening, body.at(-1)),
		naming: context.preamble.naming(context.lastDiff?.naming),
		request: hasPlace ? hunk : malformed('The diff has no "@@" line and no context to say where its lines go.'),
		explanation: context.explanation.text ?? '',
		doubt: isClosed ? undefined : {id: 'fence-unclosed'},
	};
}

/**
 * In a reply that edits by diff, a bare one is an edit too, unless it only repeats changes that others make. Beside
 * other formats it most likely shows what they do.
 */
function emitBesideDiffs(context: ParseContext, waiting: PendingEdit[]): void {
	if (waiting.length === 0) {
		return;
	}
	const changesOf = ({rows}: DiffHunk): string[] =>
		rows.filter(row => row.kind !== 'kept').map(row => row.kind + row.text.trim());
	const made = new Set(context.hunks.flatMap(changesOf));
	const doubt: Doubt = {id: 'headerless-beside-diffs'};
	for (const pending of waiting) {
		const {request} = pending;
		if (request.kind === 'hunk' && changesOf(request).every(change => made.has(change))) {
			continue;
		}
		if (request.kind === 'hunk' && made.size > 0) {
			context.emit({...pending, doubt});
		} else {
			context.warn('A diff with no header is taken for an illustration, and not applied.', pending.extent.row);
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
