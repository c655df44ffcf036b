import type {Draft} from '../../../document/draft.js';
import {everywhere} from '../../../document/line-index.js';
import type {LineId} from '../../../document/line-store.js';
import {isDistinctive} from '../../../text/distinctive.js';
import {squeeze} from '../../../text/fold.js';
import {lineHash} from '../../../text/hash.js';
import {isBlank} from '../../../text/lines.js';
import type {Pattern} from '../../query.js';
import {alreadyApplied} from '../../thresholds.js';
import {firstMissing} from './text.js';

const quoted = (line: string): string => `\`${line.trim().slice(0, 80)}\``;

/** How many blank lines stand before each of the others, and after the last. */
const gapsOf = (lines: readonly string[]): number[] =>
	lines
		.map(line => (isBlank(line) ? ' ' : '|'))
		.join('')
		.split('|')
		.map(gap => gap.length);

/** For an edit of blank lines alone: whether each gap that it widens or narrows is so in the file. */
function hasBlankLines({old, new: wanted}: Pattern, found: readonly string[]): boolean {
	const [before, after, now] = [old.texts, wanted.texts, found].map(gapsOf);
	return after.every((gap, index) => (gap - before[index]) * ((now[index] ?? before[index]) - gap) >= 0);
}

/** The removed line at an end of the edit, if the file goes on with it there, be it cut short or longer. */
function remainsAtEdge(
	draft: Draft,
	pattern: Pattern,
	lines: readonly LineId[],
	direction: 1 | -1,
): string | undefined {
	const [run, edge] = direction === 1 ? [pattern.runs.at(-1), lines.at(-1)] : [pattern.runs[0], lines[0]];
	const context = direction === 1 ? pattern.old.texts.slice(run?.end) : pattern.old.texts.slice(0, run?.start);
	if (!run || edge === undefined || !context.every(isBlank) || !pattern.addedBy(run).every(isBlank)) {
		return undefined;
	}

	const removed = pattern.removedBy(run).filter(line => !isBlank(line));
	const beside = draft.store.text(draft.nextSolid(edge, direction));
	const [wanted, found] = [removed.at(direction === 1 ? 0 : -1) ?? '', beside].map(squeeze);
	const [shorter, longer] = wanted.length < found.length ? [wanted, found] : [found, wanted];
	const isSame = longer.startsWith(shorter) && !/\w\w/.test(longer.slice(shorter.length - 1, shorter.length + 1));
	return isSame && isDistinctive([shorter]) ? beside : undefined;
}

/** Whether the lines follow one another somewhere in the file. */
function standsAnywhere(draft: Draft, texts: readonly string[]): boolean {
	const [first, ...rest] = texts.map(text => lineHash(text));
	let [stands, tried] = [false, 0];
	draft.byHash.visit(first, everywhere, start => {
		let id = start;
		stands = rest.every(hash => {
			id = draft.nextSolid(id, 1);
			return draft.store.hash(id) === hash;
		});
		return !stands && ++tried < alreadyApplied.mostCompared;
	});
	return stands;
}

/** The message for an edit that these lines do not show to have been made, or undefined if they do. */
export function whyNotApplied(draft: Draft, pattern: Pattern, lines: readonly LineId[]): string | undefined {
	const found = draft.store.texts(lines);
	const [removed, added] = [
		pattern.runs.flatMap(run => pattern.removedBy(run)),
		pattern.runs.flatMap(run => pattern.addedBy(run)),
	].map(texts => texts.filter(text => !isBlank(text)));
	const lead = `The old text is not in the file. Line ${draft.lineNumber(lines[0])} begins like its new text, but`;
	if (removed.length + added.length === 0) {
		return hasBlankLines(pattern, found) ? undefined : `${lead} the blank lines differ.`;
	}

	const missing = firstMissing(added, found);
	if (missing !== undefined) {
		return `${lead} ${quoted(missing)} is not there.`;
	}

	const [kept, here] = [pattern.new.texts, found].map(texts => new Set(texts.map(squeeze)));
	const isNewText = squeeze(found.join('')).includes(squeeze(pattern.new.texts.join('')));
	const remaining =
		removed.find(line => !isNewText && here.has(squeeze(line)) && !kept.has(squeeze(line))) ??
		remainsAtEdge(draft, pattern, lines, 1) ??
		remainsAtEdge(draft, pattern, lines, -1);
	if (remaining !== undefined) {
		return `${lead} ${quoted(remaining)} is still there.`;
	}

	// Context that is only nearly right, with nothing added, may be a sibling that never had the lines.
	const gone = removed.filter(line => !kept.has(squeeze(line)));
	const isElsewhere = !isNewText && !isDistinctive(added) && isDistinctive(gone) && standsAnywhere(draft, removed);
	return isElsewhere ? `${lead} the file still has ${quoted(gone[0])}.` : undefined;
}
