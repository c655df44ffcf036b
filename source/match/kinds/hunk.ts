import type {Draft} from '../../document/draft.js';
import {firstOf, type LineRange, lastOf} from '../../document/line-range.js';
import type {Doubt} from '../../doubts.js';
import {type DiffHunk, type Origin, sideOf} from '../../edit.js';
import {once} from '../../text/cache.js';
import {undoubtedPlacement} from '../decide/decide.js';
import {breakTie, isAtEnd} from '../decide/tie-break.js';
import {blocksNamedBy, followAnchors, hasLostSigns, missingDefinition, preferNamedBlock} from '../find/anchors.js';
import {type Findings, type Hints, type Placement, withDoubt} from '../findings.js';
import {locate} from '../locate.js';
import {explainAmbiguity} from '../messages.js';
import {Pattern, type Query, queryOfHunk, rowsOf} from '../query.js';
import {placementOfInsertion} from '../rewrite/lines.js';
import {findStale} from '../stale/index.js';
import {ties} from '../thresholds.js';
import {findVerbatim, statedIndex} from './hunk-verbatim.js';
import {insertAfter} from './insertion.js';
import type {Kind, Sides} from './kind.js';

function insertAfterAnchor(draft: Draft, ends: LineRange[], texts: readonly string[], hints: Hints): Findings {
	const left =
		ends.length === 1 ? ends : breakTie(draft, ends, {cut: false, isDone: () => false}, {...hints, twins: undefined});
	if (left.length === 1) {
		return insertAfter(draft, lastOf(left[0]), texts);
	}

	const placements = left.slice(0, ties.mostCandidates).map(end => placementOfInsertion(draft, lastOf(end), texts));
	const message = explainAmbiguity(draft, left, false).replace('old text', 'anchor');
	return {kind: 'tied', placements, count: left.length, message};
}

/** A hunk of only additions goes after its anchor, or in an envelope to the end. A line number alone is a guess. */
function findAdditions(draft: Draft, edit: Origin & DiffHunk, texts: readonly string[], hints: Hints): Findings {
	const {ends, unknown} = followAnchors(draft, edit.anchors);
	const lost = unknown.find(({kind}) => kind !== 'heading');
	const lostDoubt: Doubt | undefined = lost && {id: 'anchor-missing', detail: lost.lines[0].trim().slice(0, 80)};
	const last = draft.previous(draft.store.end);
	if (edit.atEnd || draft.isEmpty) {
		return insertAfter(draft, last, texts);
	}

	if (ends) {
		const findings = insertAfterAnchor(draft, ends, texts, hints);
		return withDoubt(findings, lost === edit.anchors.at(-1) ? lostDoubt : undefined);
	}

	if (edit.format === 'envelope') {
		return withDoubt(insertAfter(draft, last, texts), lostDoubt);
	}

	const {length, idAt} = hints.numbering();
	const index = edit.oldStart ?? length;
	const previous = index < length ? draft.previous(draft.liveFrom(idAt(index))) : last;
	return withDoubt(insertAfter(draft, previous, texts), {id: 'no-context'});
}

/** The old text is looked for after the anchors. Found only elsewhere, it is a guess. */
function findByText(draft: Draft, edit: DiffHunk, query: Query, plain: Hints): Findings {
	if (edit.anchors.length === 0 && !edit.atEnd) {
		return locate(draft, query, plain);
	}

	const {ends, unknown} = followAnchors(draft, edit.anchors);
	const anchors = ends?.map(end => draft.rank(firstOf(end)));
	const scope = anchors
		? {...plain.scope, from: Math.max(plain.scope.from, anchors[0]), around: anchors[0]}
		: plain.scope;
	const hints = {...plain, scope, anchors, blocks: () => blocksNamedBy(draft, unknown)};
	const lostSigns = unknown.some(anchor => hasLostSigns(draft, anchor));
	const found = preferNamedBlock(draft, edit.anchors, locate(draft, query, hints), bounds =>
		locate(draft, query, {...hints, scope: {...scope, ...bounds}}),
	);
	const missing = found.kind === 'located' ? missingDefinition(draft, unknown, query.pattern) : undefined;
	const findings = withDoubt(found, lostSigns ? {id: 'anchor-unsigned'} : missing);
	if (findings.kind !== 'absent' || !(anchors || edit.atEnd)) {
		return findings;
	}

	const anywhere = locate(draft, query, {...plain, atEnd: false});
	if (anywhere.kind === 'absent' && findings.placements.length > 0) {
		return findings;
	}

	// Context may begin above the anchor, as long as it reaches that far.
	const placement = undoubtedPlacement(anywhere);
	if (placement && anchors && !edit.atEnd && draft.rank(lastOf(placement)) >= anchors[0]) {
		return anywhere;
	}

	return withDoubt(anywhere, {id: edit.atEnd ? 'not-at-end' : 'before-anchor'});
}

