// What a block would take from the file, were it written as the whole of it.

import type {Doubt} from '../../doubts.js';
import {range} from '../../text/arrays.js';
import {bracketBalance, depthOf, rawBracketBalance} from '../../text/code/blocks.js';
import {literalsByRow} from '../../text/code/literals.js';
import {definedName, isComment} from '../../text/code/statements.js';
import type {Span} from '../../text/diff/line-diff.js';
import {edgeSimilarity, similarity} from '../../text/diff/similarity.js';
import {isDistinctive} from '../../text/distinctive.js';
import {isBlank} from '../../text/lines.js';
import {wholeFiles} from '../thresholds.js';

/** Lines of the block that are tried as the changed form of one of the file's. */
const mostPartners = 8;
const longestCompared = 400;
const mostNamed = 8;

const areAlike = (a: string, b: string): boolean =>
	edgeSimilarity(a, b) >= wholeFiles.changedLine ||
	(a.length + b.length < longestCompared && similarity(a, b) > wholeFiles.changedLine);

/** The file's lines that the block has in no form, and the block's lines that are no form of one of the file's. */
function unpaired(
	found: readonly string[],
	texts: readonly string[],
	spans: readonly Span[],
): [Set<number>, Set<number>] {
	const fresh = new Set(spans.flatMap(span => range(span.newStart, span.newEnd)));
	const byText = new Map<string, number[]>();
	for (const row of [...fresh].reverse()) {
		const rows = byText.get(texts[row].trim()) ?? [];
		byText.set(texts[row].trim(), rows);
		rows.push(row);
	}

	// First the lines that are only moved or re-indented.
	const isMoved = (row: number): boolean => fresh.delete(byText.get(found[row].trim())?.pop() ?? -1);
	const changed = spans.map(span => range(span.oldStart, span.oldEnd).filter(row => !isMoved(row)));
	const lost = new Set<number>();
	for (const [index, {newStart, newEnd}] of spans.entries()) {
		let [next, lostDepth] = [newStart, Infinity];
		for (const row of changed[index].filter(line => !isBlank(found[line]))) {
			const [text, name] = [found[row].trim(), definedName(found[row])];
			// Another definition is no form of this one, however alike they read, unless it has the same body.
			const fits = (other: number): boolean =>
				fresh.has(other) &&
				(name === undefined
					? areAlike(text, texts[other].trim())
					: name === definedName(texts[other]) ||
						(found[row + 1] === texts[other + 1] && areAlike(text, texts[other].trim())));
			const isInLost = depthOf(found[row]) > lostDepth;
			const partner = isInLost ? undefined : range(next, Math.min(newEnd, next + mostPartners)).find(fits);
			lostDepth = isInLost ? lostDepth : partner === undefined && name !== undefined ? depthOf(found[row]) : Infinity;
			if (partner === undefined) {
				lost.add(row);
			} else {
				fresh.delete(partner);
				next = partner + 1;
			}
		}
	}

	return [lost, fresh];
}

/** The rows that tell something: a brace does not, unless the text has nothing else. */
function tellingRows(lines: readonly string[]): number[] {
	const solid = [...lines.keys()].filter(row => !isBlank(lines[row]));
	const distinctive = solid.filter(row => isDistinctive([lines[row]]));
	return distinctive.length > 0 ? distinctive : solid;
}

/**
 * Whether it keeps little of the file, or leaves off its head, its tail or a definition that it needs. A line that is
 * changed but alike is kept.
 */
