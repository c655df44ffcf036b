import type {EditSet} from '../disk/input.js';
import type {Edit, Warning} from '../edit.js';
import {EditParser, type ParseOptions, parseEditSet} from '../formats/parse.js';
import {reverseEdits} from '../formats/reverse.js';
import type {RunOptions} from './options.js';
import {tuneRuntimeFor} from './runtime.js';

/** `isLive`: the text comes through a pipe, perhaps slowly. */
export type RunInput = {editSet: EditSet; isLive: boolean};

/** All that has been read so far. */
export type Batch = {text: string; edits: readonly Edit[]; warnings: readonly Warning[]; complete: boolean};

/** The last batch is complete. There are others before it only where a review can begin on them. */
export async function* readEdits({editSet, isLive}: RunInput, options: RunOptions): AsyncGenerator<Batch> {
	const parseOptions: ParseOptions = {formats: options.format && [options.format], strip: options.strip};
	const needsAll = options.unattended || options.reverse || options.output !== undefined;
	const parser = isLive && !needsAll ? new EditParser(parseOptions) : undefined;
	const chunks: string[] = [];
	let text = '';
	let edits: readonly Edit[] = [];
	for await (const chunk of editSet) {
		chunks.push(chunk);
		text += chunk;
		const arrived = parser?.push(chunk) ?? [];
		if (parser && arrived.length > 0) {
			edits = edits.concat(arrived);
			yield {text, edits, warnings: [...parser.warnings], complete: false};
		}
	}

	if (parser) {
		yield {text, edits: edits.concat(parser.end()), warnings: parser.warnings, complete: true};
	} else {
		if (options.unattended) {
			await tuneRuntimeFor(text);
		}
		const {edits, warnings} = parseEditSet(chunks, parseOptions);
		yield {text, edits: options.reverse ? reverseEdits(edits) : edits, warnings, complete: true};
	}
}
