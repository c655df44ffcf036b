import {firstAtLeast} from '../text/arrays.js';
import type {Draft} from './draft.js';
import {beforeFirstLine, type LineId} from './line-store.js';
import {firstWriters, forEachRun, framingOf} from './render.js';

/** The text in which a diff's line numbers count. */
export type Numbering = {length: number; idAt: (index: number) => LineId; finalNewline: boolean; bom: boolean};

const latest = new WeakMap<Draft, {writers: number; numbering: Numbering}>();

export const originalNumbering = ({store: {end, finalNewline, bom}}: Draft): Numbering => ({
	length: end,
	idAt: index => index,
	finalNewline,
	bom,
});

/** The text as it was after the draft's first few writers. A diff counts lines in the text that it was made from. */
export function numberingAfter(draft: Draft, writers: number): Numbering {
	const known = latest.get(draft);
	if (known?.writers === writers) {
		return known.numbering;
	}

	let numbering = originalNumbering(draft);
	if (writers > 0) {
		const chosen = firstWriters(draft, writers);
		const [firsts, starts]: number[][] = [[], [0]];
		forEachRun(draft, chosen, (first, end) => {
			starts.push(starts[firsts.push(first) - 1] + end - first);
		});
		const idAt = (index: number): LineId => {
			const run = firstAtLeast(starts, 1, firsts.length, index + 1) - 1;
			return firsts[run] + index - starts[run];
		};

		numbering = {length: starts[firsts.length], idAt, ...framingOf(draft, chosen)};
	}

	latest.set(draft, {writers, numbering});
	return numbering;
}

/**
 * A Fenwick tree of how many lines a draft has at each original line: that line, and those added after it. It is
 * brought up to date when asked, so that a line is found by its number without a walk from the top.
 */
class LineCounts {
	total: number;
	readonly #draft: Draft;
	/** Slot 1 is for the lines before the first, and slot `id + 2` for an original line. */
	readonly #sums: Int32Array;
	#writersSeen = 0;

	constructor(draft: Draft) {
		this.#draft = draft;
		this.total = draft.store.end;
		this.#sums = new Int32Array(this.total + 2).map((_, slot) => (slot & -slot) - ((slot & -slot) === slot ? 1 : 0));
	}

	catchUp(): this {
		const draft = this.#draft;
		for (const writer of draft.writers.slice(this.#writersSeen)) {
			for (const {added, removed} of writer.changes) {
				this.#count(added, 1);
				this.#count(
					removed.filter(id => draft.removersOf(id)[0] === writer),
					-1,
				);
			}
		}

		this.#writersSeen = draft.writers.length;
		return this;
	}

	/** `number` is from 1 up to the total. */
	lineAt(number: number): LineId {
		let [slot, left] = [0, number];
		for (let step = 2 ** Math.floor(Math.log2(this.#sums.length)); step > 0; step >>= 1) {
			if (this.#sums[slot + step] < left) {
				slot += step;
				left -= this.#sums[slot];
			}
		}

		let id = slot === 0 ? this.#draft.next(beforeFirstLine) : this.#draft.liveFrom(slot - 1);
		for (; left > 1; left--) {
			id = this.#draft.next(id);
		}

		return id;
	}

	#count(lines: readonly LineId[], by: number): void {
		for (const id of lines) {
			this.total += by;
			for (let slot = Math.floor(this.#draft.rank(id)) + 2; slot < this.#sums.length; slot += slot & -slot) {
				this.#sums[slot] += by;
			}
		}
	}
}

const lineCounts = new WeakMap<Draft, LineCounts>();

/** The draft as it is now. Unlike `numberingAfter`, it holds only until the next change. */
export function currentNumbering(draft: Draft): Pick<Numbering, 'length' | 'idAt'> {
	const counts = (lineCounts.get(draft) ?? new LineCounts(draft)).catchUp();
	lineCounts.set(draft, counts);
	return {length: counts.total, idAt: index => counts.lineAt(index + 1)};
}
