import type {Change, LineId} from './change.js';
import {Column, Links} from './column.js';
import type {Source} from './source.js';

export type Writer = {readonly changes: readonly Change[]};

/** Added lines are ranked this far apart where there is room, which leaves the rest of the gap for more. */
const RANK_STEP = 2 ** -18;
const SMALLEST_RANK_STEP = 2 ** -27;

/**
 * Every line that a file has or had, in one order, with who added and who removed it. Any subset of the writers
 * gives a text by filtering, so leaving one out moves no other.
 */
export class Weave<W extends Writer = Writer> {
	readonly writers: W[] = [];
	readonly order: Links;
	private readonly ranks: number[] = [];
	private readonly addedBy: Column;
	private readonly removedBy: Column;
	/** Only rivals, of which at most one is written, remove the same line. */
	private readonly alsoRemovedBy = new Map<LineId, W[]>();

	constructor(readonly source: Source) {
		this.order = new Links(source);
		this.addedBy = new Column(source);
		this.removedBy = new Column(source);
	}

	apply(writer: W): void {
		const mark = this.writers.push(writer);
		for (const change of writer.changes) {
			this.insert(change, mark);
			for (const id of change.removed) {
				if (this.removedBy.get(id) === 0) {
					this.removedBy.set(id, mark);
					this.onRemoved(id);
				} else {
					this.alsoRemovedBy.set(id, [...(this.alsoRemovedBy.get(id) ?? []), writer]);
				}
			}
		}
	}

	/** Grows along the order. An original line's is its id, and an added line's lies between its neighbours'. */
	rank(id: LineId): number {
		return this.source.isAdded(id) ? this.ranks[id - this.source.end - 1] : id;
	}

	/** From 1, in the file as read. An added line counts as the original line before it. */
	lineNumber(id: LineId): number {
		return Math.max(1, Math.floor(this.rank(id)) + 1);
	}

	writerOf(id: LineId): W | undefined {
		const mark = this.addedBy.get(id);
		return mark === 0 ? undefined : this.writers[mark - 1];
	}

	removersOf(id: LineId): W[] {
		const mark = this.removedBy.get(id);
		return mark === 0 ? [] : [this.writers[mark - 1], ...(this.alsoRemovedBy.get(id) ?? [])];
	}

	/** Whether the line is in the text that all the writers make. */
	isLive(id: LineId): boolean {
		return this.removedBy.get(id) === 0 && (id <= this.source.end || this.addedBy.get(id) !== 0);
	}

	/** Whether the line is in the text that the chosen writers make. */
	shows(id: LineId, chosen: (writer: W) => boolean): boolean {
		const mark = this.addedBy.get(id);
		if (mark !== 0 && !chosen(this.writers[mark - 1])) {
			return false;
		}

		return this.removedBy.get(id) === 0 || !this.removersOf(id).some(chosen);
	}

	protected onAdded(_lines: readonly LineId[]): void {}

	protected onRemoved(_id: LineId): void {}

	private insert({anchor, side, added}: Change, mark: number): void {
		if (added.length === 0) {
			return;
		}

		const previous = side === 'after' ? anchor : this.order.previous(anchor);
		const low = this.rank(previous);
		const step = Math.min((this.rank(this.order.next(previous)) - low) / (added.length + 1), RANK_STEP);
		this.order.insertAfter(previous, added);
		for (let index = 0; index < added.length; index++) {
			this.addedBy.set(added[index], mark);
			this.ranks[added[index] - this.source.end - 1] = low + step * (index + 1);
		}

		if (step < SMALLEST_RANK_STEP) {
			this.spreadRanks(Math.floor(low));
		}

		this.onAdded(added);
	}

	private spreadRanks(original: LineId): void {
		const gap: LineId[] = [];
		for (let id = this.order.next(original); this.source.isAdded(id); id = this.order.next(id)) {
			gap.push(id);
		}

		for (const [index, id] of gap.entries()) {
			this.ranks[id - this.source.end - 1] = original + (index + 1) / (2 * gap.length + 2);
		}
	}
}
