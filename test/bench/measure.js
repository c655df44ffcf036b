export const median = values => values.toSorted((a, b) => a - b)[values.length >> 1];

export function time(job) {
	const start = performance.now();
	job();
	return performance.now() - start;
}

/** Takes turns between two measurements, so that a busy moment hits both. Gives the medians after the warm-up. */
export async function compare(rounds, measureOurs, measureBaseline, warmUp = 0) {
	const pairs = [];
	for (let round = 0; round < warmUp + rounds; round++) {
		pairs.push([await measureOurs(), await measureBaseline()]);
	}
	pairs.splice(0, warmUp);
	return {
		ours: median(pairs.map(([ours]) => ours)),
		baseline: median(pairs.map(([, baseline]) => baseline)),
		ratio: median(pairs.map(([ours, baseline]) => ours / baseline)),
	};
}

/** A time for a wrong result is worth nothing. */
export function check(condition, what) {
	if (!condition) {
		throw new Error(`Wrong result: ${what}`);
	}
}
