import {needsOf, standingOf} from '../plan/decisions.js';
import {conflictOf} from '../plan/output/conflicts.js';
import type {Entry, Hunk, Plan} from '../plan/types.js';
import {memoize} from '../text/cache.js';
import {type GeneratedKind, generatedKindOf} from './generated.js';
import type {Settings, State} from './state.js';
import {wordsOf} from './vocabulary.js';

/** One place in the walk: a hunk, an edit that has none, or the hunks of a generated file. */
export type Stop = {
	/** The entry's index in the plan. */
	readonly at: number;
	readonly entry: Entry;
	readonly hunk: Hunk | undefined;
	/** The edit's number, and the hunk's where it has several: `3`, `4.2`. */
	readonly label: string;
	/** For a generated file: the stops that this one stands for. `entry` is that of the first. */
	readonly fold?: {readonly kind: GeneratedKind; readonly stops: readonly Stop[]};
};

/** The stops of one file, which need not follow each other. */
export type FileStops = {
	readonly path: string;
	/** From 1, in the order in which the edit set first names the files. */
	readonly number: number;
	readonly positions: readonly number[];
	/** With none of them folded. */
	readonly stops: readonly Stop[];
};

export type Status =
	| 'undecided'
	| 'accepted'
	/** Accepted, but it builds on a hunk that is undecided. */
	| 'waiting'
	| 'rejected'
	| 'blocked'
	| 'failed'
	| 'dismissed'
	| 'already-applied';

type Walk = Pick<State, 'plan' | 'settings' | 'unfolded'>;

type Decided = Pick<State, 'plan' | 'decisions'>;

function stopsOfEntry(entry: Entry, at: number): Stop[] {
	const label = String(entry.edit.index);
	if (entry.outcome.kind !== 'placed') {
		return [{at, entry, hunk: undefined, label}];
	}

	const {hunks} = entry.outcome;
	return hunks.map((hunk, index) => ({at, entry, hunk, label: hunks.length > 1 ? `${label}.${index + 1}` : label}));
}

/** In the order in which the edits were written, also where the plan runs them backwards to reverse them. */
export const unfoldedStops = memoize((plan: Plan): readonly Stop[] =>
	plan.entries.flatMap(stopsOfEntry).sort((a, b) => a.entry.edit.index - b.entry.edit.index),
);

/** Failures and guesses have to be seen, so they stay outside the fold. */
const foldStops = memoize((plan: Plan, settings: Settings, unfolded: ReadonlySet<string>): readonly Stop[] => {
	const folds = new Map<string, Stop[] | undefined>();
	return unfoldedStops(plan).flatMap((stop): Stop | Stop[] => {
		const {hunk, entry} = stop;
		if (!hunk || hunk.match === 'similar' || hunk.changes.length === 0 || unfolded.has(entry.path)) {
			return stop;
		}

		if (folds.has(entry.path)) {
			return folds.get(entry.path)?.push(stop) ? [] : stop;
		}

		const kind = generatedKindOf(entry.path, hunk, settings);
		const fold = kind && {kind, stops: [stop]};
		folds.set(entry.path, fold?.stops);
		return fold ? {...stop, hunk: undefined, fold} : stop;
	});
});

export function stopsOf({plan, settings, unfolded}: Walk): readonly Stop[] {
	return foldStops(plan, settings, unfolded);
}

export function stopsIn(stop: Stop): readonly Stop[] {
	return stop.fold?.stops ?? [stop];
}

export function hunksIn(stops: readonly Stop[]): Hunk[] {
	const hunks: Hunk[] = [];
	for (const stop of stops) {
		for (const {hunk} of stopsIn(stop)) {
			if (hunk) {
				hunks.push(hunk);
			}
		}
	}

	return hunks;
}

const groupByFile = memoize((stops: readonly Stop[]): ReadonlyMap<string, FileStops> => {
	const positionsByPath = new Map<string, number[]>();
	for (const [position, {entry}] of stops.entries()) {
		const positions = positionsByPath.get(entry.path) ?? [];
		positions.push(position);
		positionsByPath.set(entry.path, positions);
	}

	return new Map(
		[...positionsByPath].map(([path, positions], index) => [
			path,
			{path, number: index + 1, positions, stops: positions.flatMap(position => stopsIn(stops[position]))},
		]),
	);
});

export function filesOf(walk: Walk): ReadonlyMap<string, FileStops> {
	return groupByFile(stopsOf(walk));
}

