import {createReadStream, readFileSync, type Stats, statSync} from 'node:fs';
import {withoutBom} from '../text/lines.js';
import {namedCodec} from './encoding/codecs.js';
import {type Decoded, decodeEditSet, decodeFile, type LegacyText} from './encoding/decode.js';
import {causeOf, checkSize, codeOf, editSetLimit, FileError, fileLimit, isAbsence} from './errors.js';

/** A path that the user typed, or a stream. */
export type PathOrStream = string | AsyncIterable<Buffer | string>;

const labelOf = (source: PathOrStream): string => (typeof source === 'string' ? source : 'The input');

/** The bytes as they arrive. A file that is past the limit is refused before any of it is read. */
async function* readChunks(source: PathOrStream, limit: number): AsyncGenerator<Buffer> {
	try {
		const chunks = typeof source === 'string' ? openPath(source, statSync(source), limit) : source;
		let size = 0;
		for await (const chunk of chunks) {
			const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
			size += bytes.length;
			checkSize(labelOf(source), size, limit);
			yield bytes;
		}
	} catch (error) {
		// Only the system's errors have a code, and need putting into words.
		if (codeOf(error) === undefined) {
			throw error;
		}
		if (typeof source !== 'string') {
			throw new FileError(`Cannot read the input: ${causeOf(error)}.`);
		}
		throw new FileError(`Cannot read ${source}: ${causeOf(error)}.${isAbsence(error) ? ' Check the path.' : ''}`);
	}
}

function openPath(path: string, stats: Stats, limit: number): Iterable<Buffer> | AsyncIterable<Buffer> {
	if (stats.isDirectory()) {
		throw new FileError(`${path} is a folder. Name a file.`);
	}
	checkSize(path, stats.size, limit);
	// A pipe, as from the shell's <(command), has no size and may still be filling.
	return stats.isFile() ? [readFileSync(path)] : createReadStream(path);
}

/** The text of an edit set, in chunks as they arrive. It can be iterated once. */
export type EditSet = AsyncIterable<string> & {
	/** Set once the text turns out to be in a legacy code page. For the Workspace. */
	legacy?: LegacyText;
};

/** Opens a file or a stream of edits. Every FileError comes from iterating. */
export function openEditSet(source: PathOrStream, {encoding}: {encoding?: string} = {}): EditSet {
	const editSet: EditSet = {
		async *[Symbol.asyncIterator](): AsyncGenerator<string> {
			const texts = decodeEditSet(readChunks(source, editSetLimit), {
				label: labelOf(source),
				named: encoding === undefined ? undefined : await namedCodec(encoding),
				onLegacy(legacy) {
					editSet.legacy = legacy;
				},
			});
			let isFirst = true;
			for await (const text of texts) {
				const content = isFirst ? withoutBom(text) : text;
				isFirst &&= text === '';
				if (content !== '') {
					yield content;
				}
			}
		},
	};
	return editSet;
}

export async function readBytes(source: PathOrStream): Promise<Buffer> {
	const chunks: Buffer[] = [];
	for await (const chunk of readChunks(source, fileLimit)) {
		chunks.push(chunk);
	}
	return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
}

/** The text has U+FEFF first where the file has a byte-order mark. Throws for a binary file. */
export async function decodeText(name: string, bytes: Buffer, encoding?: string): Promise<Decoded> {
	const decoded = await decodeFile(bytes, {named: encoding === undefined ? undefined : await namedCodec(encoding)});
	if (!decoded) {
		throw new FileError(`${name} is a binary file. patchui works on text only.`);
	}
	return decoded;
}
