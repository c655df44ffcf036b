import {textsOf} from '../../plan/revise/replay.js';
import {newTextOf} from '../../plan/revise/split-and-edit.js';
import type {Hunk} from '../../plan/types.js';
import {joinLines} from '../../text/lines.js';
import {hunksInView, pageOf} from '../page/viewport.js';
import {shownHunks} from '../shown.js';
import {type State, tell, type Work} from '../state.js';
import {currentStop, nameOf, type Stop} from '../stops.js';
import {type Texts, withPlace, withSplit, withText, withTexts} from '../work/revisions.js';
import {goToEntry, goToHunk, record} from './navigate.js';

const shortestMarker = 7;

/** A failed edit as one text for the editor. The markers are longer than any run of their characters that starts a line of the texts. */
export function writeForm({oldText, newText}: Texts): string {
	let length = shortestMarker;
	for (const [run] of `${oldText}\n${newText}`.matchAll(/^[<=>]{7,}/gm)) {
		length = Math.max(length, run.length + 1);
	}

	return `${'<'.repeat(length)} SEARCH\n${oldText}${'='.repeat(length)}\n${newText}${'>'.repeat(length)} REPLACE\n`;
}

/** Undefined unless the three markers are there, once each, with nothing outside them. */
export function readForm(form: string): Texts | undefined {
	const lines = form.trim().split(/\r?\n/);
	const length = /^(<{7,}) SEARCH$/.exec(lines[0])?.[1].length;
	if (length === undefined || lines.at(-1) !== `${'>'.repeat(length)} REPLACE`) {
		return undefined;
	}

	const divider = lines.indexOf('='.repeat(length));
	if (divider === -1 || divider !== lines.lastIndexOf('='.repeat(length))) {
		return undefined;
	}

	return {oldText: joinLines(lines.slice(1, divider)), newText: joinLines(lines.slice(divider + 1, -1))};
}

export function split(state: State): State {
	const stop = currentStop(state);
	const revised = stop?.hunk && withSplit(state, state.settings, stop.hunk);
	if (!stop || !revised) {
		return tell(state, 'This hunk has no unchanged line to split at. l chooses single lines.');
	}

	const changed = record(state, `splitting ${nameOf(state, stop)}`, revised.work);
	return tell(goToHunk(changed, revised.hunks[0]), `Split into ${revised.hunks.length} hunks.`, 'plain');
}

/** The work in which the hunks on the page belong to the plan. */
function withShownPlace(state: State, stop: Stop): Work {
	return stop.hunk || !state.candidate ? state : withPlace(state, stop.at, shownHunks(state), state.candidate.line);
}

function editableText(state: State, stop: Stop, hunk: Hunk | undefined): string | undefined {
	if (hunk) {
		return newTextOf(withShownPlace(state, stop).plan, hunk);
	}

	const texts = textsOf(stop.entry);
	return texts && writeForm(texts);
}

function startEditing(state: State, hunk: Hunk | undefined): State {
	const stop = currentStop(state);
	const editing = state.editing?.hunk === hunk && state.editing ? state.editing : {hunk};
	const text = stop && (editing.unsavedText ?? editableText(state, stop, hunk));
	if (!stop || text === undefined) {
		return tell(state, `This ${hunk ? 'hunk' : 'edit'} has no text to change.`);
	}

	if (!state.settings.hasEditor && /^[^\n]*\n$/.test(text)) {
		return {...state, editing, prompt: {purpose: 'edit', before: text.slice(0, -1), after: ''}};
	}

	return {...state, editing, effect: {kind: 'edit', text, fileName: hunk ? stop.entry.path : 'edit.txt'}};
}

/** The new text of the hunk in view. A failure that shows none has only its old and new text to edit. */
export function editResult(state: State): State {
	const hunks = shownHunks(state);
	return startEditing(state, (hunks.length > 1 && hunksInView(pageOf(state))[0]) || hunks[0]);
}

export function editBothSides(state: State): State {
	return startEditing(state, undefined);
}

function keepUnsaved(state: State, unsavedText: string, problem: string): State {
	const hunk = state.editing?.hunk;
	return tell(
		{...state, editing: {hunk, unsavedText}},
		`${problem} Press ${hunk ? 'e' : 'E'} to go on with your text.`,
		'bad',
	);
}

function matchAgain(state: State, stop: Stop, form: string): State {
	const texts = readForm(form);
	if (!texts) {
		return keepUnsaved(state, form, 'The three marker lines have to stay, with nothing outside them.');
	}

	const changed = goToEntry(record(state, `editing edit ${stop.label}`, withTexts(state, stop.at, texts)), stop.at);
	return changed.plan.entries[stop.at].outcome.kind === 'placed'
		? tell(changed, 'It matches now. y accepts it.', 'good')
		: tell(changed, 'Matched again, and it still has no certain place.');
}

export function finishEditing(state: State, text: string): State {
	const stop = currentStop(state);
	const hunk = state.editing?.hunk;
	if (!stop || text === editableText(state, stop, hunk)) {
		return tell({...state, editing: undefined}, 'The text is unchanged.', 'quiet');
	}

	if (!hunk) {
		return matchAgain(state, stop, text);
	}

	const revised = withText(withShownPlace(state, stop), state.settings, hunk, text);
	if ('error' in revised) {
		return keepUnsaved(state, text, state.settings.changes ? revised.error.replace('reject', 'revert') : revised.error);
	}

	const changed = goToHunk(record(state, `editing ${nameOf(state, stop)}`, revised.work), revised.hunks[0]);
	return tell(changed, state.settings.changes ? 'Edited, and kept so. y moves on.' : 'Edited. y accepts it.', 'good');
}
