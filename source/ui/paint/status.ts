import {reasonLabels} from '../../review/page/notes.js';
import type {Progress, Tone} from '../../review/state.js';
import {type Status, type Stop, statusOf} from '../../review/stops.js';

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

export function badgeOf(progress: Progress, stop: Stop): Badge {
	return badges[statusOf(progress, stop)];
}

/** The badge's word, with the reason for a failure. */
export function describeStatus(progress: Progress, stop: Stop): string {
	const {word} = badgeOf(progress, stop);
	const {outcome} = stop.entry;
	return outcome.kind === 'failed' ? `${word}: ${reasonLabels[outcome.reason]}` : word;
}
