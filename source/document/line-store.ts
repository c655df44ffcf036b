import {firstAtLeast, mapped} from '../text/arrays.js';
import {commonPrefixLength, commonSuffixLength} from '../text/diff/affix.js';
import {hashBetween, lineHash, sketchOf} from '../text/hash.js';
import {indentUnit} from '../text/indentation.js';
import {lineHashes, lineSketches, lineStarts} from '../text/line-table.js';
import {byteOrderMark} from '../text/lines.js';
import {ChunkedText} from './chunked-text.js';

/**
 * A line of one file. The original's lines are 0 to n - 1, -1 and n stand for its two ends, and lines that edits
 * add are numbered from n + 1. An id never changes, so no decision can move a change.
 */
export type LineId = number;

export const beforeFirstLine: LineId = -1;

/** A line longer than this is kept in chunks, which it shares with the line that it replaces. */
const hugeLine = 65_536;
const rememberedHugeLines = 4;
const linesSampledForIndent = 5000;

/** A file's original lines, which never change, and every line that an edit has offered for it. */
export class LineStore {
	/** The id that stands for the end, which is also the number of original lines. */
	readonly end: LineId;
	readonly bom: boolean;
	/** True for an empty file too, so that lines added to it are terminated. */
	readonly finalNewline: boolean;
	readonly separator: '\n' | '\r';
	/** False if every original line ends in just the separator. */
	readonly mayHaveCrlf: boolean;
	readonly #starts: Int32Array;
	readonly #addedTexts: Array<string | ChunkedText> = [];
	readonly #addedEndings: string[] = [];
	readonly #addedHashes = new Map<LineId, number>();
	readonly #chunkedOriginals = new Map<LineId, ChunkedText>();
	/** The few huge lines that were last asked for whole. */
	readonly #joined = new Map<ChunkedText, string>();
	#endingsDiffer = false;
	#originalHashes: Int32Array | undefined;
	#unit: {value: string | undefined} | undefined;

	constructor(readonly content: string) {
		this.bom = content.startsWith(byteOrderMark);
		const hasReturn = content.includes('\r');
		this.separator = hasReturn && !content.includes('\n') ? '\r' : '\n';
		this.mayHaveCrlf = hasReturn && this.separator === '\n';
		this.#starts = lineStarts(content, this.separator, this.bom ? 1 : 0);
		this.end = this.#starts.length - 1;
		this.finalNewline = this.end === 0 || content.endsWith(this.separator);
	}

	/** One more than the highest id. */
	get size(): number {
		return this.end + 1 + this.#addedTexts.length;
	}

