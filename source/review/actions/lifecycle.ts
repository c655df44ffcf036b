/* How a review starts from a saved one, follows its input and its files, and ends. */
import {noDecisions} from '../../plan/decisions.js';
import {retryMessage} from '../../plan/output/retry-message.js';
import {extendPlan} from '../../plan/plan.js';
import type {Plan} from '../../plan/types.js';
import {plural} from '../../text/display/wording.js';
import {countDecided, heldBackBy, quitWarning} from '../screens/summary.js';
import {type Arrival, type Ending, type State, tell, type Work} from '../state.js';
import {currentStop, stopsOf} from '../stops.js';
import {wordsOf} from '../vocabulary.js';
import {hasDecided} from '../work/decisions.js';
import {isSavedReview, restore, savedFrom} from '../work/saved.js';
import {advance, findOpen, goTo, goToEntry, record} from './navigate.js';

export function freshWork(plan: Plan): Work {
	return {plan, decisions: noDecisions, revisions: [], reworked: new Set()};
}

export function end(state: State, ending: Ending): State {
	return {...state, effect: {kind: 'end', ending}};
}

export function quit(state: State): State {
	return hasDecided(state) ? {...state, isQuitting: true, notice: quitWarning(state)} : end(state, 'abandoned');
}

/** A refused key is not remembered: nothing is written later on its account. */
export function write(state: State): State {
	if (!state.plan.complete) {
		return tell(state, 'Edits are still arriving. Nothing is written until they end.');
	}

	// A reverted change is gone. If it is made again, it is to be seen again.
	const remembers = state.isQuitting && !state.settings.changes;
	return {...state, isQuitting: false, effect: {kind: 'write', remembers}};
}

export function save(state: State): State {
	if (!state.settings.canSave) {
		return tell(state, 'This review cannot be saved.');
	}

	return state.plan.complete
		? {...state, effect: {kind: 'save'}}
		: tell(state, 'Edits are still arriving. The review can be saved once they end.');
}

export function copyMessage(state: State): State {
	const {plan, decisions, settings} = state;
	const text =
		settings.changes?.message(plan, decisions) ?? retryMessage(plan, decisions, {heldBack: heldBackBy(state) > 0});
	return text === ''
		? tell(state, 'There is nothing to tell the agent yet.', 'quiet')
		: {...state, effect: {kind: 'copy', text}};
}

/** More of the edit set has come. Its hunks are undecided, whatever keys came before them. */
export function receive(state: State, received: Arrival): State {
	const known = stopsOf(state);
	const extended = {
		...state,
		received,
		plan: extendPlan(state.plan, received.edits, received.complete, received.warnings),
	};
	const isFollowing = state.screen.kind === 'summary' && state.screen.following && !state.isQuitting && !state.prompt;
	const position = isFollowing ? findOpen(extended, known.length) : undefined;
	const isNew =
		position !== undefined &&
		(position >= known.length || stopsOf(extended)[position].fold?.stops.length !== known[position].fold?.stops.length);
	return isNew ? goTo({...extended, notice: undefined}, position) : extended;
}

/** Takes over a saved review. Someone who has begun to decide while the edits arrived stays where they are. */
export function resume(state: State, saved: unknown): State {
	if (!isSavedReview(saved)) {
		return saved === undefined ? state : tell(state, 'A saved review of these edits cannot be read, and is left out.');
	}

	const {work, found, lost} = restore(state, state.settings, saved);
	if (found === 0 && work.revisions === state.revisions) {
		return lost === 0
			? state
			: tell(state, 'The saved decisions no longer fit the files, so the review starts afresh.');
	}

	const {plan, decisions, revisions, reworked} = work;
	const resumed = {...record(state, 'resuming', {plan, decisions, revisions, reworked}), isResumed: true};
	const isBusy = state.history !== undefined || state.prompt !== undefined || state.isQuitting;
	const placed = isBusy ? stayInPlace(state, resumed) : advance(goTo(resumed, 0), 0);
	const changed = lost > 0 ? ` ${lost} more no longer ${lost === 1 ? 'fits' : 'fit'} the files.` : '';
	return tell(placed, `Resumed with ${plural(found, 'saved decision')}.${changed} u starts afresh.`, 'good');
}

function stayInPlace(before: State, after: State): State {
	const stop = currentStop(before);
	const position = stopsOf(after).findIndex(({entry, hunk}) => (hunk ? hunk === stop?.hunk : entry === stop?.entry));
	return position === -1 ? goToEntry({...after, prompt: undefined}, stop?.at ?? 0) : {...after, position};
}

/** Undo ends here: the earlier plans are of text that is gone. */
export function placeAgain(state: State, paths: readonly string[], plan: Plan): State {
	const {work} = restore(freshWork(plan), state.settings, savedFrom(state, state.settings));
	const carried = goTo({...state, ...work, passed: new Set<number>(), syntax: new Map(), history: undefined}, 0);
	const [before, after] = [countDecided(state), countDecided(carried)];
	const lost = before.accepted + before.rejected - after.accepted - after.rejected;
	const what = before.rejected === after.rejected ? `${wordsOf(state).accepted} hunk` : 'decided hunk';
	const outcome = lost > 0 ? `${plural(lost, what)} must be reviewed again` : 'your decisions still hold';
	const files = paths.length > 3 ? plural(paths.length, 'file') : paths.join(', ');
	const again = state.settings.changes ? 'The files are compared again' : 'The edits are placed again';
	return tell(advance(carried, 0), `${files} changed on disk, so nothing was written. ${again}; ${outcome}.`);
}
