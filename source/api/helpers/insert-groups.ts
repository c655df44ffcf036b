/** Items to put before the one at `index` of the original. */
export type InsertGroup = {index: number; elements: string[]};

/** A new list with each group inserted. Groups at one index keep their order, and neither argument changes. */
export function insertGroups(original: readonly string[], groups: readonly InsertGroup[]): string[] {
	const pieces: Array<readonly string[]> = [];
	let copied = 0;
	for (const {index, elements} of groups.toSorted((a, b) => a.index - b.index)) {
		const end = Math.max(copied, index);
		pieces.push(original.slice(copied, end), elements);
		copied = end;
	}

	return [...pieces, original.slice(copied)].flat();
}
