import path from 'node:path';
import type {ApplyOptions} from '../commands/apply/options.js';
import {CommandError} from '../commands/errors.js';
import type {Workspace} from '../disk/workspace.js';
import type {FileResult} from '../file.js';
import {resultsOf} from '../plan/output/new-text.js';
import {reportOf} from '../plan/output/report.js';
import type {Decisions, Plan} from '../plan/types.js';

export type Delivery =
	| {kind: 'written'; paths: string[]; warnings: string[]}
	/** For standard output, which may be showing the review just now. */
	| {kind: 'printed'; result: FileResult}
	| {kind: 'dry-run'; results: FileResult[]}
	/** By --atomic. */
	| {kind: 'held-back'};

/** Sends the accepted hunks where the request wants them, unless files have `changed` since they were read. */
export async function writePlan(
	plan: Plan,
	decisions: Decisions,
	request: ApplyOptions,
	workspace: Workspace,
): Promise<Delivery | {kind: 'changed'; paths: string[]}> {
	if (request.atomic && reportOf(plan, decisions).unresolved > 0) {
		return {kind: 'held-back'};
	}

	const results = resultsOf(plan, decisions);
	if (request.dryRun) {
		if (request.output === undefined) {
			await workspace.rehearse(results);
		} else {
			onlyResult(plan, results);
		}
		return {kind: 'dry-run', results};
	}

	const options = {undo: !request.noUndo};
	if (request.output === undefined) {
		return workspace.commit(results, options);
	}

	const result = onlyResult(plan, results);
	if (!result) {
		return {kind: 'written', paths: [], warnings: []};
	}
	if (request.output === '-') {
		return {kind: 'printed', result};
	}
	return workspace.commitTo(path.resolve(request.output), result, options);
}

/** What the one file comes to, changed or not. Undefined if there is no such file. */
function onlyResult({options, entries}: Plan, results: FileResult[]): FileResult | undefined {
	const remaining = results.filter(result => result.to !== undefined);
	if (remaining.length > 1) {
		throw new CommandError(`--output takes one file, but the edits make ${remaining.length}.`, 'Leave --output out.');
	}

	if (remaining.length === 1) {
		return remaining[0];
	}
	if (results.length > 0) {
		throw new CommandError(`The edits delete ${results[0].from}, so --output has no result.`, 'Leave --output out.');
	}

	const name = options.target ?? entries.find(entry => entry.path !== '')?.path;
	const state = name === undefined ? undefined : options.read(name);
	return state?.kind === 'text' ? {from: name, to: name, text: state.text} : undefined;
}
