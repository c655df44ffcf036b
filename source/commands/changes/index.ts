import {messageOf} from '../../agents/message.js';
import {closeWithHook} from '../../agents/popup.js';
import {attempt, FileError} from '../../disk/errors.js';
import {openReviewStore} from '../../disk/saved-reviews.js';
import {Lock} from '../../disk/write/lock.js';
import {PartialWriteError} from '../../disk/write/transaction.js';
import {attributeOf} from '../../git/repository.js';
import {acceptAll, noDecisions} from '../../plan/decisions.js';
import type {WriteResult} from '../../ui/controller.js';
import {hasTerminal} from '../../ui/terminal.js';
import {displayOptionsOf} from '../display-options.js';
import {CommandError} from '../errors.js';
import type {Flags} from '../line/flags.js';
import {changeSetOf} from './change-set.js';
import {conclude, type ReviewEnd} from './conclude.js';
import {feedbackOf} from './feedback.js';
import {findChanges} from './look.js';
import {type ChangesOptions, optionsOf} from './options.js';
import {leaveUndecided} from './record.js';
import {type ReviewedChanges, writeDecisions} from './write.js';

const attempts = 5;

/** `patchui changes`: keeps or reverts, hunk by hunk, what is in the files already. */
export async function changesCommand(paths: string[], flags: Flags): Promise<number> {
	const options = optionsOf(paths, flags);
	const first = await look(options);
	if (first.plan.entries.length === 0) {
		return conclude(first, {kind: 'nothing'}, options);
	}

	if (options.dryRun) {
		return conclude({...first, decisions: acceptAll(first.plan)}, {kind: 'dry-run'}, options);
	}

	const [decided, ending] = await (options.yes ? keepAll(first, options) : review(first, options));
	return conclude(decided, ending, options);
}

async function look(options: ChangesOptions): Promise<ReviewedChanges> {
	const found = await findChanges(options);
	const set = await changeSetOf(found.files, options.encoding);
	return {found, set, plan: set.plan, decisions: noDecisions};
}

async function keepAll(first: ReviewedChanges, options: ChangesOptions): Promise<[ReviewedChanges, ReviewEnd]> {
	let current = first;
	for (let attempt = 1; ; attempt++) {
		const decided = {...current, decisions: acceptAll(current.plan)};
		const result = await writeDecisions(decided, options);
		if (result.kind === 'written') {
			return [decided, result];
		}

		if (attempt === attempts) {
			throw new CommandError(
				`${result.paths[0]} keeps changing, so nothing was kept.`,
				'Stop the program that writes to it, and try again.',
			);
		}

		current = await look(options);
	}
}

async function review(first: ReviewedChanges, options: ChangesOptions): Promise<[ReviewedChanges, ReviewEnd]> {
	if (!hasTerminal()) {
		throw new CommandError(
			'There is no terminal to review the changes in.',
			'Pass --dry-run to see them, or --yes to keep them all.',
		);
	}

	closeWithHook();
	const {runReview} = await import('../../ui/run-review.js');
	const {top, since, git, warnings, files} = first.found;
	const generated = git
		? attributeOf(
				top,
				'linguist-generated',
				files.map(({oldPath}) => oldPath),
			)
		: new Set();
	let current = first;
	let finished: [ReviewedChanges, ReviewEnd] | undefined;
	const result = await runReview({
		...displayOptionsOf(options),
		store: await openReviewStore(() => ['changes', top, options.stage ? '--stage' : (options.since ?? '')]),
		plan: first.plan,
		atomic: false,
		editSetName: 'changes',
		warnings,
		isGenerated: path => generated.has(path),
		changes: {
			since: `since ${since}`,
			stages: options.stage,
			message: (plan, decisions) => messageOf(feedbackOf(current.set, plan, decisions)),
		},
		async write(plan, decisions): Promise<WriteResult> {
			const decided = {...current, plan, decisions};
			try {
				const written = await writeDecisions(decided, options);
				if (written.kind === 'written') {
					finished = [decided, written];
					return {kind: 'written'};
				}

				current = await look(options);
				finished = current.plan.entries.length === 0 ? [current, {kind: 'nothing'}] : undefined;
				return finished ? {kind: 'written'} : {...written, plan: current.plan};
			} catch (error) {
				// Nothing has changed, so the decisions need not be lost.
				if (error instanceof FileError && !(error instanceof PartialWriteError)) {
					return {kind: 'refused', message: error.message.replace('\n', ' ')};
				}

				throw error;
			}
		},
	});
	if (finished) {
		return finished;
	}

	if (git) {
		await new Lock().hold(() => attempt(() => leaveUndecided(git.repository, current.found.files)));
	}

	return [current, {kind: result.kind === 'written' ? 'abandoned' : result.kind}];
}
