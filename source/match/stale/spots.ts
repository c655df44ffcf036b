import type {Draft} from '../../document/draft.js';
import type {Scope} from '../../document/line-index.js';
import {type LineRange, lastOf, rangeOf} from '../../document/line-range.js';
import {beforeFirstLine, type LineId} from '../../document/line-store.js';
import {depthOf, floats} from '../../text/code/blocks.js';
import {definedName, isComment, isDecorator} from '../../text/code/statements.js';
import {indentOf} from '../../text/indentation.js';
import {isBlank} from '../../text/lines.js';
import {findLines} from '../find/normalised.js';
import {findSimilar} from '../find/similar.js';
import type {Bounds} from '../findings.js';
import {type Pattern, type Run, Side} from '../query.js';
import {stale} from '../thresholds.js';
import {definitionFor, distanceToDefinition, isFunction} from './definition.js';
import {type Evidence, type Fit, type Pair, worthOf} from './evidence.js';
import type {OldFile} from './old-file.js';

/** What is known of a hunk's place besides its lines. Positions are ranks. */
export type Bearings = {
	scope: Scope;
	heading: string | undefined;
	/** Where it would start if it had moved as far as a neighbouring hunk has. */
	expected: readonly number[];
	hasNeighbours: boolean;
	/** The gap between its neighbours. */
	between: Bounds | undefined;
	/** Its first line was the file's first, and its last line the file's last. */
	startsFile: boolean;
	endsFile: boolean;
	oldFile: OldFile | undefined;
};

/** Somewhere a run could go: in place of `lines`, which are none for an insertion. */
export type Spot = {
	previous: LineId;
	lines: readonly LineId[];
	next: LineId;
	/** The removed lines stand there, all and in a row. */
	isIntact: boolean;
	above: Fit;
	removed: Pair[];
	below: Fit;
	/** What the context says for it, and what everything does. */
	context: number;
	score: number;
	/** The hunk names the definition around it, and that is small enough to say something. */
	isNamed: boolean;
	isInOrder: boolean;
	/** It has moved about as far as a neighbouring hunk, or lies where the old file says. */
	isInStep: boolean;
	/** The added lines would part a deeper block from its beginning. */
	cutsBlock: boolean;
	/** The old file shows that nothing in or beside the run has changed, and that this is where it is now. */
	isMapped: boolean;
};

const tellingPairs = ({above, removed, below}: Spot): Pair[] =>
	[...above.pairs, ...removed, ...below.pairs].filter(({gain}) => gain > stale.plainLine);

/** Two spots that rest on the same line of the file are readings of one place. */
export function isSamePlace(spot: Spot, other: Spot): boolean {
	const pairs = tellingPairs(spot);
	return (
		spot.previous === other.previous ||
		tellingPairs(other).some(({index, id}) => pairs.some(pair => pair.id === id && pair.index === index))
	);
}

export const follows = (draft: Draft, spot: Spot, before: Spot): boolean =>
	draft.rank(spot.previous) >= draft.rank(lastOf(before));

/** It belongs to the code below it. */
export const isPreamble = (text: string): boolean => isComment(text) || isDecorator(text);

/** Finds and scores the spots of one run. */
export class RunSearch {
	/** The solid old lines above the run, in it, and below it. Context comes nearest first. */
	readonly above: number[];
	readonly removed: number[];
	readonly below: number[];
	readonly #draft: Draft;
	readonly #definition: string | undefined;

	constructor(
		readonly evidence: Evidence,
		readonly pattern: Pattern,
		readonly run: Run,
		readonly bearings: Bearings,
		readonly limit?: {fits: (spot: Spot) => boolean; edges: Array<LineId | undefined>},
	) {
		const {solid, texts} = pattern.old;
		this.#draft = evidence.draft;
		this.above = solid
			.filter(index => index < run.start)
			.slice(-stale.context)
			.reverse();
		this.removed = solid.filter(index => index >= run.start && index < run.end);
		this.below = solid.filter(index => index >= run.end).slice(0, stale.context);
		this.#definition = definitionFor(texts, run.start, bearings.heading);
	}

	/** The same search, for spots that fit between those of other runs. The lines at their edges are tried too. */
	within(fits: (spot: Spot) => boolean, edges: Array<LineId | undefined>): RunSearch {
		return new RunSearch(this.evidence, this.pattern, this.run, this.bearings, {fits, edges});
	}

