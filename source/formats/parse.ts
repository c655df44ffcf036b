import type {Edit} from '../edit.js';
import {formats} from './index.js';
import {ParseContext, type ParseOptions, type Reader} from './reply/context.js';
import {scan} from './reply/scan.js';

export type {ParseOptions} from './reply/context.js';
export {LimitError} from './reply/context.js';

/** How many JSON strings deep an edit set may be wrapped. */
const deepestWrapping = 4;

function start(options: ParseOptions, depth: number): {context: ParseContext; reader: Reader} {
	const context = new ParseContext(options, depth > 0, text => {
		if (depth >= deepestWrapping) {
			return [];
		}
		const wrapped = start({strip: options.strip}, depth + 1);
		wrapped.context.lines.push(text);
		wrapped.context.lines.end();
		wrapped.reader.next();
		return wrapped.context.take();
	});
	return {
		context,
		reader: scan(
			context,
			Object.values(formats).map(format => format.read(context)),
		),
	};
}

/**
 * Reads an edit set as it arrives. Each call returns the edits that it completed, and they are the same however the
 * text is cut into chunks. A malformed edit is returned as `invalid`; only a `LimitError` is ever thrown.
 */
export class EditParser {
	readonly #context: ParseContext;
	readonly #reader: Reader;

	constructor(options: ParseOptions = {}) {
		({context: this.#context, reader: this.#reader} = start(options, 0));
	}

	push(chunk: string): Edit[] {
		if (this.#context.lines.push(chunk)) {
			this.#reader.next();
		}
		return this.#context.take();
	}

	end(): Edit[] {
		this.#context.lines.end();
		this.#reader.next();
		return this.#context.take();
	}
}

/** The edits in a text, in any of the formats and with any prose around them, in the order in which they stand. */
export function parse(input: string, options?: ParseOptions): Edit[] {
	const parser = new EditParser(options);
	return parser.push(input).concat(parser.end());
}
