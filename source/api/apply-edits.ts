import type {Edit} from '../edit.js';
import {Placer} from '../plan/placer.js';
import {FileSet, recordOf} from './file-set.js';
import {EditReader, readEdits} from './read-edits.js';
import {resultsFor, takeResults} from './results.js';
import type {ApplyOptions, ApplyResult, FileReader, ParsedEdit} from './types.js';

/**
 * Applies the edits in `input` to the given texts, in order, and gives one result for each. Nothing is written and
 * no guess is taken: the last success for a path holds its final text.
 */
export function applyEditsSync(
	input: string,
	files: Record<string, string>,
	options: ApplyOptions = {},
): ApplyResult[] {
	return resultsFor(readEdits(input, options.formats), recordOf(files, options).planOptions);
}

/** Like `applyEditsSync`, and `files` may be a function, which is asked for each path once. */
export async function applyEdits(
	input: string,
	files: Record<string, string> | FileReader,
	options: ApplyOptions = {},
): Promise<ApplyResult[]> {
	const fileSet = new FileSet(files, options);
	const edits = readEdits(input, options.formats);
	await fileSet.fetch(edits);
	return resultsFor(edits, fileSet.planOptions);
}

/**
 * Like `applyEdits`, for text that is still arriving. Each edit is yielded as soon as it is complete, or, if its
 * outcome depends on what follows, when the text has ended. How the text is cut into chunks makes no difference.
 */
export async function* streamEdits(
	chunks: AsyncIterable<string>,
	files: Record<string, string> | FileReader,
	options: ApplyOptions = {},
): AsyncIterable<{edit: ParsedEdit; result: ApplyResult}> {
	const fileSet = new FileSet(files, options);
	const reader = new EditReader(options.formats);
	const placer = new Placer(fileSet.planOptions);
	const edits: Edit[] = [];
	const advance = async (
		arrived: Edit[],
		complete: boolean,
	): Promise<Array<{edit: ParsedEdit; result: ApplyResult}>> => {
		await fileSet.fetch(arrived);
		for (const edit of arrived) {
			edits.push(edit);
		}

		return takeResults(placer.receive(edits, complete)).map(result => ({edit: result.edit, result}));
	};

	for await (const chunk of chunks) {
		const arrived = reader.push(chunk);
		if (arrived.length > 0) {
			yield* await advance(arrived, false);
		}
	}

	yield* await advance(reader.end(), true);
}
