import {findOpen} from './actions/navigate.js';
import type {Command, State} from './state.js';
import {candidatesOf, currentStop, shownHunk, shownView} from './stops.js';

/** Which keys apply. `failure` is any stop without a hunk of its own. */
export type Mode = 'hunk' | 'failure' | 'lines' | 'list' | 'summary' | 'help' | 'quit' | 'prompt';

export type Binding = {
	/** As they are printed, and as the key decoder names them. The footer shows the first. */
	readonly keys: readonly string[];
	readonly command: Command;
	/** For the help and the docs. */
	readonly description: string;
	/** Where not the section's. */
	readonly modes?: readonly Mode[];
	readonly hint?: FooterPlace;
};

/** A key's place in the footer. The lowest ranks stay when it is narrow. */
export type FooterPlace = {readonly label: string; readonly rank: number; readonly when?: (state: State) => boolean};

export type KeyGroup = {readonly title: string; readonly modes: readonly Mode[]; readonly bindings: readonly Binding[]};

const atStop: readonly Mode[] = ['hunk', 'failure'];
const browsing: readonly Mode[] = [...atStop, 'summary'];

function outcomeOf(state: State) {
	return currentStop(state)?.entry.outcome;
}

function hasEqualMatches(state: State): boolean {
	const outcome = outcomeOf(state);
	return outcome?.kind === 'failed' && (outcome.equalMatches ?? 0) > 1;
}

function hasTextToPlace(state: State): boolean {
	const outcome = outcomeOf(state);
	return outcome?.kind === 'failed' && outcome.file !== undefined;
}

const isAtStop = (state: State) => state.screen.kind === 'stop';
const isAtHunk = (state: State) => modeOf(state) === 'hunk';
const isAtFailure = (state: State) => modeOf(state) === 'failure';
const canSplit = (state: State) => (shownHunk(state)?.changes.length ?? 0) > 1;
const hasLines = (state: State) =>
	(shownView(state)?.body.length ?? 0) > 1 && shownHunk(state)?.operation?.kind !== 'delete';
const hasFailures = (state: State) => state.plan.entries.some(entry => entry.outcome.kind === 'failed');

