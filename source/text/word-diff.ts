import {diffLines} from './line-diff.js';

/** Offsets in a line, half-open. */
export type Range = {readonly start: number; readonly end: number};

export type Marks = {readonly before: readonly Range[]; readonly after: readonly Range[]};

/** Scripts written without spaces go by the character, as does white space, so that one more space is one mark. */
const word = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}\p{M}_]+|./gsu;
const asciiWord = /\w+|./gs;

/** A differing stretch longer than this is marked whole. */
const longestCompared = 4000;

/** How far into a line `likeness` looks. */
const sampleLength = 400;

function wordsOf(text: string): string[] {
	return text.match(/^[\0-\x7F]*$/.test(text) ? asciiWord : word) ?? [];
}

const continuesWord = (character: string) => /[\w\uD800-\uDFFF]/.test(character);

/** The lengths of the common start and end, stopping short of a word that differs. */
function commonEnds(before: string, after: string): {head: number; tail: number} {
	const shorter = Math.min(before.length, after.length);
	let head = 0;
	while (head < shorter && before.charCodeAt(head) === after.charCodeAt(head)) {
		head++;
	}

	let tail = 0;
	while (
		tail < shorter - head &&
		before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
	) {
		tail++;
	}

	for (let step = 0; step < 64 && head > 0 && continuesWord(before.charAt(head - 1)); step++) {
		head--;
	}

	for (let step = 0; step < 64 && tail > 0 && continuesWord(before.charAt(before.length - tail)); step++) {
		tail--;
	}

	return {head, tail};
}

function offsetsOf(pieces: readonly string[], start: number): number[] {
	const offsets = [start];
	for (const piece of pieces) {
		offsets.push(offsets[offsets.length - 1] + piece.length);
	}

	return offsets;
}

/** Marks that only a space or a sign keeps apart read better as one. Marks of white space stay exact. */
function joinNeighbours(text: string, ranges: readonly Range[]): Range[] {
	const joined: Range[] = [];
	const hasInk = ({start, end}: Range) => /\S/.test(text.slice(start, end));
	for (const range of ranges.filter(({start, end}) => end > start)) {
		const last = joined.at(-1);
		if (last && range.start - last.end <= 1 && hasInk(last) && hasInk(range)) {
			joined[joined.length - 1] = {start: last.start, end: range.end};
		} else {
			joined.push(range);
		}
	}

	return joined;
}

function diffPieces(before: string, after: string, split: (text: string) => string[]): Marks {
	const {head, tail} = commonEnds(before, after);
	const [oldPieces, newPieces] = [before, after].map(text => {
		const middle = text.slice(head, text.length - tail);
		return Math.max(before.length, after.length) - head - tail > longestCompared ? [middle] : split(middle);
	});
	const oldOffsets = offsetsOf(oldPieces, head);
	const newOffsets = offsetsOf(newPieces, head);
	const spans = diffLines(oldPieces, newPieces, {minimal: true});
	return {
		before: joinNeighbours(
			before,
			spans.map(span => ({start: oldOffsets[span.oldStart], end: oldOffsets[span.oldEnd]})),
		),
		after: joinNeighbours(
			after,
			spans.map(span => ({start: newOffsets[span.newStart], end: newOffsets[span.newEnd]})),
		),
	};
}

/** The words in which two lines differ. Outside the marks, the lines are equal. */
export function diffWords(before: string, after: string): Marks {
	return diffPieces(before, after, wordsOf);
}

/** Single characters where few differ, as in a typing error; else words, since scattered letters are hard to read. */
export function diffCharacters(before: string, after: string): Marks {
	const words = diffWords(before, after);
	const characters = diffPieces(before, after, text => [...text]);
	const count = (marks: Marks) => Math.max(marks.before.length, marks.after.length);
	const longest = Math.max(0, ...[...characters.before, ...characters.after].map(({start, end}) => end - start));
	return count(characters) <= count(words) && longest <= 2 ? characters : words;
}

type Bag = {readonly weights: Map<string, number>; readonly total: number};

function bagOf(line: string): Bag {
	const weights = new Map<string, number>();
	let total = 0;
	for (const piece of wordsOf(line.slice(0, sampleLength))) {
		if (piece.trim() !== '') {
			weights.set(piece, (weights.get(piece) ?? 0) + piece.length);
			total += piece.length;
		}
	}

	return {weights, total};
}

/** From 0 to 1: how much of their words two lines share. */
function likeness(before: Bag, after: Bag): number {
	let shared = 0;
	for (const [piece, weight] of before.weights) {
		shared += Math.min(weight, after.weights.get(piece) ?? 0);
	}

	return before.total + after.total === 0 ? 1 : (2 * shared) / (before.total + after.total);
}

const leastLikeness = 0.4;
const mostComparisons = 10_000;

/** Whether one line reads as a change of the other, so that marking their words helps. */
export function areAlike(before: string, after: string): boolean {
	return likeness(bagOf(before), bagOf(after)) >= leastLikeness;
}

/** Which old line became which new one, as ascending pairs of indexes. None for runs too long to compare. */
export function pairLines(before: readonly string[], after: readonly string[]): Array<[number, number]> {
	if (before.length * after.length > mostComparisons || before.length === 0 || after.length === 0) {
		return [];
	}

	const oldBags = before.map(bagOf);
	const newBags = after.map(bagOf);
	const best = Array.from({length: before.length + 1}, () => new Float64Array(after.length + 1));
	for (let old = before.length - 1; old >= 0; old--) {
		for (let next = after.length - 1; next >= 0; next--) {
			const score = likeness(oldBags[old], newBags[next]);
			const paired = score >= leastLikeness ? score + best[old + 1][next + 1] : 0;
			best[old][next] = Math.max(paired, best[old + 1][next], best[old][next + 1]);
		}
	}

	const pairs: Array<[number, number]> = [];
	for (let old = 0, next = 0; old < before.length && next < after.length; ) {
		if (best[old][next] === best[old][next + 1]) {
			next++;
		} else if (best[old][next] === best[old + 1][next]) {
			old++;
		} else {
			pairs.push([old++, next++]);
		}
	}

	return pairs;
}
