import type {Draft} from '../../document/draft.js';
import {gapAfter, type LineRange} from '../../document/line-range.js';
import type {LineId, LineStore} from '../../document/line-store.js';
import {splice, withFinalNewline} from '../../document/splice.js';
import type {Change} from '../../document/weave.js';
import type {Doubt} from '../../doubts.js';
import {mapped, range} from '../../text/arrays.js';
import {once} from '../../text/cache.js';
import {commonPrefixLength, commonSuffixLength} from '../../text/diff/affix.js';
import {plainTypography, squeeze} from '../../text/fold.js';
import {indentOf} from '../../text/indentation.js';
import {isBlank} from '../../text/lines.js';
import {type Match, type Placement, type Rewrite, rewriteOf} from '../findings.js';
import type {Pattern, Query, Run} from '../query.js';
import {resolvePlaceholders} from './placeholders.js';
import {reindent, withPlainIndentation} from './reindent.js';

/**
 * Where the old text matched apart from quotes, dashes or no-break spaces, the part of the new text that the edit
 * leaves alone keeps the file's characters. If the edit only ever curled what the file has plain, so does the rest.
 */
export function keepTypography(newText: string, oldText: string, found: string): string {
	if (oldText === found || plainTypography(oldText) !== plainTypography(found)) {
		return newText;
	}

	const prefix = commonPrefixLength(oldText, newText);
	const suffix = commonSuffixLength(oldText, newText, prefix);
	const middle = newText.slice(prefix, newText.length - suffix);
	const curledByEdit = plainTypography(found) === found && plainTypography(newText) !== found;
	return (
		found.slice(0, prefix) + (curledByEdit ? plainTypography(middle) : middle) + found.slice(found.length - suffix)
	);
}

function keepLineTypography(newLine: string, oldLine: string, found: string): string {
	const [oldText, foundText] = [oldLine.trim(), found.trim()];
	if (oldText === foundText) {
		return newLine;
	}

	const indent = indentOf(newLine);
	return indent + keepTypography(newLine.slice(indent.length), oldText, foundText);
}

/** Indexes in the match's lines. */
type Slot = {from: number; to: number};

const lastIndexOf = ({at, through}: Match, index: number): number => through?.[index] ?? at[index];

/** The file lines between the matched lines on either side of a run. At an edge of the match, it ends there. */
function room(match: Match, {start, end}: Run): Slot & {before: number; after: number} {
	let [before, after] = [start - 1, end];
	while (before >= 0 && match.at[before] === -1) {
		before--;
	}

	while (match.at[after] === -1) {
		after++;
	}

	const from = before < 0 ? 0 : lastIndexOf(match, before) + 1;
	return {from, to: Math.max(from, match.at[after] ?? match.lines.length), before, after};
}

function removedRange(match: Match, {start, end}: Run): Slot | undefined {
	let slot: Slot | undefined;
	for (let index = start; index < end; index++) {
		if (match.at[index] !== -1) {
			slot = {from: slot?.from ?? match.at[index], to: lastIndexOf(match, index) + 1};
		}
	}

	return slot;
}

function countBlanks(texts: readonly string[], limit: number): number {
	let count = 0;
	while (count < Math.min(limit, texts.length) && isBlank(texts[count])) {
		count++;
	}

	return count;
}

/**
 * Where an insertion goes when the file has lines at that point which the edit never saw. Blank ones are put where
 * the edit lacks a blank line of its own. Others may be the end of the line before, which the file wraps. Otherwise
 * nothing says which side is meant.
 */
function insertionPoint(
	pattern: Pattern,
	run: Run,
	space: ReturnType<typeof room>,
	found: readonly string[],
): number | undefined {
	const wrapped = space.from < space.to ? squeeze(pattern.old.texts[space.before] ?? '') : '';
	for (let to = space.to; wrapped !== '' && to > space.from; to--) {
		if (!isBlank(found[to - 1]) && wrapped.endsWith(squeeze(found.slice(space.from, to).join('')))) {
			return to;
		}
	}

	const added = pattern.addedBy(run);
	const isBlankAt = (index: number): boolean => pattern.old.hashes[index] === 0;
	if (space.from === space.to || isBlankAt(space.after) || isBlank(added[0])) {
		return space.from;
	}

	return isBlankAt(space.before) || isBlank(added[added.length - 1]) ? space.to : undefined;
}

/** The blank lines after a run that the edit keeps and the file lacks. Between two added lines, they are added too. */
function blanksToNextRun(pattern: Pattern, match: Match, index: number): string[] {
	const {runs, old, new: added} = pattern;
	const [run, next] = [runs[index], runs[index + 1]];
	const between = next && old.hashes[run.end] === 0 ? range(run.end, next.start) : [];
	const missing = between.filter(line => match.at[line] === -1);
	if (missing.length === 0 || between.some(line => old.hashes[line] !== 0)) {
		return [];
	}

	const isAdded = (from: number, direction: 1 | -1): boolean => {
		let line = from;
		while (added.hashes[line] === 0) {
			line += direction;
		}

		return runs.some(({newStart, newEnd}) => line >= newStart && line < newEnd);
	};

	return isAdded(run.newEnd, -1) && isAdded(run.newEnd, 1) ? missing.map(() => '') : [];
}

/** Likewise the blank lines between the file's last line and lines that are added after it. */
function blanksAtEnd(store: LineStore, {old}: Pattern, match: Match, run: Run): string[] {
	const last = old.solid.at(-1) ?? Infinity;
	const appends = match.next === store.end && last < run.start && run.end === old.texts.length && run.start === run.end;
	return appends ? range(last + 1, run.start).flatMap(line => (match.at[line] === -1 ? [''] : [])) : [];
}

