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

/** Whether the place that is shown is too unlike the old text for `y` to apply the edit there. */
export function isOnlyClosest({candidate, isChosen}: State): boolean {
	return candidate?.closest === true && !isChosen;
}

/** The hunks on the page: the stop's own, or all those of the candidate. */
export function shownHunks(state: State): readonly Hunk[] {
	const hunk = currentStop(state)?.hunk;
	if (hunk) {
		return [hunk];
	}

	return isOnlyClosest(state) ? [] : (state.candidate?.hunks() ?? []);
}

const rememberedView = memoize(
	(plan: Plan, decisions: Decisions, shown: Hunk | readonly Hunk[]): View => viewOf(plan, decisions, ...[shown].flat()),
);

export function shownView(state: State): View | undefined {
	const hunks = shownHunks(state);
	return hunks.length > 0
		? rememberedView(state.plan, effectiveDecisions(state), hunks.length > 1 ? hunks : hunks[0])
		: undefined;
}
