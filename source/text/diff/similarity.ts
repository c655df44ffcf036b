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

const isHopeless = (a: number, b: number): boolean => Math.max(a, b) > hopelessRatio * Math.max(100, Math.min(a, b));

/** 1 − Levenshtein distance ÷ the longer length, with white space collapsed. Long texts may score a little low. */
export function similarity(a: string, b: string): number {
	if (isHopeless(a.length, b.length)) {
		return 0;
	}

	const left = collapseSpace(a);
	const right = collapseSpace(b);
	return left === right ? 1 : 1 - trimmedDistance(left, right, distanceByWords) / longerLength(left, right);
}

/** The lines that are not blank, with white space collapsed; and the text's length so, and as it was. */
export type CollapsedLines = {lines: string[]; length: number; fullLength: number};

function joinedLength(lines: readonly string[]): number {
	let length = 0;
	for (const line of lines) {
		length += line.length + 1;
	}

	return Math.max(0, length - 1);
}

export function collapseLines(texts: readonly string[]): CollapsedLines {
	const lines: string[] = [];
	for (const text of texts) {
		const line = collapseSpace(text);
		if (line !== '') {
			lines.push(line);
		}
	}

	return {lines, length: joinedLength(lines), fullLength: joinedLength(texts)};
}

/** The `similarity` of two texts that are given as lines. Those that they share at their ends are not read again. */
export function similarityOfLines(wanted: CollapsedLines, texts: readonly string[]): number {
	if (isHopeless(wanted.fullLength, joinedLength(texts))) {
		return 0;
	}

	const found = collapseLines(texts);
	const [a, b] = [wanted.lines, found.lines];
	const most = Math.min(a.length, b.length) - 1;
	let same = 0;
	let sameAtEnd = 0;
	while (same < most && a[same] === b[same]) {
		same++;
	}

	while (same + sameAtEnd < most && a[a.length - 1 - sameAtEnd] === b[b.length - 1 - sameAtEnd]) {
		sameAtEnd++;
	}

	const middleOf = (lines: string[]): string =>
		lines.length === same + sameAtEnd + 1 ? lines[same] : lines.slice(same, lines.length - sameAtEnd).join(' ');
	return 1 - trimmedDistance(middleOf(a), middleOf(b), distanceByWords) / Math.max(1, wanted.length, found.length);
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
