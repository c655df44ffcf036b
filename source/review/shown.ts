import {type View, viewOf} from '../plan/output/view.js';
import type {Candidate, Decisions, Hunk, Plan} from '../plan/types.js';
import {memoize} from '../text/cache.js';
import type {State} from './state.js';
import {currentStop, type Stop} from './stops.js';
import {effectiveDecisions} from './work/decisions.js';

/** The best first, as far as they parse. */
function ranked({syntax}: State, candidates: readonly Candidate[]): Candidate[] {
	const isBroken = (candidate: Candidate): number => Number(syntax.get(candidate)?.fault !== undefined);
	return candidates.toSorted((a, b) => Number(a.closest ?? 0) - Number(b.closest ?? 0) || isBroken(a) - isBroken(b));
}

function listedAt(stop: Stop | undefined): readonly Candidate[] {
	const outcome = stop?.entry.outcome;
	return outcome === undefined || outcome.kind === 'placed' ? [] : outcome.candidates;
}

/** The one that a stop shows first. */
export function likeliestAt(state: State, stop: Stop | undefined): Candidate | undefined {
	return ranked(state, listedAt(stop))[0];
}

export function equalMatchesOf(state: State): number {
	const outcome = currentStop(state)?.entry.outcome;
	return outcome?.kind === 'failed' ? (outcome.equalMatches ?? 0) : 0;
}

/** In the order in which Tab goes through them: equal matches in the file's, and guesses from the best. */
export function candidatesOf(state: State): Candidate[] {
	const listed = listedAt(currentStop(state));
	return ranked(state, equalMatchesOf(state) > 1 ? listed.toSorted((a, b) => a.line - b.line) : listed);
}

function hunksOfEither(hunk: Hunk | undefined, candidate: Candidate | undefined): readonly Hunk[] {
	if (hunk) {
		return [hunk];
	}

	return candidate && !candidate.closest ? candidate.hunks() : [];
}

/** The hunks on the page: the stop's own, or all those of the candidate. */
export function shownHunks(state: State): readonly Hunk[] {
	return hunksOfEither(currentStop(state)?.hunk, state.candidate);
}

const rememberedView = memoize(
	(plan: Plan, decisions: Decisions, hunk: Hunk | undefined, candidate: Candidate | undefined): View | undefined => {
		const hunks = hunksOfEither(hunk, candidate);
		return hunks.length > 0 ? viewOf(plan, decisions, ...hunks) : undefined;
	},
);

export function shownView(state: State): View | undefined {
	return rememberedView(state.plan, effectiveDecisions(state), currentStop(state)?.hunk, state.candidate);
}
