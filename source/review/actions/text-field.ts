import type {Prompt, State} from '../state.js';
import {accept, reject} from './accept-reject.js';
import {finishEditing} from './edit-text.js';
import {setFilter} from './list.js';
import {placeAtLine} from './place-failed.js';
import {search} from './search.js';

type PromptChange = (prompt: Prompt) => Partial<Prompt>;

export function ask(state: State, purpose: Prompt['purpose']): State {
	return {...state, prompt: {purpose, before: '', after: ''}};
}

export function changePrompt(state: State, change: PromptChange): State {
	return state.prompt ? {...state, prompt: {...state.prompt, ...change(state.prompt)}} : state;
}

const lastCharacter = (text: string): string => [...text.slice(-2)].at(-1) ?? '';

const firstCharacter = (text: string): string => [...text.slice(0, 2)][0] ?? '';

/** With what parts it from the cursor. */
const firstWord = (text: string): string => /^[^\p{L}\p{M}\p{N}_]*[\p{L}\p{M}\p{N}_]*/u.exec(text)?.[0] ?? '';

const reversed = (text: string): string => [...text].reverse().join('');

const lastWord = (text: string): string => reversed(firstWord(reversed(text)));

function backOver(find: (before: string) => string): PromptChange {
	return ({before, after}) => {
		const moved = find(before);
		return {before: before.slice(0, before.length - moved.length), after: moved + after};
	};
}

function onOver(find: (after: string) => string): PromptChange {
	return ({before, after}) => {
		const moved = find(after);
		return {before: before + moved, after: after.slice(moved.length)};
	};
}

/** The line editing that the text field itself lacks. */
export const promptChanges = {
	left: backOver(lastCharacter),
	right: onOver(firstCharacter),
	wordLeft: backOver(lastWord),
	wordRight: onOver(firstWord),
	start: backOver(text => text),
	end: onOver(text => text),
	eraseNext: ({after}): Partial<Prompt> => ({after: after.slice(firstCharacter(after).length)}),
	eraseNextWord: ({after}): Partial<Prompt> => ({after: after.slice(firstWord(after).length)}),
	eraseWord: ({before}): Partial<Prompt> => ({before: before.slice(0, before.trimEnd().lastIndexOf(' ') + 1)}),
	eraseStart: (): Partial<Prompt> => ({before: ''}),
} satisfies Record<string, PromptChange>;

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
			return placeAtLine(closed, text.trim());
		case 'filter':
			return setFilter(closed, text);
		case 'comment':
			return accept(closed, text.trim());
		case 'reason':
			return reject(closed, text.trim());
		case 'edit':
			return finishEditing(closed, `${text}\n`);
	}
}
