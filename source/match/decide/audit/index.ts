// The audit: the net under every rule of the matcher, any of which can be wrong. It compares an edit with the changes
// that were made of it, and uses none of the code that found the place or made them.
//
//   text.ts        the added lines are written, once and in order; nothing else goes; the brackets add up
//   blocks.ts      the change lies in the block that its anchor names, and cuts no block in two
//   neighbours.ts  it harms no line beside it that the edit does not know of
//   applied.ts     an edit that counts as made has its added lines there, and its removed lines gone

import type {Draft} from '../../../document/draft.js';
import {type Doubt, yieldsToFuzzy} from '../../../doubts.js';
import type {Anchor} from '../../../edit.js';
import {once} from '../../../text/cache.js';
import type {Findings, Placement, Rewrite} from '../../findings.js';
import {whyNotApplied} from './applied.js';
import {auditBlocks, leftAnchor} from './blocks.js';
import {auditNeighbours} from './neighbours.js';
import {auditText, bringsNul} from './text.js';

function faultOfPiece(draft: Draft, piece: Placement, anchors: readonly Anchor[]): Doubt | undefined {
	if (bringsNul(draft.store, piece)) {
		return {id: 'nul'};
	}

	const anchor = leftAnchor(draft, piece, anchors);
	if (anchor !== undefined) {
		return {id: 'outside-anchor', detail: anchor};
	}

	const {stated, merge} = piece.rewrite();
	if (piece.how === 'exact' && !stated && !merge) {
		return auditBlocks(draft, piece);
	}

	return auditText(draft, piece) ?? auditBlocks(draft, piece) ?? (merge ? undefined : auditNeighbours(draft, piece));
}

/** The placement's changes, with the doubt of any fault. A doubt that is firm already stands. */
function auditedRewrite(draft: Draft, placement: Placement, anchors: readonly Anchor[]): Rewrite {
	const made = placement.rewrite();
	for (const piece of made.doubt && !yieldsToFuzzy(made.doubt) ? [] : (placement.pieces ?? [placement])) {
		const doubt = faultOfPiece(draft, piece, anchors);
		if (doubt) {
			return {...made, doubt};
		}
	}

	return made;
}

/** A placement that fails gets a doubt which --fuzzy cannot overrule, and a false "already applied" becomes a miss. */
export function audited(draft: Draft, findings: Findings, anchors: readonly Anchor[]): Findings {
	// A candidate is audited only if its changes are asked for.
	const each = (placement: Placement): Placement => ({
		...placement,
		rewrite: once(() => auditedRewrite(draft, placement, anchors)),
	});
	switch (findings.kind) {
		case 'located': {
			const {placements, alternatives} = findings;
			const passes = (placement: Placement): boolean =>
				auditedRewrite(draft, placement, anchors) === placement.rewrite();
			return !alternatives && placements.every(passes)
				? findings
				: {...findings, placements: placements.map(each), alternatives: alternatives?.map(each)};
		}

		case 'absent':
		case 'tied':
			return {...findings, placements: findings.placements.map(each)};
		case 'applied': {
			const anchor = findings.pattern && leftAnchor(draft, findings, anchors);
			const message = anchor
				? `The old text is not in \`${anchor}\`, and the new text stands only in another block.`
				: findings.pattern && whyNotApplied(draft, findings.pattern, findings.lines);
			return message ? {kind: 'absent', placements: findings.again ? [each(findings.again)] : [], message} : findings;
		}

		default:
			return findings;
	}
}
