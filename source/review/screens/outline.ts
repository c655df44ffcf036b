import {describeMatch} from '../../plan/output/report.js';
import type {Hunk, Plan} from '../../plan/types.js';
import {memoize} from '../../text/cache.js';
import type {Undoable} from '../state.js';
import {obstacleTo, type Stop, statusOf, stopsOf} from '../stops.js';

export function describeOperation({operation, file, changes}: Hunk): string | undefined {
	switch (operation?.kind) {
		case 'create': {
			const kind = `${changes.length === 0 && !operation.copyOf ? 'empty ' : ''}${operation.executable ? 'executable ' : ''}`;
			return `Creates the ${kind}file ${file.path}${operation.copyOf ? ` as a copy of ${operation.copyOf}` : ''}`;
		}

		case 'delete':
			return `Deletes the ${file.state.kind === 'text' && file.state.binary ? 'binary ' : ''}file ${file.path}`;
		case 'move':
			return `Moves ${file.path} to ${operation.to}`;
		case 'mode':
			return `Makes ${file.path} ${operation.executable ? 'executable' : 'not executable'}`;
		default:
			return undefined;
	}
}

const movesOf = memoize((plan: Plan) =>
	stopsOf(plan).flatMap(stop => (stop.hunk?.operation?.kind === 'move' ? {stop, to: stop.hunk.operation.to} : [])),
);

/** Where earlier edits move the stop's file, leaving out the moves that will not be made. */
export function destinationOf(review: Undoable, {at, entry}: Stop): string | undefined {
	const applies = (move: Stop) =>
		move.at < at && move.entry.path === entry.path && !['rejected', 'blocked'].includes(statusOf(review, move));
	return entry.movedTo && movesOf(review.plan).findLast(({stop}) => applies(stop))?.to;
}

/** A row of the list and of the summary. */
export type OutlineRow =
	| {readonly kind: 'file'; readonly path: string; readonly stops: readonly Stop[]}
	| {readonly kind: 'stop'; readonly position: number; readonly stop: Stop};

export type Totals = {readonly hunks: number; readonly added: number; readonly removed: number};

export const outlineOf = memoize((plan: Plan): readonly OutlineRow[] => {
	const files = new Map<string, Array<OutlineRow & {kind: 'stop'}>>();
	for (const [position, stop] of stopsOf(plan).entries()) {
		const rows = files.get(stop.entry.path) ?? [];
		rows.push({kind: 'stop', position, stop});
		files.set(stop.entry.path, rows);
	}

	return [...files].flatMap(([path, rows]): OutlineRow[] => [
		{kind: 'file', path, stops: rows.map(row => row.stop)},
		...rows,
	]);
});

export function totalsOf(hunks: readonly Hunk[]): Totals {
	let added = 0;
	let removed = 0;
	for (const change of hunks.flatMap(hunk => hunk.changes)) {
		added += change.added.length;
		removed += change.removed.length;
	}

	return {hunks: hunks.length, added, removed};
}

/** The hunks among these stops that a write would put in the files. */
export function writtenHunks(review: Undoable, stops: readonly Stop[]): Hunk[] {
	return stops.flatMap(stop => (stop.hunk && statusOf(review, stop) === 'accepted' ? stop.hunk : []));
}

/** The most useful thing to say about a stop in one row, besides its status. */
export function remarkOn(review: Undoable, stop: Stop): string {
	const {entry, hunk} = stop;
	const status = statusOf(review, stop);
	const reason = review.decisions.reasons.get(entry.edit.index);
	if (reason !== undefined && (status === 'rejected' || status === 'dismissed')) {
		return `"${reason}"`;
	}

	if (!hunk) {
		return entry.outcome.kind === 'failed' ? entry.outcome.message : '';
	}

	if (status === 'blocked') {
		return obstacleTo(review, hunk) ?? '';
	}

	if (status === 'waiting') {
		return 'Builds on an undecided hunk.';
	}

	return describeOperation(hunk) ?? (hunk.match === 'exact' ? '' : describeMatch(hunk.match));
}
