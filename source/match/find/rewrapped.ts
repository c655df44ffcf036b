import type {Draft} from '../../document/draft.js';
import {inOrder} from '../../document/line-range.js';
import type {LineId} from '../../document/line-store.js';
import {lineCommentOf} from '../../text/code/literals.js';
import {canonical, squeeze} from '../../text/fold.js';
import type {Match} from '../findings.js';
import type {Side} from '../query.js';
import {budgets} from '../thresholds.js';
import {matchOf, type Pairs} from './normalised.js';

type SqueezedLine = {id: LineId; length: number};

/** The solid lines that spell out the rest of `wanted`, from an offset to its end or back to its start. */
function spell(
	draft: Draft,
	wanted: string,
	origin: LineId,
	offset: number,
	direction: 1 | -1,
): SqueezedLine[] | undefined {
	const pieces: SqueezedLine[] = [];
	for (let [id, at] = [origin, offset]; at > 0 && at < wanted.length; ) {
		id = draft.nextSolid(id, direction);
		const line = draft.store.text(id);
		const text = line.length > budgets.longestRewrapped ? '' : squeeze(line);
		if (text === '' || !(direction === 1 ? wanted.startsWith(text, at) : wanted.endsWith(text, at))) {
			return undefined;
		}

		pieces.push({id, length: text.length});
		at += direction * text.length;
	}

	return pieces;
}

/** Lines of the side and of the file that end at the same character form a group. */
function matchPieces(draft: Draft, side: Side, pieces: readonly SqueezedLine[]): Match {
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

/** The same words, of which the same are in comments: a line break ends one, so moving it turns code on or off. */
function isRewrapping(found: readonly string[], wanted: readonly string[]): boolean {
	const commentsOf = (lines: readonly string[]): string => squeeze(lines.map(lineCommentOf).join(''));
	return canonical(found.join('\n')) === canonical(wanted.join('\n')) && commentsOf(found) === commentsOf(wanted);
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
		const line = draft.store.text(id);
		const text = line.length > budgets.longestRewrapped ? '' : squeeze(line);
		let offset = text === '' ? -1 : wanted.indexOf(text);
		for (
			let tried = 0;
			offset !== -1 && tried < budgets.rewrapOffsets;
			tried++, offset = wanted.indexOf(text, offset + 1)
		) {
			const before = spell(draft, wanted, id, offset, -1);
			const after = before && spell(draft, wanted, id, offset + text.length, 1);
			const pieces = before && after ? [...before.reverse(), {id, length: text.length}, ...after] : [];
			const found = pieces.map(piece => draft.store.text(piece.id));
			if (pieces.length > 0 && isRewrapping(found, side.texts)) {
				matches.set(pieces[0].id, matchPieces(draft, side, pieces));
			}
		}
	}

	return inOrder(draft, [...matches.values()]);
}
