import type {Draft} from './draft.js';
import type {Scope} from './lookup.js';
import {endsFile, firstOf, lastOf, type Stretch} from './place.js';

const NEAR_LINES = 20;

export type Bounds = {from: number; to: number};

/** Everything besides its text that tells where an edit goes. Positions are ranks. */
export type Clues = {
	scope: Scope;
	/** Each place that the edit's anchors lead to. It means the first match from there on. */
	anchors?: readonly number[];
	/** The blocks whose first line the edit names in passing. */
	blocks?: () => readonly Bounds[];
	/** Where the edit's line number points. */
	line?: number;
	/** False when the file's other edits show that the numbers are off. */
	trustsLine?: () => boolean;
	/** The gap between the neighbouring hunks. */
	between?: () => Bounds | undefined;
	/** How many identical edits there are before and after this one. */
	twins?: () => {before: number; after: number};
	/** The old text has to end the file. */
	atEnd?: boolean;
	/** It says that the file's last line has no newline, so it probably does. */
	prefersEnd?: boolean;
	pick?: 'first' | 'middle';
	/** Take all the equal matches. */
	every?: boolean;
	/** No tolerance but line endings. */
	exact?: boolean;
};

export function byDistance<S extends Stretch>(draft: Draft, stretches: readonly S[], {scope}: Clues): S[] {
	const distance = (stretch: S): number => Math.abs(draft.rank(firstOf(stretch)) - scope.around);
	return stretches.toSorted((a, b) => distance(a) - distance(b));
}

function byAnchor<S extends Stretch>(draft: Draft, stretches: readonly S[], anchors: readonly number[]): S[] {
	const chosen = new Set<number>();
	let next = 0;
	for (const anchor of anchors) {
		// Blank context may reach back over the anchor's own line, so a match counts from where it ends.
		while (next < stretches.length && draft.rank(lastOf(stretches[next])) < anchor) {
			next++;
		}

		chosen.add(firstOf(stretches[next] ?? stretches[stretches.length - 1]));
	}

	return stretches.filter(stretch => chosen.has(firstOf(stretch)));
}

/** A number picks a match that it hits, or one that it is near when the rest are much farther. */
function byLine<S extends Stretch>(draft: Draft, stretches: readonly S[], line: number, cut: boolean): S[] {
	const distance = (stretch: S): number => Math.abs(draft.rank(firstOf(stretch)) - line);
	const [nearest, second] = stretches.toSorted((a, b) => distance(a) - distance(b));
	const hit = distance(nearest) === 0 && distance(second) > 0;
	const near = !cut && distance(nearest) <= NEAR_LINES && distance(second) >= 3 * distance(nearest) + 10;
	return hit || near ? [nearest] : [];
}

/**
 * Narrows equal matches, which come in the file's order: one is left if the clues settle it. `cut` says that there
 * are more than these, and `isDone` tells a match that already has the edit's new text around it.
 */
export function choose<S extends Stretch>(
	draft: Draft,
	all: readonly S[],
	{cut, isDone}: {cut: boolean; isDone: (stretch: S) => boolean},
	clues: Clues,
): readonly S[] {
	const {anchors, line} = clues;
	const anchored = anchors && !(cut && anchors.length > 1) ? byAnchor(draft, all, anchors) : all;
	if (anchored.length === 1) {
		return anchored;
	}

	const within = (bounds: readonly Bounds[]): S[] =>
		anchored.filter(stretch =>
			bounds.some(({from, to}) => draft.rank(lastOf(stretch)) >= from && draft.rank(firstOf(stretch)) <= to),
		);
	const named = cut ? [] : within(clues.blocks?.() ?? []);
	const numbered = line === undefined ? [] : byLine(draft, anchored, line, cut);
	const isNumbered = numbered.length > 0 && clues.trustsLine?.() !== false;
	if (isNumbered && named.length > 0 && !named.includes(numbered[0]) && !clues.pick) {
		// The number and the name disagree.
		return anchored;
	}

	const rules: Array<() => readonly S[]> = [
		() => (clues.prefersEnd && !draft.finalNewline ? anchored.filter(stretch => endsFile(draft, stretch)) : []),
		() => (isNumbered ? numbered : []),
		() => named,
		() => {
			const gap = cut ? undefined : clues.between?.();
			return gap ? within([gap]) : [];
		},
		() => {
			const twins = cut ? undefined : clues.twins?.();
			const open = twins?.before ? anchored.filter(stretch => !isDone(stretch)) : anchored;
			return twins && open.length === twins.after + 1 ? [open[0]] : [];
		},
		() => (clues.pick === 'first' ? [anchored[0]] : []),
		() => (clues.pick === 'middle' ? [byDistance(draft, anchored, clues)[0]] : []),
	];
	for (const rule of rules) {
		const chosen = rule();
		if (chosen.length === 1) {
			return chosen;
		}
	}

	return anchored;
}
