/// <reference lib="es2024.string" />
import {isUtf8} from 'node:buffer';
import {FileError} from '../errors.js';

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

export const hasLoneSurrogate = (text: string): boolean => !text.isWellFormed();

/** Collects decoded text off the heap, where a large file of many small pieces would not fit. */
class TextBuilder {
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
function encodeWithStrays(text: string, encode: (text: string) => Buffer): Buffer {
	if (!hasLoneSurrogate(text)) {
		return encode(text);
	}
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
export const sequenceLength = (lead: number): number => (lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1);

function decodeUtf8(bytes: Buffer): string {
	if (isUtf8(bytes)) {
		return bytes.toString();
	}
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

export const isUtf16 = (codec: Codec): boolean => codec === utf16le || codec === utf16be;

const unicode = new Map([
	['utf8', utf8],
	['utf16', utf16le],
	['utf16le', utf16le],
	['ucs2', utf16le],
	['utf16be', utf16be],
]);

const ascii = String.fromCharCode(...Array(128).keys());
const blockSize = 16 * 1024;
const longestCharacter = 4;

/** The codec of an encoding that the user named. */
export async function namedCodec(name: string): Promise<Codec> {
	const codec = unicode.get(name.toLowerCase().replace(/[-_]/g, '')) ?? (await codePage(name));
	if (codec) {
		return codec;
	}
	throw new FileError(
		`--encoding ${name} is not an encoding that patchui knows.\nTry utf-8, utf-16le, windows-1252, shift_jis or gbk.`,
	);
}

/** The codec of a legacy code page, if it is known and leaves ASCII as it is. */
export async function codePage(name: string): Promise<Codec | undefined> {
	const {default: iconv} = await import('iconv-lite');
	if (!iconv.encodingExists(name) || iconv.encode(ascii, name).toString('latin1') !== ascii) {
		return undefined;
	}

	const encode = (text: string): Buffer => iconv.encode(text, name);
	const decodeExactly = (bytes: Buffer): string | undefined => {
		const text = iconv.decode(bytes, name, {stripBOM: false});
		return !text.includes('\ufffd') && encode(text).equals(bytes) ? text : undefined;
	};

	return {
		name: name.toLowerCase(),
		decode: bytes => decodeInBlocks(bytes, decodeExactly, part => iconv.decode(part, name)),
		encode: text => encodeWithStrays(text, encode),
	};
}

function decodeInBlocks(
	bytes: Buffer,
	decodeExactly: (bytes: Buffer) => string | undefined,
	decodeLoosely: (bytes: Buffer) => string,
): string {
	const text = new TextBuilder(bytes.length);
	const known = new Map<number, {length: number; character: string | undefined}>();

	// Some characters have two spellings, and only one comes back. The other is kept whole, as stray bytes.
	const firstCharacter = (window: Buffer): {length: number; character: string | undefined} => {
		for (let length = 1; length <= window.length; length++) {
			const part = window.subarray(0, length);
			if (!decodeLoosely(part).includes('\ufffd')) {
				return {length, character: decodeExactly(part)};
			}
		}
		return {length: 1, character: undefined};
	};

	const addCharacters = (block: Buffer): void => {
		for (let at = 0; at < block.length; ) {
			if (block[at] < 0x80) {
				text.addByte(block[at++]);
				continue;
			}
			const pair = at + 1 < block.length ? block.readUInt16BE(at) : block[at];
			const found = known.get(pair) ?? firstCharacter(block.subarray(at, at + longestCharacter));
			if (found.length <= 2) {
				known.set(pair, found);
			}
			if (found.character === undefined) {
				for (const byte of block.subarray(at, at + found.length)) {
					text.addByte(byte);
				}
			} else {
				text.add(found.character);
			}
			at += found.length;
		}
	};

	for (let start = 0; start < bytes.length; ) {
		const end = bytes.indexOf(0x0a, start + blockSize) + 1 || bytes.length;
		const block = bytes.subarray(start, end);
		const exact = decodeExactly(block);
		if (exact === undefined) {
			addCharacters(block);
		} else {
			text.add(exact);
		}
		start = end;
	}
	return text.toString();
}
