import {byDistance, type Clues, choose} from './choose.js';
import type {Draft} from './draft.js';
import {explainAmbiguity} from './explain.js';
import {type Doubt, overlaps, type Place, type Stretch, type Verdict} from './place.js';
import type {Query} from './query.js';

const MOST_CANDIDATES = 50;

/** The equal matches of one rung, in the file's order. */
export type Rung<S extends Stretch> = {
	matches: readonly S[];
	cut: boolean;
	/** For each match, the edit's complete new text where that stands around it. */
	done: ReadonlyArray<Stretch | undefined>;
	placeOf: (match: S) => Place;
	/** The places that replace every match. */
	placesOfAll?: () => Place[];
};

/** Certain places are `found`, unless drawing them raises a doubt or shows that there is nothing to do. */
export function verdictOf(places: readonly Place[]): Verdict {
	const doubt = places.find(place => place.draw().doubt)?.draw().doubt;
	if (doubt) {
		return {kind: 'guess', places: places.length > 1 ? [joined(places)] : places, doubt};
	}

	const changing = places.filter(place => place.draw().groups.length > 0);
	return changing.length > 0 ? {kind: 'found', places: changing} : {kind: 'applied', lines: places[0].lines};
}

/** Several places as one candidate, which is named after the first. */
export function joined(places: readonly Place[]): Place {
	const draw = (): ReturnType<Place['draw']> => ({
		groups: places.flatMap(place => place.draw().groups),
		doubt: places.find(place => place.draw().doubt)?.draw().doubt,
	});
	return {...places[0], draw};
}

function apart<S extends Stretch>(draft: Draft, matches: readonly S[]): S[] {
	const kept: S[] = [];
	for (const match of matches) {
		if (kept.length === 0 || !overlaps(draft, kept[kept.length - 1], match)) {
			kept.push(match);
		}
	}

	return kept;
}

/** Decides on one rung. It never defers to a looser one. */
export function settle<S extends Stretch>(draft: Draft, {count}: Query, rung: Rung<S>, clues: Clues): Verdict {
	const {matches, cut, done, placeOf} = rung;
	if (matches.length === 1 && done.length === 0 && count === undefined) {
		return verdictOf([placeOf(matches[0])]);
	}

	const applied = (match: S, alone: boolean): Verdict => ({
		kind: 'applied',
		lines: (done[matches.indexOf(match)] as Stretch).lines,
		again: alone ? placeOf(match) : undefined,
	});
	if (!cut && matches.every((_, index) => done[index])) {
		return applied(matches[0], matches.length === 1);
	}

	const ambiguous = (among: readonly S[], message: string): Verdict => {
		const places = byDistance(draft, among, clues).slice(0, MOST_CANDIDATES).map(placeOf);
		return {kind: 'ambiguous', places, count: among.length, message};
	};

	if (typeof count === 'number' && count !== matches.length && !clues.every) {
		return ambiguous(
			matches,
			`It expects ${count} ${count === 1 ? 'match' : 'matches'}, but the file has ${matches.length}.`,
		);
	}

	if (count !== undefined || clues.every) {
		return verdictOf(rung.placesOfAll?.() ?? apart(draft, matches).map(placeOf));
	}

	const finished = new Set(matches.filter((_, index) => done[index]));
	const left =
		matches.length === 1 ? matches : choose(draft, matches, {cut, isDone: match => finished.has(match)}, clues);
	if (left.length > 1) {
		return ambiguous(left, explainAmbiguity(draft, left, cut));
	}

	return finished.has(left[0]) ? applied(left[0], true) : verdictOf([placeOf(left[0])]);
}

/** Turns a certain place into a guess. A firm doubt also clings to what was a guess already. */
export function doubted(verdict: Verdict, doubt: Doubt | undefined): Verdict {
	if (doubt && verdict.kind === 'found') {
		return {kind: 'guess', places: [joined(verdict.places)], doubt};
	}

	if (doubt?.firm && (verdict.kind === 'guess' || verdict.kind === 'missing')) {
		return {...verdict, places: verdict.places.map(place => ({...place, draw: () => ({...place.draw(), doubt})}))};
	}

	return verdict;
}
