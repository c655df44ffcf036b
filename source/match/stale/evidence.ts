import type {Draft} from '../../document/draft.js';
import type {LineId} from '../../document/line-store.js';
import {assignedName} from '../../text/code/statements.js';
import {lineLikeness} from '../../text/diff/similarity.js';
import {isDistinctive, weight} from '../../text/distinctive.js';
import {indentOf} from '../../text/indentation.js';
import type {Side} from '../query.js';
import {stale} from '../thresholds.js';

/** The old line at `index` stands at the file's line `id`, as it is or in a changed form. */
export type Pair = {index: number; id: LineId; isEqual: boolean; gain: number};

/** How well some old lines fit the file's, going away from a point. */
export type Fit = {
	score: number;
	/** The nearest first. */
	pairs: Pair[];
	/** How many of the old lines, and of the file's, come before the first pair. Blank ones are not counted. */
	missing: number;
	unseen: number;
	/** The file ends beyond them, as it did in the hunk. */
	endsFile?: true;
};

type Link = {row: number; column: number; gain: number; score: number; previous: Link | undefined};

function gapCost(missing: number, unseen: number): number {
	return missing + unseen === 0
		? 0
		: stale.gap + stale.perGapLine * Math.max(missing, unseen) + stale.perUnevenLine * Math.abs(missing - unseen);
}

/** The nearest old line stands right there. */
export const holds = ({missing, unseen}: Fit): boolean => missing === 0 && unseen === 0;

export const worthOf = (pairs: readonly Pair[]): number => pairs.reduce((total, {gain}) => total + gain, 0);

/** Weighs what the lines of a hunk's old side say about places in the file. */
export class Evidence {
	readonly draft: Draft;
	readonly old: Side;
	readonly #counts = new Map<number, number>();
	readonly #gains = new Map<number, number>();

	constructor(draft: Draft, old: Side) {
		this.draft = draft;
		this.old = old;
	}

	/** How often the file has a line, counted no further than it matters. */
	count(hash: number): number {
		const count = this.#counts.get(hash) ?? this.draft.byHash.count(hash, stale.occurrences + 1);
		this.#counts.set(hash, count);
		return count;
	}

	/** What it shows that a line of the file is found where it was expected: the longer and the rarer, the more. */
	worth(text: string, hash: number): number {
		const own = stale.line + stale.perCharacter * Math.min(weight(text), stale.countedCharacters);
		return isDistinctive([text])
			? Math.max(stale.plainLine, own / (1 + Math.log2(Math.max(1, this.count(hash)))))
			: stale.plainLine;
	}

	/** 0 for lines that have nothing to do with each other. */
	gain(index: number, id: LineId): number {
		const key = id * this.old.texts.length + index;
		const gain = this.#gains.get(key) ?? this.#weigh(index, id);
		this.#gains.set(key, gain);
		return gain;
	}

	/** The best chain of pairs between these solid old lines and the file's, from the line after `edge` on. */
	fit(indexes: readonly number[], edge: LineId, direction: 1 | -1): Fit {
		const {draft, old} = this;
		const lines: LineId[] = [];
		for (let id = edge; indexes.length > 0 && lines.length < indexes.length + stale.unseenLines; ) {
			id = draft.nextSolid(id, direction);
			if (!draft.store.isLine(id)) {
				break;
			}

			lines.push(id);
		}

		const links: Link[] = [];
		let best: Link | undefined;
		for (const [row, index] of indexes.entries()) {
			const centre = best ? best.column + row - best.row : row;
			const end = Math.min(lines.length, centre + stale.unseenLines + 1);
			for (let column = Math.max(0, centre - stale.unseenLines); column < end; column++) {
				const gain = this.gain(index, lines[column]);
				if (gain > 0) {
					const link = linked(links, row, column, gain);
					links.push(link);
					best = link.score > (best?.score ?? 0) ? link : best;
				}
			}
		}

		const fit: Fit = {score: best?.score ?? 0, pairs: [], missing: indexes.length, unseen: Infinity};
		for (let link = best; link; link = link.previous) {
			const [index, id] = [indexes[link.row], lines[link.column]];
			fit.pairs.push({index, id, isEqual: draft.store.hash(id) === old.hashes[index], gain: link.gain});
			[fit.missing, fit.unseen] = [link.row, link.column];
		}

		fit.pairs.reverse();
		return fit;
	}

	#weigh(index: number, id: LineId): number {
		const {store} = this.draft;
		const [wanted, found, hash] = [this.old.texts[index], store.text(id), store.hash(id)];
		const isLevel = indentOf(wanted) === indentOf(found);
		if (hash === this.old.hashes[index]) {
			const share = isLevel ? 1 : isDistinctive([found]) ? stale.otherDepth : stale.plainAtOtherDepth;
			return share * this.worth(found, hash);
		}

		// A key that has another value is its changed form, however unlike the values are.
		const key = isLevel ? assignedName(wanted) : undefined;
		const alike = Math.max(
			lineLikeness(wanted, found),
			key !== undefined && key === assignedName(found) ? stale.alike : 0,
		);
		return alike < stale.alike
			? 0
			: stale.changedLine * alike ** 2 * (isLevel ? 1 : stale.otherDepth) * this.worth(found, hash);
	}
}

/** The pair at the end of the best chain that leads to it. */
function linked(links: readonly Link[], row: number, column: number, gain: number): Link {
	const link: Link = {row, column, gain, score: gain - gapCost(row, column), previous: undefined};
	for (let at = links.length - 1; at >= 0 && links[at].row >= row - stale.unseenLines; at--) {
		const previous = links[at];
		const score = previous.score + gain - gapCost(row - previous.row - 1, column - previous.column - 1);
		if (previous.row < row && previous.column < column && score > link.score) {
			link.score = score;
			link.previous = previous;
		}
	}

	return link;
}
