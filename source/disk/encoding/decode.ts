import {isAscii, isUtf8} from 'node:buffer';
import {FileError} from '../errors.js';
import {distinctCharacters} from './can-encode.js';
import {type Codec, isUtf16, sequenceLength, utf8} from './codecs.js';
import {decodesCleanly, type Guess, guessCodePage, sniff, survey} from './detect.js';

const longestMark = 4;
const shortestStretch = 32 * 1024;

export type DetectedEncoding = {
	codec: Codec;
	/** `open` is a file that is all ASCII or new, and so has no encoding yet. */
	certainty: 'sure' | 'unsure' | 'open';
};

export type Decoded = DetectedEncoding & {text: string};

export type EncodingHints = {
	/** From `--encoding`. It settles what the bytes leave unsure, and never overrules a BOM or real UTF-8. */
	named?: Codec;
	/** Set where the edit set is in a legacy code page. */
	legacy?: LegacyText;
};

/** The text of a file, or undefined for a binary one. */
export async function decodeFile(bytes: Buffer, hints: EncodingHints): Promise<Decoded | undefined> {
	const encoding = await detectEncoding(bytes, hints);
	if (!encoding || (isUtf16(encoding.codec) && bytes.length % 2 !== 0)) {
		return undefined;
	}
	return {...encoding, text: encoding.codec.decode(bytes)};
}

async function detectEncoding(bytes: Buffer, {named, legacy}: EncodingHints): Promise<DetectedEncoding | undefined> {
	const sniffed = sniff(bytes);
	if (sniffed === 'binary') {
		return named && isUtf16(named) ? {codec: named, certainty: 'sure'} : undefined;
	}
	if (sniffed) {
		return {codec: sniffed, certainty: 'sure'};
	}
	if (isAscii(bytes)) {
		const fits = named && (bytes.length === 0 || !isUtf16(named));
		return fits ? {codec: named, certainty: 'sure'} : {codec: utf8, certainty: 'open'};
	}
	if (isUtf8(bytes)) {
		return {codec: utf8, certainty: 'sure'};
	}
	if (named && legacy && legacy.codec !== named && !legacy.sure) {
		return {codec: legacy.codec, certainty: 'unsure'};
	}
	if (named) {
		return {codec: named, certainty: 'sure'};
	}

	const {sample, legacyLines, utf8Lines} = survey(bytes);
	if (utf8Lines >= legacyLines) {
		return {codec: utf8, certainty: utf8Lines > legacyLines ? 'sure' : 'unsure'};
	}

	const {codec, sure} = await guessCodePage(sample);
	// Read like the edit set, the file gets the edit set's own bytes, even if the guess of both is wrong.
	if (legacy && legacy.codec.name !== codec.name && (!sure || (!legacy.sure && decodesCleanly(codec, legacy.sample)))) {
		return {codec: legacy.codec, certainty: 'unsure'};
	}
	return {codec, certainty: sure ? 'sure' : 'unsure'};
}

/** How an edit set that is neither UTF-8 nor UTF-16 was read. */
export type LegacyText = Guess & {
	/** Its lines that are not UTF-8. */
	sample: Buffer;
	/** The characters that rest on the guess. */
	characters: Set<string>;
};

type EditSetOptions = {label: string; named?: Codec; onLegacy(legacy: LegacyText): void};

/**
 * Decodes Unicode as it arrives, and never splits a character. From the first byte that is not UTF-8 it waits for
 * the end, since a code page is better guessed from all of the text.
 */
export async function* decodeEditSet(chunks: AsyncIterable<Buffer>, options: EditSetOptions): AsyncGenerator<string> {
	let codec: Codec | undefined;
	let pending: Buffer = Buffer.alloc(0);
	let sawUtf8 = false;
	let legacyChunks: Buffer[] | undefined;

	for await (const chunk of chunks) {
		if (legacyChunks) {
			legacyChunks.push(chunk);
			continue;
		}
		pending = pending.length === 0 ? chunk : Buffer.concat([pending, chunk]);
		if (!codec && pending.length < longestMark) {
			continue;
		}
		codec ??= unicodeCodec(pending, options.label);

		const whole = pending.subarray(0, wholeLength(pending, codec));
		if (codec === utf8 && !isUtf8(whole)) {
			legacyChunks = [pending];
			continue;
		}
		sawUtf8 ||= !isAscii(whole);
		pending = pending.subarray(whole.length);
		for (const part of codec === utf8 ? apartFromAscii(whole) : [whole]) {
			yield codec.decode(part);
		}
	}

	const rest = legacyChunks ? Buffer.concat(legacyChunks) : pending;
	codec ??= unicodeCodec(rest, options.label);
	if (isUtf16(codec) && rest.length % 2 !== 0) {
		throw new FileError(`${options.label} ends in the middle of a UTF-16 character. Save it again, whole.`);
	}
	yield isUtf16(codec) || isUtf8(rest) ? codec.decode(rest) : await decodeLegacy(rest, sawUtf8, options);
}

/**
 * Cuts UTF-8 at line ends, so that long stretches of ASCII stand alone. One wide character makes V8 keep a whole string
 * in two bytes a character, and with it every line that is cut from it, which slows all that follows.
 */
function apartFromAscii(bytes: Buffer): Buffer[] {
	const starts: number[] = [];
	let wasAscii: boolean | undefined;
	for (let start = 0, end = 0; start < bytes.length; start = end) {
		end = bytes.indexOf(0x0a, start + shortestStretch) + 1 || bytes.length;
		const isPlain = isAscii(bytes.subarray(start, end));
		if (isPlain !== wasAscii) {
			starts.push(start);
		}
		wasAscii = isPlain;
	}
	return starts.map((start, index) => bytes.subarray(start, starts[index + 1]));
}

function unicodeCodec(head: Buffer, label: string): Codec {
	const codec = sniff(head) ?? utf8;
	if (codec === 'binary') {
		throw new FileError(`${label} is binary, not an edit set. Give the text of the edits.`);
	}
	return codec;
}

/** The length without a last character that is still incomplete. */
function wholeLength(bytes: Buffer, codec: Codec): number {
	if (isUtf16(codec)) {
		const even = bytes.length - (bytes.length % 2);
		return /[\ud800-\udbff]/.test(codec.decode(bytes.subarray(Math.max(0, even - 2), even))) ? even - 2 : even;
	}
	for (let at = Math.max(0, bytes.length - 3); at < bytes.length; at++) {
		if (at + sequenceLength(bytes[at]) > bytes.length) {
			return at;
		}
	}
	return bytes.length;
}

async function decodeLegacy(bytes: Buffer, sawUtf8: boolean, {named, onLegacy}: EditSetOptions): Promise<string> {
	const {sample, legacyLines, utf8Lines} = survey(bytes);
	const guess = named && !isUtf16(named) ? {codec: named, sure: true} : await guessCodePage(sample);

	// A diff of several files may mix encodings. UTF-8 with stray bytes keeps each of them exact.
	const isMixed = sawUtf8 || utf8Lines * 10 >= legacyLines || (utf8Lines > 0 && !guess.sure);
	const {codec, sure} = isMixed ? {codec: utf8, sure: named === utf8} : guess;
	const text = codec.decode(bytes);
	const characters = distinctCharacters(codec === utf8 ? text.replace(/\P{Surrogate}+/gu, ' ') : text);
	onLegacy({codec, sure, sample, characters});
	return text;
}
