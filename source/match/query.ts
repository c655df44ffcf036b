import type {Block, DiffHunk, Row, Substitution} from '../edit.js';
import {BOM, sameLines, withoutBom} from '../text/lines.js';
import type {MatchKind} from './how.js';
import {Pattern} from './pattern.js';
import type {Source} from './source.js';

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
	/** How this reading was got from what the edit says. */
	how?: MatchKind;
};

/** A mark that the edit quotes from the file's first line is not part of that line. */
const dropBom = (lines: readonly string[], oldLines: readonly string[]): readonly string[] =>
	lines.length > 0 && oldLines[0]?.startsWith(BOM) ? lines.with(0, withoutBom(lines[0])) : lines;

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

export function queryOfSubstitution({oldText, newText, count}: Substitution, source: Source): Query {
	const breaks = source.separator === '\r' ? /\r\n?|\n/ : /\r?\n/;
	const halfEnding = source.separator === '\n' && oldText.endsWith('\r') && oldText.length > 1;
	const split = (text: string): string[] =>
		text.includes('\r') ? (halfEnding ? text.replace(/\r$/, '') : text).split(breaks) : text.split('\n');
	return queryOfParts(split(oldText), split(newText), count);
}

export function queryOfHunk({rows, oldLacksNewline = false, newLacksNewline = false}: DiffHunk): Query {
	const marked = rows.some(row => row.kind !== 'added' && row.text.startsWith(BOM));
	const plain = marked ? rows.map(row => ({...row, text: withoutBom(row.text)})) : rows;
	const finalNewline = oldLacksNewline === newLacksNewline ? undefined : oldLacksNewline;
	return {pattern: Pattern.ofRows(plain), rows: plain, finalNewline};
}

export const changesNothing = ({pattern, parts}: Query): boolean =>
	parts ? sameLines(parts.old, parts.new) : sameLines(pattern.old.texts, pattern.new.texts);