/** The one table behind the input, the footer, the help and the docs. */
// biome-ignore format: a table reads best with one row to a line
export const keyTable: readonly KeyGroup[] = [
	{title: 'Deciding', modes: ['hunk'], bindings: [
		{keys: ['y'], command: 'accept', description: 'Accept, and go to the next undecided hunk', hint: {label: 'accept', rank: 1}},
		{keys: ['n'], command: 'reject', description: 'Reject, and go to the next undecided hunk', hint: {label: 'reject', rank: 1}},
		{keys: ['e'], command: 'edit', description: 'Edit the new text', hint: {label: 'edit', rank: 4}},
		{keys: ['s'], command: 'split', description: 'Split the hunk at its unchanged lines', hint: {label: 'split', rank: 6, when: canSplit}},
		{keys: ['l'], command: 'choose-lines', description: 'Choose single lines of the hunk', hint: {label: 'lines', rank: 7, when: hasLines}},
		{keys: ['a'], command: 'accept-file', description: 'Accept the undecided rest of this file, but no guess', modes: atStop, hint: {label: 'accept rest', rank: 5, when: isAtHunk}},
		{keys: ['d'], command: 'reject-file', description: 'Reject the undecided rest of this file', modes: atStop},
		{keys: ['A'], command: 'accept-all', description: 'Accept the undecided rest of all files, but no guess', modes: atStop},
		{keys: ['r'], command: 'ask-reason', description: 'Reject with a reason, for the retry message', modes: atStop},
	]},
	{title: 'Repairing a failed edit', modes: ['failure'], bindings: [
		{keys: ['y'], command: 'apply-candidate', description: 'Apply it at the place shown', hint: {label: 'apply', rank: 1, when: state => shownHunk(state) !== undefined}},
		{keys: ['Tab'], command: 'next-candidate', description: 'Show the next candidate place', hint: {label: 'next', rank: 2, when: state => candidatesOf(state).length > 1}},
		{keys: ['Shift-Tab'], command: 'previous-candidate', description: 'Show the previous candidate place'},
		{keys: ['*'], command: 'apply-everywhere', description: 'Apply it at all the equal matches', hint: {label: 'all', rank: 3, when: hasEqualMatches}},
		{keys: ['@'], command: 'ask-line', description: 'Show it at a line that you type', hint: {label: 'line', rank: 4, when: hasTextToPlace}},
		{keys: ['e'], command: 'edit', description: 'Edit the old and new text, and match again', hint: {label: 'edit', rank: 4, when: hasTextToPlace}},
		{keys: ['n'], command: 'reject', description: 'Dismiss it', hint: {label: 'dismiss', rank: 1}},
		{keys: ['c'], command: 'copy-retry', description: 'Copy the retry message for the model', modes: browsing, hint: {label: 'copy retry', rank: 5, when: state => !isAtHunk(state) && hasFailures(state)}},
	]},
	{title: 'Moving and seeing', modes: atStop, bindings: [
		{keys: ['j', '→'], command: 'next', description: 'Next hunk, leaving this one as it is', hint: {label: 'skip', rank: 4, when: isAtFailure}},
		{keys: ['k', '←'], command: 'previous', description: 'Previous hunk'},
		{keys: [']'], command: 'next-file', description: 'Next file', modes: [...atStop, 'list']},
		{keys: ['['], command: 'previous-file', description: 'Previous file', modes: [...atStop, 'list']},
		{keys: ['↓'], command: 'down', description: 'Scroll down, into the rest of the file too', modes: browsing},
		{keys: ['↑'], command: 'up', description: 'Scroll up', modes: browsing},
		{keys: ['PgDn'], command: 'page-down', description: 'Scroll down a page', modes: [...browsing, 'lines', 'list', 'help']},
		{keys: ['PgUp'], command: 'page-up', description: 'Scroll up a page', modes: [...browsing, 'lines', 'list', 'help']},
		{keys: ['Home'], command: 'first', description: 'To the start of the hunk or list', modes: [...browsing, 'lines', 'list', 'help']},
		{keys: ['End'], command: 'last', description: 'To the end of the hunk or list', modes: [...browsing, 'lines', 'list', 'help']},
		{keys: ['v'], command: 'toggle-layout', description: 'Side by side, or unified', hint: {label: 'view', rank: 9, when: isAtHunk}},
		{keys: ['g'], command: 'show-list', description: 'List all files and edits', modes: browsing, hint: {label: 'list', rank: 8}},
		{keys: ['/'], command: 'ask-search', description: 'Search the hunks; with no text, search again', modes: browsing},
	]},
	{title: 'Choosing lines', modes: ['lines'], bindings: [
		{keys: ['Space'], command: 'toggle-line', description: 'Take this line, or leave it out', hint: {label: 'toggle', rank: 1}},
		{keys: ['a'], command: 'toggle-all-lines', description: 'Take all lines, or none', hint: {label: 'all/none', rank: 3}},
		{keys: ['Enter'], command: 'keep-lines', description: 'Narrow the hunk to the lines taken', hint: {label: 'done', rank: 1}},
	]},
	{title: 'In the lines, the list and the help', modes: ['lines', 'list', 'help'], bindings: [
		{keys: ['Enter'], command: 'jump', description: 'Go to the edit chosen in the list', modes: ['list'], hint: {label: 'go there', rank: 1}},
		{keys: ['j', '↓'], command: 'down', description: 'Down', hint: {label: 'down', rank: 4}},
		{keys: ['k', '↑'], command: 'up', description: 'Up', hint: {label: 'up', rank: 4}},
		{keys: ['Esc', 'q'], command: 'back', description: 'Go back', hint: {label: 'back', rank: 2}},
		{keys: ['g'], command: 'back', description: 'Close the list', modes: ['list']},
		{keys: ['?'], command: 'back', description: 'Close the help', modes: ['help']},
	]},
	{title: 'At the summary', modes: ['summary'], bindings: [
		{keys: ['Enter'], command: 'write', description: 'Write the accepted hunks', hint: {label: 'write', rank: 1, when: state => state.plan.complete}},
		{keys: ['j', '→'], command: 'resume', description: 'Go to the first undecided hunk', hint: {label: 'undecided', rank: 3, when: state => findOpen(state, 0) !== undefined}},
		{keys: ['k', '←', 'Esc'], command: 'back', description: 'Go back to the hunks', hint: {label: 'back', rank: 2, when: state => state.plan.entries.length > 0}},
	]},
	{title: 'Undoing and leaving', modes: browsing, bindings: [
		{keys: ['u'], command: 'undo', description: 'Undo the last decision, as far back as the start', hint: {label: 'undo', rank: 4, when: state => state.history !== undefined}},
		{keys: ['w'], command: 'show-summary', description: 'Go to the summary', modes: [...atStop, 'list'], hint: {label: 'finish', rank: 5, when: isAtStop}},
		{keys: ['q'], command: 'quit', description: 'Quit; it asks first if you have accepted anything', hint: {label: 'quit', rank: 3}},
		{keys: ['?'], command: 'show-help', description: 'Show the keys', modes: [...browsing, 'lines', 'list'], hint: {label: 'help', rank: 0}},
	]},
	{title: 'At the quit question', modes: ['quit'], bindings: [
		{keys: ['w'], command: 'write', description: 'Write the accepted hunks', hint: {label: 'write', rank: 1, when: state => state.plan.complete}},
		{keys: ['q'], command: 'discard', description: 'Discard them', hint: {label: 'discard', rank: 1}},
		{keys: ['Esc'], command: 'back', description: 'Go back', hint: {label: 'back', rank: 1}},
	]},
	{title: 'Typing', modes: ['prompt'], bindings: [
		{keys: ['Enter'], command: 'submit', description: 'Confirm', hint: {label: 'confirm', rank: 1}},
		{keys: ['Esc'], command: 'back', description: 'Cancel', hint: {label: 'cancel', rank: 1}},
		{keys: ['←'], command: 'cursor-left', description: 'One character back'},
		{keys: ['→'], command: 'cursor-right', description: 'One character on'},
		{keys: ['Home', 'Ctrl-A'], command: 'cursor-start', description: 'To the start'},
		{keys: ['End', 'Ctrl-E'], command: 'cursor-end', description: 'To the end'},
		{keys: ['Delete'], command: 'erase-next', description: 'Erase the character at the cursor'},
		{keys: ['Ctrl-W'], command: 'erase-word', description: 'Erase the word before the cursor'},
		{keys: ['Ctrl-U'], command: 'erase-start', description: 'Erase everything before the cursor'},
	]},
	{title: 'Anywhere', modes: [...browsing, 'lines', 'list', 'help', 'quit', 'prompt'], bindings: [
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

	if (state.screen.kind === 'stop') {
		return currentStop(state)?.hunk ? 'hunk' : 'failure';
	}

	return state.screen.kind;
}

export function bindingsOf(mode: Mode): Binding[] {
	return keyTable.flatMap(section =>
		section.bindings.filter(binding => (binding.modes ?? section.modes).includes(mode)),
	);
}

export function commandFor(state: State, key: string): Command | undefined {
	return bindingsOf(modeOf(state)).find(binding => binding.keys.includes(key))?.command;
}
