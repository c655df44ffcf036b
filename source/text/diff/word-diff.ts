import {commonPrefixLength, commonSuffixLength} from './affix.js';
import {diffLines, type Span} from './line-diff.js';

/** Offsets in a line, half-open. */
export type Range = {readonly start: number; readonly end: number};

export type Marks = {readonly before: readonly Range[]; readonly after: readonly Range[]};

/** Scripts written without spaces go by the character. White space is no word. */
const word = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}\p{M}_]+|\S/gu;
const asciiWord = /\w+|\S/g;
const character = /\S/gu;

/** A differing stretch longer than this is marked whole. */
const longestCompared = 4000;

const longestWord = 64;

/** This many equal characters show that two long lines run together again. */
const anchorLength = 32;

/** After this many differing stretches, the rest of a line is one. */
const mostStretches = 500;

/** How far into a line `likeness` looks. */
const sampleLength = 400;

const wordIn = (text: string): RegExp => (/^[\0-\x7F]*$/.test(text) ? asciiWord : word);

const shifted = (ranges: readonly Range[], by: number): {start: number; end: number}[] =>
	ranges.map(({start, end}) => ({start: start + by, end: end + by}));

const continuesWord = (unit: string): boolean => /[\w\uD800-\uDFFF]/.test(unit);

/** The lengths of the common start and end, stopping short of a word that differs. */
function commonEnds(before: string, after: string): {head: number; tail: number} {
	let head = commonPrefixLength(before, after);
	let tail = commonSuffixLength(before, after, head);
	const isInWord = (...units: string[]): boolean => /[\p{L}\p{N}\p{M}\p{Cs}_]/u.test(units.join(' '));
	const headReach = isInWord(before.charAt(head), after.charAt(head)) ? longestWord : 0;
	const tailReach = isInWord(before.at(-tail - 1) ?? '', after.at(-tail - 1) ?? '') ? longestWord : 0;
	for (let step = 0; step < headReach && head > 0 && continuesWord(before.charAt(head - 1)); step++) {
		head--;
	}

	for (let step = 0; step < tailReach && tail > 0 && continuesWord(before.charAt(before.length - tail)); step++) {
		tail--;
	}

	return {head, tail};
}

