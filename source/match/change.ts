/**
 * A line of one file. The original's lines are 0 to n - 1, -1 and n stand for its two ends, and lines that edits
 * add are numbered from n + 1. An id never changes, so no decision can move a change.
 */
export type LineId = number;

/** One run of removed lines, added lines, or both. */
export type Change = {
	/** The added lines go directly to that side of this line, whether or not it is still in the text. */
	readonly anchor: LineId;
	readonly side: 'before' | 'after';
	readonly removed: readonly LineId[];
	readonly added: readonly LineId[];
	/** Set where the change decides whether the file ends in a newline. */
	readonly finalNewline?: boolean;
	/** Set where it decides whether the file starts with a byte-order mark. */
	readonly bom?: boolean;
};
