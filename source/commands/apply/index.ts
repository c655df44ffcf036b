import type {RunResult} from '../../run/deliver.js';
import {Run} from '../../run/run.js';
import {applyUnattended} from '../../run/unattended.js';
import type {Flags} from '../line/flags.js';
import {checkedPlan} from './check-plan.js';
import {conclude} from './conclude.js';
import {openInput} from './input.js';
import {applyOptionsOf} from './options.js';

/** `patchui [file] <edits>`, with or without a review. */
export async function applyCommand(words: string[], flags: Flags): Promise<number> {
	const options = await applyOptionsOf(words, flags);
	const run = new Run(openInput(options), options);
	const result: RunResult = options.unattended
		? await applyUnattended(run, await checkedPlan(run, options))
		: await (await import('./with-review.js')).review(run, options);
	return conclude(result, options, run.workspace);
}