export function fileAt(walk: Walk, position: number): FileStops | undefined {
	return filesOf(walk).get(stopsOf(walk)[position]?.entry.path);
}

/** Undefined only while no edit has arrived. */
export function currentStop(state: State): Stop | undefined {
	return stopsOf(state)[state.position];
}

export function positionOf(walk: Walk, hunk: Hunk): number {
	return stopsOf(walk).findIndex(stop => stopsIn(stop).some(part => part.hunk === hunk));
}

/** How a message names a stop. */
export function nameOf(state: State, stop: Stop): string {
	return stop.fold ? stop.entry.path : `${wordsOf(state).edit} ${stop.label}`;
}

export function nameOfHunk(state: State, hunk: Hunk): string {
	const stop = unfoldedStops(state.plan).find(other => other.hunk === hunk);
	return stop ? nameOf(state, stop) : 'an earlier edit';
}

/** A fold has the first of these that any of its hunks has. */
const statusesOfFold: readonly Status[] = ['undecided', 'waiting', 'accepted', 'blocked'];

export function statusOf(decided: Decided, {entry, hunk, fold}: Stop): Status {
	const {plan, decisions} = decided;
	if (fold) {
		return statusesOfFold.find(status => fold.stops.some(stop => statusOf(decided, stop) === status)) ?? 'rejected';
	}

	if (!hunk) {
		if (entry.outcome.kind === 'already-applied') {
			return 'already-applied';
		}

		return decisions.dismissed.has(entry.edit.index) ? 'dismissed' : 'failed';
	}

	const decision = decisions.hunks.get(hunk);
	if (decision === 'rejected' || needsOf(plan, hunk).length === 0) {
		return decision ?? 'undecided';
	}

	const standing = standingOf(plan, decisions);
	if (standing.blockerOf(hunk)) {
		return 'blocked';
	}

	if (decision === undefined) {
		return 'undecided';
	}

	return standing.isWritten(hunk) ? 'accepted' : 'waiting';
}

export function stopsWith(decided: Decided, stops: readonly Stop[], ...statuses: Status[]): Stop[] {
	return stops.filter(stop => statuses.includes(statusOf(decided, stop)));
}

export function groupByStatus(decided: Decided, stops: readonly Stop[]): ReadonlyMap<Status, readonly Stop[]> {
	const groups = new Map<Status, Stop[]>();
	for (const stop of stops) {
		const status = statusOf(decided, stop);
		const group = groups.get(status) ?? [];
		group.push(stop);
		groups.set(status, group);
	}

	return groups;
}

/** Whether the walk still has to stop there. */
export function isOpen(state: State, stop: Stop): boolean {
	const status = statusOf(state, stop);
	const {outcome} = stop.entry;
	if (outcome.kind === 'placed') {
		return status === 'undecided';
	}

	const needsAnswer = status === 'failed' || (status === 'already-applied' && outcome.candidates.length > 0);
	return needsAnswer && !state.passed.has(stop.at);
}

/** The first line that a hunk adds, or else removes, and that passes the test. Much cheaper than making its view. */
export function findChangedLine({file, changes}: Hunk, test: (text: string) => boolean): string | undefined {
	for (const side of ['added', 'removed'] as const) {
		for (const change of changes) {
			const id = change[side].find(line => test(file.store.text(line)));
			if (id !== undefined) {
				return file.store.text(id);
			}
		}
	}

	return undefined;
}

/** Where its first change is in the file as it was read. The match, which `line` is of, can start far above that. */
export function changedLineOf({file, changes: [change], line}: Hunk): number {
	const id = change?.removed[0] ?? change?.anchor;
	if (id === undefined || file.store.isAdded(id)) {
		return line;
	}

	return id + (change.removed.length === 0 && change.side === 'after' ? 2 : 1);
}

/** Why the hunk cannot be accepted as things stand, if it cannot. */
export function obstacleTo(state: State, hunk: Hunk): string | undefined {
	const {plan, decisions} = state;
	for (const needed of needsOf(plan, hunk)) {
		const blocker = decisions.hunks.get(needed) === 'rejected' ? needed : standingOf(plan, decisions).blockerOf(needed);
		if (blocker) {
			return `It builds on ${nameOfHunk(state, blocker)}, which you ${wordsOf(state).rejected}.`;
		}
	}

	const conflict = conflictOf(plan, decisions, hunk);
	return conflict && `It overlaps ${nameOfHunk(state, conflict)}, which you ${wordsOf(state).accepted}.`;
}
