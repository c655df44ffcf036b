import {isUtf8} from 'node:buffer';

/**
 * A lossless reading of bytes: `encode(decode(bytes))` equals `bytes`, and so for each line by itself.
 * A byte that does not decode, or would not come back the same, reads as the lone surrogate U+DC00 + byte.
 */
export type Codec = {
	name: string;
	decode(bytes: Buffer): string;
	encode(text: string): Buffer;
};

const strayBase = 0xdc00;
const strayRuns = /[\udc80-\udcff]+/gu;

export const hasLoneSurrogate = (text: string) => /\p{Surrogate}/u.test(text);

/** Collects decoded text off the heap, where a large file of many small pieces would not fit. */
export class TextBuilder {
	readonly #units: Buffer;
	#length = 0;

	constructor(byteCount: number) {
		this.#units = Buffer.allocUnsafe(byteCount * 2);
	}

	add(text: string): void {
		this.#length += this.#units.write(text, this.#length, 'utf16le');
	}

	addByte(byte: number): void {
		this.#length = this.#units.writeUInt16LE(byte < 0x80 ? byte : strayBase + byte, this.#length);
	}

	toString(): string {
		return this.#units.toString('utf16le', 0, this.#length);
	}
}

/** Encodes text with `encode`, but gives stray bytes back as they were read. */
export function encodeWithStrays(text: string, encode: (text: string) => Buffer): Buffer {
	if (!hasLoneSurrogate(text)) return encode(text);
	const bytes = Buffer.allocUnsafe(text.length * 4);
	let length = 0;
	let done = 0;
	for (const {0: run, index} of text.matchAll(strayRuns)) {
		length += encode(text.slice(done, index)).copy(bytes, length);
		// Latin-1 keeps the low byte of each unit.
		length += bytes.write(run, length, 'latin1');
		done = index + run.length;
	}
	length += encode(text.slice(done)).copy(bytes, length);
	return bytes.subarray(0, length);
}

/** How many bytes the UTF-8 sequence has that starts with this byte. */
export const sequenceLength = (lead: number) => (lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1);

function decodeUtf8(bytes: Buffer): string {
	if (isUtf8(bytes)) return bytes.toString();
	const text = new TextBuilder(bytes.length);
	for (let at = 0; at < bytes.length; ) {
		const length = sequenceLength(bytes[at]);
		if (length > 1 && (bytes[at + 1] & 0xc0) === 0x80 && isUtf8(bytes.subarray(at, at + length))) {
			text.add(bytes.toString('utf8', at, at + length));
			at += length;
		} else {
			text.addByte(bytes[at++]);
		}
	}
	return text.toString();
}

export const utf8: Codec = {
	name: 'utf-8',
	decode: decodeUtf8,
	encode: text => encodeWithStrays(text, part => Buffer.from(part)),
};

/** For an even number of bytes. */
export const utf16le: Codec = {
	name: 'utf-16le',
	decode: bytes => bytes.toString('utf16le'),
	encode: text => Buffer.from(text, 'utf16le'),
};

/** For an even number of bytes. */
export const utf16be: Codec = {
	name: 'utf-16be',
	decode: bytes => Buffer.from(bytes).swap16().toString('utf16le'),
	encode: text => Buffer.from(text, 'utf16le').swap16(),
};

export const isUtf16 = (codec: Codec) => codec === utf16le || codec === utf16be;
