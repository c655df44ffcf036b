import {wrapProse} from '../text/fit.js';
import {keyTable, type Section} from './keys.js';
import type {State} from './state.js';

export type HelpCell = {readonly title: string} | {readonly keys: string; readonly text: string};

export const helpKeysWidth = 13;

const narrowestColumn = 58;
const widestColumn = 72;

export function helpColumns({size}: State): {count: number; width: number} {
	const count = Math.max(1, Math.min(3, Math.floor(size.columns / narrowestColumn)));
	return {count, width: Math.min(widestColumn, Math.floor((size.columns - 1) / count))};
}

function cellsOf({title, bindings}: Section, width: number): HelpCell[] {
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
