/** Typographic quotes, dashes and spaces, each of which has a plain twin. */
export const typographicPattern = /[\u2018-\u201f\u2010-\u2015\u2212\u00a0\u2000-\u200a\u202f\u205f\u3000]/;
const everyTypographicPattern = new RegExp(typographicPattern, 'g');
const looseSpacePattern = /\s{2,}|[^\S ]/;
const everyLooseSpacePattern = new RegExp(looseSpacePattern, 'g');
const nonAsciiPattern = /[^\0-\x7f]/;
const spaceBesidePunctuationPattern = /(?<![\p{L}\p{N}_]) | (?![\p{L}\p{N}_])/gu;

function plainTwin(character: string): string {
	if (character >= '\u2018' && character <= '\u201f') {
		return character <= '\u201b' ? "'" : '"';
	}

	return /\s/.test(character) ? ' ' : '-';
}

/** Keeps the length, so offsets carry over. */
export const plainTypography = (text: string): string => text.replace(everyTypographicPattern, plainTwin);

const fold = (text: string): string =>
	nonAsciiPattern.test(text) ? plainTypography(text.normalize('NFC')).replaceAll('…', '...') : text;

export function collapseSpace(text: string): string {
	const trimmed = text.trim();
	return looseSpacePattern.test(trimmed) ? trimmed.replace(everyLooseSpacePattern, ' ') : trimmed;
}

/** Only the space that keeps two words apart is left. */
export const minimalSpace = (text: string): string => collapseSpace(text).replace(spaceBesidePunctuationPattern, '');

/** Equal for texts that differ only in spacing, typography and Unicode composition. */
export const canonical = (text: string): string => minimalSpace(fold(text));

/** Like `canonical`, without any white space at all. */
export const squeeze = (text: string): string => fold(text).replace(/\s+/g, '');
