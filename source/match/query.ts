import type {LineStore} from '../document/line-store.js';
import type {Block, DiffHunk, Row, Substitution} from '../edit.js';
import {mapped} from '../text/arrays.js';
import {diffLines} from '../text/diff/line-diff.js';
import {type CollapsedLines, collapseLines} from '../text/diff/similarity.js';
import {lineHash} from '../text/hash.js';
import {byteOrderMark, isBlank, sameLines, splitAtBreaks, withoutBom} from '../text/lines.js';
import type {MatchKind} from './findings.js';

/** Lines to look for. */
export class Side {
	#lineHashes: number[] | undefined;
	#solidIndexes: number[] | undefined;
	#collapsed: CollapsedLines | undefined;

	constructor(readonly texts: readonly string[]) {}

	get hashes(): readonly number[] {
		this.#lineHashes ??= mapped(this.texts, lineHash);
		return this.#lineHashes;
	}

	/** The hash of one line, without the cost of all. */
	hashAt(index: number): number {
		return this.#lineHashes ? this.#lineHashes[index] : lineHash(this.texts[index]);
	}

	get collapsed(): CollapsedLines {
		this.#collapsed ??= collapseLines(this.texts);
		return this.#collapsed;
	}

	/** The indexes of the lines that are not blank. */
	get solid(): readonly number[] {
		if (!this.#solidIndexes) {
			this.#solidIndexes = [];
			for (let index = 0; index < this.texts.length; index++) {
				if (!isBlank(this.texts[index])) {
					this.#solidIndexes.push(index);
				}
			}
		}

		return this.#solidIndexes;
	}
}

/** The old lines from `start` up to `end` give way to the new lines from `newStart` up to `newEnd`. */
export type Run = {start: number; end: number; newStart: number; newEnd: number};

/** An edit as kept, removed and added lines. Old lines outside the runs are kept. */
export class Pattern {
	readonly old: Side;
	readonly new: Side;
	#added: number[] | undefined;
	#removed: boolean[] | undefined;
	#knownRuns: readonly Run[] | undefined;

	constructor(
		oldLines: readonly string[],
		newLines: readonly string[],
		knownRuns?: readonly Run[],
		/** The old lines that have to match although they are kept. */
		readonly strict: readonly number[] = [],
	) {
		this.#knownRuns = knownRuns;
		this.old = new Side(oldLines);
		this.new = new Side(newLines);
	}

	static ofRows(rows: readonly Row[]): Pattern {
		const oldLines: string[] = [];
		const newLines: string[] = [];
		const runs: Run[] = [];
		const strict: number[] = [];
		let run: Run | undefined;
		for (const {kind, text, unmarked} of rows) {
			if (kind === 'kept') {
				run = undefined;
			} else if (!run) {
				run = {start: oldLines.length, end: oldLines.length, newStart: newLines.length, newEnd: newLines.length};
				runs.push(run);
			}

			if (unmarked) {
				strict.push(oldLines.length);
			}

			const end = kind === 'added' ? oldLines.length : oldLines.push(text);
			const newEnd = kind === 'removed' ? newLines.length : newLines.push(text);
			if (run) {
				run.end = end;
				run.newEnd = newEnd;
			}
		}

		return new Pattern(oldLines, newLines, runs, strict);
	}

	get runs(): readonly Run[] {
		this.#knownRuns ??= mapped(diffLines(this.old.texts, this.new.texts), ({oldStart, oldEnd, newStart, newEnd}) => ({
			start: oldStart,
			end: oldEnd,
			newStart,
			newEnd,
		}));
		return this.#knownRuns;
	}

	removedBy(run: Run): string[] {
		return this.old.texts.slice(run.start, run.end);
	}

	addedBy(run: Run): string[] {
		return this.new.texts.slice(run.newStart, run.newEnd);
	}

	/** The indexes of the new lines that are added and not blank. */
	addedIndexes(): readonly number[] {
		if (!this.#added) {
			this.#added = [];
			for (const {newStart, newEnd} of this.runs) {
				for (let index = newStart; index < newEnd; index++) {
					if (!isBlank(this.new.texts[index])) {
						this.#added.push(index);
					}
				}
			}
		}

		return this.#added;
	}

	/** For each old line, whether it is removed. */
	removals(): readonly boolean[] {
		if (!this.#removed) {
			this.#removed = mapped(this.old.texts, () => false);
			for (const {start, end} of this.runs) {
				for (let index = start; index < end; index++) {
					this.#removed[index] = true;
				}
			}
		}

		return this.#removed;
	}

	reversed(): Pattern {
		const runs = this.runs.map(run => ({start: run.newStart, end: run.newEnd, newStart: run.start, newEnd: run.end}));
		return new Pattern(this.new.texts, this.old.texts, runs);
	}
}

