import type {LineRange} from '../../document/line-range.js';
import type {LineId} from '../../document/line-store.js';
import {changesBetween, withFinalNewline} from '../../document/splice.js';
import type {Change, Weave} from '../../document/weave.js';
import {joinLines, splitLines} from '../../text/lines.js';
import {entryOf} from '../decisions.js';
import {weaveOf} from '../output/new-text.js';
import {whyUnwritable} from '../place/hunks.js';
import {hunksOf} from '../placer.js';
import type {Entry, Hunk, Plan} from '../types.js';
import {adoptHunks} from './replay.js';

const hasText = ({operation}: Hunk): boolean => !operation || operation.kind === 'create';

function replaceHunk(plan: Plan, hunk: Hunk, parts: readonly Hunk[]): Plan {
	const entry = entryOf(plan, hunk) as Entry;
	const hunks = hunksOf(entry).flatMap(other => (other === hunk ? parts : other));
	return adoptHunks(plan, plan.entries.indexOf(entry), hunks);
}

function withChanges(weave: Weave<Hunk>, hunk: Hunk, changes: readonly Change[]): Hunk {
	const writers = changes.flatMap(({anchor, removed}) => [anchor, ...removed].flatMap(id => weave.writerOf(id) ?? []));
	return {
		...hunk,
		changes,
		dependsOn: [...new Set([...hunk.dependsOn.filter(({operation}) => operation), ...writers])],
	};
}

/** One hunk for each run of changed lines. */
export function splitHunk(plan: Plan, hunk: Hunk): Plan | undefined {
	if (hunk.changes.length < 2 || hunk.operation) {
		return undefined;
	}

	const weave = weaveOf(plan, hunk.file);
	const parts = hunk.changes.map(change => ({
		...withChanges(weave, hunk, [change]),
		line: weave.lineNumber(change.removed[0] ?? change.anchor),
	}));
	return replaceHunk(plan, hunk, parts);
}

/** Each added line takes the place of the removed line with the same number, or follows it if that one stays. */
function narrow(change: Change, chosen: ReadonlySet<LineId>): Change[] {
	const {removed, added} = change;
	const parts = [
		{anchor: removed[0] ?? change.anchor, side: change.side, removed: [] as LineId[], added: [] as LineId[]},
	];
	for (let index = 0; index < Math.max(removed.length, added.length); index++) {
		if (chosen.has(removed[index])) {
			parts[parts.length - 1].removed.push(removed[index]);
			parts[parts.length - 1].anchor = removed[index];
		} else if (index < removed.length) {
			parts.push({anchor: removed[index], side: 'after', removed: [], added: []});
		}

		if (chosen.has(added[index])) {
			parts[parts.length - 1].added.push(added[index]);
		}
	}

	const edge = added.length > 0 ? added : removed;
	return parts
		.filter(part => part.removed.length + part.added.length > 0)
		.map((part, index, all) => ({
			...part,
			bom: index === 0 && chosen.has(edge[0]) ? change.bom : undefined,
			finalNewline: index === all.length - 1 && chosen.has(edge[edge.length - 1]) ? change.finalNewline : undefined,
		}));
}

export function selectLines(plan: Plan, hunk: Hunk, chosen: ReadonlySet<LineId>): {plan: Plan; hunk: Hunk} | undefined {
	const changes = hasText(hunk) ? hunk.changes.flatMap(change => narrow(change, chosen)) : [];
	if (changes.length === 0) {
		return undefined;
	}

	const narrowed = withChanges(weaveOf(plan, hunk.file), hunk, changes);
	return {plan: replaceHunk(plan, hunk, [narrowed]), hunk: narrowed};
}

/** The hunk's old and new lines from its first change to its last, in the text that it was placed in. */
function sidesOf(weave: Weave<Hunk>, hunk: Hunk): {old: LineRange; added: LineId[]} {
	const earlier = new Set(weave.writers.slice(0, weave.writers.indexOf(hunk)));
	const isThere = (id: LineId): boolean => weave.shows(id, other => earlier.has(other));
	const own = hunk.changes.flatMap(({removed, added}) => [...removed, ...added]);
	const neighbour = (from: LineId, step: 'previous' | 'next'): LineId => {
		let id = weave.order[step](from);
		while (!isThere(id)) {
			id = weave.order[step](id);
		}

		return id;
	};

	const [lines, added]: LineId[][] = [[], []];
	const end = weave.order.next(own[own.length - 1]);
	for (let id = own[0]; id !== end; id = weave.order.next(id)) {
		const isRemoved = weave.removersOf(id).includes(hunk);
		if (isRemoved || isThere(id)) {
			lines.push(id);
		}

		if (!isRemoved && (isThere(id) || weave.writerOf(id) === hunk)) {
			added.push(id);
		}
	}

	return {old: {lines, previous: neighbour(own[0], 'previous'), next: neighbour(own[own.length - 1], 'next')}, added};
}

const isEditable = (hunk: Hunk): boolean =>
	hasText(hunk) && hunk.changes.some(({removed, added}) => removed.length + added.length > 0);

export function newTextOf(plan: Plan, hunk: Hunk): string | undefined {
	const added = isEditable(hunk) ? sidesOf(weaveOf(plan, hunk.file), hunk).added : undefined;
	return added && joinLines(hunk.file.store.texts(added));
}

export function replaceNewText(plan: Plan, hunk: Hunk, text: string): {plan: Plan; hunk: Hunk} | {error: string} {
	const {store} = hunk.file;
	const weave = weaveOf(plan, hunk.file);
	const {old} = sidesOf(weave, hunk);
	const texts = splitLines(text);
	const [first] = hunk.changes;
	const inserted = (): Change[] => [
		{...first, added: texts.map(line => store.add(line, store.ending(first.added[0])))},
	];
	let changes = old.lines.length > 0 ? changesBetween(store, old, texts) : texts.length > 0 ? inserted() : [];
	const finalNewline = hunk.changes.at(-1)?.finalNewline;
	if (finalNewline !== undefined && old.lines.length > 0) {
		changes = withFinalNewline(store, old, changes, finalNewline);
	}

	if (changes.length === 0 && !hunk.operation) {
		return {error: 'That would change nothing. To leave these lines as they are, reject the hunk.'};
	}

	const edited: Hunk = {...withChanges(weave, hunk, changes), match: 'edited'};
	const error = whyUnwritable(edited);
	return error === undefined ? {plan: replaceHunk(plan, hunk, [edited]), hunk: edited} : {error};
}
