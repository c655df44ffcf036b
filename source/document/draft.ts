import {byHash, bySketch, LineIndex} from './line-index.js';
import {LineLinks} from './line-links.js';
import {beforeFirstLine, type LineId, type LineStore} from './line-store.js';
import {type Observer, Weave, type Writer} from './weave.js';

/** The text that the next edit sees: the original with every earlier edit applied. Nothing is ever copied. */
export class Draft<W extends Writer = Writer> extends Weave<W> {
	finalNewline: boolean;
	/** Lines that are equal once normalised. */
	readonly byHash: LineIndex = new LineIndex(this, byHash);
	/** Lines that may be identical. */
	readonly bySketch: LineIndex = new LineIndex(this, bySketch);
	readonly #live: LineLinks;
	readonly #observer: Observer = {
		added: lines => this.#link(lines),
		removed: lines => this.#live.remove(lines),
	};

	constructor(store: LineStore) {
		super(store);
		this.#live = new LineLinks(store);
		this.finalNewline = store.finalNewline;
	}

	get isEmpty(): boolean {
		return this.next(beforeFirstLine) === this.store.end;
	}

	override apply(writer: W): void {
		super.apply(writer, this.#observer);
		for (const change of writer.changes) {
			this.finalNewline = change.finalNewline ?? this.finalNewline;
		}
	}

	next(id: LineId): LineId {
		return this.#live.next(id);
	}

	previous(id: LineId): LineId {
		return this.#live.previous(id);
	}

	/** Whether the lines are all in the text, one directly after another. */
	hasInRow(lines: readonly LineId[]): boolean {
		for (let index = 1; index < lines.length; index++) {
			if (this.#live.next(lines[index - 1]) !== lines[index]) {
				return false;
			}
		}

		return this.isLive(lines[0]);
	}

	/** Up to `count` lines from `first` on. */
	take(first: LineId, count: number): LineId[] {
		const lines: LineId[] = [];
		for (let id = first; id !== this.store.end && lines.length < count; id = this.next(id)) {
			lines.push(id);
		}

		return lines;
	}

	all(): LineId[] {
		return this.take(this.next(beforeFirstLine), Infinity);
	}

	/** The nearest line in that direction which is not blank, or the end that comes first. Nothing lies beyond an end. */
	nextSolid(id: LineId, direction: 1 | -1): LineId {
		if (id === (direction === 1 ? this.store.end : beforeFirstLine)) {
			return id;
		}

		let at = id;
		do {
			at = direction === 1 ? this.next(at) : this.previous(at);
		} while (this.store.hash(at) === 0);

		return at;
	}

	/** This line if it is still in the text, else the first that follows its place. */
	liveFrom(id: LineId): LineId {
		let at = id;
		while (!this.isLive(at)) {
			at = this.order.next(at);
		}

		return at;
	}

	#link(lines: readonly LineId[]): void {
		// Look to both sides at once: either may hold a long run of removed lines.
		let above = this.order.previous(lines[0]);
		let below = this.order.next(lines[lines.length - 1]);
		while (!this.isLive(above) && !this.isLive(below)) {
			above = this.order.previous(above);
			below = this.order.next(below);
		}

		this.#live.insertAfter(this.isLive(above) ? above : this.previous(below), lines);
	}
}
