// Edits in shapes that cannot be applied. They would pass as prose, and so be lost in silence beside other edits.

import type {FormatReader} from '../format.js';
import {newKeys, oldKeys} from '../json/fields.js';
import {isAction} from '../line-script/read.js';
import {extentOf, malformed, type ParseContext, type PendingEdit, unsupported} from './context.js';
import {isDataFence} from './fences.js';
import type {Line} from './line-queue.js';
import {isEndPatch} from './markers.js';

type Shape = Pick<PendingEdit, 'format' | 'request'> & {
	opening: RegExp;
	/** What confirms it, on the opening line or a later one. */
	closing: RegExp;
	/** The closing line has to be the very next. */
	isTight?: boolean;
	/** With a fence in it or around it, it is something else. */
	isUnfenced?: boolean;
};

/** `key: "text"`, `key="text"`, YAML's `key: |`, and the XML of tool calls. */
function fieldPattern(keys: string[]): RegExp {
	const key = `(?:${keys.join('|')})`;
	const assigned = `(?:^|[\\s(,])["']?${key}["']? ?[:=] ?(?:r?["']|[|>][-+]?$)`;
	return new RegExp(`${assigned}|^\\s*${key}:(?: |$)|<(?:\\w+ name="|\\w+=)?${key}"?>`);
}

const toolCall = unsupported('This tool call is not JSON. Write it as {"path": …, "old_string": …, "new_string": …}.');
const fileInTags = unsupported('This tool call is not supported. Give the path, and under it the file in a fence.');
const oddMarkers = malformed(
	'The markers have to be "<<<<<<< SEARCH", "=======" and ">>>>>>> REPLACE", each on its own line.',
);

const shapes: Shape[] = [
	{
		format: 'unified-diff',
		opening: /^\s*\d+(?:,\d+)?[acd]\d+(?:,\d+)?$/,
		closing: /^\s*[<>](?:\s|$)/,
		isTight: true,
		request: unsupported('This is an old-style diff. Make a unified one instead, with "diff -u".'),
	},
	{
		format: 'unified-diff',
		opening: /^\s*\*{15}(?: |$)/,
		closing: /^\s*\*{3} \d+(?:,\d+)? \*{4}$/,
		isTight: true,
		request: unsupported('This is a context diff. Make a unified one instead, with "diff -u".'),
	},
	{
		format: 'unified-diff',
		opening: /^[^+]{0,60}[>|\d\]Z] ?\+\+\+ \S/,
		closing: /@@ -\d+(?:,\d+)? \+\d/,
		isTight: true,
		request: malformed('This diff is quoted, or has other text before its lines. Give it as it was printed.'),
	},
	{
		format: 'unified-diff',
		opening: /^--- .*\\n\+\+\+ /,
		closing: /\\n@@/,
		isTight: true,
		request: malformed('The diff is on one line, with "\\n" for its line breaks. Write it out, or as {"diff": "…"}.'),
	},
	{
		format: 'unified-diff',
		opening: /^rename from \S/,
		closing: /^rename to \S/,
		isTight: true,
		request: malformed('These "rename" lines are not under a "diff --git" line.'),
	},
	{format: 'json', opening: fieldPattern(oldKeys), closing: fieldPattern(newKeys), request: toolCall},
	{format: 'json', opening: /<search>/, closing: /<replace>/, request: toolCall},
	{
		format: 'json',
		opening:
			/^\s*<(?:[\w:]+ name="|function=|tool_call>)?(?:write(?:_to)?(?:_file)?|create_file|insert_content|file_text)(?:"?>|$)/i,
		closing: /<(?:[\w:]+ name="|\w+[=>])?(?:content|file_text)"?[<>]/,
		request: fileInTags,
	},
	{
		format: 'json',
		opening: /^\s*<(?:file|[\w-]*(?:write|create|action)\w*) [^<>]*(?:path|file|filename)="/i,
		closing: /<\/(?:file|[\w-]*(?:write|create|action)\w*)>/i,
		isUnfenced: true,
		request: fileInTags,
	},
	{
		format: 'json',
		opening:
			/^\s*(?:<(?:[\w:]+ name="|function=|tool_call>)?(?:delete|remove|move|rename|edit)_file\b|<[\w-]*(?:delete|rename) \w+="|(?:write|create|delete|move|rename)_file\((?:\w+=|["']))/i,
		closing: /path|file\b|source|from=/i,
		request: unsupported('This tool call is not JSON. Write it as {"name": …, "arguments": {…}}.'),
	},
	{
		format: 'search-replace',
		opening: /(?:<|&lt;){5}\s*[A-Za-z]+\s*$/,
		closing: /(?:>|&gt;){5}\s*(?:replace|updated|new|after|modified)\s*$/i,
		request: oddMarkers,
	},
	{format: 'search-replace', opening: /^[#* ]*SEARCH[:* ]*$/, closing: /^[#* ]*REPLACE[:* ]*$/, request: oddMarkers},
	{
		format: 'envelope',
		opening: /\*{3} Begin Patch\\n/,
		closing: /\\n\*{3} \w+ File:/,
		request: malformed('The patch is on one line, with "\\n" for its line breaks. Write it out, or as {"patch": "…"}.'),
	},
];

/** No line without one of these opens a shape. */
const shapeHint = /^\s*\d|old|_file|<|&lt;|SEARCH|\*\*\*|\+\+\+|^rename /;

/** Watches the lines that no format has claimed. */
export class UnsupportedShapes implements FormatReader {
	readonly #context: ParseContext;
	/** Each shape that waits for its closing line, and how many edits there were when it opened. */
	readonly #open = new Map<Shape, {line: Line; count: number}>();
	#previous: Line | undefined;

	constructor(context: ParseContext) {
		this.#context = context;
	}

	passFence(): void {
		for (const shape of this.#open.keys()) {
			if (shape.isUnfenced) {
				this.#open.delete(shape);
			}
		}
	}

	passProse(line: Line): void {
		if (isAction(line.text)) {
			return;
		}
		const context = this.#context;
		const previous = this.#previous;
		this.#previous = line;
		if (previous?.row === line.row - 1 && /^[-+]/.test(previous.text) && isEndPatch(line.text)) {
			const request = malformed('These lines of a patch are not under an "*** Update File:" line.');
			context.emit({format: 'envelope', extent: extentOf(previous, line), naming: {path: undefined}, request});
		}
		if (this.#open.size === 0 && !shapeHint.test(line.text)) {
			return;
		}

		// What stands in a code span is being talked about, and a fence of code may well have such fields.
		const text = line.text.replace(/`[^`]*`/g, '');
		const {fence} = context.preamble;
		const isInCode = fence !== undefined && !isDataFence(fence) && !/^ya?ml$/.test(fence.language);
		for (const shape of shapes) {
			if ((isInCode && shape.format === 'json') || (fence && shape.isUnfenced)) {
				continue;
			}
			if (shape.opening.test(text)) {
				this.#open.set(shape, {line, count: context.count});
			}
			const open = this.#open.get(shape);
			if (!open) {
				continue;
			}
			if (open.count !== context.count || (shape.isTight && line.row > open.line.row + 1)) {
				this.#open.delete(shape);
			} else if (shape.closing.test(text)) {
				const {format, request} = shape;
				context.emit({format, extent: extentOf(open.line, line), naming: {path: undefined}, request});
				this.#open.delete(shape);
			}
		}
	}
}
