import type {Draft} from '../../document/draft.js';
import {everywhere, type Scope} from '../../document/line-index.js';
import {firstOf, type LineRange} from '../../document/line-range.js';
import type {LineId} from '../../document/line-store.js';
import type {Doubt} from '../../doubts.js';
import type {Anchor} from '../../edit.js';
import {sectionLevel} from '../../text/code/blocks.js';
import {definedName} from '../../text/code/statements.js';
import {isDistinctive} from '../../text/distinctive.js';
import {indentOf} from '../../text/indentation.js';
import {leftAnchor} from '../decide/audit/blocks.js';
import type {Bounds, Findings} from '../findings.js';
import {type Pattern, Side} from '../query.js';
import {ties} from '../thresholds.js';
import {findExactLines} from './exact.js';
import {findFragments} from './fragment.js';
import {findNormalisedLines} from './normalised.js';
import {findSimilar} from './similar.js';

/** What may stand before a declaration that a label names, and after it. */
const modifiersPattern =
	/^\s*(?:(?:export|default|public|private|protected|static|async|abstract|final|pub|unsafe)\s+)*$/;
const restOfDeclarationPattern = /^\s*(?:[({:<=[]|extends\b|implements\b|->)/;

const mentionsOf = (draft: Draft, label: string): ReturnType<typeof findFragments> =>
	findFragments(draft, [label.trim()], {scope: everywhere, wholeWords: true});

/** The lines that read as the anchor does. Failing that, for a label such as `class Server`, those that declare it. */
function occurrences(draft: Draft, {kind, lines}: Anchor, scope: Scope): {matches: LineRange[]; cut: boolean} {
	const side = new Side(lines);
	if (kind === 'heading' || side.solid.length === 0) {
		return {matches: [], cut: false};
	}

	// Labels are seldom given their indentation, so one that has it by chance is no better than the others.
	const exact = kind === 'context' ? findExactLines(draft, side, scope) : undefined;
	const whole = exact?.matches.length ? exact : findNormalisedLines(draft, side, scope);
	if (whole.matches.length > 0 || kind === 'context' || !/\S\s+\S|\(/.test(lines[0])) {
		return whole;
	}

	// A signature is often shortened, as in `def put():`.
	const label = /^\s*(?:\w+ +){1,4}\w+\(/.exec(lines[0])?.[0] ?? lines[0];
	const {fragments, cut} = mentionsOf(draft, label);
	const declarations = fragments.filter(({lines: [id], start, end}) => {
		const text = draft.store.text(id);
		const cutShort = /[({:<=[,]$/.test(label.trim()) || restOfDeclarationPattern.test(text.slice(end));
		return cutShort && modifiersPattern.test(text.slice(0, start));
	});
	return {matches: cut ? [] : declarations, cut};
}

/**
 * Every place that the anchors lead to, each anchor being the first of its kind after the one before. An anchor
 * that the file lacks, or has too often to list, is passed over, and is named in `unknown`.
 */
export function followAnchors(draft: Draft, anchors: readonly Anchor[]): {ends?: LineRange[]; unknown: Anchor[]} {
	let ends: LineRange[] | undefined;
	const unknown: Anchor[] = [];
	for (const anchor of anchors) {
		const from = ends ? draft.rank(firstOf(ends[0])) : -Infinity;
		const {matches, cut} = occurrences(draft, anchor, {...everywhere, from, around: Math.max(0, from)});
		const all = cut && ends?.length !== 1 ? [] : matches;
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

/** A hunk of only context that is in the file but for some extra lines may be an insertion that lost its pluses. */
export function hasLostSigns(draft: Draft, {kind, lines}: Anchor): boolean {
	const side = new Side(lines);
	return (kind === 'context' ? findSimilar(draft, side, everywhere).nearby : []).some(({match}) => {
		const textsOf = (paired: boolean): string[] => lines.filter((_, index) => (match.at[index] !== -1) === paired);
		return !match.misquoted?.size && isDistinctive(textsOf(true)) && isDistinctive(textsOf(false));
	});
}

/** From a line to the next one that is indented no deeper, or from a section's heading to the next of its level. */
function blockOf(draft: Draft, opening: LineId): Bounds {
	const {store} = draft;
	const depth = indentOf(store.text(opening)).length;
	const level = sectionLevel(store.text(opening));
	const isInside = (text: string): boolean =>
		level ? (sectionLevel(text) ?? Infinity) > level : indentOf(text).length > depth || /^\s*[{)]/.test(text);
	let id = draft.nextSolid(opening, 1);
	for (let count = 0; count < ties.longestBlock && id !== store.end && isInside(store.text(id)); count++) {
		id = draft.nextSolid(id, 1);
	}

	return {from: draft.rank(opening), to: draft.rank(draft.previous(id))};
}

/** The blocks opened by a line that holds the last of these anchors. Such a mention can only settle equal matches. */
export function blocksNamedBy(draft: Draft, anchors: readonly Anchor[]): Bounds[] {
	const named = anchors.findLast(({kind}) => kind !== 'context');
	const mentions = named ? mentionsOf(draft, named.lines[0]).fragments : [];
	return mentions.length > ties.mostNamedBlocks ? [] : mentions.map(mention => blockOf(draft, firstOf(mention)));
}

/** The lines that read as the label does, or else define its last name. */
function declarationsOf(draft: Draft, label: string): LineRange[] {
	const {matches} = occurrences(draft, {kind: 'label', lines: [label]}, everywhere);
	const name = definedName(label) ?? /([\w$]+)(?:\(.*\))?$/.exec(label)?.[1];
	return matches.length > 0 || name === undefined
		? matches
		: mentionsOf(draft, name).fragments.filter(({lines: [id]}) => definedName(draft.store.text(id)) === name);
}

/**
 * A definition that an anchor names and the file lacks. It may only have been renamed, but then some line that the hunk
 * keeps shows the place too.
 */
export function missingDefinition(draft: Draft, unknown: readonly Anchor[], pattern: Pattern): Doubt | undefined {
	const {hashes, solid, texts} = pattern.old;
	const label = unknown.findLast(({kind}) => kind === 'label')?.lines[0] ?? '';
	const name = definedName(label);
	const showsPlace = (index: number): boolean =>
		!pattern.removals()[index] && isDistinctive([texts[index]]) && draft.byHash.count(hashes[index], 2) === 1;
	const isMissing = name !== undefined && !solid.some(showsPlace) && mentionsOf(draft, name).fragments.length === 0;
	return isMissing ? {id: 'definition-missing', detail: label.trim().slice(0, 80)} : undefined;
}

/**
 * An exact match in a twin must not hide a looser one in the block that the anchor names. So where the findings lie in
 * another block, the named one is searched alone. Failing that, its closest places are offered too.
 */
export function preferNamedBlock(
	draft: Draft,
	anchors: readonly Anchor[],
	findings: Findings,
	search: (bounds: Bounds) => Findings,
): Findings {
	const found = findings.kind === 'located' ? findings.placements[0] : findings.kind === 'applied' && findings;
	const label = found ? leftAnchor(draft, found, anchors) : undefined;
	if (label === undefined) {
		return findings;
	}

	const matches = declarationsOf(draft, label);
	const blocks = matches.length > ties.mostNamedBlocks ? [] : matches.map(match => blockOf(draft, firstOf(match)));
	const inside = blocks.map(search);
	const [only, another] = inside.filter(({kind}) => kind === 'located' || kind === 'applied');
	if (only && !another) {
		return only;
	}

	if (findings.kind === 'applied') {
		return inside.find(({kind}) => kind === 'absent') ?? findings;
	}

	const alternatives = inside.flatMap(other => ('placements' in other ? other.placements.slice(0, 1) : []));
	return findings.kind === 'located' && alternatives.length > 0 ? {...findings, alternatives} : findings;
}
