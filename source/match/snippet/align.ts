// Settles which of a snippet's lines are the file's, and which other choices are worth showing.

import {range} from '../../text/arrays.js';
import {isDistinctive} from '../../text/distinctive.js';
import {snippets} from '../thresholds.js';
import {
	counterpartsOf,
	type Fits,
	firmCandidates,
	newDefinitionLines,
	similarCandidates,
	withinBlocks,
	worthOf,
} from './candidates.js';
import {type Anchor, bestChain} from './chain.js';
import type {Target} from './outline.js';
import type {Segment, Snippet} from './snippet.js';

export type Alignment = {
	/** With its parts in the file's order. */
	snippet: Snippet;
	anchors: Anchor[];
	/** The same, each with one segment at another place that is nearly as good. */
	rivals: Anchor[][];
	/** The same, with those that show too little to be trusted. */
	doubtful: Anchor[];
	/** The same, if a new definition is taken for an old one under another name. */
	renamed: () => Anchor[] | undefined;
	/** For each definition, the lines on which the file has it. */
	counterparts: Map<number, number[]>;
};

type Search = {snippet: Snippet; counterparts: Map<number, number[]>; barred: Set<number>; firm: Anchor[]; fits: Fits};

export const anchorsIn = (anchors: readonly Anchor[], {start, end}: Segment): Anchor[] =>
	anchors.filter(({at}) => at >= start && at < end);

const weightOf = (anchors: readonly Anchor[]): number => anchors.reduce((sum, {weight}) => sum + weight, 0);

/** `isConfined`: no marker hides the end of a block that the snippet goes on in. */
type Setting = {row?: number; isConfined?: boolean};

function searchOf(file: Target, snippet: Snippet, {row, isConfined}: Setting): Search {
	const fits = (isConfined && withinBlocks(file, snippet)) || ((): boolean => true);
	const counterparts = counterpartsOf(file, snippet, fits);
	const barred = newDefinitionLines(file, snippet, counterparts);
	const firm = firmCandidates(file, snippet, counterparts, barred, row).filter(({at, line}) => fits(at, line));
	return {snippet, counterparts, barred, firm, fits};
}

/**
 * The snippet with its segments sorted by the lines that the file has once, if that changes their order. A segment with
 * no such line follows the one before it, and one whose own definitions are out of order is cut between them.
 */
function inFileOrder(file: Target, {snippet, firm}: Search): Snippet | undefined {
	const unique = firm.filter(
		({at, weight}, index) => weight >= snippets.firmWeight && firm[index - 1]?.at !== at && firm[index + 1]?.at !== at,
	);
	const sorted = (parts: readonly Segment[]): Segment[] | undefined => {
		let last = -1;
		const places = parts.map(part => {
			last = parts.length > 1 ? (bestChain(file, snippet, anchorsIn(unique, part)).anchors[0]?.line ?? last) : last;
			return last;
		});
		const order = [...parts.keys()].sort((a, b) => places[a] - places[b]);
		return order.every((part, index) => part === index) ? undefined : order.map(part => parts[part]);
	};

	const parts = snippet.segments.flatMap(({start, end}) => {
		const cuts = snippet
			.statements(start, end)
			.filter(at => snippet.definition(at) !== undefined)
			.map(at => snippet.lead(at))
			.filter(at => at > start && snippet.isSeam(at));
		const pieces = [start, ...cuts].map((at, index) => ({start: at, end: cuts[index] ?? end}));
		return sorted(pieces) ? pieces : [{start, end}];
	});
	const order = sorted(parts);
	return order && snippet.rearranged(order);
}

/** Similar lines are looked for beside a segment's anchors, or anywhere if those say little. */
function withSimilar(file: Target, {snippet, firm, barred, fits}: Search, anchors: readonly Anchor[]): Anchor[] {
	const taken = new Set(anchors.map(({at}) => at));
	const isLoose = (at: number): boolean =>
		!taken.has(at) && !barred.has(at) && snippet.role(at) === 'code' && isDistinctive([snippet.text(at)]);
	const search = (start: number, end: number, from: number, to: number): Anchor[] => {
		const ats = range(start, end).filter(isLoose);
		return ats.length === 0 ? [] : similarCandidates(file, snippet, ats, Math.max(0, from), Math.min(file.length, to));
	};

	const similar = snippet.segments.flatMap(segment => {
		const {start, end} = segment;
		const own = anchorsIn(anchors, segment);
		if (weightOf(own) < snippets.wellAnchored) {
			return search(start, end, 0, file.length);
		}

		const [first, last] = [own[0], own[own.length - 1]];
		return [
			...search(start, first.at, first.line - (first.at - start) - snippets.reach, first.line + snippets.reach),
			...own.slice(1).flatMap((next, index) => {
				const {at, line} = own[index];
				return next.line - line > next.at - at + 3 ? search(at, next.at, line, next.line) : [];
			}),
			...search(last.at, end, last.line - snippets.reach, last.line + (end - last.at) + snippets.reach),
		];
	});
	return [...firm, ...similar.filter(({at, line}) => fits(at, line))].sort((a, b) => a.at - b.at);
}

