// Where the strings and comments are, told without a grammar.

import {isComment} from './statements.js';

/** An escape, a string or a comment that ends on its line, or else, as a group, a quote that may end on a later one. */
const literalPattern =
	/\\.|\/\*.*?\*\/|(?:^|(?<=[\s;,{}()]))\/\/.*|(?:^|\s)# .*|""".*?"""|'''.*?'''|(?<!`)`(?:\\.|[^`\\])*`(?!`)|("""|'''|(?<!`)`(?!`))|"(?:\\.|[^"\\])*"|(?<!\w)[a-z]{0,2}'(?!'')(?:\\.|[^'\\])*'|(")/g;
/** `<<EOF`, `<<-'EOF'`, `<<~SQL` or PHP's `<<<EOT`. The word has to come again, so a shift is not taken for one. */
const hereDocumentPattern = /<<[<~-]? ?(['"\\]?)([A-Za-z_]\w*)/;
/** What stands before a string that begins, with its prefix or tag. Part of a text may show only a string's end. */
const beforeStringPattern = /(?:[=(,:[{+?>&|%]|\b(?:return|yield|echo|print|await))\s*(?:[\w.$@#]+(?:\(.*\)|<.*>)?)?$/;
/** A quick test: a long quote, a here-document, or an odd number of plain quotes. */
const mayOpenPattern = /"""|'''|`|<<|^[^"]*"(?:[^"]*"[^"]*")*[^"]*$/;
const quotePattern = /["`]|'''|<</;
/** A quote that stays open for longer was not one. */
const longestLiteral = 400;
/** A longer line is generated, and is read as it stands. */
const longestLine = 2000;

/** A string or a here-document that opens in one row and closes in a later one. */
export type Literal = {first: number; last: number; isHereDocument: boolean};

/** The line without its comments and the strings that end on it. */
export function codeOf(line: string): string {
	if (line.length > longestLine) {
		return line;
	}

	return isComment(line) && !/^\s*\{/.test(line) ? '' : line.replace(literalPattern, '');
}

/** The comment that runs to the end of the line, with its mark, or else the empty string. */
export function lineCommentOf(line: string): string {
	const last = line.length > longestLine ? undefined : line.match(literalPattern)?.at(-1)?.trimStart();
	return last && /^(?:\/\/|#)/.test(last) ? last : (/^\s*((?:#$|-- ).*)/.exec(line)?.[1] ?? '');
}

function firstOpenQuote(line: string): RegExpExecArray | null {
	literalPattern.lastIndex = 0;
	let found = literalPattern.exec(line);
	while (found && (found[1] ?? found[2]) === undefined) {
		found = literalPattern.exec(line);
	}

	return found;
}

/** The quote that this row leaves open. */
function openQuoteOf(lines: readonly string[], row: number): string | undefined {
	const found = firstOpenQuote(lines[row]);
	if (!found) {
		return undefined;
	}

	const before = lines[row].slice(0, found.index).trim();
	// A quote that begins its line is a docstring or an argument. A comment may stand between a header and those.
	const lead = /^[a-z]{0,2}$/i.test(before) ? codeOf(lines[row - 1] ?? '').trim() : before;
	if (found[2]) {
		// An attribute of a tag may be wrapped freely, and so may a quotation in prose.
		return beforeStringPattern.test(before.slice(-200)) && !/(?:[\s<][\w:@.-]+=|[:[])$|^[\w:@.-]*[a-z]=$/.test(before)
			? '"'
			: undefined;
	}

	return (row === 0 && before === '') || beforeStringPattern.test(lead.slice(-200)) ? found[1] : undefined;
}

/** The multi-line literal that opens in this row, if it closes among these lines. */
export function literalFrom(lines: readonly string[], first: number): Literal | undefined {
	const line = lines[first];
	if (line.length > longestLine || !quotePattern.test(line) || !mayOpenPattern.test(line) || isComment(line)) {
		return undefined;
	}

	const word = hereDocumentPattern.exec(line)?.[2];
	const quote = openQuoteOf(lines, first);
	const limit = word || quote ? Math.min(lines.length, first + longestLiteral) : 0;
	for (let last = first + 1; last < limit; last++) {
		const text = lines[last];
		if (word && text.includes(word) && text.trim().replace(/[;,)]+$/, '') === word) {
			return {first, last, isHereDocument: true};
		}

		if (quote && text.includes(quote) && text.replaceAll(/\\./g, '').split(quote).length % 2 === 0) {
			return {first, last, isHereDocument: false};
		}
	}

	return undefined;
}

const noLiterals: ReadonlyMap<number, Literal> = new Map();

/** For each row that begins inside a multi-line literal, that literal. Its indentation is content. Rows from `end` on may be left out. */
export function literalsByRow(lines: readonly string[], end = lines.length): ReadonlyMap<number, Literal> {
	let literals: Map<number, Literal> | undefined;
	for (let row = 0; row + 1 < end; row++) {
		const literal = literalFrom(lines, row);
		while (literal && row < literal.last) {
			literals ??= new Map();
			literals.set(++row, literal);
		}
	}

	return literals ?? noLiterals;
}
