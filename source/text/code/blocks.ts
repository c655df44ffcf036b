// Brackets and indentation: what shows the blocks of a text in any language.

import {indentLength} from '../indentation.js';
import {codeOf} from './literals.js';
import {isComment} from './statements.js';

const tabWidth = 4;
const closerPattern = /^\s*(?:[)\]}]|<\/|\/?>|(?:end|fi|done|esac)\b(?! *[=:(.])|\{%-? *end)/;
const openerPattern = /(?:[{([:>]|\b(?:do|then|begin|else))$/;
/** A directive of the preprocessor, a label for `goto`, or C++'s `public:`. */
const outdentedPattern = /^(?:#\s*[a-z]|(?!else|try|finally|except)\w+:\s*$)/;

/** Whether the file is a document, in which brackets need not pair up. */
export const isProse = (path: string): boolean =>
	/\.(?:rst|rest|md|markdown|txt|adoc)$|(?:^|\/)(?:readme|changelog|changes|news)$/i.test(path);

/** How many more brackets the text opens than it closes, wherever they stand. */
export function rawBracketBalance(text: string): number {
	return (text.match(/[([{]/g)?.length ?? 0) - (text.match(/[)\]}]/g)?.length ?? 0);
}

/** How many more brackets the line opens than it closes, outside its strings and comments. */
export const bracketBalance = (line: string): number => rawBracketBalance(codeOf(line));

export const balanceOf = (lines: readonly string[]): number =>
	lines.reduce((sum, line) => sum + bracketBalance(line), 0);

/** The line's indentation in columns. */
export function depthOf(line: string): number {
	let columns = 0;
	for (let index = indentLength(line) - 1; index >= 0; index--) {
		columns += line.charCodeAt(index) === 9 ? tabWidth : 1;
	}

	return columns;
}

export const closesBlock = (line: string): boolean => closerPattern.test(line);

/** Whether deeper lines are to follow. */
export const opensBlock = (line: string): boolean => openerPattern.test(codeOf(line).trimEnd().slice(-8));

/** Whether the line stands where it likes, so that its depth says nothing of the block that it is in. */
export const floats = (line: string, nextLine = ''): boolean =>
	isComment(line) || (outdentedPattern.test(line) && (line[0] === '#' || /[;{]\s*$/.test(nextLine)));

/** The level of a heading below a document's title, or 1 for a section of an INI or TOML file. Otherwise undefined. */
export const sectionLevel = (line: string): number | undefined =>
	/^\[\[?[\w.":/ -]+\]?\]\s*$/.test(line) ? 1 : /^#{2,6}(?= \S)/.exec(line)?.[0].length;
