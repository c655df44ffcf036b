import type {Draft} from '../document/draft.js';
import {firstWriters, render} from '../document/render.js';
import {Weave} from '../document/weave.js';
import type {Edit} from '../edit.js';
import {movedToOf, summaryOf} from '../plan/output/report.js';
import {hunksOf, Placer} from '../plan/placer.js';
import type {Candidate, Entry, Hunk, PlanOptions} from '../plan/types.js';
import {lazyFields} from './lazy-fields.js';
import {toParsedEdit} from './read-edits.js';
import type {ApplyResult, ApplySuccess} from './types.js';

const lastRendered = new WeakMap<Draft<Hunk>, {count: number; text: string}>();

/** Only the last text asked for is kept, which is the next result's `before` when they are read in order. */
function textAfter(draft: Draft<Hunk> | undefined, count: number): string {
	if (!draft || count === 0) {
		return draft?.store.content ?? '';
	}

	const known = lastRendered.get(draft);
	const text = known?.count === count ? known.text : render(draft, firstWriters(draft, count));
	lastRendered.set(draft, {count, text});
	return text;
}

/** How many hunks the draft had taken in before and after an edit. */
type Moment = {draft: Draft<Hunk> | undefined; before: number; after: number | undefined};

const withTexts = lazyFields({
	before: ({draft, before}: Moment) => textAfter(draft, before),
	after: ({draft, after}: Moment) => (after === undefined ? '' : textAfter(draft, after)),
});

/** A candidate, and how many hunks its file's draft had taken in when it was offered. */
type Offer = {candidate: Candidate; draft: Draft<Hunk> | undefined; count: number};

function textIfTaken({candidate, draft, count}: Offer): string {
	const hunks = candidate.hunks();
	if (hunks.length === 0) {
		return textAfter(draft, count);
	}

	const weave = new Weave<Hunk>(hunks[0].file.store);
	for (const hunk of [...(draft?.writers.slice(0, count) ?? []), ...hunks]) {
		weave.apply(hunk);
	}

	return render(weave, () => true);
}

const withTextIfTaken = lazyFields({after: textIfTaken}, {hidden: true});

/** The result of the entry that the placer has just taken in. */
function resultOf(entry: Entry, {tree}: Placer): ApplyResult {
	const {path, outcome} = entry;
	const edit = toParsedEdit(entry.edit);
	if (outcome.kind === 'failed') {
		const {reason, message} = outcome;
		const draft = outcome.file && tree.working(outcome.file).draft;
		const candidates = outcome.candidates.map(candidate =>
			withTextIfTaken(summaryOf(candidate), {candidate, draft, count: draft?.writers.length ?? 0}),
		);
		return {ok: false, path, reason, message, edit, candidates};
	}

	const hunks = hunksOf(entry);
	const file = outcome.kind === 'placed' ? hunks[0].file : outcome.file;
	const occupant = file ? undefined : tree.at(path);
	const working = file ? tree.working(file) : occupant?.kind === 'file' ? occupant.working : undefined;
	const count = working?.draft.writers.length ?? 0;
	const deleted = working ? working.path === undefined : entry.edit.kind === 'delete';
	const result: ApplySuccess = withTexts(
		{
			ok: true,
			status: outcome.kind === 'placed' ? 'applied' : 'already-applied',
			path,
			edit,
			match: hunks[0]?.match,
			line: outcome.kind === 'placed' ? hunks[0].line : outcome.line,
		},
		{draft: working?.draft, before: count - hunks.length, after: deleted ? undefined : count},
	);
	const movedTo = movedToOf(entry);
	if (movedTo !== undefined && tree.at(path).kind === 'file') {
		// Another file has taken its old path, which a caller must not remove.
		result.path = movedTo;
	} else if (movedTo !== undefined) {
		result.movedTo = movedTo;
	} else if (deleted) {
		result.deleted = true;
	}

	return result;
}

/** Places the edits that can be placed by now, and gives a result for each. */
export function takeResults(placer: Placer): ApplyResult[] {
	const results: ApplyResult[] = [];
	for (let entry = placer.placeNext(); entry; entry = placer.placeNext()) {
		results.push(resultOf(entry, placer));
	}

	return results;
}

export const resultsFor = (edits: readonly Edit[], options: PlanOptions): ApplyResult[] =>
	takeResults(new Placer(options).receive(edits, true));
