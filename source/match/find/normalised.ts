import type {Draft} from '../../document/draft.js';
import type {Scope} from '../../document/line-index.js';
import {inOrder} from '../../document/line-range.js';
import type {LineId} from '../../document/line-store.js';
import {canonical, minimalSpace} from '../../text/fold.js';
import type {Match, MatchKind} from '../findings.js';
import type {Side} from '../query.js';
import {budgets} from '../thresholds.js';
import {findExactLines, kmpPrefilter, type Matches, rarestOf} from './exact.js';

const likenesses = ['exact', 'trim-eol', 'indent-shift', 'inner-space', 'typography'] as const;
const notAlike = likenesses.length;

/** For each line of a side, the file's line that it stands for. */
export type Pairs = Array<LineId | undefined>;

/** An index in `likenesses`, or `notAlike`. */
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

	return canonical(wanted) === canonical(found) ? 4 : notAlike;
}

export const isAlike = (wanted: string, found: string): boolean => likeness(wanted, found) !== notAlike;

/** Gives the blank lines beside each paired line the file's blank lines there, as far as both have them. */
function pairBlanks(draft: Draft, side: Side, pairs: Pairs, ends: Pairs): void {
	const {hashes, solid} = side;
	const reachOut = (origin: number, direction: 1 | -1, from: LineId, limit: LineId | undefined): void => {
		let id = from;
		for (
			let index = origin + direction;
			index >= 0 && index < hashes.length && hashes[index] === 0;
			index += direction
		) {
			id = direction === 1 ? draft.next(id) : draft.previous(id);
			if (pairs[index] !== undefined || draft.store.hash(id) !== 0 || id === limit) {
				return;
			}

			pairs[index] = id;
			taken = direction === 1 ? id : taken;
		}
	};

	/** The last blank line given out going down, which is where those going up have to stop. */
	let taken: LineId | undefined;
	for (let key = 0; key < solid.length; key++) {
		const id = pairs[solid[key]];
		// Lines that are wrapped into one have no blank line of the file between them.
		if (id !== undefined && (key === 0 || id !== pairs[solid[key - 1]])) {
			reachOut(solid[key], -1, id, taken);
		}

		if (id !== undefined && (key + 1 === solid.length || id !== pairs[solid[key + 1]])) {
			reachOut(solid[key], 1, ends[solid[key]] ?? id, undefined);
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
		while (lines.length === 0 || lines[lines.length - 1] !== id) {
			lines.push(lines.length === 0 ? id : draft.next(lines[lines.length - 1]));
		}

		return lines.length - 1;
	};

	const at: number[] = [];
	const through: number[] = [];
	let last = -1;
	for (let index = 0; index < pairs.length; index++) {
		const id = pairs[index];
		if (id === undefined) {
			at.push(-1);
			continue;
		}

		at.push(last !== -1 && id === pairs[last] ? at[last] : reach(id));
		last = index;
		if (ends) {
			through[index] = reach(ends[index] ?? id);
		}
	}

	return {
		lines,
		previous: draft.previous(lines[0]),
		next: draft.next(lines[lines.length - 1]),
		at,
		how,
		through: ends && through,
		misquoted: undefined,
	};
}

/** Fills `pairs` outwards from one line, by hash. False if some line does not agree. */
function pairAround(draft: Draft, side: Side, keys: readonly number[], pivot: number, pairs: LineId[]): boolean {
	const {hashes, solid} = side;
	for (let direction: 1 | -1 = 1, turn = 0; turn < 2; direction = -1, turn++) {
		let id = pairs[pivot];
		for (let key = pivot + direction; key >= 0 && key < keys.length; key += direction) {
			if (solid.length > 0) {
				id = draft.nextSolid(id, direction);
			} else {
				id = direction === 1 ? draft.next(id) : draft.previous(id);
			}

			if (draft.store.hash(id) !== hashes[keys[key]]) {
				return false;
			}

			pairs[key] = id;
		}
	}

	return true;
}

function verify(draft: Draft, side: Side, keys: readonly number[], ids: readonly LineId[]): Match | undefined {
	const pairs: Pairs = side.texts.map(() => undefined);
	for (let key = 0; key < keys.length; key++) {
		pairs[keys[key]] = ids[key];
	}

	const match = matchOf(draft, side, pairs, 'exact');
	let loosest = 0;
	let gaps = match.lines.length !== pairs.length;
	for (let index = 0; index < pairs.length && loosest !== notAlike; index++) {
		const id = pairs[index];
		if (id === undefined) {
			gaps = true;
		} else {
			loosest = Math.max(loosest, likeness(side.texts[index], draft.store.text(id)));
		}
	}

	if (loosest === notAlike) {
		return undefined;
	}

	match.how = gaps ? 'blank-lines' : likenesses[loosest];
	return match;
}

/**
 * Rung 2: every place where the side's lines stand in order, apart from spacing, typography and blank lines. No
 * word may differ, and no other line may stand among them. Only the occurrences of the rarest line are tried.
 */
export function findNormalisedLines(draft: Draft, side: Side, scope: Scope, budget = budgets.matchedLines): Matches {
	const matches: Match[] = [];
	const keys = side.solid.length > 0 ? side.solid : side.texts.map((_, index) => index);
	if (keys.length === 0) {
		return {matches, cut: false};
	}

	const pivot = rarestOf(draft.byHash, keys.length, key => side.hashAt(keys[key])).at;
	const hash = side.hashAt(keys[pivot]);
	if (!draft.byHash.has(hash)) {
		return {matches, cut: false};
	}

	const ids: LineId[] = keys.map(() => 0);
	const isWorthComparing = kmpPrefilter(draft, side, keys[pivot]);
	const finished = draft.byHash.visit(hash, scope, id => {
		ids[pivot] = id;
		const agrees = isWorthComparing(id) && pairAround(draft, side, keys, pivot, ids);
		const inScope = agrees && draft.rank(ids[0]) >= scope.from && draft.rank(ids[keys.length - 1]) <= scope.to;
		const match = inScope ? verify(draft, side, keys, ids) : undefined;
		if (match) {
			matches.push(match);
		}

		return matches.length < budgets.few || matches.length * keys.length < budget;
	});
	return {matches: inOrder(draft, matches), cut: !finished};
}

/** The match, if there is one, in which the side's solid line number `key` is this line. */
export function matchThrough(draft: Draft, side: Side, key: number, id: LineId): Match | undefined {
	const ids = side.solid.map(() => id);
	return pairAround(draft, side, side.solid, key, ids) ? verify(draft, side, side.solid, ids) : undefined;
}

/** The matches on the first of the two rungs that has any. */
export function findLines(draft: Draft, side: Side, scope: Scope, budget = budgets.matchedLines): Match[] {
	const {matches} = findExactLines(draft, side, scope, budget);
	return matches.length > 0 ? matches : findNormalisedLines(draft, side, scope, budget).matches;
}
