import {isCloser, isName, isOpener, lineEnd, startsLine, type Word} from './words.js';

export type Texts = {base: readonly Word[]; edit: readonly Word[]; file: readonly Word[]};

/** A word of the result: who wrote it, and the index at which it stands in each text that has a say on its space. */
export type Piece = {text: string; from: 'edit' | 'file' | 'both'; base?: number; edit?: number; file?: number};

/** `shift` is how the edit re-indents a line that all three have, and `isOwn` marks one that only the file has. */
type Line = {indent: string; rest: string; shift?: {from: string; to: string}; isOwn: boolean};

/** The edit has the first say on a space if it changes it, else the file has. */
function sidesOf({base, edit}: Texts, piece: Piece): Array<'edit' | 'file'> {
	const [old, next] = [base[piece.base ?? -1], edit[piece.edit ?? -1]];
	const isChanged =
		next !== undefined &&
		(next.space !== old?.space || startsLine(edit, piece.edit as number) !== startsLine(base, piece.base as number));
	return isChanged ? ['edit', 'file'] : ['file', 'edit'];
}

/** The space before a word, from a text in which it likewise starts a line, or likewise does not. */
function spaceBefore(texts: Texts, piece: Piece, isFirst: boolean, indents?: readonly string[]): string | undefined {
	for (const side of sidesOf(texts, piece)) {
		const word = texts[side][piece[side] ?? -1];
		if (
			word &&
			startsLine(texts[side], piece[side] as number) === isFirst &&
			(word.text === lineEnd) === (piece.text === lineEnd)
		) {
			return isFirst && side === 'edit' ? (indents?.[word.line] ?? word.space) : word.space;
		}
	}

	return undefined;
}

/** Words that are neighbours in neither text are kept apart if either was set apart from its own neighbour. */
function spaceInLine(texts: Texts, previous: Piece, piece: Piece): string {
	const isTight = piece.text === lineEnd || isOpener(previous) || isCloser(piece) || /^[,;.]$/.test(piece.text);
	const space = spaceBefore(texts, piece, false) ?? (isTight ? '' : ' ');
	const shared = (['edit', 'file'] as const).filter(side => piece[side] === (previous[side] ?? Number.NaN) + 1);
	if (isOpener(previous) && shared.length === 1) {
		return texts[shared[0]][piece[shared[0]] as number].space;
	}

	if (space !== '' || isTight || shared.length > 0) {
		return space;
	}

	const side = previous.from === 'edit' ? 'edit' : 'file';
	const wouldJoin = /\w$/.test(previous.text) && /^\w/.test(piece.text);
	return wouldJoin || (!isName(previous) && texts[side][(previous[side] as number) + 1]?.space) ? ' ' : '';
}

/** For a word that starts a line in neither text: the indentation after the line break in the text that has that. */
function indentAfter({edit, file}: Texts, previous: Piece | undefined, indents?: readonly string[]): string {
	const word = previous?.from === 'edit' ? edit[(previous.edit as number) + 1] : undefined;
	return word ? (indents?.[word.line] ?? word.space) : (file[(previous?.file ?? -1) + 1]?.space ?? '');
}

/** Whether the piece is on a later line than a comment that one side adds and the other would join it to. */
function followsComment(texts: Texts, comment: Piece | undefined, piece: Piece): boolean {
	const side = comment?.from === 'edit' ? 'edit' : 'file';
	const [word, opening] = [texts[side][piece[side] ?? -1], texts[side][comment?.[side] ?? -1]];
	return piece.text !== lineEnd && word !== undefined && opening !== undefined && word.line > opening.line;
}

/** A line of the file's own, between two that the edit indents alike, moves with them. */
function shiftOwnLines(lines: readonly Line[]): void {
	const solid = lines.filter(({rest}) => rest !== '');
	for (let start = 1, end = 1; start < solid.length; start = ++end) {
		while (solid[end]?.isOwn) {
			end++;
		}

		const [above, below] = [solid[start - 1].shift, solid[end]?.shift];
		if (above && below && above.to.length - above.from.length === below.to.length - below.from.length) {
			const {from, to} = above.from.length < below.from.length ? above : below;
			for (const line of solid.slice(start, end).filter(({indent}) => indent.startsWith(from))) {
				line.indent = to + line.indent.slice(from.length);
			}
		}
	}
}

/** Puts the white space back between the words of a merge. */
export function spell(pieces: readonly Piece[], texts: Texts, indents?: readonly string[]): string[] {
	const lines: Line[] = [];
	let line: Line | undefined;
	let comment: Piece | undefined;
	for (const [index, piece] of pieces.entries()) {
		const previous = pieces[index - 1];
		const isEnd = piece.text === lineEnd;
		if (line && !followsComment(texts, comment, piece)) {
			line.rest += spaceInLine(texts, previous, piece) + (isEnd ? '' : piece.text);
			line.isOwn &&= piece.from === 'file';
		} else {
			const indent = spaceBefore(texts, piece, true, indents) ?? (isEnd ? '' : indentAfter(texts, previous, indents));
			const isShared = piece.base !== undefined && piece.file !== undefined && startsLine(texts.file, piece.file);
			const shift = isShared ? {from: texts.file[piece.file as number]?.space ?? '', to: indent} : undefined;
			line = {indent, rest: isEnd ? '' : piece.text, shift, isOwn: piece.from === 'file'};
			lines.push(line);
			comment = undefined;
		}

		const isComment = piece.from !== 'both' && texts[piece.from][piece[piece.from] as number].role === 'comment';
		comment ??= isComment && /^(?:\/\/|#)$/.test(piece.text) ? piece : undefined;
		line = isEnd ? undefined : line;
	}

	shiftOwnLines(lines);
	return lines.map(({indent, rest}) => indent + rest);
}
