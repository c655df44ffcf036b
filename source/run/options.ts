import type {EditFormat} from '../edit.js';
import type {PathFilter} from './path-filter.js';

/** How to read an edit set, place it and write the result. Most fields are the flags of docs/command.md. */
export type RunOptions = {
	/** The folder that the edit set's paths are relative to, and stay inside. */
	root: string;
	/** The user named the root, so a git diff's paths count from it even in a subfolder of a work tree. */
	isRootGiven?: boolean;
	/** The file to edit: absolute, or relative to the root. */
	file?: string;
	/** Nobody reviews the plan. */
	unattended: boolean;

	format?: EditFormat;
	strip?: number;
	reverse?: boolean;
	encoding?: string;
	isLeftOut?: PathFilter;

	exact?: boolean;
	fuzzy?: number;
	pick?: 'first' | 'middle';

	atomic?: boolean;
	checkSyntax?: boolean;
	dryRun?: boolean;
	/** Where the result of a one-file edit set goes instead; `-` hands it back to be printed. */
	output?: string;
	noUndo?: boolean;
};
