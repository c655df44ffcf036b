import {diffLines} from '../text/line-diff.js';
import type {Change, LineId} from './change.js';
import type {Stretch} from './place.js';
import {type Source, START} from './source.js';

/** Replaces the stretch's lines from `from` up to `to`. New lines take the endings of those they replace or join, unless given their own. */
export function splice(
	source: Source,
	stretch: Stretch,
	from: number,
	to: number,
	texts: readonly string[],
	endings?: readonly string[],
): Change {
	const {lines} = stretch;
	const removed = lines.slice(from, to);
	if (removed.length > 0) {
		const added = texts.map((text, index) => {
			const replaced = removed[Math.min(index, removed.length - 1)];
			return source.add(text, endings?.[index] ?? source.ending(replaced), replaced);
		});
		return {anchor: removed[removed.length - 1], side: 'after', removed, added};
	}

	const [previous, next] = [lines[from - 1] ?? stretch.previous, lines[from] ?? stretch.next];
	const added = texts.map((text, index) =>
		source.add(text, endings?.[index] ?? source.ending(previous === START ? next : previous)),
	);
	// Hold on to a line that the edit quoted, and to an original one where there is a choice: it needs no other edit.
	const quoted = lines.length === 0 ? [true, true] : [from > 0, from < lines.length];
	const holdsNext = !quoted[0] || (quoted[1] && source.isAdded(previous) && !source.isAdded(next));
	return holdsNext ? {anchor: next, side: 'before', removed, added} : {anchor: previous, side: 'after', removed, added};
}

/** The changes that turn the stretch's lines into these. */
export function rewrite(source: Source, stretch: Stretch, texts: readonly string[]): Change[] {
	const found = stretch.lines.map(id => source.text(id));
	return diffLines(found, texts).map(({oldStart, oldEnd, newStart, newEnd}) =>
		splice(source, stretch, oldStart, oldEnd, texts.slice(newStart, newEnd)),
	);
}

/**
 * Makes the changes to a stretch that ends the file also set its final newline. Unless they change the last line,
 * that line is replaced by itself, so that there is something to show.
 */
export function withFinalNewline(source: Source, stretch: Stretch, changes: Change[], finalNewline: boolean): Change[] {
	const lastLine = stretch.lines.at(-1) ?? stretch.previous;
	const last = changes.at(-1);
	const appends = last?.removed.length === 0 && last.anchor === (last.side === 'after' ? lastLine : stretch.next);
	if (last && (appends || last.removed.at(-1) === lastLine)) {
		return changes.with(-1, {...last, finalNewline});
	}

	if (lastLine === START) {
		return changes;
	}

	const added: LineId[] = [source.add(source.text(lastLine), source.ending(lastLine), lastLine)];
	return [...changes, {anchor: lastLine, side: 'after', removed: [lastLine], added, finalNewline}];
}

/**
 * Like `rewrite`, for a text that is split at its line breaks. There a final newline is an empty last part, and
 * `reachesEnd` says that the stretch takes in that part, or the unterminated last line.
 */
export function rewriteParts(
	source: Source,
	stretch: Stretch,
	parts: readonly string[],
	{reachesEnd, finalNewline}: {reachesEnd: boolean; finalNewline: boolean},
): Change[] {
	if (!reachesEnd) {
		return rewrite(source, stretch, parts);
	}

	const terminated = parts.at(-1) === '';
	const changes = rewrite(source, stretch, terminated ? parts.slice(0, -1) : parts);
	return terminated === finalNewline ? changes : withFinalNewline(source, stretch, changes, terminated);
}
