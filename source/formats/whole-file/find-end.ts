// Finds the end of a fence whose content is a file, and so may hold fences of its own.

import {isBlank} from '../../text/lines.js';
import type {Reader} from '../reply/context.js';
import {closes, type Fence, fenceOf, isMarkdown} from '../reply/fences.js';
import {pathLineOf} from '../reply/file-names.js';
import {type Line, type LineQueue, leadOf} from '../reply/line-queue.js';
import {
	isBeginPatch,
	isEnvelopeHeader,
	isFileHeader,
	isGitHeader,
	isHunkHeader,
	isReplaceMarker,
	searchMarkerOf,
} from '../reply/markers.js';

export type FencedBlock = {
	/** `wrapper`: it holds edits in another format, the first of them just after `lines`. */
	kind: 'closed' | 'unclosed' | 'wrapper';
	lines: Line[];
	/** It could as well have ended at another fence. */
	isEndUnsure: boolean;
};

type Setting = {
	open: Fence;
	path: string | undefined;
	/** Lines that look like another format's markers are content. */
	isLiteral: boolean;
};

/** The usual fence, that of a SEARCH/REPLACE block, which needs no closer look. */
export const opensWithSearch = (queue: LineQueue): boolean => queue.peek(1)?.text === '<<<<<<< SEARCH';

/** Looks through the fence that the next line opens, and takes no line. */
export function* peekFencedBlock(queue: LineQueue, {open, path, isLiteral}: Setting): Reader<FencedBlock> {
	const isProse = isMarkdown(path) || /^(?:md|markdown)$/.test(open.language);
	const block: FencedBlock = {kind: 'unclosed', lines: [], isEndUnsure: false};
	let inner: Fence | undefined;
	let filled = 0;
	for (let ahead = 1; ; ahead++) {
		while (queue.lacks(ahead)) {
			yield;
		}
		const line = queue.peek(ahead);
		if (!line) {
			return block;
		}
		const {text} = line;
		const fence = fenceOf(text);
		if (!fence) {
			if (!isLiteral && !inner && (yield* startsEdit(queue, ahead, filled < 3))) {
				return {...block, kind: 'wrapper'};
			}
			if (!isBlank(text)) {
				filled++;
			}
		} else if (inner && closes(fence, inner) && !outranks(fence, inner, open)) {
			inner = undefined;
		} else if (closes(fence, open) && fence.indent.length < open.indent.length + (isProse ? 2 : 4)) {
			const previous = block.lines.at(-1)?.text ?? '';
			const isIntroduced = isBlank(previous) || /^#|:$/.test(previous);
			const mayNest = open.mark === '```' && !inner && (isProse || isIntroduced);
			if (!mayNest || !(yield* opensBareFence(queue, ahead, isProse))) {
				return {...block, kind: 'closed'};
			}
			if (!isProse || !isIntroduced) {
				block.isEndUnsure = true;
			}
			inner = fence;
		} else if (!inner && fence.mark !== '</source>') {
			// In code, a path and a fence mean that the next file has begun and this one was left open.
			const above = block.lines.at(-1)?.text ?? '';
			const isNextFile =
				!isProse && fence.mark === open.mark && fence.indent === open.indent && pathLineOf(above)?.kind === 'sure';
			if (isNextFile) {
				return {...block, lines: block.lines.slice(0, -1)};
			}
			inner = fence;
		}
		block.lines.push(line);
	}
}

/** The outer fence closes even an inner one that was left open, where that one has a shorter or another mark. */
function outranks(fence: Fence, inner: Fence, open: Fence): boolean {
	return closes(fence, open) && (!inner.mark.startsWith(open.mark) || fence.indent.length + 2 <= inner.indent.length);
}

/** Blocks are often set among lines of code. A diff further down a file is more likely a string in it. */
function* startsEdit(queue: LineQueue, ahead: number, isNearTop: boolean): Reader<boolean> {
	const text = (queue.peek(ahead) as Line).text;
	const lead = leadOf(text);
	if ((lead === '<' || lead === '-') && searchMarkerOf(text)) {
		return true;
	}
	if ((lead === '>' || lead === '+') && isReplaceMarker(text)) {
		return true;
	}
	if (!isNearTop) {
		return false;
	}
	const bare = text.trimStart();
	if (isBeginPatch(bare) || isEnvelopeHeader(bare) || isGitHeader(bare) || isHunkHeader(bare)) {
		return true;
	}
	while (lead === '-' && queue.lacks(ahead + 1)) {
		yield;
	}
	return lead === '-' && isFileHeader(bare, queue.peek(ahead + 1)?.text.trimStart());
}

/** A bare fence opens an inner block if text follows at once, and two more bare fences are left to close both. */
function* opensBareFence(queue: LineQueue, at: number, isProse: boolean): Reader<boolean> {
	let closings = 0;
	let depth = 0;
	for (let ahead = at + 1; closings < 2; ahead++) {
		while (queue.lacks(ahead)) {
			yield;
		}
		const text = queue.peek(ahead)?.text;
		if (text === undefined) {
			return false;
		}
		const fence = fenceOf(text);
		if (ahead === at + 1 && (fence || isBlank(text) || (!isProse && pathLineOf(text)?.kind === 'sure'))) {
			return false;
		}
		if (!fence) {
			continue;
		}
		if (fence.mark !== '```') {
			return false;
		}
		const isNamed = pathLineOf(queue.peek(ahead - 1)?.text ?? '')?.kind === 'sure';
		if (closings === 0 && (fence.info !== '' || (isNamed && ahead === at + 2))) {
			return false;
		}
		if (fence.info !== '' && isNamed) {
			return false;
		}
		if (fence.info !== '') {
			depth++;
		} else if (depth > 0) {
			depth--;
		} else {
			closings++;
		}
		if (depth > 1) {
			return false;
		}
	}
	return true;
}
