import path from 'node:path';
import {FileError} from '../disk/errors.js';
import type {FileResult} from '../file.js';
import {resultsOf} from '../plan/output/new-text.js';
import {reportOf} from '../plan/output/report.js';
import type {Decisions, Plan} from '../plan/types.js';
import {failBrokenSyntax} from './check-syntax.js';
import type {Run} from './run.js';

export type Delivery =
	| {kind: 'written'; paths: string[]; warnings: string[]}
	/** For standard output, which may be showing the review just now. */
	| {kind: 'printed'; result: FileResult}
	| {kind: 'dry-run'; results: FileResult[]}
	/** By --atomic. */
	| {kind: 'held-back'};

/** Nothing was written, because these files are no longer as they were read. */
export type ChangedOnDisk = {kind: 'changed'; paths: string[]};

/**
 * How a run ended: with a delivery, or with a review that was left. The plan is the one that the syntax check left.
 * The warnings are about checking and writing; the plan has its own.
 */
export type RunResult<Ending = Delivery | {kind: 'abandoned' | 'saved' | 'interrupted'}> = {
	plan: Plan;
	decisions: Decisions;
	ending: Ending;
	warnings: string[];
};

/** Checks the accepted hunks and sends them where the options want them, unless files have changed since they were read. */
export async function deliver(
	run: Run,
	unchecked: Plan,
	decisions: Decisions,
): Promise<RunResult<Delivery | ChangedOnDisk>> {
	const {plan, warnings} = await failBrokenSyntax(unchecked, decisions, run.options);
	const ending = await send(run, plan, decisions);
	return {plan, decisions, ending, warnings: ending.kind === 'written' ? [...warnings, ...ending.warnings] : warnings};
}

async function send({options, workspace}: Run, plan: Plan, decisions: Decisions): Promise<Delivery | ChangedOnDisk> {
	if (options.atomic && reportOf(plan, decisions).unresolved > 0) {
		return {kind: 'held-back'};
	}

	const results = resultsOf(plan, decisions);
	if (options.dryRun) {
		if (options.output === undefined) {
			await workspace.rehearse(results);
		} else {
			onlyResult(plan, results);
		}
		return {kind: 'dry-run', results};
	}

	const undo = !options.noUndo;
	if (options.output === undefined) {
		return workspace.commit(results, {undo});
	}

	const result = onlyResult(plan, results);
	if (!result) {
		return {kind: 'written', paths: [], warnings: []};
	}
	if (options.output === '-') {
		return {kind: 'printed', result};
	}
	return workspace.commitTo(path.resolve(options.output), result, {undo});
}

/** What the one file comes to, changed or not. Undefined if there is no such file. */
function onlyResult({options, entries, leftOut}: Plan, results: FileResult[]): FileResult | undefined {
	const remaining = results.filter(result => result.to !== undefined);
	if (remaining.length > 1) {
		throw new FileError(`--output takes one file, but the edits make ${remaining.length}.\nLeave --output out.`);
	}

	if (remaining.length === 1) {
		return remaining[0];
	}
	if (results.length > 0) {
		throw new FileError(`The edits delete ${results[0].from}, so --output has no result.\nLeave --output out.`);
	}

	const name = options.target ?? [...entries, ...leftOut].find(({path}) => path !== '')?.path;
	const state = name === undefined ? undefined : options.read(name);
	return state?.kind === 'text' ? {from: name, to: name, text: state.text} : undefined;
}
