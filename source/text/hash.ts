import {squeeze} from './fold.js';

/** A hash reads no more of a line than this, so that a huge line costs no more than a long one. */
const hashedCharacters = 200;
const multiplier = 0x01000193;

/** Thirty bits stay a small integer in every build of V8. */
const finish = (hash: number): number => (Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 2) | 1;

/** A bit for each of the codes up to 31 that is no white space. */
const controlCodes = ~0x3e00;

function foldedHash(line: string): number {
	const solid = line.trimStart();
	if (solid === '') {
		return 0;
	}

	const text = squeeze(solid.slice(0, hashedCharacters * 40)).slice(0, hashedCharacters);
	let hash = 0;
	for (let index = 0; index < text.length; index++) {
		hash = (Math.imul(hash, multiplier) + text.charCodeAt(index)) | 0;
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
	let lowCodes = 0;
	for (let index = start; index < end; index++) {
		// Masks pass over the codes up to 32, since a branch there would be mispredicted at every word.
		const code = text.charCodeAt(index);
		hash = (hash + ((Math.imul(hash, multiplier - 1) + code) & ((32 - code) >> 31))) | 0;
		bits |= code;
		lowCodes |= (1 << code) & ((code - 32) >> 31);
	}

	const isPlain = bits < 128 && (lowCodes & controlCodes) === 0 && hash !== 0;
	return isPlain ? finish(hash) : foldedHash(text.slice(start, end));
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
