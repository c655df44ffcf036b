// A line that follows a hunk but belongs to none. Mailers wrap long lines and models drop signs, so where it cannot be
// prose it may be the rest of the hunk.
import type {DiffHunk} from '../../edit.js';
import {isBlank} from '../../text/lines.js';
import type {Reader} from '../reply/context.js';
import {type Fence, fenceOf, isDiffFence} from '../reply/fences.js';
import {pathLineOf} from '../reply/file-names.js';
import {type Line, type LineQueue, nextFilled} from '../reply/line-queue.js';
import {isEndPatch, isHunkHeader, isMarkedEdit} from '../reply/markers.js';
import {isNotice} from './header/notices.js';
import {isElision, isToolOutput, readsAsProse} from './hunk-end.js';

/** How many lines are looked through for the rest of the diff. */
const longestRun = 20;

/** Also: a mail's signature or next part, a closing tag, the end of a here-document, a prompt, a line of a short log. */
const closing =
	/^(?:--- |\+\+\+ |-- ?$|--[-=\w]{8}|---+$|={3,}|<\/\w+>|[A-Z_]{3,}$|["')]+$|\? |\S*[$%❯](?: |$)|[\da-f]{7,40} |# HG changeset|changeset: |base-commit: |(?:From|Return-Path|Received|Delivered-To): |From \S+ +[A-Z][a-z]{2} [A-Z])/;

function isBoundary(text: string): boolean {
	return (
		isHunkHeader(text) ||
		isToolOutput(text) ||
		closing.test(text) ||
		isElision(text) ||
		fenceOf(text) !== undefined ||
		isMarkedEdit(text) ||
		isEndPatch(text) ||
		isNotice(text)
	);
}

/** For the hunk whose lines have just been taken. It takes no line. */
export function* strayLineAfter(lines: LineQueue, hunk: DiffHunk, fence: Fence | undefined): Reader<Line | undefined> {
	const {line, ahead: blanks} = yield* nextFilled(lines);
	if (!line || isBoundary(line.text)) {
		return undefined;
	}
	const isFenced = isDiffFence(fence) || fence?.language === '';
	if (blanks > 0 && !isFenced && !hunk.isToolMade) {
		return undefined;
	}

	let next: Line | undefined;
	let length = 0;
	do {
		length++;
		while (lines.lacks(blanks + length)) {
			yield;
		}
		next = lines.peek(blanks + length);
	} while (next && !isBlank(next.text) && !isBoundary(next.text) && length < longestRun);
	const goesOn = next !== undefined && /^(?:@@|diff -|--- |Index: |-- $)/.test(next.text);
	const namesNextFile =
		goesOn && length === 1 && !hunk.isToolMade && (line.text.endsWith(':') || pathLineOf(line.text)?.kind === 'sure');
	if (namesNextFile) {
		return undefined;
	}
	if (blanks > 0 && !isFenced) {
		// Set apart, it is more likely the words that lead into a second diff.
		const leadsIn = readsAsProse(line.text) || pathLineOf(line.text)?.kind === 'sure' || line.text.endsWith(':');
		return goesOn && !leadsIn ? line : undefined;
	}
	if (isFenced || (goesOn && hunk.isToolMade)) {
		return line;
	}
	const endsInAddition = hunk.rows.at(-1)?.kind === 'added';
	return (goesOn || endsInAddition) && !readsAsProse(line.text) ? line : undefined;
}
