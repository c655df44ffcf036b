import type {Edit, EditFormat} from '../edit.js';
import {mostEdits} from '../formats/limits.js';
import {EditParser, LimitError} from '../formats/parse.js';
import type {ParsedEdit} from './types.js';

/** A parser that no text makes throw. Past a limit, all the rest of the input is one malformed edit. */
export class EditReader {
	private readonly parser: EditParser;
	private length = 0;
	private last: Edit | undefined;
	private limit: LimitError | undefined;

	constructor(formats?: readonly EditFormat[]) {
		this.parser = new EditParser({formats});
	}

	push(chunk: string): Edit[] {
		// Bytes would be turned into text chunk by chunk, which spoils a character that is cut in two.
		if (typeof chunk !== 'string') {
			throw new TypeError('The edits must be given as strings. Decode bytes first.');
		}

		this.length += chunk.length;
		return this.guard(() => this.parser.push(chunk));
	}

	end(): Edit[] {
		const edits = this.guard(() => this.parser.end());
		const {last, limit} = this;
		if (!limit) {
			return edits;
		}

		const format = last?.index === mostEdits ? last.format : 'json';
		const rest = {start: last?.range.end ?? 0, end: this.length};
		return [...edits, malformed(format, (last?.index ?? 0) + 1, rest, `${limit.message} The rest was not read.`)];
	}

	private guard(read: () => Edit[]): Edit[] {
		let edits: Edit[];
		try {
			edits = this.limit ? [] : read();
		} catch (error) {
			if (!(error instanceof LimitError)) {
				throw error;
			}

			this.limit = error;
			// An empty chunk reads no further, and hands over the edits that were complete before the limit.
			edits = this.parser.push('');
		}

		this.last = edits.at(-1) ?? this.last;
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

function textsOf(edit: Edit): Pick<ParsedEdit, 'search' | 'replace' | 'error'> {
	switch (edit.kind) {
		case 'block': {
			const divider = edit.dividers[(edit.dividers.length - 1) >> 1];
			return {search: edit.lines.slice(0, divider).join('\n'), replace: edit.lines.slice(divider + 1).join('\n')};
		}

		case 'substitution':
			return {search: edit.oldText, replace: edit.newText};
		case 'hunk': {
			const without = (other: string): string =>
				edit.rows
					.filter(({kind}) => kind !== other)
					.map(({text}) => text)
					.join('\n');
			return {search: without('added'), replace: without('removed')};
		}

		case 'invalid':
			return {error: edit.message};
		default:
			return {};
	}
}

export const toParsedEdit = (edit: Edit): ParsedEdit => ({
	format: edit.format,
	path: edit.path ?? '',
	range: edit.range,
	...textsOf(edit),
});

/** Every edit in the input, in source order. A malformed one is listed too, with its `error`. */
export const parseEdits = (input: string, options: {formats?: readonly EditFormat[]} = {}): ParsedEdit[] =>
	readEdits(input, options.formats).map(toParsedEdit);

/** The formats that the input uses, in order of first appearance. */
export const detectFormats = (input: string): EditFormat[] => [...new Set(readEdits(input).map(({format}) => format))];
