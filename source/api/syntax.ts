import {checkSyntax as check} from '../syntax/check.js';

const given = new Set<string>();

function warnOnce(note: string): void {
	if (!given.has(note)) {
		given.add(note);
		console.warn(`patchui: ${note}`);
	}
}

/**
 * The line at fault in `after`, from 1, if the file parsed `before` and no longer does. `path` names the language.
 * If a parser fails to load, the result is undefined and the console gets one warning.
 */
export async function checkSyntax(
	path: string,
	before: string,
	after: string,
): Promise<{line: number; message: string} | undefined> {
	for (const [name, value] of Object.entries({path, before, after})) {
		if (typeof value !== 'string') {
			throw new TypeError(`checkSyntax: ${name} must be a string.`);
		}
	}

	return check(path, before, after, warnOnce);
}
