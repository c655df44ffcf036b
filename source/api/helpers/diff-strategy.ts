import type {Edit, EditFormat} from '../../edit.js';
import {instructionsFor} from '../../formats/index.js';
import type {Failed, PlanOptions} from '../../plan/types.js';
import {readEdits} from '../read-edits.js';
import {applyToText} from './one-text.js';

export type DiffResult =
	| {
			success: true;
			content: string;
			/** The blocks that failed, where others were applied. */
			failParts?: DiffResult[];
	  }
	| {
			success: false;
			error?: string;
			failParts?: DiffResult[];
			/** The closest place. Its lines count from 1, and are 0 if nothing is close. */
			details?: {
				similarity: number;
				threshold: number;
				matchedRange: {start: number; end: number};
				searchContent: string;
				bestMatch: string;
			};
	  };

export type ApplyDiffOptions = {
	originalContent: string;
	diffContent: string;
	/** Take guesses down to this similarity. The default, 1, takes none. */
	fuzzyThreshold?: number;
	/** How far outside a given line range to search. The default is 20. */
	bufferLines?: number;
	/** From 1. Equal matches go to the one nearest the middle of the range. */
	startLine?: number;
	endLine?: number;
	/** Settle equal matches where there is no line range, instead of failing. */
	pick?: 'first' | 'middle';
};

export type DiffStrategy = {
	/** Instructions that teach a model to write this strategy's format. */
	getToolDescription(options: {cwd: string; toolOptions?: Record<string, string>}): string;
	applyDiff(options: ApplyDiffOptions): DiffResult;
	applyDiff(originalContent: string, diffContent: string): DiffResult;
};

/** `partial` keeps the edits that succeed when others fail. */
type Traits = {format: EditFormat; exact?: boolean; single?: boolean; partial?: boolean};

type Window = NonNullable<PlanOptions['window']>;

/** What a result that is only a text has no way to say. */
const operations: Partial<Record<Edit['kind'], string>> = {
	delete: 'deletes the file',
	move: 'moves or copies the file',
	mode: "changes the file's mode",
};

/** The matcher words a miss as if it had searched the whole file. */
function scopeNote(edit: Edit, {reason}: Failed, window: Window): string {
	const {startLine, endLine} = edit.kind === 'block' && edit.startLine !== undefined ? edit : window;
	const lines = [...new Set([startLine, endLine])].filter(line => line !== undefined);
	const isMiss = reason === 'search-not-found' || reason === 'hunk-context-mismatch';
	return isMiss && lines.length > 0
		? ` Only the text within ${window.buffer} lines of ${lines.length > 1 ? 'lines' : 'line'} ${lines.join('-')} was searched.`
		: '';
}

function failureOf({message, candidates: [closest], expected}: Failed, threshold: number, note: string): DiffResult {
	const details = {
		similarity: closest?.similarity ?? 0,
		threshold,
		matchedRange: {start: closest?.line ?? 0, end: closest?.endLine ?? 0},
		searchContent: expected.join('\n'),
		bestMatch: closest?.found.join('\n') ?? '',
	};
	return {success: false, error: message + note, ...(expected.length > 0 && {details})};
}

function whyUnfit(edits: readonly Edit[], {format, single}: Traits): string | undefined {
	if (edits.length === 0) {
		return `Invalid diff format: no ${format} edit was found.`;
	}

	if (single && edits.length > 1) {
		return `This strategy takes one block, but the diff has ${edits.length}.`;
	}

	const operation = edits.map(({kind}) => operations[kind]).find(Boolean);
	if (operation) {
		return `The diff ${operation}, and a strategy can only change its text.`;
	}

	const paths = new Set(edits.flatMap(({path}) => path ?? []));
	return paths.size > 1 ? `The diff is for ${paths.size} files, and only one can be edited at a time.` : undefined;
}

function whyInvalid({buffer, startLine, endLine}: Window): string | undefined {
	if (!(buffer >= 0)) {
		return 'bufferLines must be a number of lines, from 0 up.';
	}

	const [start = 1, end = start] = [startLine, endLine];
	const isRange = Number.isInteger(start) && Number.isInteger(end) && start >= 1 && start <= end;
	return isRange ? undefined : `The line range ${start}-${end} is invalid.`;
}

/** An empty SEARCH inserts before the one line that the caller names, as it does with its own `:start_line:`. */
function anchored(edit: Edit, {startLine, endLine = startLine}: Window): Edit {
	const isInsertion = edit.kind === 'block' && edit.dividers[0] === 0 && edit.startLine === undefined;
	return isInsertion && startLine === endLine ? {...edit, startLine} : edit;
}

function applyDiff(options: ApplyDiffOptions, traits: Traits): DiffResult {
	const {originalContent, diffContent, fuzzyThreshold = 1, bufferLines = 20, startLine, endLine, pick} = options;
	// Callers make 0 or NaN of a number that the model left out.
	const window = {buffer: bufferLines, startLine: startLine || undefined, endLine: endLine || undefined};
	const edits = readEdits(diffContent, [traits.format]).map(edit => anchored(edit, window));
	const error = whyInvalid(window) ?? whyUnfit(edits, traits);
	if (error) {
		return {success: false, error};
	}

	const {text, entries} = applyToText(originalContent, edits, {
		exact: traits.exact,
		fuzzy: fuzzyThreshold < 1 && !traits.exact ? fuzzyThreshold : undefined,
		pick,
		window,
	});
	const failParts = entries.flatMap(({edit, outcome}) =>
		outcome.kind === 'failed' ? [failureOf(outcome, fuzzyThreshold, scopeNote(edit, outcome, window))] : [],
	);
	if (failParts.length >= (traits.partial ? entries.length : 1)) {
		return traits.single ? failParts[0] : {...failParts[0], failParts};
	}

	return {success: true, content: text ?? originalContent, ...(failParts.length > 0 && {failParts})};
}

export const strategyOf = (traits: Traits): DiffStrategy => ({
	getToolDescription: () => instructionsFor(traits.format),
	applyDiff: (first: ApplyDiffOptions | string, diffContent: string = '') =>
		applyDiff(typeof first === 'string' ? {originalContent: first, diffContent} : first, traits),
});
