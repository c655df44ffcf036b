import {LineLinks, PagedIntArray} from './line-links.js';
import type {LineId, LineStore} from './line-store.js';

/** One run of removed lines, added lines, or both. */
export type Change = {
	/** The added lines go directly to that side of this line, whether or not it is still in the text. */
	readonly anchor: LineId;
	readonly side: 'before' | 'after';
	readonly removed: readonly LineId[];
	readonly added: readonly LineId[];
	/** Set where the change decides whether the file ends in a newline. */
	readonly finalNewline?: boolean;
	/** Set where it decides whether the file starts with a byte-order mark. */
	readonly bom?: boolean;
};

/** Told of lines as they enter and leave the text that all the writers make. */
export type Observer = {added(lines: readonly LineId[]): void; removed(lines: readonly LineId[]): void};

export type Writer = {readonly changes: readonly Change[]};

/** Added lines are ranked this far apart where there is room, which leaves the rest of the gap for more. */
const rankStep = 2 ** -18;
const smallestRankStep = 2 ** -27;

/**
 * Every line that a file has or had, in one order, with who added and who removed it. Any subset of the writers
 * gives a text by filtering, so leaving one out moves no other.
 */
export class Weave<W extends Writer = Writer> {
	readonly writers: W[] = [];
	readonly order: LineLinks;
	/** These two are for added lines, counted from the first. */
	readonly #ranks: number[] = [];
	readonly #addedBy: Array<W | undefined> = [];
	readonly #removedBy: PagedIntArray;
	/** Only rivals, of which at most one is written, remove the same line. */
	readonly #alsoRemovedBy = new Map<LineId, W[]>();

	/** The first and the last line that a change added, as long as no change has touched an added line since. */
	readonly #unbrokenRuns = new Map<LineId, LineId>();

	constructor(readonly store: LineStore) {
		this.order = new LineLinks(store);
		this.#removedBy = new PagedIntArray(store);
	}

	apply(writer: W, observer?: Observer): void {
		const mark = this.writers.push(writer);
		for (const change of writer.changes) {
			if (change.added.length > 0) {
				this.#insert(change, writer);
				observer?.added(change.added);
			}

			if (change.removed.length > 0) {
				const gone = this.#remove(change.removed, mark);
				observer?.removed(gone);
			}
		}
	}

	/** Grows along the order. An original line's is its id, and an added line's lies between its neighbours'. */
	rank(id: LineId): number {
		return this.store.isAdded(id) ? this.#ranks[id - this.store.end - 1] : id;
	}

	/** From 1, in the file as read. An added line counts as the original line before it. */
	lineNumber(id: LineId): number {
		return Math.max(1, Math.floor(this.rank(id)) + 1);
	}

	writerOf(id: LineId): W | undefined {
		const index = id - this.store.end - 1;
		return index >= 0 && index < this.#addedBy.length ? this.#addedBy[index] : undefined;
	}

	removersOf(id: LineId): W[] {
		const mark = this.#removedBy.get(id);
		return mark === 0 ? [] : [this.writers[mark - 1], ...(this.#alsoRemovedBy.get(id) ?? [])];
	}

	/** Whether the line is in the text that all the writers make. */
	isLive(id: LineId): boolean {
		return this.#removedBy.get(id) === 0 && (id <= this.store.end || this.writerOf(id) !== undefined);
	}

	/** Whether the line is in the text that the chosen writers make. */
	shows(id: LineId, chosen: (writer: W) => boolean): boolean {
		const writer = this.writerOf(id);
		if (writer && !chosen(writer)) {
			return false;
		}

		const mark = this.#removedBy.get(id);
		return mark === 0 || !(chosen(this.writers[mark - 1]) || this.#alsoRemovedBy.get(id)?.some(chosen));
	}

	/** The last of some added lines from this one on that have consecutive ids, and are shown together or not at all. */
	endOfAdded(first: LineId): LineId {
		return this.#unbrokenRuns.get(first) ?? first;
	}

	/** Returns the lines that no earlier writer had removed. */
	#remove(lines: readonly LineId[], mark: number): LineId[] {
		const gone: LineId[] = [];
		for (let index = 0; index < lines.length; index++) {
			const id = lines[index];
			if (this.store.isAdded(id)) {
				this.#unbrokenRuns.clear();
			}

			if (this.#removedBy.get(id) === 0) {
				this.#removedBy.set(id, mark);
				gone.push(id);
			} else {
				this.#alsoRemovedBy.set(id, [...(this.#alsoRemovedBy.get(id) ?? []), this.writers[mark - 1]]);
			}
		}

		return gone;
	}

	#insert({anchor, side, added}: Change, writer: W): void {
		const previous = side === 'after' ? anchor : this.order.previous(anchor);
		const low = this.rank(previous);
		const step = Math.min((this.rank(this.order.next(previous)) - low) / (added.length + 1), rankStep);
		this.order.insertAfter(previous, added);
		const firstAdded = this.store.end + 1;
		let isConsecutive = true;
		for (let index = 0; index < added.length; index++) {
			isConsecutive &&= added[index] === added[0] + index;
			this.#addedBy[added[index] - firstAdded] = writer;
			this.#ranks[added[index] - firstAdded] = low + step * (index + 1);
		}

		if (anchor >= firstAdded) {
			this.#unbrokenRuns.clear();
		} else if (isConsecutive && added.length > 1) {
			this.#unbrokenRuns.set(added[0], added[added.length - 1]);
		}

		if (step < smallestRankStep) {
			this.#spreadRanks(Math.floor(low));
		}
	}

	#spreadRanks(original: LineId): void {
		const gap: LineId[] = [];
		for (let id = this.order.next(original); this.store.isAdded(id); id = this.order.next(id)) {
			gap.push(id);
		}

		for (const [index, id] of gap.entries()) {
			this.#ranks[id - this.store.end - 1] = original + (index + 1) / (2 * gap.length + 2);
		}
	}
}
