import {noDecisions} from '../../plan/decisions.js';
import {type EditReport, reportOf} from '../../plan/output/report.js';
import {hunksOf} from '../../plan/plan.js';
import type {Decisions, Plan} from '../../plan/types.js';
import {visible} from '../../text/display/visible.js';
import {formatNumber, plural} from '../../text/display/wording.js';
import {saveRejects} from '../apply/rejects.js';
import {colorDiff} from '../print/diff.js';
import {jsonReport, markedLine} from '../print/outcome.js';
import {allowsColor, isTerminal, print, visibleLines, wantsColor} from '../print/streams.js';
import {changeSetOf} from './change-set.js';
import {diffAsText, diffInBytes} from './diff.js';
import type {Written} from './follow-up.js';
import type {ChangesOptions} from './options.js';
import type {ReviewedChanges} from './write.js';

export type ReviewEnd = Written | {kind: 'nothing' | 'dry-run' | 'saved' | 'abandoned' | 'interrupted'};

const words = {applied: 'kept', rejected: 'reverted', skipped: 'undecided'} as const;
const fates: Record<string, string | undefined> = {create: ' (the file is deleted)', delete: ' (the file is back)'};
const statuses = ['rejected', 'skipped', 'applied'] as const;

/** One report for each hunk, so also for each part of one that was split. */
function reportsOf(plan: Plan, decisions: Decisions): EditReport[] {
	const entries = plan.entries.flatMap(entry =>
		hunksOf(entry).map(hunk => ({...entry, outcome: {kind: 'placed', hunks: [hunk]} as const})),
	);
	return reportOf({...plan, entries}, decisions).edits;
}

function countsOf(edits: readonly EditReport[]): string {
	return Object.entries(words)
		.map(([status, word]) => [edits.filter(edit => edit.status === status).length, word] as const)
		.flatMap(([count, word]) => (count > 0 ? `${formatNumber(count)} ${word}` : []))
		.join(', ');
}

function fileLines(edits: readonly EditReport[], written: ReadonlySet<string>, color: boolean): string {
	const files = new Map<string, EditReport[]>();
	for (const edit of edits) {
		const name = edit.movedTo ? `${edit.path} → ${edit.movedTo}` : edit.path;
		files.get(name)?.push(edit) ?? files.set(name, [edit]);
	}

	return [...files]
		.map(([name, hunks]) => {
			const status = statuses.find(status => hunks.some(hunk => hunk.status === status)) ?? 'applied';
			const reverted = hunks.find(hunk => hunk.status === 'rejected');
			const isReworked = !reverted && written.has(hunks[0].movedTo ?? hunks[0].path);
			const fate = isReworked ? ' (as you reworked it)' : (fates[reverted?.operation ?? ''] ?? '');
			return markedLine(status, `${name}: ${countsOf(hunks)}${fate}`, color);
		})
		.join('');
}

function closingOf(
	{found}: ReviewedChanges,
	ending: ReviewEnd,
	edits: readonly EditReport[],
	options: ChangesOptions,
): string[] {
	const total = `${plural(edits.length, 'hunk')} since ${found.since}`;
	switch (ending.kind) {
		case 'nothing':
			return [`Nothing to review since ${found.since}.`];
		case 'dry-run':
			return [`${total}. Nothing was kept or reverted (--dry-run).`];
		case 'written': {
			const {paths, savedNote} = ending;
			const changed =
				paths.length === 0
					? 'No file was changed.'
					: `Changed ${paths.length === 1 ? paths[0] : plural(paths.length, 'file')}.`;
			const staged = options.stage && edits.some(({status}) => status === 'applied') ? ' What was kept is staged.' : '';
			return [`${total}: ${countsOf(edits)}. ${changed}${staged}`, ...(savedNote ? [savedNote] : [])];
		}

		case 'saved':
			return [`${total}. Nothing was changed: the review is saved, and the same command resumes it.`];
		default:
			return [`${total}. Nothing was changed: the review was ${ending.kind}.`];
	}
}

/** Prints what became of the changes, and gives the exit code. */
export async function conclude(decided: ReviewedChanges, ending: ReviewEnd, options: ChangesOptions): Promise<number> {
	const {found, set, plan, decisions} = decided;
	const {paths = [], warnings: more = [], message = ''} = ending.kind === 'written' ? ending : {};
	const warnings = [...found.warnings, ...more];
	const edits = reportsOf(plan, ending.kind === 'dry-run' ? noDecisions : decisions);
	if (options.json) {
		const leftOut = reportsOf((await changeSetOf(found.leftOut, options.encoding)).plan, noDecisions);
		const all = [...edits, ...leftOut].map((edit, at) => ({...edit, index: at + 1}));
		await print('stdout', jsonReport(paths, all, warnings));
	} else if (ending.kind === 'dry-run' && isTerminal('stdout')) {
		const diff = diffAsText(set.members, options.context);
		await print('stdout', allowsColor(options) ? colorDiff(diff) : visibleLines(diff));
	} else if (ending.kind === 'dry-run') {
		const pairs = found.files.map(file => ({
			...file,
			before: file.aligned ? {...file.before, bytes: file.aligned} : file.before,
		}));
		await print('stdout', diffInBytes(pairs, {context: options.context, idLength: found.git?.repository.idLength}));
	}

	const stream = options.json || options.dryRun ? 'stderr' : 'stdout';
	const leftOut =
		found.leftOut.length > 0 ? [`${plural(found.leftOut.length, 'file')} left out by --include or --exclude.`] : [];
	const closing = [...leftOut, ...closingOf(decided, ending, edits, options)]
		.map(line => `${visible(line)}\n`)
		.join('');
	await print(
		stream,
		(ending.kind === 'written' ? fileLines(edits, new Set(paths), wantsColor(stream, options)) : '') + closing,
	);
	await print('stderr', warnings.map(warning => `patchui: ${visible(warning)}\n`).join(''));
	if (ending.kind === 'interrupted') {
		return 130;
	}

	if (options.rejects !== undefined) {
		saveRejects(options.rejects, message || undefined);
	}

	return ending.kind === 'abandoned' || ending.kind === 'saved' ? 1 : 0;
}
