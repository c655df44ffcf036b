// Pieces of an edit's own syntax among a block's new lines. Written out, they would break the file.

import type {Doubt} from '../../doubts.js';
import {isBlank} from '../../text/lines.js';
import {closes, type Fence, fenceOf} from '../reply/fences.js';
import {leadOf} from '../reply/line-queue.js';

const bareMarker = /^\s*(?:<{7}|>{7}|\+{7})\s*$|^\s*:(?:start|end)_line:/;
/** Not a bullet, a number or an increment. */
const addedRow = /^\+(?![\d+]| \S)/;

function mayBeResidue(text: string): boolean {
	const lead = leadOf(text);
	return lead === '<' || lead === '>' || lead === '+' || lead === '-' || lead === ':';
}

/** Why the new lines may not be meant as they stand. What the old lines have too is the file's own. */
export function residueDoubt(before: string[], after: string[], hasHints: boolean): Doubt | undefined {
	if (!after.some(mayBeResidue) || before.every(text => isBlank(text))) {
		return undefined;
	}
	const isMarker = (text: string): boolean => '<>+:'.includes(leadOf(text)) && bareMarker.test(text);
	const marker = hasHints && after[0] === '-------' && !before.includes(after[0]) ? after[0] : after.find(isMarker);
	if (marker !== undefined && !before.some(isMarker)) {
		return {id: 'stray-marker', detail: marker.trim()};
	}

	if (!after.some(text => text[0] === '+') || before.some(text => text[0] === '+')) {
		return undefined;
	}
	const old = new Set(before.filter(text => !isBlank(text)));
	const fresh = after.filter(text => !isBlank(text) && !old.has(text));
	const isSigned =
		fresh.some(text => text[0] === '-' && old.has(text.slice(1))) || fresh.every(text => addedRow.test(text));
	return isSigned ? {id: 'signed-new-lines'} : undefined;
}

/** Whether the block's last line closes no fence but the one around the block. */
export function endsInOuterFence(before: string[], after: string[], outer: Fence | undefined): boolean {
	const last = fenceOf(after.at(-1) ?? '');
	if (!outer || !last || !closes(last, outer)) {
		return false;
	}
	return [...before, ...after].filter(text => fenceOf(text)).length % 2 === 1;
}
