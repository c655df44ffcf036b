// value  = object | array | string | number | "true" | "false" | "null"
// object = "{" (key ":" value ","?)* "}"       key = string | name
// array  = "[" (value ","?)* "]"
//
// JSON as people type it: comments, bare keys, trailing commas, single quotes and raw line breaks in an edit's text.
// Nothing is repaired that could change a string: an unknown escape and a value that is cut short are errors.
// It is fed a line at a time and notes where each object stands, neither of which `JSON.parse` can do.

import {deepestJson, type Extent, LimitError} from '../reply/context.js';
import type {Line} from '../reply/line-queue.js';

export type JsonValue = string | number | boolean | null | JsonValue[] | JsonObject;

export class JsonObject {
	readonly fields = new Map<string, JsonValue>();
	readonly extent: Extent;
	/** A key that it has twice, so that one value is lost. */
	repeatedKey: string | undefined;

	constructor(extent: Extent) {
		this.extent = extent;
	}
}

export type JsonFault = {message: string; row: number};

type Frame = {container: JsonObject | JsonValue[]; key: string};

const word = /[\w$.+-]+/y;
const literals = new Map<string, JsonValue>([
	['true', true],
	['false', false],
	['null', null],
	['True', true],
	['False', false],
	['None', null],
]);

export class JsonParser {
	value: JsonValue | undefined;
	/** The first error. One inside a string leaves the structure readable, and parsing goes on. */
	fault: JsonFault | undefined;
	/** The structure is broken, and nothing more can be read. */
	isBroken = false;
	/** Where the last string read began, if it ran over a line's end and nothing has been accepted since. */
	runawayRow: number | undefined;
	readonly #mayHoldLines: (key: string) => boolean;
	readonly #stack: Frame[] = [];
	#expects: 'value' | 'key' | 'colon' | 'comma' = 'value';
	#string: {quote: string; text: string} | undefined;
	#isInComment = false;
	#row = 0;

	/** Only the value of a key that `mayHoldLines` runs on past a line's end, so a stray quote swallows nothing. */
	constructor(mayHoldLines: (key: string) => boolean) {
		this.#mayHoldLines = mayHoldLines;
	}

	/** Reads from `start` until the line or the value ends, and returns where it stopped. */
	feed(line: Line, start: number): number {
		const {text} = line;
		let at = start;
		this.#row = line.row;
		if (this.#string) {
			at = this.#readString(text, at, this.#string.quote);
		}
		while (at < text.length && this.value === undefined && !this.isBroken) {
			const character = text[at];
			if (this.#isInComment) {
				const end = text.indexOf('*/', at);
				this.#isInComment = end < 0;
				at = end < 0 ? text.length : end + 2;
			} else if (character === ' ' || character === '\t') {
				at++;
			} else if (character === '"' || character === "'") {
				at = this.#readString(text, at + 1, character);
			} else if (character === '/' && text[at + 1] === '/') {
				at = text.length;
			} else if (character === '/' && text[at + 1] === '*') {
				this.#isInComment = true;
				at += 2;
			} else if (':,{}[]'.includes(character)) {
				this.#readPunctuation(character, line.start + at++);
			} else {
				at = this.#readWord(text, at);
			}
		}
		return at;
	}

	#break(message: string): void {
		this.fault ??= {message, row: this.#row};
		this.isBroken = true;
	}

	#unexpected(token: string): void {
		const wanted = {value: 'a value', key: 'a key', colon: 'a colon', comma: 'a comma'}[this.#expects];
		this.#break(`expected ${wanted} but found ${token}`);
	}

