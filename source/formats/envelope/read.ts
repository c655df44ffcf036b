// envelope  = "*** Begin Patch" operation+ "*** End Patch"
// operation = "*** Add File: " path ("+" text)*
//           | "*** Delete File: " path
//           | "*** Update File: " path ("*** Move to: " path)? hunk*
//           | "*** Replace in: " path ("*** Find:" line* "*** With:" line*)+
// hunk      = ("@@" label?)* row+ "*** End of File"?

import {type Doubt, sentenceOf} from '../../doubts.js';
import type {Anchor, Request} from '../../edit.js';
import {isBlank} from '../../text/lines.js';
import type {FormatReader} from '../format.js';
import {type Extent, extentOf, malformed, type ParseContext, type Reader} from '../reply/context.js';
import {fenceOf} from '../reply/fences.js';
import {doubtOfDestination, namingOfField, withSlashes} from '../reply/file-names.js';
import type {Line} from '../reply/line-queue.js';
import {isPadded, withoutTrailingSpace} from '../reply/line-queue.js';
import {isBeginPatch, isEnvelopeHeader, isFileHeader, isGitHeader, searchMarkerOf} from '../reply/markers.js';
import type {Naming} from '../reply/preamble.js';
import {
	anchorsAfter,
	changesNothing,
	hunkHeaderOf,
	hunkOf,
	isNewlineNote,
	restoreSignColumn,
	withoutSpaceAfterSigns,
} from '../unified-diff/hunk.js';
import {type Part, PartReader} from './split.js';

const cutShort: Doubt = {id: 'envelope-cut-short'};
const unknownOperation = malformed('An operation is "Add File", "Update File", "Delete File" or "Replace in".');

export function envelopeReader(context: ParseContext): FormatReader {
	const opens = (text: string): boolean =>
		text.includes('***') && !/^[AR] \d/.test(text) && (isBeginPatch(text) || isEnvelopeHeader(text));
	return {readLine: line => opens(line.text) && readEnvelope(context, line)};
}

/** Reads the envelope that the next line opens. Forgives a missing `*** Begin Patch`. */
function* readEnvelope(context: ParseContext, first: Line): Reader<true> {
	const {lines} = context;
	if (isBeginPatch(first.text)) {
		while (lines.lacks(2)) {
			yield;
		}
		const next = lines.peek(1)?.text ?? '';
		// Forgives an envelope around a unified diff, which is left for that format's reader.
		if (isGitHeader(next) || isFileHeader(next, lines.peek(2)?.text)) {
			lines.skip();
			return true;
		}
	}
	const parts = new PartReader(context);
	const envelope = new Envelope(context);
	yield* parts.open(first);
	for (let part = yield* parts.next(); part; part = yield* parts.next()) {
		const hasPadding =
			first.text.endsWith(' ') &&
			isPadded(
				[part.marker.text],
				part.body.map(line => line.text),
			);
		envelope.add(hasPadding ? {...part, body: withoutTrailingSpace(part.body)} : part);
	}
	envelope.close(first, parts.isClosed);
	lines.margin = '';
	context.preamble.clear();
	return true;
}

/** Turns an envelope's parts into edits, each as soon as it is complete. */
class Envelope {
	readonly #context: ParseContext;
	readonly #countBefore: number;
	/** The header of the operation under way. */
	#header: Part | undefined;
	#naming: Naming = {path: undefined};
	#countAtHeader = 0;
	#section = 0;
	#anchors: Anchor[] = [];
	/** A hunk that changes nothing, which is an edit only if no other follows. */
	#idle: {extent: Extent; request: Request} | undefined;
	#find: Part | undefined;
	#isLastPart = false;
	#hasWarned = false;

	constructor(context: ParseContext) {
		this.#context = context;
		this.#countBefore = context.count;
	}

	add(part: Part): void {
		if (part.kind === 'file') {
			this.#endOperation();
		}
		this.#isLastPart = part.isCutShort;
		if (part.kind === 'file') {
			this.#startOperation(part);
		} else if (part.kind === 'find' || part.kind === 'with') {
			this.#addHalf(part);
		} else if (this.#header?.verb === 'update') {
			this.#addToUpdate(part);
		} else if (part.verb !== '' || part.kind === 'move' || part.body.some(line => /^[-+]/.test(line.text))) {
			this.#emit(part.extent, malformed('These lines are not under an "*** Update File:" line.'));
		}
	}

	close(first: Line, isClosed: boolean): void {
		this.#endOperation();
		if (this.#context.count === this.#countBefore) {
			this.#emit(first, malformed('The patch has no operations.'));
		} else if (!isClosed && !this.#hasWarned) {
			this.#emit(this.#header?.extent ?? first, malformed(sentenceOf(cutShort)));
		}
	}

