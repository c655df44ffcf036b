import {sketchOf} from '../text/hash.js';
import type {LineId} from './change.js';
import {LineIndex} from './line-index.js';
import type {Source} from './source.js';
import type {Weave} from './weave.js';

/** Where to look, in ranks. When there are too many matches to list, those near `around` are the ones found. */
export type Scope = {from: number; to: number; around: number};

export const everywhere: Scope = {from: -Infinity, to: Infinity, around: 0};

/** A way to key lines. Each source is indexed once by each way that is asked for. */
type Keying = {
	ofOriginals: (source: Source) => Int32Array;
	ofAdded: (source: Source, id: LineId) => number;
	indexes: WeakMap<Source, LineIndex>;
};

export const byHash: Keying = {
	ofOriginals: source => source.hashes(),
	ofAdded: (source, id) => source.hash(id),
	indexes: new WeakMap(),
};

export const bySketch: Keying = {
	ofOriginals: source => source.sketches(),
	ofAdded: (source, id) => sketchOf(source.text(id)),
	indexes: new WeakMap(),
};

function firstAtLeast(sorted: Int32Array, start: number, end: number, value: number): number {
	let low = start;
	let high = end;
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

/** Finds the live lines of a weave by key, at a cost that depends on how many have that key and on nothing else. */
export class Lookup {
	/** How many lines it has passed to callers so far. */
	visited = 0;
	private readonly added = new Map<number, LineId[]>();
	private writersSeen = 0;
	private originals: LineIndex | undefined;

	constructor(
		private readonly weave: Weave,
		private readonly keying: Keying,
	) {}

	/** An upper bound on the lines with this key, found at once. */
	estimate(key: number): number {
		const index = this.index();
		const group = index.groupOf(key);
		return index.starts[group + 1] - index.starts[group] + (this.added.get(key)?.length ?? 0);
	}

	/** How many lines have this key, counted no further than `limit`. */
	count(key: number, limit: number): number {
		let count = 0;
		this.visit(key, everywhere, () => ++count < limit);
		return count;
	}

	has(key: number): boolean {
		return this.count(key, 1) > 0;
	}

	/** Calls `each` for the lines with this key, outwards from `scope.around`. False if `each` stopped it so. */
	visit(key: number, scope: Scope, each: (id: LineId) => boolean): boolean {
		const {weave} = this;
		const {from, to, around} = scope;
		const index = this.index();
		const {lines, keys} = index;
		const start = index.starts[index.groupOf(key)];
		const end = index.starts[index.groupOf(key) + 1];
		const added = this.addedWith(key, scope);
		let up = firstAtLeast(lines, start, end, Math.min(Math.max(around, from), to));
		let down = up - 1;
		for (;;) {
			const below = up < end && lines[up] <= to ? Math.abs(lines[up] - around) : Infinity;
			const above = down >= start && lines[down] >= from ? Math.abs(lines[down] - around) : Infinity;
			let id: LineId;
			if (added.length > 0 && Math.abs(weave.rank(added[added.length - 1]) - around) < Math.min(below, above)) {
				id = added.pop() as LineId;
			} else if (below === Infinity && above === Infinity) {
				return true;
			} else {
				id = above <= below ? lines[down--] : lines[up++];
				if (keys[id] !== key || !weave.isLive(id)) {
					continue;
				}
			}

			this.visited++;
			if (!each(id)) {
				return false;
			}
		}
	}

	/** The farthest from `around` first. */
	private addedWith(key: number, {from, to, around}: Scope): LineId[] {
		const {weave} = this;
		const known = this.added.get(key);
		if (!known) {
			return [];
		}

		const live = known.filter(id => weave.isLive(id));
		const distance = (id: LineId): number => Math.abs(weave.rank(id) - around);
		this.added.set(key, live);
		return live.filter(id => weave.rank(id) >= from && weave.rank(id) <= to).sort((a, b) => distance(b) - distance(a));
	}

	private index(): LineIndex {
		const {weave, keying} = this;
		for (; this.writersSeen < weave.writers.length; this.writersSeen++) {
			for (const {added} of weave.writers[this.writersSeen].changes) {
				for (const id of added) {
					this.note(keying.ofAdded(weave.source, id), id);
				}
			}
		}

		if (!this.originals) {
			this.originals = keying.indexes.get(weave.source) ?? new LineIndex(keying.ofOriginals(weave.source));
			keying.indexes.set(weave.source, this.originals);
		}

		return this.originals;
	}

	private note(key: number, id: LineId): void {
		const others = this.added.get(key);
		if (others) {
			others.push(id);
		} else {
			this.added.set(key, [id]);
		}
	}
}
