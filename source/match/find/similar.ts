import type {Draft} from '../../document/draft.js';
import type {Scope} from '../../document/line-index.js';
import {beforeFirstLine, type LineId} from '../../document/line-store.js';
import {linesResembling} from '../../document/substring-index.js';
import {keepLeast, mapped, range, zeroes} from '../../text/arrays.js';
import {edgeSimilarity, similarity, similarityOfLines} from '../../text/diff/similarity.js';
import type {Match} from '../findings.js';
import type {Side} from '../query.js';
import {similar} from '../thresholds.js';
import {isAlike, matchOf, type Pairs} from './normalised.js';

const [pairedStep, inventedStep, unseenStep] = [0, 1, 2];

/** The cheapest way to account for all the wanted lines with the first few of the found ones. */
function cheapestSteps(
	wanted: number,
	found: number,
	band: number,
	pairCost: (row: number, column: number) => number,
): number[] {
	const width = 2 * band + 1;
	const steps = zeroes((wanted + 1) * width);
	// One row at a time, each cell written over the one above it. The last stays out of reach.
	const costs: number[] = [];
	for (let cell = 0; cell <= width; cell++) {
		costs.push(Infinity);
	}

	for (let row = 0; row <= wanted; row++) {
		for (let cell = Math.max(0, band - row); cell < width; cell++) {
			const column = cell + row - band;
			if (column > found) {
				costs[cell] = Infinity;
				break;
			}

			const invented = costs[cell + 1] + similar.inventedCost;
			const unseen = cell > 0 ? costs[cell - 1] + similar.unseenCost : Infinity;
			const mayWin = row > 0 && column > 0 && costs[cell] <= Math.min(invented, unseen);
			const paired = mayWin ? costs[cell] + pairCost(row - 1, column - 1) : Infinity;
			const cost = Math.min(paired, invented, unseen);
			costs[cell] = row + column === 0 ? 0 : cost;
			steps[row * width + cell] = cost === paired ? pairedStep : cost === invented ? inventedStep : unseenStep;
		}
	}

	const columns = mapped(range(0, wanted), () => -1);
	let cell = costs.reduce((best, cost, index) => (cost < costs[best] ? index : best), 0);
	for (let row = wanted; row > 0; ) {
		const step = steps[row * width + cell];
		if (step === pairedStep) {
			columns[row - 1] = row - 1 + cell - band;
		}

		row -= step === unseenStep ? 0 : 1;
		cell += step === unseenStep ? -1 : step === inventedStep ? 1 : 0;
	}

	return columns;
}

/** Pairs the solid lines at these indexes, which lead away from the line `origin`, with the file's lines that do. */
function extend(draft: Draft, side: Side, indexes: number[], origin: LineId, direction: 1 | -1, pairs: Pairs): void {
	const {store} = draft;
	let id = draft.nextSolid(origin, direction);
	let agreed = 0;
	for (; agreed < indexes.length && store.hash(id) === side.hashes[indexes[agreed]]; agreed++) {
		pairs[indexes[agreed]] = id;
		id = draft.nextSolid(id, direction);
	}

	const rest = indexes.slice(agreed);
	if (rest.length === 0) {
		return;
	}

	const band = Math.min(similar.widestBand, 4 + (rest.length >> 1));
	const found: LineId[] = [];
	for (; store.isLine(id) && found.length < rest.length + band; id = draft.nextSolid(id, direction)) {
		found.push(id);
	}

	// One line that differs, with all beyond it in step, needs no search.
	const isInStep = (index: number, row: number): boolean => row === 0 || store.hash(found[row]) === side.hashes[index];
	if (
		rest.length > 1 &&
		rest.length <= found.length &&
		rest.every(isInStep) &&
		store.hash(found[0]) !== side.hashes[rest[1]]
	) {
		rest.forEach((index, row) => {
			pairs[index] = found[row];
		});
		return;
	}

	// Lines that the file has no room for can only be invented.
	const wanted = rest.slice(0, found.length + band);
	const wantedTexts = mapped(wanted, index => side.texts[index].trim());
	const foundTexts = mapped(found, line => store.text(line).trim());
	const columns = cheapestSteps(wanted.length, found.length, band, (row, column) =>
		side.hashes[wanted[row]] === store.hash(found[column])
			? 0
			: similar.misquotedCost - edgeSimilarity(wantedTexts[row], foundTexts[column]),
	);
	for (let row = 0; row < columns.length; row++) {
		pairs[wanted[row]] = columns[row] === -1 ? undefined : found[columns[row]];
	}
}

/** The closest variant of the side in which its solid line number `key` is the file's line `id`. */
function alignAt(draft: Draft, side: Side, key: number, id: LineId): Match {
	const {solid, texts} = side;
	const pairs: Pairs = mapped(texts, () => undefined);
	pairs[solid[key]] = id;
	extend(draft, side, solid.slice(key + 1), id, 1, pairs);
	extend(draft, side, solid.slice(0, key).reverse(), id, -1, pairs);
	const misquoted = solid.filter(index => {
		const line = pairs[index];
		return (
			line !== undefined &&
			(draft.store.hash(line) !== side.hashes[index] || !isAlike(texts[index], draft.store.text(line)))
		);
	});
	const match = matchOf(draft, side, pairs, 'similar');
	match.misquoted = new Set(misquoted);
	return match;
}

