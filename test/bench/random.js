/** A small seeded generator (a 32-bit linear congruential one, read from its high bits). */
export function createRandom(seed) {
	let state = Math.imul(seed, 0x9e3779b1) >>> 0;
	const below = limit => {
		state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
		return Math.floor((state / 2 ** 32) * limit);
	};

	return {below, pick: items => items[below(items.length)]};
}
