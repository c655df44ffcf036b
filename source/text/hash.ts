import {squeeze} from './fold.js';

/** A hash reads no more of a line than this, so that a huge line costs no more than a long one. */
const hashedCharacters = 200;
const multiplier = 0x01000193;

/** Thirty bits stay a small integer in every build of V8. */
const finish = (hash: number): number => (Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 2) | 1;

/** Passes over white space and control characters, with a mask: a branch there would be mispredicted at every word. */
const mix = (hash: number, code: number): number =>
	(hash + ((Math.imul(hash, 0x01000192) + code) & ((32 - code) >> 31))) | 0;

function foldedHash(line: string): number {
	const solid = line.trimStart();
	if (solid === '') {
		return 0;
	}

	const text = squeeze(solid.slice(0, hashedCharacters * 40)).slice(0, hashedCharacters);
	let hash = 0;
	for (let index = 0; index < text.length; index++) {
		hash = mix(hash, text.charCodeAt(index));
	}

	return finish(hash);
}

/** The hash of the line that stands between these offsets. */
export function hashBetween(text: string, start: number, end: number): number {
	if (end - start > hashedCharacters) {
		return foldedHash(text.slice(start, end));
	}

	let hash = 0;
	let bits = 0;
	for (let index = start; index < end; index++) {
		const code = text.charCodeAt(index);
		hash = mix(hash, code);
		bits |= code;
	}

	return bits > 127 || hash === 0 ? foldedHash(text.slice(start, end)) : finish(hash);
}

/** Equal for lines that `squeeze` makes equal, and 0 only for blank ones. */
export const lineHash = (text: string): number => hashBetween(text, 0, text.length);

type Characters = Pick<string, 'length' | 'charCodeAt'>;

/** A key made of the length and a few characters. Equal for identical lines, and 0 only for empty ones. */
export function sketchBetween(text: Characters, start: number, end: number): number {
	const length = end - start;
	if (length === 0) {
		return 0;
	}

	// Lines mostly begin and end alike, so the characters come from between.
	const step = length >> 3;
	const last = end - 1;
	const pair = (text.charCodeAt(last - step) << 8) ^ text.charCodeAt(last - 2 * step);
	const another = (text.charCodeAt(last - 3 * step) << 8) ^ text.charCodeAt(last - 5 * step);
	const hash = (Math.imul(Math.imul(length, multiplier) + pair, multiplier) + another) | 0;
	return finish(hash);
}

export const sketchOf = (text: Characters): number => sketchBetween(text, 0, text.length);
