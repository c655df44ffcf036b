type Updates<Key, Value> = ReadonlyArray<readonly [Key, Value | undefined]>;

/** One version holds the entries. Each of the others holds the updates that make it from a neighbour. */
type Version<Key, Value> = {
	held: Map<Key, Value> | {readonly updates: Updates<Key, Value>; readonly from: Version<Key, Value>};
};

/** Gives the updates that take these back. */
function apply<Key, Value>(entries: Map<Key, Value>, updates: Updates<Key, Value>): Updates<Key, Value> {
	const reverse = updates.map(([key]) => [key, entries.get(key)] as const);
	for (const [key, value] of updates) {
		if (value === undefined) {
			entries.delete(key);
		} else {
			entries.set(key, value);
		}
	}

	return reverse;
}

/** Makes this version the one that holds the entries (Baker's rerooting). */
function entriesOf<Key, Value>(version: Version<Key, Value>): Map<Key, Value> {
	if (version.held instanceof Map) {
		return version.held;
	}

	const path = [];
	let holder = version;
	while (!(holder.held instanceof Map)) {
		path.push({next: holder, updates: holder.held.updates});
		holder = holder.held.from;
	}

	const entries = holder.held;
	for (const {next, updates} of path.reverse()) {
		holder.held = {updates: apply(entries, updates), from: next};
		next.held = entries;
		holder = next;
	}

	return entries;
}

/** Reading it costs the updates between it and the version that was read last. It iterates in no set order. */
class PersistentMap<Key, Value> implements ReadonlyMap<Key, Value> {
	readonly #version: Version<Key, Value>;

	constructor(version: Version<Key, Value>) {
		this.#version = version;
	}

	get size(): number {
		return entriesOf(this.#version).size;
	}

	with(updates: Updates<Key, Value>): PersistentMap<Key, Value> {
		return new PersistentMap({held: {updates, from: this.#version}});
	}

	get(key: Key): Value | undefined {
		return entriesOf(this.#version).get(key);
	}

	has(key: Key): boolean {
		return entriesOf(this.#version).has(key);
	}

	keys(): MapIterator<Key> {
		return this.#copy().keys();
	}

	values(): MapIterator<Value> {
		return this.#copy().values();
	}

	entries(): MapIterator<[Key, Value]> {
		return this.#copy().entries();
	}

	[Symbol.iterator](): MapIterator<[Key, Value]> {
		return this.entries();
	}

	forEach(visit: (value: Value, key: Key, map: ReadonlyMap<Key, Value>) => void): void {
		this.#copy().forEach(visit);
	}

	/** Another version may be read while this one is iterated. */
	#copy(): Map<Key, Value> {
		return new Map(entriesOf(this.#version));
	}
}

class PersistentSet<Item> implements ReadonlySet<Item> {
	readonly items: ReadonlyMap<Item, true>;

	constructor(items: ReadonlyMap<Item, true>) {
		this.items = items;
	}

	get size(): number {
		return this.items.size;
	}

	has(item: Item): boolean {
		return this.items.has(item);
	}

	keys(): SetIterator<Item> {
		return this.items.keys();
	}

	values(): SetIterator<Item> {
		return this.keys();
	}

	entries(): SetIterator<[Item, Item]> {
		return new Set(this).entries();
	}

	[Symbol.iterator](): SetIterator<Item> {
		return this.keys();
	}

	forEach(visit: (item: Item, key: Item, set: ReadonlySet<Item>) => void): void {
		new Set(this).forEach(visit);
	}
}

/**
 * A map like this one, but with these keys set to the value, or removed if it is undefined. The two share their
 * entries, so undo can keep every version for the price of what changed.
 */
export function mapWith<Key, Value>(
	map: ReadonlyMap<Key, Value>,
	keys: readonly Key[],
	value: Value | undefined,
): ReadonlyMap<Key, Value> {
	if (keys.length === 0) {
		return map;
	}

	const base: PersistentMap<Key, Value> = map instanceof PersistentMap ? map : new PersistentMap({held: new Map(map)});
	return base.with(keys.map(key => [key, value]));
}

/** As `mapWith`, for a set. */
export function setWith<Item>(set: ReadonlySet<Item>, items: readonly Item[], isIn = true): ReadonlySet<Item> {
	const base = set instanceof PersistentSet ? set.items : new Map([...set].map(item => [item, true as const]));
	return items.length === 0 ? set : new PersistentSet(mapWith<Item, true>(base, items, isIn || undefined));
}
