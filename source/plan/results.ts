import type {FileResult} from '../file.js';
import {standingOf} from './decisions.js';
import {render} from './render.js';
import type {Decisions, Plan} from './types.js';
import {weavesOf} from './weaves.js';

/** What to write: a pure function of the original texts and the decisions. Files that stay as they are have none. */
export function resultsOf(plan: Plan, decisions: Decisions): FileResult[] {
	const {isWritten} = standingOf(plan, decisions);
	const results: FileResult[] = [];
	for (const [file, weave] of weavesOf(plan)) {
		const written = weave.writers.filter(isWritten);
		if (written.length === 0) {
			continue;
		}

		const from = file.state.kind === 'text' ? file.path : undefined;
		const result: FileResult = {from, to: file.path, text: render(weave, isWritten)};
		for (const {operation} of written) {
			if (operation?.kind === 'move' || operation?.kind === 'delete') {
				result.to = operation.kind === 'move' ? operation.to : undefined;
			} else if (operation) {
				result.executable = operation.executable;
				result.copyOf ??= operation.kind === 'create' ? operation.copyOf : undefined;
			}
		}

		const edited = from !== undefined && (result.text !== file.source.content || result.executable !== undefined);
		if (result.to !== from || edited) {
			results.push(result);
		}
	}

	return results;
}
