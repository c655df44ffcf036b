export const byteOrderMark = '\uFEFF';

/** The text cut at each line break. A final newline leaves an empty last part. */
export function splitAtBreaks(text: string): string[] {
	// `split` takes twice as long on the short texts of edits.
	const parts: string[] = [];
	let start = 0;
	for (let feed = text.indexOf('\n'); feed !== -1; feed = text.indexOf('\n', start)) {
		parts.push(text.slice(start, feed > start && text.charCodeAt(feed - 1) === 13 ? feed - 1 : feed));
		start = feed + 1;
	}

	parts.push(text.slice(start));
	return parts;
}

/** The lines, without their endings. */
export function splitLines(text: string): string[] {
	const lines = splitAtBreaks(text);
	if (lines.at(-1) === '') {
		lines.pop();
	}

	return lines;
}

export const joinLines = (lines: readonly string[]): string => (lines.length === 0 ? '' : `${lines.join('\n')}\n`);

export function isBlank(text: string): boolean {
	// The last character settles nearly every line.
	const last = text === '' ? 0 : text.charCodeAt(text.length - 1);
	return (last <= 32 || last > 126) && !/\S/.test(text);
}

export const withoutBom = (text: string): string => (text.startsWith(byteOrderMark) ? text.slice(1) : text);

/** The lengths, which are quickest to compare, settle nearly every pair that differs. */
export const sameLines = (a: readonly string[], b: readonly string[]): boolean =>
	a.length === b.length &&
	a.every((line, index) => line.length === b[index].length) &&
	a.every((line, index) => line === b[index]);
