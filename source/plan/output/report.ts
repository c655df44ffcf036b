import type {EditFormat, FailureReason, Warning} from '../../edit.js';
import {type MatchKind, matchDescriptions} from '../../match/index.js';
import {entryOf, needsOf, noDecisions, standingOf} from '../decisions.js';
import {hunksOf} from '../placer.js';
import type {Candidate, Decisions, Entry, Hunk, Operation, Plan} from '../types.js';

/** An edit's line in the JSON report. */
export type EditReport = {
	index: number;
	path: string;
	format: EditFormat;
	status: 'applied' | 'already-applied' | 'rejected' | 'skipped' | 'failed';
	match?: MatchKind;
	line?: number;
	operation?: Operation['kind'];
	movedTo?: string;
	namedPath?: string;
	reason?: FailureReason;
	message?: string;
	/** For a malformed edit: its line in the edit set. */
	row?: number;
	candidates?: Array<{line: number; endLine: number; similarity: number}>;
};

export type Report = {
	edits: EditReport[];
	/** The failures that the reviewer neither dismissed nor caused. */
	unresolved: number;
	/** Those about the edit set, then those about what is written. */
	warnings: Warning[];
};

type EditStatus = Pick<
	EditReport,
	'status' | 'match' | 'line' | 'operation' | 'reason' | 'message' | 'row' | 'candidates'
>;

export const describeMatch = (kind: MatchKind): string => matchDescriptions[kind];

export const summaryOf = ({line, endLine, similarity}: Candidate): NonNullable<EditReport['candidates']>[number] => ({
	line,
	endLine,
	// Rounding up to 1 would say that a place with differences has none.
	similarity: similarity === 1 ? 1 : Math.min(0.999, Math.round(similarity * 1000) / 1000),
});

function blocked(plan: Plan, decisions: Decisions, cause: Hunk): EditStatus {
	const fate = decisions.hunks.get(cause) === 'rejected' ? 'was rejected' : 'was not accepted';
	return {
		status: 'failed',
		reason: 'blocked',
		message: `It depends on edit ${entryOf(plan, cause)?.edit.index}, which ${fate}.`,
	};
}

function statusOfHunks(plan: Plan, decisions: Decisions, hunks: readonly Hunk[], heldBack: boolean): EditStatus {
	const {isWritten, blockerOf} = standingOf(plan, decisions);
	const written = hunks.filter(isWritten);
	const {match, line, operation} = written[0] ?? hunks[0];
	const place = {match, line, operation: operation?.kind};
	if (written.length > 0) {
		const message = written.length < hunks.length ? `${written.length} of its ${hunks.length} hunks.` : undefined;
		return heldBack ? {status: 'skipped', ...place} : {status: 'applied', ...place, message};
	}

	const open = hunks.filter(hunk => decisions.hunks.get(hunk) !== 'rejected');
	const accepted = open.find(hunk => decisions.hunks.has(hunk));
	const cause =
		open.map(blockerOf).find(Boolean) ?? (accepted && needsOf(plan, accepted).find(other => !isWritten(other)));
	return {...place, ...(cause ? blocked(plan, decisions, cause) : {status: open.length > 0 ? 'skipped' : 'rejected'})};
}

function statusOfEdit(plan: Plan, decisions: Decisions, {edit, outcome}: Entry, heldBack: boolean): EditStatus {
	if (outcome.kind === 'placed') {
		return statusOfHunks(plan, decisions, outcome.hunks, heldBack);
	}

	if (outcome.kind === 'already-applied') {
		const cause = outcome.dependsOn.find(hunk => !standingOf(plan, decisions).isWritten(hunk));
		if (cause) {
			return blocked(plan, decisions, cause);
		}

		return {status: heldBack && outcome.dependsOn.length > 0 ? 'skipped' : 'already-applied', line: outcome.line};
	}

	return {
		status: decisions.dismissed.has(edit.index) ? 'rejected' : 'failed',
		reason: outcome.reason,
		message: outcome.message,
		row: edit.kind === 'invalid' || edit.kind === 'script' ? edit.row : undefined,
		candidates: outcome.candidates.map(summaryOf),
	};
}

export function movedToOf({outcome, movedTo}: Entry): string | undefined {
	const operation = outcome.kind === 'placed' ? outcome.hunks[0].operation : undefined;
	return operation?.kind === 'move' ? operation.to : movedTo;
}

function warningsOf(plan: Plan, decisions: Decisions): Warning[] {
	const {isWritten} = standingOf(plan, decisions);
	const ofHunks = plan.entries.flatMap(entry => {
		const message = hunksOf(entry).find(hunk => hunk.warning !== undefined && isWritten(hunk))?.warning;
		return message === undefined ? [] : [{message, path: entry.path}];
	});
	return [...plan.warnings, ...ofHunks];
}

/** What became of each edit, in their order. `heldBack` says that nothing was written after all. */
export function reportOf(plan: Plan, decisions: Decisions, {heldBack = false}: {heldBack?: boolean} = {}): Report {
	const edits = plan.entries.map((entry): EditReport => {
		const {edit, path, namedPath} = entry;
		const verdict = statusOfEdit(plan, decisions, entry, heldBack);
		return {index: edit.index, path, format: edit.format, ...verdict, movedTo: movedToOf(entry), namedPath};
	});
	const unresolved = plan.entries.filter(
		({edit, outcome}) => outcome.kind === 'failed' && !decisions.dismissed.has(edit.index),
	);
	for (const {edit, path, at} of plan.leftOut) {
		edits.splice(at, 0, {
			index: edit.index,
			path,
			format: edit.format,
			status: 'skipped',
			message: 'Its file is left out.',
		});
	}

	return {edits, unresolved: unresolved.length, warnings: warningsOf(plan, heldBack ? noDecisions : decisions)};
}
