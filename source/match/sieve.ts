import type {LineId} from './change.js';
import type {Draft} from './draft.js';
import type {Side} from './pattern.js';
import {START} from './source.js';

/** The lines that could be the side's solid line number `key`, by one pass of Knuth-Morris-Pratt over the hashes. */
function scanFor(draft: Draft, side: Side, key: number): Set<LineId> {
	const wanted = side.solid.map(index => side.hashes[index]);
	const fallback = new Int32Array(wanted.length + 1).fill(-1, 0, 1);
	const advance = (length: number, hash: number): number => {
		let matched = length;
		while (matched >= 0 && wanted[matched] !== hash) {
			matched = fallback[matched];
		}

		return matched + 1;
	};

	for (const [index, hash] of wanted.entries()) {
		fallback[index + 1] = advance(fallback[index], hash);
	}

	const found = new Set<LineId>();
	const recent = new Int32Array(wanted.length);
	let matched = 0;
	for (let id = draft.nextSolid(START, 1), count = 0; id !== draft.source.end; id = draft.nextSolid(id, 1)) {
		recent[count++ % wanted.length] = id;
		matched = advance(matched === wanted.length ? fallback[matched] : matched, draft.source.hash(id));
		if (matched === wanted.length) {
			found.add(recent[(count + key) % wanted.length]);
		}
	}

	return found;
}

/**
 * Says which occurrences of the side's line at `index` are worth comparing. All are, until so many have been tried
 * that one pass over the file is cheaper: many lines that nearly match in many places would cost their product.
 */
export function sieve(draft: Draft, side: Side, index: number): (id: LineId) => boolean {
	let spent = 0;
	let passing: Set<LineId> | undefined;
	return id => {
		spent += side.texts.length;
		if (!passing && spent > 20 * draft.source.size + 10_000 && side.hashes[index] !== 0) {
			passing = scanFor(draft, side, side.solid.indexOf(index));
		}

		return passing?.has(id) ?? true;
	};
}
