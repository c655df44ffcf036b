// What a format has to supply to be a row of the table in index.ts.
import type {EditFormat} from '../edit.js';
import type {Comparison} from './regions.js';
import type {ParseContext, Reader} from './reply/context.js';
import type {Fence} from './reply/fences.js';
import type {Line} from './reply/line-queue.js';

export type Format = {
	name: EditFormat;
	/** Starts on one edit set. */
	read(context: ParseContext): FormatReader;
	/** Absent for a format that is only read. */
	write?: Writer;
	/** For a prompt. Its one example turns the same line of `src/greet.py` into the same new one in every format. */
	instructions: string;
	/** Starts on one text that `write` made. */
	styler(): Styler;
};

/**
 * The scanner offers each line that is not blank to the formats in the table's order, until one takes it. A `read…`
 * method answers true if it took lines, and false if it took none. If it has to look ahead first, it returns a reader
 * that gives the answer.
 */
export type FormatReader = {
	/** For a line that is no fence. `lead` is its first character after the indentation. */
	readLine?(line: Line, lead: string): boolean | Reader<boolean>;
	/** For a line that opens a fence, once the next has arrived. */
	readFence?(line: Line, fence: Fence): boolean | Reader<boolean>;
	/** Sees each line that opens or closes a fence, before any format can take it. */
	passFence?(fence: Fence): void;
	/** Sees each line that no format took. */
	passProse?(line: Line): void;
	/** The text has ended. It emits what had to wait to see whether there are other edits. */
	end?(): void;
};

/** What a writer is given of the two versions of a file. Without a path, it names none if its format allows. */
export type Writer =
	/** Both texts as they are. What it writes needs no checking. */
	| {takes: 'exact-texts'; write(before: string, after: string, path: string | undefined, context: number): string}
	/** Both texts, with LF endings and no byte-order mark. */
	| {takes: 'plain-texts'; write(before: string, after: string, path: string | undefined): string}
	/** The plain texts as `split` cuts them, and the regions to make one edit of each. */
	| {takes: 'regions'; split(text: string): string[]; write(comparison: Comparison, path: string | undefined): string};

export type LineStyle = 'plain' | 'header' | 'marker' | 'removed' | 'added';

/** It is given the lines in order, each with its number from 0. */
export type Styler = (line: string, at: number) => LineStyle;
