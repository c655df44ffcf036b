import type {MatchKind} from '../../match/index.js';
import type {ApplyOptions} from '../types.js';
import {applyToText, editOf} from './one-text.js';

export type FuzzyReplaceResult =
	| {kind: 'ok'; text: string; strategy: MatchKind | 'already-applied'}
	| {kind: 'ambiguous'; count: number}
	| {kind: 'not-found'};

/** Replaces the one place where `search` stands in `original`, exactly or within the matcher's tolerance. */
export function fuzzyReplace(
	original: string,
	search: string,
	replace: string,
	{fuzzyWhitespace, fuzzy, pick}: Pick<ApplyOptions, 'fuzzyWhitespace' | 'fuzzy' | 'pick'> = {},
): FuzzyReplaceResult {
	const edit = editOf({kind: 'substitution', oldText: search, newText: replace}, 0);
	const {text, entries} = applyToText(original, [edit], {exact: fuzzyWhitespace === false, fuzzy, pick});
	const [{outcome}] = entries;
	if (outcome.kind === 'failed') {
		return outcome.equalMatches ? {kind: 'ambiguous', count: outcome.equalMatches} : {kind: 'not-found'};
	}

	return {
		kind: 'ok',
		text: text ?? original,
		strategy: outcome.kind === 'placed' ? outcome.hunks[0].match : outcome.kind,
	};
}
