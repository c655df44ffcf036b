import {beforeFirstLine, type LineId} from '../../document/line-store.js';
import {type Chosen, framingOf} from '../../document/render.js';
import type {Change, Weave} from '../../document/weave.js';
import {once} from '../../text/cache.js';
import {byteOrderMark} from '../../text/lines.js';
import {standingOf} from '../decisions.js';
import type {Decisions, Hunk, Plan, PlanFile} from '../types.js';
import {conflictsOf} from './conflicts.js';
import {weaveOf, weaveWith} from './new-text.js';

/** One line of a hunk or of its surroundings, as it will be written. */
export type ViewRow = {
	readonly kind: 'context' | 'removed' | 'added';
	readonly text: string;
	/** `\n`, `\r\n`, `\r`, or empty for a last line that has none. */
	readonly ending: string;
	/** Its number in the file as read; undefined for a line that some edit adds. */
	readonly oldNumber: number | undefined;
	/** Its number in the file as it would be written; undefined for a removed line. */
	readonly newNumber: number | undefined;
	/** Names a removed or added row to `selectLines`. */
	readonly id: number;
};

export type View = {
	/** From the first changed line to the last, with the unchanged lines between. */
	readonly body: readonly ViewRow[];
	/** Up to `count` rows of context, in the file's order. The cost is that of the rows asked for. */
	readonly above: (count: number) => ViewRow[];
	readonly below: (count: number) => ViewRow[];
};

/** The written hunks and all that this one needs, less those that would overwrite it or compete with it. */
function companyOf(plan: Plan, decisions: Decisions, weave: Weave<Hunk>, hunk: Hunk): Chosen<Hunk> {
	const {isWritten} = standingOf(plan, decisions);
	const needed = new Set([hunk]);
	for (const {dependsOn} of needed) {
		for (const other of dependsOn) {
			needed.add(other);
		}
	}

	const excluded = new Set(conflictsOf(plan, hunk));
	for (const other of weave.writers) {
		if (other.dependsOn.length > 0 && other.dependsOn.some(earlier => earlier === hunk || excluded.has(earlier))) {
			excluded.add(other);
		}
	}

	return other => needed.has(other) || (isWritten(other) && !excluded.has(other));
}

/** How many lines of the chosen text come before this one. */
function countBefore(weave: Weave<Hunk>, chosen: Chosen<Hunk>, id: LineId): number {
	const rank = weave.rank(id);
	const isBefore = (line: LineId): boolean => weave.rank(line) < rank;
	const among = (lines: readonly LineId[]): number =>
		isBefore(lines[lines.length - 1] ?? id)
			? lines.length
			: isBefore(lines[0] ?? id)
				? lines.filter(isBefore).length
				: 0;
	let count = Math.max(0, Math.ceil(rank));
	for (const hunk of weave.writers) {
		for (const {added, removed} of chosen(hunk) ? hunk.changes : []) {
			count += among(added) - among(removed);
		}
	}

	return count;
}

function lastShown(weave: Weave<Hunk>, chosen: Chosen<Hunk>): LineId {
	let id = weave.order.previous(weave.store.end);
	while (id !== beforeFirstLine && !weave.shows(id, chosen)) {
		id = weave.order.previous(id);
	}

	return id;
}

/** The lines from `first` up to `end`, in the weave's order, are the body. */
function viewBetween(weave: Weave<Hunk>, chosen: Chosen<Hunk>, first: LineId, end: LineId, hunk?: Hunk): View {
	const {store, order} = weave;
	const without: Chosen<Hunk> = other => other !== hunk && chosen(other);
	const [unterminated, wasUnterminated] = [chosen, without].map(text =>
		once(() => (framingOf(weave, text).finalNewline ? beforeFirstLine : lastShown(weave, text))),
	);
	const rowOf = (id: LineId, kind: ViewRow['kind'], newNumber: number | undefined): ViewRow => ({
		kind,
		text: store.text(id),
		ending: id === (kind === 'removed' ? wasUnterminated : unterminated)() ? '' : store.ending(id),
		oldNumber: store.isAdded(id) ? undefined : id + 1,
		newNumber,
		id,
	});

	const before = countBefore(weave, chosen, first);
	const body: ViewRow[] = [];
	let number = before;
	for (let id = first; id !== end; id = order.next(id)) {
		if (weave.shows(id, chosen)) {
			body.push(rowOf(id, hunk && weave.writerOf(id) === hunk ? 'added' : 'context', ++number));
		} else if (hunk && weave.removersOf(id).includes(hunk)) {
			body.push(rowOf(id, 'removed', undefined));
		}
	}

	const bom = hunk?.changes[0]?.bom;
	const marked = bom === undefined ? -1 : body.findIndex(({kind}) => kind === (bom ? 'added' : 'removed'));
	if (marked !== -1) {
		body[marked] = {...body[marked], text: byteOrderMark + body[marked].text};
	}

	const context = (start: LineId, direction: 1 | -1, count: number): ViewRow[] => {
		const rows: ViewRow[] = [];
		for (
			let id = start;
			store.isLine(id) && rows.length < count;
			id = direction === 1 ? order.next(id) : order.previous(id)
		) {
			if (weave.shows(id, chosen)) {
				rows.push(rowOf(id, 'context', direction === 1 ? number + rows.length + 1 : before - rows.length));
			}
		}

		return rows;
	};

	return {
		body,
		above: count => context(order.previous(first), -1, count).reverse(),
		below: count => context(end, 1, count),
	};
}

const linesOf = ({removed, added}: Change): LineId[] =>
	[removed[0], removed.at(-1), added[0], added.at(-1)].filter(id => id !== undefined);

/** The hunk as if it were accepted, in the very text that would then be written. */
export function viewOf(plan: Plan, decisions: Decisions, hunk: Hunk): View {
	const weave = weaveWith(plan, hunk);
	const edges = hunk.changes.flatMap(linesOf).sort((a, b) => weave.rank(a) - weave.rank(b));
	const first = edges[0] ?? weave.order.next(beforeFirstLine);
	const end = edges.length > 0 ? weave.order.next(edges[edges.length - 1]) : first;
	return viewBetween(weave, companyOf(plan, decisions, weave, hunk), first, end, hunk);
}

/** The text that would be written, around a line of the file as it was read. */
export function viewAt(plan: Plan, decisions: Decisions, file: PlanFile, line: number): View {
	const weave = weaveOf(plan, file);
	const first = line <= 1 ? weave.order.next(beforeFirstLine) : Math.min(line - 1, file.store.end);
	return viewBetween(weave, standingOf(plan, decisions).isWritten, first, first);
}
