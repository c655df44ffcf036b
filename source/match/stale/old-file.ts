import type {Draft} from '../../document/draft.js';
import type {LineId} from '../../document/line-store.js';
import type {Numbering} from '../../document/numbering.js';
import type {DiffHunk} from '../../edit.js';
import {diffLines} from '../../text/diff/line-diff.js';
import {isDistinctive} from '../../text/distinctive.js';
import {lineHash} from '../../text/hash.js';
import {withoutBom} from '../../text/lines.js';
import type {Hints} from '../findings.js';
import type {Pattern, Run} from '../query.js';

/** Which of the old file's lines became which of today's. */
type LineMap = {text: string; hashes: number[]; ids: Array<LineId | undefined>; origins: Map<LineId, number>};

/** The hunks under one header share their old file, and count in one text. */
const lineMaps = new WeakMap<Draft, LineMap & {section: number}>();

function mapLines(draft: Draft, text: string, {length, idAt}: Numbering): LineMap {
	const hashes = withoutBom(text).replace(/\n$/, '').split('\n').map(lineHash);
	const today = Array.from({length}, (_, index) => draft.store.hash(idAt(index)));
	const map: LineMap = {text, hashes, ids: hashes.map(() => undefined), origins: new Map()};
	let [old, next] = [0, 0];
	for (const span of [...diffLines(hashes, today), {oldStart: hashes.length, oldEnd: 0, newEnd: 0}]) {
		for (; old < span.oldStart; old++, next++) {
			map.ids[old] = idAt(next);
			map.origins.set(idAt(next), old);
		}

		[old, next] = [span.oldEnd, span.newEnd];
	}

	return map;
}

/** The whole file that a hunk was made of, compared with today's as `git apply --3way` does. */
export class OldFile {
	/** Undefined unless the blob can be had, and the hunk is true of it. */
	static of(draft: Draft, {oldStart, section}: DiffHunk, {old}: Pattern, hints: Hints): OldFile | undefined {
		const text = oldStart ? hints.oldText?.() : undefined;
		if (text === undefined || !oldStart) {
			return undefined;
		}

		const known = lineMaps.get(draft);
		const map =
			known?.section === section && known.text === text
				? known
				: {...mapLines(draft, text, hints.numbering()), section};
		lineMaps.set(draft, map);
		return old.hashes.every((hash, index) => map.hashes[oldStart - 1 + index] === hash)
			? new OldFile(draft, map, oldStart - 1, old.texts.length)
			: undefined;
	}

	readonly #draft: Draft;
	readonly #map: LineMap;
	/** The hunk's old lines in the old file. */
	readonly #start: number;
	readonly #length: number;

	constructor(draft: Draft, map: LineMap, start: number, length: number) {
		this.#draft = draft;
		this.#map = map;
		this.#start = start;
		this.#length = length;
	}

	/** Whether the lines are mostly what became of another part of the old file. */
	isCopy(lines: readonly LineId[]): boolean {
		const telling = lines.filter(id => isDistinctive([this.#draft.store.text(id)]));
		const origins = telling.map(id => (this.#map.origins.get(id) ?? this.#start) - this.#start);
		return 2 * origins.filter(index => index < 0 || index >= this.#length).length > telling.length;
	}

	/** The nearest lines above and below the run that the file still has, and whether they are its very neighbours. */
	boundsOf({start, end}: Run): {previous: LineId; next: LineId; areNeighbours: boolean} {
		const {ids} = this.#map;
		const isLeft = (index: number): boolean => ids[index] !== undefined && this.#draft.isLive(ids[index]);
		let [above, below] = [this.#start + start - 1, this.#start + end];
		while (above >= 0 && !isLeft(above)) {
			above--;
		}

		while (below < ids.length && !isLeft(below)) {
			below++;
		}

		return {
			previous: ids[above] ?? -1,
			next: ids[below] ?? this.#draft.store.end,
			areNeighbours: below - above === end - start + 1,
		};
	}
}
