// A block that gives only parts of a file. snippet/ works out its readings; here they become placements, beside the
// reading as a whole file where the block could be one.
import type {Draft} from '../../document/draft.js';
import type {LineRange} from '../../document/line-range.js';
import {groupedChanges, wholeOf} from '../../document/splice.js';
import type {Doubt} from '../../doubts.js';
import type {Edit, Origin, Snippet} from '../../edit.js';
import {once} from '../../text/cache.js';
import {isEllipsis, looksLikePlaceholder, standsForExisting} from '../../text/code/placeholder.js';
import {assignedName, definedName, isImport} from '../../text/code/statements.js';
import {isBlank, joinLines, sameLines} from '../../text/lines.js';
import {type Findings, type Hints, type Placement, withDoubt} from '../findings.js';
import {locate} from '../locate.js';
import {queryOfLines} from '../query.js';
import {placeholderAmong} from '../rewrite/placeholders.js';
import {withPlainIndentation} from '../rewrite/reindent.js';
import {mergeSnippet, type Reading, resultOf} from '../snippet/merge.js';
import {snippets, wholeFiles} from '../thresholds.js';
import {blockOf} from './block.js';
import type {Content, Kind} from './kind.js';
import {placementOfWholeFile} from './whole-file.js';

/** The file as the merger takes it. */
type FileLines = {range: LineRange; texts: string[]; hashes: number[]};

