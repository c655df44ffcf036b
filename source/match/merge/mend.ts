// What each side changed can be right word by word and wrong together. These put that right.

import type {Piece, Texts} from './spell.js';
import {isCloser, isOpener, isQuote, lineEnd, startsLine, type Word} from './words.js';

/** A string takes the file's quotes only if both of its own do, and the edit puts no such quote inside. */
function withPairedQuotes(pieces: readonly Piece[], {edit}: Texts): Piece[] {
	const quotes = new Map(pieces.filter(isQuote).map(({edit: index, text}) => [index, text]));
	return pieces.map(piece => {
		const index = isQuote(piece) ? piece.edit : undefined;
		const word = edit[index ?? -1];
		if (index === undefined || !isQuote(word) || word.partner === -1) {
			return piece;
		}

		const inside = edit.slice(Math.min(index, word.partner) + 1, Math.max(index, word.partner));
		const isPaired = (quotes.get(word.partner) ?? piece.text) === piece.text;
		return isPaired && !inside.some(({text}) => text === piece.text) ? piece : {...piece, text: word.text};
	});
}

/** A bracket of the file's own goes with its overwritten partner, and is added to `lost`. */
function withoutOrphans(pieces: readonly Piece[], {file}: Texts, lost: Set<number>): Piece[] {
	return pieces.filter(piece => {
		const at = piece.from === 'file' && (isOpener(piece) || isCloser(piece)) ? (piece.file as number) : -1;
		const isOrphan = at !== -1 && lost.has(file[at].partner);
		if (isOrphan) {
			lost.add(at);
		}

		return !isOrphan;
	});
}

type Layout = 'one line' | 'item per line' | 'other';

/** How the list that this bracket opens is set out. */
function layoutOf(words: readonly Word[], opener: number): Layout {
	const closer = words[opener].partner;
	if (closer < opener || words[closer].line === words[opener].line) {
		return closer < opener ? 'other' : 'one line';
	}

	let isBroken = words[opener + 1].text === lineEnd;
	for (let at = opener + 1; isBroken && at < closer; at = Math.max(at, words[at].partner) + 1) {
		isBroken = words[at].text !== ',' || words[at].role !== 'code' || words[at + 1].text === lineEnd;
	}

	return isBroken ? 'item per line' : 'other';
}

/** Where the file has set out a list otherwise, the edit's new items follow it: on the one line, or each on its own. */
function wrappedAsFile(pieces: readonly Piece[], {base, edit, file}: Texts): Piece[] {
	const result: Piece[] = [];
	const lists: Array<{layout: Layout; opener: number}> = [];
	for (const [index, piece] of pieces.entries()) {
		const list = lists.at(-1);
		const isAdded = piece.from === 'edit' && edit[piece.edit as number].role === 'code';
		if (!(isAdded && piece.text === lineEnd && list?.layout === 'one line' && pieces[index - 1].text === ',')) {
			result.push(piece);
		}

		// The last line break may be gone, since one side deleted it.
		const next: Pick<Piece, 'text' | 'edit'> = pieces[index + 1] ?? {text: lineEnd};
		const isRunOn = piece.text === ',' && isAdded && next.text !== lineEnd && edit[next.edit ?? -1]?.role !== 'comment';
		if (isRunOn && list?.layout === 'item per line') {
			result.push({text: lineEnd, from: 'file', file: list.opener + 1});
		}

		if (isCloser(piece)) {
			lists.pop();
		} else if (isOpener(piece)) {
			const [was, wanted, is] =
				piece.from === 'both'
					? [
							layoutOf(base, piece.base as number),
							layoutOf(edit, piece.edit as number),
							layoutOf(file, piece.file as number),
						]
					: [];
			lists.push({layout: is !== undefined && was === wanted && was !== is ? is : 'other', opener: piece.file ?? -1});
		}
	}

	return result;
}

/** A line that one side broke off and the other emptied is no blank line of either's. */
function withoutEmptiedLines(pieces: readonly Piece[], texts: Texts): Piece[] {
	const isBlankIn = (side: 'edit' | 'file', piece: Piece): boolean =>
		piece[side] !== undefined && startsLine(texts[side], piece[side]);
	return pieces.filter(
		(piece, index) =>
			piece.text !== lineEnd ||
			(index > 0 && pieces[index - 1].text !== lineEnd) ||
			isBlankIn('edit', piece) ||
			isBlankIn('file', piece),
	);
}

/** The text of each line, without its white space. */
function linesOf(words: readonly Word[]): string[] {
	const lines: string[] = [];
	for (const {line, text} of words) {
		lines[line] = (lines[line] ?? '') + text;
	}

	return lines;
}

/** The ends of blank lines that the file lacks are written all the same where they part lines that the edit adds. */
function withPartingLines(pieces: readonly Piece[], {base, edit}: Texts): Piece[] {
	const [old, lines] = [new Set(linesOf(base)), linesOf(edit)];
	if (!old.has(lineEnd)) {
		return [...pieces];
	}

	const isNew = ({line}: Word): boolean => !old.has(lines[line]);
	const result: Piece[] = [];
	let solid = -1;
	for (const piece of pieces) {
		if (piece.text !== lineEnd) {
			const [last, first] = [result[solid]?.edit ?? Infinity, piece.edit ?? 0];
			const breaks = edit.slice(last + 1, first);
			const isShort = breaks.length > result.length - solid - 1;
			if (isShort && breaks.every(({text}) => text === lineEnd) && [edit[last], edit[first]].every(isNew)) {
				result.length = solid + 1;
				result.push(...breaks.map((_, step): Piece => ({text: lineEnd, from: 'edit', edit: last + 1 + step})));
			}

			solid = result.length;
		}

		result.push(piece);
	}

	return result;
}

/** `lost` holds the indexes of the file's words that are overwritten, and gains any more that have to go. */
export function mended(pieces: readonly Piece[], texts: Texts, lost: Set<number>): Piece[] {
	const paired = withoutOrphans(withPairedQuotes(pieces, texts), texts, lost);
	return wrappedAsFile(withPartingLines(withoutEmptiedLines(paired, texts), texts), texts);
}
