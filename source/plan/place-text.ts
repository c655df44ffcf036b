import {everywhere} from '../document/line-index.js';
import {beforeFirstLine} from '../document/line-store.js';
import type {Block, Edit, Insertion, Substitution, WholeFile} from '../edit.js';
import {doubted, verdictOf} from '../match/decide/tie-break.js';
import type {Doubt, Hints, Verdict} from '../match/findings.js';
import {chooseDivider, hasNoOldText} from '../match/kinds/block.js';
import {insertAfter} from '../match/kinds/insertion.js';
import {runScript} from '../match/kinds/script.js';
import {placementOfWholeFile} from '../match/kinds/whole-file.js';
import {locate} from '../match/locate.js';
import {lineRange} from '../match/messages.js';
import {changesNothing, type Query, queryOfBlock, queryOfHunk, queryOfSubstitution} from '../match/query.js';
import {placementOfMatch} from '../match/rewrite/lines.js';
import {findSuperseded} from '../match/rungs/superseded.js';
import {once} from '../text/cache.js';
import {splitLines} from '../text/lines.js';
import {hintsOf} from './hints.js';
import {candidateAt, type EditContext, failure, hunksAt, judge} from './outcome.js';
import {placeHunk} from './place-hunk.js';
import type {PlacerView} from './placer-view.js';
import type {Failed, Outcome} from './types.js';

/** What the ladder looks for, for the kinds of edit that have old text. */
export function queryOf({edit, draft, file}: EditContext): Query | undefined {
	switch (edit.kind) {
		case 'block':
			return queryOfBlock(edit, chooseDivider(draft, edit, file.path, everywhere).divider);
		case 'substitution':
			return queryOfSubstitution(edit, draft.store);
		case 'hunk':
			return queryOfHunk(edit);
		default:
			return undefined;
	}
}

const noOldText: Doubt = {message: 'Its old text is empty, so it does not say where in the file it goes.', firm: true};

const append = ({draft}: EditContext, texts: readonly string[]): Verdict =>
	doubted(insertAfter(draft, draft.previous(draft.store.end), texts), noOldText);

function placeBlock(context: EditContext, block: Block, hints: () => Hints): {verdict: Verdict; query: Query} {
	const {draft, file} = context;
	const {divider, doubt} = chooseDivider(draft, block, file.path, everywhere);
	const query = queryOfBlock(block, divider);
	const {texts} = query.pattern.new;
	if (divider > 0) {
		const unplaced =
			hasNoOldText(block, divider) &&
			block.startLine === undefined &&
			query.pattern.new.solid.length > 0 &&
			draft.nextSolid(beforeFirstLine, 1) !== draft.store.end;
		return {verdict: doubted(locate(draft, query, hints()), unplaced ? noOldText : doubt), query};
	}

	const before = (block.startLine ?? Infinity) - 1;
	const verdict =
		before <= draft.store.end
			? insertAfter(draft, draft.previous(draft.liveFrom(Math.max(0, before))), texts)
			: append(context, texts);
	return {verdict: doubted(verdict, doubt), query};
}

function placeInsertion({draft}: EditContext, {afterLine, text}: Insertion): Verdict {
	let [previous, count] = [beforeFirstLine, 0];
	for (; count < afterLine && draft.next(previous) !== draft.store.end; count++) {
		previous = draft.next(previous);
	}

	return count < afterLine
		? {kind: 'missing', places: [], message: `It inserts after line ${afterLine}, but the file has only ${count}.`}
		: insertAfter(draft, previous, text === '' ? [''] : splitLines(text));
}

function placeSubstitution(context: EditContext, edit: Substitution, query: Query, hints: () => Hints): Verdict {
	return edit.oldText === '' ? append(context, splitLines(edit.newText)) : locate(context.draft, query, hints());
}

function placeWholeFile({draft}: EditContext, {lines}: WholeFile, {options}: PlacerView): Verdict {
	const place = placementOfWholeFile(draft, lines, options.trustWholeFiles ?? false);
	return place.draw().groups.length === 0 ? {kind: 'applied', lines: draft.all()} : verdictOf([place]);
}

/**
 * Old text that an earlier edit has changed is offered as it stood. The hunks of a diff all quote the same text, so
 * one whose context alone was changed by another is still certain.
 */
function reconsider(context: EditContext, miss: Failed, query: Query, placer: PlacerView): Outcome {
	const {edit} = context;
	const stale = findSuperseded(context.draft, query.pattern);
	if (!stale) {
		return miss;
	}

	const place = placementOfMatch(stale.pristine, query, stale.match);
	const before = {...context, draft: stale.pristine};
	const isFirstSection = edit.kind === 'hunk' && placer.sectionOf(edit.section)?.writersBefore === 0;
	if (stale.intact && isFirstSection && !place.draw().doubt) {
		return {kind: 'placed', hunks: hunksAt(before, place)};
	}

	const candidate = candidateAt(before, place);
	const message = `The old text stood at ${lineRange(stale.pristine, place)}, but edit ${placer.indexOf(stale.by)} changes it first.`;
	const others = miss.candidates.filter(({line, endLine}) => endLine < candidate.line || line > candidate.endLine);
	return {...miss, message, candidates: [candidate, ...others]};
}

function verdictFor(
	context: EditContext,
	edit: Edit,
	placer: PlacerView,
	hints: () => Hints,
): [Verdict, (() => Query)?] {
	switch (edit.kind) {
		case 'block': {
			const {verdict, query} = placeBlock(context, edit, hints);
			return [verdict, () => query];
		}

		case 'substitution': {
			const query = queryOfSubstitution(edit, context.draft.store);
			return [placeSubstitution(context, edit, query, hints), () => query];
		}

		case 'hunk': {
			const query = once(() => queryOfHunk(edit));
			return [placeHunk(context, edit, query, hints, placer), query];
		}

		case 'insertion':
			return [placeInsertion(context, edit)];
		case 'script':
			return [runScript(context.draft, edit)];
		case 'whole-file':
			return [placeWholeFile(context, edit, placer)];
		default:
			throw new TypeError(`A ${edit.kind} edit has no text to place`);
	}
}

/** Places an edit of the text in a file that exists. `every` takes all its equal matches. */
export function placeText(context: EditContext, placer: PlacerView, {every = false} = {}): Outcome {
	const {edit, draft} = context;
	const [verdict, queryOnce] = verdictFor(
		context,
		edit,
		placer,
		once(() => hintsOf(context, placer, every)),
	);
	const query = verdict.kind === 'found' ? undefined : queryOnce?.();
	if (edit.kind === 'substitution' && edit.oldText !== edit.newText && query && changesNothing(query)) {
		return failure('unsupported', 'The edit changes only line endings, and those are kept as the file has them.');
	}

	const outcome = judge(context, verdict, placer.options, query?.pattern);
	const isMiss = verdict.kind === 'missing' && outcome.kind === 'failed' && outcome.file;
	return isMiss && query && draft.writers.length > 0 ? reconsider(context, outcome, query, placer) : outcome;
}
