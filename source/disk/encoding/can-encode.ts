import {hasLoneSurrogate, isUtf16} from './codecs.js';
import type {Decoded, LegacyText} from './decode.js';

/** Each character beyond ASCII, once. */
export function distinctCharacters(text: string): Set<string> {
	const characters = new Set<string>();
	for (const [character] of text.matchAll(/[^\0-\x7f]/gu)) {
		characters.add(character);
	}
	return characters;
}

/**
 * Makes a file's `whyUnencodable`. A character that the file already holds is always safe, as it is written with
 * the bytes that it has there. `legacyEdits` is asked each time, since a streaming edit set shows its encoding late.
 */
export function encodingCheck(
	file: Decoded,
	legacyEdits: () => LegacyText | undefined,
): (characters: string) => string | undefined {
	let held: Set<string> | undefined;
	return (characters: string): string | undefined => {
		for (const character of distinctCharacters(characters)) {
			const reason = whyNot(character, file, legacyEdits());
			if (reason === undefined) {
				continue;
			}
			held ??= distinctCharacters(file.text);
			if (!held.has(character)) {
				return reason;
			}
		}
		return undefined;
	};
}

function whyNot(character: string, {codec, certainty}: Decoded, legacy: LegacyText | undefined): string | undefined {
	const isStray = hasLoneSurrogate(character);
	const shown = isStray ? 'a byte that is not text' : `"${character}"`;

	if (legacy?.characters.has(character)) {
		const keepsItsBytes = legacy.codec.name === codec.name && certainty !== 'open';
		const wouldSpoilUtf8 = isStray && codec.name === 'utf-8' && certainty === 'sure' && !legacy.sure;
		if (keepsItsBytes && !wouldSpoilUtf8) {
			return undefined;
		}
		if (!legacy.sure || certainty === 'open') {
			return `The edit set is not UTF-8, so it is unsure how to write ${shown}. Save it as UTF-8, or name its encoding with --encoding.`;
		}
	}
	if (certainty === 'unsure') {
		return `The file's encoding is unsure (it was read as ${codec.name}), so ${shown} cannot be written safely. Name it with --encoding.`;
	}
	if (isStray || !(isUtf16(codec) || codec.decode(codec.encode(character)) === character)) {
		return `The file's encoding, ${codec.name}, cannot hold ${shown}. Convert the file, or name another with --encoding.`;
	}
	return undefined;
}
