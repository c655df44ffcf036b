import type {EditSet} from '../disk/input.js';
import type {Edit} from '../edit.js';
import {EditParser, type ParseOptions, parse} from '../formats/parse.js';
import {reverseEdits} from '../formats/reverse.js';
import type {RunOptions} from './options.js';

/** `isLive`: the text comes through a pipe, perhaps slowly. */
export type RunInput = {editSet: EditSet; isLive: boolean};

/** All the edits so far. */
export type Batch = {edits: readonly Edit[]; complete: boolean};

/** The last batch is complete. There are others before it only where a review can begin on them. */
export async function* readEdits({editSet, isLive}: RunInput, options: RunOptions): AsyncGenerator<Batch> {
	const parseOptions: ParseOptions = {formats: options.format && [options.format], strip: options.strip};
	const needsAll = options.unattended || options.reverse || options.output !== undefined;
	if (needsAll || !isLive) {
		const chunks: string[] = [];
		for await (const chunk of editSet) {
			chunks.push(chunk);
		}
		const edits = parse(chunks.splice(0).join(''), parseOptions);
		yield {edits: options.reverse ? reverseEdits(edits) : edits, complete: true};
		return;
	}

	const parser = new EditParser(parseOptions);
	let edits: readonly Edit[] = [];
	for await (const chunk of editSet) {
		const arrived = parser.push(chunk);
		if (arrived.length > 0) {
			edits = edits.concat(arrived);
			yield {edits, complete: false};
		}
	}

	yield {edits: edits.concat(parser.end()), complete: true};
}
