import type {Candidate, Hunk, View} from '../plan/types.js';
import {viewOf} from '../plan/view.js';
import {memoize} from './memoize.js';
import type {Progress} from './state.js';
import {currentStop} from './stops.js';

export function candidatesOf(progress: Progress): readonly Candidate[] {
	const outcome = currentStop(progress)?.entry.outcome;
	return outcome === undefined || outcome.kind === 'placed' ? [] : outcome.candidates;
}

export function shownCandidate(progress: Progress): Candidate | undefined {
	return typeof progress.candidate === 'number' ? candidatesOf(progress)[progress.candidate] : progress.candidate;
}

/** The hunk on the screen, which is the one that `y` accepts. */
export function shownHunk(progress: Progress): Hunk | undefined {
	return currentStop(progress)?.hunk ?? shownCandidate(progress)?.hunks()[0];
}

const rememberedView = memoize(viewOf);

export function shownView(progress: Progress): View | undefined {
	const hunk = shownHunk(progress);
	return hunk && rememberedView(progress.plan, progress.decisions, hunk);
}
