import type {Draft} from '../../document/draft.js';
import type {LineId} from '../../document/line-store.js';
import type {Doubt} from '../../doubts.js';
import type {Origin, Request} from '../../edit.js';
import type {Findings, Hints, Placement} from '../findings.js';
import type {Query} from '../query.js';

/** An edit's old and new lines. */
export type Sides = {old: readonly string[]; new: readonly string[]};

/** The whole text of a file. */
export type Content = {text: string; doubt?: Doubt};

/** What the program needs to know of one kind of edit to a file's text. */
export type Kind<Edit extends Request> = {
	find(draft: Draft, edit: Origin & Edit, hints: Hints): Findings;
	/** What the rungs look for, where the edit has old text. */
	query?(draft: Draft, edit: Edit, path: string): Query;
	/** For a kind with no `query`: where it goes if the user says that it belongs at this line. */
	atLine?(draft: Draft, edit: Edit, path: string, line: LineId): Placement | undefined;
	/** As written. Where they can be told apart in several ways, `oldLength` says how many lines the old side has. */
	sides?(edit: Edit, oldLength?: number): Sides;
	/** The same edit with other sides. */
	withSides?(edit: Edit, sides: Sides): Request;
	/** Whether it is checked against the text that it changes, and so cannot harm a file that it was not meant for. */
	quotesOldText?(edit: Edit): boolean;
	/** Where it says that its old lines start, from 0. */
	statedIndex?(edit: Edit): number | undefined;
	/** The file that it stands for, if it has no old text. `hasText`: the file is neither missing nor empty. */
	content?(edit: Origin & Edit, path: string, hasText: boolean): Content | undefined;
};
