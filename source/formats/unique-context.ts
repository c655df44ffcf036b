import type {Span} from '../text/line-diff.js';
import {type Region, regionsOf} from './regions.js';

/** How many other places of a region's rarest line are compared before the region is presumed to repeat. */
const placesCompared = 256;

/** The regions of a comparison, each with as much context as it takes for its old lines to stand in one place. */
export class UniqueContext {
	readonly #before: readonly string[];
	readonly #spans: readonly Span[];
	readonly #context: Map<Span, number>;
	readonly #places = new Map<string, number[]>();

	constructor(before: readonly string[], spans: readonly Span[], context: number) {
		this.#before = before;
		this.#spans = spans;
		this.#context = new Map(spans.map(span => [span, context]));
		for (const [at, line] of before.entries()) {
			const places = this.#places.get(line);
			if (places) places.push(at);
			else this.#places.set(line, [at]);
		}
	}

	regions(): Region[] {
		for (;;) {
			const regions = regionsOf(this.#spans, this.#before.length, span => this.#context.get(span) ?? 0);
			if (!this.widen(regions.filter(region => !this.#isUnique(region)))) return regions;
		}
	}

	/** Returns false if none of them could grow. */
	widen(regions: readonly Region[]): boolean {
		const narrow = regions.filter(region => region.oldEnd - region.oldStart < this.#before.length);
		for (const span of narrow.flatMap(region => region.spans)) {
			const context = this.#context.get(span) ?? 0;
			this.#context.set(span, context + Math.max(1, context >> 1));
		}
		return narrow.length > 0;
	}

	#isUnique({oldStart, oldEnd}: Region): boolean {
		const lines = this.#before.slice(oldStart, oldEnd);
		if (lines.every(line => line.trim() === '')) return false;
		const places = lines.map(line => this.#places.get(line) ?? []);
		const rarest = places.reduce((best, {length}, at) => (length < places[best].length ? at : best), 0);
		if (places[rarest].length > placesCompared) return false;
		return places[rarest].every(place => {
			const start = place - rarest;
			return start === oldStart || lines.some((line, at) => this.#before[start + at] !== line);
		});
	}
}
