// What becomes of the lines between two anchors. With no marker there, the snippet's replace the file's. With one, the
// file's stay, and the snippet's go beside the anchor that they touch. Where that is open, each reading is an option.

import type {Doubt} from '../../doubts.js';
import {range} from '../../text/arrays.js';
import {balanceOf, bracketBalance, depthOf, opensBlock} from '../../text/code/blocks.js';
import {isImport} from '../../text/code/statements.js';
import {isDistinctive} from '../../text/distinctive.js';
import {snippets} from '../thresholds.js';
import {anchorsIn} from './align.js';
import {likeness} from './candidates.js';
import type {Anchor} from './chain.js';
import {placesForNewCode} from './new-code.js';
import {none, type Outline} from './outline.js';
import type {Segment} from './snippet.js';
import {isUnchanged, type Merge, type Option, option, type Question, type Splice} from './splices.js';

const itemPattern = /^\s*(?:(?:\w+ +)?[\w"'./@*[\]-]+[,;]?|<\w.*>)\s*$/;

const balanceBetween = (outline: Outline, start: number, end: number): number =>
	balanceOf(range(start, end).map(index => outline.text(index)));

/** How many of these lines have to go with a change, for the brackets that it opens or closes beyond the anchor's. */
function countToBalance({file}: Merge, lines: readonly number[], excess: number): number | undefined {
	let sum = 0;
	const index = lines.findIndex(line => {
		sum += bracketBalance(file.text(line));
		return sum === excess;
	});
	return excess === 0 || index === -1 ? undefined : index + 1;
}

const depthInFile = ({snippet, indenter}: Merge, at: number): number =>
	depthOf(indenter.indentOf(at) ?? snippet.indent(at));

const isAllAdded = ({snippet}: Merge, start: number, end: number): boolean =>
	range(start, end).every(at => snippet.role(at) === 'added');

const about = ({file}: Merge, id: Doubt['id'], line: number): Doubt => ({id, detail: file.text(line).trim()});

/** Where the file ends the definition around this line, if the snippet ends it too, and only by its indentation. */
export function impliedEnd({file, snippet, lineOf}: Merge, at: number): number | undefined {
	const end = snippet.segmentOf(at)?.end ?? 0;
	const opener = snippet.definition(at) !== undefined && snippet.last(at) > at ? at : snippet.scope(at);
	const line = lineOf.get(opener);
	const reachesEnd = line !== undefined && lineOf.get(at) === file.last(line) && snippet.isClosedOff(opener);
	const isEnded = reachesEnd || snippet.last(opener) < (snippet.markerBefore(end) ? end - 1 : end);
	return line !== undefined && isEnded && !file.isCloser(file.last(line)) ? file.last(line) : undefined;
}

/** The lines up to `end` follow an anchor, and nothing shows how far they reach before `limit`. */
function afterAnchor(merge: Merge, anchor: Anchor, end: number, limit: number): Question {
	const {file, snippet} = merge;
	const [start, from] = [anchor.at + 1, anchor.line + 1];
	const upTo = (to: number): Splice[] => [{from, to, start, end, holds: 'above'}];
	const replacing = (to: number | undefined): Option[] =>
		to === undefined || to <= from
			? []
			: [option(upTo(to), about(merge, start === end ? 'snippet-drops-lines' : 'snippet-replaces', from))];
	const blockEnd = impliedEnd(merge, anchor.at);
	const rest = blockEnd !== undefined && blockEnd < limit ? replacing(blockEnd + 1) : [];
	const excess = balanceBetween(snippet, anchor.at, end) - bracketBalance(file.text(anchor.line));
	const count =
		anchor.kind === 'end' && start === end
			? undefined
			: countToBalance(
					merge,
					range(from, excess === 0 ? from : Math.min(limit, from + snippets.furthestBalance)),
					excess,
				);
	const balanced = replacing(count && from + count);
	if (start === end) {
		return balanced.length + rest.length === 0
			? []
			: [...balanced, option([], about(merge, 'snippet-keeps-lines', from)), ...rest];
	}

	if (isAllAdded(merge, start, end)) {
		return [option(upTo(from))];
	}

	// A statement that is shallower than the file's next line goes after the block that the file is still in.
	const pastDeeper = (at: number): number => {
		const depth = depthInFile(merge, at);
		let line = from;
		while (line < limit && (file.depth(line) > depth || (file.depth(line) === depth && file.head(line) !== line))) {
			line++;
		}

		return line;
	};

	const statements = snippet.statements(start, end).filter(at => !snippet.isCloser(at));
	const outer = statements.find(at => pastDeeper(at) > from) ?? end;
	const beyond = outer < end ? pastDeeper(outer) : from;
	const inserted: Splice[] = [
		{from, to: from, start, end: outer, holds: 'above'},
		{from: beyond, to: beyond, start: outer, end, holds: 'above'},
	];
	if (
		blockEnd === anchor.line &&
		excess === 0 &&
		snippet.scope(end - 1) === snippet.scope(start) &&
		snippet.scope(start) !== none
	) {
		return [option(inserted)];
	}

	let to = from;
	for (const at of statements.filter(at => at < outer && !snippet.isComment(at))) {
		to =
			file.head(to) === to && file.depth(to) >= depthInFile(merge, at) && file.last(to) < limit
				? file.last(to) + 1
				: to;
	}

	// A definition that is stated anew, and goes on with lines of its own, has most likely lost its old end.
	const insertion = option(inserted, about(merge, 'snippet-inserts', anchor.line));
	const isRestated = (outer > start || anchor.kind !== 'equal') && statements.some(at => !snippet.isComment(at));
	return [...balanced, ...(isRestated ? [...rest, insertion] : [insertion, ...rest]), ...replacing(to)];
}

/** The lines from `start` on lead up to an anchor, and nothing shows how far back they reach after `limit`. */
function beforeAnchor(merge: Merge, {at: end, line}: Anchor, start: number, limit: number): Question {
	const {file, snippet} = merge;
	const between = (from: number, to: number): Splice[] => [{from, to, start, end, holds: 'below'}];
	if (isAllAdded(merge, start, end)) {
		return start === end ? [] : [option(between(line, line))];
	}

	const replacing = (from: number | undefined, to: number): Option[] =>
		from === undefined || from === to ? [] : [option(between(from, to), about(merge, 'snippet-replaces', from))];
	const excess = balanceBetween(snippet, start, end + 1) - bracketBalance(file.text(line));
	const count = countToBalance(
		merge,
		range(Math.max(limit, line - snippets.furthestBalance), excess === 0 ? 0 : line).reverse(),
		excess,
	);

	// The comment above the anchor stays with it, unless the snippet gives it another.
	const lead = Math.max(limit, file.lead(line));
	const hasOwnLead = snippet.lead(end) < end;
	const isNewComment = hasOwnLead && snippet.isComment(snippet.lead(end)) && file.isComment(lead);
	const to = !hasOwnLead && (snippet.blanksBefore(end) > 0 || file.definition(line) !== undefined) ? lead : line;
	let from = to;
	for (const _ of snippet.statements(start, end).filter(at => !snippet.isComment(at))) {
		const above =
			[from - 1, ...file.ancestors(from - 1)].find(
				other => file.head(other) === other && file.depth(other) <= file.depth(line),
			) ?? none;
		from = above >= limit && file.last(above) < line ? above : from;
	}

	return [
		...replacing(count && line - count, line),
		...replacing(isNewComment ? lead : undefined, line),
		option(between(to, to), about(merge, 'snippet-inserts', line)),
		...replacing(from, to),
	];
}

/** Imports above other code go with the file's own. This is where they end. */
function endOfImports({file, snippet}: Merge, start: number, end: number): number {
	const statements = snippet.statements(start, end + 1).filter(at => !snippet.isComment(at));
	const other = statements.find(at => !isImport(snippet.text(at)));
	const hasImports = other !== undefined && other !== statements[0] && file.lines.some(isImport);
	return hasImports ? snippet.lead(other) : start;
}

/** A new block, such as `try`, opens before a marker and ends after it. It goes around the rest of the file's block. */
function wrapping({file, snippet, lineOf}: Merge, above: Anchor, below: Anchor, marker: number): Question | undefined {
	const [opener, from] = [marker - 1, above.line + 1];
	const end = Math.min(below.at, snippet.segmentOf(marker)?.end ?? marker);
	const isAround =
		opener > above.at &&
		!lineOf.has(opener) &&
		opensBlock(snippet.text(opener)) &&
		marker < end &&
		snippet.head(marker) === snippet.head(opener);
	if (
		!isAround ||
		snippet.definition(snippet.head(opener)) !== undefined ||
		(snippet.segmentOf(below.at)?.start ?? end) > end
	) {
		return undefined;
	}

	const to = range(from, below.line).find(line => file.depth(line) < file.depth(from)) ?? below.line;
	if (to === from) {
		return undefined;
	}

	const splices: Splice[] = [
		{from, to: from, start: above.at + 1, end: marker, holds: 'above'},
		{from, to, start: marker, end: marker, holds: 'above', deeperBy: file.unit ?? '\t'},
		{from: to, to, start: marker, end, holds: 'above', alone: {indent: file.indent(from), blanks: 0}},
	];
	return [option(splices, {id: 'snippet-wraps', detail: snippet.text(opener).trim()})];
}

/** Brackets that close nothing which these lines open only show that the file has code around them. */
function withoutOuterEnds({snippet, lineOf}: Merge, {start, end}: Segment): Segment {
	const isOuter = (at: number): boolean =>
		snippet.isCloser(at) &&
		(snippet.head(at) === at || lineOf.has(snippet.head(at))) &&
		!/\w{4}/.test(snippet.text(at));
	const own = range(start, end).filter(at => !isOuter(at));
	return own.length === 0 ? {start, end: start} : {start: own[0], end: own[own.length - 1] + 1};
}

/** A gap in which the file's lines stay. The snippet's follow one anchor, stand alone, or lead up to the next. */
function aroundKept(merge: Merge, above: Anchor, below: Anchor, tailEnd: number, headStart: number): Question[] {
	const {snippet} = merge;
	const wrapped = above.at < 0 ? undefined : wrapping(merge, above, below, tailEnd);
	if (wrapped) {
		return [wrapped];
	}

	const importsEnd = below.at < snippet.length ? endOfImports(merge, headStart, below.at) : headStart;
	const tail = above.at < 0 ? [] : afterAnchor(merge, above, tailEnd, below.line);
	const low = Math.max(above.line + 1, ...(tail[0]?.splices.map(({to}) => to) ?? []));
	const head = below.at < snippet.length ? beforeAnchor(merge, below, importsEnd, low) : [];
	const high = Math.min(below.line, ...(head[0]?.splices.map(({from}) => from) ?? []));
	const loose = [
		...snippet.segments.filter(segment => segment.start >= tailEnd && segment.end <= headStart),
		{start: headStart, end: importsEnd},
	].map(segment => withoutOuterEnds(merge, segment));
	return [tail, ...loose.flatMap(segment => placesForNewCode(merge, segment, low, high)), head];
}

/** Whether a line would go with no likeness left, though an earlier edit has just written it or the author only adds. */
function isUnasked({file, snippet, advice}: Merge, old: readonly number[], written: readonly number[]): boolean {
	const onlyAdds = asksOnlyToAdd(advice.explanation ?? '');
	const [some, others] = [old, written].map(lines => lines.slice(0, snippets.mostCompared));
	return some.some(
		line =>
			(onlyAdds || advice.isRecent?.(file.row(line))) &&
			isDistinctive([file.text(line)]) &&
			others.every(at => likeness(snippet.text(at), file.text(line)) < snippets.leastSimilarity),
	);
}

/** Code that is rewritten keeps some of its names. */
function sharesWords({file, snippet}: Merge, old: readonly number[], written: readonly number[]): boolean {
	const wordsOf = (text: string): string[] =>
		(text.match(/[\p{L}_$][\p{L}\p{N}_$]{3,}/gu) ?? []).filter(word => isDistinctive([word]));
	const known = new Set(old.flatMap(line => wordsOf(file.text(line))));
	return written.some(at => wordsOf(snippet.text(at)).some(word => known.has(word)));
}

const asksOnlyToAdd = (words: string): boolean =>
	/^\W*(?:(?:now|then|next|also|first|finally)\W+)*(?:add|insert|append)\b/i.test(words) &&
	!/\b(?:and|replac|remov|delet|chang|renam|instead|updat|modif|fix)/i.test(words.replaceAll(/`[^`]*`/g, ''));

/**
 * Whether the file's lines between two anchors may be only left out, and not meant to go. `likely`: they most often
 * are. `possible`: they most often go, but not so surely that nobody need look.
 */
function chanceOfOmission(merge: Merge, above: Anchor, below: Anchor): 'likely' | 'possible' | undefined {
	const {file, snippet} = merge;
	const [written, old] = [range(above.at + 1, below.at), range(above.line + 1, below.line)];
	const [code, newCode] = [old.filter(line => !file.isComment(line)), written.filter(at => !snippet.isComment(at))];
	if (snippet.isSigned || code.length === 0) {
		const isReworded = !snippet.isSigned && written.length > newCode.length;
		return isReworded ? undefined : newCode.length > 0 && !snippet.isSigned ? 'possible' : 'likely';
	}

	if (isUnasked(merge, code, newCode)) {
		return 'likely';
	}

	const statements = file.statements(above.line + 1, below.line).filter(line => !file.isComment(line));
	const names = new Set(written.map(at => snippet.name(at)));
	const lost = statements.filter(line => file.name(line) === undefined || !names.has(file.name(line)));
	const scope = file.scope(above.line + 1);
	const isInBody = file.isBody(file.parent(statements[0] ?? code[0])) && scope === file.scope(below.line);
	const distinctive = code.filter(line => isDistinctive([file.text(line)]));
	const loose = new Set(snippet.hashes.filter((_, at) => !merge.lineOf.has(at)));
	const isMoved =
		distinctive.filter(line => loose.has(file.hashes[line])).length > snippets.movedShare * distinctive.length;
	const leavesScope =
		code.some(
			line => file.isCloser(line) && file.definition(file.head(line)) !== undefined && file.head(line) <= above.line,
		) && !written.some(at => snippet.isCloser(at));
	const losesDefinition = lost.some(
		line => (isInBody || file.last(line) === line ? file.definition(line) : file.name(line)) !== undefined,
	);
	const isFar =
		code.length > written.length + snippets.manyLines &&
		range(above.at + 1, below.at + 1).some(at => snippet.isSeam(at));
	if (losesDefinition || leavesScope || isFar) {
		return isMoved || (isInBody && !isFar && newCode.length > 0) ? 'possible' : 'likely';
	}

	if (
		lost.every(line => isImport(file.text(line))) &&
		lost.length > 0 &&
		!newCode.some(at => isImport(snippet.text(at)))
	) {
		return 'likely';
	}

	// A class, a struct or a table is often shown with only the members that are new.
	const members = isInBody
		? []
		: lost.filter(line => file.name(line) !== undefined || itemPattern.test(file.text(line)));
	const isWholeBlock =
		file.parent(code[0]) === file.head(above.line) &&
		file.last(above.line) <= below.line &&
		file.last(above.line) >= below.line - 1;
	if (members.length > 0 && (isWholeBlock || members.length > Math.max(1, newCode.length))) {
		return isWholeBlock && members.length > newCode.length ? 'likely' : 'possible';
	}

	if (newCode.length === 0 && (statements.some(line => file.last(line) > line) || code.length >= snippets.manyLines)) {
		const unwraps =
			statements.some(line => file.last(line) >= below.line) ||
			code.some(line => file.head(line) !== line && file.head(line) <= above.line);
		return unwraps || isMoved || above.kind === 'similar' || below.kind === 'similar' ? 'possible' : 'likely';
	}

	// A comment in place of code may be a marker in words that are not known, even with a little new code beside it.
	const givesWay = (): boolean =>
		code.length >= newCode.length + snippets.manyLines && !sharesWords(merge, code, newCode);
	return written.length > newCode.length && (newCode.length === 0 || givesWay()) ? 'possible' : undefined;
}

/**
 * Whoever writes markers elsewhere most often means a gap without one. But between definitions that are stated anew
 * they are often forgotten, and comments are left out anywhere.
 */
function isMeantToGo(merge: Merge, above: Anchor, below: Anchor): boolean {
	const {file, snippet} = merge;
	const segment = snippet.segmentOf(below.at) as Segment;
	const own = anchorsIn(merge.anchors, segment);
	const changesMore = own.length < segment.end - segment.start || own.some(anchor => !isUnchanged(merge, anchor));
	const next = range(below.at, segment.end).find(at => !snippet.isLead(at)) ?? none;
	const isBeforeDefinition = snippet.name(next) !== undefined && snippet.last(next) > next;
	const isCode = range(above.line + 1, below.line).some(line => !file.isComment(line));
	return isCode && snippet.hasMarkers && !snippet.isSigned && !(changesMore && isBeforeDefinition);
}

function withoutMarker(merge: Merge, above: Anchor, below: Anchor): Question {
	const {snippet} = merge;
	const [start, end, from, to] = [above.at + 1, below.at, above.line + 1, below.line];
	const replaced: Splice[] = [{from, to, start, end, holds: 'both'}];
	if (from === to && start === end && snippet.role(above.at) !== 'removed' && snippet.role(end) !== 'removed') {
		return [];
	}

	const chance = from === to ? undefined : chanceOfOmission(merge, above, below);
	if (chance === undefined) {
		return [option(replaced)];
	}

	// Imports stay with imports, and comments with the line below them.
	const other = isImport(snippet.text(above.at))
		? range(start, end).find(at => !isImport(snippet.text(at)))
		: snippet.lead(end);
	const isAtEnd = snippet.isCloser(end) && snippet.head(end) === snippet.head(above.at) && !snippet.isCloser(above.at);
	const split = isAtEnd ? start : Math.max(start, other ?? end);
	const kept = aroundKept(merge, above, below, split, split).flatMap(options => {
		const insertion = options.find(({splices}) => splices.every(({from, to}) => from === to));
		return insertion?.splices ?? [];
	});
	const options = [
		option(kept, about(merge, 'snippet-keeps-lines', from)),
		option(replaced, about(merge, 'snippet-drops-lines', from)),
	];
	return chance === 'likely' && !isMeantToGo(merge, above, below) ? options : options.reverse();
}

export function questionsOf(merge: Merge): Question[] {
	const {file, snippet, anchors} = merge;
	const edge = (at: number, line: number): Anchor => ({at, line, kind: 'end', weight: 0});
	return [...anchors, edge(snippet.length, file.length)]
		.flatMap((below, index) => {
			const above = anchors[index - 1] ?? edge(-1, -1);
			return snippet.joins(above.at, below.at)
				? [withoutMarker(merge, above, below)]
				: aroundKept(
						merge,
						above,
						below,
						snippet.segmentOf(above.at)?.end ?? 0,
						snippet.segmentOf(below.at)?.start ?? snippet.length,
					);
		})
		.filter(options => options.length > 0);
}
