// Braces, `end` and `else` say nothing by themselves. They anchor through the blocks that they belong to.
import {range} from '../../text/arrays.js';
import {isDistinctive} from '../../text/distinctive.js';
import {snippets} from '../thresholds.js';
import {likeness} from './candidates.js';
import type {Anchor} from './chain.js';
import {none, type Target} from './outline.js';
import type {Snippet} from './snippet.js';

const firstToken = (text: string): string | undefined => /\w+|\S/.exec(text)?.[0];

/** Anchors that ascend on both sides, to which more can be added between. */
class Anchors {
	readonly file: Target;
	readonly snippet: Snippet;
	readonly #byAt: Array<Anchor | undefined>;

	constructor(file: Target, snippet: Snippet, chain: readonly Anchor[]) {
		this.file = file;
		this.snippet = snippet;
		this.#byAt = new Array(snippet.length);
		for (const anchor of chain) {
			this.#byAt[anchor.at] = anchor;
		}
	}

	get all(): Anchor[] {
		return this.#byAt.filter(anchor => anchor !== undefined);
	}

	lineOf(at: number): number | undefined {
		return this.#byAt[at]?.line;
	}

	nearest(at: number, step: 1 | -1): Anchor | undefined {
		let index = at + step;
		while (index >= 0 && index < this.snippet.length && !this.#byAt[index]) {
			index += step;
		}

		return this.#byAt[index];
	}

	isEqual(at: number, line: number): boolean {
		return this.snippet.hashes[at] === this.file.hashes[line] && this.file.reads(line, this.snippet.text(at));
	}

	/** Does nothing where that would break the order. */
	add(at: number, line: number, kind: Anchor['kind']): void {
		const isFree = !this.#byAt[at] && this.snippet.role(at) !== 'added';
		if (isFree && (this.nearest(at, -1)?.line ?? -1) < line && line < (this.nearest(at, 1)?.line ?? this.file.length)) {
			this.#byAt[at] = {at, line, kind, weight: 0};
		}
	}
}

/** The line that opens the block around an anchor is the one that does so in the file, if the two are at all alike. */
function addOpeners(anchors: Anchors): void {
	const {file, snippet} = anchors;
	for (let at = snippet.length - 1; at >= 0; at--) {
		const own = anchors.lineOf(at) ?? none;
		const closes = snippet.head(at) !== at && file.head(own) !== own && anchors.lineOf(snippet.head(at)) === undefined;
		const [opener, line] = closes ? [snippet.head(at), file.head(own)] : [snippet.parent(at), file.parent(own)];
		if (opener === none || line === none || anchors.lineOf(opener) !== undefined) {
			continue;
		}

		const [text, old] = [snippet.text(opener), file.text(line)];
		const isAlike = likeness(text, old) >= (firstToken(text) === firstToken(old) ? 0.3 : 0.5);
		if (anchors.isEqual(opener, line)) {
			anchors.add(opener, line, 'equal');
		} else if (
			isAlike &&
			snippet.joins(opener, at) &&
			snippet.definition(opener) === file.definition(line) &&
			!snippet.isSigned
		) {
			anchors.add(opener, line, 'similar');
		}
	}
}

/** The first line, in the file, of the statement that this line of the snippet closes or continues. */
function blockInFile(anchors: Anchors, at: number): number | undefined {
	const {file, snippet} = anchors;
	const head = snippet.head(at);
	const previous = anchors.nearest(at, -1);
	if (head !== at && (snippet.joins(head, at) || !previous || !snippet.joins(previous.at, at))) {
		return anchors.lineOf(head);
	}

	// It began above the segment, so it is the one at this depth around the anchor before.
	const depth = previous ? file.depth(previous.line) - snippet.depth(previous.at) + snippet.depth(at) : none;
	return previous && snippet.joins(previous.at, at)
		? [previous.line, ...file.ancestors(previous.line)].find(
				line => file.depth(line) <= depth && file.last(line) > previous.line,
			)
		: undefined;
}

