import type {Draft} from '../../document/draft.js';
import {gapAfter, type LineRange, lastOf} from '../../document/line-range.js';
import type {LineId} from '../../document/line-store.js';
import {splice} from '../../document/splice.js';
import type {Doubt} from '../../doubts.js';
import {once} from '../../text/cache.js';
import {depthOf, floats} from '../../text/code/blocks.js';
import {similarity} from '../../text/diff/similarity.js';
import {indentOf} from '../../text/indentation.js';
import {isBlank} from '../../text/lines.js';
import {isAlike, matchOf, type Pairs} from '../find/normalised.js';
import type {Match, Placement, Rewrite} from '../findings.js';
import {mergeAt, type Written} from '../merge/index.js';
import {extended, withWrappedEdges} from '../merge/regions.js';
import {Pattern, type Query, type Run} from '../query.js';
import {reindent} from '../rewrite/reindent.js';
import {similar, stale} from '../thresholds.js';
import {holds, type Pair} from './evidence.js';
import type {Spot} from './spots.js';

function matchOfPairs(draft: Draft, {old}: Pattern, pairs: readonly Pair[]): Match {
	const ids: Pairs = old.texts.map(() => undefined);
	for (const {index, id} of pairs) {
		ids[index] = id;
	}

	const misquoted = pairs
		.filter(({index, id}) => !isAlike(old.texts[index], draft.store.text(id)))
		.map(({index}) => index);
	return {...matchOf(draft, old, ids, 'similar'), misquoted: new Set(misquoted)};
}

/** The pairs of all the spots, in order. Two runs may read the context between them differently: the first one's holds. */
function pairsOf(draft: Draft, {runs}: Pattern, spots: readonly Spot[]): Pair[] {
	const pairs: Pair[] = [];
	for (const [at, spot] of spots.entries()) {
		const [run, before] = [runs[at], spots[at - 1]];
		const context = [...(before?.below.pairs ?? []), ...spot.above.pairs.toReversed()].filter(
			({index, id}) =>
				index < run.start &&
				draft.rank(id) <= draft.rank(spot.previous) &&
				(!before || (index >= runs[at - 1].end && draft.rank(id) >= draft.rank(before.next))),
		);
		for (const pair of [...context, ...spot.removed, ...(at === spots.length - 1 ? spot.below.pairs : [])]) {
			const last = pairs.at(-1);
			if (!last || (pair.index > last.index && draft.rank(pair.id) > draft.rank(last.id))) {
				pairs.push(pair);
			}
		}
	}

	return pairs;
}

/** The lines from the first that the hunk has or changes to the last. */
export function matchOfSpots(draft: Draft, pattern: Pattern, spots: readonly Spot[]): Match {
	const pairs = pairsOf(draft, pattern, spots);
	const [first, last] = [spots[0], spots[spots.length - 1]];
	const match: Match =
		pairs.length > 0
			? matchOfPairs(draft, pattern, pairs)
			: {...gapAfter(draft, first.previous), at: pattern.old.texts.map(() => -1), how: 'similar'};
	const linesAfter = (previous: LineId, end: LineId): LineId[] => {
		const lines: LineId[] = [];
		for (let id = previous; draft.rank(id) < draft.rank(end); ) {
			id = draft.next(id);
			lines.push(id);
		}

		return lines;
	};

	return extended(draft, match, linesAfter(first.previous, match.previous), linesAfter(lastOf(match), lastOf(last)));
}

/** The blank lines of the context just above the run. */
function blanksAbove({old}: Pattern, run: Run): readonly string[] {
	return old.texts.slice(old.hashes.findLastIndex((hash, index) => index < run.start && hash !== 0) + 1, run.start);
}

/**
 * Where the file or a block now ends at an insertion, the blank lines that stood above it are missing. They are
 * written, and those that were to part it from what followed are not.
 */
function withBlanksFirst(
	draft: Draft,
	pattern: Pattern,
	run: Run,
	spot: Spot,
	texts: readonly string[],
): readonly string[] {
	const {store} = draft;
	const endsBlock = store.hash(spot.next) !== 0 && depthOf(store.text(spot.next)) < depthOf(texts[0] ?? '');
	const isLast = spot.next === store.end || (endsBlock && isBlank(texts.at(-1) ?? 'none'));
	const lacksBlanks = store.isLine(spot.previous) && store.hash(spot.previous) !== 0 && !isBlank(texts[0] ?? '');
	const blanks = spot.lines.length === 0 && isLast && lacksBlanks ? blanksAbove(pattern, run) : [];
	return blanks.length > 0 ? [...blanks, ...texts.slice(0, texts.findLastIndex(text => !isBlank(text)) + 1)] : texts;
}

