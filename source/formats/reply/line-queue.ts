import {indentLength} from '../../text/indentation.js';
import {byteOrderMark, isBlank} from '../../text/lines.js';

export type Line = {
	/** Without its ending. */
	text: string;
	/** From 1. */
	row: number;
	/** Offsets in the edit set; `end` is before the line's ending. */
	start: number;
	end: number;
	/** Empty only for a last line that has none. */
	ending: '\n' | '\r\n' | '';
	/** Colour codes were taken out of the middle of its text, where a diff has none. */
	hadInnerColor?: true;
};

/**
 * The lines of a text that arrives in chunks, split only when asked for.
 *
 * Readers are generators that wait with `while (lines.lacks(ahead)) yield` before each `peek(ahead)`. They see only
 * whole lines, so how the text was cut into chunks cannot change what they read.
 */
export class LineQueue {
	/** Taken off each line that has it, for an edit nested in a list item. */
	margin = '';
	/** Whether colour codes are taken off each line, for a diff that was printed for a terminal. */
	isColored = false;
	#text = '';
	#at = 0;
	#offset = 0;
	#unfinished = '';
	#row = 0;
	#hasEnded = false;
	#queue: Line[] = [];
	#head = 0;

	/** Returns whether a line was completed. */
	push(chunk: string): boolean {
		const cut = chunk.lastIndexOf('\n') + 1;
		if (cut > 0) {
			this.#append(this.#unfinished + chunk.slice(0, cut));
			this.#unfinished = '';
		}
		this.#unfinished += chunk.slice(cut);
		return cut > 0;
	}

	end(): void {
		// A lone CR ends a line only in a text that has no LF.
		const hasLineFeed = this.#offset + this.#text.length > 0;
		this.#append(hasLineFeed ? this.#unfinished : this.#unfinished.replaceAll('\r', '\n'));
		this.#unfinished = '';
		this.#hasEnded = true;
	}

	/** The line has not arrived, and still may. */
	lacks(ahead = 0): boolean {
		return !this.#hasEnded && !this.#reach(ahead);
	}

	/** Undefined past the end. */
	peek(ahead = 0): Line | undefined {
		if (!this.#reach(ahead)) {
			return undefined;
		}
		const raw = this.#queue[this.#head + ahead];
		const line = this.isColored ? withoutColors(raw) : raw;
		if (this.margin === '') {
			return line;
		}
		if (line.text.startsWith(this.margin)) {
			return {...line, text: line.text.slice(this.margin.length)};
		}
		return isBlank(line.text) ? {...line, text: ''} : line;
	}

	/** Passes lines that have been peeked at. */
	skip(count = 1): void {
		this.#head += count;
		if (this.#head > 256 && this.#head * 2 >= this.#queue.length) {
			this.#queue = this.#queue.slice(this.#head);
			this.#head = 0;
		}
	}

	/** Passes all of the next line but for its last characters. */
	keepEnd(length: number): void {
		const line = this.#queue[this.#head];
		this.#queue[this.#head] = {...line, text: line.text.slice(line.text.length - length), start: line.end - length};
	}

	/**
	 * For a reader that can take many lines faster than they are split: the whole lines that have arrived, and where the
	 * next one starts. Undefined if that one has been peeked at, or if lines are not to be read as they stand.
	 */
	unsplit(): {text: string; at: number} | undefined {
		const isPlain = this.#head === this.#queue.length && this.margin === '' && !this.isColored;
		return isPlain ? {text: this.#text, at: this.#at} : undefined;
	}

	/** Passes lines of `unsplit`, up to where the next starts. Returns that place as an offset in the edit set. */
	skipUnsplit(count: number, at: number): number {
		this.#row += count;
		this.#at = at;
		return this.#offset + at;
	}

	#append(text: string): void {
		const isFirst = this.#offset + this.#text.length === 0;
		this.#offset += this.#at;
		this.#text = this.#text.slice(this.#at) + text;
		this.#at = isFirst && text.startsWith(byteOrderMark) ? 1 : 0;
	}

	#reach(ahead: number): boolean {
		const text = this.#text;
		while (this.#queue.length <= this.#head + ahead) {
			const start = this.#at;
			if (start >= text.length) {
				return false;
			}
			const feed = text.indexOf('\n', start);
			const stop = feed < 0 ? text.length : feed;
			const end = stop > start && text.charCodeAt(stop - 1) === 13 ? stop - 1 : stop;
			this.#at = feed < 0 ? stop : stop + 1;
			this.#queue.push({
				text: text.slice(start, end),
				row: ++this.#row,
				start: this.#offset + start,
				end: this.#offset + end,
				ending: feed < 0 ? '' : end < stop ? '\r\n' : '\n',
			});
		}
		return true;
	}
}

const colorCodes = /\x1b\[[\d;:]*[mK]/g;

function withoutColors(line: Line): Line {
	if (!line.text.includes('\x1b')) {
		return line;
	}
	const text = line.text.replace(colorCodes, '');
	// Git marks the CR of an added line as stray white space, and so puts codes after it.
	const plain: Line =
		line.ending === '\n' && text.endsWith('\r') ? {...line, text: text.slice(0, -1), ending: '\r\n'} : {...line, text};
	// A diff's own codes stand at its signs and around leading and trailing space, or highlight words in reverse video.
	const pieces = line.text.replace(/\x1b\[2?7m/g, '').split(colorCodes);
	const isUnsignedChange = /^\x1b\[3[12]m[^-+]/.test(line.text);
	if (
		isUnsignedChange ||
		pieces.filter(piece => !isBlank(piece)).length >
			(/^[-+]\s*$/.test(pieces.find(piece => piece !== '') ?? '') ? 2 : 1)
	) {
		plain.hadInnerColor = true;
	}
	return plain;
}

/** The first character after the indentation; empty for a blank line. */
export function leadOf(text: string): string {
	const at = indentLength(text);
	return at < text.length ? text[at] : '';
}

/** Takes the margin off every line, unless one that is not blank lacks it. */
export function withoutMargin(texts: string[], margin: string): string[] {
	if (margin === '' || !texts.every(text => text.startsWith(margin) || isBlank(text))) {
		return texts;
	}
	return texts.map(text => (text.startsWith(margin) ? text.slice(margin.length) : ''));
}

/** The next line that is not blank, from `start` on, and how far ahead it is. It takes no line. */
export function* nextFilled(
	lines: LineQueue,
	start = 0,
): Generator<void, {line: Line | undefined; ahead: number}, void> {
	for (let ahead = start; ; ahead++) {
		while (lines.lacks(ahead)) {
			yield;
		}
		const line = lines.peek(ahead);
		if (!line || !isBlank(line.text)) {
			return {line, ahead};
		}
	}
}

/** Takes the next line, and those after it that pass the test. Returns the last that it took. */
export function* skipWhile(lines: LineQueue, test: (text: string) => boolean): Generator<void, Line, void> {
	for (;;) {
		const last = lines.peek() as Line;
		lines.skip();
		while (lines.lacks()) {
			yield;
		}
		const next = lines.peek();
		if (!next || !test(next.text)) {
			return last;
		}
	}
}

/**
 * Forgives text that was copied from a screen, which pads every line with spaces. `markers` are lines of the edit's own
 * syntax, which show it: nobody pads those.
 */
export function isPadded(markers: string[], texts: string[]): boolean {
	return markers.every(text => text.endsWith(' ')) && texts.every(text => text === '' || text.endsWith(' '));
}

export function withoutTrailingSpace(lines: Line[]): Line[] {
	return lines.map(line => ({...line, text: line.text.trimEnd()}));
}
