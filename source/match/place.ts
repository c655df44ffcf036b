import type {Change, LineId} from './change.js';
import type {Draft} from './draft.js';
import type {MatchKind} from './how.js';

/** Consecutive lines of a draft, perhaps none, and their two neighbours. It stays valid as the draft moves on. */
export type Stretch = {lines: readonly LineId[]; previous: LineId; next: LineId};

/** Which line of the stretch each line of an edit stands for. */
export type Match = Stretch & {
	/** An index in `lines`, or -1. */
	at: readonly number[];
	/** Where lines are wrapped differently: the last index that each reaches. */
	through?: readonly number[];
	/** The lines that stand for one of the file's but read differently. */
	misquoted?: ReadonlySet<number>;
	how: MatchKind;
};

/** Why changes are only a guess. No similarity, however high, answers a `firm` doubt. */
export type Doubt = {message: string; firm?: boolean};

/** The changes, in groups that become a hunk each. No groups: the file already reads so. */
export type Drawing = {groups: ReadonlyArray<readonly Change[]>; doubt?: Doubt; how?: MatchKind};

/** Somewhere an edit could go. */
export type Place = Stretch & {
	how: MatchKind;
	similarity: number;
	/** Made when first asked for, then the same. */
	draw: () => Drawing;
};

export type Verdict =
	| {kind: 'found'; places: readonly Place[]}
	| {kind: 'applied'; lines: readonly LineId[]; again?: Place}
	| {kind: 'ambiguous'; places: readonly Place[]; count: number; message: string}
	| {kind: 'guess'; places: readonly Place[]; doubt: Doubt}
	| {kind: 'missing'; places: readonly Place[]; message: string};

export const drawingOf = (changes: readonly Change[], doubt?: Doubt, how?: MatchKind): Drawing => ({
	groups: changes.length > 0 ? [changes] : [],
	doubt,
	how,
});

export const firstOf = ({lines, next}: Stretch): LineId => lines[0] ?? next;

export const lastOf = ({lines, previous}: Stretch): LineId => lines[lines.length - 1] ?? previous;

export const stretchOf = (draft: Draft, lines: readonly LineId[]): Stretch => ({
	lines,
	previous: draft.previous(lines[0]),
	next: draft.next(lines[lines.length - 1]),
});

export const gapAfter = (draft: Draft, previous: LineId): Stretch => ({
	lines: [],
	previous,
	next: draft.next(previous),
});

export const covers = (draft: Draft, outer: Stretch, inner: Stretch): boolean =>
	draft.rank(firstOf(outer)) <= draft.rank(firstOf(inner)) && draft.rank(lastOf(inner)) <= draft.rank(lastOf(outer));

export const overlaps = (draft: Draft, a: Stretch, b: Stretch): boolean =>
	draft.rank(firstOf(a)) <= draft.rank(lastOf(b)) && draft.rank(firstOf(b)) <= draft.rank(lastOf(a));

export const inOrder = <S extends Stretch>(draft: Draft, stretches: S[]): S[] =>
	stretches.sort((a, b) => draft.rank(firstOf(a)) - draft.rank(firstOf(b)));

/** Whether only blank lines follow. */
export const endsFile = (draft: Draft, stretch: Stretch): boolean =>
	draft.nextSolid(lastOf(stretch), 1) === draft.source.end;
