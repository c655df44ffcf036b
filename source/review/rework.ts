import {hunksOf} from '../plan/plan.js';
import {rematch, textsOf} from '../plan/rematch.js';
import {newTextOf, replaceNewText, splitHunk} from '../plan/reshape.js';
import {readForm, writeForm} from './edit-form.js';
import {record} from './history.js';
import {type State, tell} from './state.js';
import {currentStop, positionOf, type Stop} from './stops.js';
import {withoutObjection} from './verdicts.js';
import {goTo, goToEntry} from './walk.js';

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
	const text = stop && (state.draft ?? editableText(state, stop));
	if (!stop || text === undefined) {
		return tell(state, 'This edit has no text to change.');
	}

	if (!state.settings.hasEditor && /^[^\n]*\n$/.test(text)) {
		return {...state, prompt: {purpose: 'edit', before: text.slice(0, -1), after: ''}};
	}

	return {...state, request: {kind: 'edit', text, fileName: stop.hunk ? stop.entry.path : 'edit.txt'}};
}

function keepDraft(state: State, draft: string, problem: string): State {
	return tell({...state, draft}, `${problem} Press e to go on with your text.`, 'bad');
}

function matchAgain(state: State, stop: Stop, form: string): State {
	const texts = readForm(form);
	if (!texts) {
		return keepDraft(state, form, 'The three marker lines have to stay, with nothing outside them.');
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
		return tell({...state, draft: undefined}, 'The text is unchanged.', 'quiet');
	}

	if (!stop.hunk) {
		return matchAgain(state, stop, text);
	}

	const result = replaceNewText(state.plan, stop.hunk, text);
	if ('error' in result) {
		return keepDraft(state, text, result.error);
	}

	const changed = record(state, `editing edit ${stop.label}`, {plan: result.plan});
	return tell(goTo(changed, positionOf(result.plan, result.hunk)), 'Edited. y accepts it.', 'good');
}
