import type {Span} from '../text/diff/line-diff.js';

/** Neighbouring changes and their context: what a writer makes one edit of. */
export type Region = Span & {spans: Span[]};

/** Two versions of a file as lines, and the regions in which they differ. */
export type Comparison = {before: readonly string[]; after: readonly string[]; regions: readonly Region[]};

/** Changes whose context meets share a region. */
export function regionsOf(spans: readonly Span[], oldLength: number, contextOf: (span: Span) => number): Region[] {
	const regions: Region[] = [];
	for (const span of spans) {
		const above = Math.min(contextOf(span), span.oldStart);
		const below = Math.min(contextOf(span), oldLength - span.oldEnd);
		let region: Region = {...span, oldStart: span.oldStart - above, oldEnd: span.oldEnd + below, spans: [span]};
		for (let last = regions.at(-1); last && last.oldEnd >= region.oldStart; last = regions.at(-1)) {
			regions.pop();
			for (const merged of region.spans) {
				last.spans.push(merged);
			}
			last.oldStart = Math.min(last.oldStart, region.oldStart);
			last.oldEnd = Math.max(last.oldEnd, region.oldEnd);
			region = last;
		}
		regions.push(region);
	}
	for (const region of regions) {
		const first = region.spans[0];
		const last = region.spans[region.spans.length - 1];
		region.newStart = first.newStart - (first.oldStart - region.oldStart);
		region.newEnd = last.newEnd + (region.oldEnd - last.oldEnd);
	}
	return regions;
}

/** A region's lines, each after its sign. */
export function signedLines({before, after}: Comparison, region: Region): string[] {
	const lines: string[] = [];
	let at = region.oldStart;
	for (const span of region.spans) {
		while (at < span.oldStart) {
			lines.push(` ${before[at++]}`);
		}
		while (at < span.oldEnd) {
			lines.push(`-${before[at++]}`);
		}
		for (let added = span.newStart; added < span.newEnd; added++) {
			lines.push(`+${after[added]}`);
		}
	}
	while (at < region.oldEnd) {
		lines.push(` ${before[at++]}`);
	}
	return lines;
}

/** Cut after each LF, so that every line keeps its own ending. */
export function linesWithEndings(text: string): string[] {
	const lines: string[] = [];
	for (let start = 0; start < text.length; ) {
		const end = text.indexOf('\n', start) + 1 || text.length;
		lines.push(text.slice(start, end));
		start = end;
	}
	return lines;
}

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
			if (places) {
				places.push(at);
			} else {
				this.#places.set(line, [at]);
			}
		}
	}

	regions(): Region[] {
		for (;;) {
			const regions = regionsOf(this.#spans, this.#before.length, span => this.#context.get(span) ?? 0);
			if (!this.widen(regions.filter(region => !this.#isUnique(region)))) {
				return regions;
			}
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
		if (lines.every(line => line.trim() === '')) {
			return false;
		}
		const places = lines.map(line => this.#places.get(line) ?? []);
		const rarest = places.reduce((best, {length}, at) => (length < places[best].length ? at : best), 0);
		if (places[rarest].length > placesCompared) {
			return false;
		}
		return places[rarest].every(place => {
			const start = place - rarest;
			return start === oldStart || lines.some((line, at) => this.#before[start + at] !== line);
		});
	}
}
