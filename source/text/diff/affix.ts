/** Long strings are compared a block at a time, which the runtime does far faster than a loop. */
const blockLength = 1024;

export function commonPrefixLength(a: string, b: string): number {
	const limit = Math.min(a.length, b.length);
	let length = 0;
	while (
		length + blockLength <= limit &&
		a.slice(length, length + blockLength) === b.slice(length, length + blockLength)
	) {
		length += blockLength;
	}

	while (length < limit && a.charCodeAt(length) === b.charCodeAt(length)) {
		length++;
	}

	return length;
}

/** Never reaches into the first `prefix` characters of either string. */
export function commonSuffixLength(a: string, b: string, prefix: number): number {
	const limit = Math.min(a.length, b.length) - prefix;
	const block = (text: string, skipped: number): string =>
		text.slice(text.length - skipped - blockLength, text.length - skipped);
	let length = 0;
	while (length + blockLength <= limit && block(a, length) === block(b, length)) {
		length += blockLength;
	}

	while (length < limit && a.charCodeAt(a.length - 1 - length) === b.charCodeAt(b.length - 1 - length)) {
		length++;
	}

	return length;
}
