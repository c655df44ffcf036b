import type {Feedback} from '../../agents/message.js';
import {oldRangeOf, rowsOf} from '../../plan/from-versions.js';
import {hunksOf} from '../../plan/plan.js';
import type {Decisions, Hunk, Plan, PlanFile} from '../../plan/types.js';
import type {ChangeSet, Member} from './change-set.js';

/** A hunk as the agent wrote it, and what stands for it in the plan now: itself, or what the user made of it. */
type WrittenHunk = {original: Hunk; hunks: readonly Hunk[]};

/** The parts of a hunk that was only split are parts of their own. */
function partsOf(original: Hunk, hunks: readonly Hunk[]): WrittenHunk[] {
	const changes = hunks.flatMap(hunk => hunk.changes);
	const isIntact =
		changes.length === original.changes.length && changes.every((change, at) => change === original.changes[at]);
	return isIntact ? hunks.map(hunk => ({original: hunk, hunks: [hunk]})) : [{original, hunks}];
}

function operationOf({operation, description}: Hunk, {changed}: Member): Pick<Feedback, 'subject' | 'result'> {
	switch (operation?.kind) {
		case 'create':
			return {subject: 'your new file', result: 'It is deleted.'};
		case 'delete':
			return {subject: 'your deletion of this file', result: 'It is there again.'};
		case 'move':
			return {
				subject: `your renaming of ${changed.oldPath} to ${changed.newPath}`,
				result: 'It has its old name again.',
			};
		case 'mode':
			return {
				subject: 'your change of its mode',
				result: `It is ${operation.executable ? 'not executable' : 'executable again'}.`,
			};
		default:
			return description ? {subject: 'your change to this file', result: 'All of it is as it was before.'} : {};
	}
}

/** What the user reverted, reworked or commented on, in the order of the review. */
export function feedbackOf(set: ChangeSet, plan: Plan, decisions: Decisions): Feedback[] {
	const members = new Map(set.members.map(member => [member.file, member]));
	const stays = (hunk: Hunk): boolean => decisions.hunks.get(hunk) !== 'rejected';
	const feedback: Feedback[] = [];
	let file: PlanFile | undefined;
	let path = '';
	/** How many lines the hunks that stay have added to this file so far. */
	let offset = 0;
	for (const {original, hunks} of plan.entries.flatMap((entry, at) =>
		partsOf(hunksOf(set.plan.entries[at])[0], hunksOf(entry)),
	)) {
		const member = members.get(original.file) as Member;
		if (original.file !== file) {
			[file, path, offset] = [original.file, original.file.path, 0];
		}

		if (original.operation?.kind === 'move' && stays(hunks[0])) {
			path = original.operation.to;
		}

		const staying = hunks.filter(stays);
		const words = hunks.flatMap(hunk => decisions.notes.get(hunk) || []).join(' ') || undefined;
		const action = staying.length === 0 ? 'reverted' : hunks[0] === original ? 'commented' : 'reworked';
		const changes = staying.flatMap(hunk => hunk.changes);
		if (action !== 'commented' || words) {
			const range = original.changes.length > 0 ? oldRangeOf(original.changes) : {start: 0, end: 0};
			const linesWith = (some: Hunk['changes']): string[] =>
				rowsOf(original.file, range, some).flatMap(({kind, text}) => (kind === 'removed' ? [] : text));
			const now = linesWith(changes);
			const {subject, result} = operationOf(original, member);
			const isGone = original.operation?.kind === (action === 'reverted' ? 'create' : 'delete');
			const written = linesWith(action === 'commented' ? [] : original.changes);
			feedback.push({
				path,
				action,
				words,
				subject,
				result: action === 'reverted' ? result : undefined,
				line: isGone || original.changes.length === 0 ? undefined : range.start + offset + 1,
				written,
				now,
			});
		}

		offset += changes.reduce((sum, {added, removed}) => sum + added.length - removed.length, 0);
	}

	return feedback;
}
