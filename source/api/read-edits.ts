import type {Edit, EditFormat} from '../edit.js';
import {EditParser, LimitError} from '../formats/parse.js';
import type {ParsedEdit} from './types.js';

/** A parser that never throws: an input past a limit ends in one malformed edit. */
export class EditReader {
	private readonly parser: EditParser;
	private readonly format: EditFormat;
	private length = 0;
	private count = 0;
	private stopped = false;

	constructor(formats?: readonly EditFormat[]) {
		this.parser = new EditParser({formats});
		this.format = formats?.[0] ?? 'json';
	}

	push(chunk: string): Edit[] {
		this.length += chunk.length;
		return this.guard(() => this.parser.push(chunk));
	}

	end(): Edit[] {
		return this.guard(() => this.parser.end());
	}

	private guard(read: () => Edit[]): Edit[] {
		try {
			const edits = this.stopped ? [] : read();
			this.count += edits.length;
			return edits;
		} catch (error) {
			if (!(error instanceof LimitError)) {
				throw error;
			}

			this.stopped = true;
			return [malformed(this.format, this.count + 1, this.length, error.message)];
		}
	}
}

export const malformed = (format: EditFormat, index: number, end: number, message: string): Edit => ({
	format,
	index,
	row: 1,
	range: {start: 0, end},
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
