import {acceptAll} from '../../plan/decisions.js';
import type {Plan} from '../../plan/types.js';
import {writePlan} from '../../run/deliver.js';
import {Planner} from '../../run/start.js';
import {CommandError} from '../errors.js';
import {conclude, type RunResult} from '../print/outcome.js';
import {type ApplyOptions, applyOptionsOf, type Flags} from './options.js';

const attempts = 5;

/** `patchui [file] <edits>`, with or without a review. */
export async function applyCommand(words: string[], flags: Flags): Promise<number> {
	const request = applyOptionsOf(words, flags);
	const planner = new Planner(request);
	const decide = request.unattended ? applyUnattended : (await import('./with-review.js')).review;
	return conclude(await decide(request, planner), request, planner.workspace);
}

async function applyUnattended(request: ApplyOptions, planner: Planner): Promise<RunResult> {
	const write = async (plan: Plan) => {
		const decisions = acceptAll(plan);
		return {plan, decisions, outcome: await writePlan(plan, decisions, request, planner.workspace)};
	};

	let {plan, decisions, outcome} = await write(await planner.first());
	for (let attempt = 1; outcome.kind === 'changed'; attempt++) {
		if (attempt === attempts) {
			throw new CommandError(
				`${outcome.paths[0]} keeps changing, so nothing was written.`,
				'Stop the program that writes to it, and try again.',
			);
		}

		// Read and written under one lock, so that another run cannot get in between again.
		({plan, decisions, outcome} = await planner.workspace.exclusive(async () => write(await planner.again(plan))));
	}

	return {plan, decisions, outcome};
}