/** How many blank lines end the last run on both sides while the file lacks them. Only their white space was to change. */
function missingBlanksAtEnd({runs, old, new: added}: Pattern, {at}: Match, index: number): number {
	const {start, end, newStart, newEnd} = runs[index];
	const most = index === runs.length - 1 ? Math.min(end - start, newEnd - newStart) : 0;
	const isMissing = (back: number): boolean =>
		at[end - back] === -1 && isBlank(old.texts[end - back]) && isBlank(added.texts[newEnd - back]);
	let count = 0;
	while (count < most && isMissing(count + 1)) {
		count++;
	}

	return count;
}

/** Lines of the match, and the texts that take their place. */
type Replacement = Slot & {added: string[]};

/** A blank line that only the old text forgot is in the file already. */
function withoutKnownBlanks(found: readonly string[], space: Slot, {from, to, added}: Replacement): Replacement {
	const wrapped = added.length > 2 && isBlank(added[0]) && isBlank(added[added.length - 1]);
	const fillsSpace = from === space.from && to === space.to;
	if (fillsSpace || (from === to && !wrapped && !added.every(isBlank))) {
		return {from, to, added};
	}

	const rest = added.slice(countBlanks(added, countBlanks(found.slice(space.from, from).reverse(), Infinity)));
	rest.length -= countBlanks(rest.toReversed(), countBlanks(found.slice(to, space.to), Infinity));
	return {from, to, added: rest};
}

/** Without the lines at its two ends that would be replaced by themselves. */
function narrowed(found: readonly string[], {from, to, added}: Replacement): Replacement {
	let [same, sameAtEnd] = [0, 0];
	const most = Math.min(to - from, added.length);
	while (sameAtEnd < most && found[to - 1 - sameAtEnd] === added[added.length - 1 - sameAtEnd]) {
		sameAtEnd++;
	}

	while (same < most - sameAtEnd && found[from + same] === added[same]) {
		same++;
	}

	return {from: from + same, to: to - sameAtEnd, added: added.slice(same, added.length - sameAtEnd)};
}

/** Applies only the pattern's removed and added lines at the match. Kept lines are never touched. */
function changesAt(store: LineStore, pattern: Pattern, match: Match): {changes: Change[]; doubt?: Doubt} {
	let {texts, doubt} = reindent(store, pattern, match);
	if (match.how === 'exact') {
		const changeOf = (run: Run): Change =>
			splice(store, match, run.start, run.end, texts.slice(run.newStart, run.newEnd));
		return {changes: mapped(pattern.runs, changeOf)};
	}

	const found = store.texts(match.lines);
	const replacements: Replacement[] = [];
	for (let index = 0; index < pattern.runs.length; index++) {
		const run = pattern.runs[index];
		let added = texts.slice(run.newStart, run.newEnd - missingBlanksAtEnd(pattern, match, index));
		const space = room(match, run);
		let slot = removedRange(match, run);
		if (slot) {
			added = mapped(added, (text, offset) => {
				const line = Math.min(run.start + offset, run.end - 1);
				return match.at[line] === -1 ? text : keepLineTypography(text, pattern.old.texts[line], found[match.at[line]]);
			});
		} else {
			const point = added.length > 0 ? insertionPoint(pattern, run, space, found) : space.from;
			doubt ??= point === undefined ? {id: 'unseen-at-insertion'} : undefined;
			slot = {from: point ?? space.from, to: point ?? space.from};
		}

		const own = withoutKnownBlanks(found, space, {from: slot.from, to: slot.to, added});
		own.added = [...blanksAtEnd(store, pattern, match, run), ...own.added, ...blanksToNextRun(pattern, match, index)];
		// Where the file lacks all that stands between two runs, they are one change. Two would both hold on to one line.
		const before = replacements.at(-1);
		if (before && own.from <= before.to) {
			before.to = Math.max(before.to, own.to);
			before.added = [...before.added, ...own.added];
		} else {
			replacements.push(own);
		}
	}

	const changes: Change[] = [];
	for (const replacement of replacements) {
		const {from, to, added} = narrowed(found, replacement);
		if (from < to || added.length > 0) {
			changes.push(splice(store, match, from, to, added));
		}
	}

	return {changes, doubt};
}

export function placementOfMatch(draft: Draft, query: Query, match: Match, similarity = 1, doubt?: Doubt): Placement {
	const {store} = draft;
	const {lines, previous, next} = match;
	const setsFinalNewline = next === store.end && query.finalNewline === !draft.finalNewline;
	const rewrite = (): Rewrite => {
		const resolved = resolvePlaceholders(draft, query.pattern);
		const made = changesAt(store, resolved.pattern, match);
		const changes = setsFinalNewline
			? withFinalNewline(store, match, made.changes, query.finalNewline as boolean)
			: made.changes;
		return rewriteOf(
			changes,
			resolved.doubt ?? doubt ?? made.doubt,
			resolved.pattern === query.pattern ? undefined : 'placeholder',
		);
	};

	const how = match.how === 'similar' ? match.how : (query.how ?? match.how);
	return {lines, previous, next, how, similarity, pattern: query.pattern, rewrite: once(rewrite)};
}

export function placementOfChanges(
	{lines, previous, next}: LineRange,
	how: Placement['how'],
	compute: () => Change[],
): Placement {
	return {lines, previous, next, how, similarity: 1, rewrite: once(() => rewriteOf(compute()))};
}

export function placementOfInsertion(draft: Draft, previous: LineId, texts: readonly string[]): Placement {
	const gap = gapAfter(draft, previous);
	return placementOfChanges(gap, 'position', () =>
		texts.length > 0 ? [splice(draft.store, gap, 0, 0, withPlainIndentation(draft.store, texts))] : [],
	);
}
