import {isAscii, isUtf8} from 'node:buffer';
import {type Codec, codePage, hasLoneSurrogate, utf8, utf16be, utf16le} from './codecs.js';

/** As far as git looks for a NUL. */
const headSize = 8000;
const sampleSize = 32 * 1024;

/** chardet's names for the multi-byte encodings, in the order that settles a tie. */
const multiByte = ['Shift_JIS', 'GB18030', 'EUC-KR', 'EUC-JP', 'Big5'];
const latinPagePattern = /^(ISO-8859-[129]|windows-125[02478])$/;

/** What the first bytes settle: an encoding by its BOM, UTF-16 by its NULs, or that this is not text. */
export function sniff(bytes: Buffer): Codec | 'binary' | undefined {
	const head = bytes.subarray(0, headSize);
	const start = head.toString('hex', 0, 4);
	if (start === 'fffe0000') {
		return 'binary';
	}
	if (start.startsWith('fffe')) {
		return utf16le;
	}
	if (start.startsWith('feff')) {
		return utf16be;
	}
	if (!head.includes(0)) {
		return start.startsWith('efbbbf') ? utf8 : undefined;
	}

	const units = head.subarray(0, head.length - (head.length % 2));
	const [little, big] = [utf16le, utf16be].map(codec => asciiShare(codec.decode(units)));
	if (Math.max(little, big) < 0.25) {
		return 'binary';
	}
	return little >= big ? utf16le : utf16be;
}

function asciiShare(text: string): number {
	if (text.length < 2 || /[\0-\x08\x0e-\x1a\x1c-\x1f]/.test(text)) {
		return 0;
	}
	return text.replace(/[^\0-\x7f]/g, '').length / text.length;
}

export type Guess = {codec: Codec; sure: boolean};

/** The lines that are not ASCII, as far as they were looked at. */
export type Survey = {
	/** Lines that are not UTF-8, joined. */
	sample: Buffer;
	legacyLines: number;
	utf8Lines: number;
};

export function survey(bytes: Buffer): Survey {
	const lines: Buffer[] = [];
	let size = 0;
	let utf8Lines = 0;
	for (let at = 0; at < bytes.length && size < sampleSize; at++) {
		if (bytes[at] < 0x80) {
			continue;
		}
		const end = bytes.indexOf(0x0a, at) + 1 || bytes.length;
		const start = Math.max(bytes.lastIndexOf(0x0a, at) + 1, at - 80);
		const line = bytes.subarray(start, end);
		if (isUtf8(line)) {
			utf8Lines++;
		} else {
			lines.push(cutBetweenCharacters(line));
			size += line.length;
		}
		at = end - 1;
	}
	return {sample: Buffer.concat(lines), legacyLines: lines.length, utf8Lines};
}

function cutBetweenCharacters(line: Buffer): Buffer {
	if (line.length <= sampleSize) {
		return line;
	}
	// No code page uses a byte below the digits inside a character.
	const end = line.subarray(0, sampleSize).findLastIndex(byte => byte < 0x30) + 1;
	return line.subarray(0, isAscii(line.subarray(0, end)) ? sampleSize : end);
}

export const decodesCleanly = (codec: Codec, bytes: Buffer): boolean => !hasLoneSurrogate(codec.decode(bytes));

/**
 * The likeliest code page of a sample. Only a multi-byte one is ever sure: any bytes are valid in most
 * single-byte pages, and neighbours such as Windows-1250 and 1252 differ in a few letters.
 */
export async function guessCodePage(sample: Buffer): Promise<Guess> {
	const {default: chardet} = await import('chardet');
	const matches = chardet.analyse(sample).filter(match => match.confidence > 0);
	const confidence = (name: string): number => matches.find(match => match.name === name)?.confidence ?? 0;
	const singleByte = matches.filter(match => /^(ISO-8859|windows|KOI8)/.test(match.name));

	// Accents stand alone or in pairs between ASCII letters; other scripts come in runs.
	const runs = sample.toString('latin1').match(/[\x80-\xff]+/g) ?? [];
	const isLatin = runs.filter(run => run.length > 2).join('').length * 2 < runs.join('').length;
	const likely = singleByte.find(match => latinPagePattern.test(match.name) === isLatin);

	const [best, second, ...others] = multiByte.toSorted((a, b) => confidence(b) - confidence(a));
	for (const name of [best, second, ...others]) {
		const codec = await codePage(name === 'GB18030' ? gbkOrWider(sample) : name);
		if (!codec) {
			continue;
		}
		if (name === best && confidence(best) === 100 && confidence(second) < 100) {
			return {codec, sure: true};
		}
		const text = codec.decode(sample);
		if (hasLoneSurrogate(text)) {
			continue;
		}
		// No other encoding gives full-width kana by accident; most give half-width ones.
		if (name === 'Shift_JIS' && /[ぁ-ヶ]{2}/.test(text)) {
			return {codec, sure: /([ぁ-ヶ][^ぁ-ヶ]*){6}/.test(text)};
		}
		if (!isLatin && !/[\uff61-\uff9f]/.test(text) && (likely?.confidence ?? 0) < 50) {
			return {codec, sure: false};
		}
	}

	// On a few words, Windows-1252 is a better bet than chardet. It also holds all that ISO-8859-1 prints.
	const isCredible = likely && likely.name !== 'ISO-8859-1' && (!isLatin || sample.length >= 200);
	const codec = (isCredible && (await codePage(likely.name))) || (await codePage('windows-1252'));
	return {codec: codec ?? utf8, sure: false};
}

/** GB18030 can hold any character, but a program that expects GBK cannot read its four-byte ones. */
function gbkOrWider(sample: Buffer): string {
	return /[\x81-\xfe]\d[\x81-\xfe]\d/.test(sample.toString('latin1')) ? 'gb18030' : 'gbk';
}
