import {isAscii, isUtf8} from 'node:buffer';
import {codePage} from './code-page.js';
import {type Codec, hasLoneSurrogate, utf8} from './codec.js';

export type Guess = {codec: Codec; sure: boolean};

/** The lines that are not ASCII, as far as they were looked at. */
export type Survey = {
	/** Lines that are not UTF-8, joined. */
	sample: Buffer;
	legacyLines: number;
	utf8Lines: number;
};

const sampleSize = 32 * 1024;

/** chardet's names for the multi-byte encodings, in the order that settles a tie. */
const multiByte = ['Shift_JIS', 'GB18030', 'EUC-KR', 'EUC-JP', 'Big5'];

export function survey(bytes: Buffer): Survey {
	const lines: Buffer[] = [];
	let size = 0;
	let utf8Lines = 0;
	for (let at = 0; at < bytes.length && size < sampleSize; at++) {
		if (bytes[at] < 0x80) continue;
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
	if (line.length <= sampleSize) return line;
	// No code page uses a byte below the digits inside a character.
	const end = line.subarray(0, sampleSize).findLastIndex(byte => byte < 0x30) + 1;
	return line.subarray(0, isAscii(line.subarray(0, end)) ? sampleSize : end);
}

export const decodesCleanly = (codec: Codec, bytes: Buffer) => !hasLoneSurrogate(codec.decode(bytes));

/**
 * The likeliest code page of a sample. Only a multi-byte one is ever sure: any bytes are valid in most
 * single-byte pages, and neighbours such as Windows-1250 and 1252 differ in a few letters.
 */
export async function guessCodePage(sample: Buffer): Promise<Guess> {
	const {default: chardet} = await import('chardet');
	const matches = chardet.analyse(sample);
	const confidence = (name: string) => matches.find(match => match.name === name)?.confidence ?? 0;
	const single = matches.find(match => /^(ISO-8859|windows|KOI8)/.test(match.name));

	// Accents stand alone between ASCII letters; other scripts come in runs.
	const highBytes = sample.toString('latin1').match(/[\x80-\xff]+/g) ?? [];
	const inRuns = highBytes.join('').length >= highBytes.length * 2;

	const ranked = multiByte.toSorted((a, b) => confidence(b) - confidence(a));
	for (const name of ranked) {
		const codec = await codePage(name === 'GB18030' ? gbkOrWider(sample) : name);
		if (!codec) continue;
		const text = codec.decode(sample);
		if (confidence(name) === 100 && ranked.filter(other => confidence(other) === 100).length === 1) {
			return {codec, sure: true};
		}
		if (hasLoneSurrogate(text)) continue;
		const hasKana = /[ぁ-ヶ]{2}/.test(text);
		if (name === 'Shift_JIS' && hasKana) return {codec, sure: text.replace(/[^ぁ-ヶ]/g, '').length >= 6};
		if (inRuns && !/[\uff61-\uff9f]/.test(text) && (single?.confidence ?? 0) < 50) return {codec, sure: false};
	}

	const isLatin = (name: string) => /^(ISO-8859-[129]|windows-125[02478])$/.test(name);
	const likely = inRuns
		? matches.find(match => /^(ISO-8859|windows|KOI8)/.test(match.name) && !isLatin(match.name))
		: single && single.confidence >= 50 && sample.length >= 200 && single.name !== 'ISO-8859-1'
			? single
			: undefined;
	const codec = (likely?.confidence && (await codePage(likely.name))) || (await codePage('windows-1252'));
	return {codec: codec ?? utf8, sure: false};
}

/** GB18030 can hold any character, but a program that expects GBK cannot read its four-byte ones. */
function gbkOrWider(sample: Buffer): string {
	return /[\x81-\xfe]\d[\x81-\xfe]\d/.test(sample.toString('latin1')) ? 'gb18030' : 'gbk';
}
