import {candidateAtLine, hunksAtAllMatches} from '../../plan/revise/candidates.js';
import type {Candidate, Hunk} from '../../plan/types.js';
import {plural} from '../../text/display/wording.js';
import {hunksInView, lineInView, pageOf, scrollToDifference, scrollToHunk} from '../page/viewport.js';
import {noticeRows} from '../screens/frame.js';
import {candidatesOf, isOnlyClosest, shownHunks, shownView} from '../shown.js';
import {type State, tell} from '../state.js';
import {currentStop, obstacleTo, positionOf, type Stop} from '../stops.js';
import {withDecision} from '../work/decisions.js';
import {shapeOfAll} from '../work/hunk-keys.js';
import {setWith} from '../work/persistent-map.js';
import {withPlace} from '../work/revisions.js';
import {advance, goToEntry, record} from './navigate.js';

function show(state: State, candidate: Candidate, isChosen: boolean): State {
	return {...state, candidate, isChosen, top: undefined, pointer: 0, editing: undefined};
}

/** Two readings of one edit can be the same for pages. What was seen of the one counts for the other. */
function showInstead(state: State, candidate: Candidate): State {
	const keyOf = (hunk: Hunk): string => `${hunk.changes[0]?.anchor} ${shapeOfAll([hunk])}`;
	const known = new Set(
		shownHunks(state)
			.filter(hunk => state.seen.has(hunk))
			.map(keyOf),
	);
	const before = shownView(state);
	const shown = show(state, candidate, false);
	const seen = setWith(
		state.seen,
		shownHunks(shown).filter(hunk => known.has(keyOf(hunk))),
	);
	return before ? scrollToDifference({...shown, seen}, before) : shown;
}

export function stepCandidate(state: State, step: 1 | -1): State {
	const candidates = candidatesOf(state);
	const shown = state.candidate && !state.isChosen ? candidates.indexOf(state.candidate) : -1;
	const candidate = candidates.at(shown === -1 ? 0 : (shown + step) % candidates.length);
	return candidate === undefined || (shown !== -1 && candidates.length === 1)
		? tell(state, 'There is no other candidate.', 'quiet')
		: showInstead(state, candidate);
}

/** With nothing typed, at the line in view. */
export function placeAtLine(state: State, typed: string): State {
	const stop = currentStop(state);
	if (!stop || !/^(?:0*[1-9]\d*)?$/.test(typed)) {
		return tell(state, `"${typed}" is not a line number.`);
	}

	const line = typed === '' ? lineInView(state) : Number(typed);
	const candidate = candidateAtLine(state.plan, stop.at, line);
	return candidate ? show(state, candidate, true) : tell(state, `The edit cannot be placed at line ${line}.`);
}

/** Notes which of a candidate's hunks the screen shows. */
export function withSeen(state: State): State {
	const isUnseen = (hunk: Hunk): boolean => !state.seen.has(hunk);
	return state.candidate && state.screen.kind === 'stop' && shownHunks(state).some(isUnseen)
		? {...state, seen: setWith(state.seen, hunksInView(pageOf(state)).filter(isUnseen))}
		: state;
}

function adopt(state: State, stop: Stop, hunks: readonly Hunk[]): State {
	for (const hunk of hunks) {
		const obstacle = obstacleTo(state, hunk);
		if (obstacle) {
			return tell(state, `Not applied at line ${hunk.line}. ${obstacle}`, 'bad');
		}
	}

	const work = withPlace(state, stop.at, hunks, state.candidate?.line ?? hunks[0].line);
	const decisions = withDecision(work.decisions, hunks, 'accepted');
	const adopted = record(state, `applying edit ${stop.label}`, {...work, decisions, candidate: undefined});
	const position = positionOf(adopted, hunks[0]);
	return advance({...adopted, position}, position);
}

function whyNotApplicable(state: State): string {
	const {candidate} = state;
	if (isOnlyClosest(state)) {
		return 'That is only the closest place, and no guess. @ shows the edit at the pointer.';
	}

	return candidate ? 'It would change nothing here.' : 'There is no place to apply it: n dismisses it, j moves on.';
}

function hasLines({changes}: Hunk): boolean {
	return changes.some(({added, removed}) => added.length + removed.length > 0);
}

/** It first goes to each hunk of the candidate of which no changed line has been in view. */
export function applyCandidate(state: State): State {
	const stop = currentStop(state);
	const hunks = shownHunks(state);
	if (!stop || hunks.length === 0) {
		const isApplied = stop?.entry.outcome.kind === 'already-applied';
		return tell(state, isApplied ? 'There is no place to apply it again.' : whyNotApplicable(state));
	}

	const unseen = hunks.findIndex(hunk => hasLines(hunk) && !state.seen.has(hunk));
	if (unseen === -1) {
		return adopt(state, stop, hunks);
	}

	const scrolled = scrollToHunk(state, hunks[unseen]);
	const which =
		hunks.length > 1 ? `It also writes this, hunk ${unseen + 1} of ${hunks.length}.` : 'This is what it writes.';
	const told = tell(scrolled, `${which} Press again.`);
	// In rows of its own, the notice could hide the lines again.
	return noticeRows(told).length === 0 ? told : scrolled;
}

export function applyEverywhere(state: State): State {
	const stop = currentStop(state);
	const hunks = stop ? hunksAtAllMatches(state.plan, stop.at) : [];
	if (!stop || hunks.length === 0) {
		return tell(state, 'This edit has no equal matches.');
	}

	const applied = adopt(state, stop, hunks);
	return applied.notice
		? applied
		: tell(applied, `Accepted edit ${stop.label} as ${plural(hunks.length, 'hunk')}.`, 'plain');
}

/** Takes the place that is shown, and leaves its hunks to be decided one by one. */
export function takePlace(state: State): State {
	const stop = currentStop(state);
	const hunks = shownHunks(state);
	if (!stop || !state.candidate || hunks.length === 0) {
		return tell(state, whyNotApplicable(state));
	}

	const work = withPlace(state, stop.at, hunks, state.candidate.line);
	const taken = goToEntry(record(state, `placing edit ${stop.label}`, work), stop.at);
	return tell(taken, `Placed here, as ${plural(hunks.length, 'hunk')} to decide.`, 'plain');
}
