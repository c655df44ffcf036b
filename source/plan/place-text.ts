import type {Block, Edit, Insertion, Substitution, WholeFile} from '../edit.js';
import type {Clues} from '../match/choose.js';
import {chooseDivider, hasNoOldText} from '../match/dividers.js';
import {placeOfMatch} from '../match/draw.js';
import {lineRange} from '../match/explain.js';
import {locate} from '../match/ladder.js';
import {everywhere} from '../match/lookup.js';
import type {Doubt, Verdict} from '../match/place.js';
import {insertAfter, runScript} from '../match/position.js';
import {changesNothing, type Query, queryOfBlock, queryOfHunk, queryOfSubstitution} from '../match/query.js';
import {doubted, verdictOf} from '../match/settle.js';
import {START} from '../match/source.js';
import {findStale} from '../match/stale.js';
import {placeOfWholeFile} from '../match/whole-text.js';
import {splitLines} from '../text/lines.js';
import {once} from '../text/once.js';
import {cluesOf} from './clues.js';
import {judge} from './judge.js';
import {candidateAt, failure, hunksAt, type Site} from './outcome.js';
import {placeHunk} from './place-hunk.js';
import type {Progress} from './progress.js';
import type {Failed, Outcome} from './types.js';

/** What the ladder looks for, for the kinds of edit that have old text. */
export function queryOf({edit, draft, file}: Site): Query | undefined {
	switch (edit.kind) {
		case 'block':
			return queryOfBlock(edit, chooseDivider(draft, edit, file.path, everywhere).divider);
		case 'substitution':
			return queryOfSubstitution(edit, draft.source);
		case 'hunk':
			return queryOfHunk(edit);
		default:
			return undefined;
	}
}

const noOldText: Doubt = {message: 'Its old text is empty, so it does not say where in the file it goes.', firm: true};

const append = ({draft}: Site, texts: readonly string[]): Verdict =>
	doubted(insertAfter(draft, draft.previous(draft.source.end), texts), noOldText);

function placeBlock(site: Site, block: Block, clues: () => Clues): {verdict: Verdict; query: Query} {
	const {draft, file} = site;
	const {divider, doubt} = chooseDivider(draft, block, file.path, everywhere);
	const query = queryOfBlock(block, divider);
	const {texts} = query.pattern.new;
	if (divider > 0) {
		const unplaced =
			hasNoOldText(block, divider) &&
			block.startLine === undefined &&
			query.pattern.new.solid.length > 0 &&
			draft.nextSolid(START, 1) !== draft.source.end;
		return {verdict: doubted(locate(draft, query, clues()), unplaced ? noOldText : doubt), query};
	}

	const before = (block.startLine ?? Infinity) - 1;
	const verdict =
		before <= draft.source.end
			? insertAfter(draft, draft.previous(draft.liveFrom(Math.max(0, before))), texts)
			: append(site, texts);
	return {verdict: doubted(verdict, doubt), query};
}

function placeInsertion({draft}: Site, {afterLine, text}: Insertion): Verdict {
	let [previous, count] = [START, 0];
	for (; count < afterLine && draft.next(previous) !== draft.source.end; count++) {
		previous = draft.next(previous);
	}

	return count < afterLine
		? {kind: 'missing', places: [], message: `It inserts after line ${afterLine}, but the file has only ${count}.`}
		: insertAfter(draft, previous, text === '' ? [''] : splitLines(text));
}

function placeSubstitution(site: Site, edit: Substitution, query: Query, clues: () => Clues): Verdict {
	return edit.oldText === '' ? append(site, splitLines(edit.newText)) : locate(site.draft, query, clues());
}

function placeWholeFile({draft}: Site, {lines}: WholeFile, {options}: Progress): Verdict {
	const place = placeOfWholeFile(draft, lines, options.trustWholeFiles ?? false);
	return place.draw().groups.length === 0 ? {kind: 'applied', lines: draft.all()} : verdictOf([place]);
}

/**
 * Old text that an earlier edit has changed is offered as it stood. The hunks of a diff all quote the same text, so
 * one whose context alone was changed by another is still certain.
 */
function reconsider(site: Site, miss: Failed, query: Query, progress: Progress): Outcome {
	const {edit} = site;
	const stale = findStale(site.draft, query.pattern);
	if (!stale) {
		return miss;
	}

	const place = placeOfMatch(stale.pristine, query, stale.match);
	const before = {...site, draft: stale.pristine};
	const isFirstSection = edit.kind === 'hunk' && progress.sectionOf(edit.section)?.writersBefore === 0;
	if (stale.intact && isFirstSection && !place.draw().doubt) {
		return {kind: 'placed', hunks: hunksAt(before, place)};
	}

	const candidate = candidateAt(before, place);
	const message = `The old text stood at ${lineRange(stale.pristine, place)}, but edit ${progress.indexOf(stale.by)} changes it first.`;
	const others = miss.candidates.filter(({line, endLine}) => endLine < candidate.line || line > candidate.endLine);
	return {...miss, message, candidates: [candidate, ...others]};
}

function verdictFor(site: Site, edit: Edit, progress: Progress, clues: () => Clues): [Verdict, (() => Query)?] {
	switch (edit.kind) {
		case 'block': {
			const {verdict, query} = placeBlock(site, edit, clues);
			return [verdict, () => query];
		}

		case 'substitution': {
			const query = queryOfSubstitution(edit, site.draft.source);
			return [placeSubstitution(site, edit, query, clues), () => query];
		}

		case 'hunk': {
			const query = once(() => queryOfHunk(edit));
			return [placeHunk(site, edit, query, clues, progress), query];
		}

		case 'insertion':
			return [placeInsertion(site, edit)];
		case 'script':
			return [runScript(site.draft, edit)];
		case 'whole-file':
			return [placeWholeFile(site, edit, progress)];
		default:
			throw new TypeError(`A ${edit.kind} edit has no text to place`);
	}
}

/** Places an edit of the text in a file that exists. `every` takes all its equal matches. */
export function placeText(site: Site, progress: Progress, {every = false} = {}): Outcome {
	const {edit, draft} = site;
	const [verdict, queryOnce] = verdictFor(
		site,
		edit,
		progress,
		once(() => cluesOf(site, progress, every)),
	);
	const query = verdict.kind === 'found' ? undefined : queryOnce?.();
	if (edit.kind === 'substitution' && edit.oldText !== edit.newText && query && changesNothing(query)) {
		return failure('unsupported', 'The edit changes only line endings, and those are kept as the file has them.');
	}

	const outcome = judge(site, verdict, progress.options, query?.pattern);
	const isMiss = verdict.kind === 'missing' && outcome.kind === 'failed' && outcome.file;
	return isMiss && query && draft.writers.length > 0 ? reconsider(site, outcome, query, progress) : outcome;
}