	#emit(extent: Extent, request: Request, doubt?: Doubt): void {
		this.#hasWarned = this.#isLastPart;
		const naming = this.#naming;
		this.#context.emit({format: 'envelope', extent, naming, request, doubt: this.#isLastPart ? cutShort : doubt});
	}

	#startOperation(part: Part): void {
		this.#header = part;
		const path = pathOf(part.argument);
		this.#naming = path === undefined ? {path} : namingOfField(path);
		this.#countAtHeader = this.#context.count;
		this.#section = ++this.#context.sections;
		const body = withoutEmptyEnd(part.body);
		if (path === undefined) {
			this.#emit(part.extent, malformed('The header names no file.'));
			this.#header = undefined;
		} else if (part.verb === 'add') {
			this.#addFile(part.extent, body);
		} else if (part.verb === 'delete') {
			const isListed = body.length > 0 && body.every(line => line.text.startsWith('-'));
			const expected = body.map(line => `${line.text.slice(1)}\n`).join('');
			const adds = body.some(line => line.text.startsWith('+'));
			const doubt: Doubt | undefined = adds ? {id: 'deletion-adds-lines'} : undefined;
			this.#emit(part.extent, isListed ? {kind: 'delete', expected} : {kind: 'delete'}, doubt);
			for (const line of body) {
				if (line.text.startsWith('*** ') && line.text.includes(':')) {
					this.#emit(line, unknownOperation);
				}
			}
		} else if (part.verb === 'update') {
			// Forgives a unified diff's header under the envelope's own.
			const hasHeader = body.length >= 2 && isFileHeader(body[0].text, body[1].text) && /[./]\w+$/.test(body[1].text);
			this.#addHunk(part, hasHeader ? body.slice(2) : body);
		} else if (part.verb !== 'replace') {
			this.#emit(part.extent, unknownOperation);
		}
	}

	#endOperation(): void {
		if (this.#idle) {
			this.#emit(this.#idle.extent, this.#idle.request);
		}
		this.#endFind();
		if (this.#header && this.#context.count === this.#countAtHeader) {
			this.#emit(this.#header.extent, malformed('The header has no changes under it.'));
		}
		this.#idle = undefined;
		this.#anchors = [];
	}

	#addFile(extent: Extent, body: Line[]): void {
		const texts = body.map(line => line.text);
		if (texts[0]?.startsWith('@@')) {
			texts.shift();
		}
		const lacksNewline = isNewlineNote(texts.at(-1) ?? '');
		if (lacksNewline) {
			texts.pop();
		}
		// Forgives content with no plus signs at all, and blank lines that lost theirs.
		const filled = texts.filter(text => !isBlank(text));
		const signed = filled.filter(text => text.startsWith('+')).length;
		const text = texts.map(line => `${line.startsWith('+') ? line.slice(1) : line}\n`).join('');
		const unspaced = signed > 0 ? withoutSpaceAfterSigns(text) : undefined;
		let doubt: Doubt | undefined = unspaced === undefined ? undefined : {id: 'new-file-spaced'};
		if (signed > 0 && signed < filled.length) {
			doubt = {id: 'new-file-unsigned'};
		} else if (fenceOf(filled[0] ?? '')) {
			doubt = {id: 'new-file-fenced'};
		}
		this.#emit(extent, {kind: 'create', text: (unspaced ?? text).slice(0, lacksNewline ? -1 : undefined)}, doubt);
	}

	#addToUpdate(part: Part): void {
		if (part.kind === 'move') {
			const to = pathOf(part.argument);
			const request: Request = to ? {kind: 'move', to, section: this.#section} : malformed('The move names no file.');
			this.#emit(part.marker, request, to ? doubtOfDestination(to) : undefined);
		}
		this.#addHunk(part, withoutEmptyEnd(part.body));
	}

	#addHunk(part: Part, body: Line[]): void {
		const header = part.kind === 'hunk' ? hunkHeaderOf(part.marker.text.trimStart()) : undefined;
		if (header && header.text !== '') {
			this.#anchors.push({kind: 'label', lines: [header.text]});
		}
		const start = part.kind === 'hunk' ? 0 : body.findIndex(line => line.text !== '');
		const hunk = hunkOf(start > 0 ? body.slice(start) : body, this.#section, this.#anchors);
		if (hunk.rows.length === 0) {
			return;
		}
		restoreSignColumn(hunk);
		if (part.endsFile) {
			hunk.atEnd = true;
		}
		if (header?.numbers) {
			hunk.oldStart = header.numbers.oldStart;
			hunk.newStart = header.numbers.newStart;
		}
		const extent = part.kind === 'hunk' ? part.extent : extentOf(body[0], part.extent);
		if (hunk.rows.some(row => row.unmarked && searchMarkerOf(row.text))) {
			this.#idle = undefined;
			this.#anchors = [];
			this.#emit(
				extent,
				malformed('Under "*** Update File:", mark lines with "-" and "+", not with SEARCH and REPLACE.'),
			);
		} else if (changesNothing(hunk)) {
			this.#idle = {extent, request: part.isCutShort ? malformed(sentenceOf(cutShort)) : hunk};
			this.#anchors = anchorsAfter({...hunk, anchors: this.#anchors.slice(-32)});
		} else {
			this.#idle = undefined;
			this.#anchors = [];
			this.#emit(extent, hunk);
		}
	}

	#addHalf(part: Part): void {
		const find = this.#find;
		if (part.kind === 'find') {
			this.#endFind();
			this.#find = part;
		} else if (find) {
			const [before, after] = [find, part].map(half => [
				// Forgives a first line that shares the marker's.
				...(half.argument === '' ? [] : [half.argument]),
				...half.body.map(line => line.text),
			]);
			const lines = [...before, '=======', ...after];
			this.#find = undefined;
			this.#emit(extentOf(find.extent, part.extent), {kind: 'block', lines, dividers: [before.length]});
		} else {
			this.#emit(part.extent, malformed('This "*** With:" has no "*** Find:" before it.'));
		}
	}

	#endFind(): void {
		if (this.#find) {
			this.#emit(this.#find.extent, malformed('This "*** Find:" has no "*** With:" after it.'));
		}
		this.#find = undefined;
	}
}

function pathOf(argument: string): string | undefined {
	const path = withSlashes(argument.replace(/ \*{3}$/, '').replace(/^([`"'])(.+)\1$/, '$2'));
	return path === '' ? undefined : path;
}

/** Empty lines at the end only set the next marker apart. */
function withoutEmptyEnd(body: Line[]): Line[] {
	let end = body.length;
	while (end > 0 && body[end - 1].text === '') {
		end--;
	}
	return end === body.length ? body : body.slice(0, end);
}
