import type {Searchable} from '../../document/chunked-text.js';
import type {Draft} from '../../document/draft.js';
import type {Scope} from '../../document/line-index.js';
import type {LineRange} from '../../document/line-range.js';
import {beforeFirstLine, type LineId} from '../../document/line-store.js';
import {type Fits, findFitting, linesContaining, typographicLines} from '../../document/substring-index.js';
import {plainTypography} from '../../text/fold.js';
import {lineHash, sketchOf} from '../../text/hash.js';
import {Side} from '../query.js';
import {budgets} from '../thresholds.js';
import {kmpPrefilter, rarestOf} from './exact.js';

const wordPattern = /[\p{L}\p{N}\p{M}_$]/u;
/** Scripts that put no space between words, so that any two of their letters may end one word and start another. */
const unspacedPattern = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;

/** Text from `start` in the first line to `end` in the last, or through that line's ending if it is the file's last. */
export type Fragment = LineRange & {start: number; end: number; takesFinalNewline: boolean};

export type FragmentSearch = {
	scope: Scope;
	/** Never begin or end in the middle of a word. */
	wholeWords?: boolean;
	/** Apart from quotes, dashes and no-break spaces. */
	folded?: boolean;
	/** List them all, however many. */
	every?: boolean;
	/** Within a line, leave out those that begin inside the one before. */
	apart?: boolean;
};

function splitsWord(text: Searchable, offset: number): boolean {
	const [before, after] = [text.slice(Math.max(0, offset - 1), offset), text.slice(offset, offset + 1)];
	if (wordPattern.test(before) && wordPattern.test(after)) {
		return !unspacedPattern.test(before + after);
	}

	// `1` is not the start of `1.5`, `color` the end of `border-color`, nor `= 1` the end of `>= 1`.
	return /\w[.-]\w/.test(text.slice(Math.max(0, offset - 2), offset + 2)) || /^[-+*/%<>=!&|^]{2}$/.test(before + after);
}

const fitsOf = (part: string, {wholeWords}: FragmentSearch): Fits | undefined =>
	wholeWords ? (text, offset) => !splitsWord(text, offset) && !splitsWord(text, offset + part.length) : undefined;

/** The lines that could hold one of the parts, and which part that is: the first that leads to few, or else to fewest. */
function seeds(draft: Draft, parts: readonly string[], search: FragmentSearch, limit: number): [LineId[], number] {
	const last = parts.length - 1;
	const inner = last > 1 ? [rarestOf(draft.byHash, last - 1, at => lineHash(parts[at + 1])).at + 1] : [];
	const edges = [...new Set(parts[0].length >= parts[last].length ? [0, last] : [last, 0])].filter(
		at => parts[at] !== '',
	);
	const holding = (index: number): LineId[] => {
		if (index > 0 && index < last) {
			const lines: LineId[] = [];
			draft.byHash.visit(lineHash(parts[index]), search.scope, id => lines.push(id) < limit);
			return lines;
		}

		const lines = linesContaining(draft, parts[index], limit, last === 0 ? fitsOf(parts[0], search) : undefined);
		return search.folded ? [...new Set([...lines, ...typographicLines(draft)])] : lines;
	};

	let best: [LineId[], number] | undefined;
	for (const index of [...inner, ...edges]) {
		if (!best || best[0].length >= budgets.fragments) {
			const lines = holding(index);
			best = best && best[0].length <= lines.length ? best : [lines, index];
		}
	}

	return best ?? [draft.all(), 0];
}

function fragmentsFrom(draft: Draft, first: LineId, parts: readonly string[], search: FragmentSearch): Fragment[] {
	const {store} = draft;
	const read = (id: LineId): string => (search.folded ? plainTypography(store.text(id)) : store.text(id));
	const previous = draft.previous(first);
	if (parts.length === 1) {
		const text = search.folded ? read(first) : store.searchable(first);
		const fragments: Fragment[] = [];
		const [lines, next, fits] = [[first], draft.next(first), fitsOf(parts[0], search)];
		let start = findFitting(text, parts[0], 0, fits);
		while (start !== -1 && (search.every || fragments.length < budgets.fragments)) {
			fragments.push({lines, previous, next, start, end: start + parts[0].length, takesFinalNewline: false});
			start = findFitting(text, parts[0], start + (search.apart ? parts[0].length : 1), fits);
		}

		return fragments;
	}

	const text = read(first);
	const lines = [first];
	const lastPart = parts[parts.length - 1];
	let id = draft.next(first);
	for (; id !== store.end && lines.length < parts.length - 1 && read(id) === parts[lines.length]; id = draft.next(id)) {
		lines.push(id);
	}

	const takesFinalNewline = id === store.end;
	const ends = takesFinalNewline ? draft.finalNewline && lastPart === '' : read(id).startsWith(lastPart);
	const start = text.length - parts[0].length;
	if (!ends || lines.length < parts.length - 1 || !text.endsWith(parts[0])) {
		return [];
	}

	if (search.wholeWords && (splitsWord(text, start) || splitsWord(read(id), lastPart.length))) {
		return [];
	}

	const next = takesFinalNewline ? id : draft.next(id);
	return [
		{lines: takesFinalNewline ? lines : [...lines, id], previous, next, start, end: lastPart.length, takesFinalNewline},
	];
}

/** Only the first and last lines can be parts of lines, so all the others have to be in the file whole. */
export const mayBeFragment = (draft: Draft, {texts}: Side): boolean =>
	texts.every((text, index) => index === 0 || index === texts.length - 1 || draft.bySketch.has(sketchOf(text)));

/** Rung 1 for part of a line: every place where the parts stand, one to a line, in order. They may overlap. */
export function findFragments(
	draft: Draft,
	wanted: readonly string[],
	search: FragmentSearch,
): {fragments: Fragment[]; cut: boolean} {
	const parts = search.folded ? wanted.map(plainTypography) : wanted;
	const fragments: Fragment[] = [];
	if (parts.length < 2 && !parts[0]) {
		return {fragments, cut: false};
	}

	const [lines, part] = seeds(draft, parts, search, search.every ? Infinity : budgets.fragments);
	const isInner = part > 0 && part < parts.length - 1;
	const isWorthComparing = isInner ? kmpPrefilter(draft, new Side(parts.slice(1, -1)), part - 1) : () => true;
	for (const id of lines.filter(isWorthComparing)) {
		let first = id;
		for (let step = 0; step < part && first !== beforeFirstLine; step++) {
			first = draft.previous(first);
		}

		if (first !== beforeFirstLine && draft.rank(first) >= search.scope.from && draft.rank(first) <= search.scope.to) {
			for (const fragment of fragmentsFrom(draft, first, parts, search)) {
				fragments.push(fragment);
			}
		}
	}

	const cut = !search.every && Math.max(lines.length, fragments.length) >= budgets.fragments;
	if (cut && fragments.length < budgets.fragments / 10) {
		return findFragments(draft, wanted, {...search, every: true});
	}

	fragments.sort((a, b) => draft.rank(a.lines[0]) - draft.rank(b.lines[0]) || a.start - b.start);
	return {fragments, cut};
}
