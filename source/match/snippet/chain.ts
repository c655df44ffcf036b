// Picks the anchors that agree best with each other. Every cost stands in `costOfJump`, in the anchors' own unit.
import {snippets} from '../thresholds.js';
import type {Outline, Target} from './outline.js';
import type {Snippet} from './snippet.js';

/** A line of the snippet, and the line of the file that it stands for. */
export type Anchor = {
	at: number;
	line: number;
	/** `name`: both define the same name. `end`: both close blocks that stand for each other. */
	kind: 'equal' | 'name' | 'end' | 'similar';
	/** A short line that the file has once counts about 2, and a long one 5. */
	weight: number;
};

export type Chain = {anchors: Anchor[]; score: number};

/** How many blocks end between two lines, and how many begin there that hold the second. */
function crossings(outline: Outline, from: number, to: number): [left: number, entered: number] {
	let [left, entered] = [0, 0];
	for (let block = outline.parent(from); block >= 0 && outline.last(block) < to; block = outline.parent(block)) {
		left++;
	}

	for (let block = outline.parent(to); block > from; block = outline.parent(block)) {
		entered++;
	}

	return [left, entered];
}

function costOfJump(file: Target, snippet: Snippet, from: Anchor, to: Anchor): number {
	const [written, skipped] = [to.at - from.at - 1, to.line - from.line - 1];
	const [[left, entered], [fileLeft, fileEntered]] = [
		crossings(snippet, from.at, to.at),
		crossings(file, from.line, to.line),
	];
	const lacking = Math.max(0, left - fileLeft) + Math.max(0, entered - fileEntered);
	if (!snippet.joins(from.at, to.at)) {
		// A marker stands for any lines. The distance only settles a tie, as does a marker that would stand for none.
		return 0.02 * Math.log2(1 + skipped) + (skipped === 0 ? 0.2 : 0) + 0.5 * lacking;
	}

	if (skipped === 0) {
		// Neighbours on both sides confirm each other. New lines between them are what a snippet is for.
		return written === 0 ? -0.5 : 0.3 * lacking;
	}

	// Replacing lines is cheaper than leaving them out, and leaving a block that the snippet stays in is dear.
	const extra = Math.max(0, fileLeft - left) + Math.max(0, fileEntered - entered);
	const cost = (written === 0 ? 1 : 0.3) + 0.6 * Math.log2(1 + Math.max(0, skipped - written)) + 0.5 * lacking + extra;
	for (let index = from.at + 1; cost > 2 && index <= to.at; index++) {
		if (snippet.isSeam(index)) {
			return 2 + cost / 20;
		}
	}

	return cost;
}

/** The best run of candidates that ascends on both sides, between two fixed anchors if given. They come in order of `at`. */
export function bestChain(
	file: Target,
	snippet: Snippet,
	candidates: readonly Anchor[],
	after?: Anchor,
	before?: Anchor,
): Chain {
	const scores: number[] = [];
	const links: number[] = [];
	let [leader, winner, best] = [-1, -1, 0];
	for (const [index, anchor] of candidates.entries()) {
		let score = after ? -costOfJump(file, snippet, after, anchor) : 0;
		let link = -1;
		const follow = (earlier: number): void => {
			const other = candidates[earlier];
			if (other.at < anchor.at && other.line < anchor.line && scores[earlier] + 0.5 > score) {
				const total = scores[earlier] - costOfJump(file, snippet, other, anchor);
				[score, link] = total > score ? [total, earlier] : [score, link];
			}
		};

		for (let earlier = index - 1; earlier >= Math.max(0, index - snippets.lookBack); earlier--) {
			follow(earlier);
		}

		for (
			let earlier = leader, tries = 0;
			earlier >= 0 && tries < snippets.lookBack;
			earlier = links[earlier], tries++
		) {
			follow(earlier);
		}

		scores.push(score + anchor.weight);
		links.push(link);
		leader = leader < 0 || scores[index] > scores[leader] ? index : leader;
		const total = scores[index] - (before ? costOfJump(file, snippet, anchor, before) : 0);
		[winner, best] = total > best ? [index, total] : [winner, best];
	}

	const anchors: Anchor[] = [];
	for (let index = winner; index >= 0; index = links[index]) {
		anchors.push(candidates[index]);
	}

	return {anchors: anchors.reverse(), score: best};
}
