import {isAscii, isUtf8} from 'node:buffer';
import {type Codec, isUtf16, utf8} from './codec.js';
import type {LegacyText} from './decode-edit-set.js';
import {decodesCleanly, guessCodePage, survey} from './guess-code-page.js';
import {sniff} from './sniff.js';

export type Reading = {
	codec: Codec;
	/** `open` is a file that is all ASCII or new, and so has no encoding yet. */
	certainty: 'sure' | 'unsure' | 'open';
};

export type Decoded = Reading & {text: string};

export type Hints = {
	/** From `--encoding`. It settles what the bytes leave unsure, and never overrules a BOM or real UTF-8. */
	named?: Codec;
	/** Set where the edit set is in a legacy code page. */
	legacy?: LegacyText;
};

/** The text of a file, or undefined for a binary one. */
export async function decodeFile(bytes: Buffer, hints: Hints): Promise<Decoded | undefined> {
	const reading = await chooseReading(bytes, hints);
	if (!reading || (isUtf16(reading.codec) && bytes.length % 2 !== 0)) return undefined;
	return {...reading, text: reading.codec.decode(bytes)};
}

async function chooseReading(bytes: Buffer, {named, legacy}: Hints): Promise<Reading | undefined> {
	const sniffed = sniff(bytes);
	if (sniffed === 'binary') return named && isUtf16(named) ? {codec: named, certainty: 'sure'} : undefined;
	if (sniffed) return {codec: sniffed, certainty: 'sure'};
	if (isAscii(bytes)) {
		const fits = named && (bytes.length === 0 || !isUtf16(named));
		return fits ? {codec: named, certainty: 'sure'} : {codec: utf8, certainty: 'open'};
	}
	if (isUtf8(bytes)) return {codec: utf8, certainty: 'sure'};
	if (named && legacy && legacy.codec !== named && !legacy.sure) return {codec: legacy.codec, certainty: 'unsure'};
	if (named) return {codec: named, certainty: 'sure'};

	const {sample, legacyLines, utf8Lines} = survey(bytes);
	if (utf8Lines >= legacyLines) return {codec: utf8, certainty: utf8Lines > legacyLines ? 'sure' : 'unsure'};

	const {codec, sure} = await guessCodePage(sample);
	// Read like the edit set, the file gets the edit set's own bytes, even if the guess of both is wrong.
	if (legacy && legacy.codec.name !== codec.name && (!sure || (!legacy.sure && decodesCleanly(codec, legacy.sample)))) {
		return {codec: legacy.codec, certainty: 'unsure'};
	}
	return {codec, certainty: sure ? 'sure' : 'unsure'};
}
