import {noDecisions} from '../plan/decisions.js';
import type {Plan} from '../plan/types.js';
import {accept, acceptEverything, acceptFile, reject, rejectFile} from './actions/accept-reject.js';
import {keepLines, startChoosing, toggleAllLines, toggleLine} from './actions/choose-lines.js';
import {finishEditing, split, startEditing} from './actions/edit-text.js';
import {copyRetry, end, placeAgain, quit, receive, write} from './actions/lifecycle.js';
import {advance, goTo, next, previous, resume, showSummary, stepFile, undo} from './actions/navigate.js';
import {applyCandidate, applyEverywhere, stepCandidate} from './actions/place-failed.js';
import {scroll, scrollPages} from './actions/scroll.js';
import {ask, changePrompt, paste, promptChanges, submit} from './actions/text-field.js';
import type {Action, Command, Settings, Size, State} from './state.js';
import {currentStop} from './stops.js';

export function initialState(plan: Plan, settings: Settings, size: Size): State {
	const state: State = {
		plan,
		decisions: noDecisions,
		position: 0,
		candidate: 0,
		passed: new Set(),
		settings,
		size,
		received: plan.edits,
		history: undefined,
		screen: {kind: 'stop'},
		top: undefined,
		sideBySide: false,
		prompt: undefined,
		isQuitting: false,
		query: '',
		unsavedText: undefined,
		notice: undefined,
		effect: undefined,
	};
	return advance(state, 0);
}

function back(state: State): State {
	if (state.prompt || state.isQuitting) {
		return {...state, prompt: undefined, isQuitting: false};
	}

	if ('back' in state.screen) {
		return {...state, screen: state.screen.back};
	}

	return currentStop(state) ? goTo(state, state.position) : state;
}

function showList(state: State): State {
	return currentStop(state) ? {...state, screen: {kind: 'list', cursor: state.position, back: state.screen}} : state;
}

const commands: Record<Command, (state: State) => State> = {
	accept,
	reject,
	'accept-file': acceptFile,
	'reject-file': rejectFile,
	'accept-all': acceptEverything,
	'ask-reason': state => ask(state, 'reason'),
	undo,
	next,
	previous,
	'next-file': state => stepFile(state, 1),
	'previous-file': state => stepFile(state, -1),
	down: state => scroll(state, 1),
	up: state => scroll(state, -1),
	'page-down': state => scrollPages(state, 1),
	'page-up': state => scrollPages(state, -1),
	first: state => scroll(state, Number.NEGATIVE_INFINITY),
	last: state => scroll(state, Number.POSITIVE_INFINITY),
	split,
	'choose-lines': startChoosing,
	'toggle-line': toggleLine,
	'toggle-all-lines': toggleAllLines,
	'keep-lines': keepLines,
	edit: startEditing,
	'next-candidate': state => stepCandidate(state, 1),
	'previous-candidate': state => stepCandidate(state, -1),
	'apply-candidate': applyCandidate,
	'apply-everywhere': applyEverywhere,
	'ask-line': state => ask(state, 'line'),
	'copy-retry': copyRetry,
	'toggle-layout': state => ({...state, sideBySide: !state.sideBySide, top: undefined}),
	'show-list': showList,
	jump: state => (state.screen.kind === 'list' ? goTo(state, state.screen.cursor) : state),
	'ask-search': state => ask(state, 'search'),
	'show-summary': showSummary,
	resume,
	'show-help': state => ({...state, screen: {kind: 'help', top: 0, back: state.screen}}),
	back,
	submit,
	'cursor-left': state => changePrompt(state, promptChanges.left),
	'cursor-right': state => changePrompt(state, promptChanges.right),
	'cursor-start': state => changePrompt(state, promptChanges.start),
	'cursor-end': state => changePrompt(state, promptChanges.end),
	'erase-next': state => changePrompt(state, promptChanges.eraseNext),
	'erase-word': state => changePrompt(state, promptChanges.eraseWord),
	'erase-start': state => changePrompt(state, promptChanges.eraseStart),
	write,
	quit,
	discard: state => end(state, 'abandoned'),
	redraw: state => ({...state, effect: {kind: 'redraw'}}),
	suspend: state => ({...state, effect: {kind: 'suspend'}}),
	interrupt: state => end(state, 'interrupted'),
};

/** The whole review: no input, output or clock. */
export function reduce(state: State, action: Action): State {
	switch (action.type) {
		case 'typed':
			return changePrompt(state, () => ({before: action.before}));
		case 'pasted':
			return paste(state, action.text);
		case 'resized':
			return {...state, size: action.size};
		case 'arrived':
			return receive(state, action.edits, action.complete);
		case 'edited':
			return finishEditing({...state, effect: undefined}, action.text);
		case 'changed-on-disk':
			return placeAgain({...state, effect: undefined}, action.paths, action.plan);
		case 'answered':
			return {...state, effect: undefined, notice: action.notice};
		default:
			return commands[action.type]({...state, notice: undefined});
	}
}
