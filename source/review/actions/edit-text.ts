import {hunksOf} from '../../plan/plan.js';
import {rematch, textsOf} from '../../plan/revise/replay.js';
import {newTextOf, replaceNewText, splitHunk} from '../../plan/revise/split-and-edit.js';
import {joinLines} from '../../text/lines.js';
import {type State, tell} from '../state.js';
import {currentStop, positionOf, type Stop} from '../stops.js';
import {withoutObjection} from './accept-reject.js';
import {goTo, goToEntry, record} from './navigate.js';

/** The old and the new text of a failed edit, as one text for the editor. */
export type Texts = {oldText: string; newText: string};

const shortestMarker = 7;

/** The markers are longer than any run of their characters that starts a line of the texts. */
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
	const plan = stop?.hunk && splitHunk(state.plan, stop.hunk);
	if (!stop || !plan) {
		return tell(state, 'This hunk has no unchanged line to split at. l chooses single lines.');
	}

	const count = hunksOf(plan.entries[stop.at]).length - hunksOf(stop.entry).length + 1;
	const changed = record(state, `splitting edit ${stop.label}`, {plan});
	return tell(goTo(changed, state.position), `Split into ${count} hunks.`, 'plain');
}

function editableText(state: State, {entry, hunk}: Stop): string | undefined {
	if (hunk) {
		return newTextOf(state.plan, hunk);
	}

	const texts = textsOf(entry);
	return texts && writeForm(texts);
}

export function startEditing(state: State): State {
	const stop = currentStop(state);
	const text = stop && (state.unsavedText ?? editableText(state, stop));
	if (!stop || text === undefined) {
		return tell(state, 'This edit has no text to change.');
	}

	if (!state.settings.hasEditor && /^[^\n]*\n$/.test(text)) {
		return {...state, prompt: {purpose: 'edit', before: text.slice(0, -1), after: ''}};
	}

	return {...state, effect: {kind: 'edit', text, fileName: stop.hunk ? stop.entry.path : 'edit.txt'}};
}

function keepUnsaved(state: State, unsavedText: string, problem: string): State {
	return tell({...state, unsavedText}, `${problem} Press e to go on with your text.`, 'bad');
}

function matchAgain(state: State, stop: Stop, form: string): State {
	const texts = readForm(form);
	if (!texts) {
		return keepUnsaved(state, form, 'The three marker lines have to stay, with nothing outside them.');
	}

	const plan = rematch(state.plan, stop.at, texts);
	const decisions = withoutObjection(state.decisions, stop.entry.edit.index);
	const changed = goToEntry(record(state, `editing edit ${stop.label}`, {plan, decisions}), stop.at);
	return plan.entries[stop.at].outcome.kind === 'placed'
		? tell(changed, 'It matches now. y accepts it.', 'good')
		: tell(changed, 'Matched again, and it still has no certain place.');
}

export function finishEditing(state: State, text: string): State {
	const stop = currentStop(state);
	if (!stop || text === editableText(state, stop)) {
		return tell({...state, unsavedText: undefined}, 'The text is unchanged.', 'quiet');
	}

	if (!stop.hunk) {
		return matchAgain(state, stop, text);
	}

	const result = replaceNewText(state.plan, stop.hunk, text);
	if ('error' in result) {
		return keepUnsaved(state, text, result.error);
	}

	const changed = record(state, `editing edit ${stop.label}`, {plan: result.plan});
	return tell(goTo(changed, positionOf(result.plan, result.hunk)), 'Edited. y accepts it.', 'good');
}
