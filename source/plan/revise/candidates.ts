import {scoredMatchAt} from '../../match/find/similar.js';
import {placementOfInsertion} from '../../match/kinds/insertion.js';
import {placementOfMatch} from '../../match/rewrite/lines.js';
import {candidateAt, type EditContext, offer} from '../outcome.js';
import {contextOf} from '../place-edit.js';
import {placeText, queryOf} from '../place-text.js';
import type {Placer} from '../placer.js';
import {replay} from '../plan.js';
import type {Candidate, Hunk, Plan} from '../types.js';

/** How far from a typed line number the closest place is looked for. */
const reach = 3;

/** The text as the edit at this position saw it. */
function siteAt(plan: Plan, at: number): {context: EditContext; placer: Placer} | undefined {
	const {edit, outcome} = plan.entries[at];
	if (outcome.kind === 'placed' || !outcome.file) {
		return undefined;
	}

	const placer = replay(plan, at);
	const working = placer.tree.working(outcome.file);
	return outcome.file.state.kind === 'text' || working.creation
		? {context: contextOf(edit, working), placer}
		: undefined;
}

export function hunksAtAllMatches(plan: Plan, at: number): readonly Hunk[] {
	const {edit, outcome} = plan.entries[at];
	const found = outcome.kind === 'failed' && outcome.equalMatches ? siteAt(plan, at) : undefined;
	if (!found || outcome.kind !== 'failed') {
		return [];
	}

	if (outcome.expected.length === 0) {
		return outcome.candidates.length === outcome.equalMatches ? outcome.candidates.flatMap(({hunks}) => hunks()) : [];
	}

	const all = placeText(found.context, found.placer, {every: true});
	if (all.kind === 'placed') {
		return offer(edit, all.hunks);
	}

	return all.kind === 'failed' && all.reason === 'uncertain' ? all.candidates[0].hunks() : [];
}

/** The edit as it would be if its old text began at about this line of the file as read, or included it. */
export function candidateAtLine(plan: Plan, at: number, line: number): Candidate | undefined {
	const {outcome} = plan.entries[at];
	const context = siteAt(plan, at)?.context;
	const query = context && queryOf(context);
	if (!context || !query || outcome.kind === 'placed' || line < 1 || line > context.draft.store.end + 1) {
		return undefined;
	}

	const {draft} = context;
	const {old} = query.pattern;
	const id = draft.liveFrom(line - 1);
	if (old.solid.length === 0) {
		return candidateAt(context, placementOfInsertion(draft, draft.previous(id), query.pattern.new.texts));
	}

	const listed = outcome.candidates.find(candidate => candidate.line === line);
	const first = draft.nextSolid(draft.previous(id), 1);
	if (listed || first === draft.store.end) {
		return listed;
	}

	// The typed line wins unless the old text fits clearly better a little to one side.
	let best = scoredMatchAt(draft, old, 0, first);
	for (let key = 1; key < Math.min(old.solid.length, 50); key++) {
		const near = scoredMatchAt(draft, old, key, first);
		best = near.similarity > best.similarity + 0.1 ? near : best;
	}

	for (const other of old.solid.length > 1 ? draft.take(draft.next(first), reach) : []) {
		const near = draft.store.hash(other) === 0 ? best : scoredMatchAt(draft, old, 0, other);
		best = near.similarity > best.similarity + 0.3 ? near : best;
	}

	const match =
		best.similarity === 1 && !best.match.misquoted?.size ? {...best.match, how: 'position' as const} : best.match;
	return candidateAt(context, placementOfMatch(draft, query, match, best.similarity));
}
