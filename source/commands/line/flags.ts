// Every flag there is. The parser, --help and the shell's completion all read this table.

import {editFormats} from '../../edit.js';
import type {PathRule} from '../../run/path-filter.js';
import {themeNames} from '../../ui/theme-names.js';

export type Flag = {
	help: string;
	letter?: string;
	/** What --help calls its value. A flag without one is a switch. */
	value?: 'N' | 'FILE' | 'DIR' | 'NAME' | 'GLOB' | 'REV';
	choices?: readonly string[];
};

export const flags = {
	yes: {letter: 'y', help: 'No review: apply every edit that is certain, and report the rest'},
	dryRun: {letter: 'n', help: 'No review and no write: print what --yes would do, as a diff'},

	since: {value: 'REV', help: 'Count the changes from this commit'},
	stage: {help: "Count them from git's index, and stage what is kept"},
	dirs: {help: 'Compare two folders, given as <old> <new>, without git. The result is left in <new>'},
	clear: {help: 'Drop the mark, so that changes count from HEAD again'},
	event: {help: 'What the agent calls: answer one event, read as JSON from standard input'},

	clipboard: {help: 'Take the edits from the clipboard'},
	format: {value: 'NAME', choices: editFormats, help: 'Accept only this format'},
	reverse: {letter: 'R', help: 'Swap old and new'},
	encoding: {value: 'NAME', help: "The files' encoding, where detection is unsure"},

	directory: {letter: 'C', value: 'DIR', help: 'The folder that paths are relative to, and stay inside'},
	strip: {letter: 'p', value: 'N', help: "Strip this many leading parts from paths (default: git's a/ and b/)"},
	include: {value: 'GLOB', help: 'Take only the files that match. Repeat it for more'},
	exclude: {value: 'GLOB', help: 'Leave out the files that match. Of several rules, the first that matches wins'},

	exact: {help: 'Old text must stand in the file as quoted, apart from line endings and "..." lines'},
	fuzzy: {value: 'N', help: 'With --yes, also take guesses of this similarity (0 to 1) or more'},
	pick: {value: 'NAME', choices: ['first', 'middle'], help: 'With --yes, settle equal matches instead of failing'},

	atomic: {help: 'Write nothing if any edit fails'},
	checkSyntax: {help: 'Write no file that parses now and would not parse afterwards'},
	output: {letter: 'o', value: 'FILE', help: 'Write the result of a one-file edit set here; - is standard output'},
	noUndo: {help: 'Keep no record for patchui undo'},

	json: {help: 'Print only a JSON report on standard output'},
	rejects: {value: 'FILE', help: 'Save a message about the failed and rejected edits, to send back to the model'},

	context: {value: 'N', help: 'Lines of context in the review, and in the diff of --dry-run'},
	theme: {value: 'NAME', choices: themeNames, help: "The review's colours"},
	noColor: {help: 'Print no colours; so does NO_COLOR'},
	noMouse: {help: 'Leave the mouse to the terminal'},

	help: {letter: 'h', help: 'Show this help'},
	version: {help: 'Show the version'},
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof flags;

type ValueOf<F> = F extends {choices: ReadonlyArray<infer Choice>}
	? Choice
	: F extends {value: infer Value}
		? Value extends 'N'
			? number
			: string
		: boolean;

/** The flags that were given. --include and --exclude count in their order, so they make one list. */
export type Flags = {[Name in Exclude<FlagName, 'include' | 'exclude'>]?: ValueOf<(typeof flags)[Name]>} & {
	pathRules?: PathRule[];
};

export const flagNames = Object.keys(flags) as FlagName[];

/** `dryRun` is typed as `--dry-run`. */
export const spellingOf = (name: FlagName): string => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
