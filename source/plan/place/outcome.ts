import type {LineId} from '../../document/line-store.js';
import {sentenceOf} from '../../doubts.js';
import type {FailureReason} from '../../edit.js';
import type {Placement, Verdict} from '../../match/index.js';
import {kindOf} from '../../match/index.js';
import type {AlreadyApplied, Failed, Hunk, Outcome, Placed} from '../types.js';
import {candidatesAt, offerAsItIs, PlacedCandidate} from './candidate.js';
import {type EditContext, hunksAt, whyUnencodable, whyUnwritable, writersOf} from './hunks.js';

export const failure = (reason: FailureReason, message: string, more: Partial<Failed> = {}): Failed => ({
	kind: 'failed',
	reason,
	message,
	candidates: [],
	expected: [],
	file: undefined,
	...more,
});

export const nothingToDo = (context: EditContext | undefined): AlreadyApplied => ({
	kind: 'already-applied',
	file: context?.file,
	line: undefined,
	evidence: [],
	dependsOn: context?.needs ?? [],
	candidates: [],
});

/** The earlier hunks that wrote this edit's new lines, or removed its old ones from among them. */
function doersOf(context: EditContext, lines: readonly LineId[], oldLines: readonly string[] | undefined): Hunk[] {
	const {draft} = context;
	const old = new Set(oldLines?.map(text => text.trim()));
	const wasOld = (id: LineId): boolean => old.has(draft.store.text(id).trim());
	const doers = new Set(
		writersOf(
			context,
			lines.filter(id => draft.store.isAdded(id) && !wasOld(id)),
		),
	);
	if (lines.length > 0 && draft.writers.length > 0) {
		const [start, end] = [draft.previous(lines[0]), draft.next(lines[lines.length - 1])];
		for (let id = draft.order.next(start); id !== end; id = draft.order.next(id)) {
			if (!draft.isLive(id) && (!oldLines || wasOld(id))) {
				doers.add(draft.removersOf(id)[0]);
			}
		}
	}

	return [...doers];
}

function alreadyApplied(
	context: EditContext,
	lines: readonly LineId[],
	again?: Placement,
	oldLines?: readonly string[],
): AlreadyApplied {
	return {
		kind: 'already-applied',
		file: context.file,
		line: lines.length > 0 ? context.draft.lineNumber(lines[0]) : undefined,
		evidence: lines,
		dependsOn: doersOf(context, lines, oldLines),
		candidates: again ? [new PlacedCandidate(context, again)] : [],
	};
}

/** The hunks at these placements, if the file's encoding can hold them. */
function placed(context: EditContext, placements: readonly Placement[]): Placed | Failed {
	const hunks =
		placements.length === 1
			? hunksAt(context, placements[0])
			: placements.flatMap(placement => hunksAt(context, placement));
	for (const hunk of hunks) {
		const why = whyUnwritable(hunk);
		if (why !== undefined) {
			return failure('unencodable', why);
		}
	}

	return {kind: 'placed', hunks};
}

/** The matcher's verdict in the plan's terms. */
export function outcomeOf(context: EditContext, verdict: Verdict): Outcome {
	const {edit, draft, file} = context;
	if (verdict.kind === 'certain') {
		return placed(context, verdict.placements);
	}

	if (verdict.kind === 'guess' && verdict.about === 'edit') {
		const outcome = placed(context, verdict.placements);
		return outcome.kind === 'placed'
			? failure('uncertain', sentenceOf(verdict.doubt), offerAsItIs(context, outcome.hunks))
			: outcome;
	}

	if (verdict.kind === 'unsupported') {
		return failure('unsupported', verdict.message);
	}

	const pattern = kindOf(edit)?.query?.(draft, edit, file.path).pattern;
	if (verdict.kind === 'applied') {
		return alreadyApplied(context, verdict.lines, verdict.again, pattern?.old.texts);
	}

	const unencodable = pattern && whyUnencodable(file, pattern.old.texts, pattern.new.texts);
	if (unencodable) {
		return failure('unencodable', unencodable);
	}

	const details: Partial<Failed> = {
		candidates: candidatesAt(context, verdict.placements),
		expected: pattern?.old.texts ?? [],
		file,
	};
	if (verdict.kind === 'ambiguous') {
		return failure('ambiguous-match', verdict.message, {...details, equalMatches: verdict.count});
	}

	if (verdict.kind === 'guess') {
		return failure('uncertain', sentenceOf(verdict.doubt), details);
	}

	const isDiff = edit.format === 'unified-diff' || edit.format === 'envelope';
	return failure(isDiff ? 'hunk-context-mismatch' : 'search-not-found', verdict.message, details);
}
