import type {Draft} from '../document/draft.js';
import {firstOf, lastOf} from '../document/line-range.js';
import type {LineId} from '../document/line-store.js';
import type {Change} from '../document/weave.js';
import {sentenceOf} from '../doubts.js';
import type {Edit, FailureReason} from '../edit.js';
import type {Placement, Verdict} from '../match/index.js';
import {kindOf} from '../match/index.js';
import {once} from '../text/cache.js';
import type {AlreadyApplied, Candidate, Failed, Hunk, Operation, Outcome, Placed, PlanFile} from './types.js';
import type {WorkingFile} from './working-tree.js';

/** The file that an edit is being placed in, and the hunks without which it is not there. */
export type EditContext = {
	edit: Edit;
	file: PlanFile;
	draft: Draft<Hunk>;
	needs: readonly Hunk[];
	evidence?: WorkingFile['evidence'];
	/** What the edit does to the file as a whole. */
	operation?: Operation;
};

const nonAsciiPattern = /[^\0-\x7f]/gu;

/** The edit that each candidate's hunk would belong to. */
export const offeredFor = new WeakMap<Hunk, Edit>();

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

export function writersOf(
	{draft, needs}: Pick<EditContext, 'draft' | 'needs'>,
	lines: Iterable<LineId>,
): readonly Hunk[] {
	let writers: Set<Hunk> | undefined;
	for (const id of lines) {
		const writer = draft.writerOf(id);
		if (writer) {
			writers ??= new Set(needs);
			writers.add(writer);
		}
	}

	return writers ? [...writers] : needs;
}

function hunkOf(context: EditContext, changes: readonly Change[], match: Hunk['match'], line: number): Hunk {
	const touched: LineId[] = [];
	for (const {anchor, removed} of changes) {
		for (const id of removed.length > 0 ? removed : [anchor]) {
			touched.push(id);
		}
	}

	return {
		file: context.file,
		changes,
		operation: context.operation,
		match,
		line,
		dependsOn: writersOf(context, touched),
	};
}

export function hunksAt(context: EditContext, placement: Placement): Hunk[] {
	const {draft} = context;
	const {groups, how = placement.how, warning} = placement.rewrite();
	const startOf = ({removed, anchor, side}: Change): number =>
		draft.lineNumber(removed[0] ?? anchor) + (removed.length === 0 && side === 'after' && anchor >= 0 ? 1 : 0);
	const hunks = groups.map((changes, index) =>
		hunkOf(context, changes, how, index === 0 ? draft.lineNumber(firstOf(placement)) : startOf(changes[0])),
	);
	return warning === undefined ? hunks : hunks.map(hunk => ({...hunk, warning}));
}

/** Why the file cannot hold the characters that the new lines have and the old lines do not. */
function whyUnencodable(file: PlanFile, oldLines: readonly string[], newLines: readonly string[]): string | undefined {
	const check = file.state.whyUnencodable;
	const characters = new Set(check ? newLines.flatMap(line => line.match(nonAsciiPattern) ?? []) : []);
	for (const character of characters.size > 0 ? oldLines.flatMap(line => line.match(nonAsciiPattern) ?? []) : []) {
		characters.delete(character);
	}

	return characters.size > 0 ? check?.([...characters].join('')) : undefined;
}

export function whyUnwritable({file, changes, operation}: Hunk): string | undefined {
	if (!file.state.whyUnencodable || (operation?.kind === 'create' && operation.copyOf !== undefined)) {
		return undefined;
	}

	const textsOf = (side: 'removed' | 'added'): string[] =>
		changes.flatMap(change => change[side].map(id => file.store.text(id)));
	return whyUnencodable(file, textsOf('removed'), textsOf('added'));
}

export function offer(edit: Edit, hunks: readonly Hunk[]): readonly Hunk[] {
	for (const hunk of hunks) {
		offeredFor.set(hunk, edit);
	}

	return hunks.some(whyUnwritable) ? [] : hunks;
}

export function candidateAt(context: EditContext, placement: Placement): Candidate {
	const {draft, file} = context;
	const line = draft.lineNumber(firstOf(placement));
	return {
		line,
		endLine: Math.max(line, draft.lineNumber(lastOf(placement))),
		similarity: placement.similarity,
		get found(): string[] {
			return placement.lines.map(id => file.store.text(id));
		},
		restsOn: writersOf(context, [placement.previous, ...placement.lines, placement.next]),
		hunks: once(() => offer(context.edit, hunksAt(context, placement))),
	};
}

/** The one candidate of an edit whose place is beyond doubt. */
export function offerAsItIs(
	{edit}: EditContext,
	hunks: readonly Hunk[],
): Pick<Failed, 'candidates' | 'expected' | 'file'> {
	const [{file, line, changes}] = hunks;
	const found = changes.flatMap(({removed}) => removed.map(id => file.store.text(id)));
	const candidate: Candidate = {
		line,
		endLine: line + Math.max(0, found.length - 1),
		similarity: 1,
		found,
		restsOn: hunks.flatMap(hunk => hunk.dependsOn),
		hunks: once(() => offer(edit, hunks)),
	};
	return {candidates: [candidate], expected: found, file};
}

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
		candidates: again ? [candidateAt(context, again)] : [],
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
		candidates: verdict.placements.map(placement => candidateAt(context, placement)),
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
