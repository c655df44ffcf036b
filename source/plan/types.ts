import type {LineId, LineStore} from '../document/line-store.js';
import type {Change} from '../document/weave.js';
import type {Edit, FailureReason, Warning} from '../edit.js';
import type {FileState, MissingFile, TextFile} from '../file.js';
import type {MatchKind, MatchOptions} from '../match/index.js';

export type PlanOptions = MatchOptions & {
	/** Called at most once for a name. */
	read: (name: string) => FileState;
	/** The one spelling of a path from the edit set. */
	name: (path: string) => string;
	/** Whether there is a folder of that name. It settles names such as `Unit Tests/a.py`. */
	hasFolder?: (name: string) => boolean;
	/** The name of the file given with the edit set. */
	target?: string;
	/** The text of the blob that a diff's `index` line names, if it can be had. Asked only for a hunk that has moved. */
	oldText?: (blobId: string, path: string) => string | undefined;
	allowCreate?: boolean;
	/** The edits of a file with this name are not placed, and are reported as skipped. */
	isLeftOut?: (name: string) => boolean;
	/** Search only this near to an edit's line range, or to the one given here, and prefer its middle. */
	window?: {buffer: number; startLine?: number; endLine?: number};
};

/** Every edit's outcome, as if all were accepted. A plan never changes: each revision makes another. */
export type Plan = {
	/** The edits received so far. The last few may be waiting for what follows, and have no entry yet. */
	readonly edits: readonly Edit[];
	/** `entries[i]` belongs to `edits[i]`. */
	readonly entries: readonly Entry[];
	readonly leftOut: readonly LeftOut[];
	/** How many edits have arrived, with those that are left out and those that proved to be illustrations. */
	readonly received: number;
	/** About the edit set as a whole. */
	readonly warnings: readonly Warning[];
	/** The edit set has ended, and every edit has its entry. */
	readonly complete: boolean;
	readonly options: PlanOptions;
	/** The files read so far, by name. Shared with the plan's revisions. */
	readonly opened: Map<string, PlanFile | Exclude<FileState, TextFile>>;
};

/** `at` is its place among the plan's edits and the others that are left out. */
export type LeftOut = {readonly edit: Edit; readonly path: string; readonly at: number};

export type Entry = {
	readonly edit: Edit;
	/** The file that it went to; empty when it names none and none was given. */
	readonly path: string;
	/** The path that the edit names, where it went to the given file instead. */
	readonly namedPath?: string;
	/** Where an earlier edit moves the file. */
	readonly movedTo?: string;
	readonly outcome: Outcome;
};

export type Outcome = Placed | AlreadyApplied | Failed;

/** At least one hunk. */
export type Placed = {readonly kind: 'placed'; readonly hunks: readonly Hunk[]};

export type AlreadyApplied = {
	readonly kind: 'already-applied';
	/** Undefined where the file is gone, as the edit wanted. */
	readonly file: PlanFile | undefined;
	readonly line: number | undefined;
	/** The lines that show it. */
	readonly evidence: readonly LineId[];
	/** The hunks that wrote them. */
	readonly dependsOn: readonly Hunk[];
	/** Where it could be applied all the same; none or one. */
	readonly candidates: readonly Candidate[];
};

/** A guess is a failure with candidates. */
export type Failed = {
	readonly kind: 'failed';
	readonly reason: FailureReason;
	readonly message: string;
	/** The best first. */
	readonly candidates: readonly Candidate[];
	/** How many places match equally. It can be more than are listed. */
	readonly equalMatches?: number;
	/** The old lines that the edit looked for. */
	readonly expected: readonly string[];
	/** Undefined where there is no text to place it in. */
	readonly file: PlanFile | undefined;
};

export type Candidate = {
	/** From 1, in the file as it was read. */
	readonly line: number;
	readonly endLine: number;
	readonly similarity: number;
	/** The file's lines there. */
	readonly found: readonly string[];
	/** Why this one is not certain, for the person who is shown it. */
	readonly message?: string;
	/** The definition that it lies in, as `Class.method`. */
	readonly label?: string;
	/** It is too unlike the old text to be a guess. */
	readonly closest?: boolean;
	/** The file's own characters that a merge overwrites, as offsets in a removed line. */
	readonly overwrites?: ReadonlyArray<{readonly id: LineId; readonly start: number; readonly end: number}>;
	/** The edit's words that a merge spells as the file does. */
	readonly renames?: ReadonlyArray<{readonly from: string; readonly to: string}>;
	/** The hunks that wrote those lines or their neighbours. */
	readonly restsOn: readonly Hunk[];
	/** What the edit would be there; none if it would change nothing. Made when first asked for, then the same. */
	readonly hunks: () => readonly Hunk[];
};

/** One file's identity, which outlasts a move. A path that is deleted and created again has two. */
export type PlanFile = {
	/** The name that it was read by, or is created with. */
	readonly path: string;
	/** `missing` for a file that the edit set creates. */
	readonly state: TextFile | MissingFile;
	readonly store: LineStore;
};

/** The unit of decision. Its object identity is the key for decisions. */
export type Hunk = {
	readonly file: PlanFile;
	/** In the file's order. Empty for a move, a change of mode, and an empty or binary file. */
	readonly changes: readonly Change[];
	readonly operation?: Operation;
	/** For a change that has no lines to show, such as that of a binary file: what it is, as a sentence. */
	readonly description?: string;
	readonly match: MatchKind;
	/** Where the match starts, from 1, in the file as it was read. */
	readonly line: number;
	/** What the user should know if it is written. */
	readonly warning?: string;
	/** Earlier hunks without which it cannot be written. */
	readonly dependsOn: readonly Hunk[];
};

export type Operation =
	| {readonly kind: 'create'; readonly executable?: boolean; readonly copyOf?: string}
	| {readonly kind: 'delete'}
	/** `displaces`: a file is still there, which a later hunk moves away. Neither is lost, since this one waits for that. */
	| {readonly kind: 'move'; readonly to: string; readonly displaces?: boolean}
	| {readonly kind: 'mode'; readonly executable: boolean};

export type Decisions = {
	/** A hunk that is not here is undecided. */
	readonly hunks: ReadonlyMap<Hunk, 'accepted' | 'rejected'>;
	/** The `index` of each failed edit that the reviewer dismissed. */
	readonly dismissed: ReadonlySet<number>;
	/** The reviewer's reasons for rejecting, by the edit's `index`. */
	readonly reasons: ReadonlyMap<number, string>;
	/** For changes that are kept or reverted: the reason of a rejected hunk, or the comment on an accepted one. */
	readonly notes: ReadonlyMap<Hunk, string>;
};
