import {canonical, squeeze} from '../text/fold.js';
import type {LineId} from './change.js';
import type {Draft} from './draft.js';
import {placeOfMatch} from './draw.js';
import {matchOf, type Pairs} from './normalised-lines.js';
import {Pattern, type Run, type Side} from './pattern.js';
import {inOrder, type Match, type Place} from './place.js';
import type {Query} from './query.js';

const MOST_OFFSETS = 4;
const LONGEST_LINE = 100_000;

type Piece = {id: LineId; length: number};

/** The solid lines that spell out the rest of `wanted`, from an offset to its end or back to its start. */
function spell(draft: Draft, wanted: string, origin: LineId, offset: number, direction: 1 | -1): Piece[] | undefined {
	const pieces: Piece[] = [];
	for (let [id, at] = [origin, offset]; at > 0 && at < wanted.length; ) {
		id = draft.nextSolid(id, direction);
		const line = draft.source.text(id);
		const text = line.length > LONGEST_LINE ? '' : squeeze(line);
		if (text === '' || !(direction === 1 ? wanted.startsWith(text, at) : wanted.endsWith(text, at))) {
			return undefined;
		}

		pieces.push({id, length: text.length});
		at += direction * text.length;
	}

	return pieces;
}

/** Lines of the side and of the file that end at the same character form a group. */
function matchPieces(draft: Draft, side: Side, pieces: readonly Piece[]): Match {
	const [pairs, ends]: Pairs[] = [side.texts.map(() => undefined), []];
	let [group, firstPiece, piece, surplus]: [number[], number, number, number] = [[], 0, 0, 0];
	for (const index of side.solid) {
		group.push(index);
		surplus += squeeze(side.texts[index]).length;
		while (surplus > 0 && piece < pieces.length) {
			surplus -= pieces[piece++].length;
		}

		if (surplus === 0) {
			for (const member of group) {
				pairs[member] = pieces[firstPiece].id;
				ends[member] = pieces[piece - 1].id;
			}

			[group, firstPiece] = [[], piece];
		}
	}

	return matchOf(draft, side, pairs, 'rewrap', ends);
}

/** Moving a line break spoils two lines, unless the other is beyond the edge of the match. */
export function mayBeRewrapped({solid}: Side, {at, lines, misquoted}: Match): boolean {
	const wrong = solid.filter(index => at[index] === -1 || misquoted?.has(index));
	const atEdge = wrong[0] === solid[0] || wrong[0] === solid[solid.length - 1];
	return wrong.length > 1 || (wrong.length === 1 && (atEdge || lines.length > at.filter(index => index !== -1).length));
}

/** Rung 2 for lines that are wrapped differently: the same words, as whole lines that include one of the seeds. */
export function findRewrapped(draft: Draft, side: Side, seeds: readonly LineId[]): Match[] {
	const wanted = squeeze(side.texts.join('\n'));
	const matches = new Map<LineId, Match>();
	for (const id of seeds) {
		const line = draft.source.text(id);
		const text = line.length > LONGEST_LINE ? '' : squeeze(line);
		let offset = text === '' ? -1 : wanted.indexOf(text);
		for (let tried = 0; offset !== -1 && tried < MOST_OFFSETS; tried++, offset = wanted.indexOf(text, offset + 1)) {
			const before = spell(draft, wanted, id, offset, -1);
			const after = before && spell(draft, wanted, id, offset + text.length, 1);
			const pieces = before && after ? [...before.reverse(), {id, length: text.length}, ...after] : [];
			const found = pieces.map(piece => draft.source.text(piece.id)).join('\n');
			if (pieces.length > 0 && canonical(found) === canonical(side.texts.join('\n'))) {
				matches.set(pieces[0].id, matchPieces(draft, side, pieces));
			}
		}
	}

	return inOrder(draft, [...matches.values()]);
}

/** A change to part of a group can only be made by writing the whole group as the edit wraps it, which is a guess. */
export function placeOfRewrapped(draft: Draft, query: Query, match: Match): Place {
	const {old, runs} = query.pattern;
	const continues = old.texts.map(() => false);
	for (const [key, index] of old.solid.entries()) {
		if (key > 0 && match.at[index] === match.at[old.solid[key - 1]]) {
			continues.fill(true, old.solid[key - 1] + 1, index + 1);
		}
	}

	if (!runs.some(({start, end}) => continues[start] || continues[end])) {
		return placeOfMatch(draft, query, match);
	}

	const widened: Run[] = [];
	for (const run of runs) {
		let {start, end} = run;
		while (continues[start]) {
			start--;
		}

		while (continues[end]) {
			end++;
		}

		const before = start < (widened.at(-1)?.end ?? 0) ? widened.pop() : undefined;
		const newStart = before?.newStart ?? run.newStart - (run.start - start);
		widened.push({start: before?.start ?? start, end, newStart, newEnd: run.newEnd + end - run.end});
	}

	const pattern = new Pattern(old.texts, query.pattern.new.texts, widened);
	const doubt = {message: 'It changes part of a statement that the file wraps differently.'};
	return placeOfMatch(draft, {...query, pattern}, match, 1, doubt);
}
