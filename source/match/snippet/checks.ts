// What keeps a reading from being certain, beyond the questions that its gaps leave open.
import type {Doubt} from '../../doubts.js';
import {bracketBalance} from '../../text/code/blocks.js';
import {snippets} from '../thresholds.js';
import {anchorsIn, weightOf} from './align.js';
import type {Anchor} from './chain.js';
import {impliedEnd} from './gaps.js';
import {range} from './outline.js';
import type {Segment} from './snippet.js';
import {isUnchanged, type Merge, type Replacement, type Splice} from './splices.js';

/** A comment that may stand for code in words that no marker has, or dots in the middle of a line. */
const allusionPattern =
	/(?:^|\s)(?:\/\/|#|\/\*|<!--).*(?:\.{3}|…|\b(?:unchanged|as before|same as|rest of|remains? the same|omitted|goes here)\b)|[(,{[] *(?:\.{3}|…) *[,)}\]]|^\s*(?:\.{3}|…),?\s*$/i;

/** Whether the anchors on one side of a segment's changes show where those end. */
function encloses(merge: Merge, side: readonly Anchor[]): boolean {
	const {file, snippet, anchors} = merge;
	const firm = side.filter(({kind}) => kind !== 'similar');
	const closesFirmBlock = ({at, kind}: Anchor): boolean =>
		kind === 'end' && anchors.find(anchor => anchor.at === snippet.head(at))?.kind !== 'similar';
	return (
		weightOf(firm) >= snippets.firmWeight ||
		firm.some(
			anchor => closesFirmBlock(anchor) || (anchor.weight > 0 && file.equalTo(snippet.text(anchor.at)).length === 1),
		)
	);
}

function doubtOfEdges(merge: Merge, segment: Segment): Doubt | undefined {
	const {file, snippet} = merge;
	const own = anchorsIn(merge.anchors, segment);
	const isApart = (a: Anchor | undefined, b: Anchor | undefined): boolean =>
		!!a && !!b && (b.at > a.at + 1 || b.line > a.line + 1);
	const isChanged = (anchor: Anchor): boolean => !isUnchanged(merge, anchor);
	const first = own.findIndex((anchor, index) => isChanged(anchor) || isApart(anchor, own[index + 1]));
	const last = own.findLastIndex((anchor, index) => isChanged(anchor) || isApart(own[index - 1], anchor));
	if (first === -1) {
		return own.length > 0 && own.length < segment.end - segment.start && !encloses(merge, own)
			? {id: 'snippet-weak'}
			: undefined;
	}

	if (snippet.isSigned) {
		return own.every(({kind}) => kind !== 'similar') && encloses(merge, own) ? undefined : {id: 'snippet-weak'};
	}

	// A line that only defines the same name may be an overload, unless the rest of the definition bears it out.
	const [top, bottom] = [own[0], own[own.length - 1]];
	const isOpen = (top.kind === 'name' && own.length === 1) || !encloses(merge, own.slice(0, first + 1));
	const endsDefinition =
		impliedEnd(merge, bottom.at) === bottom.line ||
		(bottom.at < segment.end - 1 && impliedEnd(merge, bottom.at) !== undefined);
	const loose = isOpen
		? top
		: !endsDefinition && (bottom.kind === 'name' || !encloses(merge, own.slice(last)))
			? bottom
			: undefined;
	return (
		loose && {
			id: loose.kind === 'similar' || loose.kind === 'name' ? 'snippet-similar-edge' : 'snippet-weak',
			detail: file.text(loose.line).trim(),
		}
	);
}

function doubtOfLine(merge: Merge, at: number): Doubt | undefined {
	const {file, snippet, lineOf, indenter} = merge;
	const [text, line] = [snippet.text(at), lineOf.get(at)];
	const detail = text.trim();
	if (line === undefined || !file.reads(line, text)) {
		const isAnnotated =
			line !== undefined &&
			detail.startsWith(file.text(line).trim()) &&
			/^\s+(?:\/[/*]|#)/.test(detail.slice(file.text(line).trim().length));
		return snippet.role(at) === 'removed'
			? {id: 'snippet-sign', detail}
			: allusionPattern.test(text)
				? {id: 'snippet-allusion', detail}
				: isAnnotated
					? {id: 'snippet-note', detail}
					: undefined;
	}

	// It moves, though no block around it is new or gone.
	const isAlone =
		lineOf.get(at - 1) === line - 1 &&
		indenter.indentOf(at - 1) === file.indent(line - 1) &&
		(snippet.parent(at) < 0 || lineOf.has(snippet.parent(at)));
	return isAlone && indenter.indentOf(at) !== file.indent(line) ? {id: 'snippet-indentation', detail} : undefined;
}

/** A marker inside a new block has no lines of the file to stand for. */
function doubtOfMarker({snippet, lineOf}: Merge, {start, end}: Segment): Doubt | undefined {
	const marker = snippet.markerBefore(end);
	const block = /[{([:]$/.test(snippet.text(end - 1).trimEnd()) ? snippet.head(end - 1) : snippet.parent(end);
	const isStray = marker && block >= start && !lineOf.has(block) && !snippet.isSigned;
	return isStray ? {id: 'snippet-stray-marker', detail: marker.trim()} : undefined;
}

export function doubtsOfAnchors(merge: Merge): Doubt[] {
	const {snippet} = merge;
	return [
		...snippet.segments.flatMap(segment => [doubtOfMarker(merge, segment), doubtOfEdges(merge, segment)]),
		...range(0, snippet.length).map(at => doubtOfLine(merge, at)),
	].filter(doubt => doubt !== undefined);
}

export function doubtsOfResult(
	merge: Merge,
	counterparts: ReadonlyMap<number, number[]>,
	splices: readonly Splice[],
	replacements: readonly Replacement[],
): Doubt[] {
	const {file, snippet} = merge;
	const balanceOf = (lines: readonly string[]): number => lines.reduce((sum, line) => sum + bracketBalance(line), 0);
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
	return [
		...(balance === 0 ? [] : [{id: 'snippet-balance'} as const]),
		...(twin === undefined ? [] : [{id: 'snippet-duplicate', detail: snippet.definition(twin)} as const]),
	];
}
