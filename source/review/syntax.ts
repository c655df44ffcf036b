/* What the review asks of the syntax check, and what it makes of the answers. */
import {standingOf} from '../plan/decisions.js';
import {textWith} from '../plan/output/view.js';
import type {Candidate, Decisions, Hunk, Plan, PlanFile} from '../plan/types.js';
import type {SyntaxFault} from '../syntax/check.js';
import {canCheck} from '../syntax/languages.js';
import {memoize} from '../text/cache.js';
import {isOnlyClosest} from './shown.js';
import type {State, SyntaxResult} from './state.js';
import {changedLineOf, currentStop, hunksIn, statusOf, stopsOf, unfoldedStops} from './stops.js';
import {effectiveDecisions, withDecision} from './work/decisions.js';

export type Checker = (path: string, before: string, after: string) => Promise<SyntaxFault | undefined>;

export type SyntaxJob = {
	readonly subject: PlanFile | Candidate;
	readonly run: (check: Checker) => Promise<SyntaxResult>;
};

export type BrokenFile = {readonly file: PlanFile; readonly written: readonly Hunk[]; readonly fault: SyntaxFault};

/** A failure's further candidates are checked only when they are shown. */
const mostCheckedAhead = 8;

const noHunks: readonly Hunk[] = [];

const groupWritten = memoize((plan: Plan, decisions: Decisions): ReadonlyMap<PlanFile, readonly Hunk[]> => {
	const {isWritten} = standingOf(plan, decisions);
	const groups = new Map<PlanFile, Hunk[]>();
	for (const {hunk} of unfoldedStops(plan)) {
		if (hunk && isWritten(hunk)) {
			const group = groups.get(hunk.file) ?? [];
			group.push(hunk);
			groups.set(hunk.file, group);
		}
	}

	return groups;
});

function writtenByFile(state: State): ReadonlyMap<PlanFile, readonly Hunk[]> {
	return groupWritten(state.plan, effectiveDecisions(state));
}

/** The result, unless the file's decisions have changed since. */
function currentResult(state: State, subject: PlanFile | Candidate, file: PlanFile): SyntaxResult | undefined {
	const result = state.syntax.get(subject);
	const written = (result && writtenByFile(state).get(file)) ?? noHunks;
	const isCurrent =
		result?.written.length === written.length && written.every((hunk, index) => hunk === result.written[index]);
	return isCurrent ? result : undefined;
}

/** The name that gives the file its language, if it is one that can be checked. */
const checkedName = memoize((file: PlanFile, written: readonly Hunk[]): string | undefined => {
	const operations = written.flatMap(({operation}) => operation ?? []);
	const path = operations.findLast(operation => operation.kind === 'move')?.to ?? file.path;
	const {store} = file;
	const firstAdded = written[0]?.changes[0]?.added[0];
	// A new script is known only by the `#!` line that it gets.
	const starts = [store.content, firstAdded === undefined ? '' : store.text(firstAdded)];
	const isGone = operations.some(({kind}) => kind === 'delete');
	return !isGone && starts.some(start => canCheck(path, store.content.length, start)) ? path : undefined;
});

function fileJob(state: State): SyntaxJob | undefined {
	for (const [file, written] of writtenByFile(state)) {
		const path = currentResult(state, file, file) ? undefined : checkedName(file, written);
		if (path !== undefined) {
			return {
				subject: file,
				async run(check): Promise<SyntaxResult> {
					const after = textWith(state.plan, effectiveDecisions(state), file);
					return {written, fault: await check(path, file.store.content, after)};
				},
			};
		}
	}

	return undefined;
}

/** A guess is not at fault where the file is broken without it, or parses once the undecided hunks are in as well. */
function candidateJob(state: State, candidate: Candidate, file: PlanFile): SyntaxJob | undefined {
	const {plan, decisions} = state;
	const written = writtenByFile(state).get(file) ?? noHunks;
	const path = checkedName(file, written);
	if (path === undefined) {
		return undefined;
	}

	return {
		subject: candidate,
		async run(check): Promise<SyntaxResult> {
			const hunks = candidate.hunks();
			const before = textWith(plan, decisions, file);
			const faultWith = async (decided: Decisions): Promise<SyntaxFault | undefined> =>
				check(path, before, textWith(plan, decided, file, hunks));
			const fault = hunks.length > 0 ? await faultWith(decisions) : undefined;
			const undecided = hunksIn(unfoldedStops(plan)).filter(hunk => hunk.file === file && !decisions.hunks.has(hunk));
			const isMendedLater =
				fault && undecided.length > 0 && !(await faultWith(withDecision(decisions, undecided, 'accepted')));
			return {written, fault: isMendedLater ? undefined : fault};
		},
	};
}

