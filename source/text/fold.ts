/** Typographic quotes, dashes and spaces, each of which has a plain twin. */
export const TYPOGRAPHIC = /[\u2018-\u201f\u2010-\u2015\u2212\u00a0\u2000-\u200a\u202f\u205f\u3000]/;
const EVERY_TYPOGRAPHIC = new RegExp(TYPOGRAPHIC, 'g');
const NON_ASCII = /[^\0-\x7f]/;
const SPACE_BESIDE_PUNCTUATION = /(?<![\p{L}\p{N}_]) | (?![\p{L}\p{N}_])/gu;
/** A hash reads no more of a line than this, so that a huge line costs no more than a long one. */
const HASHED_CHARACTERS = 200;

function plainTwin(character: string): string {
	if (character >= '\u2018' && character <= '\u201f') {
		return character <= '\u201b' ? "'" : '"';
	}

	return /\s/.test(character) ? ' ' : '-';
}

/** Keeps the length, so offsets carry over. */
export const plainTypography = (text: string): string => text.replace(EVERY_TYPOGRAPHIC, plainTwin);

const fold = (text: string): string =>
	NON_ASCII.test(text) ? plainTypography(text.normalize('NFC')).replaceAll('…', '...') : text;

export const collapseSpace = (text: string): string => text.replace(/\s{2,}|[^\S ]/g, ' ').trim();

/** Only the space that keeps two words apart is left. */
export const minimalSpace = (text: string): string => collapseSpace(text).replace(SPACE_BESIDE_PUNCTUATION, '');

/** Equal for texts that differ only in spacing, typography and Unicode composition. */
export const canonical = (text: string): string => minimalSpace(fold(text));

/** Like `canonical`, without any white space at all. */
export const squeeze = (text: string): string => fold(text).replace(/\s+/g, '');

/** Equal for lines that `squeeze` makes equal, and 0 only for blank ones. */
export function lineHash(text: string, start = 0, end = text.length, squeezed = false): number {
	let hash = 0;
	let count = 0;
	for (let index = start; index < end && count < HASHED_CHARACTERS; index++) {
		const code = text.charCodeAt(index);
		if (code <= 32 && (code === 32 || (code >= 9 && code <= 13))) {
			continue;
		}

		if (code > 127 && !squeezed) {
			const head = text.slice(start, end).trimStart();
			const rest = squeeze(head.slice(0, HASHED_CHARACTERS * 40));
			return lineHash(rest, 0, rest.length, true);
		}

		hash = (Math.imul(hash, 0x01000193) + code + 1) | 0;
		count++;
	}

	// Thirty bits stay a small integer in every build of V8.
	return count === 0 ? 0 : (Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 2) | 1;
}
