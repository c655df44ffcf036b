import {pairLines} from '../../text/word-diff.js';

/** Indexes of an old line and a new one that stand opposite each other. At most one is missing. */
export type Opposites = readonly [number | undefined, number | undefined];

/** Lines that are alike stand opposite each other, and so do the lines between them, in order. */
export function align(before: readonly string[], after: readonly string[]): Opposites[] {
	const aligned: Opposites[] = [];
	let old = 0;
	let next = 0;
	const fillTo = (oldEnd: number, newEnd: number) => {
		while (old < oldEnd || next < newEnd) {
			aligned.push([old < oldEnd ? old++ : undefined, next < newEnd ? next++ : undefined]);
		}
	};

	for (const [oldIndex, newIndex] of pairLines(before, after)) {
		fillTo(oldIndex, newIndex);
		fillTo(oldIndex + 1, newIndex + 1);
	}

	fillTo(before.length, after.length);
	return aligned;
}
