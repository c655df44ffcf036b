import {describeMatch} from '../../plan/output/report.js';
import {textsOf} from '../../plan/revise/replay.js';
import type {Decisions, Failed, Hunk, Plan} from '../../plan/types.js';
import {memoize} from '../../text/cache.js';
import {plural} from '../../text/display/wording.js';
import type {ListScreen, State} from '../state.js';
import {
	type FileStops,
	filesOf,
	findChangedLine,
	hunksIn,
	obstacleTo,
	type Status,
	type Stop,
	statusOf,
	stopsIn,
	stopsOf,
	stopsWith,
	unfoldedStops,
} from '../stops.js';
import {wordsAbout} from '../work/decisions.js';

/** A row of the lists and of the summary. `position` is that of the stop, or of the file's first. */
export type OutlineRow =
	/** A `heading` stands above a file's stops, and a `file` stands for them. */
	| {readonly kind: 'file' | 'heading'; readonly position: number; readonly file: FileStops}
	| {readonly kind: 'stop'; readonly position: number; readonly stop: Stop};

/** A list as it is shown. `current` is the index of the row with the cursor, or -1 in an empty one. */
export type List = {readonly rows: readonly OutlineRow[]; readonly current: number; readonly filter: string};

export type Totals = {readonly hunks: number; readonly added: number; readonly removed: number};

export function describeOperation({operation, file, changes, description}: Hunk): string | undefined {
	if (description !== undefined) {
		return description.replace(/\.$/, '');
	}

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

/** For equal matches, the failure's own message goes on to tell the model what to do. */
export function describeFailure({message, equalMatches = 0}: Failed): string {
	return equalMatches > 1 ? `The old text matches ${plural(equalMatches, 'place')} equally well.` : message;
}

const movesOf = memoize((plan: Plan) =>
	unfoldedStops(plan).flatMap(stop =>
		stop.hunk?.operation?.kind === 'move' ? {stop, to: stop.hunk.operation.to} : [],
	),
);

/** Where earlier edits move the stop's file, leaving out the moves that will not be made. */
export function destinationOf(state: State, {at, entry}: Stop): string | undefined {
	const applies = (move: Stop): boolean =>
		move.at < at && move.entry.path === entry.path && !['rejected', 'blocked'].includes(statusOf(state, move));
	return entry.movedTo && movesOf(state.plan).findLast(({stop}) => applies(stop))?.to;
}

/** The query is plain text. Case counts only where it has a capital. */
export function patternOf(query: string): RegExp {
	return new RegExp(query.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'), query === query.toLowerCase() ? 'gi' : 'g');
}

export function testFor(query: string): (text: string) => boolean {
	const pattern = patternOf(query);
	return text => text.search(pattern) !== -1;
}

/** Whether its path or one of its changed lines passes the test. */
export function mentions(stop: Stop, test: (text: string) => boolean): boolean {
	const {entry} = stop;
	const isInFailure =
		entry.outcome.kind === 'failed' && (entry.outcome.expected.some(test) || test(textsOf(entry)?.newText ?? ''));
	return isInFailure || test(entry.path) || hunksIn([stop]).some(hunk => findChangedLine(hunk, test) !== undefined);
}

const rememberedRows = memoize(
	(
		files: ReadonlyMap<string, FileStops>,
		stops: readonly Stop[],
		of: ListScreen['of'],
		filter: string,
	): readonly OutlineRow[] => {
		const test = testFor(filter);
		return [...files.values()].flatMap((file): OutlineRow[] => {
			const heading: OutlineRow = {kind: of === 'files' ? 'file' : 'heading', position: file.positions[0], file};
			if (of === 'files') {
				return test(file.path) ? [heading] : [];
			}

			const rows = file.positions
				.filter(position => filter === '' || mentions(stops[position], test))
				.map((position): OutlineRow => ({kind: 'stop', position, stop: stops[position]}));
			return rows.length > 0 ? [heading, ...rows] : [];
		});
	},
);

/** Each file, followed by its stops. */
export function outlineOf(state: State): readonly OutlineRow[] {
	return rememberedRows(filesOf(state), stopsOf(state), 'edits', '');
}

const troubles: readonly Status[] = ['failed', 'waiting', 'blocked'];

const rememberedDigest = memoize(
	(files: ReadonlyMap<string, FileStops>, stops: readonly Stop[], plan: Plan, decisions: Decisions): OutlineRow[] => {
		const groups: Record<'troubled' | 'decided' | 'rest', OutlineRow[][]> = {troubled: [], decided: [], rest: []};
		for (const file of files.values()) {
			const rows = file.positions
				.filter(position => troubles.includes(statusOf({plan, decisions}, stops[position])))
				.map((position): OutlineRow => ({kind: 'stop', position, stop: stops[position]}));
			const isDecided = stopsWith({plan, decisions}, file.stops, 'accepted', 'rejected', 'dismissed').length > 0;
			const group = rows.length > 0 ? groups.troubled : isDecided ? groups.decided : groups.rest;
			group.push([{kind: 'file', position: file.positions[0], file}, ...rows]);
		}

		return Object.values(groups).flat(2);
	},
);

/** A row for each file, and for no stop but those in trouble. These files come first, and those with no decision last. */
export function digestOf(state: State): readonly OutlineRow[] {
	return rememberedDigest(filesOf(state), stopsOf(state), state.plan, state.decisions);
}

/** It follows the filter as that is typed. A cursor that is filtered out stands on the first row. */
export function listOf(state: State, screen: ListScreen): List {
	const {prompt} = state;
	const filter = prompt?.purpose === 'filter' ? prompt.before + prompt.after : screen.filter;
	const stops = stopsOf(state);
	const rows = rememberedRows(filesOf(state), stops, screen.of, filter);
	const path = stops[screen.cursor]?.entry.path;
	const own = rows.findIndex(row =>
		row.kind === 'file' ? row.file.path === path : row.kind === 'stop' && row.position === screen.cursor,
	);
	return {rows, current: own === -1 ? rows.findIndex(row => row.kind !== 'heading') : own, filter};
}

export function totalsOf(hunks: readonly Hunk[]): Totals {
	let added = 0;
	let removed = 0;
	for (const {changes} of hunks) {
		for (const change of changes) {
			added += change.added.length;
			removed += change.removed.length;
		}
	}

	return {hunks: hunks.length, added, removed};
}

/** The hunks among these stops that a write would put in the files. */
export function writtenHunks(state: State, stops: readonly Stop[]): Hunk[] {
	return hunksIn(stopsWith(state, stops, 'accepted'));
}

/** The most useful thing to say about a stop in one row, besides its status. */
export function remarkOn(state: State, stop: Stop): string {
	const {entry, hunk, fold} = stop;
	const status = statusOf(state, stop);
	const words = wordsAbout(state, stop);
	if (words !== undefined && (state.settings.changes || status === 'rejected' || status === 'dismissed')) {
		return `"${words}"`;
	}

	if (fold) {
		return `${fold.kind}, ${plural(stopsIn(stop).length, 'hunk')} folded`;
	}

	if (!hunk) {
		return entry.outcome.kind === 'failed' ? describeFailure(entry.outcome) : '';
	}

	if (status === 'blocked') {
		return obstacleTo(state, hunk) ?? '';
	}

	if (status === 'waiting') {
		return 'Builds on an undecided hunk.';
	}

	return describeOperation(hunk) ?? (hunk.match === 'exact' ? '' : describeMatch(hunk.match));
}
