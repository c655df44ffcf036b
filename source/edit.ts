import type {Doubt} from './doubts.js';

export const editFormats = [
	'search-replace',
	'unified-diff',
	'envelope',
	'json',
	'whole-file',
	'line-script',
	'snippet',
] as const;

export type EditFormat = (typeof editFormats)[number];

export type FailureReason =
	| 'search-not-found'
	| 'ambiguous-match'
	| 'hunk-context-mismatch'
	| 'missing-original'
	| 'invalid-format'
	| 'already-exists'
	| 'unsafe-path'
	| 'other-file'
	| 'unencodable'
	| 'read-only'
	| 'unsupported'
	| 'uncertain'
	| 'blocked'
	| 'breaks-syntax';

/** What every format becomes: where it came from, and what it asks for. */
export type Edit = Origin & Request;

/** Something in an edit set that is no edit and no failure, but that its reader should know. */
export type Warning = {
	message: string;
	/** Its line in the edit set, from 1. */
	row?: number;
	path?: string;
};

export type Origin = {
	format: EditFormat;
	/** Its place among the edits of the set, from 1. */
	index: number;
	/** Its first line in the edit set, from 1. For a malformed edit, the line at fault. */
	row: number;
	/** Offsets in the edit set. */
	range: {start: number; end: number};
	/** The file that it names, if any. */
	path: string | undefined;
	/** Readings of an unclear name. The first that is the given file, else the first that exists, wins over `path`. */
	likelyPaths?: string[];
	/**
	 * Equal for the edits of a diff between two folders. Their `likelyPaths` name the same folders in the same order,
	 * and all of them take the same one.
	 */
	folderSet?: string;
	/**
	 * The text that `path` was cut out of, which may be a longer name. A file or a folder of that name wins. Otherwise
	 * the edit never creates a file for certain.
	 */
	cutFrom?: string;
	/** It stands under a `diff --git` header, so its paths may count from the top of a work tree. */
	isFromGit?: true;
	/** Which commit of a series it is in, from 1. Absent where the edit set shows no commits. */
	commit?: number;
	/**
	 * What its author says about it: the prose before it, its commit's message, or a tool call's explanation. It has at
	 * most 2,000 characters, may have several lines, and is not safe for a terminal as it is.
	 */
	explanation?: string;
	/** Why it is only a guess however well it matches: the reply may be cut short, say. */
	doubt?: Doubt;
};

export type Request =
	| Block
	| Substitution
	| DiffHunk
	| Insertion
	| ScriptRun
	| WholeFile
	| Snippet
	| Creation
	| Deletion
	| Move
	| ModeChange
	| Invalid;

/** Old lines, a divider, new lines. */
export type Block = {
	kind: 'block';
	/** Everything between the outer markers, without hints and line endings; escaped markers are unescaped. */
	lines: string[];
	/** The indexes in `lines` that could be the divider, ascending; at least one. The file decides among several. */
	dividers: number[];
	/** From 1, in the original file. */
	startLine?: number;
	endLine?: number;
};

/** Old and new text that may begin and end in the middle of a line. */
export type Substitution = {
	kind: 'substitution';
	oldText: string;
	newText: string;
	/** How many matches to replace. Undefined demands a unique one. */
	count?: number | 'all';
};

export type Row = {
	kind: 'kept' | 'removed' | 'added';
	/** Without its sign and its line ending. */
	text: string;
	/** The line ended in CRLF. Set only where the hunk's `endingsAreContent`. */
	crlf?: boolean;
	/** A kept row that had no sign and is not blank. It may be an addition that lost its plus, so it has to match. */
	unmarked?: boolean;
};

