import {commonPrefixLength, commonSuffixLength} from '../text/affix.js';
import {plainTypography} from '../text/fold.js';
import {indentOf} from '../text/indentation.js';

/**
 * Where the old text matched apart from quotes, dashes or no-break spaces, the part of the new text that the edit
 * leaves alone keeps the file's characters. If the edit only ever curled what the file has plain, so does the rest.
 */
export function respell(newText: string, oldText: string, found: string): string {
	if (oldText === found || plainTypography(oldText) !== plainTypography(found)) {
		return newText;
	}

	const prefix = commonPrefixLength(oldText, newText);
	const suffix = commonSuffixLength(oldText, newText, prefix);
	const middle = newText.slice(prefix, newText.length - suffix);
	const curledByEdit = plainTypography(found) === found && plainTypography(newText) !== found;
	return (
		found.slice(0, prefix) + (curledByEdit ? plainTypography(middle) : middle) + found.slice(found.length - suffix)
	);
}

export function respellLine(newLine: string, oldLine: string, found: string): string {
	const indent = indentOf(newLine);
	return indent + respell(newLine.slice(indent.length), oldLine.trim(), found.trim());
}
