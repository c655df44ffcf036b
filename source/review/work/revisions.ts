/* Every way in which the reviewer changes the plan. Each is noted as a `Revision`, so that it can be made again. */
import {entryOf} from '../../plan/decisions.js';
import {hunksOf} from '../../plan/plan.js';
import {candidateAtLine, hunksAtAllMatches} from '../../plan/revise/candidates.js';
import {adoptHunks, rematch} from '../../plan/revise/replay.js';
import {replaceNewText, selectLines, splitHunk} from '../../plan/revise/split-and-edit.js';
import type {Candidate, Entry, Hunk, Plan} from '../../plan/types.js';
import type {Revision, Settings, Work} from '../state.js';
import {withDecision, withNote, withoutObjection} from './decisions.js';
import {keysOf, shapeOfAll} from './hunk-keys.js';
import {setWith} from './persistent-map.js';

/** The work after a revision, and the hunks that have taken the place of the revised one. */
export type Revised = {readonly work: Work; readonly hunks: readonly Hunk[]};

export type Texts = {readonly oldText: string; readonly newText: string};

function keyOf(work: Work, settings: Settings, hunk: Hunk): string {
	const entry = entryOf(work.plan, hunk);
	return (entry && keysOf(work, settings, entry).get(hunk)) ?? '';
}

const changedLinesOf = ({changes}: Hunk): number[] => changes.flatMap(({removed, added}) => [...removed, ...added]);

/**
 * An edit's new hunks are undecided. An undecided change would stay as it is on disk, which the plan no longer has, so
 * a reworked change is kept at once, and the parts of a split one have its decision.
 */
function replaced(
	work: Work,
	settings: Settings,
	old: Hunk,
	{plan, hunks}: {plan: Plan; hunks: readonly Hunk[]},
	revision: Revision,
): Revised {
	const isSplit = revision.kind === 'split';
	const decision = isSplit ? work.decisions.hunks.get(old) : 'accepted';
	const note = decision === work.decisions.hunks.get(old) ? work.decisions.notes.get(old) : undefined;
	const decisions =
		settings.changes && decision
			? withNote(withDecision(work.decisions, hunks, decision), hunks[0], note)
			: work.decisions;
	const reworked = setWith(work.reworked, hunks, !isSplit || work.reworked.has(old));
	return {work: {plan, decisions, reworked, revisions: [...work.revisions, revision]}, hunks};
}

export function withSplit(work: Work, settings: Settings, hunk: Hunk): Revised | undefined {
	const plan = splitHunk(work.plan, hunk);
	if (!plan) {
		return undefined;
	}

	const entry = entryOf(work.plan, hunk) as Entry;
	const first = hunksOf(entry).indexOf(hunk);
	const hunks = hunksOf(plan.entries[work.plan.entries.indexOf(entry)]).slice(first, first + hunk.changes.length);
	return replaced(work, settings, hunk, {plan, hunks}, {kind: 'split', hunk: keyOf(work, settings, hunk)});
}

export function withLines(work: Work, settings: Settings, hunk: Hunk, ids: ReadonlySet<number>): Revised | undefined {
	const result = selectLines(work.plan, hunk, ids);
	const chosen = changedLinesOf(hunk).flatMap((id, index) => (ids.has(id) ? index : []));
	const revision: Revision = {kind: 'lines', hunk: keyOf(work, settings, hunk), chosen};
	return result && replaced(work, settings, hunk, {plan: result.plan, hunks: [result.hunk]}, revision);
}

export function withText(work: Work, settings: Settings, hunk: Hunk, text: string): Revised | {error: string} {
	const result = replaceNewText(work.plan, hunk, text);
	const revision: Revision = {kind: 'text', hunk: keyOf(work, settings, hunk), text};
	return 'error' in result
		? result
		: replaced(work, settings, hunk, {plan: result.plan, hunks: [result.hunk]}, revision);
}

function withEntryRevised(work: Work, plan: Plan, revision: Revision & {edit: number}): Work {
	const decisions = withoutObjection(work.decisions, revision.edit);
	return {plan, decisions, reworked: work.reworked, revisions: [...work.revisions, revision]};
}

export function withTexts(work: Work, at: number, {oldText, newText}: Texts): Work {
	const edit = work.plan.entries[at].edit.index;
	return withEntryRevised(work, rematch(work.plan, at, {oldText, newText}), {kind: 'rematch', edit, oldText, newText});
}

function candidatesGiving({outcome}: Entry, result: string): Candidate[] {
	const candidates = outcome.kind === 'placed' ? [] : outcome.candidates;
	return candidates.filter(candidate => shapeOfAll(candidate.hunks()) === result).sort((a, b) => a.line - b.line);
}

/** The entry at this index becomes these hunks, undecided. `line` is where the reviewer saw them. */
export function withPlace(work: Work, at: number, hunks: readonly Hunk[], line: number): Work {
	const entry = work.plan.entries[at];
	const result = shapeOfAll(hunks);
	const twins = candidatesGiving(entry, result);
	const nth = twins.findIndex(candidate => candidate.hunks() === hunks);
	const among = nth === -1 ? 0 : twins.length;
	const revision: Revision = {kind: 'place', edit: entry.edit.index, result, nth, among, line};
	return withEntryRevised(work, adoptHunks(work.plan, at, hunks), revision);
}

function placeAgain(work: Work, at: number, {result, nth, among, line}: Revision & {kind: 'place'}): Work | undefined {
	const {plan} = work;
	const twins = candidatesGiving(plan.entries[at], result);
	const hunks =
		among > 0
			? twins.length === among && twins[nth]?.hunks()
			: [candidateAtLine(plan, at, line)?.hunks() ?? [], hunksAtAllMatches(plan, at)].find(
					option => shapeOfAll(option) === result,
				);
	return hunks && hunks.length > 0 ? withPlace(work, at, hunks, line) : undefined;
}

function findHunk(work: Work, settings: Settings, wanted: string): Hunk | undefined {
	for (const entry of work.plan.entries) {
		for (const [hunk, key] of keysOf(work, settings, entry)) {
			if (key === wanted) {
				return hunk;
			}
		}
	}

	return undefined;
}

/** Undefined where the revision's hunk or place is no longer as it was. */
export function reviseAgain(work: Work, settings: Settings, revision: Revision): Work | undefined {
	if ('edit' in revision) {
		const at = work.plan.entries.findIndex(({edit}) => edit.index === revision.edit);
		const kind = work.plan.entries[at]?.outcome.kind;
		if (revision.kind === 'rematch') {
			return kind === 'failed' ? withTexts(work, at, revision) : undefined;
		}

		return kind === undefined || kind === 'placed' ? undefined : placeAgain(work, at, revision);
	}

	const hunk = findHunk(work, settings, revision.hunk);
	// A hunk that was decided while the edits were still arriving stays as it is.
	if (!hunk || (work.decisions.hunks.has(hunk) && !settings.changes)) {
		return undefined;
	}

	if (revision.kind === 'split') {
		return withSplit(work, settings, hunk)?.work;
	}

	if (revision.kind === 'lines') {
		const ids = changedLinesOf(hunk);
		return withLines(work, settings, hunk, new Set(revision.chosen.flatMap(index => ids[index] ?? [])))?.work;
	}

	const revised = withText(work, settings, hunk, revision.text);
	return 'error' in revised ? undefined : revised.work;
}
