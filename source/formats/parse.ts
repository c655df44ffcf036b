import type {Edit} from '../edit.js';
import {ParseContext, type ParseOptions, type Reader} from './reply/context.js';
import {ReplyReader} from './reply/scan.js';

export type {ParseOptions} from './reply/context.js';
export {LimitError} from './reply/context.js';

/** How many JSON strings deep an edit set may be wrapped. */
const deepestWrapping = 4;

function start(options: ParseOptions, depth: number): {reading: ParseContext; reader: Reader} {
	const reading = new ParseContext(options, text => {
		if (depth >= deepestWrapping) {
			return [];
		}
		const wrapped = start({strip: options.strip}, depth + 1);
		wrapped.reading.lines.push(text);
		wrapped.reading.lines.end();
		wrapped.reader.next();
		return wrapped.reading.take();
	});
	return {reading, reader: new ReplyReader(reading, depth > 0).read()};
}

/**
 * Reads an edit set as it arrives. Each call returns the edits that it completed, and they are the same however the
 * text is cut into chunks. A malformed edit is returned as `invalid`; only a `LimitError` is ever thrown.
 */
export class EditParser {
	readonly #reading: ParseContext;
	readonly #reader: Reader;

	constructor(options: ParseOptions = {}) {
		({reading: this.#reading, reader: this.#reader} = start(options, 0));
	}

	push(chunk: string): Edit[] {
		if (this.#reading.lines.push(chunk)) {
			this.#reader.next();
		}
		return this.#reading.take();
	}

	end(): Edit[] {
		this.#reading.lines.end();
		this.#reader.next();
		return this.#reading.take();
	}
}

/** The edits in a text, in any of the formats and with any prose around them, in the order in which they stand. */
export function parse(input: string, options?: ParseOptions): Edit[] {
	const parser = new EditParser(options);
	return parser.push(input).concat(parser.end());
}
