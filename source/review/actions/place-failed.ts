import {candidateAtLine, hunksAtAllMatches} from '../../plan/revise/candidates.js';
import {adoptHunks} from '../../plan/revise/replay.js';
import type {Hunk} from '../../plan/types.js';
import {plural} from '../../text/wording.js';
import {type State, tell} from '../state.js';
import {candidatesOf, currentStop, obstacleTo, positionOf, type Stop, shownCandidate} from '../stops.js';
import {withDecision, withoutObjection} from './accept-reject.js';
import {advance, pass, record} from './navigate.js';

export function stepCandidate(state: State, step: 1 | -1): State {
	const {length} = candidatesOf(state);
	if (length === 0 || (length === 1 && state.candidate === 0)) {
		return tell(state, 'There is no other candidate.', 'quiet');
	}

	const candidate = typeof state.candidate === 'number' ? (state.candidate + step + length) % length : 0;
	return {...state, candidate, top: undefined};
}

export function placeAtLine(state: State, typed: string): State {
	const stop = currentStop(state);
	if (!stop || !/^0*[1-9]\d*$/.test(typed)) {
		return tell(state, `"${typed}" is not a line number.`);
	}

	const candidate = candidateAtLine(state.plan, stop.at, Number(typed));
	return candidate ? {...state, candidate, top: undefined} : tell(state, `The edit cannot be placed at line ${typed}.`);
}

function adopt(state: State, stop: Stop, hunks: readonly Hunk[], accepted: readonly Hunk[]): State {
	for (const hunk of accepted) {
		const obstacle = obstacleTo(state, hunk);
		if (obstacle) {
			return tell(state, `Not applied at line ${hunk.line}. ${obstacle}`, 'bad');
		}
	}

	const plan = adoptHunks(state.plan, stop.at, hunks);
	const decisions = withDecision(withoutObjection(state.decisions, stop.entry.edit.index), accepted, 'accepted');
	const position = positionOf(plan, hunks[0]);
	return advance(record(state, `applying edit ${stop.label}`, {plan, decisions, position, candidate: 0}));
}

/** Accepts the hunk shown. Any further hunks of the candidate have not been seen, so they become stops. */
export function applyCandidate(state: State): State {
	const stop = currentStop(state);
	const hunks = shownCandidate(state)?.hunks();
	if (stop && hunks && hunks.length > 0) {
		return adopt(state, stop, hunks, hunks.slice(0, 1));
	}

	if (stop?.entry.outcome.kind === 'already-applied') {
		return advance(pass(state));
	}

	return tell(
		state,
		hunks ? 'It would change nothing here.' : 'There is no place to apply it: n dismisses it, j moves on.',
	);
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
