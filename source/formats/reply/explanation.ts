// The author's words on an edit, for the person who reviews it.
import {pathLineOf} from './file-names.js';
import type {Line} from './line-queue.js';

const longestExplanation = 2000;
const linesKept = 60;
/** A paragraph shorter than this, such as "Here is the fix:", only leads in: the reason is in the one before. */
const shortestReason = 60;
const mostParagraphs = 3;

/** What stands around edits, but that a tool or a shell would write and not their author. */
const machinery =
	/^\s*(?:diff -|Index: |RCS file: |retrieving revision |={3,}|\*{3} \w+ Patch|[$%] |<[^<>]*>\s*$|\S+ +\| +(?:\d|Bin)|\d+ files? changed|\d+\.\d+\.\d)|<<-? ?["']?\w+["']?\s*$/;

/** Cut at its end, where the words matter least. */
export function boundedExplanation(text: string): string {
	const whole = text.trim();
	if (whole.length <= longestExplanation) {
		return whole;
	}
	return `${whole.slice(0, longestExplanation - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** The prose before the line that is being read. Edits with none between them share it. */
export class Explanation {
	#lines: Line[] = [];
	#isStale = false;
	#text: string | undefined;
	#isUsed = false;

	get text(): string | undefined {
		if (this.#isStale) {
			const text = lastParagraphs(this.#lines);
			if (text !== '') {
				this.#text = text;
				this.#isUsed = false;
			}
			this.#isStale = false;
		}
		return this.#text;
	}

	/** No edit stands between `text` and the line that is being read. */
	get isFresh(): boolean {
		return this.text !== undefined && !this.#isUsed;
	}

	add(line: Line): void {
		// Most lines between edits are paths.
		if (/^[!-~]*$/.test(line.text)) {
			return;
		}
		if (this.#lines.push(line) > linesKept) {
			this.#lines.shift();
		}
		this.#isStale = true;
	}

	set(text: string): void {
		this.close();
		this.#text = boundedExplanation(text) || undefined;
	}

	/** An edit has been read, so more prose is about the next. */
	close(): void {
		this.#text = this.text;
		this.#lines.length = 0;
		this.#isStale = false;
		this.#isUsed = true;
	}
}

function isWords(text: string): boolean {
	const hasWords = /\p{L}[^\s\p{L}]* +[^\s\p{L}]*\p{L}|\p{Lo}{2}/u.test(text);
	return hasWords && !machinery.test(text) && pathLineOf(text)?.kind !== 'sure';
}

function lastParagraphs(lines: Line[]): string {
	let text = '';
	let paragraphs = 0;
	let below = 0;
	for (const line of lines.toReversed()) {
		const words = line.text.slice(0, longestExplanation + 1).trim();
		if (!isWords(words.slice(0, 500))) {
			continue;
		}
		const isApart = line.row + 1 !== below;
		if (isApart && (text.length >= shortestReason || paragraphs++ === mostParagraphs)) {
			break;
		}
		if (text !== '' && text.length + words.length >= longestExplanation) {
			break;
		}
		text = text === '' ? words : `${words}${isApart ? '\n\n' : '\n'}${text}`;
		below = line.row;
	}
	return boundedExplanation(text);
}
