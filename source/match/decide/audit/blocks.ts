import type {Draft} from '../../../document/draft.js';
import type {LineId} from '../../../document/line-store.js';
import {linesContaining} from '../../../document/substring-index.js';
import type {Change} from '../../../document/weave.js';
import type {Doubt} from '../../../doubts.js';
import type {Anchor} from '../../../edit.js';
import {balanceOf, closesBlock, depthOf, floats, opensBlock, sectionLevel} from '../../../text/code/blocks.js';
import {literalsByRow} from '../../../text/code/literals.js';
import {assignedName, definedName} from '../../../text/code/statements.js';
import {squeeze} from '../../../text/fold.js';
import {lineHash} from '../../../text/hash.js';
import {isBlank} from '../../../text/lines.js';
import {changesOf, type Findings, type Placement} from '../../findings.js';
import {ties} from '../../thresholds.js';
import {edgesOf} from './text.js';

type Applied = Findings & {kind: 'applied'};

/** The file's lines that the edit quotes. */
type Shown = Pick<Placement, 'lines' | 'previous'>;

/** The line above a change, and the text of the change's first line that is not blank. */
type Spot = [above: LineId, changed: string | undefined];

/** The lines beyond this one whose depth shows their block, the nearest first. */
function* structure(draft: Draft, from: LineId, direction: 1 | -1): Generator<[LineId, string]> {
	const {store} = draft;
	let id = draft.nextSolid(from, direction);
	for (let count = 0; store.isLine(id) && count < ties.longestBlock; count++, id = draft.nextSolid(id, direction)) {
		const text = store.text(id);
		if (!floats(text, store.text(draft.next(id)))) {
			yield [id, text];
		}
	}
}

/** The nearest line above this one that is no deeper than `depth`. */
function atOrAbove(draft: Draft, from: LineId, depth: number): string | undefined {
	for (const [, text] of structure(draft, from, -1)) {
		if (depthOf(text) <= depth) {
			return text;
		}
	}

	return undefined;
}

const nameOf = (line: string): string | undefined => definedName(line) ?? assignedName(line);

/** A closing bracket, or the `{` under a signature, is no header although deeper lines may follow it. */
const isHeader = (line: string): boolean => !closesBlock(line) && line.trim() !== '{';

/** Whether the file has a definition or a named block that reads as the label does, at this depth or deeper. */
function isDeclared(draft: Draft, head: string, names: (line: string) => boolean, depth: number): boolean {
	return linesContaining(draft, head, ties.mostCandidates).some(id => {
		const [text, below] = [id, draft.nextSolid(id, 1)].map(line => draft.store.text(line));
		const hasBody = depthOf(below) > depthOf(text) || below.trim() === '{';
		return hasBody && depthOf(text) >= depth && names(text) && !floats(text, below) && isNamed(text, below);
	});
}

/** C has its brace under the signature. */
const isNamed = (line: string, below: string): boolean =>
	nameOf(below.trim() === '{' ? `${line} {` : line) !== undefined;

/**
 * Whether the change lies in a named block that the hunk does not show, with no line between its header and the hunk
 * that reads as the label, while the file has such a block elsewhere. So a label may name the block around the change,
 * or, like git's heading, the last one that begins above the hunk.
 */
