import {similarity} from '../text/similarity.js';
import {alignAt} from './align.js';
import type {LineId} from './change.js';
import type {Draft} from './draft.js';
import type {Scope} from './lookup.js';
import type {Side} from './pattern.js';
import type {Match} from './place.js';
import {START} from './source.js';
import {linesResembling} from './text-index.js';

const MOST_SEED_LINES = 16;
/** How many occurrences of the side's lines are looked at, the rarest line's first. */
const MOST_OCCURRENCES = 200;
/** Once a rarer line has given some seeds, a line that is this common adds too little to be worth its cost. */
const COMMON = 50;
const MOST_ALIGNMENTS = 8;
/** A place with less than this share of the best one's votes is no rival. */
const SHARE_OF_VOTES = 0.3;
/** Below this similarity, lines that merely resemble the side's are tried too. */
const CLOSE = 0.7;
const SMALL_FILE = 300;

/** The side's solid line number `key` may be the file's line `id`. */
type Seed = {key: number; id: LineId; votes: number};

export type Near = {match: Match; similarity: number; seed: LineId};

/** Lines that agree on where the side would start vote for that place, each by its length. */
function seedsByLine(draft: Draft, side: Side, scope: Scope): {seeds: Seed[]; complete: boolean} {
	const rarest = side.solid
		.map((index, key) => ({key, index, count: draft.byHash.estimate(side.hashes[index])}))
		.filter(({count}) => count > 0)
		.sort((a, b) => a.count - b.count)
		.slice(0, MOST_SEED_LINES);
	const byStart = new Map<LineId, Seed>();
	let left = MOST_OCCURRENCES;
	let complete = true;
	for (const {key, index, count} of rarest) {
		if (count > Math.min(left, COMMON) && byStart.size > 0) {
			break;
		}

		const votes = Math.min(side.texts[index].trim().length, 60);
		complete &&= draft.byHash.visit(side.hashes[index], scope, id => {
			let start = id;
			for (let step = 0; step < key && start !== START; step++) {
				start = draft.nextSolid(start, -1);
			}

			const seed = byStart.get(start) ?? {key, id, votes: 0};
			seed.votes += votes;
			byStart.set(start, seed);
			return --left >= 0;
		});
	}

	const seeds = [...byStart.values()].sort((a, b) => b.votes - a.votes);
	return {seeds: seeds.filter(({votes}) => votes >= seeds[0].votes * SHARE_OF_VOTES), complete};
}

function seedsByResemblance(draft: Draft, side: Side, {from, to}: Scope): Seed[] {
	const longest = side.solid
		.map((index, key) => ({key, text: side.texts[index].trim(), hash: side.hashes[index]}))
		.filter(({hash}) => !draft.byHash.has(hash))
		.sort((a, b) => b.text.length - a.text.length)
		.slice(0, 2);
	return longest.flatMap(({key, text}) => {
		const lines = draft.source.size > SMALL_FILE ? linesResembling(draft, text, 12) : draft.all();
		return lines
			.filter(id => draft.source.hash(id) !== 0 && draft.rank(id) >= from && draft.rank(id) <= to)
			.map(id => ({key, id, votes: similarity(text.slice(0, 300), draft.source.text(id).slice(0, 400))}))
			.sort((a, b) => b.votes - a.votes)
			.slice(0, 3);
	});
}

export function nearAt(draft: Draft, side: Side, key: number, id: LineId): Near {
	const match = alignAt(draft, side, key, id);
	const found = match.lines.map(line => draft.source.text(line));
	return {match, similarity: similarity(side.texts.join('\n'), found.join('\n')), seed: id};
}

/**
 * The places that resemble the side, the most similar first, at a cost that does not grow with the file.
 * `complete` is false when the budget ran out before every serious rival was seen.
 */
export function findNearby(draft: Draft, side: Side, scope: Scope): {nearby: Near[]; complete: boolean} {
	const nearby: Near[] = [];
	/** False if a seed with nearly all the votes had to be left out. */
	const grow = (seeds: readonly Seed[]): boolean => {
		const limit = nearby.length + MOST_ALIGNMENTS;
		for (const {key, id, votes} of seeds) {
			if (nearby.some(({match}) => match.lines[match.at[side.solid[key]]] === id)) {
				continue;
			}

			if (nearby.length === limit) {
				return votes < seeds[0].votes * 0.8;
			}

			nearby.push(nearAt(draft, side, key, id));
		}

		return true;
	};

	const {seeds, complete} = seedsByLine(draft, side, scope);
	const sawAll = grow(seeds);
	if (!nearby.some(near => near.similarity >= CLOSE)) {
		grow(seedsByResemblance(draft, side, scope));
	}

	return {nearby: nearby.sort((a, b) => b.similarity - a.similarity), complete: complete && sawAll};
}
