// A model's reasoning, between `<think>` tags. The edits in it are drafts, which the answer repeats or drops.

import type {FormatReader} from '../format.js';
import {extentOf, malformed, type ParseContext, type Reader} from './context.js';
import type {Line} from './line-queue.js';

export class Reasoning implements FormatReader {
	readonly #context: ParseContext;
	readonly #passages: Line[][] = [];
	/** The closing tags that the rest of the reply is known to lack. */
	readonly #absent = new Set<string>();

	constructor(context: ParseContext) {
		this.#context = context;
	}

	readLine(line: Line, lead: string): false | Reader<boolean> {
		return lead === '<' && this.#skip(line);
	}

	/** Takes the reasoning that the next line opens, up to the line that closes it. */
	*#skip(first: Line): Reader<boolean> {
		const {lines, preamble} = this.#context;
		const name = preamble.fence ? undefined : /^<(think|thinking)>/.exec(first.text)?.[1];
		const closing = `</${name}>`;
		if (name === undefined || this.#absent.has(closing) || first.text.includes(closing)) {
			return false;
		}
		const passage = [first];
		for (;;) {
			while (lines.lacks(passage.length)) {
				yield;
			}
			const line = lines.peek(passage.length);
			if (!line) {
				this.#absent.add(closing);
				return false;
			}
			if (line.text.trimStart().startsWith(closing) || line.text.trimEnd().endsWith(closing)) {
				break;
			}
			passage.push(line);
		}
		lines.skip(passage.length);
		this.#passages.push(passage);
		return true;
	}

	/** For a reply whose answer has no edit. */
	reportDrafts(): void {
		for (const passage of this.#passages) {
			const [edit] = this.#context.readWrapped(passage.map(line => line.text).join('\n'));
			if (!edit) {
				continue;
			}
			this.#context.emit({
				format: edit.format,
				extent: extentOf(passage[0], passage.at(-1)),
				naming: {path: edit.path},
				request: malformed('The only edits are drafts in the reasoning. To apply them, take away the tags around it.'),
			});
		}
	}
}