export function excerptDoubt(
	found: readonly string[],
	texts: readonly string[],
	spans: readonly Span[],
): Doubt | undefined {
	const [lost, fresh] = unpaired(found, texts, spans);
	const [oldRows, newRows] = [found, texts].map(tellingRows);
	if (oldRows.filter(row => lost.has(row)).length > oldRows.length / 2) {
		return {id: 'excerpt'};
	}

	// A line that the file has twice may have been kept from either place, so the end is looked for beyond it.
	const counts = new Map<string, number>();
	for (const row of lost.size > 0 ? oldRows : []) {
		counts.set(found[row].trim(), (counts.get(found[row].trim()) ?? 0) + 1);
	}

	const atEdge = (lines: readonly string[], rows: readonly number[], marked: Set<number>): number[] => {
		const end = rows.findIndex(row => !marked.has(row) && (counts.get(lines[row].trim()) ?? 1) === 1);
		return rows.slice(0, end === -1 ? undefined : end).filter(row => marked.has(row));
	};

	// Lines inside the outermost definition may be rewritten from scratch, as long as they are not fewer.
	const isLeftOff = (old: readonly number[], added: readonly number[]): boolean => {
		const gone = atEdge(found, old, lost);
		const isOutermost = (row: number): boolean => depthOf(found[row]) === 0 || definedName(found[row]) !== undefined;
		return gone.some(isOutermost) || gone.length > atEdge(texts, added, fresh).length;
	};

	if (isLeftOff(oldRows, newRows)) {
		return {id: 'excerpt-without-end', detail: 'start'};
	}

	if (isLeftOff(oldRows.toReversed(), newRows.toReversed())) {
		return {id: 'excerpt-without-end', detail: 'end'};
	}

	const needed = lost.size > 0 ? lostButUsed(found, texts) : undefined;
	return needed === undefined ? undefined : {id: 'excerpt-without-definition', detail: needed};
}

/** Whether the block opens or closes more than the file does. One that mends the file's balance does not count. */
export function changesBrackets(found: readonly string[], texts: readonly string[]): boolean {
	// The patterns of a shell's `case` close a parenthesis that nothing opens.
	const hasCases = [found, texts].some(lines => lines.some(line => line.trim() === 'esac'));
	const [before, after] = [found, texts].map(lines =>
		hasCases ? lines.map(line => line.replace(/[()]/g, '')) : lines,
	);
	const isOff = (balanceOf: (lines: readonly string[]) => number): boolean =>
		![0, balanceOf(before)].includes(balanceOf(after));
	const inCode = (lines: readonly string[]): number => {
		const literals = literalsByRow(lines);
		return lines.reduce(
			(sum, line, row) => sum + (literals.has(row) && literals.has(row + 1) ? 0 : bracketBalance(line)),
			0,
		);
	};

	return isOff(lines => rawBracketBalance(lines.join('\n'))) && isOff(inCode);
}

/** The names that the file defines and its new text does not. */
function droppedNames(found: readonly string[], texts: readonly string[]): string[] {
	const kept = new Set(texts);
	const names = new Set(found.flatMap(line => (kept.has(line) ? [] : (definedName(line) ?? []))));
	for (const line of names.size > 0 ? texts : []) {
		names.delete(definedName(line) ?? '');
	}

	return [...names];
}

/** A name that the new text still uses, though it no longer defines, assigns or imports it. */
export function lostButUsed(found: readonly string[], texts: readonly string[]): string | undefined {
	const old = new Set(found);
	return droppedNames(found, texts).find(name => {
		const pattern = /^\w+$/.test(name) && new RegExp(`\\b${name}\\b`);
		const mentions = pattern ? texts.filter(line => pattern.test(line) && !isComment(line)) : [];
		const isUse = (line: string): boolean => new RegExp(`\\b${name}[(,)]`).test(line);
		// A new line that names it otherwise may be what brings it in now.
		return mentions.some(isUse) && mentions.every(line => old.has(line) || line.includes(`${name}(`));
	});
}

/** Names the definitions that the file has and the block lacks. */
export function droppedDefinitionsWarning(found: readonly string[], texts: readonly string[]): string | undefined {
	const names = droppedNames(found, texts);
	const listed = names.slice(0, mostNamed).map(name => `\`${name}\``);
	const more = names.length > mostNamed ? ` and ${names.length - mostNamed} more` : '';
	return names.length > 0 ? `The new text of the file no longer defines ${listed.join(', ')}${more}.` : undefined;
}
