import {wrapProse} from '../../text/display/fit.js';
import {bindingsOf, groupsOf, type KeyGroup, kindOf, modeOf} from '../keys.js';
import type {State} from '../state.js';

export type KeyHint = {readonly key: string; readonly label: string};

const gap = 2;

/** The keys worth showing now that fit the width, the most urgent first and help last. */
export function hintsFor(state: State, width: number): KeyHint[] {
	const hints = bindingsOf(modeOf(state), kindOf(state)).flatMap(({keys, hint}) =>
		hint && (hint.when?.(state) ?? true)
			? {key: keys[0], label: typeof hint.label === 'string' ? hint.label : hint.label(state), rank: hint.rank}
			: [],
	);
	const kept = new Set<KeyHint>();
	let used = -gap;
	for (const hint of hints.toSorted((a, b) => a.rank - b.rank)) {
		used += hint.key.length + 1 + hint.label.length + gap;
		if (used <= width) {
			kept.add(hint);
		}
	}

	const shown = hints.filter(hint => kept.has(hint));
	return [...shown.filter(hint => hint.rank === 1), ...shown.filter(hint => hint.rank !== 1)];
}

export type HelpCell = {readonly title: string} | {readonly keys: string; readonly text: string};

export const helpKeysWidth = 15;

const narrowestColumn = 58;
const widestColumn = 72;

export function helpColumns({size}: State): {count: number; width: number} {
	const count = Math.max(1, Math.min(3, Math.floor(size.columns / narrowestColumn)));
	return {count, width: Math.min(widestColumn, Math.floor((size.columns - 1) / count))};
}

function cellsOf({title, bindings}: KeyGroup, width: number): HelpCell[] {
	const keyRows = (keys: readonly string[]): string[] => wrapProse(keys.join(' '), helpKeysWidth - 2);
	const entries = bindings.flatMap(({keys, description}) => {
		const [left, right] = [keyRows(keys), wrapProse(description, width - helpKeysWidth - 2)];
		return Array.from({length: Math.max(left.length, right.length)}, (_, row) => ({
			keys: left[row] ?? '',
			text: right[row] ?? '',
		}));
	});
	return [{title}, ...entries, {title: ''}];
}

/** The groups for the screen from which the help was opened come first. */
function groupsInOrder(state: State): KeyGroup[] {
	const mode = modeOf(state.screen.kind === 'help' ? {...state, screen: state.screen.back} : state);
	const isElsewhere = ({modes}: KeyGroup): number => Number(!modes.includes(mode));
	return groupsOf(kindOf(state)).sort((a, b) => isElsewhere(a) - isElsewhere(b));
}

/** The key table in as many columns as fit, with no group divided. */
export function helpRows(state: State): Array<Array<HelpCell | undefined>> {
	const {count, width} = helpColumns(state);
	const groups = groupsInOrder(state).map(group => cellsOf(group, width));
	const share = groups.flat().length / count;
	const columns: HelpCell[][] = Array.from({length: count}, () => []);
	let placed = 0;
	for (const cells of groups) {
		columns[Math.floor((placed + cells.length / 2) / share)].push(...cells);
		placed += cells.length;
	}

	const length = Math.max(...columns.map(column => column.length)) - 1;
	return Array.from({length}, (_, row) => columns.map(column => column[row]));
}
