import type {FailureReason} from '../../edit.js';
import type {State, Tone} from '../../review/state.js';
import {type Status, type Stop, statusOf} from '../../review/stops.js';
import {wordsOf} from '../../review/vocabulary.js';

export type Badge = {readonly sign: string; readonly word: string; readonly tone: Tone};

const badges: Record<Status, Badge> = {
	undecided: {sign: '○', word: 'undecided', tone: 'quiet'},
	accepted: {sign: '✓', word: 'accepted', tone: 'good'},
	waiting: {sign: '◐', word: 'waiting', tone: 'warning'},
	rejected: {sign: '✗', word: 'rejected', tone: 'bad'},
	blocked: {sign: '⊘', word: 'blocked', tone: 'bad'},
	failed: {sign: '!', word: 'failed', tone: 'warning'},
	dismissed: {sign: '–', word: 'dismissed', tone: 'quiet'},
	'already-applied': {sign: '=', word: 'already applied', tone: 'quiet'},
};

/** Where the reason's own name is not plain enough. */
const reasonLabels: Partial<Record<FailureReason, string>> = {
	'search-not-found': 'not found',
	'ambiguous-match': 'ambiguous',
	'hunk-context-mismatch': 'context differs',
	'missing-original': 'no such file',
	'invalid-format': 'malformed',
	'already-exists': 'file exists',
	'unsafe-path': 'unsafe path',
	'other-file': 'for another file',
	unencodable: 'cannot be encoded',
};

export function badgeOf(state: State, stop: Stop): Badge {
	const status = statusOf(state, stop);
	return status === 'accepted' || status === 'rejected'
		? {...badges[status], word: wordsOf(state)[status]}
		: badges[status];
}

/** The badge's word, with the reason for a failure. */
export function describeStatus(state: State, stop: Stop): string {
	const {word} = badgeOf(state, stop);
	const {outcome} = stop.entry;
	return outcome.kind === 'failed' ? `${word}: ${reasonLabels[outcome.reason] ?? outcome.reason}` : word;
}
