// Certain, a guess or a miss: settled here and nowhere else. The reasons for a guess are listed in source/doubts.ts.

import type {Draft} from '../../document/draft.js';
import type {LineId} from '../../document/line-store.js';
import {type Doubt, yieldsToFuzzy} from '../../doubts.js';
import type {Anchor} from '../../edit.js';
import {changesOf, type Findings, type Hints, joined, type Placement} from '../findings.js';
import {audited} from './audit/index.js';

export type Verdict =
	| {kind: 'certain'; placements: readonly Placement[]}
	| {kind: 'applied'; lines: readonly LineId[]; again?: Placement}
	/** `place`: the placement may be wrong. `edit`: it is right, but the edit itself is in doubt. */
	| {kind: 'guess'; about: 'place'; placements: readonly Placement[]; doubt: Doubt}
	| {kind: 'guess'; about: 'edit'; placements: readonly Placement[]; doubt: Doubt}
	| {kind: 'ambiguous'; placements: readonly Placement[]; count: number; message: string}
	| {kind: 'miss'; placements: readonly Placement[]; message: string}
	| {kind: 'unsupported'; message: string};

type Stakes = Pick<Hints, 'doubt' | 'evidence' | 'fuzzy' | 'pick'>;

/** The edit has its place. It is certain unless something raised a doubt, or there is nothing to write. */
function verdictAt(placements: readonly Placement[], doubts: readonly Doubt[] = []): Verdict {
	const own = placements.find(placement => placement.rewrite().doubt)?.rewrite().doubt;
	const changing = own ? placements : placements.filter(placement => placement.rewrite().groups.length > 0);
	if (changing.length === 0) {
		return {kind: 'applied', lines: placements[0].lines};
	}

	const doubt = own ?? doubts[0];
	return doubt
		? {kind: 'guess', about: 'place', placements: [joined(changing)], doubt}
		: {kind: 'certain', placements: changing};
}

/** What --fuzzy takes: the best guess, if it is similar enough, has no equal, and every doubt yields. */
function fuzzyChoice(
	draft: Draft,
	[best, second]: readonly Placement[],
	doubts: readonly Doubt[] = [],
	{fuzzy, pick, evidence}: Stakes,
): Verdict | undefined {
	if (fuzzy === undefined || !best || best.similarity < fuzzy || (second?.similarity === best.similarity && !pick)) {
		return undefined;
	}

	const {doubt, groups} = best.rewrite();
	// Removing what an earlier edit wrote or found written, without quoting it, would undo that edit in silence.
	const quoted = new Set(best.pattern?.old.texts.map(text => text.trim()));
	const isUndone = (id: LineId): boolean =>
		(draft.store.isAdded(id) || evidence?.has(id) === true) && !quoted.has(draft.store.text(id).trim());
	const undoes = changesOf(best.rewrite()).some(({removed}) => removed.some(isUndone));
	const yields = (doubt ? [doubt, ...doubts] : doubts).every(yieldsToFuzzy);
	return yields && !undoes && groups.length > 0 ? {kind: 'certain', placements: [best]} : undefined;
}

/** Old text that an earlier edit has changed is offered as it stood, and is certain if only its context changed. */
function verdictOfAbsent({placements, message, superseded, doubts}: Findings & {kind: 'absent'}): Verdict {
	if (!superseded) {
		return {kind: 'miss', placements, message};
	}

	const verdict = superseded.isIntact ? verdictAt([superseded.placement], doubts) : undefined;
	return verdict?.kind === 'certain'
		? verdict
		: {kind: 'miss', placements: [superseded.placement, ...superseded.others], message: superseded.message};
}

function verdictOfPlace(draft: Draft, findings: Findings, stakes: Stakes): Verdict {
	switch (findings.kind) {
		case 'located': {
			const verdict = verdictAt(findings.placements, findings.doubts);
			if (verdict.kind !== 'guess') {
				return verdict;
			}

			const placements = [...verdict.placements, ...(findings.alternatives ?? [])];
			return fuzzyChoice(draft, placements, findings.doubts, stakes) ?? {...verdict, placements};
		}

		case 'absent':
			return fuzzyChoice(draft, findings.placements, findings.doubts, stakes) ?? verdictOfAbsent(findings);
		case 'tied':
			return {kind: 'ambiguous', placements: findings.placements, count: findings.count, message: findings.message};
		default:
			return findings;
	}
}

/**
 * - One place and no doubt: certain.
 * - One place and any doubt: a guess. --fuzzy takes it if every doubt yields to that.
 * - Equal matches that no hint settles: ambiguous.
 * - Only similar places: a miss, with those as its candidates. --fuzzy takes the best as it takes a guess.
 * - Whatever the finders say is audited. What fails has a doubt that does not yield, or is not "already applied".
 * - A doubt about the edit itself, from its reader or from the plan, makes a guess of whatever would be written.
 */
export function decide(draft: Draft, findings: Findings, stakes: Stakes, anchors: readonly Anchor[] = []): Verdict {
	const verdict = verdictOfPlace(draft, audited(draft, findings, anchors), stakes);
	return verdict.kind === 'certain' && stakes.doubt
		? {kind: 'guess', about: 'edit', placements: verdict.placements, doubt: stakes.doubt}
		: verdict;
}

/** Where these findings alone would be certain. A finder asks this to know whether to look further. */
export function undoubtedPlacement(findings: Findings | undefined): Placement | undefined {
	const verdict = findings?.kind === 'located' ? verdictAt(findings.placements, findings.doubts) : undefined;
	return verdict?.kind === 'certain' ? verdict.placements[0] : undefined;
}
