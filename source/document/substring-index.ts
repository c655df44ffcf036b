import {grown} from '../text/arrays.js';
import {typographicPattern} from '../text/fold.js';
import {ChunkedText, type Searchable} from './chunked-text.js';
import type {Draft} from './draft.js';
import type {LineId, LineStore} from './line-store.js';

/** Each line is cut into pieces of this length. Any text of twice that, less one, covers a whole piece. */
const pieceLength = 4;
/** Longer lines are scanned rather than indexed. */
const longLine = 4096;
/** Building the index costs about as much as this many scans. */
const freeScans = 12;
const mostPiecesLookedUp = 400;
const commonPiece = 64;
const wordPattern = /\w/;

function pieceHash(text: string, start: number): number {
	let hash = 0;
	for (let index = start; index < start + pieceLength; index++) {
		hash = Math.imul(hash ^ text.charCodeAt(index), 0x9e3779b1);
	}

	return hash >>> 8;
}

/** The lines that hold each piece, as chains through `links`. */
class Pieces {
	readonly longLines: LineId[] = [];
	readonly #mask: number;
	readonly #heads: Int32Array;
	readonly #counts: Int32Array;
	#links: Int32Array;
	#used = 2;
	#indexed = 0;
	readonly #store: LineStore;

	constructor(store: LineStore) {
		this.#store = store;
		const expected = Math.max(1024, store.content.length / pieceLength);
		this.#mask = 2 ** Math.min(24, Math.ceil(Math.log2(expected)) - 1) - 1;
		this.#heads = new Int32Array(this.#mask + 1);
		this.#counts = new Int32Array(this.#mask + 1);
		this.#links = new Int32Array(2 * Math.ceil(expected) + 2);
	}

	catchUp(): this {
		for (; this.#indexed < this.#store.size; this.#indexed++) {
			this.#addLine(this.#indexed);
		}

		return this;
	}

	count(text: string, start: number): number {
		return this.#counts[pieceHash(text, start) & this.#mask];
	}

	visit(text: string, start: number, each: (id: LineId) => void): void {
		for (let link = this.#heads[pieceHash(text, start) & this.#mask]; link !== 0; link = this.#links[link + 1]) {
			each(this.#links[link]);
		}
	}

	#addLine(id: LineId): void {
		const text = this.#store.searchable(id);
		if (typeof text !== 'string' || text.length > longLine) {
			this.longLines.push(id);
			return;
		}

		if (this.#used + text.length > this.#links.length) {
			this.#links = grown(this.#links, 2 * (this.#used + text.length));
		}

		for (let start = 0; start + pieceLength <= text.length; start += pieceLength) {
			const slot = pieceHash(text, start) & this.#mask;
			this.#links[this.#used] = id;
			this.#links[this.#used + 1] = this.#heads[slot];
			this.#heads[slot] = this.#used;
			this.#counts[slot]++;
			this.#used += 2;
		}
	}
}

type TextIndex = {
	scans: number;
	pieces?: Pieces;
	content?: ChunkedText;
	typographic: LineId[];
	checkedForTypography: number;
};

const indexes = new WeakMap<LineStore, TextIndex>();

function indexOf(store: LineStore): TextIndex {
	const index = indexes.get(store) ?? {scans: 0, typographic: [], checkedForTypography: 0};
	indexes.set(store, index);
	return index;
}

function piecesOf(store: LineStore): Pieces {
	const index = indexOf(store);
	index.pieces ??= new Pieces(store);
	return index.pieces.catchUp();
}

/** Whether an occurrence at this offset of a text is one that is wanted. */
export type Fits = (text: Searchable, offset: number) => boolean;

