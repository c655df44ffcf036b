import {firstAtLeast} from '../text/arrays.js';
import {sketchOf} from '../text/hash.js';
import type {LineId, LineStore} from './line-store.js';
import type {Weave} from './weave.js';

/** A longer group is listed once and kept. */
const longestUnkeptGroup = 16;

/** The original lines, grouped by key. Unequal keys may share a group. Most groups are never asked for, so they are chains. */
class Buckets {
	readonly #mask: number;
	/** Two numbers for each group: its last line, and how many it has. */
	readonly #groups: Int32Array;
	/** For each line, the one before it in its group. */
	readonly #earlier: Int32Array;
	readonly #kept = new Map<number, LineId[]>();

	constructor(readonly keys: Int32Array) {
		this.#mask = 2 ** Math.ceil(Math.log2(keys.length / 2 + 2)) - 1;
		this.#groups = new Int32Array(2 * this.#mask + 4);
		this.#earlier = chain(keys, this.#groups, this.#mask);
	}

	sizeOfGroup(key: number): number {
		return this.#groups[slotOf(key, this.#mask) + 1];
	}

	/** How many lines have this key and are live, counted no further than `limit`. */
	count(key: number, weave: Weave, limit: number): number {
		const slot = slotOf(key, this.#mask);
		let count = 0;
		let id = this.#groups[slot];
		for (let left = this.#groups[slot + 1]; left > 0 && count < limit; left--, id = this.#earlier[id]) {
			count += this.keys[id] === key && weave.isLive(id) ? 1 : 0;
		}

		return count;
	}

	/** Ascending. */
	group(key: number): readonly LineId[] {
		const slot = slotOf(key, this.#mask);
		const size = this.#groups[slot + 1];
		const kept = size > longestUnkeptGroup ? this.#kept.get(slot) : undefined;
		if (kept) {
			return kept;
		}

		const lines = new Array<LineId>(size);
		for (let at = size - 1, id = this.#groups[slot]; at >= 0; at--, id = this.#earlier[id]) {
			lines[at] = id;
		}

		if (size > longestUnkeptGroup) {
			this.#kept.set(slot, lines);
		}

		return lines;
	}
}

/** Every key is odd but 0, whose lines are many and have the first group to themselves. */
const slotOf = (key: number, mask: number): number => 2 * (((key >>> 1) & mask) + (key & 1));

function chain(keys: Int32Array, groups: Int32Array, mask: number): Int32Array {
	const earlier = new Int32Array(keys.length);
	for (let id = 0; id < keys.length; id++) {
		const slot = slotOf(keys[id], mask);
		earlier[id] = groups[slot];
		groups[slot] = id;
		groups[slot + 1]++;
	}

	return earlier;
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
		return this.#index().sizeOfGroup(key) + (this.#added.get(key)?.length ?? 0);
	}

	/** How many lines have this key, counted no further than `limit`. */
	count(key: number, limit: number): number {
		const originals = this.#index().count(key, this.#weave, limit);
		const added = originals < limit && this.#added.has(key) ? this.#addedWith(key, everywhere).length : 0;
		return Math.min(limit, originals + added);
	}

	has(key: number): boolean {
		return this.count(key, 1) > 0;
	}

	/** The line with this key that is nearest to `scope.around`. */
	nearest(key: number, scope: Scope): LineId | undefined {
		let found: LineId | undefined;
		this.visit(key, scope, id => {
			found = id;
			return false;
		});
		return found;
	}

	/** Calls `each` for the lines with this key, outwards from `scope.around`. False if `each` stopped it so. */
	visit(key: number, scope: Scope, each: (id: LineId) => boolean): boolean {
		const weave = this.#weave;
		const {from, to, around} = scope;
		const index = this.#index();
		const hasAdded = this.#added.has(key);
		if (!hasAdded && index.sizeOfGroup(key) === 0) {
			return true;
		}

		const {keys} = index;
		const lines = index.group(key);
		const added = hasAdded ? this.#addedWith(key, scope) : [];
		let up = firstAtLeast(lines, 0, lines.length, Math.min(Math.max(around, from), to));
		let down = up - 1;
		for (;;) {
			const below = up < lines.length && lines[up] <= to ? Math.abs(lines[up] - around) : Infinity;
			const above = down >= 0 && lines[down] >= from ? Math.abs(lines[down] - around) : Infinity;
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
		const live = (this.#added.get(key) ?? []).filter(id => weave.isLive(id));
		const distance = (id: LineId): number => Math.abs(weave.rank(id) - around);
		this.#added.set(key, live);
		return live.filter(id => weave.rank(id) >= from && weave.rank(id) <= to).sort((a, b) => distance(b) - distance(a));
	}

	#index(): Buckets {
		return this.#originals && this.#writersSeen === this.#weave.writers.length ? this.#originals : this.#catchUp();
	}

	#catchUp(): Buckets {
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
