import {candidateAtLine, hunksAtAllMatches} from '../../plan/revise/candidates.js';
import type {Candidate, Hunk} from '../../plan/types.js';
import {plural} from '../../text/wording.js';
import {hunksInView, lineInView, pageOf, scrollToHunk} from '../page/viewport.js';
import {noticeRows} from '../screens/frame.js';
import {candidatesOf, isOnlyClosest, shownHunks} from '../shown.js';
import {type State, tell} from '../state.js';
import {currentStop, obstacleTo, positionOf, type Stop} from '../stops.js';
import {withDecision} from '../work/decisions.js';
import {setWith} from '../work/persistent-map.js';
import {withPlace} from '../work/revisions.js';
import {advance, goToEntry, record} from './navigate.js';

function show(state: State, candidate: Candidate, isChosen: boolean): State {
	return {...state, candidate, isChosen, top: undefined, pointer: 0, editing: undefined};
}

export function stepCandidate(state: State, step: 1 | -1): State {
	const candidates = candidatesOf(state);
	const shown = state.candidate && !state.isChosen ? candidates.indexOf(state.candidate) : -1;
	const candidate = candidates.at(shown === -1 ? 0 : (shown + step) % candidates.length);
	return candidate === undefined || (shown !== -1 && candidates.length === 1)
		? tell(state, 'There is no other candidate.', 'quiet')
		: show(state, candidate, false);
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

function adopt(state: State, stop: Stop, hunks: readonly Hunk[], accepted: readonly Hunk[]): State {
	for (const hunk of accepted) {
		const obstacle = obstacleTo(state, hunk);
		if (obstacle) {
			return tell(state, `Not applied at line ${hunk.line}. ${obstacle}`, 'bad');
		}
	}

	const work = withPlace(state, stop.at, hunks, state.candidate?.line ?? hunks[0].line);
	const decisions = withDecision(work.decisions, accepted, 'accepted');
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

/** Accepts those of the candidate's hunks that have been in view. Any others become stops. */
export function applyCandidate(state: State): State {
	const stop = currentStop(state);
	const hunks = shownHunks(state);
	if (!stop || hunks.length === 0) {
		const isApplied = stop?.entry.outcome.kind === 'already-applied';
		return tell(state, isApplied ? 'There is no place to apply it again.' : whyNotApplicable(state));
	}

	const hasLines = ({changes}: Hunk): boolean => changes.some(({added, removed}) => added.length + removed.length > 0);
	const seen = hunks.filter(hunk => state.seen.has(hunk) || !hasLines(hunk));
	if (seen.length === 0) {
		const scrolled = scrollToHunk(state, hunks[0]);
		const told = tell(scrolled, 'This is what it writes. Press again.');
		// In rows of its own, the notice could hide the lines again.
		return noticeRows(told).length === 0 ? told : scrolled;
	}

	const applied = adopt(state, stop, hunks, seen);
	return applied.notice || seen.length === hunks.length
		? applied
		: tell(applied, `Accepted ${plural(seen.length, 'hunk')} of ${hunks.length}. You had not seen this one.`, 'plain');
}

export function applyEverywhere(state: State): State {
	const stop = currentStop(state);
	const hunks = stop ? hunksAtAllMatches(state.plan, stop.at) : [];
	if (!stop || hunks.length === 0) {
		return tell(state, 'This edit has no equal matches.');
	}

	const applied = adopt(state, stop, hunks, hunks);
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
