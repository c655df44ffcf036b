import type {Draft} from '../../../document/draft.js';
import type {LineId, LineStore} from '../../../document/line-store.js';
import type {Change} from '../../../document/weave.js';
import type {Doubt} from '../../../doubts.js';
import {bracketBalance, rawBracketBalance} from '../../../text/code/blocks.js';
import {looksLikePlaceholder} from '../../../text/code/placeholder.js';
import {squeeze} from '../../../text/fold.js';
import {lineHash} from '../../../text/hash.js';
import {isBlank} from '../../../text/lines.js';
import {changesOf, type Placement, type Rewrite} from '../../findings.js';
import type {Pattern} from '../../query.js';

/** What happens to some lines, as an edit asks for it or as its changes do it. */
type Account = Turnover & {before: readonly string[]; after: readonly string[]};

type Turnover = {removed: string[]; added: string[]};

const unwritten = (text: string): Doubt => ({id: 'lines-miswritten', detail: text.trim().slice(0, 80)});
const unasked = (text: string): Doubt => ({id: 'removes-unasked', detail: text.trim().slice(0, 80)});

/** The placement's lines once the changes are made, in the order that a weave gives them. */
function resultOf({previous, lines, next}: Placement, changes: readonly Change[]): LineId[] {
	const removed = new Set(changes.flatMap(change => change.removed));
	const beside = {before: new Map<LineId, LineId[]>(), after: new Map<LineId, LineId[]>()};
	for (const {anchor, side, added} of changes) {
		const others = beside[side].get(anchor) ?? [];
		beside[side].set(anchor, side === 'after' ? [...added, ...others] : [...others, ...added]);
	}

	const result: LineId[] = [];
	const write = (added: readonly LineId[] | undefined): void => added?.forEach(id => void result.push(id));
	for (let index = -1; index <= lines.length; index++) {
		const id = index === -1 ? previous : (lines[index] ?? next);
		write(beside.before.get(id));
		if (id !== previous && id !== next && !removed.has(id)) {
			result.push(id);
		}

		write(beside.after.get(id));
	}

	return result;
}

function turnoverOf(store: LineStore, changes: readonly Change[]): Turnover {
	const textsOf = (side: keyof Turnover): string[] => changes.flatMap(change => store.texts(change[side]));
	return {removed: textsOf('removed'), added: textsOf('added')};
}

function accountOfChanges(store: LineStore, placement: Placement): Account {
	const changes = changesOf(placement.rewrite());
	return {
		before: store.texts(placement.lines),
		after: store.texts(resultOf(placement, changes)),
		...turnoverOf(store, changes),
	};
}

/** A run whose placeholder is taken for its old lines asks for nothing. */
function accountOfEdit(pattern: Pattern, keepsPlaceholders: boolean): Account {
	const runs = pattern.runs.filter(run => !(keepsPlaceholders && pattern.addedBy(run).some(looksLikePlaceholder)));
	const before = pattern.old.texts;
	const after = runs.flatMap((run, index) => [
		...before.slice(runs[index - 1]?.end, run.start),
		...pattern.addedBy(run),
	]);
	return {
		before,
		after: [...after, ...before.slice(runs.at(-1)?.end)],
		removed: runs.flatMap(run => pattern.removedBy(run)),
		added: runs.flatMap(run => pattern.addedBy(run)),
	};
}

/** The items that are left when each of the others has taken away one that is the same. */
function without(items: readonly string[], others: readonly string[], keyOf = squeeze): string[] {
	const counts = new Map<string, number>([['', Infinity]]);
	for (const key of others.map(keyOf)) {
		counts.set(key, (counts.get(key) ?? 0) + 1);
	}

	return items.filter(item => {
		const key = keyOf(item);
		const count = counts.get(key) ?? 0;
		counts.set(key, count - 1);
		return count <= 0;
	});
}

/** The first of the lines that does not stand in the text, after those before it. */
export function firstMissing(lines: readonly string[], text: readonly string[]): string | undefined {
	const whole = squeeze(text.join(''));
	let reached = 0;
	return lines.find(line => {
		const wanted = squeeze(line);
		const at = whole.indexOf(wanted, reached);
		reached = at + wanted.length;
		return at === -1;
	});
}

