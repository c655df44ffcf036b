// The audit: the net under every rule of the matcher, any of which can be wrong. It compares an edit with the changes
// that were made of it, and uses none of the code that found the place or made them.
//
//   text.ts     the added lines are written, once and in order; nothing else goes; the brackets add up
//   blocks.ts   the change lies in the block that its anchor names, and cuts no block in two
//   applied.ts  an edit that counts as made has its added lines there, and its removed lines gone

import type {Draft} from '../../../document/draft.js';
import {type Doubt, yieldsToFuzzy} from '../../../doubts.js';
import type {Anchor} from '../../../edit.js';
import {once} from '../../../text/cache.js';
import type {Findings, Placement, Rewrite} from '../../findings.js';
import {whyNotApplied} from './applied.js';
import {auditBlocks, leftAnchor} from './blocks.js';
import {auditText, bringsNul} from './text.js';

function faultOf(draft: Draft, placement: Placement, anchors: readonly Anchor[]): Doubt | undefined {
	for (const piece of placement.pieces ?? [placement]) {
		const {stated, merge} = piece.rewrite();
		const isAsWritten = piece.how === 'exact' && !stated && !merge;
		const anchor = leftAnchor(draft, piece, anchors);
		const fault =
			(bringsNul(draft.store, piece) ? ({id: 'nul'} as const) : undefined) ??
			(anchor === undefined ? undefined : ({id: 'outside-anchor', detail: anchor} as const)) ??
			(isAsWritten ? undefined : auditText(draft.store, piece)) ??
			auditBlocks(draft, piece);
		if (fault) {
			return fault;
		}
	}

	return undefined;
}

/** The same placement, whose changes are audited when they are first asked for. A doubt that is firm already stands. */
export function auditedPlacement(draft: Draft, placement: Placement, anchors: readonly Anchor[] = []): Placement {
	const rewrite = (): Rewrite => {
		const made = placement.rewrite();
		const doubt = made.doubt && !yieldsToFuzzy(made.doubt) ? undefined : faultOf(draft, placement, anchors);
		return doubt ? {...made, doubt} : made;
	};

	return {...placement, rewrite: once(rewrite)};
}

/** A placement that fails gets a doubt which --fuzzy cannot overrule, and a false "already applied" becomes a miss. */
export function audited(draft: Draft, findings: Findings, anchors: readonly Anchor[]): Findings {
	const each = (placement: Placement): Placement => auditedPlacement(draft, placement, anchors);
	switch (findings.kind) {
		case 'located':
			return {...findings, placements: findings.placements.map(each), alternatives: findings.alternatives?.map(each)};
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
