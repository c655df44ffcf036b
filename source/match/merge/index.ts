// A guess is a three-way merge by words. The edit's old text is the base, and its new text and the file are the two
// versions: what only one of them changes is kept, and where both change a word the edit wins and says so.

import type {Draft} from '../../document/draft.js';
import type {LineId} from '../../document/line-store.js';
import {changesBetween, withFinalNewline} from '../../document/splice.js';
import type {Change} from '../../document/weave.js';
import type {Doubt} from '../../doubts.js';
import {once} from '../../text/cache.js';
import {bracketBalance} from '../../text/code/blocks.js';
import {lineLikeness} from '../../text/diff/similarity.js';
import {indentOf} from '../../text/indentation.js';
import {type Match, type Merge, type Placement, type Rewrite, rewriteOf} from '../findings.js';
import {Pattern, type Query, type Run} from '../query.js';
import {placementOfMatch} from '../rewrite/lines.js';
import {resolvePlaceholders} from '../rewrite/placeholders.js';
import {reindent} from '../rewrite/reindent.js';
import {merging, similar} from '../thresholds.js';
import {differs, type Region, regionsOf, withoutChancePairs, withWrappedEdges} from './regions.js';
import {findRenames, renamed} from './renames.js';
import {mergeWords} from './three-way.js';

export type Written = {changes: readonly Change[]; doubt?: Doubt};

/** How the runs of one match are written, where that differs from a similar match. */
export type Writing = {
	needsMerge: (region: Region) => boolean;
	/** Writes the pattern's runs, which are those that need none. */
	writePlain: (pattern: Pattern) => Written;
};

/** The pattern in the file's names, where that makes a difference to what it adds. Any other is a word to overwrite. */
function inFilesNames(draft: Draft, pattern: Pattern, match: Match): {pattern: Pattern; renames: Merge['renames']} {
	const {old, runs, strict} = pattern;
	const all = match.misquoted?.size ? findRenames(draft, match, old.texts, pattern.new.texts) : [];
	const renames = all.filter(rename =>
		runs.some(run => pattern.addedBy(run).some(text => renamed(text, [rename]) !== text)),
	);
	if (renames.length === 0) {
		return {pattern, renames: []};
	}

	const [oldTexts, newTexts] = [old, pattern.new].map(({texts}) => texts.map(text => renamed(text, renames)));
	return {pattern: new Pattern(oldTexts, newTexts, runs, strict), renames: renames.map(({from, to}) => ({from, to}))};
}

/** A line that the edit only moves goes to its new place as the file has it. */
function withMovedLines(draft: Draft, pattern: Pattern, {at, lines, misquoted}: Match): Pattern {
	const {old, runs, strict} = pattern;
	const [oldTexts, newTexts] = [[...old.texts], [...pattern.new.texts]];
	const removals = pattern.removals();
	const added = pattern.addedIndexes();
	for (const index of [...(misquoted ?? [])].filter(other => removals[other])) {
		const [text, found] = [old.texts[index], draft.store.text(lines[at[index]])];
		const [copy, another] = added.filter(other => pattern.new.hashes[other] === old.hashes[index]);
		const isWhole = bracketBalance(text) === bracketBalance(found) && lineLikeness(text, found) >= merging.changedForm;
		if (copy !== undefined && another === undefined && isWhole) {
			oldTexts[index] = indentOf(text) + found.trimStart();
			newTexts[copy] = indentOf(newTexts[copy]) + found.trimStart();
		}
	}

	return new Pattern(oldTexts, newTexts, runs, strict);
}

/** The indentation that each new line would have in the file. A changed form of a line shows it as well as the line. */
function indentsAt(draft: Draft, pattern: Pattern, match: Match): {indents: string[]; doubt?: Doubt} {
	const isStranger = (index: number): boolean =>
		lineLikeness(pattern.old.texts[index], draft.store.text(match.lines[match.at[index]])) < merging.changedForm;
	const misquoted = new Set([...(match.misquoted ?? [])].filter(isStranger));
	const {texts, doubt} = reindent(draft.store, pattern, {...match, misquoted});
	return {indents: texts.map(indentOf), doubt};
}

