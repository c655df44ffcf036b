import {type Codec, encodeWithStrays, TextBuilder, utf8, utf16be, utf16le} from './codec.js';
import {FileError} from './errors.js';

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
	if (codec) return codec;
	throw new FileError(
		`--encoding ${name} is not an encoding that patchui knows.\nTry utf-8, utf-16le, windows-1252, shift_jis or gbk.`,
	);
}

/** The codec of a legacy code page, if it is known and leaves ASCII as it is. */
export async function codePage(name: string): Promise<Codec | undefined> {
	const {default: iconv} = await import('iconv-lite');
	if (!iconv.encodingExists(name) || iconv.encode(ascii, name).toString('latin1') !== ascii) return undefined;

	const encode = (text: string) => iconv.encode(text, name);
	const decodeExactly = (bytes: Buffer) => {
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
	const firstCharacter = (window: Buffer) => {
		for (let length = 1; length <= window.length; length++) {
			const part = window.subarray(0, length);
			if (!decodeLoosely(part).includes('\ufffd')) return {length, character: decodeExactly(part)};
		}
		return {length: 1, character: undefined};
	};

	const addCharacters = (block: Buffer) => {
		for (let at = 0; at < block.length; ) {
			if (block[at] < 0x80) {
				text.addByte(block[at++]);
				continue;
			}
			const pair = at + 1 < block.length ? block.readUInt16BE(at) : block[at];
			const found = known.get(pair) ?? firstCharacter(block.subarray(at, at + longestCharacter));
			if (found.length <= 2) known.set(pair, found);
			if (found.character === undefined) for (const byte of block.subarray(at, at + found.length)) text.addByte(byte);
			else text.add(found.character);
			at += found.length;
		}
	};

	for (let start = 0; start < bytes.length; ) {
		const end = bytes.indexOf(0x0a, start + blockSize) + 1 || bytes.length;
		const block = bytes.subarray(start, end);
		const exact = decodeExactly(block);
		if (exact === undefined) addCharacters(block);
		else text.add(exact);
		start = end;
	}
	return text.toString();
}
