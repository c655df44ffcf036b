import type {LineId} from '../match/change.js';
import type {Pattern} from '../match/pattern.js';
import type {Place, Verdict} from '../match/place.js';
import {candidateAt, failure, hunksAt, type Site, whyUnencodable, writersOf} from './outcome.js';
import type {AlreadyApplied, Failed, Hunk, Outcome, PlanOptions} from './types.js';

const placed = (site: Site, places: readonly Place[]): Outcome => ({
	kind: 'placed',
	hunks: places.length === 1 ? hunksAt(site, places[0]) : places.flatMap(place => hunksAt(site, place)),
});

/** The earlier hunks that wrote this edit's new lines, or removed its old ones from among them. */
function doersOf(site: Site, lines: readonly LineId[], pattern: Pattern | undefined): Hunk[] {
	const {draft} = site;
	const old = new Set(pattern?.old.texts.map(text => text.trim()));
	const wasOld = (id: LineId): boolean => old.has(draft.source.text(id).trim());
	const doers = new Set(
		writersOf(
			site,
			lines.filter(id => draft.source.isAdded(id) && !wasOld(id)),
		),
	);
	if (lines.length > 0 && draft.writers.length > 0) {
		const [start, end] = [draft.previous(lines[0]), draft.next(lines[lines.length - 1])];
		for (let id = draft.order.next(start); id !== end; id = draft.order.next(id)) {
			if (!draft.isLive(id) && (!pattern || wasOld(id))) {
				doers.add(draft.removersOf(id)[0]);
			}
		}
	}

	return [...doers];
}

function alreadyApplied(site: Site, lines: readonly LineId[], again?: Place, pattern?: Pattern): AlreadyApplied {
	return {
		kind: 'already-applied',
		file: site.file,
		line: lines.length > 0 ? site.draft.lineNumber(lines[0]) : undefined,
		evidence: lines,
		dependsOn: doersOf(site, lines, pattern),
		candidates: again ? [candidateAt(site, again)] : [],
	};
}

/** The best guess, if it is similar enough, has no equal, and nothing speaks against it but its differences. */
function fuzzyChoice(
	{draft, evidence}: Site,
	[best, second]: readonly Place[],
	{fuzzy, pick}: PlanOptions,
	pattern?: Pattern,
): Place | undefined {
	if (fuzzy === undefined || !best || best.similarity < fuzzy || (second?.similarity === best.similarity && !pick)) {
		return undefined;
	}

	const {doubt, groups} = best.draw();
	// Removing what an earlier edit wrote or found written, without quoting it, would undo that edit in silence.
	const quoted = new Set(pattern?.old.texts.map(text => text.trim()));
	const isUndone = (id: LineId): boolean =>
		(draft.source.isAdded(id) || evidence?.has(id) === true) && !quoted.has(draft.source.text(id).trim());
	const undoes = groups.flat().some(({removed}) => removed.some(isUndone));
	return doubt?.firm || undoes || groups.length === 0 ? undefined : best;
}

/** What the matcher's verdict means for the plan. */
export function judge(site: Site, verdict: Verdict, options: PlanOptions, pattern?: Pattern): Outcome {
	if (verdict.kind === 'found') {
		return placed(site, verdict.places);
	}

	if (verdict.kind === 'applied') {
		return alreadyApplied(site, verdict.lines, verdict.again, pattern);
	}

	const takeable = verdict.kind === 'missing' || (verdict.kind === 'guess' && !verdict.doubt.firm);
	const guess = takeable ? fuzzyChoice(site, verdict.places, options, pattern) : undefined;
	if (guess) {
		return placed(site, [guess]);
	}

	const unencodable = pattern && whyUnencodable(site.file, pattern.old.texts, pattern.new.texts);
	if (unencodable) {
		return failure('unencodable', unencodable);
	}

	const details: Partial<Failed> = {
		candidates: verdict.places.map(place => candidateAt(site, place)),
		expected: pattern?.old.texts ?? [],
		file: site.file,
	};
	if (verdict.kind === 'ambiguous') {
		return failure('ambiguous-match', verdict.message, {...details, equalMatches: verdict.count});
	}

	if (verdict.kind === 'guess') {
		return failure('uncertain', verdict.doubt.message, details);
	}

	const isDiff = site.edit.format === 'unified-diff' || site.edit.format === 'envelope';
	return failure(isDiff ? 'hunk-context-mismatch' : 'search-not-found', verdict.message, details);
}
