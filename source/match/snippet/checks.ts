// What keeps a reading from being certain, beyond the questions that its gaps leave open.

import type {Doubt} from '../../doubts.js';
import {range} from '../../text/arrays.js';
import {balanceOf, depthOf} from '../../text/code/blocks.js';
import {lineCommentOf} from '../../text/code/literals.js';
import {assignedName, isImport} from '../../text/code/statements.js';
import {isDistinctive} from '../../text/distinctive.js';
import {snippets} from '../thresholds.js';
import {anchorsIn} from './align.js';
import {worthOf} from './candidates.js';
import type {Anchor} from './chain.js';
import {impliedEnd} from './gaps.js';
import {none, type Target} from './outline.js';
import type {Segment, Snippet} from './snippet.js';
import {type Advice, isUnchanged, type Merge, type Replacement, type Splice} from './splices.js';

/** A comment that may stand for code in words that no marker has, or dots in the middle of a line. */
const allusionPattern =
	/(?:^|\s)(?:\/\/|#|\/\*|<!--).*(?:\.{3}|…|\b(?:unchanged|as before|same as|rest of|remains? the same|omitted|goes here)\b)|[(,{[] *(?:\.{3}|…) *[,)}\]]|^\s*(?:\.{3}|…),?\s*$/i;

export const withoutLineComment = (line: string): string =>
	line.slice(0, line.length - lineCommentOf(line).length).trimEnd();

/** Whether these anchors say enough of their own to show a place. */
function areFirm({file, snippet}: Merge, anchors: readonly Anchor[]): boolean {
	let weight = 0;
	for (const {at, kind} of anchors) {
		const text = snippet.text(at);
		const count = kind === 'similar' || !isDistinctive([text]) ? Infinity : file.equalTo(text).length;
		weight += count <= 1 ? snippets.firmWeight : worthOf(text, count);
	}

	return weight >= snippets.firmWeight;
}

/** Whether the line closes a block whose opener is anchored too, or which holds the segment's firm anchors. */
function closesKnownBlock(merge: Merge, own: readonly Anchor[], {at, kind}: Anchor): boolean {
	const head = merge.snippet.head(at);
	const opener = head === at ? undefined : merge.anchors.find(anchor => anchor.at === head);
	return kind === 'end' && (opener ? opener.kind !== 'similar' : areFirm(merge, own));
}

/** Each change has to be enclosed: by firm anchors on both sides, or by a block whose opener and end both match. */
function doubtOfEdges(merge: Merge, segment: Segment): Doubt | undefined {
	const {file, snippet} = merge;
	const own = anchorsIn(merge.anchors, segment);
	const isApart = (a: Anchor | undefined, b: Anchor | undefined): boolean =>
		!!a && !!b && (b.at > a.at + 1 || b.line > a.line + 1);
	const first = own.findIndex((anchor, index) => !isUnchanged(merge, anchor) || isApart(anchor, own[index + 1]));
	const last = own.findLastIndex((anchor, index) => !isUnchanged(merge, anchor) || isApart(own[index - 1], anchor));
	const doubtAt = ({kind, line}: Anchor): Doubt =>
		kind === 'similar' || kind === 'name'
			? {id: 'snippet-similar-edge', detail: file.text(line).trim()}
			: {id: 'snippet-weak'};
	if (first === -1 || snippet.isSigned) {
		// Signs say where a change ends, and new lines beyond the anchors have a question of their own.
		const isIdle = first === -1 && (own.length === 0 || own.length === segment.end - segment.start);
		const similar = own.find(({kind}) => kind === 'similar');
		const isFirm = areFirm(merge, own) || own.some(anchor => closesKnownBlock(merge, own, anchor));
		return isIdle || (isFirm && !similar) ? undefined : doubtAt(similar ?? own[0]);
	}

	// A line that only defines the same name may be an overload, unless the rest of the definition bears it out.
	const [top, bottom] = [own[0], own[own.length - 1]];
	const above = own.slice(0, first + 1);
	const isOpened = areFirm(merge, above) || above.some(anchor => closesKnownBlock(merge, above, anchor));
	if (!isOpened || (top.kind === 'name' && own.length === 1)) {
		return doubtAt(top);
	}

	const end = impliedEnd(merge, bottom.at);
	const endsDefinition = end === bottom.line || (end !== undefined && bottom.at < segment.end - 1);
	const below = own.slice(last);
	const isClosed = areFirm(merge, below) || below.some(anchor => closesKnownBlock(merge, own, anchor));
	return endsDefinition || (isClosed && bottom.kind !== 'name') ? undefined : doubtAt(bottom);
}

function doubtOfNewText({file, snippet, lineOf, anchors}: Merge, at: number): Doubt | undefined {
	const [text, own] = [snippet.text(at).trim(), lineOf.get(at)];
	if (own !== undefined && file.reads(own, text)) {
		return undefined;
	}

	if (snippet.role(at) === 'removed') {
		return {id: 'snippet-sign', detail: text};
	}

	if (allusionPattern.test(text)) {
		return {id: 'snippet-allusion', detail: text};
	}

	// A comment that is all that a line gains most often explains the line to the reader of the reply.
	const code = withoutLineComment(text);
	const isHere = (line: number): boolean =>
		anchors.every(anchor => Math.sign(anchor.line - line) === Math.sign(anchor.at - at));
	const isAnnotated = code !== text && code !== '' && file.equalTo(code).some(isHere);
	return isAnnotated ? {id: 'snippet-note', detail: text} : undefined;
}

/** A line of the file moves though no block around it is new or gone, or a line does not come out nested as written. */
function doubtOfIndentation({file, snippet, lineOf, indenter}: Merge, at: number): Doubt | undefined {
	const [line, head, parent] = [lineOf.get(at), snippet.head(at), snippet.parent(at)];
	const [indent, ofHead, ofParent] = [at, head, parent].map(index => indenter.indentOf(index));
	if (snippet.isInString(at)) {
		// Its author may have moved the string with the code around it, or left it alone.
		const isLeftBehind =
			line === undefined &&
			(ofParent ?? snippet.indent(parent)) !== snippet.indent(parent) &&
			snippet.indent(at) !== '' &&
			snippet.text(at).startsWith(snippet.indent(parent)) &&
			indenter.textOf(at) === snippet.text(at);
		return isLeftBehind ? {id: 'snippet-indentation', detail: snippet.text(at).trim()} : undefined;
	}

	if (indent === undefined) {
		return undefined;
	}

	const isMovedAlone =
		line !== undefined &&
		indent !== file.indent(line) &&
		lineOf.get(at - 1) === line - 1 &&
		indenter.indentOf(at - 1) === file.indent(line - 1) &&
		(parent === none || lineOf.has(parent));
	const isMisnested =
		line === undefined &&
		((ofHead !== undefined && ofHead !== indent) ||
			(snippet.joins(parent, at) && depthOf(ofParent ?? '') >= depthOf(indent)));
	return isMovedAlone || isMisnested ? {id: 'snippet-indentation', detail: snippet.text(at).trim()} : undefined;
}

/** A marker inside a new block has no lines of the file to stand for. */
function doubtOfMarker({snippet, lineOf}: Merge, {start, end}: Segment): Doubt | undefined {
	const marker = snippet.markerBefore(end);
	const block = /[{([:]$/.test(snippet.text(end - 1).trimEnd()) ? snippet.head(end - 1) : snippet.parent(end);
	// One that the marker is all of, and that defines nothing, is put around the file's lines.
	const wraps = snippet.head(end) === block && end > block && snippet.definition(block) === undefined;
	const isStray = marker && block >= start && !lineOf.has(block) && !snippet.isSigned && !wraps;
	return isStray ? {id: 'snippet-stray-marker', detail: marker.trim()} : undefined;
}

/**
 * A block of the snippet that may be a new one beside the file's, as an overload or a second handler is: it keeps
 * nothing of that one's body, and its first and last lines do not show the two to be the same.
 */
export function lookalikeOf(
	file: Target,
	snippet: Snippet,
	anchors: readonly Anchor[],
	{hasOverloads}: Advice,
): Anchor | undefined {
	return anchors.find(({at, line, kind}, index) => {
		const [last, oldLast] = [snippet.last(at), file.last(line)];
		if (
			last <= at + 1 ||
			oldLast <= line + 1 ||
			snippet.head(at) !== at ||
			!snippet.joins(at, last) ||
			snippet.isSigned
		) {
			return false;
		}

		const isOwnEnd =
			snippet.isCloser(last) && isDistinctive([file.text(oldLast)]) && !file.reads(oldLast, snippet.text(last));
		const isOpen = snippet.name(at) === undefined ? isOwnEnd : kind === 'name' && hasOverloads;
		return isOpen && !anchors.slice(index + 1).some(other => other.at < last && other.kind === 'equal');
	});
}

export const doubtsOfEdges = (merge: Merge): Doubt[] =>
	merge.snippet.segments.flatMap(segment => doubtOfEdges(merge, segment) ?? []);

export function doubtsOfText(merge: Merge): Doubt[] {
	const {snippet} = merge;
	return [
		...snippet.segments.flatMap(segment => doubtOfMarker(merge, segment) ?? []),
		...range(0, snippet.length).flatMap(at => doubtOfNewText(merge, at) ?? doubtOfIndentation(merge, at) ?? []),
	];
}

export function doubtsOfResult(
	merge: Merge,
	counterparts: ReadonlyMap<number, number[]>,
	splices: readonly Splice[],
	replacements: readonly Replacement[],
): Doubt[] {
	const {file, snippet} = merge;
	const balance = replacements.reduce(
		(sum, {from, to, lines}) => sum + balanceOf(lines) - balanceOf(file.lines.slice(from, to)),
		0,
	);
	const stays = (line: number): boolean =>
		!splices.some(({from, to}) => line >= from && line < to) &&
		!merge.anchors.some(anchor => anchor.line === line && snippet.role(anchor.at) === 'removed');
	const twin = splices
		.flatMap(({start, end}) => snippet.statements(start, end))
		.find(at => counterparts.get(at)?.some(stays));
	// A line that its block has already is more likely moved than meant twice.
	const moved = splices
		.flatMap(({start, end, from}) => snippet.statements(start, end).map(at => ({text: snippet.text(at), from})))
		.find(({text, from}) => {
			const [line, other] = isImport(text) || assignedName(text) !== undefined ? file.equalTo(text) : [];
			const isInBlock = [from - 1, from].some(beside => file.parent(beside) === file.parent(line));
			return line !== undefined && other === undefined && isInBlock && stays(line);
		});
	const twice = twin === undefined ? moved?.text.trim() : snippet.definition(twin);
	return [
		...(balance === 0 ? [] : [{id: 'snippet-balance'} as const]),
		...(twice === undefined ? [] : [{id: 'snippet-duplicate', detail: twice} as const]),
	];
}
