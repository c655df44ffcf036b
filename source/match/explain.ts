import {commonPrefixLength} from '../text/affix.js';
import type {Draft} from './draft.js';
import {flawsOf} from './flaws.js';
import type {Near} from './nearby.js';
import type {Pattern} from './pattern.js';
import {firstOf, lastOf, type Stretch} from './place.js';

const QUOTED = 80;
const LISTED = 6;

/** Part of a long line, chosen to show the character at `focus`. */
function quote(text: string, focus = 0): string {
	const start = focus > QUOTED - 20 ? focus - 20 : 0;
	return `\`${start > 0 ? '…' : ''}${text.slice(start, start + QUOTED)}${text.length > start + QUOTED ? '…' : ''}\``;
}

export function lineRange(draft: Draft, stretch: Stretch): string {
	const [first, last] = [draft.lineNumber(firstOf(stretch)), draft.lineNumber(lastOf(stretch))];
	return last > first ? `lines ${first}-${last}` : `line ${first}`;
}

export function explainAmbiguity(draft: Draft, stretches: readonly Stretch[], cut: boolean): string {
	const lines = [...new Set(stretches.map(stretch => draft.lineNumber(firstOf(stretch))))];
	const listed = `${lines.length > 1 ? 'lines' : 'line'} ${lines.slice(0, LISTED).join(', ')}${lines.length > LISTED ? ', …' : ''}`;
	return `The old text matches ${cut ? 'at least ' : ''}${stretches.length} places (${listed}). Add context that tells them apart.`;
}

function firstDifference(draft: Draft, pattern: Pattern, {match}: Near): string {
	const {unmatched, unseen} = flawsOf(draft, pattern, match);
	const removals = pattern.removals();
	const index = unmatched.find(line => removals[line]) ?? unmatched[0];
	if (index === undefined) {
		const id = match.lines[unseen[0]];
		return id === undefined
			? 'it differs only in white space or typography'
			: `the edit leaves out line ${draft.lineNumber(id)}, ${quote(draft.source.text(id).trim())}`;
	}

	const wanted = pattern.old.texts[index].trim();
	const id = match.lines[match.at[index]];
	if (id === undefined) {
		return `the file has no ${quote(wanted)} there`;
	}

	const found = draft.source.text(id).trim();
	const focus = commonPrefixLength(wanted, found);
	return `line ${draft.lineNumber(id)} reads ${quote(found, focus)}, not ${quote(wanted, focus)}`;
}

export function explainMiss(draft: Draft, pattern: Pattern, closest: Near | undefined, rival?: Near): string {
	if (!closest) {
		return 'The old text is not in the file, and nothing there is like it.';
	}

	const share = Math.min(99, Math.round(closest.similarity * 100));
	const where = `${lineRange(draft, closest.match)} (${share}% alike)`;
	const also = rival ? ` It could also mean ${lineRange(draft, rival.match)}.` : '';
	return `The old text is not in the file. The closest is ${where}, but ${firstDifference(draft, pattern, closest)}.${also}`;
}
