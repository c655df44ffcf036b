import {findOpen} from './actions/navigate.js';
import {isInFile} from './actions/search.js';
import {countDecided} from './screens/summary.js';
import {candidatesOf, equalMatchesOf, shownHunks, shownView} from './shown.js';
import type {Command, State} from './state.js';
import {currentStop, filesOf} from './stops.js';
import {brokenFiles} from './syntax.js';

/** Which keys apply. The first four are the kinds of stop. */
export type Mode =
	'hunk' | 'fold' | 'failure' | 'applied' | 'lines' | 'details' | 'list' | 'summary' | 'help' | 'quit' | 'prompt';

/** `edits` are accepted or rejected. `changes` are in the files already, and are kept or reverted. */
export type ReviewKind = 'edits' | 'changes';

export type Binding = {
	/** As they are printed, and as the key decoder names them. The footer shows the first. */
	readonly keys: readonly string[];
	readonly command: Command;
	/** For the help and the docs. */
	readonly description: string;
	/** Where not the group's. */
	readonly modes?: readonly Mode[];
	readonly hint?: FooterPlace;
};

/** A key's place in the footer. The lowest ranks stay when it is narrow. */
export type FooterPlace = {
	readonly label: string | ((state: State) => string);
	readonly rank: number;
	readonly when?: (state: State) => boolean;
};

export type KeyGroup = {
	readonly title: string;
	readonly modes: readonly Mode[];
	readonly only?: ReviewKind;
	readonly bindings: readonly Binding[];
};

const deciding: readonly Mode[] = ['hunk', 'fold'];
const atStop: readonly Mode[] = [...deciding, 'failure', 'applied'];
const browsing: readonly Mode[] = [...atStop, 'summary'];
const inner: readonly Mode[] = ['lines', 'details', 'list', 'help'];
const scrolling: readonly Mode[] = [...browsing, ...inner];

function hasTextToPlace(state: State): boolean {
	const outcome = currentStop(state)?.entry.outcome;
	return outcome?.kind === 'failed' && outcome.file !== undefined;
}

const isAtStop = (state: State): boolean => state.screen.kind === 'stop';
const isAtHunk = (state: State): boolean => modeOf(state) === 'hunk';
const isAtFailure = (state: State): boolean => modeOf(state) === 'failure';
const isOutsideList = (state: State): boolean => state.screen.kind !== 'list';
const showsHunk = (state: State): boolean => shownHunks(state).length > 0;
const canSplit = (state: State): boolean => (shownHunks(state)[0]?.changes.length ?? 0) > 1;
const hasText = (state: State): boolean =>
	(shownView(state)?.body.length ?? 0) > 0 && shownHunks(state)[0].operation?.kind !== 'delete';
const hasLines = (state: State): boolean => hasText(state) && (shownView(state)?.body.length ?? 0) > 1;
const hasFailures = (state: State): boolean => state.plan.entries.some(entry => entry.outcome.kind === 'failed');
const hasFiles = (state: State): boolean => filesOf(state).size > 1;
const isComplete = (state: State): boolean => state.plan.complete;

