import {edgeSimilarity} from '../text/similarity.js';
import type {LineId} from './change.js';
import type {Draft} from './draft.js';
import {isAlike, matchOf, type Pairs} from './normalised-lines.js';
import type {Side} from './pattern.js';
import type {Match} from './place.js';

const UNSEEN_COST = 0.45;
const INVENTED_COST = 1;
/** Less the two lines' likeness. At an edge, a line that resembles nothing is then taken as invented. */
const MISQUOTED_COST = 1.4;
const WIDEST_BAND = 40;
const [PAIRED, INVENTED, UNSEEN] = [0, 1, 2];

/** The cheapest way to account for all the wanted lines with the first few of the found ones. */
function cheapestSteps(
	wanted: number,
	found: number,
	band: number,
	pairCost: (row: number, column: number) => number,
): number[] {
	const width = 2 * band + 1;
	const steps = new Uint8Array((wanted + 1) * width);
	let above = new Float64Array(width + 1).fill(Infinity);
	let costs = new Float64Array(width + 1).fill(Infinity);
	for (let row = 0; row <= wanted; row++) {
		const spare = above.fill(Infinity);
		above = costs;
		costs = spare;
		for (let column = Math.max(0, row - band); column <= Math.min(found, row + band); column++) {
			const cell = column - row + band;
			const paired = row > 0 && column > 0 ? above[cell] + pairCost(row - 1, column - 1) : Infinity;
			const invented = above[cell + 1] + INVENTED_COST;
			const unseen = cell > 0 ? costs[cell - 1] + UNSEEN_COST : Infinity;
			const cost = Math.min(paired, invented, unseen);
			costs[cell] = row + column === 0 ? 0 : cost;
			steps[row * width + cell] = cost === paired ? PAIRED : cost === invented ? INVENTED : UNSEEN;
		}
	}

	const columns = new Array<number>(wanted).fill(-1);
	let cell = costs.reduce((best, cost, index) => (cost < costs[best] ? index : best), 0);
	for (let row = wanted; row > 0; ) {
		const step = steps[row * width + cell];
		if (step === PAIRED) {
			columns[row - 1] = row - 1 + cell - band;
		}

		row -= step === UNSEEN ? 0 : 1;
		cell += step === UNSEEN ? -1 : step === INVENTED ? 1 : 0;
	}

	return columns;
}

/** Pairs the solid lines at these indexes, which lead away from the line `origin`, with the file's lines that do. */
function extend(draft: Draft, side: Side, indexes: number[], origin: LineId, direction: 1 | -1, pairs: Pairs): void {
	const {source} = draft;
	let id = draft.nextSolid(origin, direction);
	let agreed = 0;
	for (; agreed < indexes.length && source.hash(id) === side.hashes[indexes[agreed]]; agreed++) {
		pairs[indexes[agreed]] = id;
		id = draft.nextSolid(id, direction);
	}

	const rest = indexes.slice(agreed);
	if (rest.length === 0) {
		return;
	}

	const band = Math.min(WIDEST_BAND, 4 + (rest.length >> 1));
	const found: LineId[] = [];
	for (; source.isLine(id) && found.length < rest.length + band; id = draft.nextSolid(id, direction)) {
		found.push(id);
	}

	// One line that differs, with all beyond it in step, needs no search.
	const isInStep = (index: number, row: number): boolean => row === 0 || source.hash(found[row]) === side.hashes[index];
	if (
		rest.length > 1 &&
		rest.length <= found.length &&
		rest.every(isInStep) &&
		source.hash(found[0]) !== side.hashes[rest[1]]
	) {
		rest.forEach((index, row) => {
			pairs[index] = found[row];
		});
		return;
	}

	// Lines that the file has no room for can only be invented.
	const wanted = rest.slice(0, found.length + band);
	const wantedTexts = wanted.map(index => side.texts[index].trim());
	const foundTexts = found.map(line => source.text(line).trim());
	const columns = cheapestSteps(wanted.length, found.length, band, (row, column) =>
		side.hashes[wanted[row]] === source.hash(found[column])
			? 0
			: MISQUOTED_COST - edgeSimilarity(wantedTexts[row], foundTexts[column]),
	);
	for (let row = 0; row < columns.length; row++) {
		pairs[wanted[row]] = columns[row] === -1 ? undefined : found[columns[row]];
	}
}

/** The closest reading of the side in which its solid line number `key` is the file's line `id`. */
export function alignAt(draft: Draft, side: Side, key: number, id: LineId): Match {
	const {solid, texts} = side;
	const pairs: Pairs = texts.map(() => undefined);
	pairs[solid[key]] = id;
	extend(draft, side, solid.slice(key + 1), id, 1, pairs);
	extend(draft, side, solid.slice(0, key).reverse(), id, -1, pairs);
	const misquoted = solid.filter(index => {
		const line = pairs[index];
		return (
			line !== undefined &&
			(draft.source.hash(line) !== side.hashes[index] || !isAlike(texts[index], draft.source.text(line)))
		);
	});
	const match = matchOf(draft, side, pairs, 'similar');
	match.misquoted = new Set(misquoted);
	return match;
}