	/** The spots at which all that the run removes stands, the best first. */
	intactSpots(): Spot[] {
		const draft = this.#draft;
		const texts = this.pattern.removedBy(this.run);
		const ranges =
			this.removed.length > 0 ? findLines(draft, new Side(texts), this.#nearScope(), stale.seeds * texts.length) : [];
		const found = new Map(ranges.map(range => this.#withItsBlank(range)).map(({previous, lines}) => [previous, lines]));
		for (const previous of this.#starts()) {
			const lines = draft.take(draft.next(previous), texts.length);
			const {hashes} = this.pattern.old;
			if (
				lines.length === texts.length &&
				lines.every((id, at) => draft.store.hash(id) === hashes[this.run.start + at])
			) {
				found.set(previous, lines);
			}
		}

		return this.#ranked([...found].map(([previous, lines]) => this.intactSpot(previous, lines)));
	}

	intactSpot(previous: LineId, lines: readonly LineId[]): Spot {
		const {evidence} = this;
		const last = lines.at(-1) ?? previous;
		const next = this.#draft.next(last);
		const removed = lines
			.filter(id => this.#draft.store.hash(id) !== 0)
			.map((id, at) => ({index: this.removed[at], id, isEqual: true, gain: evidence.gain(this.removed[at], id)}));
		const [above, below] = [this.#fitAbove(previous), this.#fitBelow(this.below, last)];
		const context = above.score + below.score;
		return this.#scored({
			previous,
			lines,
			next,
			isIntact: true,
			above,
			removed,
			below,
			context,
			score: context + worthOf(removed),
		});
	}

	/** The spots at which the removed lines may stand in a changed form, or have stood, the best first. */
	changedSpots(): Spot[] {
		const draft = this.#draft;
		const starts = this.#starts();
		const {texts} = this.pattern.old;
		const isUnknown = (index: number): boolean => this.evidence.count(this.pattern.old.hashes[index]) === 0;
		if (this.removed.some(isUnknown)) {
			const side = new Side(this.removed.slice(0, stale.context).map(index => texts[index]));
			for (const {match} of findSimilar(draft, side, this.bearings.scope).nearby) {
				starts.add(match.previous);
			}
		}

		// Long runs are ranked by their beginnings.
		const all = [...this.removed, ...this.below];
		const head = all.slice(0, 4 * stale.context);
		const isSolid = (previous: LineId): boolean => draft.store.hash(draft.next(previous)) !== 0;
		const spots = this.#ranked([...starts].filter(isSolid).map(previous => this.#changedSpot(previous, head)));
		return head.length === all.length
			? spots
			: this.#ranked(spots.slice(0, 3).map(({previous}) => this.#changedSpot(previous, all)));
	}

	#changedSpot(start: LineId, indexes: readonly number[]): Spot {
		const draft = this.#draft;
		const above = this.#fitAbove(start);
		const rest = this.#fitBelow(indexes, start);
		const removed = rest.pairs.filter(({index}) => index < this.run.end);
		const lines: LineId[] = removed.length > 0 ? [removed[0].id] : [];
		while (lines.at(-1) !== removed.at(-1)?.id) {
			lines.push(draft.next(lines[lines.length - 1]));
		}

		const previous = lines.length > 0 ? draft.previous(lines[0]) : start;
		const pairs = rest.pairs.slice(removed.length);
		const score = above.score + rest.score;
		const below = {...rest, pairs, score: Math.max(0, rest.score - worthOf(removed))};
		const next = draft.next(lines.at(-1) ?? previous);
		return this.#scored({
			previous,
			lines,
			next,
			isIntact: false,
			above,
			removed,
			below,
			context: above.score + below.score,
			score,
		});
	}

