import {acceptAll} from '../plan/decisions.js';
import type {Plan} from '../plan/types.js';
import {CommandError} from './command-error.js';
import {conclude, type Ending} from './conclude.js';
import {Planner} from './planner.js';
import {type Flags, type Request, requestOf} from './request.js';
import {writePlan} from './write-plan.js';

const attempts = 5;

/** `patchui [file] <edits>`, with or without a review. */
export async function applyCommand(words: string[], flags: Flags): Promise<number> {
	const request = requestOf(words, flags);
	const planner = new Planner(request);
	const decide = request.unattended ? applyUnattended : (await import('./review.js')).review;
	return conclude(await decide(request, planner), request, planner.workspace);
}

async function applyUnattended(request: Request, planner: Planner): Promise<Ending> {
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