const headingPattern =
	/^\s*(?:\/\/|#|--|;|\/\*|<!--|\{\/\*)\s*(?:(?:file[ _]?(?:path|name)?|path): *(.*?)|(\S+?))\s*(?:\*\/\}?|-->)?\s*$/i;

const overloadingPattern = /\.(?:java|kts?|scala|groovy|cs|swift|cc|cpp|cxx|hh?|hpp|exs?|jl)$/i;

const baseName = (path: string): string => path.slice(path.search(/[^/\\]*$/));

function linesOf(draft: Draft): FileLines {
	const range = wholeOf(draft);
	// One pass over the original is faster than hashing line by line.
	draft.store.hashes();
	return {
		range,
		texts: draft.store.texts(range.lines),
		hashes: range.lines.map(id => draft.store.hash(id)),
	};
}

/** A first-line comment that names the file is no code, unless the file begins with it too. */
function withoutHeading(lines: readonly string[], path: string, firstLine?: string): readonly string[] {
	const [, labelled, name = labelled] = headingPattern.exec(lines[0]?.slice(0, 500) ?? '') ?? [];
	const isHeading = name !== undefined && baseName(name) === baseName(path) && lines[0].trim() !== firstLine?.trim();
	return isHeading ? lines.slice(isBlank(lines[1] ?? '') ? 2 : 1) : lines;
}

function placementOf(
	draft: Draft,
	{range}: FileLines,
	{replacements, doubts, stated, anchoredRows}: Reading,
): Placement {
	const first = Math.min(anchoredRows[0] ?? Infinity, replacements[0]?.from ?? Infinity, range.lines.length);
	const end = Math.max((anchoredRows.at(-1) ?? -1) + 1, replacements.at(-1)?.to ?? 0, first);
	return {
		lines: range.lines.slice(first, end),
		previous: range.lines[first - 1] ?? range.previous,
		next: range.lines[end] ?? range.next,
		how: 'snippet',
		similarity: 1,
		rewrite: once(() => ({
			groups: groupedChanges(draft.store, range, replacements, wholeFiles.sameHunk),
			doubt: doubts[0],
			stated,
		})),
	};
}

const solid = (lines: readonly string[]): string[] => lines.filter(line => !isBlank(line)).map(line => line.trimEnd());

/** It is large enough, or begins as the file does, or has nothing of the file to show that it is a part. */
function couldBeWhole({texts}: FileLines, lines: readonly string[], {anchoredRows, replacements}: Reading): boolean {
	const share = solid(lines).length / solid(texts).length;
	const isFromTop = anchoredRows[0] === texts.findIndex(text => !isBlank(text));
	// The first lines alone ask for nothing unless the rest is to go. A function may well be sent twice.
	const isCut = isFromTop && replacements.length === 0 && lines.every(line => definedName(line) === undefined);
	return anchoredRows.length === 0 || isCut || share >= (isFromTop ? snippets.wholeFromTop : snippets.whole);
}

function doubting(placement: Placement, doubt: Doubt): Placement {
	return {...placement, rewrite: once(() => ({...placement.rewrite(), doubt: placement.rewrite().doubt ?? doubt}))};
}

const asReadings = ([first, ...alternatives]: readonly Placement[]): Findings => ({
	kind: 'located',
	placements: [first],
	alternatives,
});

/** Only the words around a block ask for this, so it is a guess. */
const findDeletion = (draft: Draft, old: readonly string[], left: readonly string[], hints: Hints): Findings =>
	withDoubt(locate(draft, queryOfLines(old, left), hints), {id: 'snippet-deletes'});

function find(draft: Draft, edit: Origin & Snippet, hints: Hints): Findings {
	if (edit.isToGo) {
		return findDeletion(draft, edit.lines, [], hints);
	}

	const {path} = hints;
	const file = linesOf(draft);
	const lines = withoutHeading(withPlainIndentation(draft.store, edit.lines), path, file.texts[0]);
	const readings = mergeSnippet(file.texts, file.hashes, lines, {
		explanation: edit.explanation,
		hasOverloads: overloadingPattern.test(path),
		isRecent: row => draft.store.isAdded(file.range.lines[row]),
	});
	const [best] = readings;
	const placements = readings
		.filter(({replacements}) => replacements.length > 0)
		.map(reading => placementOf(draft, file, reading));
	if (
		best &&
		!best.hasMarkers &&
		(!edit.tentative || best.anchoredRows.length > 0) &&
		(edit.isCalledComplete || couldBeWhole(file, lines, best))
	) {
		const whole = placementOfWholeFile(draft, {...edit, lines: [...lines]}, {path});
		const {doubt, groups} = whole.rewrite();
		const isSame = sameLines(solid(resultOf(file.texts, best)), solid(lines));
		// Where it changes nothing else, the best reading is only the one that deletes what it leaves out.
		const agrees = isSame && placements.length === readings.length;
		if (groups.length > 0 && !doubt && (agrees || edit.isCalledComplete)) {
			return asReadings([whole]);
		}

		if (groups.length > 0 && !isSame) {
			const parts = placements.map(placement => doubting(placement, {id: 'snippet-or-whole'}));
			return asReadings(
				parts.toSpliced(!doubt && best.doubts.length > 0 ? 0 : 1, 0, doubting(whole, {id: 'whole-or-snippet'})),
			);
		}
	}

	if (placements.length > 0) {
		return asReadings(placements);
	}

	// The file has the block, but perhaps only as a part of the one that it is to replace.
	const deletion = edit.replaces && findDeletion(draft, edit.replaces, edit.lines, hints);
	if (deletion?.kind === 'located' || deletion?.kind === 'tied') {
		return deletion;
	}

	const unknown = best?.doubts.find(({id}) => id === 'snippet-sign');
	return best && !unknown
		? {kind: 'applied', lines: placementOf(draft, file, best).lines}
		: {
				kind: 'absent',
				placements: [],
				message: unknown
					? `The file has no line "${unknown.detail}" to remove.`
					: 'The parts of the snippet overlap in the file.',
			};
}

/** A block that nothing but words ties to a file is an edit only if the file bears that out. */
function isIllustration(edit: Origin & Snippet, draft: Draft | undefined, path: string): boolean {
	const isRequested = edit.tentative?.isRequested;
	if (!draft) {
		// An open failure tells the user that a change was asked for, and of which file.
		return !(isRequested && (edit.path !== undefined || edit.lines.some(standsForExisting)));
	}

	const {texts, hashes} = linesOf(draft);
	const readings = mergeSnippet(texts, hashes, withoutHeading(edit.lines, path, texts[0]), edit);
	const isAnchored = readings[0]?.anchoredRows.length > 0;
	const defines = edit.lines.some(line => definedName(line) !== undefined);
	if (isRequested) {
		const isCode =
			defines || edit.lines.some(line => isImport(line) || assignedName(line) !== undefined || standsForExisting(line));
		return !(isAnchored || isCode || edit.path !== undefined);
	}

	// A line that shows how to call something is like the file's own calls of it.
	const isLoose =
		!defines &&
		edit.path === undefined &&
		readings[0]?.doubts.some(({id}) => id === 'snippet-weak' || id === 'snippet-similar-edge');
	return !isAnchored || isLoose || readings.some(({replacements}) => replacements.length === 0);
}

/**
 * What only the file can tell about a block: that it is no whole file but a snippet, or no edit at all (undefined).
 * `original` gives the file as it was read, if it exists.
 */
export function readAgainstFile(
	edit: Edit,
	original: () => {draft: Draft; path: string} | undefined,
): Edit | undefined {
	if (edit.kind === 'snippet' && edit.tentative) {
		const file = original();
		return isIllustration(edit, file?.draft, file?.path ?? '') ? undefined : edit;
	}

	const file = edit.kind === 'whole-file' && edit.format === 'whole-file' && !edit.isOnlyWhole ? original() : undefined;
	if (!file || file.draft.isEmpty || edit.kind !== 'whole-file') {
		return edit;
	}

	const {draft} = file;
	const isSmall = !edit.isCalledComplete && edit.lines.length < snippets.wholeFromTop ** 2 * draft.store.end;
	const isSigned = edit.doubt?.id === 'file-has-diff' && !edit.lines.some(line => line.startsWith('@@'));
	const isPart =
		isSmall ||
		isSigned ||
		placeholderAmong(draft, edit.lines) !== undefined ||
		placementOfWholeFile(draft, edit, file).rewrite().doubt;
	return isPart && !edit.lines.every(isBlank)
		? {...edit, format: 'snippet', kind: 'snippet', isUnmarked: true, doubt: isSigned ? undefined : edit.doubt}
		: edit;
}

export const snippet: Kind<Snippet> = {
	find,
	atLine(draft, edit, path, line): Placement | undefined {
		const file = linesOf(draft);
		const lines = withoutHeading(withPlainIndentation(draft.store, edit.lines), path, file.texts[0]);
		const row = file.range.lines.includes(line) ? file.range.lines.indexOf(line) : file.texts.length;
		const [best] = mergeSnippet(file.texts, file.hashes, lines, {wantedRow: row});
		return best?.replacements.length > 0 ? placementOf(draft, file, best) : undefined;
	},
	sides: ({lines}) => ({old: [], new: lines}),
	// Given old text, it is an ordinary block.
	withSides: (_, sides) => (sides.old.every(isBlank) ? {kind: 'snippet', lines: [...sides.new]} : blockOf(sides)),
	quotesOldText: ({tentative, isUnmarked}) => !tentative && !isUnmarked,
	// For a file that is missing, a block with no word of existing code can only be all of it.
	content({lines, tentative}, path, hasText): Content | undefined {
		const code = withoutHeading(lines, path);
		const marker = code.find(line => looksLikePlaceholder(line) && !isEllipsis(line));
		if (hasText || code.some(standsForExisting) || (tentative && code === lines)) {
			return undefined;
		}

		const doubt: Doubt | undefined =
			marker === undefined ? tentative && {id: 'file-in-sentence'} : {id: 'snippet-allusion', detail: marker.trim()};
		return {text: joinLines(code), doubt};
	},
};
