import {range} from '../../text/arrays.js';
import type {Span} from '../../text/diff/line-diff.js';
import {alignWords, spansOf} from './align.js';
import {cutAtLines, type Group, groupChanges, insertsLines, isDeletion, isInsertion} from './clashes.js';
import {mended} from './mend.js';
import {type Piece, spell, type Texts} from './spell.js';
import {isCloser, isName, isQuote, lineEnd, startsLine, type Word, wordsOf} from './words.js';

/** Part of one of the file's lines, by its index and offsets, that the edit's words take the place of. */
export type Loss = {line: number; start: number; end: number};

export type Merged = {lines: string[]; losses: Loss[]};

const includes = (outer: readonly Word[], inner: readonly Word[]): boolean => {
	const joined = (words: readonly Word[]): string => ` ${words.map(({text}) => text).join(' ')} `;
	return joined(outer).includes(joined(inner));
};

/** Walks the three texts side by side, and collects the words of the result. */
class Merger {
	readonly pieces: Piece[] = [];
	/** Indexes of the file's words that are overwritten. */
	readonly lost = new Set<number>();
	readonly #texts: Texts;
	readonly #at = {base: 0, edit: 0, file: 0};
	/** The edit's words that are left out because the file has them already. */
	readonly #shared = new Set<number>();
	/** Lines of the file's own that wait for the end of the line being written. */
	#waiting: number[] = [];

	constructor(texts: Texts) {
		this.#texts = texts;
	}

	keepUpTo(end: number): void {
		const at = this.#at;
		for (; at.base < end; at.base++, at.edit++, at.file++) {
			this.#push({text: this.#texts.file[at.file].text, from: 'both', ...at});
		}
	}

	take(group: Group): void {
		this.keepUpTo(group.start);
		const at = this.#at;
		const [edit, file] = (['edit', 'file'] as const).map(side => {
			const growth = (span: Span): number => span.newEnd - span.newStart - (span.oldEnd - span.oldStart);
			return range(at[side], at[side] + group[side].reduce((sum, span) => sum + growth(span), group.end - group.start));
		});
		if (group.file.length === 0) {
			this.#write('edit', edit, group);
		} else if (group.edit.length === 0 || (group.start < group.end && this.#onlyWraps(group.edit))) {
			this.#write('file', file, group);
		} else if (group.start === group.end) {
			this.#insertBoth(edit, file);
		} else {
			this.#overwrite(group, edit, file);
		}

		[at.base, at.edit, at.file] = [group.end, at.edit + edit.length, at.file + file.length];
	}

	#push(piece: Piece): void {
		this.pieces.push(piece);
		if (piece.text === lineEnd) {
			this.#writeWaiting();
		}
	}