/** Another chain for one segment, on other lines between the same neighbours, if it is nearly as good. */
function rivalOf(
	file: Target,
	snippet: Snippet,
	candidates: readonly Anchor[],
	anchors: readonly Anchor[],
	segment: Segment,
): Anchor[] | undefined {
	const own = anchorsIn(anchors, segment);
	const [above, below] = [anchors.filter(({at}) => at < segment.start), anchors.filter(({at}) => at >= segment.end)];
	const [after, before] = [above.at(-1), below[0]];
	const lines = new Set(own.map(({line}) => line));
	const others = anchorsIn(candidates, segment).filter(
		({line}) => line > (after?.line ?? -1) && line < (before?.line ?? file.length) && !lines.has(line),
	);
	const rival = bestChain(file, snippet, others, after, before);
	const isClose =
		rival.anchors.length > 0 && rival.score > bestChain(file, snippet, own, after, before).score - snippets.rivalMargin;
	return isClose ? [...above, ...rival.anchors, ...below] : undefined;
}

function renamedChain(file: Target, {snippet, counterparts, barred}: Search): Anchor[] | undefined {
	const free =
		barred.size === 0 ? [] : bestChain(file, snippet, firmCandidates(file, snippet, counterparts, new Set())).anchors;
	const openers = free.flatMap(({at, line}): Anchor[] => {
		const [opener, old] = [snippet.scope(at), file.scope(line)];
		return counterparts.get(opener)?.length === 0 && old >= 0
			? [{at: opener, line: old, kind: 'similar', weight: 3}]
			: [];
	});
	return openers.length > 0
		? bestChain(
				file,
				snippet,
				[...free, ...openers].sort((a, b) => a.at - b.at),
			).anchors
		: undefined;
}

/** Anchors count for more the nearer they are to `row`, if one is given. */
export function align(file: Target, written: Snippet, setting: Setting): Alignment {
	let search = searchOf(file, written, setting);
	let chain = bestChain(file, written, search.firm);
	const reordered = inFileOrder(file, search);
	if (reordered) {
		const other = searchOf(file, reordered, setting);
		const otherChain = bestChain(file, reordered, other.firm);
		[search, chain] = otherChain.score > chain.score + snippets.rivalMargin ? [other, otherChain] : [search, chain];
	}

	const {snippet, counterparts} = search;
	const candidates = withSimilar(file, search, chain.anchors);
	const doubtful =
		candidates.length === search.firm.length ? chain.anchors : bestChain(file, snippet, candidates).anchors;
	const rivals = new Map(
		snippet.segments.map(segment => [segment, rivalOf(file, snippet, candidates, doubtful, segment)]),
	);
	// New code resembles its siblings here and there, and all of them about as much.
	const isChance = (segment: Segment): boolean => {
		const own = anchorsIn(doubtful, segment);
		const worth = range(segment.start, segment.end).reduce(
			(sum, at) => sum + (isDistinctive([snippet.text(at)]) ? worthOf(snippet.text(at)) : 0),
			0,
		);
		const isSlight = weightOf(own) < worth * (rivals.get(segment) ? snippets.chanceWithRival : snippets.chance);
		return (
			isSlight &&
			own.every(
				({kind, at}) =>
					kind === 'similar' || (snippet.definition(at) === undefined && file.equalTo(snippet.text(at)).length > 1),
			)
		);
	};

	const trusted = snippet.segments.filter(segment => !isChance(segment));
	return {
		snippet,
		anchors: trusted.flatMap(segment => anchorsIn(doubtful, segment)),
		rivals: trusted.map(segment => rivals.get(segment)).filter(rival => rival !== undefined),
		doubtful,
		renamed: () => renamedChain(file, search),
		counterparts,
	};
}
