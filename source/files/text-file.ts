import {writeFileSync} from 'node:fs';
import {namedCodec} from './code-page.js';
import {utf8} from './codec.js';
import {type Decoded, decodeFile} from './decode-file.js';
import {causeOf, FileError} from './errors.js';
import {fileLimit} from './limits.js';
import {readChunks, type Source} from './read-chunks.js';

export async function readBytes(source: Source): Promise<Buffer> {
	const chunks: Buffer[] = [];
	for await (const chunk of readChunks(source, fileLimit)) chunks.push(chunk);
	return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
}

/** The text has U+FEFF first where the file has a byte-order mark. Throws for a binary file. */
export async function decodeText(name: string, bytes: Buffer, encoding?: string): Promise<Decoded> {
	const decoded = await decodeFile(bytes, {named: encoding === undefined ? undefined : await namedCodec(encoding)});
	if (!decoded) throw new FileError(`${name} is a binary file. patchui works on text only.`);
	return decoded;
}

/** Writes UTF-8, with no journal. */
export function writeTextFile(path: string, text: string): void {
	try {
		writeFileSync(path, utf8.encode(text));
	} catch (error) {
		throw new FileError(`Cannot write ${path}: ${causeOf(error)}.`);
	}
}
