// Finds JSON values in a reply: at the start of a line, after a leading `edits:`, or within a line that has an
// edit's field. Several may share a line. lenient-parser.ts reads them and values.ts says what they ask for.

import type {Invalid} from '../../edit.js';
import {indentOf} from '../../text/indentation.js';
import {isBlank} from '../../text/lines.js';
import type {FormatReader} from '../format.js';
import {malformed, type ParseContext, type Reader} from '../reply/context.js';
import {fenceOf, isDataFence} from '../reply/fences.js';
import {type Line, leadOf} from '../reply/line-queue.js';
import {isMarkedEdit} from '../reply/markers.js';
import {holdsText, mentionsEditField} from './fields.js';
import {type JsonFault, JsonParser} from './lenient-parser.js';
import {isFileTool, toolCalledIn} from './tools.js';
import {emitCall, emitJsonEdits} from './values.js';

const listLabel = /^\s*["']?edits["']?\s*[:=]/;

export class JsonReader implements FormatReader {
	readonly #context: ParseContext;
	/** The last row of JSON that has been read and held no edit. */
	#readUntil = 0;
	/** The indentation of a broken value. What is indented further is part of it, up to the next fence. */
	#brokenDepth = Number.POSITIVE_INFINITY;
	/** The tool that the text outside JSON has just named. Its arguments start by that row. */
	#call: {tool: string; lastRow: number} | undefined;

	constructor(context: ParseContext) {
		this.#context = context;
	}

	passFence(): void {
		this.#brokenDepth = Number.POSITIVE_INFINITY;
	}

	readLine(line: Line, lead: string): false | Reader<boolean> {
		const tool = toolCalledIn(line.text);
		if (tool !== undefined && lead !== '{' && lead !== '"') {
			this.#call = {tool, lastRow: line.row + 2};
		} else if (this.#call && this.#call.lastRow < line.row) {
			this.#call = undefined;
		}
		const column = this.#startIn(line, lead);
		return column >= 0 && this.#read(line, column);
	}

	/** The column at which a value may start, or -1. */
	#startIn({text, row}: Line, lead: string): number {
		if (row <= this.#readUntil) {
			return -1;
		}
		let column = -1;
		if (lead === '{' || (lead === '[' && !text.startsWith('[TOOL_CALLS]'))) {
			column = text.indexOf(lead);
		} else if (lead === 'e' || lead === '"' || lead === "'") {
			column = listLabel.exec(text)?.[0].length ?? -1;
		}
		if (column < 0) {
			column = this.#call ? text.indexOf('{"') : inlineStart(text, 0);
		}
		if (column < 0 || indentOf(text).length > this.#brokenDepth) {
			return -1;
		}
		// Further down a fence of code, an object with such fields is part of the illustration.
		const {fence, linesInFence} = this.#context.preamble;
		const isInCode = fence && !isDataFence(fence) && linesInFence > 1 && column > 0;
		return isInCode ? -1 : column;
	}

	/** Reads the values that start in the next line. If they hold no edit, it takes no line and returns false. */
	*#read(first: Line, start: number): Reader<boolean> {
		const context = this.#context;
		const {lines, preamble} = context;
		const countBefore = context.count;
		const naming = preamble.namingOfFence() ?? {path: undefined};
		let tool = this.#call?.tool;
		this.#call = undefined;
		let ahead = 0;
		let line = first;
		for (let column = start; column >= 0; ) {
			const parser = new JsonParser(holdsText);
			const opening = {ahead, line, column};
			for (column = parser.feed(line, column); parser.value === undefined && !parser.isBroken; ) {
				while (lines.lacks(ahead + 1)) {
					yield;
				}
				const next = lines.peek(ahead + 1);
				if (!next || (parser.runawayRow === undefined && fenceOf(next.text))) {
					break;
				}
				ahead++;
				line = next;
				column = parser.feed(line, 0);
			}

			let {fault} = parser;
			// A quote that was not escaped can close the value early, and leave the rest of its text behind.
			const hasLeftovers =
				parser.value !== undefined && /^(?:[^\s"{[<]*"[^"]*"|,\s*")/.test(line.text.slice(column, column + 500));
			if (hasLeftovers) {
				fault ??= {message: 'more text follows its closing bracket', row: line.row};
			}
			if (parser.value === undefined) {
				const faultRow = parser.runawayRow ?? (parser.isBroken ? line.row - 1 : line.row);
				ahead = yield* this.#endOfBroken(opening.line, Math.max(opening.ahead, faultRow - first.row));
				line = lines.peek(ahead) as Line;
				column = line.text.length;
				fault ??= {message: 'it is never closed, so the reply may have been cut short', row: line.row};
			}

			const extent = {row: opening.line.row, start: opening.line.start + opening.column, end: line.start + column};
			if (fault === undefined) {
				const scope = {extent, naming, tool: tool ?? context.tool};
				(tool === undefined ? emitJsonEdits : emitCall)(context, parser.value ?? null, scope);
				this.#brokenDepth = Number.POSITIVE_INFINITY;
			} else if (isFileTool(tool) || this.#wasMeantAsEdit(opening.ahead, ahead, opening.column, column)) {
				context.emit({
					format: 'json',
					extent: {...extent, row: Math.min(fault.row, line.row)},
					naming,
					request: requestOf(fault),
				});
				if (parser.value === undefined) {
					this.#brokenDepth = indentOf(opening.line.text).length;
				}
			}
			const end = column;
			column = nextStart(line.text, end);
			tool = toolCalledIn(line.text.slice(end, Math.max(end, column)));
		}

		if (context.count === countBefore) {
			this.#readUntil = line.row;
			return false;
		}
		lines.skip(ahead + 1);
		return true;
	}

	/** The last line of a broken value, going by layout alone, so that no piece of it is read as a whole edit. */
	*#endOfBroken(opening: Line, from: number): Reader<number> {
		const {lines} = this.#context;
		const depth = indentOf(opening.text).length;
		const isSpread = opening.text.trimEnd().endsWith('[');
		let end = from;
		for (let ahead = from + 1; ; ahead++) {
			while (lines.lacks(ahead)) {
				yield;
			}
			const text = lines.peek(ahead)?.text;
			if (text === undefined || fenceOf(text) || isMarkedEdit(text)) {
				return end;
			}
			if (isBlank(text)) {
				continue;
			}
			const lead = leadOf(text);
			const previous = (lines.peek(end) as Line).text.trimEnd().at(-1);
			const isItem = (lead === '{' || lead === '[') && (isSpread || previous === ',' || previous === '[');
			if (indentOf(text).length <= depth && !isItem && !'"}]'.includes(lead)) {
				return end;
			}
			end = ahead;
			if (indentOf(text).length <= depth && /^\s*]}?$/.test(text)) {
				return end;
			}
		}
	}

	#wasMeantAsEdit(from: number, to: number, startColumn: number, endColumn: number): boolean {
		for (let ahead = from; ahead <= to; ahead++) {
			const {text} = this.#context.lines.peek(ahead) as Line;
			if (mentionsEditField(text.slice(ahead === from ? startColumn : 0, ahead === to ? endColumn : undefined))) {
				return true;
			}
		}
		return false;
	}
}

function requestOf(fault: JsonFault): Invalid {
	return malformed(`The JSON is not valid: ${fault.message}.`);
}

/** A value after other text, as in `<tool_call>{…}`. One in a code span is being talked about. */
function inlineStart(text: string, from: number): number {
	const brace = text.indexOf('{"', from);
	if (brace < 0 || /^[AR] \d+ /.test(text) || text.lastIndexOf('`', brace) >= from) {
		return -1;
	}
	return mentionsEditField(text.slice(brace)) ? brace - (text[brace - 1] === '[' ? 1 : 0) : -1;
}

const between = /(?:[\s,]|<\/?\w+>)*/y;

function nextStart(text: string, from: number): number {
	between.lastIndex = 0;
	const at = from + (between.exec(text.slice(from, from + 200))?.[0].length ?? 0);
	if (toolCalledIn(text.slice(at, at + 300).split('{', 1)[0]) !== undefined) {
		return text.indexOf('{"', at);
	}
	return text[at] === '{' || text[at] === '[' ? at : inlineStart(text, at);
}
