import type {Draft} from '../document/draft.js';
import {firstOf, lastOf} from '../document/line-range.js';
import type {LineId} from '../document/line-store.js';
import type {Change} from '../document/weave.js';
import type {Edit, FailureReason} from '../edit.js';
import type {Placement, Verdict} from '../match/findings.js';
import type {Pattern} from '../match/query.js';
import {once} from '../text/cache.js';
import type {AlreadyApplied, Candidate, Failed, Hunk, Operation, Outcome, PlanFile, PlanOptions} from './types.js';
import type {WorkingFile} from './working-tree.js';

/** The file that an edit is being placed in, and the hunks without which it is not there. */
export type EditContext = {
	edit: Edit;
	file: PlanFile;
	draft: Draft<Hunk>;
	needs: readonly Hunk[];
	evidence?: WorkingFile['evidence'];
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

export function hunkOf(
	context: EditContext,
	changes: readonly Change[],
	match: Hunk['match'],
	line: number,
	operation?: Operation,
): Hunk {
	const touched: LineId[] = [];
	for (const {anchor, removed} of changes) {
		for (const id of removed.length > 0 ? removed : [anchor]) {
			touched.push(id);
		}
	}

	return {file: context.file, changes, operation, match, line, dependsOn: writersOf(context, touched)};
}

export function hunksAt(context: EditContext, place: Placement): Hunk[] {
	const {draft} = context;
	const {groups, how = place.how} = place.draw();
	const startOf = ({removed, anchor, side}: Change): number =>
		draft.lineNumber(removed[0] ?? anchor) + (removed.length === 0 && side === 'after' && anchor >= 0 ? 1 : 0);
	return groups.map((changes, index) =>
		hunkOf(context, changes, how, index === 0 ? draft.lineNumber(firstOf(place)) : startOf(changes[0])),
	);
}

/** Why the file cannot hold the characters that the new lines have and the old lines do not. */
export function whyUnencodable(
	file: PlanFile,
	oldLines: readonly string[],
	newLines: readonly string[],
): string | undefined {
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

export function candidateAt(context: EditContext, place: Placement): Candidate {
	const {draft, file} = context;
	const line = draft.lineNumber(firstOf(place));
	return {
		line,
		endLine: Math.max(line, draft.lineNumber(lastOf(place))),
		similarity: place.similarity,
		get found(): string[] {
			return place.lines.map(id => file.store.text(id));
		},
		restsOn: writersOf(context, [place.previous, ...place.lines, place.next]),
		hunks: once(() => offer(context.edit, hunksAt(context, place))),
	};
}

/** Makes a guess of hunks that were placed with certainty. */
export function asGuess(edit: Edit, hunks: readonly Hunk[], message: string): Failed {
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
	return failure('uncertain', message, {candidates: [candidate], expected: found, file});
}

const placed = (context: EditContext, places: readonly Placement[]): Outcome => ({
	kind: 'placed',
	hunks: places.length === 1 ? hunksAt(context, places[0]) : places.flatMap(place => hunksAt(context, place)),
});

/** The earlier hunks that wrote this edit's new lines, or removed its old ones from among them. */
function doersOf(context: EditContext, lines: readonly LineId[], pattern: Pattern | undefined): Hunk[] {
	const {draft} = context;
	const old = new Set(pattern?.old.texts.map(text => text.trim()));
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
			if (!draft.isLive(id) && (!pattern || wasOld(id))) {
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
	pattern?: Pattern,
): AlreadyApplied {
	return {
		kind: 'already-applied',
		file: context.file,
		line: lines.length > 0 ? context.draft.lineNumber(lines[0]) : undefined,
		evidence: lines,
		dependsOn: doersOf(context, lines, pattern),
		candidates: again ? [candidateAt(context, again)] : [],
	};
}

/** The best guess, if it is similar enough, has no equal, and nothing speaks against it but its differences. */
function fuzzyChoice(
	{draft, evidence}: EditContext,
	[best, second]: readonly Placement[],
	{fuzzy, pick}: PlanOptions,
	pattern?: Pattern,
): Placement | undefined {
	if (fuzzy === undefined || !best || best.similarity < fuzzy || (second?.similarity === best.similarity && !pick)) {
		return undefined;
	}

	const {doubt, groups} = best.draw();
	// Removing what an earlier edit wrote or found written, without quoting it, would undo that edit in silence.
	const quoted = new Set(pattern?.old.texts.map(text => text.trim()));
	const isUndone = (id: LineId): boolean =>
		(draft.store.isAdded(id) || evidence?.has(id) === true) && !quoted.has(draft.store.text(id).trim());
	const undoes = groups.flat().some(({removed}) => removed.some(isUndone));
	return doubt?.firm || undoes || groups.length === 0 ? undefined : best;
}

/** What the matcher's verdict means for the plan. */
export function judge(context: EditContext, verdict: Verdict, options: PlanOptions, pattern?: Pattern): Outcome {
	if (verdict.kind === 'found') {
		return placed(context, verdict.places);
	}

	if (verdict.kind === 'applied') {
		return alreadyApplied(context, verdict.lines, verdict.again, pattern);
	}

	const takeable = verdict.kind === 'missing' || (verdict.kind === 'guess' && !verdict.doubt.firm);
	const guess = takeable ? fuzzyChoice(context, verdict.places, options, pattern) : undefined;
	if (guess) {
		return placed(context, [guess]);
	}

	const unencodable = pattern && whyUnencodable(context.file, pattern.old.texts, pattern.new.texts);
	if (unencodable) {
		return failure('unencodable', unencodable);
	}

	const details: Partial<Failed> = {
		candidates: verdict.places.map(place => candidateAt(context, place)),
		expected: pattern?.old.texts ?? [],
		file: context.file,
	};
	if (verdict.kind === 'ambiguous') {
		return failure('ambiguous-match', verdict.message, {...details, equalMatches: verdict.count});
	}

	if (verdict.kind === 'guess') {
		return failure('uncertain', verdict.doubt.message, details);
	}

	const isDiff = context.edit.format === 'unified-diff' || context.edit.format === 'envelope';
	return failure(isDiff ? 'hunk-context-mismatch' : 'search-not-found', verdict.message, details);
}
