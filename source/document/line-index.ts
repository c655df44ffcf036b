import {firstAtLeast} from '../text/arrays.js';
import {sketchOf} from '../text/hash.js';
import type {LineId, LineStore} from './line-store.js';
import type {Weave} from './weave.js';

/** The original lines, grouped by key and ascending within a group. Unequal keys may share a group. */
export class Buckets {
	/** Where each group begins in `lines`. */
	readonly starts: Int32Array;
	readonly lines: Int32Array;
	readonly #mask: number;

	constructor(readonly keys: Int32Array) {
		this.#mask = 2 ** Math.ceil(Math.log2(keys.length / 2 + 2)) - 1;
		this.starts = new Int32Array(this.#mask + 3);
		this.lines = new Int32Array(keys.length);
		this.#countGroups();
		this.#findEnds();
		this.#fillGroups();
	}

	/** The lines with the key 0 are many, so they have a group to themselves. */
	groupOf(key: number): number {
		return key === 0 ? this.#mask + 1 : (key >>> 1) & this.#mask;
	}

	#countGroups(): void {
		const {keys, starts} = this;
		for (let id = 0; id < keys.length; id++) {
			starts[this.groupOf(keys[id])]++;
		}
	}

	/** Filling moves each end back to its group's start. */
	#findEnds(): void {
		const {starts} = this;
		for (let group = 1; group < starts.length; group++) {
			starts[group] += starts[group - 1];
		}
	}

	#fillGroups(): void {
		const {keys, starts, lines} = this;
		for (let id = keys.length - 1; id >= 0; id--) {
			lines[--starts[this.groupOf(keys[id])]] = id;
		}
	}
}

/** Where to look, in ranks. When there are too many matches to list, those near `around` are the ones found. */
export type Scope = {from: number; to: number; around: number};

export const everywhere: Scope = {from: -Infinity, to: Infinity, around: 0};

/** A way to key lines. Each store is indexed once by each way that is asked for. */
type Keying = {
	ofOriginals: (store: LineStore) => Int32Array;
	ofAdded: (store: LineStore, id: LineId) => number;
	indexes: WeakMap<LineStore, Buckets>;
};

export const byHash: Keying = {
	ofOriginals: store => store.hashes(),
	ofAdded: (store, id) => store.hash(id),
	indexes: new WeakMap(),
};

export const bySketch: Keying = {
	ofOriginals: store => store.sketches(),
	ofAdded: (store, id) => sketchOf(store.searchable(id)),
	indexes: new WeakMap(),
};

/** Finds the live lines of a weave by key, at a cost that depends on how many have that key and on nothing else. */
export class LineIndex {
	/** How many lines it has passed to callers so far. */
	visited = 0;
	readonly #added = new Map<number, LineId[]>();
	#writersSeen = 0;
	#originals: Buckets | undefined;
	readonly #weave: Weave;
	readonly #keying: Keying;

	constructor(weave: Weave, keying: Keying) {
		this.#weave = weave;
		this.#keying = keying;
	}

	/** An upper bound on the lines with this key, found at once. */
	estimate(key: number): number {
		const index = this.#index();
		const group = index.groupOf(key);
		return index.starts[group + 1] - index.starts[group] + (this.#added.get(key)?.length ?? 0);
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
		const weave = this.#weave;
		const {from, to, around} = scope;
		const index = this.#index();
		const {lines, keys} = index;
		const start = index.starts[index.groupOf(key)];
		const end = index.starts[index.groupOf(key) + 1];
		const added = this.#addedWith(key, scope);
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
	#addedWith(key: number, {from, to, around}: Scope): LineId[] {
		const weave = this.#weave;
		const known = this.#added.get(key);
		if (!known) {
			return [];
		}

		const live = known.filter(id => weave.isLive(id));
		const distance = (id: LineId): number => Math.abs(weave.rank(id) - around);
		this.#added.set(key, live);
		return live.filter(id => weave.rank(id) >= from && weave.rank(id) <= to).sort((a, b) => distance(b) - distance(a));
	}

	#index(): Buckets {
		const weave = this.#weave;
		const keying = this.#keying;
		for (; this.#writersSeen < weave.writers.length; this.#writersSeen++) {
			for (const {added} of weave.writers[this.#writersSeen].changes) {
				for (const id of added) {
					this.#note(keying.ofAdded(weave.store, id), id);
				}
			}
		}

		if (!this.#originals) {
			this.#originals = keying.indexes.get(weave.store) ?? new Buckets(keying.ofOriginals(weave.store));
			keying.indexes.set(weave.store, this.#originals);
		}

		return this.#originals;
	}

	#note(key: number, id: LineId): void {
		const others = this.#added.get(key);
		if (others) {
			others.push(id);
		} else {
			this.#added.set(key, [id]);
		}
	}
}
