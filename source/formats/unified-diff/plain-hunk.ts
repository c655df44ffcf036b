import type {Row} from '../../edit.js';
import type {LineQueue} from '../reply/line-queue.js';
import type {HunkHeader} from './hunk.js';

const [space, minus, plus, carriageReturn] = [32, 45, 43, 13];

/**
 * A short cut for nearly every hunk that a tool writes: it changes something, its counts are right, its lines all have
 * a sign and end in a bare LF, and another hunk or file follows at once. Nothing in it needs forgiving, so its rows are
 * cut straight from the text. For any other hunk it takes no line, and hunk-end.ts decides.
 *
 * `end` is the offset in the edit set at which its last row ends.
 */
export function takePlainRows(
	lines: LineQueue,
	numbers: NonNullable<HunkHeader['numbers']>,
): {rows: Row[]; end: number} | undefined {
	const source = lines.unsplit();
	if (!source) {
		return undefined;
	}
	const {text} = source;
	let {at} = source;
	let {oldCount, newCount} = numbers;
	const rows: Row[] = [];
	let hasChange = false;
	while (oldCount > 0 || newCount > 0) {
		const sign = text.charCodeAt(at);
		const feed = text.indexOf('\n', at);
		if (
			feed < 0 ||
			(sign !== space && sign !== minus && sign !== plus) ||
			text.charCodeAt(feed - 1) === carriageReturn
		) {
			return undefined;
		}
		if (sign !== plus) {
			oldCount--;
		}
		if (sign !== minus) {
			newCount--;
		}
		hasChange ||= sign !== space;
		rows.push({kind: sign === space ? 'kept' : sign === minus ? 'removed' : 'added', text: text.slice(at + 1, feed)});
		at = feed + 1;
	}
	const goesOn = text.startsWith('@@ -', at) || text.startsWith('diff --git ', at);
	// Counts that are one too high may have taken in the next file's header.
	if (oldCount < 0 || newCount < 0 || !hasChange || !goesOn || rows[rows.length - 1].text.startsWith('++')) {
		return undefined;
	}
	return {rows, end: lines.skipUnsplit(rows.length, at) - 1};
}
