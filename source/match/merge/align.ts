import {diffLines, type Span} from '../../text/diff/line-diff.js';
import {edgeSimilarity} from '../../text/diff/similarity.js';
import {isName, isQuote, lineEnd, startsLine, type Word} from './words.js';

/** For each old word, the index of the new word that it became, or -1. Ascending. The two need not read the same. */
export type Alignment = Int32Array;

/** The most old words times new words for which the best alignment is worked out. */
const largestTable = 1_000_000;

/**
 * What an alignment gains by a pair of words. A name counts for more than a sign, and a lone sign for less than the
 * break that it takes to reach it, so that two unrelated lines are not tied together by their commas.
 */
const gains = {name: 3, perLetter: 0.25, sign: 1, lineEnd: 0.9, alikeName: 1.5, otherQuote: 0.8};
/** What it loses where the two texts part. Parting between lines is cheaper, which keeps added lines whole. */
const losses = {inLine: 1.1, betweenLines: 0.5};

/** Words as numbers, equal where their texts are, and what each pair of those numbers gains. */
function gainTable(before: readonly Word[], after: readonly Word[]): (old: number, next: number) => number {
	const kindsOf = (words: readonly Word[]): [Word[], number[]] => {
		const numbers = new Map<string, number>();
		const kinds: Word[] = [];
		const numbered = words.map(word => {
			if (!numbers.has(word.text)) {
				numbers.set(word.text, kinds.push(word) - 1);
			}

			return numbers.get(word.text) as number;
		});
		return [kinds, numbered];
	};

	const [[oldKinds, oldNumbers], [newKinds, newNumbers]] = [kindsOf(before), kindsOf(after)];
	const table = new Float32Array(oldKinds.length * newKinds.length);
	for (const [row, old] of oldKinds.entries()) {
		const named = isName(old);
		const same = named ? gains.name + gains.perLetter * Math.min(old.text.length, 12) : gains.sign;
		for (const [column, next] of newKinds.entries()) {
			const isAlike = named && old.text.length > 2 && edgeSimilarity(old.text, next.text) >= 0.5;
			const other = isAlike ? gains.alikeName : isQuote(old) && isQuote(next) ? gains.otherQuote : 0;
			table[row * newKinds.length + column] =
				old.text === next.text ? (old.text === lineEnd ? gains.lineEnd : same) : other;
		}
	}

	return (old, next) => table[oldNumbers[old] * newKinds.length + newNumbers[next]];
}

const steps = {pair: 0, skipOld: 1, skipNew: 2};

/** Gotoh's algorithm, from the end, so that of equal alignments the one that pairs early is taken. */
function alignBest(before: readonly Word[], after: readonly Word[], span: Span, alignment: Alignment): void {
	const [olds, news] = [before.slice(span.oldStart, span.oldEnd), after.slice(span.newStart, span.newEnd)];
	const gainOf = gainTable(olds, news);
	const width = news.length + 1;
	// Two bits for the step while the texts run together, and two for the step once they have parted.
	const chosen = new Uint8Array((olds.length + 1) * width);
	let [together, parted, togetherBelow, partedBelow] = [0, 0, 0, 0].map(() => new Float32Array(width));
	for (let old = olds.length; old >= 0; old--) {
		[together, parted, togetherBelow, partedBelow] = [togetherBelow, partedBelow, together, parted];
		const isBetweenLines = startsLine(before, span.oldStart + old);
		for (let next = news.length; next >= 0; next--) {
			const [hasOld, hasNew] = [old < olds.length, next < news.length];
			const gain = hasOld && hasNew ? gainOf(old, next) : 0;
			const paired = gain > 0 ? gain + togetherBelow[next + 1] : hasOld || hasNew ? -Infinity : 0;
			const withoutOld = hasOld ? partedBelow[next] : -Infinity;
			const skipped = Math.max(withoutOld, hasNew ? parted[next + 1] : -Infinity);
			const skip = skipped === withoutOld ? steps.skipOld : steps.skipNew;
			const loss = isBetweenLines && startsLine(after, span.newStart + next) ? losses.betweenLines : losses.inLine;
			together[next] = Math.max(paired, skipped - loss);
			parted[next] = Math.max(paired, skipped);
			chosen[old * width + next] =
				(paired >= skipped - loss - 1e-3 ? 0 : skip) | (paired >= skipped - 1e-3 ? 0 : skip << 2);
		}
	}

	for (let old = 0, next = 0, step = steps.pair; old < olds.length && next < news.length; ) {
		step = (chosen[old * width + next] >> (step === steps.pair ? 0 : 2)) & 3;
		if (step === steps.pair) {
			alignment[span.oldStart + old] = span.newStart + next;
		}

		old += step === steps.skipNew ? 0 : 1;
		next += step === steps.skipOld ? 0 : 1;
	}
}

/** Pairs the equal words between the spans, which lie within `whole`. */
function pairBetween(spans: readonly Span[], whole: Span, alignment: Alignment): void {
	let {oldStart: old, newStart: next} = whole;
	for (const span of [...spans, {...whole, oldStart: whole.oldEnd}]) {
		while (old < span.oldStart) {
			alignment[old++] = next++;
		}

		[old, next] = [span.oldEnd, span.newEnd];
	}
}

const areaOf = (span: Span): number => (span.oldEnd - span.oldStart) * (span.newEnd - span.newStart);

const textsOf = (words: readonly Word[], start: number, end: number): string[] =>
	words.slice(start, end).map(({text}) => text);