/** The side's solid line number `key` may be the file's line `id`. */
type Seed = {key: number; id: LineId; votes: number};

export type ScoredMatch = {match: Match; similarity: number; seed: LineId};

const countOf = ({count}: {count: number}): number => count;

/** Lines that agree on where the side would start vote for that place, each by its length. */
function seedsByLine(draft: Draft, side: Side, scope: Scope): {seeds: Seed[]; complete: boolean} {
	const {hashes, solid} = side;
	const rarest: Array<{key: number; index: number; count: number}> = [];
	for (let key = 0; key < solid.length; key++) {
		const count = draft.byHash.estimate(hashes[solid[key]]);
		if (count > 0) {
			keepLeast(rarest, {key, index: solid[key], count}, countOf, similar.mostSeedLines);
		}
	}

	const votesOf = (index: number): number => Math.min(side.texts[index].trim().length, similar.mostVotes);
	let votesLeft = rarest.reduce((sum, {index, count}) => (count > similar.commonLine ? sum : sum + votesOf(index)), 0);
	const byStart = new Map<LineId, Seed>();
	let left = similar.mostOccurrences;
	let mostVotes = 0;
	let complete = true;
	for (const {key, index, count} of rarest) {
		if (count > Math.min(left, similar.commonLine) && byStart.size > 0) {
			break;
		}

		// The lines still to vote can raise no rival to the only place so far.
		if (byStart.size === 1 && votesLeft < mostVotes * similar.leastShareOfVotes) {
			break;
		}

		const votes = votesOf(index);
		votesLeft -= count > similar.commonLine ? 0 : votes;
		complete &&= draft.byHash.visit(hashes[index], scope, id => {
			let start = id;
			for (let step = 0; step < key && start !== beforeFirstLine; step++) {
				start = draft.nextSolid(start, -1);
			}

			let seed = byStart.get(start);
			if (!seed) {
				seed = {key, id, votes: 0};
				byStart.set(start, seed);
			}

			seed.votes += votes;
			mostVotes = Math.max(mostVotes, seed.votes);
			return --left >= 0;
		});
	}

	const seeds = [...byStart.values()].filter(({votes}) => votes >= mostVotes * similar.leastShareOfVotes);
	return {seeds: seeds.sort((a, b) => b.votes - a.votes), complete};
}

function seedsByResemblance(draft: Draft, side: Side, {from, to}: Scope): Seed[] {
	const longest = side.solid
		.map((index, key) => ({key, text: side.texts[index].trim(), hash: side.hashes[index]}))
		.filter(({hash}) => !draft.byHash.has(hash))
		.sort((a, b) => b.text.length - a.text.length)
		.slice(0, 2);
	return longest.flatMap(({key, text}) => {
		const lines = draft.store.size > similar.smallFile ? linesResembling(draft, text, 12) : draft.all();
		return lines
			.filter(id => draft.store.hash(id) !== 0 && draft.rank(id) >= from && draft.rank(id) <= to)
			.map(id => ({key, id, votes: similarity(text.slice(0, 300), draft.store.text(id).slice(0, 400))}))
			.sort((a, b) => b.votes - a.votes)
			.slice(0, 3);
	});
}

export function scoredMatchAt(draft: Draft, side: Side, key: number, id: LineId): ScoredMatch {
	const match = alignAt(draft, side, key, id);
	const found = draft.store.texts(match.lines);
	return {match, similarity: similarityOfLines(side.collapsed, found), seed: id};
}

/**
 * The places that resemble the side, the most similar first, at a cost that does not grow with the file.
 * `complete` is false when the budget ran out before every serious runner-up was seen.
 */
export function findSimilar(draft: Draft, side: Side, scope: Scope): {nearby: ScoredMatch[]; complete: boolean} {
	const nearby: ScoredMatch[] = [];
	/** False if a seed with nearly all the votes had to be left out. */
	const grow = (seeds: readonly Seed[]): boolean => {
		const limit = nearby.length + similar.mostAlignments;
		for (const {key, id, votes} of seeds) {
			if (nearby.some(({match}) => match.lines[match.at[side.solid[key]]] === id)) {
				continue;
			}

			if (nearby.length === limit) {
				return votes < seeds[0].votes * similar.seriousShareOfVotes;
			}

			nearby.push(scoredMatchAt(draft, side, key, id));
		}

		return true;
	};

	const {seeds, complete} = seedsByLine(draft, side, scope);
	const sawAll = grow(seeds);
	if (!nearby.some(near => near.similarity >= similar.closeEnough)) {
		grow(seedsByResemblance(draft, side, scope));
	}

	return {nearby: nearby.sort((a, b) => b.similarity - a.similarity), complete: complete && sawAll};
}
