import type {Edit} from '../../edit.js';
import type {Entry, Hunk, PlanOptions} from '../types.js';
import type {WorkingFile, WorkingTree} from '../working-tree.js';

/** What placing the next edit may consult. Placing changes none of it. */
export type PlacerView = {
	readonly options: PlanOptions;
	readonly tree: WorkingTree;
	/** One for each edit before the one being placed. */
	readonly entries: readonly Entry[];
	readonly complete: boolean;
	/** All the edits. While more may come, asking makes the one being placed wait for them. */
	lookAhead(): readonly Edit[];
	/** Something that depends on all the edits, worked out once. Like `lookAhead`, it may cause a wait. */
	overall<T>(compute: (edits: readonly Edit[]) => T): T;
	/** The tree that only these edits would make. */
	simulate(edits: readonly Edit[]): WorkingTree;
	sectionOf(section: number): Section | undefined;
	indexOf(hunk: Hunk): number | undefined;
	editOf(hunk: Hunk): Edit | undefined;
};

/** The hunks under one file header. */
export type Section = {
	/** How many hunks its file had taken in before its first. */
	writersBefore?: number;
	/** Set by its move or copy: the file that its hunks go to, or the edit that blocks them. */
	carried?: {working: WorkingFile} | {blockedBy: Edit};
};
