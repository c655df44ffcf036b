import type {LineId} from './change.js';
import type {Source} from './source.js';

const NONE = new Int32Array(0);

/** An integer for each line of a source, 0 until set. It takes no memory before the first is set. */
export class Column {
	private values = NONE;

	constructor(private readonly source: Source) {}

	get(id: LineId): number {
		return id + 1 < this.values.length ? this.values[id + 1] : 0;
	}

	set(id: LineId, value: number): void {
		if (id + 1 >= this.values.length) {
			const {size} = this.source;
			const larger = new Int32Array(size + (size >> 2) + 8);
			larger.set(this.values);
			this.values = larger;
		}

		this.values[id + 1] = value;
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