/** One hunk of a unified diff or an envelope. It has at least one row. */
export type DiffHunk = {
	kind: 'hunk';
	rows: Row[];
	/** Equal for the hunks under one file header, and for no others. Their numbers all count in the same text. */
	section: number;
	/** What to pass, in order, before looking for the hunk. */
	anchors: Anchor[];
	/** The header's numbers as written. With no old lines, `oldStart` is the line after which to insert. */
	oldStart?: number;
	newStart?: number;
	/** The header has counts, and they agree with the rows. */
	counted?: boolean;
	/** It is `counted`, and its file header has an `index` line or dates. So it was true of some version of the file. */
	isToolMade?: true;
	/** The ids in the `index` line, as written. Absent where one is all zeros. */
	oldBlob?: string;
	newBlob?: string;
	/** The diff has an `index` line, or a CR in this hunk's body but none on its `@@` line. */
	endingsAreContent?: boolean;
	/** `\ No newline at end of file` follows the last line of that side. */
	oldLacksNewline?: boolean;
	newLacksNewline?: boolean;
	/** `*** End of File`. */
	atEnd?: boolean;
};

/**
 * `label`: the text of an envelope's `@@` line, which is a free comment when the file has no such line.
 * `heading`: the text after a unified diff's closing `@@`, which can only settle equal matches.
 * `context`: the lines of a preceding hunk that changes nothing.
 */
export type Anchor = {kind: 'label' | 'heading' | 'context'; lines: string[]};

/** New lines after a line of the text as earlier edits left it; 0 is the top. */
export type Insertion = {kind: 'insertion'; afterLine: number; text: string};

/** Neighbouring actions of a line-script, over the original text split at `\n`. */
export type ScriptRun = {
	kind: 'script';
	/** Where the run stands in the old file, from 0. */
	start: number;
	/** Where it stands in the new file, from 0. */
	newStart: number;
	removed: string[];
	added: string[];
};

export type WholeFile = {
	kind: 'whole-file';
	/** Snippets are not accepted, so it is never read as one. */
	isOnlyWhole?: true;
	lines: string[];
	/** The prose calls it the complete file, or it is a tool call that writes one. */
	isCalledComplete?: true;
	/** A tool call's exact content, which a new file gets. */
	text?: string;
};

/** Parts of a file, perhaps with markers for the rest. */
export type Snippet = {
	kind: 'snippet';
	lines: string[];
	/** Set where only the words around it make it an edit, so that the file may show it to be an illustration. */
	tentative?: {
		/** Those words ask for a change. */
		isRequested: boolean;
		/** It is an illustration too beside a whole file. */
		yieldsToOthers: boolean;
	};
	/** The block before it, if the words between the two say that this one takes its place. */
	replaces?: string[];
	/** The words before it say that these very lines are to be deleted. */
	isToGo?: true;
	/** It was read as a whole file, until the file showed it to be only a part. */
	isUnmarked?: true;
	isCalledComplete?: true;
};

/** `text` is the new file's exact content. */
export type Creation = {kind: 'create'; text: string; executable?: boolean};

/** `expected` is the content that the edit believes it is deleting, where it says. */
export type Deletion = {kind: 'delete'; expected?: string; executable?: boolean};

/** The hunks that follow a move name its old path; those that follow a copy name the new one. */
export type Move = {
	kind: 'move';
	to: string;
	copy?: boolean;
	/** The section of the hunks under the same header. */
	section: number;
};

export type ModeChange = {kind: 'mode'; executable: boolean};

export type Invalid = {kind: 'invalid'; reason: 'invalid-format' | 'unsupported'; message: string};

/** The exact text of one side of a hunk, with its line endings. */
export function sideOf(hunk: DiffHunk, side: 'old' | 'new'): string {
	const other = side === 'old' ? 'added' : 'removed';
	const text = hunk.rows.map(row => (row.kind === other ? '' : row.text + (row.crlf ? '\r\n' : '\n'))).join('');
	return (side === 'old' ? hunk.oldLacksNewline : hunk.newLacksNewline) ? text.slice(0, -1) : text;
}

/** The warning for a block that words ask to put in a file, but that is an illustration beside other formats. */
export const passedOver = (path: string): string =>
	`A block that may be meant for ${path} is not applied. To have it merged, put the path alone above it.`;