/** The first wanted occurrence at or after `from`, or -1. */
export function findFitting(haystack: Searchable, text: string, from: number, fits: Fits | undefined): number {
	let at = haystack.indexOf(text, from);
	while (at !== -1 && fits && !fits(haystack, at)) {
		// What is not wanted is always the middle of a word, so the rest of that word can be passed over.
		let end = at;
		while (wordPattern.test(haystack.slice(end, end + 1))) {
			end++;
		}

		at = haystack.indexOf(text, Math.max(end, at + 1));
	}

	return at;
}

function scan(draft: Draft, text: string, limit: number, fits: Fits | undefined): LineId[] {
	const {store} = draft;
	const index = indexOf(store);
	index.content ??= index.scans > freeScans ? new ChunkedText(store.content) : undefined;
	const content = index.content ?? store.content;
	const lines: LineId[] = [];
	for (let at = findFitting(content, text, 0, fits); at !== -1 && store.end > 0 && lines.length < limit; ) {
		const id = store.lineAt(at);
		if (draft.isLive(id)) {
			lines.push(id);
		}

		at = findFitting(content, text, store.startOf(id + 1), fits);
	}

	for (let id = store.end + 1; id < store.size; id++) {
		if (draft.isLive(id) && store.searchable(id).indexOf(text) !== -1) {
			lines.push(id);
		}
	}

	return lines;
}

/** Wherever a line's pieces begin, one of them is the rarest piece of the text that begins there too. */
function lookUp(draft: Draft, text: string): LineId[] | undefined {
	const pieces = piecesOf(draft.store);
	const starts: number[] = [];
	for (let offset = 0; offset < pieceLength; offset++) {
		let rarest = offset;
		for (let start = offset; start + pieceLength <= Math.min(text.length, mostPiecesLookedUp); start += pieceLength) {
			rarest = pieces.count(text, start) < pieces.count(text, rarest) ? start : rarest;
		}

		starts.push(rarest);
	}

	if (starts.reduce((sum, start) => sum + pieces.count(text, start), 0) > draft.store.size / 8) {
		return undefined;
	}

	const lines = new Set(pieces.longLines);
	for (const start of starts) {
		pieces.visit(text, start, id => lines.add(id));
	}

	return [...lines].filter(id => draft.isLive(id) && draft.store.searchable(id).indexOf(text) !== -1);
}

/** The lines that contain the text, which is not empty, in order: all of them, or at least the first `limit`. Those where it does not fit may be left out. */
export function linesContaining(draft: Draft, text: string, limit: number, fits?: Fits): LineId[] {
	const worthIndexing = ++indexOf(draft.store).scans > freeScans && text.length >= 2 * pieceLength - 1;
	const lines = (worthIndexing ? lookUp(draft, text) : undefined) ?? scan(draft, text, limit, fits);
	return lines.sort((a, b) => draft.rank(a) - draft.rank(b));
}

/** The lines that share the most uncommon pieces with the text, the best first. */
export function linesResembling(draft: Draft, text: string, limit: number): LineId[] {
	const pieces = piecesOf(draft.store);
	const votes = new Map<LineId, number>();
	for (let start = 0; start + pieceLength <= Math.min(text.length, mostPiecesLookedUp); start++) {
		const count = pieces.count(text, start);
		if (count <= commonPiece) {
			pieces.visit(text, start, id => votes.set(id, (votes.get(id) ?? 0) + 1 + 1 / count));
		}
	}

	return [...votes]
		.filter(([id]) => draft.isLive(id))
		.sort(([a, votesA], [b, votesB]) => votesB - votesA || a - b)
		.slice(0, limit)
		.map(([id]) => id);
}

/** The lines that have a typographic quote, dash or space. */
export function typographicLines(draft: Draft): LineId[] {
	const index = indexOf(draft.store);
	for (; index.checkedForTypography < draft.store.size; index.checkedForTypography++) {
		if (typographicPattern.test(draft.store.text(index.checkedForTypography))) {
			index.typographic.push(index.checkedForTypography);
		}
	}

	return index.typographic.filter(id => draft.isLive(id));
}
