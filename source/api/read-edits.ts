import type {Block, DiffHunk, Edit, EditFormat} from '../edit.js';
import {isPlainlyEdit} from '../formats/index.js';
import {EditParser, LimitError} from '../formats/parse.js';
import {mostEdits} from '../formats/reply/context.js';
import {kindOf} from '../match/index.js';
import {lazyFields} from './lazy-fields.js';
import type {ParsedEdit} from './types.js';

/** A parser that no text makes throw. Past a limit, all the rest of the input is one malformed edit. */
export class EditReader {
	readonly #parser: EditParser;
	#length = 0;
	#last: Edit | undefined;
	#limit: LimitError | undefined;

	constructor(formats?: readonly EditFormat[]) {
		this.#parser = new EditParser({formats});
	}

	push(chunk: string): Edit[] {
		// Bytes would be turned into text chunk by chunk, which spoils a character that is cut in two.
		if (typeof chunk !== 'string') {
			throw new TypeError('The edits must be given as strings. Decode bytes first.');
		}

		this.#length += chunk.length;
		return this.#guard(() => this.#parser.push(chunk));
	}

	end(): Edit[] {
		const edits = this.#guard(() => this.#parser.end());
		const [last, limit] = [this.#last, this.#limit];
		if (!limit) {
			return edits;
		}

		const format = last?.index === mostEdits ? last.format : 'json';
		const rest = {start: last?.range.end ?? 0, end: this.#length};
		return [...edits, malformed(format, (last?.index ?? 0) + 1, rest, `${limit.message} The rest was not read.`)];
	}

	#guard(read: () => Edit[]): Edit[] {
		let edits: Edit[];
		try {
			edits = this.#limit ? [] : read();
		} catch (error) {
			if (!(error instanceof LimitError)) {
				throw error;
			}

			this.#limit = error;
			// An empty chunk reads no further, and hands over the edits that were complete before the limit.
			edits = this.#parser.push('');
		}

		this.#last = edits.at(-1) ?? this.#last;
		return edits;
	}
}

export const malformed = (format: EditFormat, index: number, range: Edit['range'], message: string): Edit => ({
	format,
	index,
	row: 1,
	range,
	path: undefined,
	kind: 'invalid',
	reason: 'invalid-format',
	message,
});

export function readEdits(input: string, formats?: readonly EditFormat[]): Edit[] {
	const reader = new EditReader(formats);
	return [...reader.push(input), ...reader.end()];
}

function shownSide(edit: Block | DiffHunk, side: 'old' | 'new'): string {
	const oldLength = edit.kind === 'block' ? edit.dividers[(edit.dividers.length - 1) >> 1] : undefined;
	return kindOf(edit)?.sides?.(edit, oldLength)[side].join('\n') ?? '';
}

const withSides = lazyFields({
	search: (edit: Block | DiffHunk) => shownSide(edit, 'old'),
	replace: (edit: Block | DiffHunk) => shownSide(edit, 'new'),
});

/** For a result, whose reader seldom wants the edit's text: that is joined only when read. */
export function toParsedEdit(edit: Edit): ParsedEdit {
	const {format, path = '', range} = edit;
	switch (edit.kind) {
		case 'block':
		case 'hunk':
			return withSides({format, path, range}, edit);
		case 'substitution':
			return {format, path, range, search: edit.oldText, replace: edit.newText};
		case 'snippet':
			// As `parseEdits` lists it, which has no file to show that a block is only a part.
			return {format: edit.isUnmarked ? 'whole-file' : format, path, range};
		case 'invalid':
			return {format, path, range, error: edit.message};
		default:
			return {format, path, range};
	}
}

/** Every edit in the input, in source order. A malformed one is listed too, with its `error`. */
export const parseEdits = (input: string, options: {formats?: readonly EditFormat[]} = {}): ParsedEdit[] =>
	readEdits(input, options.formats)
		.filter(isPlainlyEdit)
		.map(edit => ({...toParsedEdit(edit)}));

/** The formats that the input uses, in order of first appearance. */
export const detectFormats = (input: string): EditFormat[] => [
	...new Set(
		readEdits(input)
			.filter(isPlainlyEdit)
			.map(({format}) => format),
	),
];
