import type {Workspace} from '../files/workspace.js';
import {reportOf} from '../plan/report.js';
import {retryMessage} from '../plan/retry-message.js';
import type {Decisions, Plan} from '../plan/types.js';
import {visible} from '../text/visible.js';
import {jsonReport} from './json-report.js';
import {outcomeLines} from './outcome-lines.js';
import {isTerminal, print, visibleLines, wantsColor} from './output.js';
import {plural} from './plural.js';
import {printChanges} from './print-changes.js';
import {checkRejects, saveRejects} from './rejects.js';
import type {Request} from './request.js';
import type {Delivery} from './write-plan.js';

export type Ending = {
	plan: Plan;
	decisions: Decisions;
	outcome: Delivery | {kind: 'abandoned' | 'interrupted'};
};

/** Prints what became of the edits, and gives the exit code. */
export async function conclude(ending: Ending, request: Request, workspace: Workspace): Promise<number> {
	const {plan, decisions, outcome} = ending;
	const heldBack = !['written', 'printed', 'dry-run'].includes(outcome.kind);
	const {edits, unresolved} = reportOf(plan, decisions, {heldBack});
	const {paths = [], warnings = []} = outcome.kind === 'written' ? outcome : {};

	if (request.json) {
		await print('stdout', jsonReport(paths, edits));
	} else if (outcome.kind === 'dry-run') {
		await printChanges(outcome.results, request, workspace);
	} else if (outcome.kind === 'printed') {
		const {result} = outcome;
		await print('stdout', isTerminal('stdout') ? visibleLines(result.text) : workspace.encode(result));
	}

	const stream = request.json || request.dryRun || request.output === '-' ? 'stderr' : 'stdout';
	const lines = outcomeLines(edits, {
		editSetName: request.source.name,
		color: wantsColor(stream, request),
		dryRun: request.dryRun ?? false,
		conclusion: conclusionOf(outcome),
	});
	await print(stream, lines);
	for (const warning of warnings) await print('stderr', `patchui: ${visible(warning)}\n`);
	if (outcome.kind === 'interrupted') return 130;

	if (request.rejects !== undefined) {
		// Again, for the edits that arrived during the review.
		checkRejects(plan, request);
		const needsRetry = edits.some(({status}) => status === 'failed' || status === 'rejected');
		saveRejects(request.rejects, needsRetry ? retryMessage(plan, decisions, {heldBack}) : undefined);
	}

	return heldBack || unresolved > 0 ? 1 : 0;
}

function conclusionOf(outcome: Ending['outcome']): string {
	switch (outcome.kind) {
		case 'written': {
			const {paths} = outcome;
			if (paths.length === 0) return 'Nothing was written.';
			return `Changed ${paths.length === 1 ? paths[0] : plural(paths.length, 'file')}.`;
		}
		case 'printed':
			return 'The result went to standard output.';
		case 'dry-run':
			return 'Nothing was written (--dry-run).';
		case 'held-back':
			return 'Nothing was written (--atomic).';
		case 'abandoned':
			return 'Nothing was written: the review was abandoned.';
		case 'interrupted':
			return 'Nothing was written: the review was interrupted.';
	}
}