function leaves(draft: Draft, {lines, previous}: Shown, [above, changed]: Spot, label: string): boolean {
	const {store} = draft;
	// A label may be only the name, as in `Kiln.warm()`.
	const name = definedName(label) ?? /^(?:[\w$]+[.:#]+)*([\w$]+)(?:\(.*\))?$/.exec(label)?.[1];
	const names = (line: string): boolean =>
		(line.trimStart().startsWith(label) && !/\w\w/.test(label.slice(-1) + (line.trimStart()[label.length] ?? ''))) ||
		(name !== undefined && line.includes(name) && definedName(line) === name);
	if (lines.some(id => names(store.text(id)))) {
		return false;
	}

	let depth = changed === undefined ? Infinity : depthOf(changed);
	let otherDepth = Infinity;
	for (const [id, text] of structure(draft, draft.next(above), -1)) {
		if (depthOf(text) < otherDepth && names(text)) {
			return false;
		}

		if (depthOf(text) < depth && isHeader(text)) {
			depth = depthOf(text);
			const isUnshown = draft.rank(id) <= draft.rank(previous);
			otherDepth = isUnshown && isNamed(text, store.text(draft.nextSolid(id, 1))) ? depth : otherDepth;
		}

		if (depth === 0) {
			break;
		}
	}

	return otherDepth !== Infinity && isDeclared(draft, name ?? label, names, otherDepth);
}

/** Likewise for a label that is a heading or an INI file's section, whose block ends at the next of its level. */
function leavesSection(draft: Draft, {lines, previous}: Shown, [above]: Spot, label: string): boolean {
	const {store} = draft;
	const level = sectionLevel(label) ?? 0;
	const names = (id: LineId): boolean => store.text(id).trim() === label;
	let id = above;
	for (let count = 0; store.isLine(id) && (sectionLevel(store.text(id)) ?? Infinity) > level; count++) {
		id = count < ties.longestBlock ? draft.previous(id) : store.end;
	}

	const isInAnother = store.isLine(id) && draft.rank(id) <= draft.rank(previous) && !names(id) && !lines.some(names);
	return isInAnother && draft.byHash.has(lineHash(label));
}

/** Where the first change of the findings is, or has been made. */
function firstChangeOf(draft: Draft, found: Placement | Applied): [Shown, Spot] | undefined {
	const {store} = draft;
	if (!('rewrite' in found)) {
		const {lines, pattern} = found;
		const id = lines[Math.min(pattern?.runs[0]?.newStart ?? 0, lines.length - 1)];
		const text = store.text(id ?? store.end);
		return isBlank(text) ? undefined : [{lines, previous: draft.previous(lines[0])}, [draft.previous(id), text]];
	}

	const change = found.pattern && found.rewrite().groups[0]?.[0];
	const changed = change && [...change.removed, ...change.added].map(id => store.text(id)).find(text => !isBlank(text));
	return change && [found, [edgesOf(draft, change)[0], changed]];
}

/** The anchor that names one block while the change is in another. */
export function leftAnchor(draft: Draft, found: Placement | Applied, anchors: readonly Anchor[]): string | undefined {
	const first = anchors.length > 0 ? firstChangeOf(draft, found) : undefined;
	if (!first) {
		return undefined;
	}

	const after = anchors.findLastIndex(({kind}) => kind === 'context');
	const labels = anchors.slice(after + 1).map(({lines}) => lines[0].trim());
	return labels.find(label => label !== '' && (sectionLevel(label) ? leavesSection : leaves)(draft, ...first, label));
}

/** The new lines whose depth shows their block. */
function structureOf(texts: readonly string[]): string[] {
	const literals = literalsByRow(texts);
	return texts.filter((text, row) => !isBlank(text) && !literals.has(row) && !floats(text, texts[row + 1]));
}

const shallowest = (lines: readonly string[]): string =>
	lines.reduce((best, line) => (depthOf(line) < depthOf(best) ? line : best));

/** Whether the edit itself has a line follow this one by such a step in depth. */
function showsStep(newLines: readonly string[], line: string, step: number): boolean {
	const [texts, wanted] = [structureOf(newLines), squeeze(line)];
	return texts.some(
		(text, index) =>
			index > 0 &&
			Math.sign(depthOf(text) - depthOf(texts[index - 1])) === step &&
			squeeze(texts[index - 1]) === wanted,
	);
}

/** The line of the file that would pass from its own block into one that the added lines open. */
function cutLine(draft: Draft, change: Change, added: string[], newLines: readonly string[]): LineId | undefined {
	const [above, next] = edgesOf(draft, change);
	const [[id, below] = []] = structure(draft, draft.previous(next), 1);
	const [depth, last] = [depthOf(shallowest(added)), added[added.length - 1]];
	if (below === undefined || depthOf(below) <= depth) {
		return undefined;
	}

	const step = Math.sign(depthOf(below) - depthOf(last));
	const removed = structureOf(draft.store.texts(change.removed));
	const isMeant =
		(removed.length > 0 && depthOf(shallowest(removed)) < depthOf(below)) ||
		(step > 0 && opensBlock(last)) ||
		balanceOf(added) > 0 ||
		showsStep(newLines, last, step);
	const header = isMeant ? undefined : atOrAbove(draft, draft.next(above), depthOf(below) - 1);
	return header !== undefined && depthOf(header) >= depth ? id : undefined;
}

/** A line that was re-indented, and now steps out to a depth that no block has, or puts a list item among keys. */
function linesUpWithNothing(draft: Draft, change: Change, line: string): boolean {
	const from = draft.next(edgesOf(draft, change)[0]);
	const [[, above] = []] = structure(draft, from, -1);
	const sibling = depthOf(above ?? '') > depthOf(line) ? atOrAbove(draft, from, depthOf(line)) : undefined;
	if (!sibling?.trimEnd().endsWith(':')) {
		return false;
	}

	const isItem = (text: string): boolean => text.trimStart().startsWith('- ');
	return depthOf(sibling) < depthOf(line) ? !isItem(sibling) && !closesBlock(line) : isItem(line) && !isItem(sibling);
}

/** Whether an added line is shallower than a line beside the change. If none is, no block can be harmed. */
function stepsOut(draft: Draft, change: Change): boolean {
	const {store} = draft;
	const [above, next] = edgesOf(draft, change);
	const below = store.text(draft.nextSolid(draft.previous(next), 1));
	const beside = Math.max(depthOf(store.text(draft.nextSolid(draft.next(above), -1))), depthOf(below));
	return floats(below) || change.added.some(id => depthOf(store.text(id)) < beside);
}

/** Where the edit stands exactly as it says: the lines that it puts after all that it quotes, if they define something. */
function appendedDefinition(draft: Draft, placement: Placement): Change[] {
	const change = placement.rewrite().groups.at(-1)?.at(-1);
	if (!change || change.added.length <= change.removed.length || edgesOf(draft, change)[1] !== placement.next) {
		return [];
	}

	const added = stepsOut(draft, change) ? structureOf(draft.store.texts(change.added)) : [];
	return added.length > 0 && definedName(shallowest(added)) !== undefined ? [change] : [];
}

/**
 * Added lines do not cut a deeper block in two. Where the edit stands exactly as it says, only a new definition is held
 * to that. A whole file is not, nor a diff that a tool made of this very file.
 */
export function auditBlocks(draft: Draft, placement: Placement): Doubt | undefined {
	const {how, pattern} = placement;
	const {stated} = placement.rewrite();
	const newLines = stated ?? pattern?.new.texts;
	if (!newLines && how === 'exact') {
		return undefined;
	}

	const isAsWritten = !stated && (how === 'exact' || how === 'position');
	const changes = isAsWritten ? appendedDefinition(draft, placement) : changesOf(placement.rewrite());
	for (const [index, change] of changes.entries()) {
		const added = stepsOut(draft, change) ? structureOf(draft.store.texts(change.added)) : [];
		if (added.length === 0) {
			continue;
		}

		// What follows may be about to change too.
		const below = draft.nextSolid(draft.previous(edgesOf(draft, change)[1]), 1);
		const cut = changes[index + 1]?.removed.includes(below) ? undefined : cutLine(draft, change, added, newLines ?? []);
		if (cut !== undefined) {
			return {id: 'cuts-block', detail: draft.lineNumber(cut)};
		}

		const isShifted = index === 0 && change.removed.length === 0 && newLines?.includes(added[0]) === false;
		if (isShifted && linesUpWithNothing(draft, change, added[0])) {
			return {id: 'lines-up-with-nothing', detail: added[0].trim().slice(0, 80)};
		}
	}

	return undefined;
}
