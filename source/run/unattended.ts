import {FileError} from '../disk/errors.js';
import {acceptAll} from '../plan/decisions.js';
import type {Plan} from '../plan/types.js';
import {type ChangedOnDisk, type Delivery, deliver, type RunResult} from './deliver.js';
import type {Run} from './run.js';

const attempts = 5;

/** Accepts every edit that is certain. If a file changes meanwhile, the edits are placed in it again. */
export async function applyUnattended(run: Run, first: Plan): Promise<RunResult> {
	const write = async (plan: Plan): Promise<Omit<RunResult, 'ending'> & {ending: Delivery | ChangedOnDisk}> => {
		const decisions = acceptAll(plan);
		return {plan, decisions, ending: await deliver(run, plan, decisions)};
	};

	let {plan, decisions, ending} = await write(first);
	for (let attempt = 1; ending.kind === 'changed'; attempt++) {
		if (attempt === attempts) {
			throw new FileError(
				`${ending.paths[0]} keeps changing, so nothing was written.\nStop the program that writes to it, and try again.`,
			);
		}

		// Read and written under one lock, so that another run cannot get in between again.
		({plan, decisions, ending} = await run.workspace.exclusive(async () => write(await run.planAgain(plan))));
	}

	return {plan, decisions, ending};
}
