import type {CodeLine} from '../../review/page/rows.js';
import type {Range} from '../../text/diff/word-diff.js';
import type {Glyph} from '../../text/display/glyphs.js';
import {type Span, spaces, span} from '../spans.js';
import type {Style, Theme, Tint, Token} from '../theme.js';

export type CodeLook = {
	readonly theme: Theme;
	/** Undefined for a line that does not change. */
	readonly tint: Tint | undefined;
	readonly tokens: ReadonlyArray<Token | undefined> | undefined;
	/** What the reviewer searched for. */
	readonly pattern: RegExp | undefined;
	/** The file's own words that a merge overwrites. */
	readonly overwritten: readonly Range[];
};

const rangeAt = (ranges: readonly Range[], offset: number): Range | undefined =>
	ranges.find(({start, end}) => offset >= start && offset < end);

function revealed({text, width}: Glyph): string {
	if (text === '\t') {
		return '→'.padEnd(width);
	}

	return (text === ' ' ? '·' : '␣').padEnd(width);
}

/** Where white space is drawn: where it is the change, and at the end of a changed line. */
function revealedRanges(line: CodeLine, marks: readonly Range[]): Range[] {
	const end = line.remarks.at(-1)?.end === line.text.length ? (line.remarks.at(-1)?.start ?? 0) : line.text.length;
	const trailing = {start: line.text.slice(0, end).trimEnd().length, end};
	const isComparison = line.kind === 'expected' || line.kind === 'found';
	const indent = line.text.search(/\S|$/);
	const marked = marks.map(mark =>
		isComparison || line.text.slice(Math.max(0, mark.start), mark.end).trim() === ''
			? mark
			: {start: mark.start, end: Math.min(mark.end, indent)},
	);
	return [...marked, trailing];
}

function hitsIn(text: string, pattern: RegExp | undefined): Range[] {
	return pattern ? [...text.matchAll(pattern)].map(hit => ({start: hit.index, end: hit.index + hit[0].length})) : [];
}

type Role = 'symbol' | 'remark' | 'hit' | 'overwritten' | 'mark' | Token | undefined;

function styleOf(role: Role, {theme, tint}: CodeLook): Style[] {
	const base = tint?.line ?? {};
	switch (role) {
		case 'symbol':
			return [theme.tones.warning, {inverse: true}];
		case 'remark':
			return [base, theme.tones.warning];
		case 'hit':
			return [theme.accent, {inverse: true, underline: true}];
		case 'overwritten':
			return [theme.expected.mark, {bold: true, underline: true}];
		case 'mark':
			return [tint?.mark ?? {}];
		case undefined:
			return [base];
		default:
			return base.color && !theme.hasTints ? [base] : [base, theme.syntax[role] ?? {}];
	}
}

/** One screen row of a line's text, filled out to `width`. */
export function paintCode(line: CodeLine, glyphs: readonly Glyph[], width: number, look: CodeLook): Span[] {
	const marks = look.tint ? line.marks() : [];
	const blanks = look.tint ? revealedRanges(line, marks) : [];
	const hits = hitsIn(line.text, look.pattern);
	const runs: Array<{role: Role; text: string}> = [];
	let used = 0;
	for (const glyph of glyphs) {
		const isIn = (ranges: readonly Range[]): boolean => ranges.length > 0 && rangeAt(ranges, glyph.start) !== undefined;
		const role: Role =
			(glyph.isSymbol && 'symbol') ||
			(isIn(line.remarks) && 'remark') ||
			(isIn(hits) && 'hit') ||
			(isIn(look.overwritten) && 'overwritten') ||
			(isIn(marks) && 'mark') ||
			look.tokens?.[glyph.start];
		const isRevealed =
			role !== 'remark' && glyph.text.trim() === '' && (isIn(blanks) || (look.tint && !/[ \t]/.test(glyph.text)));
		const text = isRevealed ? revealed(glyph) : glyph.text === '\t' ? ' '.repeat(glyph.width) : glyph.text;
		const last = runs.at(-1);
		if (last && last.role === role) {
			last.text += text;
		} else {
			runs.push({role, text});
		}

		used += glyph.width;
	}

	const fill = look.theme.hasTints ? {background: look.tint?.line.background} : {};
	return [...runs.map(({role, text}) => span(text, ...styleOf(role, look))), spaces(width - used, fill)];
}