function addEnds(anchors: Anchors): void {
	const {file, snippet} = anchors;
	for (let at = 0; at < snippet.length; at++) {
		const isEnd = anchors.lineOf(at) === undefined && (snippet.isCloser(at) || snippet.head(at) !== at);
		const block = isEnd ? blockInFile(anchors, at) : undefined;
		if (block === undefined) {
			continue;
		}

		const from = Math.max(block, anchors.nearest(at, -1)?.line ?? none) + 1;
		const ends = range(from, file.last(block) + 1).filter(
			line => file.head(line) === file.head(block) && firstToken(file.text(line)) === firstToken(snippet.text(at)),
		);
		const isLast = snippet.last(at) === at && snippet.isCloser(at) && !/[{([:]$/.test(snippet.text(at).trimEnd());
		const sibling = ends.find(line => anchors.isEqual(at, line)) ?? ends.find(line => line < file.last(block));
		const line = isLast ? ends.at(-1) : sibling;
		if (line !== undefined) {
			anchors.add(at, line, isLast || anchors.isEqual(at, line) ? 'end' : 'similar');
		}
	}
}

/**
 * A block with no closing line ends with its last statement, which may be as plain as `break`. Two that both return
 * stand for each other too, since nothing can follow either.
 */
function addLastLines(anchors: Anchors): void {
	const {file, snippet} = anchors;
	for (const {at, line} of anchors.all) {
		const [last, old] = [snippet.last(at), file.last(line)];
		if (last === at || !snippet.joins(at, last) || snippet.parent(last) !== at || file.parent(old) !== line) {
			continue;
		}

		if (anchors.isEqual(last, old)) {
			anchors.add(last, old, 'end');
		} else if ([snippet.text(last), file.text(old)].every(text => firstToken(text) === 'return')) {
			anchors.add(last, old, 'similar');
		}
	}
}

/** Equal lines beside an anchor, unless they open or close a block of new lines, as `/**` or `}` may. */
function addNeighbours(anchors: Anchors): void {
	const {file, snippet} = anchors;
	const isOfNewBlock = (block: number, at: number): boolean =>
		block !== at && snippet.joins(block, at) && anchors.lineOf(block) === undefined;
	for (let at = 1; at < snippet.length; at++) {
		const line = (anchors.lineOf(at - 1) ?? file.length) + 1;
		if (snippet.joins(at - 1, at) && anchors.isEqual(at, line)) {
			const leadsOn =
				snippet.isLead(at) || (snippet.last(at) > at && snippet.head(at) === at && !isDistinctive([snippet.text(at)]));
			if (
				!leadsOn ||
				!snippet.joins(at, at + 1) ||
				anchors.isEqual(at + 1, line + 1) ||
				(snippet.lead(at) < at && snippet.last(at) === at)
			) {
				anchors.add(at, line, 'equal');
			}
		}
	}

	for (let at = snippet.length - 2; at >= 0; at--) {
		const line = (anchors.lineOf(at + 1) ?? 0) - 1;
		const block = snippet.head(at) === at ? snippet.parent(at) : snippet.head(at);
		const endsNewBlock = isOfNewBlock(block, at) && snippet.last(block) === at && !snippet.isComment(at);
		if (snippet.joins(at, at + 1) && anchors.isEqual(at, line) && !endsNewBlock) {
			anchors.add(at, line, 'equal');
		}
	}
}

/** A segment's outermost line most often shows its place, however plain it is, if the file has it close by and as deep. */
function addEdge(anchors: Anchors, at: number, step: 1 | -1): void {
	const {file, snippet} = anchors;
	const inner = anchors.nearest(at, step === 1 ? -1 : 1);
	const isOfNewBlock = snippet
		.ancestors(at)
		.some(block => snippet.joins(block, at) && anchors.lineOf(block) === undefined);
	const opensNewBlock = step === -1 && (snippet.isLead(at) || snippet.parent(at + 1) === at) && !snippet.isCloser(at);
	if (!inner || !snippet.joins(inner.at, at) || isOfNewBlock || opensNewBlock) {
		return;
	}

	const depth = file.depth(inner.line) - snippet.depth(inner.at) + snippet.depth(at);
	const line = range(1, Math.abs(at - inner.at) + snippets.manyLines)
		.map(distance => inner.line + step * distance)
		.find(other => file.depth(other) < depth || (file.depth(other) === depth && anchors.isEqual(at, other)));
	if (line !== undefined && file.depth(line) === depth) {
		anchors.add(at, line, 'equal');
	}
}

/** The chain with all that follows from it: the openers and ends of its blocks, and the equal lines beside it. */
export function withBlocks(file: Target, snippet: Snippet, chain: readonly Anchor[]): Anchor[] {
	const anchors = new Anchors(file, snippet, chain);
	addOpeners(anchors);
	// A data file's outermost bracket has no other anchor.
	if (
		snippet.length > 1 &&
		/^\s*[{[]\s*$/.test(file.text(0)) &&
		anchors.isEqual(0, 0) &&
		snippet.markerBefore(1) !== undefined
	) {
		anchors.add(0, 0, 'equal');
	}

	addEnds(anchors);
	addLastLines(anchors);
	addNeighbours(anchors);
	for (const {start, end} of snippet.segments) {
		addEdge(anchors, start, -1);
		addEdge(anchors, end - 1, 1);
	}

	addNeighbours(anchors);
	return anchors.all;
}
