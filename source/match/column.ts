import {grown} from '../text/grown.js';
import type {LineId} from './change.js';
import type {Source} from './source.js';

const NONE = new Int32Array(0);
const PAGE_BITS = 3;
const PAGE = 1 << PAGE_BITS;

/** An integer for each line, 0 until set. Edits touch few lines, so memory is taken a small page at a time. */
export class Column {
	/** For each page, where it starts in `values`. The page at 0 stays empty and stands for all that are unused. */
	private pages = NONE;
	private values = NONE;
	private used = PAGE;

	constructor(private readonly source: Source) {}

	get(id: LineId): number {
		const page = (id + 1) >> PAGE_BITS;
		return page < this.pages.length ? this.values[this.pages[page] + ((id + 1) & (PAGE - 1))] : 0;
	}

	set(id: LineId, value: number): void {
		const page = (id + 1) >> PAGE_BITS;
		if (page >= this.pages.length) {
			this.pages = grown(this.pages, Math.ceil((this.source.size * 1.25) / PAGE) + 1);
		}

		if (this.pages[page] === 0) {
			this.values = this.used < this.values.length ? this.values : grown(this.values, this.used * 4);
			this.pages[page] = this.used;
			this.used += PAGE;
		}

		this.values[this.pages[page] + ((id + 1) & (PAGE - 1))] = value;
	}
}

/** A doubly linked list of lines that starts as the original's order. */
export class Links {
	private readonly forward: Column;
	private readonly backward: Column;

	constructor(source: Source) {
		this.forward = new Column(source);
		this.backward = new Column(source);
	}

	next(id: LineId): LineId {
		return id + 1 + this.forward.get(id);
	}

	previous(id: LineId): LineId {
		return id - 1 + this.backward.get(id);
	}

	join(first: LineId, second: LineId): void {
		this.forward.set(first, second - first - 1);
		this.backward.set(second, first - second + 1);
	}

	insertAfter(previous: LineId, lines: readonly LineId[]): void {
		const next = this.next(previous);
		let last = previous;
		for (const id of lines) {
			this.join(last, id);
			last = id;
		}

		this.join(last, next);
	}
}
