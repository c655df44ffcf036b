import {firstOf, type LineRange, lastOf} from '../document/line-range.js';
import {beforeFirstLine} from '../document/line-store.js';
import {replaceContent} from '../document/splice.js';
import type {DiffHunk} from '../edit.js';
import {breakTie, doubted, verdictOf} from '../match/decide/tie-break.js';
import {blocksNamedBy, followAnchors, hasLostSigns} from '../match/find/anchors.js';
import type {Hints, Verdict} from '../match/findings.js';
import {replacesOnlyLine, standsVerbatim, statedRange, verbatimChanges} from '../match/kinds/hunk-verbatim.js';
import {insertAfter, placementOfChanges, placementOfInsertion} from '../match/kinds/insertion.js';
import {locate} from '../match/locate.js';
import {explainAmbiguity} from '../match/messages.js';
import type {Query} from '../match/query.js';
import {once} from '../text/cache.js';
import {isSectionVerbatim, numberingOf} from './hints.js';
import type {EditContext} from './outcome.js';
import type {PlacerView} from './placer-view.js';

/** A diff that a tool made from this very text is applied as it stands, whatever the ladder would make of it. */
export function placeVerbatim(
	context: EditContext,
	hunk: DiffHunk,
	placer: PlacerView,
	ladder: () => Verdict,
): Verdict | undefined {
	const {draft} = context;
	if (!hunk.counted || hunk.rows.every(({kind}) => kind === 'kept')) {
		return undefined;
	}

	const content = draft.writers.length === 0 ? replacesOnlyLine(draft.store, hunk) : undefined;
	if (content !== undefined) {
		const whole = {lines: draft.all(), previous: beforeFirstLine, next: draft.store.end};
		return verdictOf([placementOfChanges(whole, 'exact', () => replaceContent(draft, content))]);
	}

	const numbering = numberingOf(context, placer);
	const range = standsVerbatim(draft, hunk, numbering) ? statedRange(draft, hunk, numbering) : undefined;
	if (!range) {
		return undefined;
	}

	// Either test is enough. While hunks are still arriving, first try the one that does not have to wait for them.
	const ladderAgrees = (): boolean => {
		const verdict = ladder();
		const [place] = verdict.kind === 'found' ? verdict.places : [];
		return place?.how === 'exact' && !place.draw().how && firstOf(place) === firstOf(range);
	};

	const matesAgree = (): boolean => isSectionVerbatim(context, hunk, placer);
	const certain = placer.complete ? matesAgree() || ladderAgrees() : ladderAgrees() || matesAgree();
	return certain
		? verdictOf([placementOfChanges(range, 'exact', () => verbatimChanges(draft, hunk, range, numbering))])
		: undefined;
}

function insertAfterAnchor({draft}: EditContext, ends: LineRange[], texts: readonly string[], hints: Hints): Verdict {
	const left =
		ends.length === 1 ? ends : breakTie(draft, ends, {cut: false, isDone: () => false}, {...hints, twins: undefined});
	if (left.length === 1) {
		return insertAfter(draft, lastOf(left[0]), texts);
	}

	const places = left.slice(0, 50).map(end => placementOfInsertion(draft, lastOf(end), texts));
	const message = explainAmbiguity(draft, left, false).replace('old text', 'anchor');
	return {kind: 'ambiguous', places, count: left.length, message};
}

/** A hunk of only additions goes after its anchor, or in an envelope to the end. A line number alone is a guess. */
function placeAdditions(
	context: EditContext,
	hunk: DiffHunk,
	{pattern}: Query,
	hints: Hints,
	placer: PlacerView,
): Verdict {
	const {draft, edit} = context;
	const {texts} = pattern.new;
	const {ends, unknown} = followAnchors(draft, hunk.anchors);
	const lost = unknown.find(({kind}) => kind !== 'heading');
	const unless = (verdict: Verdict, message: string | undefined): Verdict =>
		message === undefined ? verdict : doubted(verdict, {message, firm: true});
	const lostMessage =
		lost && `It only adds lines, and the file has no \`${lost.lines[0].trim().slice(0, 80)}\` to put them after.`;
	const last = draft.previous(draft.store.end);
	if (hunk.atEnd || draft.isEmpty) {
		return insertAfter(draft, last, texts);
	}

	if (ends) {
		return unless(
			insertAfterAnchor(context, ends, texts, hints),
			lost === hunk.anchors.at(-1) ? lostMessage : undefined,
		);
	}

	if (edit.format === 'envelope') {
		return unless(insertAfter(draft, last, texts), lostMessage);
	}

	const {length, idAt} = numberingOf(context, placer);
	const index = hunk.oldStart ?? length;
	const previous = index < length ? draft.previous(draft.liveFrom(idAt(index))) : last;
	return unless(insertAfter(draft, previous, texts), 'It only adds lines, and has no context to show where they go.');
}

function placeByText({draft}: EditContext, hunk: DiffHunk, query: Query, plain: Hints): Verdict {
	if (hunk.anchors.length === 0 && !hunk.atEnd) {
		return locate(draft, query, plain);
	}

	const {ends, unknown} = followAnchors(draft, hunk.anchors);
	const anchors = ends?.map(end => draft.rank(firstOf(end)));
	const scope = anchors
		? {...plain.scope, from: Math.max(plain.scope.from, anchors[0]), around: anchors[0]}
		: plain.scope;
	const hints = {...plain, scope, anchors, blocks: () => blocksNamedBy(draft, unknown)};
	const lostSigns = unknown.some(anchor => hasLostSigns(draft, anchor));
	const message = 'The hunk before it has no + or - lines, but has lines that the file lacks.';
	const verdict = doubted(locate(draft, query, hints), lostSigns ? {message, firm: true} : undefined);
	if (verdict.kind !== 'missing' || !(anchors || hunk.atEnd)) {
		return verdict;
	}

	const anywhere = locate(draft, query, {...plain, atEnd: false});
	// Context may begin above the anchor, as long as it reaches that far.
	const [place] = anywhere.kind === 'found' ? anywhere.places : [];
	if (place && anchors && !hunk.atEnd && draft.rank(lastOf(place)) >= anchors[0]) {
		return anywhere;
	}

	const where = hunk.atEnd ? 'does not end the file, as the edit says it does' : 'stands before its anchor, not after';
	return doubted(anywhere, {message: `The old text ${where}.`});
}

export function placeHunk(
	context: EditContext,
	hunk: DiffHunk,
	query: () => Query,
	hints: () => Hints,
	placer: PlacerView,
): Verdict {
	const ladder = once(() =>
		query().pattern.old.texts.length === 0
			? placeAdditions(context, hunk, query(), hints(), placer)
			: placeByText(context, hunk, query(), hints()),
	);
	return placeVerbatim(context, hunk, placer, ladder) ?? ladder();
}
