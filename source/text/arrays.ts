/** A longer array that begins with the same values. */
export function grown(values: Int32Array, length: number): Int32Array<ArrayBuffer> {
	const larger = new Int32Array(length);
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
