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
