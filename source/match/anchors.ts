import type {Anchor} from '../edit.js';
import {indentOf} from '../text/indentation.js';
import type {LineId} from './change.js';
import type {Bounds} from './choose.js';
import type {Draft} from './draft.js';
import {findFragments} from './fragments.js';
import {everywhere} from './lookup.js';
import {findLines, findNormalisedLines} from './normalised-lines.js';
import {Side} from './pattern.js';
import {firstOf, type Stretch} from './place.js';

const LONGEST_BLOCK = 5000;
const MOST_BLOCKS = 20;
/** What may stand before a declaration that a label names, and after it. */
const MODIFIERS = /^\s*(?:(?:export|default|public|private|protected|static|async|abstract|final|pub|unsafe)\s+)*$/;
const REST_OF_DECLARATION = /^\s*(?:[({:<=[]|extends\b|implements\b|->)/;

const mentionsOf = (draft: Draft, label: string): ReturnType<typeof findFragments>['fragments'] =>
	findFragments(draft, [label.trim()], {scope: everywhere, wholeWords: true}).fragments;

/** The lines that read as the anchor does. Failing that, for a label such as `class Server`, those that declare it. */
function occurrences(draft: Draft, {kind, lines}: Anchor): Stretch[] {
	const side = new Side(lines);
	if (side.solid.length === 0) {
		return [];
	}

	// Labels are seldom given their indentation, so one that has it by chance is no better than the others.
	const whole =
		kind === 'context'
			? findLines(draft, side, everywhere, Infinity)
			: findNormalisedLines(draft, side, everywhere, Infinity).matches;
	if (whole.length > 0 || kind === 'context') {
		return whole;
	}

	return mentionsOf(draft, lines[0]).filter(({lines: [id], start, end}) => {
		const text = draft.source.text(id);
		const cutShort = /[({:<=[,]$/.test(lines[0].trim()) || REST_OF_DECLARATION.test(text.slice(end));
		return /\S\s+\S|\(/.test(lines[0]) && cutShort && MODIFIERS.test(text.slice(0, start));
	});
}

/**
 * Every place that the anchors lead to, each anchor being the first of its kind after the one before. An anchor
 * that the file lacks is passed over, and is named in `unknown`.
 */
export function followAnchors(draft: Draft, anchors: readonly Anchor[]): {ends?: Stretch[]; unknown: Anchor[]} {
	let ends: Stretch[] | undefined;
	const unknown: Anchor[] = [];
	for (const anchor of anchors) {
		const all = anchor.kind === 'heading' ? [] : occurrences(draft, anchor);
		let next = 0;
		const reached = (ends ?? []).flatMap(end => {
			while (next < all.length && draft.rank(firstOf(all[next])) <= draft.rank(firstOf(end))) {
				next++;
			}

			return all.slice(next, next + 1);
		});
		const found = ends ? [...new Set(reached)] : all;
		if (found.length > 0) {
			ends = found;
		} else {
			unknown.push(anchor);
		}
	}

	return {ends, unknown};
}

/** From a line to the next one that is indented no deeper. */
function blockOf(draft: Draft, opening: LineId): Bounds {
	const {source} = draft;
	const depth = indentOf(source.text(opening)).length;
	const isInside = (text: string): boolean => indentOf(text).length > depth || /^\s*[{)]/.test(text);
	let id = draft.nextSolid(opening, 1);
	for (let count = 0; count < LONGEST_BLOCK && id !== source.end && isInside(source.text(id)); count++) {
		id = draft.nextSolid(id, 1);
	}

	return {from: draft.rank(opening), to: draft.rank(draft.previous(id))};
}

/** The blocks opened by a line that holds the last of these anchors. Such a mention can only settle equal matches. */
export function blocksNamedBy(draft: Draft, anchors: readonly Anchor[]): Bounds[] {
	const named = anchors.findLast(({kind}) => kind !== 'context');
	const mentions = named ? mentionsOf(draft, named.lines[0]) : [];
	return mentions.length > MOST_BLOCKS ? [] : mentions.map(mention => blockOf(draft, firstOf(mention)));
}
