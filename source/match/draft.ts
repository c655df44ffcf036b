import type {LineId} from './change.js';
import {Links} from './column.js';
import {type LineIndex, lineIndexOf} from './line-index.js';
import {type Source, START} from './source.js';
import {Weave, type Writer} from './weave.js';

/** Where to look, in ranks. When there are too many matches to list, those near `around` are the ones found. */
export type Scope = {from: number; to: number; around: number};

export const everywhere: Scope = {from: -Infinity, to: Infinity, around: 0};

function firstAtLeast(sorted: Int32Array, value: number): number {
	let [low, high] = [0, sorted.length];
	while (low < high) {
		const middle = (low + high) >> 1;
		if (sorted[middle] < value) {
			low = middle + 1;
		} else {
			high = middle;
		}
	}

	return low;
}

/** The text that the next edit sees: the original with every earlier edit applied. Nothing is ever copied. */
export class Draft<W extends Writer = Writer> extends Weave<W> {
	finalNewline: boolean;
	private readonly live: Links;
	private readonly addedByHash = new Map<number, LineId[]>();
	private readonly unindexed: Array<readonly LineId[]> = [];
	private lineIndex: LineIndex | undefined;

	constructor(source: Source) {
		super(source);
		this.live = new Links(source);
		this.finalNewline = source.finalNewline;
	}

	get isEmpty(): boolean {
		return this.next(START) === this.source.end;
	}

	override apply(writer: W): void {
		super.apply(writer);
		for (const change of writer.changes) {
			this.finalNewline = change.finalNewline ?? this.finalNewline;
		}
	}

	next(id: LineId): LineId {
		return this.live.next(id);
	}

	previous(id: LineId): LineId {
		return this.live.previous(id);
	}

	/** Up to `count` lines from `first` on. */
	take(first: LineId, count: number): LineId[] {
		const lines: LineId[] = [];
		for (let id = first; id !== this.source.end && lines.length < count; id = this.next(id)) {
			lines.push(id);
		}

		return lines;
	}

	all(): LineId[] {
		return this.take(this.next(START), Infinity);
	}

	/** The nearest line in that direction which is not blank, or the end that comes first. */
	nextSolid(id: LineId, direction: 1 | -1): LineId {
		let at = id;
		do {
			at = direction === 1 ? this.next(at) : this.previous(at);
		} while (this.source.hash(at) === 0);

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

	/** An upper bound on the lines with this hash, found at once. */
	estimate(hash: number): number {
		return this.index().count(hash) + (this.addedByHash.get(hash)?.length ?? 0);
	}

	has(hash: number): boolean {
		return !this.visit(hash, everywhere, () => false);
	}

	/** Calls `each` for the lines with this hash, outwards from `scope.around`. False if `each` stopped it so. */
	visit(hash: number, {from, to, around}: Scope, each: (id: LineId) => boolean): boolean {
		const group = this.index().group(hash);
		const distance = (id: LineId): number => Math.abs(this.rank(id) - around);
		const added = this.addedWith(hash, from, to).sort((a, b) => distance(b) - distance(a));
		const {hashes} = this.source;
		let up = firstAtLeast(group, Math.min(Math.max(around, from), to));
		let down = up - 1;
		for (;;) {
			const below = up < group.length && group[up] <= to ? Math.abs(group[up] - around) : Infinity;
			const above = down >= 0 && group[down] >= from ? Math.abs(group[down] - around) : Infinity;
			let id: LineId;
			if (added.length > 0 && distance(added[added.length - 1]) < Math.min(below, above)) {
				id = added.pop() as LineId;
			} else if (below === Infinity && above === Infinity) {
				return true;
			} else {
				id = above <= below ? group[down--] : group[up++];
				if (hashes[id] !== hash || !this.isLive(id)) {
					continue;
				}
			}

			if (!each(id)) {
				return false;
			}
		}
	}

	protected override onAdded(lines: readonly LineId[]): void {
		// Look to both sides at once: either may hold a long run of removed lines.
		let [above, below] = [this.order.previous(lines[0]), this.order.next(lines[lines.length - 1])];
		while (!this.isLive(above) && !this.isLive(below)) {
			[above, below] = [this.order.previous(above), this.order.next(below)];
		}

		this.live.insertAfter(this.isLive(above) ? above : this.previous(below), lines);
		this.unindexed.push(lines);
	}

	protected override onRemoved(id: LineId): void {
		this.live.join(this.previous(id), this.next(id));
	}

	private addedWith(hash: number, from: number, to: number): LineId[] {
		const known = this.addedByHash.get(hash);
		if (!known) {
			return [];
		}

		const live = known.filter(id => this.isLive(id));
		this.addedByHash.set(hash, live);
		return live.filter(id => this.rank(id) >= from && this.rank(id) <= to);
	}

	private index(): LineIndex {
		for (let lines = this.unindexed.pop(); lines; lines = this.unindexed.pop()) {
			for (const id of lines) {
				const hash = this.source.hash(id);
				const others = this.addedByHash.get(hash);
				if (others) {
					others.push(id);
				} else {
					this.addedByHash.set(hash, [id]);
				}
			}
		}

		this.lineIndex ??= lineIndexOf(this.source);
		return this.lineIndex;
	}
}
