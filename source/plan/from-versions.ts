import {Draft} from '../document/draft.js';
import {LineStore} from '../document/line-store.js';
import {render} from '../document/render.js';
import {replaceContent} from '../document/splice.js';
import {type Change, Weave} from '../document/weave.js';
import type {Edit, Row} from '../edit.js';
import type {TextFile} from '../file.js';
import {weaveOf} from './output/new-text.js';
import type {Entry, Hunk, Plan, PlanFile} from './types.js';

/** One file as it was and as it is. A path is undefined on the side where there is no file. */
export type Versions = {
	oldPath: string | undefined;
	newPath: string | undefined;
	oldText: string;
	newText: string;
	/** Set where the executable bit changes, or a new file has it. */
	executable?: boolean;
	/** What happens to content that is not text, as a sentence. Both texts are then empty. */
	description?: string;
	whyUnencodable?: TextFile['whyUnencodable'];
};

/** Lines of the original text, from 0 and without `end`. */
export type OldRange = {start: number; end: number};

/** Changes with no more lines than this between them are one hunk, as in `git diff`. */
const sameHunk = 6;

/** The original lines from the first of these changes to the last. */
export function oldRangeOf(changes: readonly Change[]): OldRange {
	const startOf = ({removed, anchor, side}: Change): number => removed[0] ?? anchor + (side === 'after' ? 1 : 0);
	const last = changes[changes.length - 1];
	return {start: startOf(changes[0]), end: startOf(last) + last.removed.length};
}

/** A range of the original text, with these changes in it marked. */
export function rowsOf({store}: PlanFile, {start, end}: OldRange, changes: readonly Change[]): Row[] {
	const rows: Row[] = [];
	let at = start;
	const take = (kind: Row['kind'], upTo: number): void => {
		while (at < upTo) {
			rows.push({kind, text: store.text(at++)});
		}
	};

	for (const change of changes) {
		const range = oldRangeOf([change]);
		take('kept', range.start);
		take('removed', range.end);
		for (const id of change.added) {
			rows.push({kind: 'added', text: store.text(id)});
		}
	}

	take('kept', end);
	return rows;
}

/** The file's old text with the chosen hunks, whatever they do to its name. */
export const textWith = (plan: Plan, file: PlanFile, chosen: (hunk: Hunk) => boolean): string =>
	render(weaveOf(plan, file), chosen);

/** A byte-order mark comes and goes with the first line, not with whichever change is the first. */
function withBomAtTop(store: LineStore, changes: Change[]): Change[] {
	if (changes[0]?.bom === undefined || store.end === 0) {
		return changes;
	}

	const [{bom, ...first}, ...rest] = changes;
	const isEmpty = first.removed.length + first.added.length === 0;
	if (!isEmpty && oldRangeOf([first]).start === 0) {
		return changes;
	}

	const top: Change = {
		anchor: 0,
		side: 'after',
		removed: [0],
		added: [store.add(store.text(0), store.ending(0), 0)],
		bom,
	};
	return [top, ...(isEmpty ? [] : [first]), ...rest];
}

/** Undefined if the changes would not give exactly the new text, as when a stray CR ends the file. */
function changesOf(store: LineStore, newText: string): Change[] | undefined {
	const changes = store.content === newText ? [] : withBomAtTop(store, replaceContent(new Draft(store), newText));
	const weave = new Weave(store);
	weave.apply({changes});
	return render(weave, () => true) === newText ? changes : undefined;
}

function grouped(changes: readonly Change[]): Change[][] {
	const groups: Change[][] = [];
	for (const [index, change] of changes.entries()) {
		if (index === 0 || oldRangeOf([change]).start - oldRangeOf([changes[index - 1]]).end > sameHunk) {
			groups.push([]);
		}

		groups[groups.length - 1].push(change);
	}

	return groups;
}

function hunksOf(file: PlanFile, {oldPath, newPath, newText, executable, description}: Versions): Hunk[] {
	const hunk = (fields: Partial<Hunk>): Hunk => ({
		file,
		changes: [],
		match: 'exact',
		line: 1,
		dependsOn: [],
		...fields,
	});
	if (newPath === undefined) {
		const removed = Array.from({length: file.store.end}, (_, id) => id);
		const changes: Change[] =
			removed.length > 0 ? [{anchor: removed.length - 1, side: 'after', removed, added: []}] : [];
		return [hunk({operation: {kind: 'delete'}, changes, description})];
	}

	const changes = changesOf(file.store, newText);
	const whole = changes ? description : `Changes ${newPath} in a way that cannot be shown by lines`;
	if (oldPath === undefined) {
		return [hunk({operation: {kind: 'create', executable}, changes: changes ?? [], description: whole})];
	}

	return [
		...(oldPath === newPath ? [] : [hunk({operation: {kind: 'move', to: newPath}})]),
		...(executable === undefined ? [] : [hunk({operation: {kind: 'mode', executable}})]),
		...(whole === undefined ? [] : [hunk({description: whole})]),
		...grouped(changes ?? []).map(group => hunk({changes: group, line: oldRangeOf(group).start + 1})),
	];
}

function editOf({file, changes, operation}: Hunk, index: number, section: number, newText: string): Edit {
	const origin = {format: 'unified-diff', index, row: 1, range: {start: 0, end: 0}, path: file.path} as const;
	if (operation) {
		return operation.kind === 'create'
			? {...origin, ...operation, text: newText}
			: operation.kind === 'move'
				? {...origin, ...operation, section}
				: {...origin, ...operation};
	}

	return changes.length > 0
		? {...origin, kind: 'hunk', rows: rowsOf(file, oldRangeOf(changes), changes), section, anchors: []}
		: {...origin, kind: 'whole-file', lines: []};
}

/**
 * The plan that turns the old versions into the new, and its file for each of them. Nothing is searched for, so every
 * hunk is exact and none depends on another. Each is an edit of its own.
 */
export function planOfVersions(versions: readonly Versions[]): {plan: Plan; files: PlanFile[]} {
	const entries: Entry[] = [];
	const opened: Plan['opened'] = new Map();
	const files = versions.map((version, section): PlanFile => {
		const {oldPath, newPath, oldText: text, newText, whyUnencodable} = version;
		const path = oldPath ?? newPath ?? '';
		const state: PlanFile['state'] =
			oldPath === undefined ? {kind: 'missing', whyUnencodable} : {kind: 'text', text, whyUnencodable};
		const file = {path, state, store: new LineStore(text)};
		opened.set(path, state.kind === 'text' ? file : state);
		for (const hunk of hunksOf(file, version)) {
			const edit = editOf(hunk, entries.length + 1, section, newText);
			const movedTo = edit.kind === 'move' || newPath === path ? undefined : newPath;
			entries.push({edit, path, movedTo, outcome: {kind: 'placed', hunks: [hunk]}});
		}

		return file;
	});
	const options: Plan['options'] = {read: () => ({kind: 'missing'}), name: path => path};
	const edits = entries.map(({edit}) => edit);
	return {
		plan: {edits, entries, leftOut: [], received: edits.length, warnings: [], complete: true, options, opened},
		files,
	};
}
