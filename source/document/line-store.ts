import {commonPrefixLength, commonSuffixLength} from '../text/affix.js';
import {hashBetween, lineHash, sketchOf} from '../text/hash.js';
import {indentUnit} from '../text/indentation.js';
import {lineHashes, lineSketches, lineStarts} from '../text/line-table.js';
import {byteOrderMark} from '../text/lines.js';

/**
 * A line of one file. The original's lines are 0 to n - 1, -1 and n stand for its two ends, and lines that edits
 * add are numbered from n + 1. An id never changes, so no decision can move a change.
 */
export type LineId = number;

export const beforeFirstLine: LineId = -1;

/** A line longer than this is stored as its difference from the line that it replaces. */
const hugeLine = 65_536;
const unknownHash = -1;
const rememberedHugeLines = 4;
const linesSampledForIndent = 5000;

type HugeLineDelta = {base: LineId; prefix: number; middle: string; suffix: number};

/** A file's original lines, which never change, and every line that an edit has offered for it. */
export class LineStore {
	/** The id that stands for the end, which is also the number of original lines. */
	readonly end: LineId;
	readonly bom: boolean;
	/** True for an empty file too, so that lines added to it are terminated. */
	readonly finalNewline: boolean;
	readonly separator: '\n' | '\r';
	readonly #starts: Int32Array;
	readonly #addedTexts: Array<string | HugeLineDelta> = [];
	readonly #addedEndings: string[] = [];
	readonly #addedHashes: number[] = [];
	readonly #hugeLines = new Map<LineId, string>();
	#originalHashes: Int32Array | undefined;
	#unit: {value: string | undefined} | undefined;

	constructor(readonly content: string) {
		this.bom = content.startsWith(byteOrderMark);
		this.separator = !content.includes('\n') && content.includes('\r') ? '\r' : '\n';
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
		return lineSketches(this.content, this.#starts, this.separator).fill(sketchOf(this.text(this.end - 1)), -1);
	}

	isAdded(id: LineId): boolean {
		return id > this.end;
	}

	isLine(id: LineId): boolean {
		return id !== beforeFirstLine && id !== this.end;
	}

	/** `replaces` lets many edits to one huge line share its text. */
	add(text: string, ending: string, replaces?: LineId): LineId {
		const id = this.size;
		this.#addedEndings.push(ending);
		this.#addedHashes.push(unknownHash);
		if (text.length <= hugeLine || replaces === undefined) {
			this.#addedTexts.push(text);
			return id;
		}

		const base = this.text(replaces);
		const prefix = commonPrefixLength(base, text);
		const suffix = commonSuffixLength(base, text, prefix);
		// A plain slice would keep the whole of `text` alive.
		const middle = ` ${text.slice(prefix, text.length - suffix)}`.slice(1);
		this.#addedTexts.push({base: replaces, prefix, middle, suffix});
		this.#addedHashes[id - this.end - 1] = lineHash(text);
		this.#remember(id, text);
		return id;
	}

	/** Without its ending. Empty for the two ends. */
	text(id: LineId): string {
		if (id <= this.end) {
			return this.isLine(id) ? this.content.slice(this.#starts[id], this.#textEnd(id)) : '';
		}

		const stored = this.#addedTexts[id - this.end - 1];
		return typeof stored === 'string' ? stored : this.#rebuild(id);
	}

	reads(id: LineId, text: string): boolean {
		return this.isLine(id) && this.text(id) === text;
	}

	/** A last line that has no ending is given the one that it would get if a line followed. */
	ending(id: LineId): string {
		if (id > this.end) {
			return this.#addedEndings[id - this.end - 1];
		}

		const line = Math.min(Math.max(id, 0), this.end - (this.finalNewline ? 1 : 2));
		return line < 0 ? '\n' : this.content.slice(this.#textEnd(line), this.#starts[line + 1]);
	}

	/** 0 for a blank line, and -1 for the two ends. */
	hash(id: LineId): number {
		if (id > this.end) {
			const index = id - this.end - 1;
			if (this.#addedHashes[index] === unknownHash) {
				this.#addedHashes[index] = lineHash(this.text(id));
			}

			return this.#addedHashes[index];
		}

		if (!this.isLine(id)) {
			return -1;
		}

		return this.#originalHashes
			? this.#originalHashes[id]
			: hashBetween(this.content, this.#starts[id], this.#starts[id + 1]);
	}

	/** The original lines from `first` up to `end`, without the last one's ending. */
	run(first: LineId, end: LineId): string {
		return this.content.slice(this.#starts[first], this.#textEnd(end - 1));
	}

	startOf(id: LineId): number {
		return this.#starts[id];
	}

	/** The original line that holds this offset. */
	lineAt(offset: number): LineId {
		let [low, high] = [0, this.end - 1];
		while (low < high) {
			const middle = (low + high + 1) >> 1;
			if (this.#starts[middle] <= offset) {
				low = middle;
			} else {
				high = middle - 1;
			}
		}

		return low;
	}

	#textEnd(id: LineId): number {
		const next = this.#starts[id + 1];
		if (id === this.end - 1 && !this.finalNewline) {
			return next;
		}

		const crlf = this.separator === '\n' && next - 2 >= this.#starts[id] && this.content.charCodeAt(next - 2) === 13;
		return next - (crlf ? 2 : 1);
	}

	#remember(id: LineId, text: string): void {
		this.#hugeLines.delete(id);
		this.#hugeLines.set(id, text);
		if (this.#hugeLines.size > rememberedHugeLines) {
			const [oldest] = this.#hugeLines.keys();
			this.#hugeLines.delete(oldest);
		}
	}

	#rebuild(id: LineId): string {
		const splices: HugeLineDelta[] = [];
		let base = id;
		while (this.isAdded(base) && !this.#hugeLines.has(base)) {
			const stored = this.#addedTexts[base - this.end - 1];
			if (typeof stored === 'string') {
				break;
			}

			splices.push(stored);
			base = stored.base;
		}

		let text = this.#hugeLines.get(base) ?? this.text(base);
		for (const {prefix, middle, suffix} of splices.reverse()) {
			text = text.slice(0, prefix) + middle + text.slice(text.length - suffix);
		}

		this.#remember(id, text);
		return text;
	}
}
