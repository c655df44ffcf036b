// Where a unified diff's hunk ends. Models miscount more often than not, so counts can only vouch for lines: what
// follows them still belongs to the hunk if it reads as more of it.

import {isBlank} from '../../text/lines.js';
import type {Reader} from '../reply/context.js';
import {closes, type Fence, fenceOf, isDiffFence, isShellFence} from '../reply/fences.js';
import type {Line, LineQueue} from '../reply/line-queue.js';
import {isEndPatch, isFileHeader, isHunkHeader, isMarkedEdit} from '../reply/markers.js';
import {type HunkHeader, isNewlineNote} from './hunk.js';

export type Body = {
	lines: Line[];
	/** The header's counts agree with the lines. */
	isCounted: boolean;
	/** Nothing but blank lines follows. */
	endsInput: boolean;
};

type Setting = {
	numbers: HunkHeader['numbers'];
	fence: Fence | undefined;
	mayHoldFences: boolean;
	/** Empty lines only set the rows apart. */
	isSpaced: boolean;
};

const toolOutput =
	/^(?:diff -|Index: |Only in |Binary files |Common subdirectories: |Property changes on: |(?:From|commit) [\da-f]{7,}\b|@@@ |-- $)/;
const bullet = /^(?:[-+] (?:[\p{L}\p{N}`"'[(]|\*\*)|-{3,}\s*$)/u;
const sentence = /^(?:#+ |\d+\. |\*\*|\p{Lu}[\p{L}']*[,:]?(?: [^=]*)?[.:!?]$)/u;

/** A line of only dots, which stands for the lines between two hunks. */
export function isElision(text: string): boolean {
	return text === '...' || text === '…';
}

export function isToolOutput(text: string): boolean {
	return toolOutput.test(text);
}

export function readsAsProse(text: string): boolean {
	const start = text.slice(0, 2000);
	return bullet.test(start) || sentence.test(start) || /^(?:\p{Lu}[\p{L}']*,? [^=]|\p{Lo}.*[。！：]$)/u.test(start);
}

/** Takes the lines of the hunk that starts at the next line. */
export function* readBody(lines: LineQueue, setting: Setting): Reader<Body> {
	while (setting.isSpaced && lines.lacks()) {
		yield;
	}
	if (setting.isSpaced && lines.peek()?.text === '') {
		lines.skip();
	}
	let counted = setting.numbers && (yield* countedLength(lines, setting.numbers, setting.isSpaced));
	const skipsEmpty = setting.isSpaced && counted !== undefined;
	if (setting.isSpaced && setting.numbers) {
		counted ??= yield* countedLength(lines, setting.numbers, false);
	}
	const {length, endsInput} = yield* fullLength(lines, setting, counted);
	const body: Line[] = [];
	for (let ahead = 0; ahead < length; ahead++) {
		body.push(lines.peek(ahead) as Line);
	}
	lines.skip(length);
	return {lines: skipsEmpty ? body.filter(line => line.text !== '') : body, isCounted: length === counted, endsInput};
}

/** How many lines satisfy the counts exactly, if any number does. */
function* countedLength(
	lines: LineQueue,
	numbers: NonNullable<Setting['numbers']>,
	skipsEmpty: boolean,
): Reader<number | undefined> {
	let {oldCount, newCount} = numbers;
	let ahead = 0;
	for (; ; ahead++) {
		while (lines.lacks(ahead)) {
			yield;
		}
		const text = lines.peek(ahead)?.text;
		if (text !== undefined && isNewlineNote(text)) {
			continue;
		}
		if (oldCount === 0 && newCount === 0) {
			break;
		}
		if (text === undefined) {
			return undefined;
		}
		if (skipsEmpty && text === '') {
			continue;
		}
		const sign = text[0] ?? ' ';
		if (sign !== ' ' && sign !== '-' && sign !== '+') {
			return undefined;
		}
		if (sign !== '+') {
			oldCount--;
		}
		if (sign !== '-') {
			newCount--;
		}
		if (oldCount < 0 || newCount < 0) {
			return undefined;
		}
	}
	// Forgives counts that are one too high, and so happen to take in the next file's header. A tool ends a hunk
	// in such a pair, with another to follow, only when it writes no context: then nothing but removals come before.
	if (ahead >= 3 && !lines.peek(ahead - 3)?.text.startsWith('-') && isHunkHeader(lines.peek(ahead)?.text ?? '')) {
		const [minus, plus] = [lines.peek(ahead - 2)?.text ?? '', lines.peek(ahead - 1)?.text ?? ''];
		const isPrefixed = /^--- (?:a\/|\/dev\/null)/.test(minus) && /^\+\+\+ (?:b\/|\/dev\/null)/.test(plus);
		const isOnePath = minus.slice(3) === plus.slice(3) && /^--- \S+\.\w+$/.test(minus);
		if (isFileHeader(minus, plus) && (isPrefixed || isOnePath)) {
			return undefined;
		}
	}
	return ahead;
}

function* fullLength(
	lines: LineQueue,
	{fence, mayHoldFences}: Setting,
	counted: number | undefined,
): Reader<{length: number; endsInput: boolean}> {
	// In a fence of its own a diff has no prose around it.
	const isFenced = isDiffFence(fence) || fence?.language === '';
	let length = counted ?? 0;
	let hasChange = length > 0;
	let spacesItsSigns = false;
	/** The end of the last line that is not blank, whether or not it is known to be part of the hunk. */
	let filled = length;
	let sawBlank = false;
	let sawProse = false;

	for (let ahead = length; ; ahead++) {
		while (lines.lacks(ahead)) {
			yield;
		}
		const text = lines.peek(ahead)?.text;
		const isSettled = length === counted;
		if (text === undefined) {
			const end = !isSettled && !sawProse && lostItsPlus(lines, length, filled) ? filled : length;
			return {length: end, endsInput: filled === end};
		}
		const sign = text[0];
		if (sign === undefined || (sign !== ' ' && isBlank(text))) {
			sawBlank = true;
			continue;
		}

		if (sign === '-' || sign === '+') {
			if (text.startsWith('---') || text.startsWith('+++')) {
				while (lines.lacks(ahead + 1)) {
					yield;
				}
				const next = lines.peek(ahead + 1)?.text;
				if (yield* startsFile(lines, ahead, text, next)) {
					break;
				}
				if (isMarkedEdit(text)) {
					break;
				}
			}
			if (text === '-- ' || text === '--') {
				while (lines.lacks(ahead + 1)) {
					yield;
				}
				const next = lines.peek(ahead + 1)?.text ?? '';
				if ((isSettled && text === '-- ' && !/^[-+ @]/.test(next)) || /^\d+\.\d+/.test(next)) {
					break;
				}
			}
			if (sawProse && /^--[a-z]+\b(?![(.])/.test(text)) {
				continue;
			}
			const isApart = sawBlank || sawProse || (isSettled && sign === '-' && text[1] === ' ');
			if (!isFenced && hasChange && isApart && (sawProse || !spacesItsSigns) && bullet.test(text)) {
				if (sawProse || (yield* isList(lines, ahead))) {
					sawProse = true;
					filled = ahead + 1;
					continue;
				}
			}
			if (!hasChange) {
				spacesItsSigns = bullet.test(text);
			}
			hasChange = true;
		} else if (sign === ' ') {
			const isIndentedProse = !isFenced && hasChange && (sawProse || ((sawBlank || isSettled) && filled > length));
			if (isIndentedProse || (isSettled && isBlank(text))) {
				if (!isBlank(text)) {
					filled = ahead + 1;
				}
				continue;
			}
			if (fence && fence.indent !== lines.margin && text === fence.indent + fence.mark) {
				break;
			}
		} else if (!isNewlineNote(text)) {
			const inner = fenceOf(text);
			const isContent = inner && mayHoldFences && !isSettled && (yield* isUnmarkedFence(lines, ahead, inner, fence));
			const isBoundary = isHunkHeader(text) || isElision(text) || (inner !== undefined && !isContent);
			if (isBoundary) {
				// What stands before the closing fence or the next hunk, with no sign, lost a space or a plus.
				const endsFence = inner && fence && closes(inner, fence);
				const isEnclosed = isFenced
					? !inner || endsFence
					: !sawBlank && (!inner || (endsFence && !isShellFence(fence)));
				return {length: isEnclosed && !sawProse && !isSettled ? filled : length, endsInput: false};
			}
			if (toolOutput.test(text) || isMarkedEdit(text) || isEndPatch(text)) {
				break;
			}
			if (hasChange && !isFenced && text.length < 2000 && sentence.test(text)) {
				sawProse = true;
			}
			if (isSettled && !isFenced && sawProse) {
				break;
			}
			filled = ahead + 1;
			continue;
		}
		length = ahead + 1;
		filled = length;
		sawBlank = false;
		sawProse = false;
	}
	return {length, endsInput: false};
}

/** Whether the unsigned lines that end the input run on from an addition, and read as neither prose nor a wrapper. */
function lostItsPlus(lines: LineQueue, start: number, end: number): boolean {
	if (start === 0 || !lines.peek(start - 1)?.text.startsWith('+')) {
		return false;
	}
	for (let ahead = start; ahead < end; ahead++) {
		if (/^(?:$|<\/?\w+>|\p{Lu}\p{L}*(?: [^=]|$)|\p{Lo}.*[。！：]$)/u.test(lines.peek(ahead)?.text ?? '')) {
			return false;
		}
	}
	return true;
}

/** A removed `-- x` above an added `++ y` looks like a header, but no hunk follows it and it names no file. */
function* startsFile(lines: LineQueue, ahead: number, text: string, next: string | undefined): Reader<boolean> {
	if (!isFileHeader(text, next)) {
		return /^(?:--- a|\+\+\+ b)\//.test(text) && isHunkHeader(next ?? '');
	}
	while (lines.lacks(ahead + 2)) {
		yield;
	}
	return isHunkHeader(lines.peek(ahead + 2)?.text ?? '') || /^\+\+\+ \S*[./]\w+(?:\t|$)/.test(next ?? '');
}

/** Bullets run to a blank line, prose or the end, while rows that only look like them lead to other rows. */
function* isList(lines: LineQueue, start: number): Reader<boolean> {
	for (let ahead = start; ahead < start + 50; ahead++) {
		while (lines.lacks(ahead)) {
			yield;
		}
		const text = lines.peek(ahead)?.text ?? '';
		if (isHunkHeader(text)) {
			return false;
		}
		if (!bullet.test(text) && !/^ {2}[\p{L}`-]/u.test(text)) {
			return !/^[-+ ]/.test(text);
		}
	}
	return true;
}

/** In a diff of Markdown, a fence that lost its space is told from the closing one by the rows that follow it. */
function* isUnmarkedFence(lines: LineQueue, ahead: number, inner: Fence, open: Fence | undefined): Reader<boolean> {
	if (open && !closes(inner, open)) {
		return !isDiffFence(inner);
	}
	for (let next = ahead + 1; next <= ahead + 2; next++) {
		while (lines.lacks(next)) {
			yield;
		}
		const text = lines.peek(next)?.text;
		if (text !== '') {
			return text !== undefined && /^[-+ ]/.test(text) && !bullet.test(text) && !text.startsWith('--- ');
		}
	}
	return false;
}
