import type {Draft} from '../document/draft.js';
import {mapped} from '../text/arrays.js';
import {decodedVariants, hasStrayNumbers} from './find/decoded.js';
import {findLines} from './find/normalised.js';
import type {Findings, Hints} from './findings.js';
import {withDoubt} from './findings.js';
import {changesNothing, type Query} from './query.js';
import {findElided} from './rungs/elided.js';
import {findEqualText} from './rungs/equal.js';
import {findSimilarText} from './rungs/similar.js';

/** Undefined where the rung has no match, and the next is to be tried. */
type Rung = (draft: Draft, query: Query, hints: Hints) => Findings | undefined;

/** A hunk without signs changes nothing, unless its lines are not in the file: then it has lost its signs. */
const idle: Rung = (draft, query, {scope}) => {
	const {pattern, rows, finalNewline} = query;
	if (!changesNothing(query) || finalNewline === !draft.finalNewline) {
		return undefined;
	}

	const isSignless = rows?.every(({kind}) => kind === 'kept') && pattern.old.solid.length > 0;
	return isSignless && findLines(draft, pattern.old, scope, 0).length === 0
		? {kind: 'absent', placements: [], message: 'The hunk has no + or - lines, and its lines are not in the file.'}
		: {kind: 'applied', lines: []};
};

const asWritten: Rung = (draft, query, hints) => {
	const findings = findEqualText(draft, query, hints) ?? findElided(draft, query, hints);
	return findings && withDoubt(findings, hasStrayNumbers(query) ? {id: 'numbered-new-lines'} : undefined);
};

const variantsOf = (query: Query, {exact}: Hints): Query[] =>
	exact ? [] : decodedVariants(query).filter(variant => !changesNothing(variant));

const decoded: Rung = (draft, query, hints) => {
	for (const variant of variantsOf(query, hints)) {
		const findings = findEqualText(draft, variant, hints);
		if (findings) {
			return findings;
		}
	}

	return undefined;
};

const closeness = (findings: Findings): number =>
	findings.kind === 'absent' ? (findings.placements[0]?.similarity ?? 0) : Infinity;

function closest(draft: Draft, query: Query, hints: Hints): Findings {
	// A decoding has to be shown by lines that match thanks to it, or it would also be made to correct new text.
	const known = ({pattern: {old}}: Query): number =>
		old.solid.filter(index => draft.byHash.has(old.hashes[index])).length;
	const shown = variantsOf(query, hints).filter(
		variant => known(variant) > known(query) || (known(query) === 0 && variant.how === 'line-numbers'),
	);
	return mapped([...shown, query], variant => findSimilarText(draft, variant, hints)).reduce((best, findings) =>
		closeness(findings) > closeness(best) ? findings : best,
	);
}

const rungs: readonly Rung[] = [idle, asWritten, decoded];

/**
 * Finds the place of an edit that has old text. The first rung with any match has the last word:
 *
 * 1. as written: exactly, as whole lines or part of a line; then apart from white space and typography; then in
 *    pieces between ellipses;
 * 2. decoded: the same, once line numbers, escapes or entities are removed from both sides;
 * 3. the closest: wrapped differently; with a small share of the kept lines wrong, where no other place comes close;
 *    or merely similar, which is never more than a candidate.
 *
 * No tolerance ever extends to the words of a removed line, to the lines that fix an insertion point, or to
 * choosing among equal matches without a hint that says which.
 */
export function locate(draft: Draft, query: Query, hints: Hints): Findings {
	for (const rung of rungs) {
		const findings = rung(draft, query, hints);
		if (findings) {
			return findings;
		}
	}

	return closest(draft, query, hints);
}
