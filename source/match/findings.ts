import type {Scope} from '../document/line-index.js';
import type {LineRange} from '../document/line-range.js';
import type {LineId} from '../document/line-store.js';
import type {Numbering} from '../document/numbering.js';
import type {Change, Writer} from '../document/weave.js';
import type {Doubt} from '../doubts.js';
import type {Pattern} from './query.js';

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
	snippet: 'merged from a snippet',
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

/** What a merge by words does to the file's words or the edit's, beyond keeping both. */
export type Merge = {
	/** The parts of the file's lines that both changed, and that give way to the edit's words. */
	overwrites: ReadonlyArray<{line: LineId; start: number; end: number; text: string}>;
	/** The names in added lines that are written as the file spells them. */
	renames: ReadonlyArray<{from: string; to: string}>;
};

/** The changes, in groups that become a hunk each. No groups: the file already reads so. */
export type Rewrite = {
	groups: ReadonlyArray<readonly Change[]>;
	doubt?: Doubt;
	how?: MatchKind;
	merge?: Merge;
	/** For an edit with no old side: its lines that have to stand in the result, in order. */
	stated?: readonly string[];
	/** What the user should know if they are written. It casts no doubt on them. */
	warning?: string;
};

/** Somewhere an edit could go. */
export type Placement = LineRange & {
	how: MatchKind;
	similarity: number;
	/** It is too unlike the old text to be a guess, and is only shown. */
	closest?: boolean;
	/** The old and new lines that were matched here, where the edit has them. */
	pattern?: Pattern;
	/** The placements that it was joined from. */
	pieces?: readonly Placement[];
	/** Made when first asked for, then the same. */
	rewrite: () => Rewrite;
};

/** Old text that stood in the original until an earlier edit changed it. */
export type Superseded = {
	placement: Placement;
	/** The closest places that lie elsewhere. */
	others: readonly Placement[];
	/** Only its context was changed, and by another hunk of the same diff, which all quote the same text. */
	isIntact: boolean;
	message: string;
};

/** What a search came to, and the doubts that it raised on the way. Only `decide` says what follows from them. */
export type Findings = {
	doubts?: readonly Doubt[];
} /** Its one place, or all that it asks for; and other readings, to offer if this one is in doubt. */ & (
	| {kind: 'located'; placements: readonly Placement[]; alternatives?: readonly Placement[]}
	/** Its result stands at these lines. `pattern` is the edit as it was read for that, by which the claim is audited. */
	| {kind: 'applied'; lines: readonly LineId[]; again?: Placement; pattern?: Pattern}
	/** Equal matches that no hint settles, the likeliest first. */
	| {kind: 'tied'; placements: readonly Placement[]; count: number; message: string}
	/** The old text is not there. These are the closest places, the best first. */
	| {kind: 'absent'; placements: readonly Placement[]; message: string; superseded?: Superseded}
	| {kind: 'unsupported'; message: string}
);

export const located = (placements: readonly Placement[]): Findings => ({kind: 'located', placements});

export const withDoubt = (findings: Findings, doubt: Doubt | undefined): Findings =>
	doubt ? {...findings, doubts: [...(findings.doubts ?? []), doubt]} : findings;

/** Several placements as one candidate, which is named after the first. */
export function joined(placements: readonly Placement[]): Placement {
	const rewrite = (): Rewrite => ({
		groups: placements.flatMap(placement => placement.rewrite().groups),
		doubt: placements.find(placement => placement.rewrite().doubt)?.rewrite().doubt,
	});
	return placements.length === 1 ? placements[0] : {...placements[0], pieces: placements, rewrite};
}

export const rewriteOf = (changes: readonly Change[], doubt?: Doubt, how?: MatchKind): Rewrite => ({
	groups: changes.length > 0 ? [changes] : [],
	doubt,
	how,
});

export const changesOf = ({groups}: Rewrite): readonly Change[] => (groups.length === 1 ? groups[0] : groups.flat());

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
	/** By how many lines the nearest hunk on each side has moved from where its header says. */
	shifts?: () => number[];
	/** The whole file that the hunk was made of, where it can be had. Asking may run git. */
	oldText?: () => string | undefined;
	/** How many identical edits there are before and after this one. */
	twins?: () => {before: number; after: number};
	/** The old text has to end the file. */
	atEnd?: boolean;
	/** It says that the file's last line has no newline, so it probably does. */
	prefersEnd?: boolean;
	/** It has context on one side only, as a hunk has at that end of the file. */
	suggestedEnd?: 'start' | 'end';
	/** The text in which the edit's line numbers count. */
	numbering: () => Numbering;
	/** Whether every hunk under the same header stands at its stated lines. Asking waits for them to arrive. */
	matesStandVerbatim: () => boolean;
	/** The edit set has ended, so no hint has to wait. */
	isComplete: boolean;
	/** It is a hunk of a diff that was made of the file as it was read. */
	quotesOriginal: () => boolean;
	/** The number of the edit that made these changes. */
	editOf: (writer: Writer) => number | undefined;
	/** The lines by which earlier edits counted as already applied. */
	evidence?: ReadonlySet<LineId>;
	/** About the edit itself, wherever it goes. */
	doubt?: Doubt;
	path: string;
	/** The scope is a range that the caller gave, whose middle settles equal matches. */
	isConfined?: boolean;
	/** Take all the equal matches. */
	every?: boolean;
} & MatchOptions;

export type MatchOptions = {
	/** No tolerance for white space, typography or context. */
	exact?: boolean;
	/** Take guesses of this similarity or more. */
	fuzzy?: number;
	/** Settle equal matches. */
	pick?: 'first' | 'middle';
	/** Whole-file is the only format asked for, so its blocks are taken at their word. */
	trustWholeFiles?: boolean;
};
