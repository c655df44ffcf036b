// The lines by which each format is known. A reader also stops at another format's, so that it swallows no edit.

const searchMarker =
	/^[ \t]*(?:<\w+>|<!\[CDATA\[)*(?:(<{3,})\s*(?:SEARCH|Search|search|ORIGINAL)|(-{3,})\s*SEARCH)(?: ?>+)?(?:[ \t:]+(\S.*)?)?$/;
const replaceMarker =
	/^[ \t]*(?:>{3,}\s*(?:REPLACE|Replace|replace|UPDATED)|\+{3,}\s*REPLACE)(?: ?>+)?(?:[ \t]*(?:`{3,}|(?:\]\]>|<\/\w+>)+)|[ \t]+\S*[./]\w+)?[ \t]*$/;

/** `<<<<<<< SEARCH`: the length of its run, and what follows on its line. */
export function searchMarkerOf(text: string): {length: number; rest: string} | undefined {
	const match = text.length > 1000 ? undefined : searchMarker.exec(text);
	if (!match) {
		return undefined;
	}
	const length = (match[1] ?? match[2]).length;
	const rest = match[3]?.trim() ?? '';
	// A banner such as `--- SEARCH RESULTS ---` is not a marker.
	const isBanner = rest !== '' && (match[2] !== undefined || length < 5) && !/[./]\w+\W?$/.test(rest);
	return isBanner ? undefined : {length, rest};
}

/** The start of an opening marker, as the last characters of a reply that was cut short. */
export function isCutMarker(text: string): boolean {
	const bare = text.trim();
	return bare.length >= 4 && '<<<<<<< SEARCH'.startsWith(bare);
}

export function isReplaceMarker(text: string): boolean {
	// Three chevrons and a word in lower case are a Python prompt.
	return text.length <= 1000 && replaceMarker.test(text) && !/^\s*>>> [Rr]e/.test(text);
}

/** Also as the start of a quoted shell argument. */
export function isBeginPatch(text: string): boolean {
	return text.length <= 200 && /^(?:\s*|.*apply_?patch\b.*["' ])\*{3} ?Begin Patch(?: \*{3})?\s*$/i.test(text);
}

export function isEndPatch(text: string): boolean {
	return text.length <= 200 && /^\s*\*{3} ?End Patch(?: \*{3})?["'`)\]}]*\s*$/i.test(text);
}

export function isEnvelopeHeader(text: string): boolean {
	return /^\s*\*{3} (?:(?:Update|Add|Delete) File|Replace in):/i.test(text);
}

/** Not a Ruby class variable, nor the `@@@` of a combined diff. */
export function isHunkHeader(text: string): boolean {
	return text.startsWith('@@') && /^@@(?:$|\s|-\d|\.\.\.|@@)/.test(text);
}

export function isGitHeader(text: string): boolean {
	return text.startsWith('diff --git ');
}

/** `--- old` above `+++ new`. */
export function isFileHeader(text: string, next: string | undefined): boolean {
	return /^---[ \t]+\S/.test(text) && next !== undefined && /^\+\+\+[ \t]+\S/.test(next);
}

export function isMarkedEdit(text: string): boolean {
	return searchMarkerOf(text) !== undefined || isBeginPatch(text) || isEnvelopeHeader(text) || isGitHeader(text);
}