/** The one table behind the input, the footer, the help and the docs. */
// biome-ignore format: a table reads best with one row to a line
export const keyTable: readonly KeyGroup[] = [
	{title: 'Deciding', modes: deciding, only: 'edits', bindings: [
		{keys: ['y'], command: 'accept', description: 'Accept, and go to the next undecided hunk', hint: {label: 'accept', rank: 1}},
		{keys: ['n'], command: 'reject', description: 'Reject, and go to the next undecided hunk', hint: {label: 'reject', rank: 1}},
		{keys: ['a'], command: 'accept-file', description: 'Accept the undecided rest of this file, but no guess', modes: atStop, hint: {label: 'accept rest', rank: 5, when: isAtHunk}},
		{keys: ['d'], command: 'reject-file', description: 'Reject the undecided rest of this file', modes: atStop},
		{keys: ['A'], command: 'accept-all', description: 'Accept the undecided rest of all files, but no guess', modes: atStop},
		{keys: ['r'], command: 'ask-reason', description: 'Reject with a reason, for the retry message', modes: atStop, hint: {label: 'reason', rank: 9, when: isAtHunk}},
	]},
	{title: 'Keeping and reverting changes', modes: deciding, only: 'changes', bindings: [
		{keys: ['y'], command: 'accept', description: 'Keep, and go to the next undecided hunk', hint: {label: 'keep', rank: 1}},
		{keys: ['n'], command: 'reject', description: 'Revert, and go to the next undecided hunk', hint: {label: 'revert', rank: 1}},
		{keys: ['r'], command: 'ask-reason', description: 'Revert with a reason, for the agent', hint: {label: 'reason', rank: 2}},
		{keys: ['m'], command: 'ask-comment', description: 'Keep with a comment, for the agent', hint: {label: 'comment', rank: 3}},
		{keys: ['a'], command: 'accept-file', description: 'Keep the undecided rest of this file', hint: {label: 'keep rest', rank: 6, when: isAtHunk}},
		{keys: ['d'], command: 'reject-file', description: 'Revert the undecided rest of this file'},
		{keys: ['A'], command: 'accept-all', description: 'Keep the undecided rest of all files'},
		{keys: ['c'], command: 'copy-message', description: 'Copy the message for the agent', modes: browsing, hint: {label: 'copy message', rank: 5, when: state => !isAtStop(state)}},
	]},
	{title: 'Changing a hunk', modes: ['hunk'], bindings: [
		{keys: ['e'], command: 'edit', description: 'Edit the new text', hint: {label: 'edit', rank: 4, when: hasText}},
		{keys: ['s'], command: 'split', description: 'Split the hunk at its unchanged lines', hint: {label: 'split', rank: 4, when: canSplit}},
		{keys: ['l'], command: 'choose-lines', description: 'Choose single lines of the hunk', hint: {label: 'lines', rank: 7, when: hasLines}},
		{keys: ['Enter'], command: 'unfold', description: 'Open a generated file that is folded', modes: ['fold'], hint: {label: 'open', rank: 1}},
	]},
	{title: 'Repairing a failed edit', modes: ['failure'], only: 'edits', bindings: [
		{keys: ['y'], command: 'apply-candidate', description: 'Apply it as it is shown', hint: {label: 'apply', rank: 1, when: showsHunk}},
		{keys: ['Tab'], command: 'next-candidate', description: 'Show the next place or reading', hint: {label: 'next', rank: 2, when: state => candidatesOf(state).length > (state.isChosen ? 0 : 1)}},
		{keys: ['Shift-Tab'], command: 'previous-candidate', description: 'Show the previous place or reading'},
		{keys: ['*'], command: 'apply-everywhere', description: 'Apply it at all the equal matches', hint: {label: 'all', rank: 2, when: state => equalMatchesOf(state) > 1}},
		{keys: ['e'], command: 'edit', description: 'Edit the result that is shown', hint: {label: 'edit', rank: 2, when: hasText}},
		{keys: ['@'], command: 'ask-line', description: 'Show it at the place in view, or at a line that you type', hint: {label: 'place', rank: 2, when: hasTextToPlace}},
		{keys: ['E'], command: 'edit-both-sides', description: "Edit the edit's old and new text, and match again", hint: {label: 'old/new', rank: 5, when: hasTextToPlace}},
		{keys: ['s'], command: 'take-place', description: 'Take this place, and decide its hunks one by one', hint: {label: 'by hunk', rank: 4, when: state => shownHunks(state).length > 1}},
		{keys: ['n'], command: 'reject', description: 'Dismiss it', hint: {label: 'dismiss', rank: 1}},
		{keys: ['c'], command: 'copy-message', description: 'Copy the retry message for the model', modes: browsing, hint: {label: 'copy retry', rank: 5, when: state => (isAtFailure(state) || !isAtStop(state)) && hasFailures(state)}},
	]},
	{title: 'At an edit that is already applied', modes: ['applied'], only: 'edits', bindings: [
		{keys: ['y', 'n'], command: 'move-on', description: 'Leave it so, and move on', hint: {label: 'move on', rank: 1}},
		{keys: ['!'], command: 'apply-candidate', description: 'Apply it again, as it is shown', hint: {label: 'apply again', rank: 1, when: showsHunk}},
	]},
	{title: 'Moving and seeing', modes: atStop, bindings: [
		{keys: ['j', '→'], command: 'next', description: 'Next hunk, leaving this one as it is', hint: {label: 'skip', rank: 4, when: isAtFailure}},
		{keys: ['k', '←'], command: 'previous', description: 'Previous hunk'},
		{keys: [']'], command: 'next-file', description: 'Next file', modes: [...atStop, 'list']},
		{keys: ['['], command: 'previous-file', description: 'Previous file', modes: [...atStop, 'list']},
		{keys: ['/'], command: 'ask-search', description: 'Search the hunks, or the file that a failure shows; with no text, search again', modes: browsing, hint: {label: 'search', rank: 2, when: isInFile}},
		{keys: ['f'], command: 'list-files', description: 'List the files', modes: [...browsing, 'list'], hint: {label: 'files', rank: 3, when: state => hasFiles(state) && !isAtFailure(state) && (state.screen.kind !== 'list' || state.screen.of !== 'files')}},
		{keys: ['g'], command: 'list-edits', description: 'List the hunks of all files', modes: [...browsing, 'list'], hint: {label: 'list', rank: 8, when: isOutsideList}},
		{keys: ['i'], command: 'show-details', description: 'Show all that the author said, and the edit as written', hint: {label: 'info', rank: 8, when: state => currentStop(state)?.entry.edit.explanation !== undefined}},
		{keys: ['v'], command: 'toggle-layout', description: 'Side by side, or unified', hint: {label: 'view', rank: 9, when: isAtHunk}},
	]},
	{title: 'Scrolling', modes: scrolling, bindings: [
		{keys: ['↓'], command: 'down', description: 'Down, into the rest of the file too'},
		{keys: ['↑'], command: 'up', description: 'Up'},
		{keys: ['Space'], command: 'page-down', description: 'Down a page, except among the lines', modes: scrolling.filter(mode => mode !== 'lines')},
		{keys: ['PgDn'], command: 'page-down', description: 'Down a page'},
		{keys: ['PgUp'], command: 'page-up', description: 'Up a page'},
		{keys: ['Ctrl-D'], command: 'half-page-down', description: 'Down half a page'},
		{keys: ['Ctrl-U'], command: 'half-page-up', description: 'Up half a page'},
		{keys: ['Home'], command: 'first', description: 'To the start of the hunk or list'},
		{keys: ['End', 'G'], command: 'last', description: 'To the end of the hunk or list'},
		{keys: ['Wheel-Down'], command: 'wheel-down', description: 'Down three rows, or one in a list'},
		{keys: ['Wheel-Up'], command: 'wheel-up', description: 'Up three rows, or one in a list'},
	]},
	{title: 'Choosing lines', modes: ['lines'], bindings: [
		{keys: ['Space'], command: 'toggle-line', description: 'Take this line, or leave it out', hint: {label: 'toggle', rank: 1}},
		{keys: ['a'], command: 'toggle-all-lines', description: 'Take all lines, or none', hint: {label: 'all/none', rank: 3}},
		{keys: ['Enter'], command: 'keep-lines', description: 'Narrow the hunk to the lines taken', hint: {label: 'done', rank: 1}},
	]},
	{title: 'Deciding in a list', modes: ['list'], only: 'edits', bindings: [
		{keys: ['y'], command: 'accept-listed', description: 'Accept the whole file or the hunk, but no guess', hint: {label: 'accept', rank: 1}},
		{keys: ['n'], command: 'reject-listed', description: 'Reject the whole file or the hunk', hint: {label: 'reject', rank: 1}},
	]},
	{title: 'Keeping and reverting in a list', modes: ['list'], only: 'changes', bindings: [
		{keys: ['y'], command: 'accept-listed', description: 'Keep the whole file or the hunk', hint: {label: 'keep', rank: 1}},
		{keys: ['n'], command: 'reject-listed', description: 'Revert the whole file or the hunk', hint: {label: 'revert', rank: 1}},
	]},
	{title: 'In the lists, the lines and the help', modes: inner, bindings: [
		{keys: ['Enter'], command: 'jump', description: 'Go to the file or hunk chosen in a list', modes: ['list'], hint: {label: 'go there', rank: 1}},
		{keys: ['/'], command: 'ask-filter', description: 'Filter a list by path, or the hunks by their lines too', modes: ['list'], hint: {label: 'filter', rank: 2}},
		{keys: ['j'], command: 'down', description: 'Down', hint: {label: 'down', rank: 6}},
		{keys: ['k'], command: 'up', description: 'Up', hint: {label: 'up', rank: 6}},
		{keys: ['Esc', 'q'], command: 'back', description: 'Drop the filter, or go back', hint: {label: 'back', rank: 2}},
		{keys: ['i'], command: 'back', description: "Close the author's words", modes: ['details']},
		{keys: ['?'], command: 'back', description: 'Close the help', modes: ['help']},
	]},
	{title: 'At the summary', modes: ['summary'], bindings: [
		{keys: ['Enter'], command: 'write', description: 'Finish, and change the files as it says', hint: {label: state => (state.settings.changes || countDecided(state).accepted === 0 ? 'finish' : 'write'), rank: 1, when: isComplete}},
		{keys: ['!'], command: 'go-to-fault', description: 'Go to where a file no longer parses', hint: {label: 'go to the fault', rank: 1, when: state => brokenFiles(state).length > 0}},
		{keys: ['j', '→'], command: 'go-to-undecided', description: 'Go to the first undecided hunk', hint: {label: 'undecided', rank: 3, when: state => findOpen(state, 0) !== undefined}},
		{keys: ['k', '←', 'Esc'], command: 'back', description: 'Go back to the hunks', hint: {label: 'back', rank: 2, when: state => state.plan.entries.length > 0}},
	]},
	{title: 'Undoing and leaving', modes: browsing, bindings: [
		{keys: ['u'], command: 'undo', description: 'Undo the last decision, as far back as the start', modes: [...browsing, 'list'], hint: {label: 'undo', rank: 4, when: state => state.history !== undefined}},
		{keys: ['w'], command: 'show-summary', description: 'Go to the summary', modes: [...atStop, 'list'], hint: {label: 'finish', rank: 5}},
		{keys: ['q'], command: 'quit', description: 'Quit; it asks first if you have decided anything', hint: {label: 'quit', rank: 3}},
		{keys: ['?'], command: 'show-help', description: 'Show the keys', modes: [...browsing, 'lines', 'list'], hint: {label: 'help', rank: 0}},
	]},
	{title: 'At the quit question', modes: ['quit'], bindings: [
		{keys: ['w'], command: 'write', description: 'Change the files as decided so far', hint: {label: 'write', rank: 1, when: isComplete}},
		{keys: ['s'], command: 'save', description: 'Save the review for later, and change no file', hint: {label: 'save for later', rank: 1, when: state => isComplete(state) && state.settings.canSave}},
		{keys: ['q'], command: 'discard', description: 'Discard the decisions, and change no file', hint: {label: state => (state.settings.changes ? 'change nothing' : 'discard'), rank: 1}},
		{keys: ['Esc'], command: 'back', description: 'Go back', hint: {label: 'back', rank: 1}},
	]},
	{title: 'Typing', modes: ['prompt'], bindings: [
		{keys: ['Enter'], command: 'submit', description: 'Confirm', hint: {label: state => (state.prompt?.purpose === 'line' && state.prompt.before + state.prompt.after === '' ? 'at the pointer' : 'confirm'), rank: 1}},
		{keys: ['Esc'], command: 'back', description: 'Cancel', hint: {label: 'cancel', rank: 1}},
		{keys: ['←'], command: 'cursor-left', description: 'One character back'},
		{keys: ['→'], command: 'cursor-right', description: 'One character on'},
		{keys: ['Alt-b', 'Ctrl-←', 'Alt-←'], command: 'word-left', description: 'One word back'},
		{keys: ['Alt-f', 'Ctrl-→', 'Alt-→'], command: 'word-right', description: 'One word on'},
		{keys: ['Home', 'Ctrl-A'], command: 'cursor-start', description: 'To the start'},
		{keys: ['End', 'Ctrl-E'], command: 'cursor-end', description: 'To the end'},
		{keys: ['Delete'], command: 'erase-next', description: 'Erase the character at the cursor'},
		{keys: ['Ctrl-W', 'Alt-Backspace'], command: 'erase-word', description: 'Erase the word before the cursor'},
		{keys: ['Alt-d'], command: 'erase-next-word', description: 'Erase the word after the cursor'},
		{keys: ['Ctrl-U'], command: 'erase-start', description: 'Erase everything before the cursor'},
	]},
	{title: 'Anywhere', modes: [...scrolling, 'quit', 'prompt'], bindings: [
		{keys: ['Ctrl-L'], command: 'redraw', description: 'Draw the screen again'},
		{keys: ['Ctrl-Z'], command: 'suspend', description: 'Suspend; fg comes back'},
		{keys: ['Ctrl-C'], command: 'interrupt', description: 'Stop at once, and write nothing'},
	]},
];

export function modeOf(state: State): Mode {
	if (state.prompt) {
		return 'prompt';
	}

	if (state.isQuitting) {
		return 'quit';
	}

	if (state.screen.kind !== 'stop') {
		return state.screen.kind;
	}

	const stop = currentStop(state);
	if (stop?.entry.outcome.kind === 'placed') {
		return stop.fold ? 'fold' : 'hunk';
	}

	return stop?.entry.outcome.kind === 'already-applied' ? 'applied' : 'failure';
}

export function kindOf({settings}: State): ReviewKind {
	return settings.changes ? 'changes' : 'edits';
}

export function groupsOf(kind: ReviewKind): KeyGroup[] {
	return keyTable.filter(({only = kind}) => only === kind);
}

export function bindingsOf(mode: Mode, kind: ReviewKind): Binding[] {
	return groupsOf(kind).flatMap(group =>
		group.bindings.filter(binding => (binding.modes ?? group.modes).includes(mode)),
	);
}

export function commandFor(state: State, key: string): Command | undefined {
	return bindingsOf(modeOf(state), kindOf(state)).find(binding => binding.keys.includes(key))?.command;
}
