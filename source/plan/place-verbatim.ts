import type {DiffHunk, Edit} from '../edit.js';
import {firstOf, type Verdict} from '../match/place.js';
import {placeOfChanges} from '../match/position.js';
import {verdictOf} from '../match/settle.js';
import {START} from '../match/source.js';
import {drawVerbatim, replacesOnlyLine, standsVerbatim, statedStretch} from '../match/verbatim.js';
import {replaceContent} from '../match/whole-text.js';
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

		// No tool writes the same header twice.
		const headers = new Set<string>();
		for (verbatim = true; verbatim && isMate(edits[at]); at++) {
			const mate = edits[at];
			if (mate.kind === 'hunk') {
				const isNew = headers.size < headers.add(`${mate.oldStart} ${mate.newStart}`).size;
				verbatim = isNew && standsVerbatim(site.draft, mate, numbering);
			}
		}

		if (state) {
			verbatimSections.set(state, verbatim);
		}
	}

	return verbatim;
}

/** A diff that a tool made from this very text is applied as it stands, whatever the ladder would make of it. */
export function placeVerbatim(
	site: Site,
	hunk: DiffHunk,
	progress: Progress,
	ladder: () => Verdict,
): Verdict | undefined {
	const {draft} = site;
	if (!hunk.counted || hunk.rows.every(({kind}) => kind === 'kept')) {
		return undefined;
	}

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
