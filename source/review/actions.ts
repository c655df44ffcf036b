import type {Edit} from '../edit.js';
import type {Plan} from '../plan/types.js';
import type {Message, Size} from './state.js';

/** What a key can ask for. */
export type Command =
	| 'accept'
	| 'reject'
	| 'accept-file'
	| 'reject-file'
	| 'accept-all'
	| 'ask-reason'
	| 'undo'
	| 'next'
	| 'previous'
	| 'next-file'
	| 'previous-file'
	| 'down'
	| 'up'
	| 'page-down'
	| 'page-up'
	| 'first'
	| 'last'
	| 'split'
	| 'choose-lines'
	| 'toggle-line'
	| 'toggle-all-lines'
	| 'keep-lines'
	| 'edit'
	| 'next-candidate'
	| 'previous-candidate'
	| 'apply-candidate'
	| 'apply-everywhere'
	| 'ask-line'
	| 'copy-retry'
	| 'toggle-layout'
	| 'show-list'
	| 'jump'
	| 'ask-search'
	| 'show-summary'
	| 'resume'
	| 'show-help'
	| 'back'
	| 'submit'
	| 'cursor-left'
	| 'cursor-right'
	| 'cursor-start'
	| 'cursor-end'
	| 'erase-next'
	| 'erase-word'
	| 'erase-start'
	| 'write'
	| 'quit'
	| 'discard'
	| 'redraw'
	| 'suspend'
	| 'interrupt';

/** What happens without a key of the table. */
export type Event =
	/** The prompt's text before the cursor is now this. */
	| {readonly type: 'typed'; readonly before: string}
	| {readonly type: 'pasted'; readonly text: string}
	| {readonly type: 'resized'; readonly size: Size}
	| {readonly type: 'arrived'; readonly edits: readonly Edit[]; readonly complete: boolean}
	| {readonly type: 'edited'; readonly text: string}
	| {readonly type: 'changed-on-disk'; readonly paths: readonly string[]; readonly plan: Plan}
	/** The request was carried out, or could not be. */
	| {readonly type: 'answered'; readonly notice?: Message};

export type Action = {readonly type: Command} | Event;
