// Which lines of the file each line of a snippet could stand for, and how much each pairing would show.

import {range} from '../../text/arrays.js';
import {isImport, receiverOf} from '../../text/code/statements.js';
import {commonPrefixLength, commonSuffixLength} from '../../text/diff/affix.js';
import {similarity} from '../../text/diff/similarity.js';
import {isDistinctive, weight} from '../../text/distinctive.js';
import {snippets} from '../thresholds.js';
import type {Anchor} from './chain.js';
import {none, type Outline, type Target} from './outline.js';
import type {Snippet} from './snippet.js';

/** The share of its worth that a line keeps if the file has it so many times. */
const rarity = (count: number): number => 1 / (1 + 0.4 * Math.log2(count));

/** What a line shows about its place: the more, the longer and the rarer it is. */
export const worthOf = (text: string, count = 1): number => (1 + Math.min(weight(text), 60) / 15) * rarity(count);

/** Like `similarity`, but a line that only grew or shrank stays close to what it was. */
export function likeness(a: string, b: string): number {
	const [left, right] = [a.trim(), b.trim()];
	const prefix = commonPrefixLength(left, right);
	const shared = prefix + commonSuffixLength(left, right, prefix);
	const alike = similarity(left, right);
	return Math.max(alike, shared < 8 ? 0 : (alike + shared / Math.min(left.length, right.length)) / 2);
}

/** Whether a line of the snippet may stand for a line of the file. */
export type Fits = (at: number, line: number) => boolean;

/** Keeps each line inside the block that the snippet has it in, if the file has that block once. Undefined if that is no limit. */
export function withinBlocks(file: Target, snippet: Snippet): Fits | undefined {
	const blocks = range(0, snippet.length).flatMap(opener => {
		const found =
			snippet.last(opener) > opener && snippet.spansMarkers(opener) ? file.equalTo(snippet.text(opener)) : [];
		return found.length === 1 ? [{opener, last: snippet.last(opener), start: found[0], end: file.last(found[0])}] : [];
	});
	return blocks.length === 0
		? undefined
		: (at, line) =>
				blocks.every(({opener, last, start, end}) => at <= opener || at > last || (line > start && line <= end));
}

/**
 * For each definition in the snippet, the lines on which the file has it. One in another class is another definition,
 * and so is a method of another type, and one that the snippet takes out of the block that held it.
 */
export function counterpartsOf(file: Target, snippet: Snippet, fits: Fits): Map<number, number[]> {
	const definitions = range(0, snippet.length).filter(at => snippet.definition(at) !== undefined);
	const names = new Set(definitions.map(at => snippet.definition(at) as string));
	const namesakes = file.linesNaming(names);
	const counterparts = new Map<number, number[]>();
	for (const at of definitions) {
		const scope = snippet.scope(at);
		// A marker may hide the end of a block. Only one that is made to hold definitions is taken to go on across it.
		const goesOn =
			!snippet.isBody(scope) && !(/\b(?:interface|type|enum)\b/.test(snippet.text(scope)) && snippet.last(at) > at);
		const scopes = snippet.joins(scope, at) || goesOn ? counterparts.get(scope) : undefined;
		const isInScope = (line: number): boolean =>
			scopes === undefined
				? scope !== none ||
					snippet.depth(at) > 0 ||
					!names.has(file.definition(file.scope(line)) ?? '') ||
					!file.isBody(file.scope(line))
				: scopes.includes(file.scope(line));
		const lines = new Set([
			...(namesakes.get(snippet.definition(at) as string) ?? []),
			...file.equalTo(snippet.text(at)),
		]);
		counterparts.set(
			at,
			[...lines]
				.filter(
					line => isInScope(line) && fits(at, line) && receiverOf(file.text(line)) === receiverOf(snippet.text(at)),
				)
				.sort((a, b) => a - b),
		);
	}

	return counterparts;
}

