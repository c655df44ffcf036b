import type {Plan} from '../plan/types.js';
import {accept, acceptEverything, acceptFile, reject, rejectFile} from './actions/accept-reject.js';
import {keepLines, startChoosing, toggleAllLines, toggleLine} from './actions/choose-lines.js';
import {editBothSides, editResult, finishEditing, split} from './actions/edit-text.js';
import {copyMessage, end, freshWork, placeAgain, quit, receive, resume, save, write} from './actions/lifecycle.js';
import {acceptListed, jump, rejectListed, setFilter, toggleList} from './actions/list.js';
import {
	advance,
	goTo,
	goToFault,
	goToUndecided,
	next,
	pass,
	previous,
	showSummary,
	stepFile,
	undo,
	unfold,
} from './actions/navigate.js';
import {applyCandidate, applyEverywhere, stepCandidate, takePlace, withSeen} from './actions/place-failed.js';
import {scroll, scrollPages, turnWheel} from './actions/scroll.js';
import {ask, changePrompt, paste, promptChanges, submit} from './actions/text-field.js';
import {contentOf} from './page/content.js';
import {isTooSmall} from './screens/frame.js';
import {quitWarning} from './screens/summary.js';
import {type Action, type Command, type Settings, type Size, type State, tell} from './state.js';
import {currentStop} from './stops.js';
import {mapWith} from './work/persistent-map.js';

export function initialState(plan: Plan, settings: Settings, size: Size): State {
	const state: State = {
		...freshWork(plan),
		unfolded: new Set(),
		position: 0,
		candidate: undefined,
		isChosen: false,
		passed: new Set(),
		settings,
		size,
		received: undefined,
		history: undefined,
		isResumed: false,
		screen: {kind: 'stop'},
		top: undefined,
		pointer: 0,
		seen: new Set(),
		syntax: new Map(),
		syntaxNotes: [],
		sideBySide: false,
		prompt: undefined,
		isQuitting: false,
		query: '',
		editing: undefined,
		notice: undefined,
		effect: undefined,
	};
	return advance(state, 0);
}

function back(state: State): State {
	const {screen} = state;
	if (state.prompt || state.isQuitting) {
		return {...state, prompt: undefined, isQuitting: false};
	}

	if (screen.kind === 'list' && screen.filter !== '') {
		return setFilter(state, '');
	}

	if (screen.kind === 'details') {
		return {...state, screen: {kind: 'stop'}, top: undefined};
	}

	if ('back' in screen) {
		return {...state, screen: screen.back};
	}

	return currentStop(state) ? goTo(state, state.position) : state;
}

function showDetails(state: State): State {
	const shown: State = {...state, screen: {kind: 'details'}, top: undefined};
	return contentOf(shown).body.length > 0 ? shown : tell(state, 'There is nothing more to show.', 'quiet');
}

const commands: Record<Command, (state: State) => State> = {
	accept,
	reject,
	'accept-file': acceptFile,
	'reject-file': rejectFile,
	'accept-all': acceptEverything,
	'ask-reason': state => ask(state, 'reason'),
	'ask-comment': state => ask(state, 'comment'),
	undo,
	next,
	previous,
	'next-file': state => stepFile(state, 1),
	'previous-file': state => stepFile(state, -1),
	'move-on': state => advance(pass(state)),
	unfold,
	down: state => scroll(state, 1),
	up: state => scroll(state, -1),
	'wheel-down': state => turnWheel(state, 1),
	'wheel-up': state => turnWheel(state, -1),
	'half-page-down': state => scrollPages(state, 0.5),
	'half-page-up': state => scrollPages(state, -0.5),
	'page-down': state => scrollPages(state, 1),
	'page-up': state => scrollPages(state, -1),
	first: state => scroll(state, Number.NEGATIVE_INFINITY),
	last: state => scroll(state, Number.POSITIVE_INFINITY),
	split,
	'choose-lines': startChoosing,
	'toggle-line': toggleLine,
	'toggle-all-lines': toggleAllLines,
	'keep-lines': keepLines,
	edit: editResult,
	'edit-both-sides': editBothSides,
	'next-candidate': state => stepCandidate(state, 1),
	'previous-candidate': state => stepCandidate(state, -1),
	'apply-candidate': applyCandidate,
	'apply-everywhere': applyEverywhere,
	'take-place': takePlace,
	'ask-line': state => ask(state, 'line'),
	'copy-message': copyMessage,
	'toggle-layout': state => ({...state, sideBySide: !state.sideBySide, top: undefined}),
	'show-details': showDetails,
	'list-edits': state => toggleList(state, 'edits'),
	'list-files': state => toggleList(state, 'files'),
	'accept-listed': acceptListed,
	'reject-listed': rejectListed,
	'ask-filter': state => ask(state, 'filter'),
	jump,
	'ask-search': state => ask(state, 'search'),
	'show-summary': showSummary,
	'go-to-undecided': goToUndecided,
	'go-to-fault': goToFault,
	'show-help': state => ({...state, screen: {kind: 'help', top: 0, back: state.screen}}),
	back,
	submit,
	'cursor-left': state => changePrompt(state, promptChanges.left),
	'cursor-right': state => changePrompt(state, promptChanges.right),
	'word-left': state => changePrompt(state, promptChanges.wordLeft),
	'word-right': state => changePrompt(state, promptChanges.wordRight),
	'cursor-start': state => changePrompt(state, promptChanges.start),
	'cursor-end': state => changePrompt(state, promptChanges.end),
	'erase-next': state => changePrompt(state, promptChanges.eraseNext),
	'erase-word': state => changePrompt(state, promptChanges.eraseWord),
	'erase-next-word': state => changePrompt(state, promptChanges.eraseNextWord),
	'erase-start': state => changePrompt(state, promptChanges.eraseStart),
	write,
	quit,
	save,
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
			return receive(state, action);
		case 'loaded':
			return resume(state, action.saved);
		case 'edited':
			return finishEditing({...state, effect: undefined}, action.text);
		case 'changed-on-disk':
			return placeAgain({...state, effect: undefined}, action.paths, action.plan);
		case 'syntax-checked': {
			const checked = {...state, syntax: mapWith(state.syntax, [action.subject], action.result)};
			return state.isQuitting ? {...checked, notice: quitWarning(checked) ?? state.notice} : checked;
		}

		case 'syntax-off':
			return tell({...state, syntaxNotes: [...state.syntaxNotes, action.note]}, action.note, 'quiet');
		case 'answered':
			return {...state, effect: undefined, notice: action.notice};
		default:
			// A key answers the screen that the state before it makes.
			return commands[action.type]({...(isTooSmall(state) ? state : withSeen(state)), notice: undefined});
	}
}
