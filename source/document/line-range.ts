import type {Draft} from './draft.js';
import type {LineId} from './line-store.js';

/** Consecutive lines of a draft, perhaps none, and their two neighbours. It stays valid as the draft moves on. */
export type LineRange = {lines: readonly LineId[]; previous: LineId; next: LineId};

export const firstOf = ({lines, next}: LineRange): LineId => lines[0] ?? next;

export const lastOf = ({lines, previous}: LineRange): LineId => lines[lines.length - 1] ?? previous;

export const rangeOf = (draft: Draft, lines: readonly LineId[]): LineRange => ({
	lines,
	previous: draft.previous(lines[0]),
	next: draft.next(lines[lines.length - 1]),
});

export const gapAfter = (draft: Draft, previous: LineId): LineRange => ({
	lines: [],
	previous,
	next: draft.next(previous),
});

export const covers = (draft: Draft, outer: LineRange, inner: LineRange): boolean =>
	draft.rank(firstOf(outer)) <= draft.rank(firstOf(inner)) && draft.rank(lastOf(inner)) <= draft.rank(lastOf(outer));

export const overlaps = (draft: Draft, a: LineRange, b: LineRange): boolean =>
	draft.rank(firstOf(a)) <= draft.rank(lastOf(b)) && draft.rank(firstOf(b)) <= draft.rank(lastOf(a));

export const inOrder = <S extends LineRange>(draft: Draft, ranges: S[]): S[] =>
	ranges.sort((a, b) => draft.rank(firstOf(a)) - draft.rank(firstOf(b)));

/** Whether only blank lines follow. */
export const endsFile = (draft: Draft, range: LineRange): boolean =>
	draft.nextSolid(lastOf(range), 1) === draft.store.end;
