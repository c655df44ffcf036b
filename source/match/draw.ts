import {isBlank} from '../text/lines.js';
import {once} from '../text/once.js';
import type {Change} from './change.js';
import type {Draft} from './draft.js';
import type {Pattern, Run} from './pattern.js';
import {type Doubt, type Drawing, drawingOf, type Match, type Place} from './place.js';
import {resolvePlaceholders} from './placeholders.js';
import type {Query} from './query.js';
import {reindent} from './reindent.js';
import {respellLine} from './respell.js';
import type {Source} from './source.js';
import {splice, withFinalNewline} from './splice.js';

/** Indexes in the match's lines. */
type Range = {from: number; to: number};

const lastIndexOf = ({at, through}: Match, index: number): number => through?.[index] ?? at[index];

/** The file lines between the matched lines on either side of a run. At an edge of the match, it ends there. */
function room(match: Match, {start, end}: Run): Range & {before: number; after: number} {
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

function removedRange(match: Match, {start, end}: Run): Range | undefined {
	let range: Range | undefined;
	for (let index = start; index < end; index++) {
		if (match.at[index] !== -1) {
			range = {from: range?.from ?? match.at[index], to: lastIndexOf(match, index) + 1};
		}
	}

	return range;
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
 * the edit lacks a blank line of its own; otherwise nothing says which side is meant.
 */
function insertionPoint(pattern: Pattern, run: Run, space: ReturnType<typeof room>): number | undefined {
	const added = pattern.addedBy(run);
	const isBlankAt = (index: number): boolean => pattern.old.hashes[index] === 0;
	if (space.from === space.to || isBlankAt(space.after) || isBlank(added[0])) {
		return space.from;
	}

	return isBlankAt(space.before) || isBlank(added[added.length - 1]) ? space.to : undefined;
}

/** Applies only the pattern's removed and added lines at the match. Kept lines are never touched. */
function draw(source: Source, pattern: Pattern, match: Match): {changes: Change[]; doubt?: Doubt} {
	const {texts, fits} = reindent(source, pattern, match);
	const textAt = (index: number): string => source.text(match.lines[index]);
	let doubt: Doubt | undefined = fits ? undefined : {message: 'Its indentation does not map onto the file’s.'};
	const changes: Change[] = [];
	for (const run of pattern.runs) {
		let added = texts.slice(run.newStart, run.newEnd);
		if (match.how === 'exact') {
			changes.push(splice(source, match, run.start, run.end, added));
			continue;
		}

		const space = room(match, run);
		let range = removedRange(match, run);
		if (range) {
			added = added.map((text, offset) => {
				const index = Math.min(run.start + offset, run.end - 1);
				return match.at[index] === -1 ? text : respellLine(text, pattern.old.texts[index], textAt(match.at[index]));
			});
		} else if (added.length > 0) {
			const point = insertionPoint(pattern, run, space);
			doubt ??=
				point === undefined ? {message: 'The file has lines just where it inserts that it does not show.'} : undefined;
			range = {from: point ?? space.from, to: point ?? space.from};
		} else {
			continue;
		}

		// A blank line that only the old text forgot is in the file already.
		const unseen = (from: number, to: number): string[] => match.lines.slice(from, to).map(id => source.text(id));
		let {from, to} = range;
		const wrapped = added.length > 2 && isBlank(added[0]) && isBlank(added[added.length - 1]);
		if (from < to || wrapped || added.every(isBlank)) {
			added.splice(0, countBlanks(added, countBlanks(unseen(space.from, from).reverse(), Infinity)));
			added.length -= countBlanks(added.toReversed(), countBlanks(unseen(to, space.to), Infinity));
		}

		while (from < to && added.length > 0 && textAt(to - 1) === added[added.length - 1]) {
			added.pop();
			to--;
		}

		let same = 0;
		while (from < to && same < added.length && textAt(from) === added[same]) {
			same++;
			from++;
		}

		if (from < to || same < added.length) {
			changes.push(splice(source, match, from, to, added.slice(same)));
		}
	}

	return {changes, doubt};
}

export function placeOfMatch(draft: Draft, query: Query, match: Match, similarity = 1, doubt?: Doubt): Place {
	const {source} = draft;
	const {lines, previous, next} = match;
	const setsFinalNewline = next === source.end && query.finalNewline === !draft.finalNewline;
	const drawing = (): Drawing => {
		const resolved = resolvePlaceholders(draft, query.pattern);
		const drawn = draw(source, resolved.pattern, match);
		const changes = setsFinalNewline
			? withFinalNewline(source, match, drawn.changes, query.finalNewline as boolean)
			: drawn.changes;
		return drawingOf(
			changes,
			resolved.doubt ?? doubt ?? drawn.doubt,
			resolved.pattern === query.pattern ? undefined : 'placeholder',
		);
	};

	const how = match.how === 'similar' ? match.how : (query.how ?? match.how);
	return {lines, previous, next, how, similarity, draw: once(drawing)};
}
