import type {Edit, EditFormat} from '../edit.js';
import {instructionsFor} from '../formats/instructions.js';
import type {Failed} from '../plan/types.js';
import {applyToText} from './one-text.js';
import {readEdits} from './read-edits.js';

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
			/** The closest place. Its lines count from 1. */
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
};

export type DiffStrategy = {
	/** Instructions that teach a model to write this strategy's format. */
	getToolDescription(options: {cwd: string; toolOptions?: Record<string, string>}): string;
	applyDiff(options: ApplyDiffOptions): DiffResult;
	applyDiff(originalContent: string, diffContent: string): DiffResult;
};

type Traits = {format: EditFormat; exact?: boolean; single?: boolean};

function failureOf({message, candidates: [closest], expected}: Failed, threshold: number): DiffResult {
	const details = {
		similarity: closest?.similarity ?? 0,
		threshold,
		matchedRange: {start: closest?.line ?? 0, end: closest?.endLine ?? 0},
		searchContent: expected.join('\n'),
		bestMatch: closest?.found.join('\n') ?? '',
	};
	return {success: false, error: message, ...(expected.length > 0 && {details})};
}

function whyUnfit(edits: readonly Edit[], {format, single}: Traits): string | undefined {
	if (edits.length === 0) {
		return `Invalid diff format: no ${format} edit was found.`;
	}

	if (single && edits.length > 1) {
		return `This strategy takes one block, but the diff has ${edits.length}.`;
	}

	const paths = new Set(edits.flatMap(({path}) => path ?? []));
	return paths.size > 1 ? `The diff is for ${paths.size} files, and only one can be edited at a time.` : undefined;
}

function applyDiff(options: ApplyDiffOptions, traits: Traits): DiffResult {
	const {originalContent, diffContent, fuzzyThreshold = 1, bufferLines = 20, startLine, endLine} = options;
	const edits = readEdits(diffContent, [traits.format]);
	const error = whyUnfit(edits, traits);
	if (error) {
		return {success: false, error};
	}

	const {text, entries} = applyToText(originalContent, edits, {
		exact: traits.exact,
		fuzzy: fuzzyThreshold < 1 && !traits.exact ? fuzzyThreshold : undefined,
		window: {buffer: bufferLines, startLine, endLine},
	});
	const failParts = entries.flatMap(({outcome}) =>
		outcome.kind === 'failed' ? [failureOf(outcome, fuzzyThreshold)] : [],
	);
	if (failParts.length === entries.length) {
		return traits.single ? failParts[0] : {...failParts[0], failParts};
	}

	return {success: true, content: text ?? originalContent, ...(failParts.length > 0 && {failParts})};
}

export const strategyOf = (traits: Traits): DiffStrategy => ({
	getToolDescription: () => instructionsFor(traits.format),
	applyDiff: (first: ApplyDiffOptions | string, diffContent: string = '') =>
		applyDiff(typeof first === 'string' ? {originalContent: first, diffContent} : first, traits),
});