	#readPunctuation(character: string, offset: number): void {
		const container = this.#stack.at(-1)?.container;
		const isArray = Array.isArray(container);
		const expects = this.#expects;
		if (character === ':' && expects === 'colon') {
			this.#expects = 'value';
		} else if (character === ',' && expects === 'comma') {
			this.#expects = isArray ? 'value' : 'key';
		} else if ((character === '{' || character === '[') && expects === 'value') {
			if (this.#stack.length >= deepestJson) {
				throw new LimitError('The edit set has JSON nested more than 100 deep.');
			}
			const opened = character === '[' ? [] : new JsonObject({row: this.#row, start: offset, end: offset});
			this.#stack.push({container: opened, key: ''});
			this.#expects = character === '[' ? 'value' : 'key';
		} else if (
			container &&
			character === (isArray ? ']' : '}') &&
			(isArray || expects === 'comma' || expects === 'key')
		) {
			if (!isArray) {
				container.extent.end = offset + 1;
			}
			this.#stack.pop();
			this.#add(container);
		} else {
			this.#unexpected(`"${character}"`);
			return;
		}
		this.runawayRow = undefined;
	}

	#readWord(text: string, at: number): number {
		word.lastIndex = at;
		const token = word.exec(text)?.[0] ?? '';
		const literal = /^-?\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i.test(token) ? Number(token) : literals.get(token);
		if (token !== '' && this.#expects === 'key') {
			this.#addKey(token);
		} else if (literal !== undefined && this.#expects === 'value') {
			this.#add(literal);
		} else {
			this.#unexpected(`"${token.slice(0, 20) || text[at]}"`);
		}
		return at + token.length;
	}

	#readString(text: string, start: number, quote: string): number {
		if (this.#expects !== 'key' && this.#expects !== 'value') {
			this.#unexpected('a string');
			return start;
		}
		let end = text.indexOf(quote, start);
		while (end >= 0 && isEscaped(text, end, start)) {
			end = text.indexOf(quote, end + 1);
		}
		const earlier = this.#string?.text ?? '';
		if (end < 0) {
			if (this.#expects === 'value' && this.#mayHoldLines(this.#stack.at(-1)?.key ?? '')) {
				if (!this.#string) {
					this.runawayRow = this.#row;
				}
				this.#string = {quote, text: `${earlier}${text.slice(start)}\n`};
			} else {
				this.#break('a string is never closed');
			}
			return text.length;
		}
		this.#string = undefined;
		const isOneLine = quote === '"' && earlier === '';
		const value = this.#decode(isOneLine ? text.slice(start - 1, end + 1) : `"${earlier}${text.slice(start, end)}"`);
		if (this.#expects === 'key') {
			this.#addKey(value);
		} else {
			this.#add(value);
		}
		return end + 1;
	}

	#decode(quoted: string): string {
		const strict = quoted.includes('\\') ? parseString(quoted) : quoted.slice(1, -1);
		if (strict !== undefined) {
			return strict;
		}
		const raw = quoted.slice(1, -1);
		let unknown = '';
		const normalised = raw.replace(/\\(?:u[\da-f]{4}|.)|["\x00-\x1f]/gis, token => {
			if (token === "\\'") {
				return "'";
			}
			if (token.length === 1) {
				return JSON.stringify(token).slice(1, -1);
			}
			if (!/^\\(?:["\\/bfnrt]|u.{4})$/.test(token)) {
				unknown ||= token.trim();
			}
			return token;
		});
		const lenient = parseString(`"${normalised}"`);
		if (lenient !== undefined) {
			return lenient;
		}
		this.fault ??= {message: `"${unknown}" is not an escape (a backslash is written "\\\\")`, row: this.#row};
		return raw;
	}

	#addKey(key: string): void {
		this.#stack[this.#stack.length - 1].key = key;
		this.#expects = 'colon';
	}

	#add(value: JsonValue): void {
		const frame = this.#stack.at(-1);
		this.#expects = 'comma';
		if (!frame) {
			this.value = value;
		} else if (Array.isArray(frame.container)) {
			frame.container.push(value);
		} else {
			const {fields} = frame.container;
			if (fields.has(frame.key) && fields.get(frame.key) !== value) {
				frame.container.repeatedKey = frame.key;
			}
			fields.set(frame.key, value);
		}
	}
}

function isEscaped(text: string, at: number, start: number): boolean {
	let first = at;
	while (first > start && text.charCodeAt(first - 1) === 92) {
		first--;
	}
	return (at - first) % 2 === 1;
}

function parseString(quoted: string): string | undefined {
	try {
		return JSON.parse(quoted);
	} catch {
		return undefined;
	}
}