	/** A paragraph that is deleted with the blank line after it, and has none there now, takes the one before it. */
	#withItsBlank(range: LineRange): LineRange {
		const draft = this.#draft;
		const {hashes} = this.pattern.old;
		const {end, newStart, newEnd} = this.run;
		const lacksBlank = newStart === newEnd && hashes[end - 1] === 0 && draft.store.hash(lastOf(range)) !== 0;
		return lacksBlank && draft.store.hash(range.previous) === 0
			? rangeOf(draft, [range.previous, ...range.lines])
			: range;
	}

	#fitAbove(previous: LineId): Fit {
		const edge = this.#draft.next(previous);
		const fit = this.evidence.fit(this.above, edge, -1);
		return this.bearings.startsFile
			? this.#withEnd(fit, this.pattern.old.solid[0], this.above.length === 0 ? edge : undefined, -1)
			: fit;
	}

	#fitBelow(indexes: readonly number[], edge: LineId): Fit {
		const fit = this.evidence.fit(indexes, edge, 1);
		return this.bearings.endsFile
			? this.#withEnd(fit, this.pattern.old.solid.at(-1), indexes.length === 0 ? edge : undefined, 1)
			: fit;
	}

	/** An end of the file counts as one more line of context, beyond the `outermost` or, with none, beyond the `edge`. */
	#withEnd(fit: Fit, outermost: number | undefined, edge: LineId | undefined, direction: 1 | -1): Fit {
		const farthest = fit.pairs.at(-1);
		const last = edge ?? (farthest?.index === outermost ? farthest?.id : undefined);
		const isAtEnd = last !== undefined && !this.#draft.store.isLine(this.#draft.nextSolid(last, direction));
		return isAtEnd
			? {...fit, score: fit.score + stale.edge, endsFile: true, unseen: edge === undefined ? fit.unseen : 0}
			: fit;
	}

	#ranked(spots: Spot[]): Spot[] {
		const {oldFile} = this.bearings;
		const isCopy = ({above, removed, below}: Spot): boolean =>
			oldFile?.isCopy([...above.pairs, ...removed, ...below.pairs].map(({id}) => id)) ?? false;
		return spots
			.filter(spot => this.limit?.fits(spot) !== false && (spot.isMapped || !isCopy(spot)))
			.sort((a, b) => b.score - a.score);
	}

	#nearScope(): Scope {
		const {scope, expected} = this.bearings;
		return {...scope, around: (expected[0] ?? scope.around) + this.run.start};
	}

	/** The lines after which the run could start, going by where the rarest lines in and around it stand. */
	#starts(): Set<LineId> {
		const draft = this.#draft;
		const {hashes, texts} = this.pattern.old;
		const {start, end} = this.run;
		const starts = new Set<LineId>();
		const addAround = (id: LineId, index: number): void => {
			// From the line itself as far as the hunk has it, and a little further.
			const direction = index < start ? 1 : -1;
			const distance = index < start ? start - index - 1 : index - start;
			const least = index < end ? 0 : Math.max(0, end - start - stale.context);
			let at = direction === 1 ? id : draft.previous(id);
			for (let step = 0; step <= distance + stale.context && at !== draft.store.end; step++) {
				if (step >= least) {
					starts.add(at);
				}

				if (at === beforeFirstLine && direction === -1) {
					break;
				}

				at = direction === 1 ? draft.next(at) : draft.previous(at);
			}
		};

		const rarest = [...this.above, ...this.removed.slice(0, stale.context), ...this.below]
			.map(index => ({index, count: this.evidence.count(hashes[index])}))
			.filter(({count}) => count > 0 && count <= stale.occurrences)
			.sort((a, b) => a.count - b.count);
		let left = stale.seeds;
		for (const {index, count} of rarest) {
			left -= count;
			if (left >= 0) {
				draft.byHash.visit(hashes[index], this.bearings.scope, id => {
					addAround(id, index);
					return true;
				});
			}
		}

		const {startsFile, endsFile, oldFile} = this.bearings;
		const bounds = oldFile?.boundsOf(this.run);
		for (const id of [startsFile ? beforeFirstLine : undefined, bounds?.previous, this.limit?.edges[0]]) {
			if (id !== undefined) {
				addAround(id, id === beforeFirstLine ? -1 : start - 1);
			}
		}

		const after = this.limit?.edges[1];
		for (const id of [
			endsFile ? draft.store.end : undefined,
			bounds?.next,
			after === undefined ? undefined : draft.next(after),
		]) {
			if (id !== undefined) {
				addAround(id, id === draft.store.end ? texts.length : end);
			}
		}

		return starts;
	}

	#scored(spot: Omit<Spot, 'isNamed' | 'isInStep' | 'isInOrder' | 'cutsBlock' | 'isMapped'>): Spot {
		const draft = this.#draft;
		const {expected, between} = this.bearings;
		const rank = draft.rank(spot.lines[0] ?? spot.next);
		const distance = Math.min(...expected.map(start => Math.abs(rank - start - this.run.start)));
		const isInOrder = !between || (rank >= between.from && rank <= between.to + 1);
		const definition =
			this.#definition === undefined ? undefined : distanceToDefinition(draft, spot.previous, this.#definition);
		const isNamed =
			(definition !== undefined && (definition <= stale.namingDistance || isFunction(this.#definition as string))) ||
			this.#sharesDefinition(spot);
		const cutsBlock = this.#cutsBlock(spot);
		const bounds = this.bearings.oldFile?.boundsOf(this.run);
		const isInBounds =
			bounds !== undefined &&
			draft.rank(spot.previous) >= draft.rank(bounds.previous) &&
			draft.rank(spot.next) <= draft.rank(bounds.next);
		const isMapped =
			spot.isIntact && bounds?.areNeighbours === true && bounds.previous === spot.previous && bounds.next === spot.next;
		const score =
			(isInBounds ? stale.oldFile : 0) -
			(cutsBlock ? stale.cutsBlock : 0) +
			spot.score +
			this.#shape(spot) +
			stale.offset / (1 + distance / 10) +
			(definition === undefined ? 0 : stale.definition) -
			(isInOrder ? 0 : stale.outOfOrder);
		const isInStep = isInBounds || (this.bearings.hasNeighbours && distance <= stale.stepLines);
		return {...spot, score, isNamed, isInStep, isInOrder, cutsBlock, isMapped};
	}

	/** Whether the nearest definition that the hunk shows above or in the run has the same name at the spot. */
	#sharesDefinition({above, removed}: Pick<Spot, 'above' | 'removed'>): boolean {
		const {texts} = this.pattern.old;
		const index = [...this.removed, ...this.above].find(at => definedName(texts[at]) !== undefined);
		const pair = [...removed, ...above.pairs].find(other => other.index === index);
		return pair !== undefined && definedName(texts[pair.index]) === definedName(this.#draft.store.text(pair.id));
	}

	#cutsBlock({next}: Pick<Spot, 'next'>): boolean {
		const {store} = this.#draft;
		const last =
			this.run.start === this.run.end ? this.pattern.addedBy(this.run).findLast(text => !isBlank(text)) : undefined;
		const following = store.hash(next) === 0 ? this.#draft.nextSolid(next, 1) : next;
		return (
			last !== undefined &&
			!floats(last) &&
			depthOf(store.text(following)) > Math.max(depthOf(last), depthOf(this.pattern.old.texts[this.below[0]] ?? ''))
		);
	}

	/** Whether the lines on either side look as the hunk's do, whatever they say: blank or not, as deep, a comment. */
	#shape({previous, next}: Pick<Spot, 'previous' | 'next'>): number {
		const draft = this.#draft;
		const {store} = draft;
		const {texts} = this.pattern.old;
		const {start, end} = this.run;
		const added = this.pattern.addedBy(this.run);
		const sides = [
			{beside: texts[start - 1], id: previous, wanted: texts[this.above[0]], own: added[0], direction: -1 as const},
			{beside: texts[end], id: next, wanted: texts[this.below[0]], own: added.at(-1), direction: 1 as const},
		];
		let score = 0;
		for (const {beside, id, wanted, own, direction} of sides) {
			if (beside !== undefined && store.isLine(id)) {
				const solid = store.hash(id) === 0 ? draft.nextSolid(id, direction) : id;
				const isSibling = own !== undefined && !isBlank(own) && !isBlank(beside) && indentOf(own) === indentOf(beside);
				score += isBlank(beside) === (solid !== id) ? stale.blanks + (isSibling ? stale.depth : 0) : 0;
				score += wanted !== undefined && indentOf(wanted) === indentOf(store.text(solid)) ? stale.depth : 0;
			}
		}

		const splitsComment =
			start === end &&
			isPreamble(store.text(previous)) &&
			!isPreamble(texts[start - 1] ?? '') &&
			store.hash(next) !== 0;
		return score - (splitsComment ? stale.splitsComment : 0);
	}
}
