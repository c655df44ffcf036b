import type {Draft} from '../../document/draft.js';
import {mapped} from '../../text/arrays.js';
import {findResult} from '../decide/already-applied.js';
import {isDrifted, lacksLineBesideChange} from '../decide/drift.js';
import {distinct, isClearWinner} from '../decide/runner-up.js';
import {settle} from '../decide/tie-break.js';
import {findRewrapped, mayBeRewrapped} from '../find/rewrapped.js';
import {findSimilar, type ScoredMatch} from '../find/similar.js';
import type {Findings, Hints, Match, Placement} from '../findings.js';
import {located} from '../findings.js';
import {placementOfMerge} from '../merge/index.js';
import {explainMiss} from '../messages.js';
import type {Query} from '../query.js';
import {placementOfMatch} from '../rewrite/lines.js';
import {merging, similar} from '../thresholds.js';
import {oldScope} from './equal.js';

/** A change to part of a statement that the file wraps differently has to be merged into it, which is a guess. */
function placementOfRewrapped(draft: Draft, query: Query, match: Match): Placement {
	const {old, runs} = query.pattern;
	const isInStatement = (gap: number): boolean => {
		const below = old.solid.findIndex(index => index >= gap);
		return below > 0 && match.at[old.solid[below]] === match.at[old.solid[below - 1]];
	};

	return runs.some(({start, end}) => isInStatement(start) || isInStatement(end))
		? placementOfMerge(draft, query, match, 1, {id: 'wrapped-statement'})
		: placementOfMatch(draft, query, match);
}

/** Of places about as similar as the best, one that merges cleanly goes first. Only those are merged to find out. */
function cleanFirst(placements: Placement[]): Placement[] {
	const close = placements.filter(
		({closest, similarity}) => !closest && similarity >= placements[0].similarity - merging.leadOfOverwriting,
	);
	const isClean = ({rewrite}: Placement): boolean => rewrite().groups.length > 0 && !rewrite().merge?.overwrites.length;
	const overwrites = close.length > 1 && Boolean(close[0].rewrite().merge?.overwrites.length);
	const clean = overwrites ? close.find(isClean) : undefined;
	return clean ? [clean, ...placements.filter(placement => placement !== clean)] : placements;
}

/** What is left when the old text is nowhere line for line: re-wrapping on rung 2, then rungs 3 and 4. */
export function findSimilarText(draft: Draft, query: Query, hints: Hints): Findings {
	const {pattern} = query;
	const {nearby, complete} = findSimilar(draft, pattern.old, oldScope(draft, query, hints));
	const placements = distinct(draft, pattern, nearby);
	const [best] = placements;
	let runnerUp: ScoredMatch | undefined;
	if (!hints.exact) {
		const result = findResult(draft, pattern, best, hints);
		if (result) {
			return {kind: 'applied', lines: result.lines, pattern};
		}

		const seeds = mapped(
			nearby.filter(({match}) => mayBeRewrapped(pattern.old, match)),
			({seed}) => seed,
		);
		const matches = seeds.length > 0 ? findRewrapped(draft, pattern.old, seeds) : [];
		if (matches.length > 1 || (matches.length === 1 && complete)) {
			const placementOf = (match: Match): Placement => placementOfRewrapped(draft, query, match);
			return settle(draft, query, {matches, cut: !complete, done: [], placementOf}, hints);
		}

		const isEligible = best && (query.count ?? 1) === 1 && !(query.rows && lacksLineBesideChange(pattern, best.match));
		if (isEligible && isDrifted(draft, pattern, best)) {
			if (complete && isClearWinner(draft, pattern, placements)) {
				best.match.how = 'drifted-context';
				return located([placementOfMatch(draft, query, best.match, best.similarity)]);
			}

			runnerUp = placements[1];
		}
	}

	const shown = placements
		.filter(({similarity}, index) => similarity >= (index === 0 ? similar.leastForClosest : similar.leastForOthers))
		.slice(0, similar.mostCandidates);
	const merges = shown.map(({match, similarity}) => placementOfMerge(draft, query, match, similarity));
	const ranked = cleanFirst(merges);
	return {
		kind: 'absent',
		placements: ranked,
		message: explainMiss(draft, pattern, shown[merges.indexOf(ranked[0])], runnerUp),
	};
}