/** Old and new lines as the rows of a diff. */
export function rowsOf(oldLines: readonly string[], newLines: readonly string[]): Row[] {
	const pattern = new Pattern(oldLines, newLines);
	const rows = (kind: Row['kind'], texts: readonly string[]): Row[] => texts.map(text => ({kind, text}));
	const changed = pattern.runs.flatMap((run, index) => [
		...rows('kept', oldLines.slice(pattern.runs[index - 1]?.end, run.start)),
		...rows('removed', pattern.removedBy(run)),
		...rows('added', pattern.addedBy(run)),
	]);
	return [...changed, ...rows('kept', oldLines.slice(pattern.runs.at(-1)?.end))];
}

/** What the ladder looks for, whichever format it came in. */
export type Query = {
	pattern: Pattern;
	/** For old and new text that may be any substring: both, cut at their line breaks. */
	parts?: {old: readonly string[]; new: readonly string[]; wholeLines: boolean};
	count?: number | 'all';
	/** The rows of a diff, which are whole lines by definition. */
	rows?: readonly Row[];
	/** What a diff's markers ask for, should the match end the file. */
	finalNewline?: boolean;
	/** How this variant was got from what the edit says. */
	how?: MatchKind;
};

/** A mark that the edit quotes from the file's first line is not part of that line. */
const dropBom = (lines: readonly string[], oldLines: readonly string[]): readonly string[] =>
	lines.length > 0 && oldLines[0]?.startsWith(byteOrderMark) ? lines.with(0, withoutBom(lines[0])) : lines;

export const queryOfLines = (oldLines: readonly string[], newLines: readonly string[]): Query => ({
	pattern: new Pattern(dropBom(oldLines, oldLines), dropBom(newLines, oldLines)),
});

export const queryOfBlock = ({lines}: Block, divider: number): Query =>
	queryOfLines(lines.slice(0, divider), lines.slice(divider + 1));

export function queryOfParts(oldParts: readonly string[], newParts: readonly string[], count?: Query['count']): Query {
	const old = dropBom(oldParts, oldParts);
	const added = dropBom(newParts, oldParts);
	const terminated = old.length > 1 && old.at(-1) === '';
	const newTerminated = added.at(-1) === '';
	return {
		pattern: new Pattern(terminated ? old.slice(0, -1) : old, terminated && newTerminated ? added.slice(0, -1) : added),
		// Without a line break of its own, the new text joins the next line.
		parts: {old, new: added, wholeLines: !terminated || newTerminated},
		count,
	};
}

export function queryOfSubstitution({oldText, newText, count}: Substitution, store: LineStore): Query {
	const halfEnding = store.separator === '\n' && oldText.endsWith('\r') && oldText.length > 1;
	const split = (text: string): string[] =>
		store.separator === '\r' ? text.split(/\r\n?|\n/) : splitAtBreaks(halfEnding ? text.replace(/\r$/, '') : text);
	return queryOfParts(split(oldText), split(newText), count);
}

export function queryOfHunk({rows, oldLacksNewline = false, newLacksNewline = false}: DiffHunk): Query {
	const marked = rows.some(row => row.kind !== 'added' && row.text.startsWith(byteOrderMark));
	const plain = marked ? rows.map(row => ({...row, text: withoutBom(row.text)})) : rows;
	const finalNewline = oldLacksNewline === newLacksNewline ? undefined : oldLacksNewline;
	return {pattern: Pattern.ofRows(plain), rows: plain, finalNewline};
}

export const changesNothing = ({pattern, parts}: Query): boolean =>
	parts ? sameLines(parts.old, parts.new) : sameLines(pattern.old.texts, pattern.new.texts);
