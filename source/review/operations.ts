import type {Hunk, Plan} from '../plan/types.js';
import {memoize} from './memoize.js';
import type {Progress} from './state.js';
import {type Stop, statusOf, stopsOf} from './stops.js';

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
export function destinationOf(progress: Progress, {at, entry}: Stop): string | undefined {
	const applies = (move: Stop) =>
		move.at < at && move.entry.path === entry.path && !['rejected', 'blocked'].includes(statusOf(progress, move));
	return entry.movedTo && movesOf(progress.plan).findLast(({stop}) => applies(stop))?.to;
}