/** Where the file has the old text's very characters, it has to end up with the new text's. Undefined elsewhere. */
function isFaithful(asked: Account, made: Account): boolean | undefined {
	const [old, wanted, found, result] = [asked.before, asked.after, made.before, made.after].map(lines =>
		squeeze(lines.join('')),
	);
	if (old === found) {
		return result === wanted;
	}

	// Part of a line may stand in it several times, of which one is meant, or all.
	const pieces = old === '' ? [] : found.split(old);
	const withOnly = (meant: number): string => pieces.slice(0, meant).join(old) + wanted + pieces.slice(meant).join(old);
	const fits = result === pieces.join(wanted) || pieces.some((_, index) => index > 0 && result === withOnly(index));
	return (pieces.length > 1 && fits) || undefined;
}

/** `misquotes`: a line may go in place of a removed one that the file lacks. */
function auditLines(asked: Account, made: Account, misquotes: boolean): Doubt | undefined {
	const [gone, toGo] = [
		[...made.removed, ...asked.added],
		[...asked.removed, ...made.added],
	];
	const [strangers, surplus] = [without(gone, toGo), without(toGo, gone)];
	// The order is checked both ways, since the file's own brace can pass for one that was written too early.
	const misplaced =
		firstMissing(asked.added, made.after) ??
		without(made.added, [...asked.added, ...made.removed])[0] ??
		firstMissing(without(made.added, made.removed), asked.added);
	if (misplaced !== undefined) {
		return unwritten(misplaced);
	}

	if (strangers.length > (misquotes ? surplus.length : 0)) {
		return (asked.added.includes(strangers[0]) ? unwritten : unasked)(strangers[0]);
	}

	return surplus.length > strangers.length ? {id: 'removal-undone', detail: surplus[0].trim().slice(0, 80)} : undefined;
}

/** Two added lines that the edit has apart and the result has together. */
function auditBlankLines(asked: Account, made: Account): Doubt | undefined {
	if (asked.added.length < 2) {
		return undefined;
	}

	const pairsOf = (lines: readonly string[]): Set<string> =>
		new Set(lines.map((line, index) => `${lines[index - 1]}\n${line}`));
	const [wanted, result] = [asked.after.map(squeeze), made.after.map(squeeze)];
	const isNew = new Set(asked.added.map(squeeze));
	for (const line of asked.before) {
		isNew.delete(squeeze(line));
	}

	const [together, meantTogether] = [pairsOf(result), pairsOf(wanted)];
	const solid = wanted.filter(line => line !== '');
	const joined = solid.find((line, index) => {
		const pair = `${solid[index - 1]}\n${line}`;
		return isNew.has(line) && isNew.has(solid[index - 1]) && together.has(pair) && !meantTogether.has(pair);
	});
	return joined === undefined ? undefined : unwritten(asked.after[wanted.indexOf(joined)]);
}

const wordsOf = (lines: readonly string[]): string[] =>
	lines.flatMap(line => line.normalize('NFC').match(/[\p{L}\p{N}_$]+/gu) ?? []);

/** Every word that the edit adds is written, and none of the file's goes but for what the merge declares. */
function auditWords(asked: Account, made: Account, merge: NonNullable<Rewrite['merge']>): Doubt | undefined {
	// A word and its other spelling count as one.
	const spellings = new Map(merge.renames.map(({from, to}) => [from, to]));
	const keyOf = (word: string): string => spellings.get(word) ?? word;
	const added = without(wordsOf(asked.added), wordsOf(asked.removed), keyOf);
	const [missing] = without(added, wordsOf(made.after), keyOf);
	const declared = wordsOf(merge.overwrites.map(({text}) => text));
	const [lost] = without(wordsOf(made.removed), [...wordsOf([...made.added, ...asked.removed]), ...declared], keyOf);
	if (missing !== undefined) {
		return unwritten(missing);
	}

	return lost === undefined ? undefined : unasked(lost);
}

/** A bracket in a string or a comment may be taken for code, or the reverse, so both counts have to be off. */
function auditBrackets(asked: Turnover, made: Turnover): Doubt | undefined {
	const isOff = (balanceOf: (line: string) => number): boolean => {
		const total = (lines: readonly string[]): number => lines.reduce((sum, line) => sum + balanceOf(line), 0);
		return total(made.added) - total(made.removed) !== total(asked.added) - total(asked.removed);
	};

	return isOff(rawBracketBalance) && isOff(bracketBalance) ? {id: 'brackets-differ'} : undefined;
}

