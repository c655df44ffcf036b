import {canonical, minimalSpace} from '../text/fold.js';
import type {LineId} from './change.js';
import type {Draft, Scope} from './draft.js';
import type {MatchKind} from './how.js';
import type {Side} from './pattern.js';
import {inOrder, type Match} from './place.js';

/** Once there are several matches, the search for more stops after comparing this many lines. */
const BUDGET = 1000;
const LIKENESSES = ['exact', 'trim-eol', 'indent-shift', 'inner-space', 'typography'] as const;
const UNLIKE = LIKENESSES.length;

/** For each line of a side, the file's line that it stands for. */
export type Pairs = Array<LineId | undefined>;

export type Matches = {
	/** Rung 1. */
	exact: Match[];
	/** Rung 2. */
	normalised: Match[];
	/** There may be more than these. */
	cut: boolean;
};

/** An index in `LIKENESSES`, or `UNLIKE`. */
function likeness(wanted: string, found: string): number {
	if (wanted === found) {
		return 0;
	}

	if (wanted.trim() === found.trim()) {
		return wanted.trimEnd() === found.trimEnd() ? 1 : 2;
	}

	if (minimalSpace(wanted) === minimalSpace(found)) {
		return 3;
	}

	return canonical(wanted) === canonical(found) ? 4 : UNLIKE;
}

export const isAlike = (wanted: string, found: string): boolean => likeness(wanted, found) !== UNLIKE;

/** Gives the blank lines beside each paired line the file's blank lines there, as far as both have them. */
function pairBlanks(draft: Draft, side: Side, pairs: Pairs, ends: Pairs): void {
	const {hashes, solid} = side;
	const taken = new Set<LineId>();
	for (const direction of [1, -1]) {
		for (const origin of solid) {
			let id = (direction === 1 ? ends : pairs)[origin];
			for (let index = origin + direction; id !== undefined && hashes[index] === 0; index += direction) {
				id = direction === 1 ? draft.next(id) : draft.previous(id);
				if (pairs[index] !== undefined || draft.source.hash(id) !== 0 || taken.has(id)) {
					break;
				}

				pairs[index] = id;
				taken.add(id);
			}
		}
	}
}

/**
 * Completes a match from the file lines that the side's solid lines stand for, of which there is at least one.
 * `ends` gives the last line of each where they are wrapped differently.
 */
export function matchOf(draft: Draft, side: Side, pairs: Pairs, how: MatchKind, ends?: Pairs): Match {
	if (side.solid.length < pairs.length) {
		pairBlanks(draft, side, pairs, ends ?? pairs);
	}

	const lines: LineId[] = [];
	const reach = (id: LineId): number => {
		while (lines[lines.length - 1] !== id) {
			lines.push(lines.length === 0 ? id : draft.next(lines[lines.length - 1]));
		}

		return lines.length - 1;
	};

	const at: number[] = [];
	const through: number[] = [];
	let last = -1;
	for (const [index, id] of pairs.entries()) {
		if (id === undefined) {
			at.push(-1);
			continue;
		}

		at.push(id === pairs[last] ? at[last] : reach(id));
		last = index;
		if (ends) {
			through[index] = reach(ends[index] ?? id);
		}
	}

	const [previous, next] = [draft.previous(lines[0]), draft.next(lines[lines.length - 1])];
	return {lines, previous, next, at, how, through: ends && through, misquoted: undefined};
}

/** Fills `pairs` outwards from one line, by hash. Returns how many lines agreed. */
function pairAround(draft: Draft, side: Side, keys: readonly number[], pivot: number, pairs: LineId[]): number {
	const {hashes, solid} = side;
	let agreed = 1;
	for (let direction: 1 | -1 = 1, turn = 0; turn < 2; direction = -1, turn++) {
		let id = pairs[pivot];
		for (let key = pivot + direction; key >= 0 && key < keys.length; key += direction) {
			if (solid.length > 0) {
				id = draft.nextSolid(id, direction);
			} else {
				id = direction === 1 ? draft.next(id) : draft.previous(id);
			}

			if (draft.source.hash(id) !== hashes[keys[key]]) {
				return agreed;
			}

			pairs[key] = id;
			agreed++;
		}
	}

	return agreed;
}

function verify(draft: Draft, side: Side, keys: readonly number[], ids: readonly LineId[]): Match | undefined {
	const pairs: Pairs = side.texts.map(() => undefined);
	for (let key = 0; key < keys.length; key++) {
		pairs[keys[key]] = ids[key];
	}

	const match = matchOf(draft, side, pairs, 'exact');
	let loosest = 0;
	let gaps = match.lines.length !== pairs.length;
	for (let index = 0; index < pairs.length && loosest !== UNLIKE; index++) {
		const id = pairs[index];
		if (id === undefined) {
			gaps = true;
		} else {
			loosest = Math.max(loosest, likeness(side.texts[index], draft.source.text(id)));
		}
	}

	if (loosest === UNLIKE) {
		return undefined;
	}

	match.how = gaps ? 'blank-lines' : LIKENESSES[loosest];
	return match;
}

/**
 * Rungs 1 and 2: every place where the side's lines stand in order, apart from spacing, typography and blank lines.
 * No word may differ, and no other line may stand among them. Only the occurrences of the rarest line are tried.
 */
export function findLines(draft: Draft, side: Side, scope: Scope, budget = BUDGET): Matches {
	const matches: Matches = {exact: [], normalised: [], cut: false};
	const keys = side.solid.length > 0 ? side.solid : side.texts.map((_, index) => index);
	if (keys.length === 0) {
		return matches;
	}

	let [pivot, fewest] = [0, Infinity];
	for (let key = 0; key < keys.length && fewest > 1; key++) {
		const count = draft.estimate(side.hashes[keys[key]]);
		if (count < fewest) {
			[pivot, fewest] = [key, count];
		}
	}

	const ids: LineId[] = keys.map(() => 0);
	let spent = 0;
	matches.cut = !draft.visit(side.hashes[keys[pivot]], scope, id => {
		ids[pivot] = id;
		if (pairAround(draft, side, keys, pivot, ids) < keys.length) {
			return true;
		}

		const inScope = draft.rank(ids[0]) >= scope.from && draft.rank(ids[keys.length - 1]) <= scope.to;
		const match = inScope ? verify(draft, side, keys, ids) : undefined;
		spent += keys.length;
		if (match?.how === 'exact') {
			matches.exact.push(match);
		} else if (match && (spent < budget || matches.normalised.length < 3)) {
			matches.normalised.push(match);
		}

		// Inexact matches alone cannot end the search early, since an exact one further on would outrank them.
		return spent < budget || (matches.exact.length < 3 && (spent < budget * 100 || matches.normalised.length < 3));
	});
	matches.cut ||= spent >= budget && matches.exact.length === 0;
	inOrder(draft, matches.exact);
	inOrder(draft, matches.normalised);
	return matches;
}

export const bestMatches = ({exact, normalised}: Matches): Match[] => (exact.length > 0 ? exact : normalised);
