import type {DiffHunk} from '../edit.js';
import {blocksNamedBy, followAnchors, hasLostSigns} from '../match/anchors.js';
import {type Clues, choose} from '../match/choose.js';
import {explainAmbiguity} from '../match/explain.js';
import {locate} from '../match/ladder.js';
import {firstOf, lastOf, type Stretch, type Verdict} from '../match/place.js';
import {insertAfter, placeOfInsertion} from '../match/position.js';
import type {Query} from '../match/query.js';
import {doubted} from '../match/settle.js';
import {once} from '../text/once.js';
import {numberingOf} from './clues.js';
import type {Site} from './outcome.js';
import {placeVerbatim} from './place-verbatim.js';
import type {Progress} from './progress.js';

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
	const lostSigns = unknown.some(anchor => hasLostSigns(draft, anchor));
	const message = 'The hunk before it has no + or - lines, but has lines that the file lacks.';
	const verdict = doubted(locate(draft, query, clues), lostSigns ? {message, firm: true} : undefined);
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
