import {beforeFirstLine, type LineId} from '../../document/line-store.js';
import {type Chosen, framingOf, render} from '../../document/render.js';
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
	/** The hunk that removes or adds it. */
	readonly hunk?: Hunk;
};

export type View = {
	/** From the first changed line to the last, with the unchanged lines between. */
	readonly body: readonly ViewRow[];
	/** Up to `count` rows of context, in the file's order. The cost is that of the rows asked for. */
	readonly above: (count: number) => ViewRow[];
	readonly below: (count: number) => ViewRow[];
};

/** The written hunks and all that these need, less those that would overwrite them or compete with them. */
function companyOf(plan: Plan, decisions: Decisions, weave: Weave<Hunk>, hunks: readonly Hunk[]): Chosen<Hunk> {
	const {isWritten} = standingOf(plan, decisions);
	const needed = new Set(hunks);
	for (const {dependsOn} of needed) {
		for (const other of dependsOn) {
			needed.add(other);
		}
	}

	const excluded = new Set(hunks.flatMap(hunk => conflictsOf(plan, hunk)));
	for (const other of weave.writers) {
		if (
			other.dependsOn.length > 0 &&
			other.dependsOn.some(earlier => hunks.includes(earlier) || excluded.has(earlier))
		) {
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
function viewBetween(
	weave: Weave<Hunk>,
	chosen: Chosen<Hunk>,
	first: LineId,
	end: LineId,
	hunks: readonly Hunk[] = [],
): View {
	const {store, order} = weave;
	const own = new Set(hunks);
	const without: Chosen<Hunk> = other => !own.has(other) && chosen(other);
	const [unterminated, wasUnterminated] = [chosen, without].map(text =>
		once(() => (framingOf(weave, text).finalNewline ? beforeFirstLine : lastShown(weave, text))),
	);
	const rowOf = (id: LineId, kind: ViewRow['kind'], newNumber: number | undefined, hunk?: Hunk): ViewRow => ({
		kind,
		text: store.text(id),
		ending: id === (kind === 'removed' ? wasUnterminated : unterminated)() ? '' : store.ending(id),
		oldNumber: store.isAdded(id) ? undefined : id + 1,
		newNumber,
		id,
		hunk,
	});

	const before = countBefore(weave, chosen, first);
	const body: ViewRow[] = [];
	let number = before;
	for (let id = first; id !== end; id = order.next(id)) {
		if (weave.shows(id, chosen)) {
			const writer = weave.writerOf(id);
			body.push(writer && own.has(writer) ? rowOf(id, 'added', ++number, writer) : rowOf(id, 'context', ++number));
			continue;
		}

		const remover = weave.removersOf(id).find(other => own.has(other));
		if (remover) {
			body.push(rowOf(id, 'removed', undefined, remover));
		}
	}

	const bom = hunks[0]?.changes[0]?.bom;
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

/** A hunk, or all those of a candidate, as if accepted, in the very text that would then be written. */
export function viewOf(plan: Plan, decisions: Decisions, ...hunks: readonly Hunk[]): View {
	const weave = weaveWith(plan, hunks);
	const edges = hunks.flatMap(hunk => hunk.changes.flatMap(linesOf)).sort((a, b) => weave.rank(a) - weave.rank(b));
	const first = edges[0] ?? weave.order.next(beforeFirstLine);
	const end = edges.length > 0 ? weave.order.next(edges[edges.length - 1]) : first;
	return viewBetween(weave, companyOf(plan, decisions, weave, hunks), first, end, hunks);
}

/** The whole text that `viewOf` shows a part of. With no hunks, the file as it would be written. */
export function textWith(plan: Plan, decisions: Decisions, file: PlanFile, hunks: readonly Hunk[] = []): string {
	const weave = hunks.length > 0 ? weaveWith(plan, hunks) : weaveOf(plan, file);
	return render(weave, companyOf(plan, decisions, weave, hunks));
}

/** The text that would be written, around a line of the file as it was read. */
export function viewAt(plan: Plan, decisions: Decisions, file: PlanFile, line: number): View {
	const weave = weaveOf(plan, file);
	const first = line <= 1 ? weave.order.next(beforeFirstLine) : Math.min(line - 1, file.store.end);
	return viewBetween(weave, standingOf(plan, decisions).isWritten, first, first);
}
