import {writeClipboard} from '../../disk/clipboard.js';
import {type Delivery, writePlan} from '../../run/deliver.js';
import type {Planner} from '../../run/start.js';
import {runReview} from '../../ui/run-review.js';
import {hasTerminal} from '../../ui/terminal.js';
import {CommandError} from '../errors.js';
import type {RunResult} from '../print/outcome.js';
import {allowsColor} from '../print/streams.js';
import type {ApplyOptions} from './options.js';

/** Lets a person decide. This is the only module of the commands that loads the UI. */
export async function review(request: ApplyOptions, planner: Planner): Promise<RunResult> {
	if (!hasTerminal()) {
		// A wrong path is the better thing to hear of first, but a pipe may never end.
		if (request.source.kind === 'file') {
			await planner.first();
		}
		throw new CommandError(
			'There is no terminal to review the edits in.',
			'Pass --yes to apply those that are certain, or --dry-run to see them.',
		);
	}

	const first = await planner.first();
	let delivery: Delivery = {kind: 'held-back'};
	const {kind, plan, decisions} = await runReview({
		plan: first,
		updates: first.complete ? undefined : planner.batches,
		theme: request.theme,
		color: allowsColor(request),
		context: request.context,
		atomic: request.atomic ?? false,
		editSetName: request.source.name,
		copy: writeClipboard,
		async write(plan, decisions) {
			const outcome = await writePlan(plan, decisions, request, planner.workspace);
			if (outcome.kind === 'changed') {
				return {...outcome, plan: await planner.again(plan)};
			}
			delivery = outcome;
			return {kind: 'written'};
		},
	});
	return {plan, decisions, outcome: kind === 'written' ? delivery : {kind}};
}
