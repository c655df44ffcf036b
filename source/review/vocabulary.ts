import type {Settings} from './state.js';

/** The words for the two decisions, and for what a label numbers. */
export type Vocabulary = Readonly<Record<'accepted' | 'accepting' | 'rejected' | 'rejecting' | 'edit', string>>;

const forEdits: Vocabulary = {
	accepted: 'accepted',
	accepting: 'accepting',
	rejected: 'rejected',
	rejecting: 'rejecting',
	edit: 'edit',
};

const forChanges: Vocabulary = {
	accepted: 'kept',
	accepting: 'keeping',
	rejected: 'reverted',
	rejecting: 'reverting',
	edit: 'change',
};

export function wordsOf({settings}: {readonly settings: Settings}): Vocabulary {
	return settings.changes ? forChanges : forEdits;
}

export function capitalised(text: string): string {
	return text.charAt(0).toUpperCase() + text.slice(1);
}
