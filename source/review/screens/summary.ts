import {wrapProse} from '../../text/fit.js';
import {formatNumber, plural} from '../../text/wording.js';
import {heldBackBy} from '../actions/lifecycle.js';
import type {Message, State} from '../state.js';
import {type Status, statusOf, stopsOf} from '../stops.js';
import {paneHeight} from './frame.js';
import {totalsOf, writtenHunks} from './outline.js';

export type Summary = {
	/** What Enter will do, wrapped. */
	readonly headline: readonly Message[];
	/** The rows left for the outline. */
	readonly listHeight: number;
};

const leftOut: readonly Status[] = ['failed', 'undecided', 'waiting', 'blocked', 'rejected', 'dismissed'];

function whatEnterDoes(state: State): Message {
	if (!state.plan.complete) {
		return {text: 'Waiting for more edits… Nothing is written until they end.', tone: 'warning'};
	}

	const failures = heldBackBy(state);
	if (failures > 0) {
		return {
			text: `--atomic: nothing will be written, since ${plural(failures, 'edit')} failed. Repair or dismiss ${failures === 1 ? 'it' : 'them'} first.`,
			tone: 'bad',
		};
	}

	const hunks = writtenHunks(state, stopsOf(state.plan));
	if (hunks.length === 0) {
		return {text: 'Nothing to write. Enter finishes.', tone: 'plain'};
	}

	const {added, removed} = totalsOf(hunks);
	const files = plural(new Set(hunks.map(hunk => hunk.file)).size, 'file');
	const lines = state.size.columns < 60 ? '' : ` (+${formatNumber(added)} -${formatNumber(removed)})`;
	return {text: `Enter writes ${plural(hunks.length, 'hunk')} to ${files}${lines}.`, tone: 'good'};
}

function whatIsLeftOut(state: State): Message[] {
	const statuses = stopsOf(state.plan).map(stop => statusOf(state, stop));
	const counts = leftOut
		.map(status => ({status, count: statuses.filter(other => other === status).length}))
		.filter(({count}) => count > 0);
	if (counts.length === 0) {
		return [];
	}

	const text = `Left out: ${counts.map(({status, count}) => `${formatNumber(count)} ${status}`).join(', ')}.`;
	return [{text, tone: ['failed', 'undecided', 'waiting'].includes(counts[0].status) ? 'warning' : 'quiet'}];
}

export function summaryOf(state: State): Summary {
	const height = paneHeight(state);
	const rows = [whatEnterDoes(state), ...whatIsLeftOut(state)].flatMap(({text, tone}) =>
		wrapProse(text, state.size.columns - 2).map((row): Message => ({text: row, tone})),
	);
	const spaced = height >= 10 ? [...rows, {text: '', tone: 'plain'} as const] : rows;
	const headline = spaced.slice(0, Math.max(1, height - 2));
	return {headline, listHeight: height - headline.length};
}
