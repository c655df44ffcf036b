import type {Draft} from '../../document/draft.js';
import type {LineRange} from '../../document/line-range.js';
import {linesContaining} from '../../document/substring-index.js';
import {definedName} from '../../text/code/statements.js';
import {isDistinctive} from '../../text/distinctive.js';
import {indentOf} from '../../text/indentation.js';
import {alignWords, spansOf} from './align.js';
import {isOpener, isQuote, type Word, wordsOf} from './words.js';

/** A name that the file spells `to` wherever the edit's old text has `from`. A member is one that follows a dot. */
export type Rename = {from: string; to: string; isMember: boolean};

/** How far above a match a name is looked for in the blocks that enclose it. */
const linesInScope = 2000;

const isMember = (words: readonly Word[], index: number): boolean =>
	words[index].space === '' && ['.', '->'].includes(words[index - 1]?.text) && words[index - 2]?.text !== '.';

/** What identifies a name in code, or undefined for any other word. */
function keyOf(words: readonly Word[], index: number): string | undefined {
	const {text, role} = words[index];
	const isPrefix = /^[bfru]{1,2}$/i.test(text) && isQuote(words[index + 1]) && words[index + 1].space === '';
	return role === 'code' && !isPrefix && /^[\p{L}_]/u.test(text)
		? (isMember(words, index) ? '.' : '') + text
		: undefined;
}

const keysOf = (words: readonly Word[]): Array<string | undefined> => words.map((_, index) => keyOf(words, index));

/** Whether the edit's own name may well be meant: it stands in a block around the match, or as a member anywhere. */
function isKnown(draft: Draft, {previous}: LineRange, depth: number, {from, isMember: member}: Rename): boolean {
	const {store} = draft;
	if (member) {
		return linesContaining(draft, from, 50).some(id => keysOf(wordsOf([store.text(id)])).includes(`.${from}`));
	}

	let [shallowest, below] = [depth, depth];
	for (let id = previous, count = 0; store.isLine(id) && count < linesInScope; id = draft.previous(id), count++) {
		const text = store.text(id);
		const {length} = indentOf(text);
		if (length === text.length) {
			continue;
		}

		// The parameters of a block that has ended are out of reach.
		const hasEnded = length === shallowest && below > length;
		const words = length <= shallowest && text.includes(from) ? wordsOf([text]) : [];
		if (
			keysOf(words)
				.slice(0, hasEnded ? words.findIndex(isOpener) : undefined)
				.includes(from)
		) {
			return true;
		}

		[shallowest, below] = [Math.min(shallowest, length), length];
	}

	return false;
}

/** The names that the file spells otherwise throughout the match, and nowhere in reach as the edit does. */
export function findRenames(
	draft: Draft,
	range: LineRange,
	oldLines: readonly string[],
	newLines: readonly string[],
): Rename[] {
	const found = draft.store.texts(range.lines);
	const [base, file] = [wordsOf(oldLines), wordsOf(found)];
	const [baseKeys, fileKeys] = [keysOf(base), keysOf(file)];
	const [inFile, inEdit] = [new Set(fileKeys), new Set([...baseKeys, ...keysOf(wordsOf(newLines))])];
	const spellings = new Map<string, Set<string>>();
	const alignment = alignWords(base, file);
	for (const {oldStart, oldEnd, newStart, newEnd} of spansOf(base, file, alignment)) {
		const [from, to] = [baseKeys[oldStart], fileKeys[newStart]];
		const isBetweenEquals = [-1, 1].every(step => base[oldStart + step]?.text === file[newStart + step]?.text);
		if (oldEnd - oldStart === 1 && newEnd - newStart === 1 && from && to && isBetweenEquals && !inFile.has(from)) {
			spellings.set(from, (spellings.get(from) ?? new Set<string>()).add(to));
		}
	}

	const depth = indentOf(found.find(line => line.trim() !== '') ?? '').length;
	return [...spellings]
		.filter(([, [to, another]]) => another === undefined && !inEdit.has(to))
		.map(([from, [to]]) => ({from: from.replace('.', ''), to: to.replace('.', ''), isMember: from.startsWith('.')}))
		.filter(({from, to}) => [from, to].every(name => name !== '_' && isDistinctive([name])))
		.filter(rename => !isKnown(draft, range, depth, rename));
}

/** The name of an argument or a key, as in `f(size=size)` or `{size: size}`, which is not the variable. */
const isLabel = (words: readonly Word[], index: number): boolean =>
	['(', '{', ','].includes(words[index - 1]?.text) &&
	['=', ':'].includes(words[index + 1]?.text) &&
	words[index + 1].space === '' &&
	(words[index - 1].text === ',' || words[index - 1].partner !== -1);

/** The line with the file's spellings. Strings, comments and labels keep theirs. */
export function renamed(line: string, renames: readonly Rename[]): string {
	if (!renames.some(({from}) => line.includes(from))) {
		return line;
	}

	const words = wordsOf([line]);
	const declares = definedName(line) !== undefined;
	const spellingOf = ({text}: Word, index: number): string =>
		!declares && isLabel(words, index)
			? text
			: (renames.find(({from, isMember: member}) => keyOf(words, index) === (member ? '.' : '') + from)?.to ?? text);
	return words
		.map((word, index) => word.space + spellingOf(word, index))
		.join('')
		.slice(0, -1);
}
