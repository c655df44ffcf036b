import {kindOf, matchEdit, placementAtLine} from '../../match/index.js';
import {offer, PlacedCandidate} from '../place/candidate.js';
import {contextOf} from '../place/edit.js';
import {hintsOf} from '../place/hints.js';
import type {EditContext} from '../place/hunks.js';
import {outcomeOf} from '../place/outcome.js';
import type {Placer} from '../placer.js';
import {replay} from '../plan.js';
import type {Candidate, Hunk, Plan} from '../types.js';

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

	const {context, placer} = found;
	const all = outcomeOf(context, matchEdit(context.draft, edit, hintsOf(context, placer, true)));
	if (all.kind === 'placed') {
		return offer(edit, all.hunks);
	}

	return all.kind === 'failed' && all.reason === 'uncertain' ? all.candidates[0].hunks() : [];
}

/** The edit as it would be if its old text began at about this line of the file as read, or included it. */
export function candidateAtLine(plan: Plan, at: number, line: number): Candidate | undefined {
	const {edit, outcome} = plan.entries[at];
	const context = siteAt(plan, at)?.context;
	if (!context || outcome.kind === 'placed' || line < 1 || line > context.draft.store.end + 1) {
		return undefined;
	}

	const {draft, file} = context;
	const query = kindOf(edit)?.query?.(draft, edit, file.path);
	if (!query) {
		const own = kindOf(edit)?.atLine?.(draft, edit, file.path, draft.liveFrom(line - 1));
		return own && new PlacedCandidate(context, own);
	}

	const hasOldText = query.pattern.old.solid.length > 0;
	const listed = hasOldText ? outcome.candidates.find(candidate => candidate.line === line) : undefined;
	const placement = listed ? undefined : placementAtLine(draft, query, draft.liveFrom(line - 1));
	return listed ?? (placement && new PlacedCandidate(context, placement));
}