function shownCandidateJob(state: State): SyntaxJob | undefined {
	const {candidate} = state;
	const outcome = currentStop(state)?.entry.outcome;
	const file = outcome?.kind === 'failed' && state.screen.kind === 'stop' ? outcome.file : undefined;
	return candidate && file && !isOnlyClosest(state) && !currentResult(state, candidate, file)
		? candidateJob(state, candidate, file)
		: undefined;
}

/** From the current stop on, so that a failure's guesses are in their order by the time that it is reached. */
function jobAhead(state: State): SyntaxJob | undefined {
	const stops = stopsOf(state);
	for (let step = 0; step < stops.length; step++) {
		const stop = stops[(state.position + step) % stops.length];
		const {outcome} = stop.entry;
		if (outcome.kind === 'failed' && outcome.file && statusOf(state, stop) === 'failed') {
			const candidate = outcome.candidates
				.slice(0, mostCheckedAhead)
				.find(other => !other.closest && !state.syntax.has(other));
			const job = candidate && candidateJob(state, candidate, outcome.file);
			if (job) {
				return job;
			}
		}
	}

	return undefined;
}

/** The check whose answer the screen would show, if one is missing. */
export function urgentJob(state: State): SyntaxJob | undefined {
	return state.screen.kind === 'summary' || state.isQuitting ? fileJob(state) : shownCandidateJob(state);
}

/** A check that a later screen will want. Finding one goes through all the stops. */
export function laterJob(state: State): SyntaxJob | undefined {
	return jobAhead(state) ?? fileJob(state);
}

export function isCheckingFiles(state: State): boolean {
	return state.settings.checksSyntax && fileJob(state) !== undefined;
}

/** The files that parsed, and would not as they are decided now. */
export function brokenFiles(state: State): BrokenFile[] {
	return [...writtenByFile(state)].flatMap(([file, written]) => {
		const fault = currentResult(state, file, file)?.fault;
		return fault ? {file, written, fault} : [];
	});
}

/** The rest of a sentence about a file. */
export function describeFault({line, message}: SyntaxFault): string {
	return `no longer parses. Line ${line}: ${message.replace(/\.?$/, '.')}`;
}

/** The fault in the very text that the page shows, with its line as the page numbers it. */
export function shownFault(state: State): SyntaxFault | undefined {
	const stop = currentStop(state);
	if (stop?.hunk) {
		const {file} = stop.hunk;
		const isInText = state.syntax.get(file)?.fault && statusOf(state, stop) === 'accepted';
		return isInText ? currentResult(state, file, file)?.fault : undefined;
	}

	const outcome = stop?.entry.outcome;
	return state.candidate && !isOnlyClosest(state) && outcome?.kind === 'failed' && outcome.file
		? currentResult(state, state.candidate, outcome.file)?.fault
		: undefined;
}

/** The hunk of the file that is nearest to the line at fault, whatever its decision. */
export function hunkNearFault(state: State, {file, written, fault}: BrokenFile): Hunk {
	const hunks = hunksIn(unfoldedStops(state.plan)).filter(hunk => hunk.file === file);
	const isWritten = new Set(written);
	let nearest = {hunk: written[0], distance: Number.POSITIVE_INFINITY};
	let offset = 0;
	for (const hunk of hunks.sort((a, b) => changedLineOf(a) - changedLineOf(b))) {
		const start = changedLineOf(hunk) + offset;
		const changes = isWritten.has(hunk) ? hunk.changes : [];
		const end = changes.reduce((line, {added}) => line + added.length, start);
		const distance = Math.max(0, start - fault.line, fault.line - end);
		nearest = distance < nearest.distance ? {hunk, distance} : nearest;
		offset = changes.reduce((sum, {added, removed}) => sum + added.length - removed.length, offset);
	}

	return nearest.hunk;
}