/**
 * A unified diff has context on one side only at that end of the file. An envelope has it so anywhere. A hunk that
 * names a line above it is not at the start.
 */
function suggestedEndOf({format, rows, anchors}: Origin & DiffHunk): Hints['suggestedEnd'] {
	const hasAbove = rows[0].kind === 'kept';
	const hasBelow = rows[rows.length - 1].kind === 'kept';
	if (!hasAbove && anchors.length > 0) {
		return undefined;
	}

	return format !== 'unified-diff' || hasAbove === hasBelow ? undefined : hasAbove ? 'end' : 'start';
}

/** The added lines at the end of the file, after as many blank lines as the hunk has above them. */
function placementAtEnd(draft: Draft, {pattern}: Query): Placement {
	const {old, runs} = pattern;
	const last = draft.previous(draft.store.end);
	const blanks = draft.store.hash(last) === 0 ? [] : old.texts.slice((old.solid.at(-1) ?? -1) + 1);
	return {...placementOfInsertion(draft, last, [...blanks, ...pattern.addedBy(runs[0])]), similarity: 0};
}

/** Away from the end that its context suggests, an inexact match is a guess. Lines that it appends may belong there. */
function awayFromEnd(draft: Draft, query: Query, findings: Findings, end: 'start' | 'end'): Findings {
	if (findings.kind !== 'located' || isAtEnd(draft, findings.placements[0], end)) {
		return findings;
	}

	const [run, another] = query.pattern.runs;
	const alternatives = end === 'end' && !another && run.start === run.end ? [placementAtEnd(draft, query)] : undefined;
	const isExact = findings.placements[0].how === 'exact';
	return withDoubt({...findings, alternatives}, isExact ? undefined : {id: 'context-on-one-side', detail: end});
}

const hasOldText = ({rows}: DiffHunk): boolean => rows.some(({kind}) => kind !== 'added');

export const hunk: Kind<DiffHunk> = {
	find(draft, edit, hints): Findings {
		const search = once(() => {
			const query = queryOfHunk(edit);
			if (!hasOldText(edit)) {
				return findAdditions(draft, edit, query.pattern.new.texts, hints);
			}

			const suggestedEnd = suggestedEndOf(edit);
			const whole = findByText(draft, edit, query, suggestedEnd ? {...hints, suggestedEnd} : hints);
			const findings = edit.isToolMade && !hints.exact ? findStale(draft, edit, query, whole, hints) : whole;
			return suggestedEnd ? awayFromEnd(draft, query, findings, suggestedEnd) : findings;
		});
		return findVerbatim(draft, edit, hints, search) ?? search();
	},
	query: (_, edit) => queryOfHunk(edit),
	sides({rows}): Sides {
		const pattern = Pattern.ofRows(rows);
		return {old: pattern.old.texts, new: pattern.new.texts};
	},
	withSides: ({section, anchors, oldStart}, sides) => ({
		kind: 'hunk',
		rows: rowsOf(sides.old, sides.new),
		section,
		anchors,
		oldStart,
	}),
	quotesOldText: hasOldText,
	statedIndex,
	content: (edit, _, hasText) =>
		!hasText && edit.format === 'unified-diff' && !edit.oldStart && !hasOldText(edit)
			? {text: sideOf(edit, 'new')}
			: undefined,
};
