import type {Draft} from '../document/draft.js';
import {firstOf, type LineRange, lastOf} from '../document/line-range.js';
import {commonPrefixLength} from '../text/diff/affix.js';
import {mismatchesOf} from './find/mismatches.js';
import type {ScoredMatch} from './find/similar.js';
import type {Pattern} from './query.js';

const longestQuote = 80;
const mostListed = 6;

/** Part of a long line, chosen to show the character at `focus`. */
function quote(text: string, focus = 0): string {
	const start = focus > longestQuote - 20 ? focus - 20 : 0;
	return `\`${start > 0 ? '…' : ''}${text.slice(start, start + longestQuote)}${text.length > start + longestQuote ? '…' : ''}\``;
}

export function lineRange(draft: Draft, range: LineRange): string {
	const [first, last] = [draft.lineNumber(firstOf(range)), draft.lineNumber(lastOf(range))];
	return last > first ? `lines ${first}-${last}` : `line ${first}`;
}

export function explainAmbiguity(draft: Draft, ranges: readonly LineRange[], cut: boolean): string {
	const lines = [...new Set(ranges.map(range => draft.lineNumber(firstOf(range))))];
	const listed = `${lines.length > 1 ? 'lines' : 'line'} ${lines.slice(0, mostListed).join(', ')}${lines.length > mostListed ? ', …' : ''}`;
	return `The old text matches ${cut ? 'at least ' : ''}${ranges.length} places (${listed}). Add context that tells them apart.`;
}

function firstDifference(draft: Draft, pattern: Pattern, {match}: ScoredMatch): string {
	const {unmatched, unseen} = mismatchesOf(draft, pattern, match);
	const removals = pattern.removals();
	const index = unmatched.find(line => removals[line]) ?? unmatched[0];
	if (index === undefined) {
		const id = match.lines[unseen[0]];
		return id === undefined
			? 'it differs only in white space or typography'
			: `the edit leaves out line ${draft.lineNumber(id)}, ${quote(draft.store.text(id).trim())}`;
	}

	const wanted = pattern.old.texts[index].trim();
	const id = match.lines[match.at[index]];
	if (id === undefined) {
		return `the file has no ${quote(wanted)} there`;
	}

	const found = draft.store.text(id).trim();
	const focus = commonPrefixLength(wanted, found);
	return `line ${draft.lineNumber(id)} reads ${quote(found, focus)}, not ${quote(wanted, focus)}`;
}

export function explainMiss(
	draft: Draft,
	pattern: Pattern,
	closest: ScoredMatch | undefined,
	runnerUp?: ScoredMatch,
): string {
	if (!closest) {
		return 'The old text is not in the file, and nothing there is like it.';
	}

	const share = Math.min(99, Math.round(closest.similarity * 100));
	const where = `${lineRange(draft, closest.match)} (${share}% alike)`;
	const also = runnerUp ? ` It could also mean ${lineRange(draft, runnerUp.match)}.` : '';
	return `The old text is not in the file. The closest is ${where}, but ${firstDifference(draft, pattern, closest)}.${also}`;
}
