import {showsApplied} from './applied.js';
import type {Clues} from './choose.js';
import type {Draft} from './draft.js';
import {placeOfMatch} from './draw.js';
import {isDrifted, lacksLineBesideChange} from './drift.js';
import {oldScope} from './equal-text.js';
import {explainMiss} from './explain.js';
import {findNearby, type Near} from './nearby.js';
import type {Pattern} from './pattern.js';
import {type Match, overlaps, type Verdict} from './place.js';
import type {Query} from './query.js';
import {findRewrapped, mayBeRewrapped, placeOfRewrapped} from './rewrap.js';
import {isClearWinner, isSamePlace} from './rivals.js';
import {settle, verdictOf} from './settle.js';

const MOST_CANDIDATES = 5;
/** The closest place is worth showing at a similarity that would not do for a second one. */
const LEAST_FOR_CLOSEST = 0.25;
const LEAST_FOR_OTHERS = 0.5;

function distinct(draft: Draft, pattern: Pattern, nearby: readonly Near[]): Near[] {
	const places: Near[] = [];
	for (const near of nearby) {
		if (!places.some(({match}) => isSamePlace(draft, pattern, match, near.match))) {
			places.push(near);
		}
	}

	return places;
}

/** The new text, where it stands wrapped differently or with drifted context, and fits better than the old text. */
function findResult(draft: Draft, pattern: Pattern, closest: Near | undefined, clues: Clues): Match | undefined {
	if (
		pattern.new.solid.length < 2 ||
		!pattern.addedIndexes().every(index => draft.byHash.has(pattern.new.hashes[index]))
	) {
		return undefined;
	}

	const reversed = pattern.reversed();
	const {nearby, complete} = findNearby(draft, pattern.new, clues.scope);
	const places = distinct(draft, reversed, nearby);
	const [best] = places;
	if (!best || !complete) {
		return undefined;
	}

	// Old text that lies inside the new text can be as similar to the file, or more.
	const grown =
		pattern.runs.every(({start, end}) => start === end) && closest && overlaps(draft, closest.match, best.match);
	const fits = grown || best.similarity > (closest?.similarity ?? 0);
	const [rewrapped, another] = findRewrapped(draft, pattern.new, [best.seed]);
	const certain =
		(rewrapped && !another) || (isDrifted(draft, reversed, best) && isClearWinner(draft, reversed, places));
	return fits && certain && showsApplied(draft, pattern, best.match, clues.scope) ? best.match : undefined;
}

/** What is left when the old text is nowhere line for line: re-wrapping on rung 2, then rungs 3 and 4. */
export function findSimilarText(draft: Draft, query: Query, clues: Clues): Verdict {
	const {pattern} = query;
	const {nearby, complete} = findNearby(draft, pattern.old, oldScope(draft, query, clues));
	const places = distinct(draft, pattern, nearby);
	const [best] = places;
	let rival: Near | undefined;
	if (!clues.exact) {
		const result = findResult(draft, pattern, best, clues);
		if (result) {
			return {kind: 'applied', lines: result.lines};
		}

		const seeds = nearby.filter(({match}) => mayBeRewrapped(pattern.old, match)).map(({seed}) => seed);
		const matches = seeds.length > 0 ? findRewrapped(draft, pattern.old, seeds) : [];
		if (matches.length > 1 || (matches.length === 1 && complete)) {
			const placeOf = (match: Match): ReturnType<typeof placeOfRewrapped> => placeOfRewrapped(draft, query, match);
			return settle(draft, query, {matches, cut: !complete, done: [], placeOf}, clues);
		}

		const isEligible = best && (query.count ?? 1) === 1 && !(query.rows && lacksLineBesideChange(pattern, best.match));
		if (isEligible && isDrifted(draft, pattern, best)) {
			if (complete && isClearWinner(draft, pattern, places)) {
				best.match.how = 'drifted-context';
				return verdictOf([placeOfMatch(draft, query, best.match, best.similarity)]);
			}

			rival = places[1];
		}
	}

	const shown = places
		.filter(({similarity}, index) => similarity >= (index === 0 ? LEAST_FOR_CLOSEST : LEAST_FOR_OTHERS))
		.slice(0, MOST_CANDIDATES);
	return {
		kind: 'missing',
		places: shown.map(({match, similarity}) => placeOfMatch(draft, query, match, similarity)),
		message: explainMiss(draft, pattern, shown[0], rival),
	};
}
