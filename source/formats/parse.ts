import type {Edit, Warning} from '../edit.js';
import {formats} from './index.js';
import {type Nesting, ParseContext, type ParsedText, type ParseOptions, type Reader} from './reply/context.js';
import {scan} from './reply/scan.js';

export type {ParseOptions} from './reply/context.js';
export {LimitError} from './reply/context.js';

/** How many JSON strings or encoded mails deep an edit set may stand. */
const deepestNesting = 4;

type Run = {context: ParseContext; reader: Reader};

function start(options: ParseOptions, nesting: Nesting = {isWrapped: false}, depth = 0): Run {
	const context = new ParseContext(options, nesting, (text, inner) =>
		depth < deepestNesting
			? readAll(start({strip: options.strip}, inner, depth + 1), [text])
			: {edits: [], warnings: []},
	);
	const readers = Object.values(formats).map(format => format.read(context));
	return {context, reader: scan(context, readers)};
}

function readAll({context, reader}: Run, chunks: readonly string[]): ParsedText {
	for (const chunk of chunks) {
		if (context.lines.push(chunk)) {
			reader.next();
		}
	}
	context.lines.end();
	reader.next();
	return {edits: context.take(), warnings: context.warnings};
}

/**
 * Reads an edit set as it arrives. Each call returns the edits that it completed, and they are the same however the
 * text is cut into chunks. The one exception is a closing tag of reasoning that was never opened: edits before it are
 * left out if they have not been returned yet, and otherwise an invalid edit says that they were drafts.
 *
 * A malformed edit is returned as `invalid`; only a `LimitError` is ever thrown.
 */
export class EditParser {
	readonly #context: ParseContext;
	readonly #reader: Reader;

	constructor(options: ParseOptions = {}) {
		({context: this.#context, reader: this.#reader} = start(options));
	}

	/** All so far. */
	get warnings(): readonly Warning[] {
		return this.#context.warnings;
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

/** The edits in a text, whole or in chunks, in any of the formats and with any prose around them, in the order in which they stand. */
export function parseEditSet(input: string | readonly string[], options: ParseOptions = {}): ParsedText {
	return readAll(start(options), typeof input === 'string' ? [input] : input);
}

/** For a caller that has no use for the warnings. */
export function parse(input: string, options?: ParseOptions): Edit[] {
	return parseEditSet(input, options).edits;
}
