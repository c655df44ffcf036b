/** Computes the value when it is first asked for, and then keeps it. */
export function once<T>(compute: () => T): () => T {
	let result: {value: T} | undefined;
	return () => {
		result ??= {value: compute()};
		return result.value;
	};
}
