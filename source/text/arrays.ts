const poolSize = 16_384;
let pool = new ArrayBuffer(0);
let poolUsed = poolSize;

/** Like `new Int32Array`. Small arrays share a buffer, since one of their own costs more than all that is done with them. */
export function zeroes(length: number): Int32Array<ArrayBuffer> {
	if (length > poolSize / 8) {
		return new Int32Array(length);
	}

	if (poolUsed + length >= poolSize) {
		pool = new ArrayBuffer(poolSize * 4);
		poolUsed = 0;
	}

	poolUsed += length;
	return new Int32Array(pool, (poolUsed - length) * 4, length);
}

/** A longer array that begins with the same values. */
export function grown(values: Int32Array, length: number): Int32Array<ArrayBuffer> {
	const larger = zeroes(length);
	larger.set(values);
	return larger;
}

/** The first index from `start` up to `end` whose value is at least this, or else `end`. */
export function firstAtLeast(sorted: ArrayLike<number>, start: number, end: number, value: number): number {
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

/** The whole numbers from `start` up to `end`. */
export function range(start: number, end: number): number[] {
	const numbers: number[] = [];
	for (let number = start; number < end; number++) {
		numbers.push(number);
	}

	return numbers;
}

/** Puts the item in its place in a short list that ascends by size, after its equals, and keeps no more than `most`. */
export function keepLeast<T>(list: T[], item: T, sizeOf: (item: T) => number, most: number): void {
	let at = list.push(item) - 1;
	for (; at > 0 && sizeOf(list[at - 1]) > sizeOf(item); at--) {
		list[at] = list[at - 1];
	}

	list[at] = item;
	if (list.length > most) {
		list.pop();
	}
}

/**
 * Like `items.map`, for the matcher's busiest paths. Once V8 has optimised a call of `map`, it gives another kind of
 * array, and every function that reads the result has to be optimised again.
 */
export function mapped<T, U>(items: readonly T[], change: (item: T, index: number) => U): U[] {
	// An array that is pushed to takes room for seventeen.
	if (items.length === 1) {
		return [change(items[0], 0)];
	}

	const results: U[] = [];
	for (let index = 0; index < items.length; index++) {
		results.push(change(items[index], index));
	}

	return results;
}
