import {createReadStream, readFileSync, type Stats, statSync, writeFileSync} from 'node:fs';
import {namedCodec} from './code-page.js';
import {utf8} from './codec.js';
import {decodeEditSet, type LegacyText} from './decode-edit-set.js';
import {decodeFile} from './decode-file.js';
import {causeOf, FileError} from './errors.js';
import {checkSize, editSetLimit, fileLimit} from './limits.js';

/** The text of an edit set, in chunks as they arrive. It can be iterated once. */
export type EditSet = AsyncIterable<string> & {
	/** Set once the text turns out to be in a legacy code page. For the Workspace. */
	legacy?: LegacyText;
};

type Source = string | NodeJS.ReadableStream;
type Options = {encoding?: string};

/** Opens a file or a stream of edits. Every FileError comes from iterating. */
export function openEditSet(source: Source, {encoding}: Options = {}): EditSet {
	const label = typeof source === 'string' ? source : 'The input';
	const editSet: EditSet = {
		async *[Symbol.asyncIterator]() {
			const texts = decodeEditSet(readChunks(source, label, editSetLimit), {
				label,
				named: encoding === undefined ? undefined : await namedCodec(encoding),
				onLegacy(legacy) {
					editSet.legacy = legacy;
				},
			});
			let isFirst = true;
			for await (const text of texts) {
				const content = isFirst && text.startsWith('\ufeff') ? text.slice(1) : text;
				isFirst &&= text === '';
				if (content !== '') yield content;
			}
		},
	};
	return editSet;
}

/** A whole text file, with U+FEFF first where it has a byte-order mark. */
export async function readText(path: string, {encoding}: Options = {}): Promise<string> {
	const named = encoding === undefined ? undefined : await namedCodec(encoding);
	const chunks: Buffer[] = [];
	for await (const chunk of readChunks(path, path, fileLimit)) chunks.push(chunk);
	const decoded = await decodeFile(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks), {named});
	if (!decoded) throw new FileError(`${path} is a binary file. patchui works on text only.`);
	return decoded.text;
}

/** Writes UTF-8, with no journal. */
export function writeTextFile(path: string, text: string): void {
	try {
		writeFileSync(path, utf8.encode(text));
	} catch (error) {
		throw new FileError(`Cannot write ${path}: ${causeOf(error)}.`);
	}
}

async function* readChunks(source: Source, label: string, limit: number): AsyncGenerator<Buffer> {
	try {
		const chunks = typeof source === 'string' ? openPath(source, statSync(source), limit) : source;
		let size = 0;
		for await (const chunk of chunks) {
			const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
			size += bytes.length;
			checkSize(label, size, limit);
			yield bytes;
		}
	} catch (error) {
		if (error instanceof FileError) throw error;
		if (typeof source !== 'string') throw new FileError(`Cannot read the input: ${causeOf(error)}.`);
		throw new FileError(`Cannot read ${source}: ${causeOf(error)}. Check the path.`);
	}
}

function openPath(path: string, stats: Stats, limit: number): Iterable<Buffer> | AsyncIterable<Buffer> {
	if (stats.isDirectory()) throw new FileError(`${path} is a folder. Name a file.`);
	checkSize(path, stats.size, limit);
	// A pipe, as from the shell's <(command), has no size and may still be filling.
	return stats.isFile() ? [readFileSync(path)] : createReadStream(path);
}
