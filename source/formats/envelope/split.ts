// Cuts an envelope at its marker lines, and tells a padded marker from a context line that quotes one.

import {indentOf} from '../../text/indentation.js';
import {type Extent, extentOf, type ParseContext, type Reader} from '../reply/context.js';
import {closes, type Fence, fenceOf} from '../reply/fences.js';
import {type Line, type LineQueue, leadOf} from '../reply/line-queue.js';
import {isBeginPatch, isEndPatch, isMarkedEdit} from '../reply/markers.js';

type Marker = {
	/** `rows` has no marker of its own: it follows `*** Begin Patch` or `*** End of File`. */
	kind: 'file' | 'move' | 'hunk' | 'find' | 'with' | 'rows';
	/** A file header's first word, in lower case. */
	verb: string;
	argument: string;
};

/** A marker line and the lines up to the next. */
export type Part = Marker & {
	marker: Line;
	body: Line[];
	extent: Extent;
	/** `*** End of File` follows. */
	endsFile: boolean;
	/** It is the last, and no `*** End Patch` follows. */
	isCutShort: boolean;
};

const directive = /^\s*\*{3} ?(?:(\w+) File|(Replace) in|(Move) to|(Find|With)):(.*)$/is;
const endOfFile = /^\s*\*{3} ?End of File(?: \*{3})?\s*$/i;
const rows: Marker = {kind: 'rows', verb: '', argument: ''};
const hunk: Marker = {kind: 'hunk', verb: '', argument: ''};

function markerOf(text: string): Marker | undefined {
	const match = directive.exec(text);
	if (!match) {
		return undefined;
	}
	const verb = (match[1] ?? match[2] ?? '').toLowerCase();
	const argument = match[5].trim();
	if (verb !== '') {
		return {kind: 'file', verb, argument};
	}
	return {kind: match[3] ? 'move' : match[4].toLowerCase() === 'find' ? 'find' : 'with', verb, argument};
}

export class PartReader {
	/** `*** End Patch` has been read. */
	isClosed = false;
	readonly #context: ParseContext;
	readonly #lines: LineQueue;
	readonly #fence: Fence | undefined;
	#upcoming: {marker: Marker; line: Line} | undefined;
	#verb = '';
	#padding = '';
	/** The row of an `*** End Patch` that is known to lie ahead. */
	#endRow = 0;

	constructor(context: ParseContext) {
		this.#context = context;
		this.#lines = context.lines;
		this.#fence = context.preamble.fence;
	}

	*open(first: Line): Reader {
		const lines = this.#lines;
		const indent = indentOf(first.text);
		// Forgives an envelope that is indented as a whole.
		if (indent.length > 1) {
			while (lines.lacks(2)) {
				yield;
			}
			if ([1, 2].every(ahead => lines.peek(ahead)?.text.startsWith(indent))) {
				lines.margin = indent;
			}
		}
		this.#padding = indent.slice(lines.margin.length);
		this.#upcoming = {marker: markerOf(first.text) ?? rows, line: first};
		lines.skip();
	}

	*next(): Reader<Part | undefined> {
		if (!this.#upcoming) {
			return undefined;
		}
		const lines = this.#lines;
		const {marker, line: first} = this.#upcoming;
		if (marker.kind === 'file') {
			this.#verb = marker.verb;
		}
		const isLiteral = marker.kind === 'find' || marker.kind === 'with';
		const hasHunks = !isLiteral && (this.#verb === 'update' || this.#verb === '');
		const body: Line[] = [];
		let endsFile = false;
		this.#upcoming = undefined;
		for (;;) {
			while (lines.lacks()) {
				yield;
			}
			const line = lines.peek();
			if (!line) {
				break;
			}
			const {text} = line;
			let next: Marker | undefined;
			if (text[0] === '@') {
				if (hasHunks && text[1] === '@' && !/^@@\w/.test(text)) {
					next = hunk;
				}
			} else if (leadOf(text) === '*') {
				const padding = indentOf(text);
				const mayBeContent = padding !== '' && (isLiteral || marker.kind === 'hunk' || body.length > 0);
				if (isEndPatch(text)) {
					this.isClosed = !mayBeContent || !(yield* this.#endsLater(line));
					if (this.isClosed) {
						lines.skip();
						break;
					}
				} else if (isBeginPatch(text) && !mayBeContent) {
					// Forgives an opening line that is doubled.
					if (this.#verb !== '') {
						break;
					}
					next = rows;
				} else if (!mayBeContent || padding === this.#padding || (yield* this.#leadsRows(text))) {
					endsFile = endOfFile.test(text);
					next = endsFile ? rows : markerOf(text);
					if (next?.kind === 'file') {
						this.#padding = padding;
					}
				}
			} else if (text === '+*** End Patch' && !(yield* this.#endsLater(line))) {
				// Forgives a plus that ran on to the closing line.
				this.isClosed = true;
				lines.skip();
				break;
			} else if (text[0] !== ' ' && text[0] !== '+' && this.#mayEndAt(text) && !(yield* this.#endsLater(line))) {
				break;
			}
			lines.skip();
			if (next) {
				this.#upcoming = {marker: next, line};
				break;
			}
			body.push(line);
		}
		const isCutShort = !this.#upcoming && !this.isClosed;
		const {kind, verb, argument} = marker;
		return {kind, verb, argument, marker: first, body, extent: extentOf(first, body.at(-1)), endsFile, isCutShort};
	}

	/** Where an envelope that is never closed would give way to the rest of the reply. */
	#mayEndAt(text: string): boolean {
		const fence = fenceOf(text);
		return fence
			? !this.#fence || closes(fence, this.#fence)
			: text === 'EOF' || (text[0] !== '-' && isMarkedEdit(text));
	}

	/** Whether another `*** End Patch` follows this line before a new envelope begins. */
	*#endsLater(from: Line): Reader<boolean> {
		if (from.row < this.#context.noPatchEndBefore) {
			return false;
		}
		for (let ahead = 1; this.#endRow <= from.row; ahead++) {
			while (this.#lines.lacks(ahead)) {
				yield;
			}
			const line = this.#lines.peek(ahead);
			if (!line || this.#startsAnother(line.text, from)) {
				this.#context.noPatchEndBefore = from.row + ahead;
				return false;
			}
			if (isEndPatch(line.text)) {
				this.#endRow = line.row;
			}
		}
		return true;
	}

	#startsAnother(text: string, from: Line): boolean {
		return isBeginPatch(text) && (indentOf(text) === '' || (this.#padding !== '' && isEndPatch(from.text)));
	}

	/** A padded header is followed by what belongs under it, and a quoted one by more context. */
	*#leadsRows(text: string): Reader<boolean> {
		while (this.#lines.lacks(1)) {
			yield;
		}
		const next = this.#lines.peek(1)?.text ?? '';
		// One space in a hunk is a sign, unless a new file's first hunk plainly follows.
		if (indentOf(text) === ' ' && this.#verb === 'update') {
			return /^ \*{3} Update File:/.test(text) && /^(?:@@|\*{3} Move to:)/.test(next);
		}
		return !next.startsWith(' ') || isEndPatch(next);
	}
}
