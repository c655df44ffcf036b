// A line that follows a hunk but belongs to none. Mailers wrap long lines and models drop signs, so where it cannot be
// prose it may be the rest of the hunk.
import type {DiffHunk} from '../../edit.js';
import {isBlank} from '../../text/lines.js';
import type {Reader} from '../reply/context.js';
import {type Fence, fenceOf, isDiffFence, isShellFence} from '../reply/fences.js';
import {pathLineOf} from '../reply/file-names.js';
import {type Line, type LineQueue, nextFilled} from '../reply/line-queue.js';
import {isEndPatch, isHunkHeader, isMarkedEdit} from '../reply/markers.js';
import {isNotice} from './header/notices.js';
import {isElision, isToolOutput, readsAsProse} from './hunk-end.js';

/** How many lines are looked through for the rest of the diff. */
const longestRun = 20;

/** Also: a mail's signature or next part, a line of a short log, and the usual ends of a wrapper. */
const closing =
	/^(?:--- |\+\+\+ |-- ?$|--[-=\w]{8}|---+$|={3,}|<\/(?:diff|patch)>|EOF$|PATCH$|\? |[$%❯](?: |$)|[\da-f]{7,40} |# HG changeset|changeset: |base-commit: |(?:From|Return-Path|Received|Delivered-To): |From \S+ +[A-Z][a-z]{2} [A-Z])/;
/** Any closing tag, the end of a here-document or a quotation, a prompt. A fence that is labelled as a diff has none. */
const surrounding = /^(?:<\/\w+>|[A-Z_]{3,}$|["')]+$|\S*[$%❯](?: |$))/;

/** Whether the line is plainly none of the hunk or the header before it. */
export function isBoundary(text: string, fence: Fence | undefined): boolean {
	return (
		isHunkHeader(text) ||
		isToolOutput(text) ||
		closing.test(text) ||
		(!isDiffFence(fence) && surrounding.test(text)) ||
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
	if (!line || isBoundary(line.text, fence)) {
		return undefined;
	}
	const isFenced = fence !== undefined && !isShellFence(fence) && !/^(?:md|markdown|te?xt|xml)$/.test(fence.language);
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
	} while (next && !isBlank(next.text) && !isBoundary(next.text, fence) && length < longestRun);
	const goesOn = next !== undefined && /^(?:@@|diff -|--- |Index: |-- $)/.test(next.text);
	if (goesOn && length === 1 && !hunk.isToolMade && leadsInto(line.text, next?.text ?? '')) {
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
	return (readsAsProse(line.text) ? goesOn && endsInAddition : goesOn || endsInAddition) ? line : undefined;
}

function leadsInto(text: string, next: string): boolean {
	const path = pathLineOf(text);
	const isNext = (name: string): boolean => /^@@|dev\/null/.test(next) || next.includes(name);
	return text.endsWith(':') || (path?.kind === 'sure' && path.names.some(isNext));
}