/** The lines of the definitions that the file lacks. They are new, whatever they resemble. */
export function newDefinitionLines(
	file: Target,
	snippet: Snippet,
	counterparts: ReadonlyMap<number, number[]>,
): Set<number> {
	// A heading that the file has once may stand above new code.
	const isHeading = (at: number): boolean =>
		/^\s*(?:\/\/|# )/.test(snippet.text(at)) && file.equalTo(snippet.text(at)).length === 1;
	const lines = new Set<number>();
	for (const [at, found] of snippet.isSigned ? [] : counterparts) {
		for (const index of found.length > 0 || lines.has(at) ? [] : range(snippet.lead(at), snippet.last(at) + 1)) {
			if (snippet.joins(at, index) && (index >= at || !isHeading(index))) {
				lines.add(index);
			}
		}
	}

	return lines;
}

/** The few of these ascending lines that are nearest to one. */
function nearest(lines: readonly number[], to: number): readonly number[] {
	let [low, high] = [0, lines.length];
	while (low < high) {
		const middle = (low + high) >> 1;
		[low, high] = lines[middle] < to ? [middle + 1, high] : [low, middle];
	}

	return lines.slice(Math.max(0, low - snippets.nearCandidates), low + snippets.nearCandidates);
}

function firmAnchor(file: Target, snippet: Snippet, at: number, line: number, count: number): Anchor[] {
	const text = snippet.text(at);
	const isDefinition = snippet.definition(at) !== undefined;
	// An example in a doc string reads like the code that it is about.
	const share = (file.isInString(line) && !snippet.isInString(at) ? 0.4 : 1) * rarity(count);
	if (snippet.hashes[at] === file.hashes[line] && file.reads(line, text)) {
		// Lines beside a marker are most often there to show the place.
		const isEdge = [at, at + 1].some(index => snippet.markerBefore(index) !== undefined);
		const bonus = (isDefinition ? 2 : 0) + (isEdge ? 1.5 : 0) + (file.indent(line) === snippet.indent(at) ? 0.1 : 0);
		return [{at, line, kind: 'equal', weight: (worthOf(text) + bonus) * share}];
	}

	const worth = (3 + 2 * likeness(text, file.text(line))) * (file.definition(line) === undefined ? 0.5 : 1);
	return isDefinition && snippet.role(at) === 'code' ? [{at, line, kind: 'name', weight: worth * share}] : [];
}

/** Equal lines, and those that define the same name. A line that the file has often is looked for near the rarest ones. */
export function firmCandidates(
	file: Target,
	snippet: Snippet,
	counterparts: ReadonlyMap<number, number[]>,
	barred: ReadonlySet<number>,
	row?: number,
): Anchor[] {
	const canAnchor = (at: number): boolean =>
		snippet.role(at) === 'removed' ||
		(snippet.role(at) === 'code' && !barred.has(at) && isDistinctive([snippet.text(at)]));
	return snippet.segments.flatMap(({start, end}) => {
		const found = range(start, end)
			.filter(canAnchor)
			.map(at => ({at, lines: counterparts.get(at) ?? file.equalTo(snippet.text(at), snippet.hashes[at])}));
		const unique = found.filter(({lines}) => lines.length === 1);
		let next = 0;
		return found.flatMap(({at, lines}) => {
			next += unique[next]?.at < at ? 1 : 0;
			const pins = lines.length > 2 * snippets.nearCandidates ? unique.slice(Math.max(0, next - 1), next + 1) : [];
			const near = new Set(pins.flatMap(pin => nearest(lines, pin.lines[0] + at - pin.at)));
			const distance = (line: number): number => Math.abs(file.row(line) - snippet.row(at) - (row as number));
			const all = row === undefined ? lines : lines.toSorted((a, b) => distance(a) - distance(b));
			return (pins.length > 0 ? [...near] : all.slice(0, snippets.mostCandidates))
				.flatMap(line => firmAnchor(file, snippet, at, line, lines.length))
				.map(anchor =>
					row === undefined ? anchor : {...anchor, weight: anchor.weight * (1 + 10 / (10 + distance(anchor.line)))},
				);
		});
	});
}

const wordsOf = (text: string): Set<string> => new Set(text.slice(0, 1000).match(/[\p{L}\p{N}_]{2,}/gu));

/** Of the file's lines in a range, the few that share the most words with each of these texts. */
function shortlists(file: Target, texts: readonly string[], from: number, to: number): number[][] {
	const holders = new Map<string, number[]>();
	const sizes = texts.map((text, index) => {
		const words = wordsOf(text);
		for (const word of words) {
			holders.set(word, [...(holders.get(word) ?? []), index]);
		}

		return words.size;
	});
	const lists = texts.map((): Array<{line: number; share: number}> => []);
	for (let line = from; line < to; line++) {
		const words = wordsOf(file.text(line));
		const shared = new Map<number, number>();
		for (const word of words) {
			for (const index of holders.get(word) ?? []) {
				shared.set(index, (shared.get(index) ?? 0) + 1);
			}
		}

		for (const [index, count] of shared) {
			const [list, share] = [lists[index], count / (words.size + sizes[index])];
			if (list.length < 6 || share > list[5].share) {
				list[Math.min(5, list.length)] = {line, share};
				list.sort((a, b) => b.share - a.share);
			}
		}
	}

	return lists.map(list => list.map(({line}) => line));
}

/** What a line is about: the name that it defines or assigns, or the module that it imports from. */
function subjectOf(outline: Outline, index: number): string | undefined {
	const text = outline.text(index);
	return isImport(text) ? (/from +(\S+)/.exec(text)?.[1] ?? text.trim()) : outline.name(index);
}

/**
 * Lines in a range of the file that these lines may be changed forms of. A new item of a list resembles all the other
 * items, so a likeness counts by how far it stands out, and for nothing if the two lines are about different names.
 */
export function similarCandidates(
	file: Target,
	snippet: Snippet,
	ats: readonly number[],
	from: number,
	to: number,
): Anchor[] {
	const texts = ats.map(at => snippet.text(at));
	return shortlists(file, texts, from, to).flatMap((lines, index) => {
		const [at, text] = [ats[index], texts[index]];
		const subject = subjectOf(snippet, at);
		const scored = lines.map(line => {
			const other = subject === undefined ? undefined : subjectOf(file, line);
			const alike = likeness(text, file.text(line));
			const [block, old] = [snippet.name(snippet.parent(at)), file.name(file.parent(line))];
			const isElsewhere =
				block !== undefined && old !== undefined && block !== old && snippet.joins(snippet.parent(at), at);
			return {line, alike: isElsewhere ? 0 : other === undefined ? alike : other === subject ? 0.55 + 0.45 * alike : 0};
		});
		return scored.flatMap(({line, alike}): Anchor[] => {
			const rivals = scored.filter(other => file.hashes[other.line] !== file.hashes[line]);
			const lead = alike - Math.max(0, ...rivals.map(other => other.alike));
			const isInList = rivals.filter(other => other.alike >= snippets.leastSimilarity).length > 2;
			const worth = worthOf(text) * (alike - 0.3) * Math.min(1, Math.max(0, (isInList ? 0 : 0.25) + 5 * lead)) - 0.35;
			const isChanged = snippet.hashes[at] !== file.hashes[line];
			return isChanged && alike >= snippets.leastSimilarity && worth > 0
				? [{at, line, kind: 'similar', weight: worth}]
				: [];
		});
	});
}