function alignSpan(before: readonly Word[], after: readonly Word[], span: Span, alignment: Alignment): void {
	if (areaOf(span) <= largestTable) {
		alignBest(before, after, span, alignment);
		return;
	}

	const {oldStart, oldEnd, newStart, newEnd} = span;
	const spans = diffLines(textsOf(before, oldStart, oldEnd), textsOf(after, newStart, newEnd)).map(part => ({
		oldStart: oldStart + part.oldStart,
		oldEnd: oldStart + part.oldEnd,
		newStart: newStart + part.newStart,
		newEnd: newStart + part.newEnd,
	}));
	pairBetween(spans, span, alignment);
}

/** The index of each line's first word, and at the end the number of words. */
function lineStartsOf(words: readonly Word[]): number[] {
	return [0, ...words.flatMap(({text}, index) => (text === lineEnd ? [index + 1] : []))];
}

/** The spans of whole lines in which the texts differ. Where it can be afforded they are one, with all between. */
function differingSpans(before: readonly Word[], after: readonly Word[]): Span[] {
	const [oldStarts, newStarts] = [lineStartsOf(before), lineStartsOf(after)];
	const linesOf = (words: readonly Word[], starts: number[]): string[] =>
		starts.slice(1).map((end, line) => textsOf(words, starts[line], end).join(' '));
	const spans = diffLines(linesOf(before, oldStarts), linesOf(after, newStarts)).map(span => ({
		oldStart: oldStarts[span.oldStart],
		oldEnd: oldStarts[span.oldEnd],
		newStart: newStarts[span.newStart],
		newEnd: newStarts[span.newEnd],
	}));
	const whole = spans.length > 1 && {
		...spans[spans.length - 1],
		oldStart: spans[0].oldStart,
		newStart: spans[0].newStart,
	};
	return whole && areaOf(whole) <= largestTable / 4 ? [whole] : spans;
}

/** A bracket or quote that closes goes with the one that closes its opener's counterpart, if the order allows. */
function pairClosers(before: readonly Word[], after: readonly Word[], alignment: Alignment): void {
	for (const [old, {partner: closer}] of before.entries()) {
		const wanted = closer > old && alignment[old] !== -1 ? after[alignment[old]].partner : -1;
		if (wanted <= alignment[old] || alignment[closer] === wanted) {
			continue;
		}

		// Only other closers of the same kind may be in the way.
		const inTheWay: number[] = [];
		for (let at = closer - 1; at > old && (alignment[at] === -1 || alignment[at] >= wanted); at--) {
			inTheWay.push(at);
		}

		for (let at = closer + 1; at < before.length && alignment[at] <= wanted; at++) {
			inTheWay.push(at);
		}

		if (inTheWay.every(at => alignment[at] === -1 || before[at].text === before[closer].text)) {
			for (const at of inTheWay) {
				alignment[at] = -1;
			}

			alignment[closer] = wanted;
		}
	}
}

/** Lines that both have names and share none are different lines, whatever signs they have in common. */
function partStrangers(before: readonly Word[], after: readonly Word[], alignment: Alignment): void {
	const linesWithNames = (words: readonly Word[]): Set<number> => new Set(words.filter(isName).map(({line}) => line));
	const [oldStrangers, newStrangers] = [linesWithNames(before), linesWithNames(after)];
	for (const [old, word] of before.entries()) {
		if (alignment[old] !== -1 && isName(word)) {
			oldStrangers.delete(word.line);
			newStrangers.delete(after[alignment[old]].line);
		}
	}

	for (const [old, {line}] of before.entries()) {
		if (alignment[old] !== -1 && oldStrangers.has(line) && newStrangers.has(after[alignment[old]].line)) {
			alignment[old] = -1;
		}
	}
}

/** Which old word became which new one, wherever the lines are broken. */
export function alignWords(before: readonly Word[], after: readonly Word[]): Alignment {
	const alignment = new Int32Array(before.length).fill(-1);
	const spans = differingSpans(before, after);
	pairBetween(spans, {oldStart: 0, oldEnd: before.length, newStart: 0, newEnd: after.length}, alignment);
	for (const span of spans) {
		alignSpan(before, after, span, alignment);
	}

	pairClosers(before, after, alignment);
	partStrangers(before, after, alignment);
	return alignment;
}

/**
 * Where the texts differ, in order. Words that change one for one are a span each, so that a change to one of them
 * does not clash with a change to its neighbour.
 */
export function spansOf(before: readonly Word[], after: readonly Word[], alignment: Alignment): Span[] {
	const spans: Span[] = [];
	const addEach = (old: number, next: number, count: number): void => {
		for (let step = 0; step < count; step++) {
			if (before[old + step].text !== after[next + step].text) {
				spans.push({oldStart: old + step, oldEnd: old + step + 1, newStart: next + step, newEnd: next + step + 1});
			}
		}
	};

	let [oldStart, newStart] = [0, 0];
	for (let oldEnd = 0; oldEnd <= before.length; oldEnd++) {
		const newEnd = oldEnd === before.length ? after.length : alignment[oldEnd];
		if (newEnd === -1) {
			continue;
		}

		const [olds, news] = [before.slice(oldStart, oldEnd), after.slice(newStart, newEnd)];
		if (olds.length === news.length && [...olds, ...news].every(isName)) {
			addEach(oldStart, newStart, olds.length);
		} else {
			spans.push({oldStart, oldEnd, newStart, newEnd});
		}

		addEach(oldEnd, newEnd, oldEnd < before.length ? 1 : 0);
		[oldStart, newStart] = [oldEnd + 1, newEnd + 1];
	}

	return spans;
}
