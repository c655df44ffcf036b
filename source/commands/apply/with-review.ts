import {realpathSync} from 'node:fs';
import {isInWorkTree} from '../../disk/paths.js';
import {openReviewStore} from '../../disk/saved-reviews.js';
import type {Plan} from '../../plan/types.js';
import {deliver, type RunResult} from '../../run/deliver.js';
import type {Run} from '../../run/run.js';
import {applyUnattended} from '../../run/unattended.js';
import {memoizeByKey} from '../../text/cache.js';
import {whyUnsafeName} from '../../text/unsafe-name.js';
import type {WriteResult} from '../../ui/controller.js';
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
	if (first.complete && first.entries.length === 0) {
		return applyUnattended(run, first);
	}

	let delivered: RunResult | undefined;
	const {kind, plan, decisions} = await runReview({
		plan: first,
		updates: first.complete ? undefined : run.batches,
		...displayOptionsOf(options),
		atomic: options.atomic ?? false,
		holdsBackBroken: options.checkSyntax,
		editSetName: options.source.name,
		isGenerated: await generatedTest(run, first),
		store: await openReviewStore(() => [realpathSync.native(options.root), run.text]),
		async write(plan, decisions): Promise<WriteResult> {
			const {ending, ...result} = await deliver(run, plan, decisions);
			if (ending.kind === 'changed') {
				return {...ending, plan: await run.planAgain(plan)};
			}
			delivered = {...result, ending};
			return {kind: 'written'};
		},
	});
	return delivered ?? {plan, decisions, ending: {kind: kind === 'written' ? 'held-back' : kind}, warnings: []};
}

/** Git is asked once about the files of the first plan, and then about each that arrives later. */
async function generatedTest(
	{options: {root}}: Run,
	{entries}: Plan,
): Promise<((path: string) => boolean) | undefined> {
	if (!isInWorkTree(root)) {
		return undefined;
	}

	const {attributeOf} = await import('../../git/repository.js');
	// Git gives up on all of them if one is outside the work tree.
	const generatedAmong = (paths: string[]): Set<string> =>
		attributeOf(
			root,
			'linguist-generated',
			paths.filter(path => path !== '' && !whyUnsafeName(path)),
		);
	const known = new Set(entries.map(({path}) => path));
	const generated = generatedAmong([...known]);
	return memoizeByKey(path => (known.has(path) ? generated : generatedAmong([path])).has(path));
}
