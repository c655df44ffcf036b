import {type Delivery, deliver, type RunResult} from '../../run/deliver.js';
import type {Run} from '../../run/run.js';
import {runReview} from '../../ui/run-review.js';
import {hasTerminal} from '../../ui/terminal.js';
import {displayOptionsOf} from '../display-options.js';
import {CommandError} from '../errors.js';
import {checkedPlan} from './check-plan.js';
import type {ApplyOptions} from './options.js';

/** Lets a person decide. Loaded only then, since it brings in the UI. */
export async function review(run: Run, options: ApplyOptions): Promise<RunResult> {
	if (!hasTerminal()) {
		// A wrong path is the better thing to hear of first, but a pipe may never end.
		if (options.source.kind === 'file') {
			await checkedPlan(run, options);
		}
		throw new CommandError(
			'There is no terminal to review the edits in.',
			'Pass --yes to apply those that are certain, or --dry-run to see them.',
		);
	}

	const first = await checkedPlan(run, options);
	let delivery: Delivery = {kind: 'held-back'};
	const {kind, plan, decisions} = await runReview({
		plan: first,
		updates: first.complete ? undefined : run.batches,
		...displayOptionsOf(options),
		atomic: options.atomic ?? false,
		editSetName: options.source.name,
		async write(plan, decisions) {
			const ending = await deliver(run, plan, decisions);
			if (ending.kind === 'changed') {
				return {...ending, plan: await run.planAgain(plan)};
			}
			delivery = ending;
			return {kind: 'written'};
		},
	});
	return {plan, decisions, ending: kind === 'written' ? delivery : {kind}};
}
