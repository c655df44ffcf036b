import {firstAtLeast} from '../text/arrays.js';

/** What a string and a `ChunkedText` can both do. */
export type Searchable = {
	readonly length: number;
	charCodeAt(index: number): number;
	indexOf(text: string, from?: number): number;
	slice(start: number, end: number): string;
};

/** `signature` has a bit set for each run of up to `gramLength` characters that starts in the text or just after it. */
type Chunk = {readonly text: string; signature?: Int32Array};

const shortestChunk = 1024;
const gramLength = 4;
/** How much of a wanted text is held against the signatures, and so how far they reach into the next chunk. */
const probeLength = 32;
/** Signatures cost about as much as this many searches without them. */
const freeSearches = 12;

/** Calls `each` with a hash of every run of that many characters. */
function forEachGram(text: string, length: number, each: (hash: number) => void): void {
	const mask = length < gramLength ? (1 << (8 * length)) - 1 : -1;
	for (let index = 0, window = 0; index < text.length; index++) {
		window = ((window << 8) | (text.charCodeAt(index) & 0xff)) & mask;
		if (index >= length - 1) {
			each(Math.imul(window + length, 0x9e3779b1) >>> 12);
		}
	}
}

/** A shorter text is probed by its pairs of characters, or by its only one. */
const gramLengths = [gramLength, 2, 1];

function signatureOf(text: string): Int32Array {
	const signature = new Int32Array(2 ** Math.ceil(Math.log2(text.length / 8 + 1)));
	for (const length of gramLengths) {
		forEachGram(text, length, hash => {
			signature[(hash >>> 5) & (signature.length - 1)] |= 1 << (hash & 31);
		});
	}

	return signature;
}

function cut(text: string, chunkLength: number): Chunk[] {
	const count = Math.max(1, Math.floor(text.length / chunkLength));
	const endOf = (index: number): number => Math.floor((text.length * index) / count);
	return Array.from({length: count}, (_, index) => ({text: text.slice(endOf(index), endOf(index + 1))}));
}

/**
 * A text that is too long to copy or to read through for each edit. It never changes, and shares its chunks with those
 * that are spliced from it. A splice, and a search for something rare, cost about the square root of its length.
 */
export class ChunkedText implements Searchable {
	readonly length: number;
	readonly #chunks: readonly Chunk[];
	/** Where each chunk starts, and last of all where the text ends. */
	readonly #starts: Int32Array;
	/** Shared with the texts that are spliced from it. */
	readonly #family: {readonly chunkLength: number; searches: number};

	constructor(
		content: string | Chunk[],
		family = {chunkLength: Math.max(shortestChunk, 2 * Math.sqrt(content.length)), searches: 0},
	) {
		this.#family = family;
		this.#chunks = typeof content === 'string' ? cut(content, family.chunkLength) : content;
		this.#starts = new Int32Array(this.#chunks.length + 1);
		for (let index = 0; index < this.#chunks.length; index++) {
			this.#starts[index + 1] = this.#starts[index] + this.#chunks[index].text.length;
		}

		this.length = this.#starts[this.#chunks.length];
	}

	charCodeAt(index: number): number {
		const at = this.#chunkAt(index);
		return this.#chunks[at].text.charCodeAt(index - this.#starts[at]);
	}

	/** Neither offset is negative. */
	slice(start: number, end: number): string {
		let text = '';
		for (let at = this.#chunkAt(start); at < this.#chunks.length && this.#starts[at] < end; at++) {
			text += this.#chunks[at].text.slice(Math.max(0, start - this.#starts[at]), end - this.#starts[at]);
		}

		return text;
	}

	/** `text` is not empty. */
	indexOf(text: string, from = 0): number {
		const probe: number[] = [];
		// Going on from an earlier match is part of the same search.
		this.#family.searches += from === 0 ? 1 : 0;
		if (this.#family.searches > freeSearches) {
			const length = gramLengths.find(gram => gram <= text.length) ?? 1;
			forEachGram(text.slice(0, probeLength), length, hash => probe.push(hash));
		}

		for (let at = this.#chunkAt(from); at < this.#chunks.length; at++) {
			if (this.#mayHold(at, probe)) {
				const [start, end] = [this.#starts[at], this.#starts[at + 1]];
				const within = this.#chunks[at].text.indexOf(text, from - start);
				const seam = Math.max(from, start, end - text.length + 1);
				const across = within === -1 ? this.slice(seam, end + text.length - 1).indexOf(text) : -1;
				if (within !== -1 || across !== -1) {
					return within === -1 ? seam + across : start + within;
				}
			}
		}

		return -1;
	}

	/** The text with `middle` in place of what stands from `start` up to `end`. */
	splice(start: number, end: number, middle: string): ChunkedText {
		// The chunk before is made anew too if its signature reaches this far.
		const first = this.#chunkAt(Math.max(0, start - probeLength));
		const last = this.#chunkAt(end);
		const text = [this.slice(this.#starts[first], start), middle, this.slice(end, this.#starts[last + 1])].join('');
		const chunks = this.#chunks
			.slice(0, first)
			.concat(cut(text, this.#family.chunkLength), this.#chunks.slice(last + 1));
		return new ChunkedText(chunks, this.#family);
	}

	toString(): string {
		return this.#chunks.map(({text}) => text).join('');
	}

	#chunkAt(offset: number): number {
		return firstAtLeast(this.#starts, 1, this.#chunks.length, offset + 1) - 1;
	}

	#mayHold(at: number, probe: readonly number[]): boolean {
		if (probe.length === 0) {
			return true;
		}

		const chunk = this.#chunks[at];
		chunk.signature ??= signatureOf(this.slice(this.#starts[at], this.#starts[at + 1] + probeLength));
		const {signature} = chunk;
		return probe.every(hash => (signature[(hash >>> 5) & (signature.length - 1)] & (1 << (hash & 31))) !== 0);
	}
}