/** A snippet has no old side. All of it stands in the result, and nothing else is new there. */
function auditStated(store: LineStore, stated: readonly string[], placement: Placement): Doubt | undefined {
	const changes = changesOf(placement.rewrite());
	const result = resultOf(placement, changes);
	const {removed, added} = turnoverOf(store, changes);

	// A snippet may span a whole file, so the text between its lines is read only if they do not stand as whole ones.
	let reached = 0;
	const standsWhole = (text: string): boolean => {
		const hash = lineHash(text);
		while (hash !== 0 && reached < result.length && store.hash(result[reached]) !== hash) {
			reached++;
		}

		return hash === 0 || (reached < result.length && squeeze(store.text(result[reached++])) === squeeze(text));
	};

	const textOfResult = (): string[] => store.texts(result);
	const missing = stated.every(standsWhole) ? undefined : firstMissing(stated, textOfResult());
	const misplaced = missing ?? without(added, [...stated, ...removed])[0];
	return misplaced === undefined ? auditBrackets({added: [], removed: []}, {added, removed}) : unwritten(misplaced);
}

/** The lines on either side of a change. */
export function edgesOf(draft: Draft, {anchor, side, removed}: Change): [above: LineId, below: LineId] {
	if (removed.length > 0) {
		return [draft.previous(removed[0]), draft.next(removed[removed.length - 1])];
	}

	return side === 'after' ? [anchor, draft.next(anchor)] : [draft.previous(anchor), anchor];
}

/** The usual case, which is quick to see: each change is one run of the edit, in order, beside a line of its context. */
function isRunForRun(draft: Draft, {runs, old, new: wanted}: Pattern, changes: readonly Change[]): boolean {
	const reads = (id: LineId, text: string | undefined): boolean => draft.store.text(id).trim() === text?.trim();
	let reached = -Infinity;
	return (
		changes.length === runs.length &&
		changes.every((change, index) => {
			const {start, end, newStart, newEnd} = runs[index];
			const [above, below] = edgesOf(draft, change);
			const isApart = draft.rank(above) >= reached;
			reached = draft.rank(below);
			return (
				isApart &&
				change.removed.length === end - start &&
				change.added.length === newEnd - newStart &&
				change.removed.every((id, offset) => reads(id, old.texts[start + offset])) &&
				change.added.every((id, offset) => reads(id, wanted.texts[newStart + offset])) &&
				(reads(above, old.texts[start - 1]) || reads(below, old.texts[end]))
			);
		})
	);
}

/** Compares the text that the changes give with the text that the edit asks for, apart from white space. */
export function auditText(draft: Draft, placement: Placement): Doubt | undefined {
	const {store} = draft;
	const {pattern} = placement;
	const {groups, how, merge, stated} = placement.rewrite();
	if (pattern && groups.length === 1 && isRunForRun(draft, pattern, groups[0])) {
		return undefined;
	}

	if (stated || !pattern) {
		return stated && auditStated(store, stated, placement);
	}

	const [asked, made] = [accountOfEdit(pattern, how === 'placeholder'), accountOfChanges(store, placement)];
	if (merge) {
		return auditWords(asked, made, merge) ?? auditBrackets(asked, made) ?? auditBlankLines(asked, made);
	}

	const faithful = isFaithful(asked, made);
	const fault = faithful
		? undefined
		: (auditLines(asked, made, placement.how === 'similar') ?? auditBrackets(asked, made));
	// The right lines in the wrong order.
	const misplaced = faithful === false ? [...asked.added, ...asked.removed].find(line => !isBlank(line)) : undefined;
	return fault ?? (misplaced === undefined ? auditBlankLines(asked, made) : unwritten(misplaced));
}

/** A NUL makes a text file binary, to patchui as to git. The edit's own text is read, since a changed line may be huge. */
export function bringsNul(store: LineStore, {pattern, rewrite}: Placement): boolean {
	const hasNul = (text: string): boolean => text.includes('\0');
	const adds = ({added}: Change): boolean => added.some(id => hasNul(store.text(id)));
	const isBrought = pattern
		? pattern.addedIndexes().some(index => hasNul(pattern.new.texts[index]))
		: changesOf(rewrite()).some(adds);
	return isBrought && !hasNul(store.content);
}
