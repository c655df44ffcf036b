/** A longer array that begins with the same values. */
export function grown(values: Int32Array, length: number): Int32Array<ArrayBuffer> {
	const larger = new Int32Array(length);
	larger.set(values);
	return larger;
}
