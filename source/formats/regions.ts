import type {Span} from '../text/line-diff.js';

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
			for (const merged of region.spans) last.spans.push(merged);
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
		while (at < span.oldStart) lines.push(` ${before[at++]}`);
		while (at < span.oldEnd) lines.push(`-${before[at++]}`);
		for (let added = span.newStart; added < span.newEnd; added++) lines.push(`+${after[added]}`);
	}
	while (at < region.oldEnd) lines.push(` ${before[at++]}`);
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