	#writeWaiting(): void {
		const waiting = this.#waiting;
		this.#waiting = [];
		this.#write('file', waiting);
	}

	/** The first of the words that replace others stands where those did, and so has a say from all three on its space. */
	#write(from: 'edit' | 'file', indexes: readonly number[], group?: Group): void {
		for (const index of indexes) {
			const replaces = group && group.start < group.end && index === this.#at[from];
			this.#push({text: this.#texts[from][index].text, from, ...(replaces ? this.#at : {}), [from]: index});
		}
	}

	#onlyWraps(spans: readonly Span[]): boolean {
		const {base, edit} = this.#texts;
		return spans.every(({oldStart, oldEnd, newStart, newEnd}) =>
			[...base.slice(oldStart, oldEnd), ...edit.slice(newStart, newEnd)].every(({text}) => text === lineEnd),
		);
	}

	/** Both are written, unless one holds the other. The file's come first, as the older, where the syntax allows. */
	#insertBoth(edit: number[], file: number[]): void {
		const [ours, theirs] = [edit.map(at => this.#texts.edit[at]), file.map(at => this.#texts.file[at])];
		const closesOwn = isCloser(ours[0]) && ours[0].partner !== -1 && !this.#shared.has(ours[0].partner);
		if (!closesOwn && includes(theirs, ours) && (ours.some(isName) || ours.length === theirs.length)) {
			this.#write('file', file);
			for (const index of edit) {
				this.#shared.add(index);
			}

			return;
		}

		if (!closesOwn && includes(ours, theirs) && (theirs.some(isName) || theirs.every(({text}) => text === lineEnd))) {
			this.#write('edit', edit);
			return;
		}

		// What ends the file's words stays last: a comment, a trailing comma, a line break before a bracket.
		let cut = theirs.findIndex(({role}) => role === 'comment' && ours[0].role !== 'comment');
		cut = cut === -1 || startsLine(this.#texts.edit, edit[0]) ? theirs.length : cut;
		const before = this.#texts.edit[edit[0] - 1];
		const extendsWord = before !== undefined && (isName(before) || isCloser(before) || isQuote(before));
		while (cut > 0 && ours[0].role === 'code' && extendsWord) {
			if (![',', ';', lineEnd].includes(theirs[cut - 1].text) || ours.at(-1)?.text === theirs[cut - 1].text) {
				break;
			}

			cut--;
		}

		cut = closesOwn && theirs[0].text === ',' ? 0 : cut;
		this.#write('file', file.slice(0, cut));
		this.#write('edit', edit);
		this.#write('file', file.slice(cut));
	}

	/** The edit's words win, but lines of the file's own stay, and what both delete is gone. */
	#overwrite(group: Group, edit: number[], file: number[]): void {
		const texts = this.#texts;
		const changed = group.file.filter(span => !insertsLines(span, texts.file));
		const isGone = [...group.edit, ...changed].every(isDeletion);
		const written = isGone ? [] : edit;
		const ours = new Set(written.map(index => texts.edit[index].text));
		for (const {newStart, newEnd} of changed) {
			const theirs = range(newStart, newEnd).filter(index => texts.file[index].text !== lineEnd);
			for (const index of theirs.every(at => ours.has(texts.file[at].text)) ? [] : theirs) {
				this.lost.add(index);
			}
		}

		const isWritten = (span: Span): boolean =>
			includes(
				written.map(index => texts.edit[index]),
				texts.file.slice(span.newStart, span.newEnd),
			);
		const own = group.file.filter(span => isInsertion(span) && !changed.includes(span) && !isWritten(span));
		const isSame =
			file.length === written.length &&
			file.every((at, step) => texts.file[at].text === texts.edit[written[step]].text);
		this.#write('edit', written, group);
		for (const {newStart, newEnd} of isSame ? [] : own) {
			this.#waiting.push(...range(newStart, newEnd));
		}

		if (this.pieces.length === 0 || this.pieces[this.pieces.length - 1].text === lineEnd) {
			this.#writeWaiting();
		}
	}
}

function lossesOf(lost: ReadonlySet<number>, file: readonly Word[]): Loss[] {
	const losses: Loss[] = [];
	for (const index of [...lost].sort((a, b) => a - b)) {
		const {line, start, text} = file[index];
		if (lost.has(index - 1)) {
			losses[losses.length - 1].end = start + text.length;
		} else {
			losses.push({line, start, end: start + text.length});
		}
	}

	return losses;
}

/**
 * Merges by words two texts that were both made from `base`. A word that only one of them changes is as that one has
 * it, and so is the white space. Where both change a word it is the edit's, and what the file had there is a loss.
 * `indents` gives the indentation that each of the edit's lines should have in the file, if not its own.
 */
export function mergeWords(
	lines: {base: readonly string[]; edit: readonly string[]; file: readonly string[]},
	indents?: readonly string[],
): Merged {
	const [base, edit, file] = [lines.base, lines.edit, lines.file].map(wordsOf);
	const texts = {base, edit, file};
	const editSpans = spansOf(base, edit, alignWords(base, edit));
	const fileSpans = spansOf(base, file, alignWords(base, file)).flatMap(span => cutAtLines(span, base, file));
	const merger = new Merger(texts);
	const groups = groupChanges(base, {words: edit, spans: editSpans}, {words: file, spans: fileSpans});
	for (const group of groups) {
		merger.take(group);
	}

	merger.keepUpTo(base.length);
	const pieces = mended(merger.pieces, texts, merger.lost);
	return {lines: spell(pieces, texts, indents), losses: lossesOf(merger.lost, file)};
}
