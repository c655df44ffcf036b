export const byteOrderMark = '\uFEFF';

/** The text cut at each line break. A final newline leaves an empty last part. */
export const splitAtBreaks = (text: string): string[] => text.split(text.includes('\r') ? /\r?\n/ : '\n');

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

export const sameLines = (a: readonly string[], b: readonly string[]): boolean =>
	a.length === b.length && a.every((line, index) => line === b[index]);
