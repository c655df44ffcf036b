import type {Workspace} from '../../disk/workspace.js';
import {reportOf} from '../../plan/output/report.js';
import {retryMessage} from '../../plan/output/retry-message.js';
import type {RunResult} from '../../run/deliver.js';
import {visible} from '../../text/display/visible.js';
import {plural} from '../../text/display/wording.js';
import {printChanges} from '../print/diff.js';
import {jsonReport, outcomeLines, warningLine} from '../print/outcome.js';
import {isTerminal, print, visibleLines, wantsColor} from '../print/streams.js';
import type {ApplyOptions} from './options.js';
import {checkRejects, saveRejects} from './rejects.js';

/** Prints what became of the edits, and gives the exit code. */
export async function conclude(result: RunResult, options: ApplyOptions, workspace: Workspace): Promise<number> {
	const {plan, decisions, ending} = result;
	const heldBack = !['written', 'printed', 'dry-run'].includes(ending.kind);
	const {edits, unresolved, warnings: ofPlan} = reportOf(plan, decisions, {heldBack});
	const warnings = [...ofPlan.map(warning => warningLine(warning, options.source.name)), ...result.warnings];
	const paths = ending.kind === 'written' ? ending.paths : [];

	if (options.json) {
		await print('stdout', jsonReport(paths, edits, warnings));
	} else if (ending.kind === 'dry-run') {
		await printChanges(ending.results, options, workspace);
	} else if (ending.kind === 'printed') {
		await print('stdout', isTerminal('stdout') ? visibleLines(ending.result.text) : workspace.encode(ending.result));
	}

	const stream = options.json || options.dryRun || options.output === '-' ? 'stderr' : 'stdout';
	const lines = outcomeLines(edits, {
		editSetName: options.source.name,
		color: wantsColor(stream, options),
		dryRun: options.dryRun ?? false,
		conclusion: conclusionOf(ending),
	});
	await print(stream, lines);
	for (const warning of warnings) {
		await print('stderr', `patchui: ${visible(warning)}\n`);
	}
	if (ending.kind === 'interrupted') {
		return 130;
	}

	if (options.rejects !== undefined) {
		// Again, for the edits that arrived during the review.
		checkRejects(plan, options);
		const needsRetry = edits.some(({status}) => status === 'failed' || status === 'rejected');
		saveRejects(options.rejects, needsRetry ? retryMessage(plan, decisions, {heldBack}) : undefined);
	}

	return heldBack || unresolved > 0 ? 1 : 0;
}

function conclusionOf(ending: RunResult['ending']): string {
	switch (ending.kind) {
		case 'written': {
			const {paths} = ending;
			if (paths.length === 0) {
				return 'Nothing was written.';
			}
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
		case 'saved':
			return 'Nothing was written. The review is saved: run the same command here to go on with it.';
		case 'interrupted':
			return 'Nothing was written: the review was interrupted.';
	}
}
