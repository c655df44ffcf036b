import {FileError} from '../disk/errors.js';
import {acceptAll} from '../plan/decisions.js';
import type {Plan} from '../plan/types.js';
import {type ChangedOnDisk, type Delivery, deliver, type RunResult} from './deliver.js';
import type {Run} from './run.js';

const attempts = 5;

/** Accepts every edit that is certain. If a file changes meanwhile, the edits are placed in it again. */
export async function applyUnattended(run: Run, first: Plan): Promise<RunResult> {
	const write = (plan: Plan): Promise<RunResult<Delivery | ChangedOnDisk>> => deliver(run, plan, acceptAll(plan));
	let result = await write(first);
	for (let attempt = 1; result.ending.kind === 'changed'; attempt++) {
		if (attempt === attempts) {
			throw new FileError(
				`${result.ending.paths[0]} keeps changing, so nothing was written.\nStop the program that writes to it, and try again.`,
			);
		}

		// Read and written under one lock, so that another run cannot get in between again.
		result = await run.workspace.exclusive(async () => write(await run.planAgain(first)));
	}

	return {...result, ending: result.ending};
}
