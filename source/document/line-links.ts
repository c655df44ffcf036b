import {grown} from '../text/arrays.js';
import type {LineId, LineStore} from './line-store.js';

const noIntegers = new Int32Array(0);
const pageBits = 3;
const pageSize = 1 << pageBits;
const firstValues = 32 * pageSize;

/** An integer for each line, 0 until set. Edits touch few lines, so memory is taken a small page at a time. */
export class PagedIntArray {
	/** For each page, where it starts in `values`. The page at 0 stays empty and stands for all that are unused. */
	#pages = noIntegers;
	#values = noIntegers;
	#used = pageSize;
	readonly #store: LineStore;

	constructor(store: LineStore) {
		this.#store = store;
	}

	get(id: LineId): number {
		const page = (id + 1) >> pageBits;
		return page < this.#pages.length ? this.#values[this.#pages[page] + ((id + 1) & (pageSize - 1))] : 0;
	}

	set(id: LineId, value: number): void {
		const page = (id + 1) >> pageBits;
		if (page >= this.#pages.length) {
			this.#pages = grown(this.#pages, Math.ceil((this.#store.size * 1.25) / pageSize) + 1);
		}

		if (this.#pages[page] === 0) {
			this.#values =
				this.#used < this.#values.length ? this.#values : grown(this.#values, Math.max(firstValues, this.#used * 4));
			this.#pages[page] = this.#used;
			this.#used += pageSize;
		}

		this.#values[this.#pages[page] + ((id + 1) & (pageSize - 1))] = value;
	}
}

/** A doubly linked list of lines that starts as the original's order. */
export class LineLinks {
	readonly #forward: PagedIntArray;
	readonly #backward: PagedIntArray;

	constructor(store: LineStore) {
		this.#forward = new PagedIntArray(store);
		this.#backward = new PagedIntArray(store);
	}

	next(id: LineId): LineId {
		return id + 1 + this.#forward.get(id);
	}

	previous(id: LineId): LineId {
		return id - 1 + this.#backward.get(id);
	}

	join(first: LineId, second: LineId): void {
		this.#forward.set(first, second - first - 1);
		this.#backward.set(second, first - second + 1);
	}

	/** Joins the neighbours of each stretch of these lines. */
	remove(lines: readonly LineId[]): void {
		for (let index = 0; index < lines.length; index++) {
			const previous = this.previous(lines[index]);
			let next = this.next(lines[index]);
			while (index + 1 < lines.length && next === lines[index + 1]) {
				next = this.next(lines[++index]);
			}

			this.join(previous, next);
		}
	}

	/** The lines must be new to the list. Those with consecutive ids are then joined already. */
	insertAfter(previous: LineId, lines: readonly LineId[]): void {
		const next = this.next(previous);
		let last = previous;
		for (let index = 0; index < lines.length; index++) {
			const id = lines[index];
			if (index === 0 || id !== last + 1) {
				this.join(last, id);
			}

			last = id;
		}

		this.join(last, next);
	}
}
