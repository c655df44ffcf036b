import {createReadStream, fstatSync, statSync} from 'node:fs';
import type {Edit} from '../edit.js';
import {readClipboard} from '../files/clipboard.js';
import {type EditSet, openEditSet} from '../files/edit-set.js';
import {EditParser, type ParseOptions, parse} from '../formats/parse.js';
import {reverseEdits} from '../formats/reverse.js';
import type {EditSource, Request} from './request.js';

/** All the edits so far. */
export type Batch = {edits: readonly Edit[]; complete: boolean};

export function openSource({source, encoding}: Request): EditSet {
	switch (source.kind) {
		case 'file':
			return openEditSet(source.path, {encoding});
		case 'stdin':
			return openEditSet(standardInput(), {encoding});
		case 'clipboard':
			return (async function* () {
				yield await readClipboard();
			})();
	}
}

function standardInput(): NodeJS.ReadableStream {
	if (!process.stdin.isTTY) return process.stdin;
	process.stderr.write('Paste the edits, then press Ctrl-D on an empty line.\n');
	// A stream of its own, since the review needs process.stdin not to have ended.
	return createReadStream('', {fd: 0, autoClose: false});
}

/** The last batch is complete. There are others before it only where a review can begin on them. */
export async function* readEdits(editSet: EditSet, request: Request): AsyncGenerator<Batch> {
	const options: ParseOptions = {formats: request.format && [request.format], strip: request.strip};
	const needsAll = request.unattended || request.reverse || request.output !== undefined;
	if (needsAll || !isPipe(request.source)) {
		const chunks: string[] = [];
		for await (const chunk of editSet) chunks.push(chunk);
		const edits = parse(chunks.splice(0).join(''), options);
		yield {edits: request.reverse ? reverseEdits(edits) : edits, complete: true};
		return;
	}

	const parser = new EditParser(options);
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

function isPipe(source: EditSource): boolean {
	try {
		const stats = source.kind === 'file' ? statSync(source.path) : fstatSync(0);
		return source.kind !== 'clipboard' && (stats.isFIFO() || stats.isSocket());
	} catch {
		// Reading it will say what is wrong.
		return false;
	}
}