	get indentUnit(): string | undefined {
		this.#unit ??= {
			value: indentUnit(Array.from({length: Math.min(this.end, linesSampledForIndent)}, (_, id) => this.text(id))),
		};
		return this.#unit.value;
	}

	/** The hash of each original line. */
	hashes(): Int32Array {
		this.#originalHashes ??= lineHashes(this.content, this.#starts);
		return this.#originalHashes;
	}

	sketches(): Int32Array {
		return lineSketches(this.content, this.#starts, this.mayHaveCrlf).fill(sketchOf(this.text(this.end - 1)), -1);
	}

	isAdded(id: LineId): boolean {
		return id > this.end;
	}

	isLine(id: LineId): boolean {
		return id !== beforeFirstLine && id !== this.end;
	}

	/** `replaces` lets many edits to one huge line share its text. */
	add(text: string | ChunkedText, ending: string, replaces?: LineId): LineId {
		this.#addedEndings.push(ending);
		this.#endingsDiffer ||= ending !== this.#addedEndings[0];
		const stored = typeof text === 'string' && text.length > hugeLine ? this.#chunked(text, replaces) : text;
		return this.end + this.#addedTexts.push(stored);
	}

	/** Like `text`, but a huge line stays in its chunks. */
	searchable(id: LineId): string | ChunkedText {
		if (id > this.end) {
			return this.#addedTexts[id - this.end - 1];
		}

		const text = this.text(id);
		if (text.length > hugeLine && !this.#chunkedOriginals.has(id)) {
			this.#chunkedOriginals.set(id, new ChunkedText(text));
		}

		return text.length > hugeLine ? (this.#chunkedOriginals.get(id) as ChunkedText) : text;
	}

	/** Without its ending. Empty for the two ends. */
	text(id: LineId): string {
		if (id <= this.end) {
			return id >= 0 && id < this.end ? this.content.slice(this.#starts[id], this.#textEnd(id)) : '';
		}

		const stored = this.#addedTexts[id - this.end - 1];
		return typeof stored === 'string' ? stored : this.#join(stored);
	}

	texts(lines: readonly LineId[]): string[] {
		return mapped(lines, id => this.text(id));
	}

	reads(id: LineId, text: string): boolean {
		if (id >= 0 && id < this.end) {
			const start = this.#starts[id];
			return this.#textEnd(id) - start === text.length && this.content.slice(start, start + text.length) === text;
		}

		return id > this.end && this.searchable(id).length === text.length && this.text(id) === text;
	}

	/** A last line that has no ending is given the one that it would get if a line followed. */
	ending(id: LineId): string {
		if (id > this.end) {
			return this.#addedEndings[id - this.end - 1];
		}

		if (!this.mayHaveCrlf) {
			return this.separator;
		}

		const line = Math.min(Math.max(id, 0), this.end - (this.finalNewline ? 1 : 2));
		return line >= 0 && this.#textEnd(line) === this.#starts[line + 1] - 2 ? '\r\n' : '\n';
	}

	/** 0 for a blank line, and -1 for the two ends. */
	hash(id: LineId): number {
		if (id > this.end) {
			let hash = this.#addedHashes.get(id);
			if (hash === undefined) {
				hash = lineHash(this.searchable(id).slice(0, hugeLine));
				this.#addedHashes.set(id, hash);
			}

			return hash;
		}

		if (!this.isLine(id)) {
			return -1;
		}

		return this.#originalHashes
			? this.#originalHashes[id]
			: hashBetween(this.content, this.#starts[id], this.#starts[id + 1]);
	}

	/** The lines from `first` up to `end`, all original or all added, without the last one's ending. */
	run(first: LineId, end: LineId): string {
		if (first < this.end) {
			return this.content.slice(this.#starts[first], this.#textEnd(end - 1));
		}

		if (end === first + 1) {
			return this.text(first);
		}

		const texts = this.#addedTexts.slice(first - this.end - 1, end - this.end - 1);
		return this.#endingsDiffer
			? texts.map((text, index) => (index === 0 ? '' : this.ending(first + index - 1)) + text.toString()).join('')
			: texts.join(this.#addedEndings[0]);
	}

	startOf(id: LineId): number {
		return this.#starts[id];
	}

	/** The original line that holds this offset. */
	lineAt(offset: number): LineId {
		return firstAtLeast(this.#starts, 1, this.end, offset + 1) - 1;
	}

	#textEnd(id: LineId): number {
		const next = this.#starts[id + 1];
		if (id === this.end - 1 && !this.finalNewline) {
			return next;
		}

		const crlf = this.mayHaveCrlf && next - 2 >= this.#starts[id] && this.content.charCodeAt(next - 2) === 13;
		return next - (crlf ? 2 : 1);
	}

	#chunked(text: string, replaces: LineId = beforeFirstLine): ChunkedText {
		const base = this.searchable(replaces);
		if (typeof base === 'string') {
			return new ChunkedText(text);
		}

		const old = this.text(replaces);
		const prefix = commonPrefixLength(old, text);
		const suffix = commonSuffixLength(old, text, prefix);
		return base.splice(prefix, old.length - suffix, text.slice(prefix, text.length - suffix));
	}

	#join(line: ChunkedText): string {
		const text = this.#joined.get(line) ?? line.toString();
		this.#joined.delete(line);
		this.#joined.set(line, text);
		if (this.#joined.size > rememberedHugeLines) {
			const [oldest] = this.#joined.keys();
			this.#joined.delete(oldest);
		}

		return text;
	}
}
