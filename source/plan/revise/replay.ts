import type {Edit} from '../../edit.js';
import {originOf} from '../../formats/reply/context.js';
import {kindOf} from '../../match/index.js';
import {joinLines, splitLines} from '../../text/lines.js';
import {failure} from '../place/outcome.js';
import {hunksOf, type Placer} from '../placer.js';
import {planOf, replay} from '../plan.js';
import type {Entry, Failed, Hunk, Plan} from '../types.js';

function groundsOf({outcome}: Entry): readonly Hunk[] {
	if (outcome.kind === 'placed') {
		return outcome.hunks.flatMap(({dependsOn}) => dependsOn);
	}

	const underCandidates = outcome.candidates.flatMap(({restsOn}) => restsOn);
	return outcome.kind === 'already-applied' ? [...outcome.dependsOn, ...underCandidates] : underCandidates;
}

/** Whether a failure may have been for want of these hunks, or have a candidate that they change. */
function wasWaitingFor({outcome}: Entry, hunks: readonly Hunk[], texts: ReadonlySet<string>): boolean {
	if (outcome.kind !== 'failed' || !outcome.file) {
		const lacksFile = outcome.kind === 'failed' && ['missing-original', 'blocked'].includes(outcome.reason);
		return lacksFile && hunks.some(({operation}) => operation);
	}

	const wanted = outcome.expected.map(line => line.trim()).filter(line => line !== '');
	const isPart = (line: string): boolean => texts.size < 200 && [...texts].some(text => text.includes(line));
	return (
		hunks.some(({file}) => file === outcome.file) &&
		wanted.some(line => texts.has(line) || (wanted.length < 3 && isPart(line)))
	);
}

/** Goes on after a changed entry. Later outcomes stay as they are, unless they rested on it or may now succeed. */
function replayRest(plan: Plan, placer: Placer): Plan {
	const at = placer.entries.length - 1;
	const gone = new Set<Hunk>();
	const fresh: Hunk[] = [];
	const freshTexts = new Set<string>();
	const note = (old: Entry, entry: Entry): void => {
		const [before, after] = [new Set(hunksOf(old)), new Set(hunksOf(entry))];
		for (const hunk of [...before].filter(hunk => !after.has(hunk))) {
			gone.add(hunk);
		}

		for (const hunk of [...after].filter(hunk => !before.has(hunk))) {
			fresh.push(hunk);
			for (const id of hunk.changes.flatMap(({added}) => added)) {
				freshTexts.add(hunk.file.store.text(id).trim());
			}
		}
	};

	note(plan.entries[at], placer.entries[at]);
	for (const old of plan.entries.slice(at + 1)) {
		if (groundsOf(old).some(hunk => gone.has(hunk)) || wasWaitingFor(old, fresh, freshTexts)) {
			note(old, placer.placeNow());
		} else {
			placer.pin(old);
		}
	}

	return planOf(placer);
}

/** The edit at this position becomes exactly these hunks. */
export function adoptHunks(plan: Plan, at: number, hunks: readonly Hunk[]): Plan {
	const placer = replay(plan, at);
	placer.pin({...plan.entries[at], outcome: {kind: 'placed', hunks}});
	return replayRest(plan, placer);
}

/** The two sides of an edit, to be changed by hand. */
export function textsOf({edit, outcome}: Entry): {oldText: string; newText: string} | undefined {
	const sides = kindOf(edit)?.sides?.(edit, outcome.kind === 'failed' ? outcome.expected.length : undefined);
	return sides && {oldText: joinLines(sides.old), newText: joinLines(sides.new)};
}

function withTexts(edit: Edit, oldText: string, newText: string): Edit {
	const request = kindOf(edit)?.withSides?.(edit, {old: splitLines(oldText), new: splitLines(newText)});
	return request ? {...originOf(edit), doubt: undefined, ...request} : edit;
}

/** Places the edit at this position again, with other old and new text. */
export function rematch(plan: Plan, at: number, {oldText, newText}: {oldText: string; newText: string}): Plan {
	const placer = replay(plan, at, plan.edits.with(at, withTexts(plan.edits[at], oldText, newText)));
	placer.placeNow();
	return replayRest(plan, placer);
}

/** Fails the edits with these numbers after all, and blocks whatever depends on them. No other outcome changes. */
export function failEdits(plan: Plan, failures: ReadonlyMap<number, Pick<Failed, 'reason' | 'message'>>): Plan {
	const placer = replay(plan, 0);
	const gone = new Map<Hunk, number>();
	const isGone = (hunk: Hunk): boolean => gone.has(hunk);
	for (const entry of plan.entries) {
		const {edit, outcome} = entry;
		const cause = outcome.kind === 'failed' ? undefined : groundsOf(entry).find(isGone);
		const message = cause && `It depends on edit ${gone.get(cause)}, which failed.`;
		const failed = failures.get(edit.index) ?? (message ? {reason: 'blocked' as const, message} : undefined);
		if (failed) {
			for (const hunk of hunksOf(entry)) {
				gone.set(hunk, edit.index);
			}

			const file = outcome.kind === 'placed' ? outcome.hunks[0].file : outcome.file;
			placer.pin({...entry, outcome: failure(failed.reason, failed.message, {file})});
		} else if (outcome.kind === 'failed') {
			const candidates = outcome.candidates.filter(({restsOn}) => !restsOn.some(isGone));
			placer.pin({...entry, outcome: {...outcome, candidates}});
		} else {
			placer.pin(entry);
		}
	}

	return planOf(placer);
}
