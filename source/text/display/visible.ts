/**
 * What a terminal would obey, reorder or leave out: control characters, line and paragraph separators, lone
 * surrogates, bidi marks and overrides, zero-width spaces, and the tag characters that can spell hidden text.
 * Joiners and variation selectors stay, since emoji and several scripts need them.
 */
const unsafe =
	/[\p{Cc}\p{Cs}\u00AD\u061C\u180E\u200B\u200E\u200F\u2028-\u202E\u2060-\u206F\uFEFF\uFFF9-\uFFFB\u{E0000}-\u{E007F}]/gu;

const controlPictures = 0x2400;

/** A character by its number, as in `<U+202E>`. */
export function codeOf(character: string): string {
	return `<U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}>`;
}

function symbolFor(character: string): string {
	const code = character.codePointAt(0) ?? 0;
	if (code < 0x20) {
		return String.fromCodePoint(controlPictures + code);
	}

	return code === 0x7f ? '␡' : codeOf(character);
}

/** The text as one line that is safe to send to a terminal. Tabs and line endings become symbols too. */
export function visible(text: string): string {
	return text.replace(unsafe, symbolFor);
}