/** What a run adds at an intact spot. The lines that it replaces, or else holds on to, show the indentation. */
function addedAt(draft: Draft, pattern: Pattern, run: Run, spot: Spot): {texts: readonly string[]; doubt?: Doubt} {
	const {store} = draft;
	const beside = [spot.above, spot.below].filter(holds).flatMap(({pairs}) => pairs.slice(0, 1));
	const samples = spot.removed.length > 0 ? spot.removed : beside;
	const isLevel = ({index, id}: Pair): boolean => indentOf(pattern.old.texts[index]) === indentOf(store.text(id));
	const alone = new Pattern(pattern.old.texts, pattern.new.texts, [run]);
	const isAtMargin =
		samples !== spot.removed && pattern.addedBy(run).every(text => floats(text) && indentOf(text) === '');
	const {texts, doubt} =
		isAtMargin || samples.every(isLevel)
			? {texts: pattern.new.texts, doubt: undefined}
			: reindent(store, alone, {...matchOfPairs(draft, pattern, samples), misquoted: undefined});
	// The line that it holds on to has gone into a block of its own, which the added lines may not belong in.
	const isNestedAlone =
		!isAtMargin &&
		samples !== spot.removed &&
		beside.length === 1 &&
		[spot.above, spot.below].some(
			fit => holds(fit) && fit.pairs.length > 1 && !isLevel(fit.pairs[0]) && isLevel(fit.pairs[1]),
		);
	return {
		texts: withBlanksFirst(draft, pattern, run, spot, texts.slice(run.newStart, run.newEnd)),
		doubt: isNestedAlone ? {id: 'indentation-unmapped'} : doubt,
	};
}

/** Runs between which the file has no line become one change, which keeps their order and any blank line between. */
function writeIntact(draft: Draft, pattern: Pattern, spotOf: (run: Run) => Spot): Written {
	const parts: Array<LineRange & {texts: readonly string[]}> = [];
	let doubt: Doubt | undefined;
	for (const run of pattern.runs) {
		const {previous, lines, next} = spotOf(run);
		const {texts, doubt: own} = addedAt(draft, pattern, run, spotOf(run));
		const last = parts.length > 0 && lastOf(parts[parts.length - 1]) === previous ? parts.pop() : undefined;
		const isParted = last && [last.texts.at(-1), texts[0]].every(text => !isBlank(text ?? ''));
		parts.push({
			previous: last?.previous ?? previous,
			lines: [...(last?.lines ?? []), ...lines],
			next,
			texts: [...(last?.texts ?? []), ...(isParted ? blanksAbove(pattern, run) : []), ...texts],
		});
		doubt ??= own;
	}

	return {changes: parts.map(part => splice(draft.store, part, 0, part.lines.length, part.texts)), doubt};
}

/** The hunk with each run at its spot. In a guess, runs are merged where their lines differ. */
export function placementOfSpots(
	draft: Draft,
	query: Query,
	spots: readonly Spot[],
	{doubt, isGuess}: {doubt?: Doubt; isGuess: boolean},
): Placement {
	const {pattern} = query;
	const isIntact = spots.every(spot => spot.isIntact);
	const found = matchOfSpots(draft, pattern, spots);
	const match = isIntact ? found : withWrappedEdges(draft, pattern, found);
	const spotOf = new Map(pattern.runs.map((run, at) => [run, spots[at]]));
	const rewrite = (): Rewrite => {
		const {merge, ...made} = mergeAt(draft, query, isIntact ? {...match, misquoted: undefined} : match, {
			needsMerge: ({runs}) => runs.some(run => !spotOf.get(run)?.isIntact),
			writePlain: plain => writeIntact(draft, plain, run => spotOf.get(run) as Spot),
		});
		return {...made, doubt: made.doubt ?? doubt, merge: isIntact ? undefined : merge};
	};

	// Lines that the file has gained in the context make the hunk no less right.
	const compared = new Set([...match.at.map(at => match.lines[at]), ...spots.flatMap(({lines}) => lines)]);
	const texts = draft.store.texts(match.lines.filter(id => compared.has(id)));
	const isBacked = ({isIntact, removed, context}: Spot): boolean =>
		isIntact ? context >= stale.leastSide : removed.length > 0 && context >= stale.leastContext;
	const alike = Math.min(0.99, similarity(pattern.old.texts.join('\n'), texts.join('\n')));
	const {lines, previous, next} = match;
	return {
		lines,
		previous,
		next,
		how: isGuess ? 'similar' : 'drifted-context',
		similarity: alike,
		closest: (isGuess && alike < similar.leastToApply && !spots.every(isBacked)) || undefined,
		pattern,
		rewrite: once(rewrite),
	};
}
