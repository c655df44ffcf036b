/** Computes the value when it is first asked for, and then keeps it. */
export function once<T>(compute: () => T): () => T {
	let result: {value: T} | undefined;
	return () => {
		result ??= {value: compute()};
		return result.value;
	};
}

/** Remembers the last result. The arguments are immutable values, compared by identity. */
export function memoize<Arguments extends unknown[], Result>(
	compute: (...values: Arguments) => Result,
): (...values: Arguments) => Result {
	let last: {values: Arguments; result: Result} | undefined;
	return (...values) => {
		if (!last?.values.every((value, index) => value === values[index])) {
			last = {values, result: compute(...values)};
		}

		return last.result;
	};
}

/** Remembers the result for every key. */
export function memoizeByKey<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
	const results = new Map<Key, Result>();
	return key => {
		if (!results.has(key)) {
			results.set(key, compute(key));
		}

		return results.get(key) as Result;
	};
}