/** The old lines with only these runs applied, and for each of the lines its index among the new ones, if it is added. */
function editedLines(
	pattern: Pattern,
	{start, end, runs}: Region,
): {texts: string[]; indexes: Array<number | undefined>} {
	const [texts, indexes]: [string[], Array<number | undefined>] = [[], []];
	let at = start;
	for (const run of [...runs, {start: end, end, newStart: 0, newEnd: 0}]) {
		for (; at < run.start; at++) {
			texts.push(pattern.old.texts[at]);
			indexes.push(undefined);
		}

		for (let index = run.newStart; index < run.newEnd; index++) {
			texts.push(pattern.new.texts[index]);
			indexes.push(index);
		}

		at = run.end;
	}

	return {texts, indexes};
}

function mergeRegions(
	draft: Draft,
	pattern: Pattern,
	match: Match,
	regions: readonly Region[],
): Written & Pick<Merge, 'overwrites'> {
	const {store} = draft;
	const {indents, doubt} = regions.length > 0 ? indentsAt(draft, pattern, match) : {indents: [], doubt: undefined};
	const overwrites: Array<Merge['overwrites'][number]> = [];
	const changes = regions.flatMap(region => {
		const file = store.texts(region.range.lines);
		const edit = editedLines(pattern, region);
		const {lines, losses} = mergeWords(
			{base: pattern.old.texts.slice(region.start, region.end), edit: edit.texts, file},
			edit.indexes.map((index, at) => (index === undefined ? indentOf(edit.texts[at]) : indents[index])),
		);
		for (const {line, start, end} of losses) {
			overwrites.push({line: region.range.lines[line], start, end, text: file[line].slice(start, end)});
		}

		return changesBetween(store, region.range, lines);
	});
	return {changes, doubt, overwrites};
}

/** The changes that merge the edit into the file's lines at the match. */
export function mergeAt(draft: Draft, query: Query, match: Match, {needsMerge, writePlain}: Writing): Rewrite {
	const resolved = resolvePlaceholders(draft, query.pattern);
	const {pattern: respelled, renames} = inFilesNames(draft, resolved.pattern, match);
	const pattern = withMovedLines(draft, respelled, match);
	const regions = regionsOf(pattern, match);
	const runsOf = (isMerged: boolean): Run[] =>
		regions.flatMap(region => (needsMerge(region) === isMerged ? region.runs : []));
	const plain = writePlain(new Pattern(pattern.old.texts, pattern.new.texts, runsOf(false)));
	const merged = mergeRegions(draft, pattern, match, regions.filter(needsMerge));
	const startOf = ({removed, anchor}: Change): LineId => removed[0] ?? anchor;
	const changes = [...plain.changes, ...merged.changes].sort((a, b) => draft.rank(startOf(a)) - draft.rank(startOf(b)));
	const setsFinalNewline = match.next === draft.store.end && query.finalNewline === !draft.finalNewline;
	return {
		...rewriteOf(
			setsFinalNewline ? withFinalNewline(draft.store, match, changes, !draft.finalNewline) : changes,
			resolved.doubt ?? plain.doubt ?? merged.doubt,
			resolved.pattern === query.pattern ? undefined : 'placeholder',
		),
		merge: {overwrites: merged.overwrites, renames},
	};
}

/** The edit at a place whose words differ from its old text. Nothing is merged until the changes are asked for. */
export function placementOfMerge(
	draft: Draft,
	query: Query,
	found: Match,
	similarity: number,
	doubt?: Doubt,
): Placement {
	const match = withWrappedEdges(draft, query.pattern, withoutChancePairs(query.pattern, found));
	const placement = placementOfMatch(draft, query, match, similarity);
	const writing: Writing = {
		needsMerge: region => differs(draft, query.pattern, match, region),
		writePlain(pattern): Written {
			const made = placementOfMatch(draft, {pattern}, match, similarity, doubt).rewrite();
			return {changes: made.groups.flat(), doubt: made.doubt};
		},
	};
	return {
		...placement,
		closest: similarity < similar.leastToApply || undefined,
		rewrite: once(() => mergeAt(draft, query, match, writing)),
	};
}
