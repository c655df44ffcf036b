import type {Prompt, State} from '../state.js';
import {reject} from './accept-reject.js';
import {finishEditing} from './edit-text.js';
import {placeAtLine} from './place-failed.js';
import {search} from './scroll.js';

export function ask(state: State, purpose: Prompt['purpose']): State {
	return {...state, prompt: {purpose, before: '', after: ''}};
}

export function changePrompt(state: State, change: (prompt: Prompt) => Partial<Prompt>): State {
	return state.prompt ? {...state, prompt: {...state.prompt, ...change(state.prompt)}} : state;
}

const lastCharacter = (text: string) => [...text.slice(-2)].at(-1) ?? '';

const firstCharacter = (text: string) => [...text.slice(0, 2)][0] ?? '';

/** The line editing that the text field itself lacks. */
export const promptChanges = {
	left({before, after}: Prompt) {
		const moved = lastCharacter(before);
		return {before: before.slice(0, before.length - moved.length), after: moved + after};
	},
	right({before, after}: Prompt) {
		const moved = firstCharacter(after);
		return {before: before + moved, after: after.slice(moved.length)};
	},
	start: ({before, after}: Prompt) => ({before: '', after: before + after}),
	end: ({before, after}: Prompt) => ({before: before + after, after: ''}),
	eraseNext: ({after}: Prompt) => ({after: after.slice(firstCharacter(after).length)}),
	eraseWord: ({before}: Prompt) => ({before: before.slice(0, before.trimEnd().lastIndexOf(' ') + 1)}),
	eraseStart: () => ({before: ''}),
};

/** A prompt holds one line, so a pasted line break is a space, and never Enter. */
export function paste(state: State, text: string): State {
	const line = text.replace(/(\r\n?|\n)$/, '').replace(/\r\n?|\n/g, ' ');
	return changePrompt(state, ({before}) => ({before: before + line}));
}

export function submit(state: State): State {
	if (!state.prompt) {
		return state;
	}

	const text = state.prompt.before + state.prompt.after;
	const closed = {...state, prompt: undefined};
	switch (state.prompt.purpose) {
		case 'search':
			return search(closed, text);
		case 'line':
			return text.trim() === '' ? closed : placeAtLine(closed, text.trim());
		case 'reason':
			return reject(closed, text.trim());
		case 'edit':
			return finishEditing(closed, `${text}\n`);
	}
}
