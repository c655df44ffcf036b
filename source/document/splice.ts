import {mapped} from '../text/arrays.js';
import {diffLines} from '../text/diff/line-diff.js';
import type {ChunkedText} from './chunked-text.js';
import type {Draft} from './draft.js';
import type {LineRange} from './line-range.js';
import {beforeFirstLine, type LineId, LineStore} from './line-store.js';
import type {Change} from './weave.js';

/** Replaces the range's lines from `from` up to `to`. New lines take the endings of those they replace or join, unless given their own. */
export function splice(
	store: LineStore,
	range: LineRange,
	from: number,
	to: number,
	texts: ReadonlyArray<string | ChunkedText>,
	endings?: readonly string[],
): Change {
	const {lines} = range;
	const removed = lines.slice(from, to);
	const previous = from > 0 && from <= lines.length ? lines[from - 1] : range.previous;
	const next = from < lines.length ? lines[from] : range.next;
	const neighbour = previous === beforeFirstLine ? next : previous;
	const added = mapped(texts, (text, index) => {
		const replaced = removed.length > 0 ? removed[Math.min(index, removed.length - 1)] : undefined;
		return store.add(text, endings?.[index] ?? store.ending(replaced ?? neighbour), replaced);
	});
	if (removed.length > 0) {
		return {anchor: removed[removed.length - 1], side: 'after', removed, added};
	}

	// Hold on to a line that the edit quoted, and to an original one where there is a choice: it needs no other edit.
	const quotesPrevious = lines.length === 0 || from > 0;
	const quotesNext = lines.length === 0 || from < lines.length;
	const holdsNext = !quotesPrevious || (quotesNext && store.isAdded(previous) && !store.isAdded(next));
	return holdsNext ? {anchor: next, side: 'before', removed, added} : {anchor: previous, side: 'after', removed, added};
}

/** Replacements of a range's lines, in order, as groups of those with no more than `gap` lines between them. */
export function groupedChanges(
	store: LineStore,
	range: LineRange,
	replacements: ReadonlyArray<{from: number; to: number; lines: readonly string[]}>,
	gap: number,
): Change[][] {
	const groups: Change[][] = [];
	for (const [index, {from, to, lines}] of replacements.entries()) {
		if (index === 0 || from - replacements[index - 1].to > gap) {
			groups.push([]);
		}

		groups[groups.length - 1].push(splice(store, range, from, to, lines));
	}

	return groups;
}

/** The changes that turn the range's lines into these. */
export function changesBetween(store: LineStore, range: LineRange, texts: readonly string[]): Change[] {
	const found = store.texts(range.lines);
	return diffLines(found, texts).map(({oldStart, oldEnd, newStart, newEnd}) =>
		splice(store, range, oldStart, oldEnd, texts.slice(newStart, newEnd)),
	);
}

/**
 * Makes the changes to a range that ends the file also set its final newline. Unless they change the last line,
 * that line is replaced by itself, so that there is something to show.
 */
export function withFinalNewline(
	store: LineStore,
	range: LineRange,
	changes: Change[],
	finalNewline: boolean,
): Change[] {
	const lastLine = range.lines.at(-1) ?? range.previous;
	const last = changes.at(-1);
	const appends = last?.removed.length === 0 && last.anchor === (last.side === 'after' ? lastLine : range.next);
	if (last && (appends || last.removed.at(-1) === lastLine)) {
		return changes.with(-1, {...last, finalNewline});
	}

	if (lastLine === beforeFirstLine) {
		return changes;
	}

	const added: LineId[] = [store.add(store.text(lastLine), store.ending(lastLine), lastLine)];
	return [...changes, {anchor: lastLine, side: 'after', removed: [lastLine], added, finalNewline}];
}

/**
 * Like `changesBetween`, for a text that is split at its line breaks. There a final newline is an empty last part, and
 * `reachesEnd` says that the range takes in that part, or the unterminated last line.
 */
export function changesBetweenParts(
	store: LineStore,
	range: LineRange,
	parts: readonly string[],
	{reachesEnd, finalNewline}: {reachesEnd: boolean; finalNewline: boolean},
): Change[] {
	if (!reachesEnd) {
		return changesBetween(store, range, parts);
	}

	const terminated = parts.at(-1) === '';
	const changes = changesBetween(store, range, terminated ? parts.slice(0, -1) : parts);
	return terminated === finalNewline ? changes : withFinalNewline(store, range, changes, terminated);
}

export const wholeOf = (draft: Draft): LineRange => ({
	lines: draft.all(),
	previous: beforeFirstLine,
	next: draft.store.end,
});

/** The changes that give the draft exactly this content, line endings and byte-order mark included. */
export function replaceContent(draft: Draft, content: string): Change[] {
	const {store} = draft;
	const wanted = new LineStore(content);
	const whole = wholeOf(draft);
	const texts: string[] = [];
	const endings: string[] = [];
	for (let id = 0; id < wanted.end; id++) {
		texts.push(wanted.text(id));
		endings.push(wanted.ending(id));
	}

	const found = whole.lines.map(id => store.text(id) + store.ending(id));
	// With nothing to compare them to, only their number counts.
	const lines = found.length === 0 ? texts : texts.map((text, id) => text + endings[id]);
	let changes = diffLines(found, lines).map(({oldStart, oldEnd, newStart, newEnd}) =>
		splice(store, whole, oldStart, oldEnd, texts.slice(newStart, newEnd), endings.slice(newStart, newEnd)),
	);
	if (wanted.finalNewline !== draft.finalNewline) {
		changes = withFinalNewline(store, whole, changes, wanted.finalNewline);
	}

	const [first = {anchor: beforeFirstLine, side: 'after', removed: [], added: []}, ...rest] = changes;
	return wanted.bom === store.bom ? changes : [{...first, bom: wanted.bom}, ...rest];
}
