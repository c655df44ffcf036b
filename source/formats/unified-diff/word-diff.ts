// Git's word diffs have the headers of a unified diff, and a body that must not be read as one.
import {type Reader, unsupported} from '../reply/context.js';
import {type Line, type LineQueue, skipWhile} from '../reply/line-queue.js';
import {isGitHeader, isHunkHeader} from '../reply/markers.js';
import type {Body} from './hunk-end.js';

export const wordDiff = unsupported(
	'This is a word diff, which leaves out white space. Print it without --word-diff or --color-words.',
);

function endsWordDiff(text: string): boolean {
	return isHunkHeader(text) || isGitHeader(text) || /^(?:commit [\da-f]{7}|```$)/.test(text);
}

/** A word diff has no column for signs, so its lines fit the counts only if they all happen to be indented. */
export function* isWordDiff(lines: LineQueue, body: Body): Reader<boolean> {
	const hasSigns = body.lines.some(({text}) => text[0] === '+' || text[0] === '-');
	if (body.isCounted && hasSigns) {
		return false;
	}
	// Beside signs, `[-+]?1[+-]` is more likely a regular expression.
	const marks = hasSigns ? /^[^+].*?(?:\{\+.+\+\}|\[-[^[\]]+-\])/ : /\{\+.+\+\}|\[-.+-\]/;
	const isMarked = ({text, hadInnerColor}: Line): boolean =>
		text === '~' || hadInnerColor === true || marks.test(text.slice(0, 500));
	if (body.lines.some(isMarked)) {
		return true;
	}
	for (let ahead = 0; ahead < 50; ahead++) {
		while (lines.lacks(ahead)) {
			yield;
		}
		const line = lines.peek(ahead);
		if (!line || endsWordDiff(line.text)) {
			return false;
		}
		if (isMarked(line)) {
			return true;
		}
	}
	return false;
}

export function* skipWordDiff(lines: LineQueue): Reader<Line | undefined> {
	while (lines.lacks()) {
		yield;
	}
	const next = lines.peek();
	return !next || endsWordDiff(next.text) ? undefined : yield* skipWhile(lines, text => !endsWordDiff(text));
}
