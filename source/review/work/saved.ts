import {conflictOf} from '../../plan/output/conflicts.js';
import type {Hunk} from '../../plan/types.js';
import type {Revision, Settings, Work} from '../state.js';
import {type Decision, withDecision, withNote, withReason} from './decisions.js';
import {keysOf} from './hunk-keys.js';
import {setWith} from './persistent-map.js';
import {reviseAgain} from './revisions.js';

/** The reviewer's work as JSON, apart from any plan. This is a stored format. */
export type SavedReview = {
	readonly version: 1;
	readonly revisions: readonly Revision[];
	readonly hunks: ReadonlyArray<{readonly key: string; readonly decision: Decision; readonly note?: string}>;
	/** By the edit's index. */
	readonly edits: ReadonlyArray<{readonly edit: number; readonly dismissed: boolean; readonly reason?: string}>;
};

export function savedFrom(work: Work, settings: Settings): SavedReview {
	const {plan, decisions, revisions} = work;
	const hunks = plan.entries.flatMap(entry =>
		[...keysOf(work, settings, entry)].flatMap(([hunk, key]) => {
			const decision = decisions.hunks.get(hunk);
			return decision ? {key, decision, note: decisions.notes.get(hunk)} : [];
		}),
	);
	const edits = plan.entries
		.map(({edit: {index}}) => ({
			edit: index,
			dismissed: decisions.dismissed.has(index),
			reason: decisions.reasons.get(index),
		}))
		.filter(({dismissed, reason}) => dismissed || reason !== undefined);
	return {version: 1, revisions, hunks, edits};
}

/** What is still worth knowing once the accepted hunks are written. Undefined if nothing is. */
export function rejectionsOf({revisions, hunks, edits}: SavedReview): SavedReview | undefined {
	const rejected = hunks.filter(({decision}) => decision === 'rejected');
	return rejected.length + edits.length === 0
		? undefined
		: {version: 1, revisions: revisions.filter(({kind}) => kind === 'split'), hunks: rejected, edits};
}

type Test = (value: unknown) => boolean;

const isText: Test = value => typeof value === 'string';
const isOptionalText: Test = value => value === undefined || isText(value);
const isOneOf =
	(...values: unknown[]): Test =>
	value =>
		values.includes(value);
const isListOf =
	(...tests: Test[]): Test =>
	value =>
		Array.isArray(value) && value.every(item => tests.some(test => test(item)));
const has =
	(fields: Record<string, Test>): Test =>
	value =>
		typeof value === 'object' &&
		value !== null &&
		Object.entries(fields).every(([name, test]) => test(Reflect.get(value, name)));
const {isInteger} = Number;

const isVersion1 = has({
	version: isOneOf(1),
	revisions: isListOf(
		has({kind: isOneOf('split'), hunk: isText}),
		has({kind: isOneOf('lines'), hunk: isText, chosen: isListOf(isInteger)}),
		has({kind: isOneOf('text'), hunk: isText, text: isText}),
		has({kind: isOneOf('rematch'), edit: isInteger, oldText: isText, newText: isText}),
		has({kind: isOneOf('place'), edit: isInteger, result: isText, nth: isInteger, among: isInteger, line: isInteger}),
	),
	hunks: isListOf(has({key: isText, decision: isOneOf('accepted', 'rejected'), note: isOptionalText})),
	edits: isListOf(has({edit: isInteger, dismissed: isOneOf(true, false), reason: isOptionalText})),
});

export function isSavedReview(value: unknown): value is SavedReview {
	return isVersion1(value);
}

/**
 * Adds what was saved to the work, for the hunks that are unchanged and not decided since. `found` counts the saved
 * decisions that still have their hunk or their failure, and `lost` the others.
 */
export function restore(
	start: Work,
	settings: Settings,
	saved: SavedReview,
): {work: Work; found: number; lost: number} {
	const work = saved.revisions.reduce((sofar, revision) => reviseAgain(sofar, settings, revision) ?? sofar, start);
	const {plan} = work;
	const hunksByKey = new Map<string, Hunk>(
		plan.entries.flatMap(entry => [...keysOf(work, settings, entry)].map(([hunk, key]): [string, Hunk] => [key, hunk])),
	);
	let {decisions} = work;
	let found = 0;
	for (const {key, decision, note} of saved.hunks) {
		const hunk = hunksByKey.get(key);
		if (hunk && (decision === 'rejected' || !conflictOf(plan, decisions, hunk))) {
			found++;
			decisions = start.decisions.hunks.has(hunk)
				? decisions
				: withNote(withDecision(decisions, [hunk], decision), hunk, note);
		}
	}

	const outcomes = new Map(plan.entries.map(({edit, outcome}) => [edit.index, outcome.kind]));
	for (const {edit, dismissed, reason} of saved.edits) {
		decisions = withReason(decisions, edit, decisions.reasons.get(edit) ?? reason);
		if (dismissed && outcomes.get(edit) === 'failed') {
			found++;
			decisions = {...decisions, dismissed: setWith(decisions.dismissed, [edit])};
		}
	}

	const lost = saved.hunks.length + saved.edits.filter(({dismissed}) => dismissed).length - found;
	return {work: {...work, decisions}, found, lost};
}
