/** A name, a number, one sign, or the end of a line. Other white space is no word: it belongs to the word after it. */
export type Word = {
	text: string;
	/** The white space before it, which for the first word of a line is the indentation. */
	space: string;
	/** The index of its line, and its offset there. */
	line: number;
	start: number;
	/** As far as one line shows, without knowing the language. The inside of `{…}` in a string is code. */
	role: 'code' | 'string' | 'comment';
	/** For a bracket or a quote, the index of the other of its pair, else -1. */
	partner: number;
};

export const lineEnd = '\n';

/** Scripts written without spaces go by the character, and an escape stays with what it escapes. */
const wordPattern =
	/\\["'`\\]|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}\p{M}_]+|[=!<>]==?|&&|\|\||[-=]>|:=|\/[/*]|\S/gu;
const namePattern = /^[\p{L}\p{N}_]/u;
const closerOf: Record<string, string | undefined> = {'(': ')', '[': ']', '{': '}'};

/** A name or a number, as opposed to a sign. */
export const isName = ({text}: Pick<Word, 'text'>): boolean => namePattern.test(text);

export const isQuote = ({text}: Pick<Word, 'text'>): boolean => text === "'" || text === '"' || text === '`';

export const isCloser = ({text}: Pick<Word, 'text'>): boolean => text === ')' || text === ']' || text === '}';

export const isOpener = ({text}: Pick<Word, 'text'>): boolean => text === '(' || text === '[' || text === '{';

export const startsLine = (words: readonly Word[], index: number): boolean =>
	index === 0 || words[index - 1].text === lineEnd;

function opensComment(words: readonly Word[], index: number, first: number): boolean {
	const {text, space} = words[index];
	const standsApart = index === first || space !== '';
	const isSpaced = words[index + 1].space !== '';
	return (
		standsApart && (text === '//' || text === '/*' || (isSpaced && (text === '#' || (text === '*' && index === first))))
	);
}

/** The index of the quote that ends the string which this word opens, or -1. An apostrophe opens none. */
function closingQuote(words: readonly Word[], index: number): number {
	const {text, space} = words[index];
	const before = words[index - 1];
	const isApostrophe = text === "'" && space === '' && before && isName(before) && !/^[bfru]{1,2}$/i.test(before.text);
	for (let at = index + 1; !isApostrophe && words[at].text !== lineEnd; at++) {
		if (words[at].text === text) {
			return at;
		}
	}

	return -1;
}

function pair(words: readonly Word[], opener: number, closer: number): void {
	words[opener].partner = closer;
	words[closer].partner = opener;
}

/** Gives the words of one line, from `first` on, their roles and partners. `open` holds the unclosed brackets. */
function readLine(words: readonly Word[], first: number, open: number[]): void {
	for (let index = first; words[index].text !== lineEnd; index++) {
		const word = words[index];
		const closing = isQuote(word) ? closingQuote(words, index) : -1;
		if (closing !== -1) {
			pair(words, index, closing);
			for (let depth = 0; ++index < closing; ) {
				depth += words[index].text === '{' ? 1 : words[index].text === '}' && depth > 0 ? -1 : 0;
				words[index].role = depth > 0 ? 'code' : 'string';
			}
		} else if (opensComment(words, index, first)) {
			for (; words[index].text !== lineEnd; index++) {
				words[index].role = 'comment';
			}

			return;
		} else if (isOpener(word)) {
			open.push(index);
		} else if (open.length > 0 && closerOf[words[open[open.length - 1]].text] === word.text) {
			pair(words, open.pop() as number, index);
		}
	}
}

/** Each line gives its words and then a `lineEnd`, so that the spaces and the words together spell the lines. */
export function wordsOf(lines: readonly string[]): Word[] {
	const words: Word[] = [];
	const open: number[] = [];
	for (const [line, content] of lines.entries()) {
		const first = words.length;
		let end = 0;
		for (const {0: text, index: start} of content.matchAll(wordPattern)) {
			words.push({text, space: content.slice(end, start), line, start, role: 'code', partner: -1});
			end = start + text.length;
		}

		words.push({text: lineEnd, space: content.slice(end), line, start: content.length, role: 'code', partner: -1});
		readLine(words, first, open);
	}

	return words;
}
