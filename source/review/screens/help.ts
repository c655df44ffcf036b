import {wrapProse} from '../../text/fit.js';
import {bindingsOf, type KeyGroup, keyTable, modeOf} from '../keys.js';
import type {State} from '../state.js';

export type KeyHint = {readonly key: string; readonly label: string};

const gap = 2;

/** The keys worth showing now that fit the width, the most urgent first and help last. */
export function hintsFor(state: State, width: number): KeyHint[] {
	const hints = bindingsOf(modeOf(state)).flatMap(({keys, hint}) =>
		hint && (hint.when?.(state) ?? true) ? {key: keys[0], label: hint.label, rank: hint.rank} : [],
	);
	const kept = new Set<KeyHint>();
	let used = -gap;
	for (const hint of hints.toSorted((a, b) => a.rank - b.rank)) {
		const needed = hint.key.length + 1 + hint.label.length + gap;
		if (used + needed <= width) {
			kept.add(hint);
			used += needed;
		}
	}

	const shown = hints.filter(hint => kept.has(hint));
	return [...shown.filter(hint => hint.rank === 1), ...shown.filter(hint => hint.rank !== 1)];
}

export type HelpCell = {readonly title: string} | {readonly keys: string; readonly text: string};

export const helpKeysWidth = 13;

const narrowestColumn = 58;
const widestColumn = 72;

export function helpColumns({size}: State): {count: number; width: number} {
	const count = Math.max(1, Math.min(3, Math.floor(size.columns / narrowestColumn)));
	return {count, width: Math.min(widestColumn, Math.floor((size.columns - 1) / count))};
}

function cellsOf({title, bindings}: KeyGroup, width: number): HelpCell[] {
	const entries = bindings.flatMap(({keys, description}) =>
		wrapProse(description, width - helpKeysWidth - 2).map((text, row) => ({
			keys: row === 0 ? keys.join(' ') : '',
			text,
		})),
	);
	return [{title}, ...entries, {title: ''}];
}

/** The key table in as many columns as fit, with no section divided. */
export function helpRows(state: State): Array<Array<HelpCell | undefined>> {
	const {count, width} = helpColumns(state);
	const sections = keyTable.map(section => cellsOf(section, width));
	const share = sections.flat().length / count;
	const columns: HelpCell[][] = Array.from({length: count}, () => []);
	let placed = 0;
	for (const cells of sections) {
		columns[Math.floor((placed + cells.length / 2) / share)].push(...cells);
		placed += cells.length;
	}

	const length = Math.max(...columns.map(column => column.length)) - 1;
	return Array.from({length}, (_, row) => columns.map(column => column[row]));
}