/** Marks that only a space or a sign keeps apart read better as one. Marks of white space stay exact. */
function joinNeighbours(text: string, ranges: readonly Range[]): Range[] {
	const joined: Range[] = [];
	const hasInk = ({start, end}: Range): boolean => /\S/.test(text.slice(start, end));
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

type Piece = Range & {readonly text: string};

function piecesOf(line: string, {start, end}: Range, pattern: RegExp): Piece[] {
	return [...line.slice(start, end).matchAll(pattern)].map(({0: text, index}) => ({
		text,
		start: start + index,
		end: start + index + text.length,
	}));
}

/** The pieces that the two stretches share, in order. */
function sharedPieces(before: readonly Piece[], after: readonly Piece[]): Array<[Range, Range]> {
	const [oldTexts, newTexts] = [before, after].map(pieces => pieces.map(piece => piece.text));
	const spans = diffLines(oldTexts, newTexts, {minimal: true});
	const kept = (pieces: readonly Piece[], isChanged: (span: Span, index: number) => boolean): Piece[] =>
		pieces.filter((_, index) => !spans.some(span => isChanged(span, index)));
	const keptAfter = kept(after, (span, index) => index >= span.newStart && index < span.newEnd);
	const keptBefore = kept(before, (span, index) => index >= span.oldStart && index < span.oldEnd);
	return keptBefore.map((piece, index) => [piece, keptAfter[index]]);
}

/** Two stretches, less the white space that both begin or end with. */
function withoutSharedSpace(before: string, old: Range, after: string, next: Range): [Range, Range] {
	const shorter = Math.min(old.end - old.start, next.end - next.start);
	const isShared = (oldAt: number, newAt: number): boolean =>
		before[oldAt] === after[newAt] && /\s/.test(before[oldAt]);
	let head = 0;
	while (head < shorter && isShared(old.start + head, next.start + head)) {
		head++;
	}

	let tail = 0;
	while (head + tail < shorter && isShared(old.end - 1 - tail, next.end - 1 - tail)) {
		tail++;
	}

	return [
		{start: old.start + head, end: old.end - tail},
		{start: next.start + head, end: next.end - tail},
	];
}

/** Marks what lies between the shared pieces. White space anchors nothing, so it never pulls two words apart. */
function diffPieces(before: string, after: string, pattern: RegExp): Marks {
	const {head, tail} = commonEnds(before, after);
	const [old, next] = [before, after].map(line => ({start: head, end: line.length - tail}));
	const isComparable = Math.max(old.end, next.end) - head <= longestCompared;
	const shared = isComparable ? sharedPieces(piecesOf(before, old, pattern), piecesOf(after, next, pattern)) : [];
	const gaps = [...shared, undefined].map((pair, index) => {
		const last = shared[index - 1];
		const oldGap = {start: last?.[0].end ?? head, end: pair?.[0].start ?? old.end};
		const newGap = {start: last?.[1].end ?? head, end: pair?.[1].start ?? next.end};
		return withoutSharedSpace(before, oldGap, after, newGap);
	});
	return {
		before: joinNeighbours(
			before,
			gaps.map(gap => gap[0]),
		),
		after: joinNeighbours(
			after,
			gaps.map(gap => gap[1]),
		),
	};
}

/** Where the other text has what this one has at the offset. In repetitive text the nearest is the likeliest. */
function counterpartOf(text: string, offset: number, other: string): number | undefined {
	const anchor = text.slice(offset, offset + anchorLength);
	const window = anchor.length === anchorLength ? other.slice(0, 2 * offset + anchorLength) : undefined;
	return (window ? [window.indexOf(anchor, offset), window.lastIndexOf(anchor, offset)] : [])
		.filter(at => at !== -1)
		.sort((a, b) => Math.abs(a - offset) - Math.abs(b - offset))[0];
}

/** Where two texts that differ at their start next run together: the lengths that come before that. */
function rejoin(before: string, after: string): [number, number] {
	for (let offset = 4 * anchorLength; offset < Math.max(before.length, after.length); offset *= 2) {
		const inAfter = counterpartOf(before, offset, after);
		if (inAfter !== undefined) {
			return [offset, inAfter];
		}

		const inBefore = counterpartOf(after, offset, before);
		if (inBefore !== undefined) {
			return [inBefore, offset];
		}
	}

	return [before.length, after.length];
}

/**
 * The words in which two lines differ. Outside the marks, the lines are equal. Lines that differ over too long a
 * stretch to compare are first cut where they run together again.
 */
export function diffWords(before: string, after: string): Marks {
	const marks = {before: [] as Range[], after: [] as Range[]};
	const {tail} = commonEnds(before, after);
	const [oldEnd, newEnd] = [before.length - tail, after.length - tail];
	for (let count = 1, oldAt = 0, newAt = 0; oldAt < oldEnd || newAt < newEnd; count++) {
		const [oldRest, newRest] = [before.slice(oldAt, oldEnd), after.slice(newAt, newEnd)];
		const {head} = commonEnds(oldRest, newRest);
		const [old, next] = [oldRest.slice(head), newRest.slice(head)];
		const isCut = Math.max(old.length, next.length) > longestCompared && count < mostStretches;
		const [oldLength, newLength] = isCut ? rejoin(old, next) : [old.length, next.length];
		const stretches = [old.slice(0, oldLength), next.slice(0, newLength)] as const;
		const found = diffPieces(...stretches, wordIn(stretches.join('')));
		marks.before.push(...shifted(found.before, oldAt + head));
		marks.after.push(...shifted(found.after, newAt + head));
		oldAt += head + oldLength;
		newAt += head + newLength;
	}

	return marks;
}

/** Single characters where few differ, as in a typing error; else words, since scattered letters are hard to read. */
export function diffCharacters(before: string, after: string): Marks {
	const words = diffWords(before, after);
	const characters = diffPieces(before, after, character);
	const count = (marks: Marks): number => Math.max(marks.before.length, marks.after.length);
	const longest = Math.max(0, ...[...characters.before, ...characters.after].map(({start, end}) => end - start));
	return count(characters) <= count(words) && longest <= 2 ? characters : words;
}

type Bag = {readonly weights: Map<string, number>; readonly total: number};

function bagOf(line: string): Bag {
	const weights = new Map<string, number>();
	let total = 0;
	const sample = line.slice(0, sampleLength);
	for (const piece of sample.match(wordIn(sample)) ?? []) {
		weights.set(piece, (weights.get(piece) ?? 0) + piece.length);
		total += piece.length;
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

const leastToMark = 0.3;
const leastToPair = 0.4;
const mostComparisons = 10_000;

/** Whether one line reads as a change of the other, so that marking their words helps. */
export function areAlike(before: string, after: string): boolean {
	return likeness(bagOf(before), bagOf(after)) >= leastToMark;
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
			const paired = score >= leastToPair ? score + best[old + 1][next + 1] : 0;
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
