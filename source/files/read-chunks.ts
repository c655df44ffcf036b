import {createReadStream, readFileSync, type Stats, statSync} from 'node:fs';
import {causeOf, FileError, isAbsence} from './errors.js';
import {checkSize} from './limits.js';

/** A path that the user typed, or a stream. */
export type Source = string | NodeJS.ReadableStream;

export const labelOf = (source: Source) => (typeof source === 'string' ? source : 'The input');

/** The bytes as they arrive. A file that is past the limit is refused before any of it is read. */
export async function* readChunks(source: Source, limit: number): AsyncGenerator<Buffer> {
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
		if (error instanceof FileError) throw error;
		if (typeof source !== 'string') throw new FileError(`Cannot read the input: ${causeOf(error)}.`);
		throw new FileError(`Cannot read ${source}: ${causeOf(error)}.${isAbsence(error) ? ' Check the path.' : ''}`);
	}
}

function openPath(path: string, stats: Stats, limit: number): Iterable<Buffer> | AsyncIterable<Buffer> {
	if (stats.isDirectory()) throw new FileError(`${path} is a folder. Name a file.`);
	checkSize(path, stats.size, limit);
	// A pipe, as from the shell's <(command), has no size and may still be filling.
	return stats.isFile() ? [readFileSync(path)] : createReadStream(path);
}
