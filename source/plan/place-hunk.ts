import type {DiffHunk, Edit} from '../edit.js';
import {blocksNamedBy, followAnchors} from '../match/anchors.js';
import {type Clues, choose} from '../match/choose.js';
import {explainAmbiguity} from '../match/explain.js';
import {locate} from '../match/ladder.js';
import {firstOf, lastOf, type Stretch, type Verdict} from '../match/place.js';
import {insertAfter, placeOfChanges, placeOfInsertion} from '../match/position.js';
import type {Query} from '../match/query.js';
import {doubted, verdictOf} from '../match/settle.js';
import {START} from '../match/source.js';
import {drawVerbatim, replacesOnlyLine, standsVerbatim, statedStretch, withFinalReturns} from '../match/verbatim.js';
import {replaceContent} from '../match/whole-text.js';
import {once} from '../text/once.js';
import {numberingOf} from './clues.js';
import type {Site} from './outcome.js';
import type {Progress, Section} from './progress.js';

const verbatimSections = new WeakMap<Section, boolean>();

/** Whether every hunk under this header stands at its stated lines. */
function isSectionVerbatim(site: Site, {section}: DiffHunk, progress: Progress): boolean {
	const edits = progress.lookAhead();
	const state = progress.complete ? progress.sectionOf(section) : undefined;
	let verbatim = state && verbatimSections.get(state);
	if (verbatim === undefined) {
		const numbering = numberingOf(site, progress);
		const isMate = (edit: Edit | undefined): boolean =>
			edit?.kind === 'invalid' || (edit?.kind === 'hunk' && edit.section === section);
		let at = progress.entries.length;
		while (isMate(edits[at - 1])) {
			at--;
		}

		for (verbatim = true; verbatim && isMate(edits[at]); at++) {
			const mate = edits[at];
			verbatim = mate.kind !== 'hunk' || standsVerbatim(site.draft, withFinalReturns(mate), numbering);
		}

		if (state) {
			verbatimSections.set(state, verbatim);
		}
	}

	return verbatim;
}

/** A diff that a tool made from this very text is applied as it stands, whatever the ladder would make of it. */
function placeVerbatim(site: Site, written: DiffHunk, progress: Progress, ladder: () => Verdict): Verdict | undefined {
	const {draft} = site;
	if (!written.counted || written.rows.every(({kind}) => kind === 'kept')) {
		return undefined;
	}

	const hunk = withFinalReturns(written);
	const content = draft.writers.length === 0 ? replacesOnlyLine(draft.source, hunk) : undefined;
	if (content !== undefined) {
		const whole = {lines: draft.all(), previous: START, next: draft.source.end};
		return verdictOf([placeOfChanges(whole, 'exact', () => replaceContent(draft, content))]);
	}

	const numbering = numberingOf(site, progress);
	const stretch = standsVerbatim(draft, hunk, numbering) ? statedStretch(draft, hunk, numbering) : undefined;
	if (!stretch) {
		return undefined;
	}

	// Either test is enough. While hunks are still arriving, first try the one that does not have to wait for them.
	const ladderAgrees = (): boolean => {
		const verdict = ladder();
		const [place] = verdict.kind === 'found' ? verdict.places : [];
		return place?.how === 'exact' && !place.draw().how && firstOf(place) === firstOf(stretch);
	};

	const matesAgree = (): boolean => isSectionVerbatim(site, hunk, progress);
	const certain = progress.complete ? matesAgree() || ladderAgrees() : ladderAgrees() || matesAgree();
	return certain
		? verdictOf([placeOfChanges(stretch, 'exact', () => drawVerbatim(draft, hunk, stretch, numbering))])
		: undefined;
}

function insertAfterAnchor({draft}: Site, ends: Stretch[], texts: readonly string[], clues: Clues): Verdict {
	const left =
		ends.length === 1 ? ends : choose(draft, ends, {cut: false, isDone: () => false}, {...clues, twins: undefined});
	if (left.length === 1) {
		return insertAfter(draft, lastOf(left[0]), texts);
	}

	const places = left.slice(0, 50).map(end => placeOfInsertion(draft, lastOf(end), texts));
	const message = explainAmbiguity(draft, left, false).replace('old text', 'anchor');
	return {kind: 'ambiguous', places, count: left.length, message};
}

/** A hunk of only additions goes after its anchor, or in an envelope to the end. A line number alone is a guess. */
function placeAdditions(site: Site, hunk: DiffHunk, {pattern}: Query, clues: Clues, progress: Progress): Verdict {
	const {draft, edit} = site;
	const {texts} = pattern.new;
	const {ends, unknown} = followAnchors(draft, hunk.anchors);
	const lost = unknown.find(({kind}) => kind !== 'heading');
	const unless = (verdict: Verdict, message: string | undefined): Verdict =>
		message === undefined ? verdict : doubted(verdict, {message, firm: true});
	const lostMessage =
		lost && `It only adds lines, and the file has no \`${lost.lines[0].trim().slice(0, 80)}\` to put them after.`;
	const last = draft.previous(draft.source.end);
	if (hunk.atEnd || draft.isEmpty) {
		return insertAfter(draft, last, texts);
	}

	if (ends) {
		return unless(insertAfterAnchor(site, ends, texts, clues), lost === hunk.anchors.at(-1) ? lostMessage : undefined);
	}

	if (edit.format === 'envelope') {
		return unless(insertAfter(draft, last, texts), lostMessage);
	}

	const {length, idAt} = numberingOf(site, progress);
	const index = hunk.oldStart ?? length;
	const previous = index < length ? draft.previous(draft.liveFrom(idAt(index))) : last;
	return unless(insertAfter(draft, previous, texts), 'It only adds lines, and has no context to show where they go.');
}

function placeByText({draft}: Site, hunk: DiffHunk, query: Query, plain: Clues): Verdict {
	if (hunk.anchors.length === 0 && !hunk.atEnd) {
		return locate(draft, query, plain);
	}

	const {ends, unknown} = followAnchors(draft, hunk.anchors);
	const anchors = ends?.map(end => draft.rank(firstOf(end)));
	const scope = anchors
		? {...plain.scope, from: Math.max(plain.scope.from, anchors[0]), around: anchors[0]}
		: plain.scope;
	const clues = {...plain, scope, anchors, blocks: () => blocksNamedBy(draft, unknown)};
	const verdict = locate(draft, query, clues);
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
	site: Site,
	hunk: DiffHunk,
	query: () => Query,
	clues: () => Clues,
	progress: Progress,
): Verdict {
	const ladder = once(() =>
		query().pattern.old.texts.length === 0
			? placeAdditions(site, hunk, query(), clues(), progress)
			: placeByText(site, hunk, query(), clues()),
	);
	return placeVerbatim(site, hunk, progress, ladder) ?? ladder();
}
