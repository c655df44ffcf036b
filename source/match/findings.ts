import type {Scope} from '../document/line-index.js';
import type {LineRange} from '../document/line-range.js';
import type {LineId} from '../document/line-store.js';
import type {Change} from '../document/weave.js';

/** Every way in which an edit can come to its place, with the words that tell a reader. */
export const matchDescriptions = {
	exact: 'exact match',
	fragment: 'matched part of a line',
	'trim-eol': 'matched apart from trailing space',
	'indent-shift': 're-indented to fit the file',
	'inner-space': 'matched apart from spacing',
	typography: 'matched apart from quotes, dashes or accents',
	'blank-lines': 'matched apart from blank lines',
	rewrap: 'matched apart from line breaks',
	'line-numbers': 'line-number prefixes removed',
	unescaped: 'doubled escapes undone',
	entities: 'HTML entities decoded',
	elision: '"..." stands for unchanged lines',
	placeholder: 'lines under a placeholder kept',
	'drifted-context': 'some context differs from the file',
	similar: 'a guess by similarity',
	position: 'placed by position',
	edited: 'edited in the review',
} as const;

export type MatchKind = keyof typeof matchDescriptions;

/** Which line of the range each line of an edit stands for. */
export type Match = LineRange & {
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
export type Rewrite = {groups: ReadonlyArray<readonly Change[]>; doubt?: Doubt; how?: MatchKind};

/** Somewhere an edit could go. */
export type Placement = LineRange & {
	how: MatchKind;
	similarity: number;
	/** Made when first asked for, then the same. */
	draw: () => Rewrite;
};

export type Verdict =
	| {kind: 'found'; places: readonly Placement[]}
	| {kind: 'applied'; lines: readonly LineId[]; again?: Placement}
	| {kind: 'ambiguous'; places: readonly Placement[]; count: number; message: string}
	| {kind: 'guess'; places: readonly Placement[]; doubt: Doubt}
	| {kind: 'missing'; places: readonly Placement[]; message: string};

export const rewriteOf = (changes: readonly Change[], doubt?: Doubt, how?: MatchKind): Rewrite => ({
	groups: changes.length > 0 ? [changes] : [],
	doubt,
	how,
});

export type Bounds = {from: number; to: number};

/** Everything besides its text that tells where an edit goes. Positions are ranks. */
export type Hints = {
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
