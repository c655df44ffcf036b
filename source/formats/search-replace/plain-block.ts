import type {Block} from '../../edit.js';
import type {Extent} from '../reply/context.js';
import {type Line, type LineQueue, leadOf} from '../reply/line-queue.js';

const carriageReturn = 13;

/** Whether the line begins as a marker, a hint, an escape, a diff's sign or a fence can. */
function isSigned(line: string): boolean {
	switch (leadOf(line)) {
		case '-':
		case '+':
		case '<':
		case '=':
		case '>':
		case ':':
		case '\\':
		case '~':
			return true;
		case '`':
			return line.trimStart().startsWith('```');
		default:
			return false;
	}
}

/**
 * A short cut for most blocks: the three markers are as they should be, every line ends in a bare LF, and no other line
 * begins like a marker or a sign. Nothing in it needs forgiving, so its lines are cut straight from the text. For any
 * other block it takes no line. `opening` has been passed.
 */
export function takePlainBlock(queue: LineQueue, opening: Line): {block: Block; extent: Extent} | undefined {
	const source = opening.text === '<<<<<<< SEARCH' ? queue.unsplit() : undefined;
	if (!source) {
		return undefined;
	}
	const {text} = source;
	const lines: string[] = [];
	let divider: number | undefined;
	for (let at = source.at, feed = text.indexOf('\n', at); feed >= 0; at = feed + 1, feed = text.indexOf('\n', at)) {
		const line = text.slice(at, feed);
		if (text.charCodeAt(feed - 1) === carriageReturn) {
			return undefined;
		}
		if (isSigned(line)) {
			if (divider !== undefined && line === '>>>>>>> REPLACE') {
				const end = queue.skipUnsplit(lines.length + 1, feed + 1) - 1;
				return {
					block: {kind: 'block', lines, dividers: [divider]},
					extent: {row: opening.row, start: opening.start, end},
				};
			}
			if (divider !== undefined || line !== '=======') {
				return undefined;
			}
			divider = lines.length;
		}
		lines.push(line);
	}
	return undefined;
}
