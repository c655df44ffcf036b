import {bindingsOf, modeOf} from './keys.js';
import type {State} from './state.js';

export type KeyHint = {readonly key: string; readonly label: string};

const gap = 2;

/** The keys worth showing now that fit the width, the most urgent first and help last. */
export function hintsFor(state: State, width: number): KeyHint[] {
	const hints = bindingsOf(modeOf(state)).flatMap(({keys, hint}) =>
		hint && (hint.when?.(state) ?? true) ? {key: keys[0], label: hint.label, rank: hint.rank} : [],
	);
	const kept = new Set<KeyHint>();
	let used = -gap;
	for (const hint of hints.toSorted((a, b) => a.rank - b.rank)) {
		const needed = hint.key.length + 1 + hint.label.length + gap;
		if (used + needed <= width) {
			kept.add(hint);
			used += needed;
		}
	}

	const shown = hints.filter(hint => kept.has(hint));
	return [...shown.filter(hint => hint.rank === 1), ...shown.filter(hint => hint.rank !== 1)];
}
