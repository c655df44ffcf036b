import type {EditFormat, FailureReason} from '../edit.js';
import type {MatchKind} from '../match/index.js';

export type ApplyFailureReason = FailureReason;

/** One edit, as it stands in the input. */
export type ParsedEdit = {
	format: EditFormat;
	/** Empty when the edit names no file. */
	path: string;
	/** Offsets in the input. */
	range: {start: number; end: number};
	/** The old text, for an edit that has old and new text. Whole lines are joined by `\n`, with none at the end. */
	search?: string;
	/** The new text, likewise. */
	replace?: string;
	/** What is wrong with an edit that is malformed or cut short. */
	error?: string;
};

/** Gives a file's text. Returning null or throwing means that the file does not exist. */
export type FileReader = (path: string) => string | null | Promise<string | null>;

export type ApplyOptions = {
	/** Accept only these formats; clearly marked edits in another fail. */
	formats?: readonly EditFormat[];
	/** False forgives no difference in white space, typography or context. The default is true. */
	fuzzyWhitespace?: boolean;
	/** False fails edits that would create a file. The default is true. */
	allowCreate?: boolean;
	/** The file that the edits are for. Those that name no path go to it, and those for other files fail. */
	path?: string;
	/** Also take guesses of this similarity, from 0 to 1, or more. */
	fuzzy?: number;
	/** Settle equal matches instead of failing. */
	pick?: 'first' | 'middle';
};

/** A place that a failed edit could have meant. Lines count from 1, in the file as it was given. */
export type ApplyCandidate = {
	line: number;
	endLine: number;
	similarity: number;
	/** The file's text with the edit applied there. Computed when read, and not enumerable. */
	readonly after: string;
};

export type ApplySuccess = {
	ok: true;
	/** An edit that is already applied changes nothing. */
	status: 'applied' | 'already-applied';
	path: string;
	/** The file's text before this edit; empty for a new file. Computed when read. */
	readonly before: string;
	/** Its text after this edit; empty once deleted. Computed when read. */
	readonly after: string;
	edit: ParsedEdit;
	/** How the edit found its place. */
	match?: MatchKind;
	/** Where, from 1, in the file as it was given. */
	line?: number;
	deleted?: true;
	/** Where the file is after this edit, if not at `path`. */
	movedTo?: string;
};

export type ApplyFailure = {
	ok: false;
	path: string;
	reason: ApplyFailureReason;
	message: string;
	edit: ParsedEdit;
	/** The equal matches, or the closest places; the best first. */
	candidates: ApplyCandidate[];
};

/** What became of one edit. */
export type ApplyResult = ApplySuccess | ApplyFailure;
