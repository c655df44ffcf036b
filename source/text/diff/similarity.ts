import {distance} from 'fastest-levenshtein';
import {collapseSpace} from '../fold.js';
import {commonPrefixLength, commonSuffixLength} from './affix.js';
import {diffLines} from './line-diff.js';

/** The largest product of two lengths for which the distance is computed exactly. */
const exactArea = 4_000_000;
const mostWords = 50_000;
/** A text this many times as long as another is not read to find out how unlike they are. */
const hopelessRatio = 100;
/** How much of a line `lineLikeness` reads. */
const comparedLength = 200;

function trimmedDistance(a: string, b: string, whenLarge: (a: string, b: string) => number): number {
	const prefix = commonPrefixLength(a, b);
	const suffix = commonSuffixLength(a, b, prefix);
	const left = a.slice(prefix, a.length - suffix);
	const right = b.slice(prefix, b.length - suffix);
	return left.length * right.length <= exactArea ? distance(left, right) : whenLarge(left, right);
}

const longerLength = (a: string, b: string): number => Math.max(a.length, b.length);

/** An upper bound: the words that both share are matched up first. */
function distanceByWords(a: string, b: string): number {
	const [left, right] = [a, b].map(text => text.split(/(?<= )/, mostWords));
	if (left.length === mostWords || right.length === mostWords) {
		return longerLength(a, b);
	}

	let total = 0;
	for (const {oldStart, oldEnd, newStart, newEnd} of diffLines(left, right)) {
		total += trimmedDistance(
			left.slice(oldStart, oldEnd).join(''),
			right.slice(newStart, newEnd).join(''),
			longerLength,
		);
	}

	return Math.min(total, longerLength(a, b));
}

/** 1 − Levenshtein distance ÷ the longer length, with white space collapsed. Long texts may score a little low. */
export function similarity(a: string, b: string): number {
	if (longerLength(a, b) > hopelessRatio * Math.max(100, Math.min(a.length, b.length))) {
		return 0;
	}

	const left = collapseSpace(a);
	const right = collapseSpace(b);
	return left === right ? 1 : 1 - trimmedDistance(left, right, distanceByWords) / longerLength(left, right);
}

/** A quick lower bound: the share that both have at their two ends. */
export function edgeSimilarity(a: string, b: string): number {
	const prefix = commonPrefixLength(a, b);
	return (prefix + commonSuffixLength(a, b, prefix)) / Math.max(1, longerLength(a, b));
}

/** Like `similarity` for two lines, but one that has only grown at its end, by an argument say, stays much like itself. */
export function lineLikeness(a: string, b: string): number {
	const [left, right] = [a.trim().slice(0, comparedLength), b.trim().slice(0, comparedLength)];
	const byStart = (2 * commonPrefixLength(left, right)) / Math.max(1, left.length + right.length);
	// Neither can be half like a line that is twice as long.
	const isUneven = 2 * Math.min(left.length, right.length) < longerLength(left, right);
	return isUneven ? byStart : Math.max(byStart, similarity(left, right));
}
