import {type CodeLine, linesIn} from '../../review/page/rows.js';
import type {Page} from '../../review/page/viewport.js';
import type {Highlighter} from '../highlighter.js';
import type {Token} from '../theme.js';

/** Colours the lines in view. The old text and the new are read apart, since together they are not code. */
export function tokensIn(
	{content, positions}: Page,
	path: string,
	highlighter: Highlighter,
): Map<CodeLine, ReadonlyArray<Token | undefined> | undefined> {
	const rows = [...new Set(positions.map(position => position.row))].flatMap(index => content.rowAt(index) ?? []);
	const lines = [...new Set(rows.flatMap(linesIn))].filter(line => line.row !== undefined && !line.isContinued);
	const lastRemoved = lines.findLastIndex(line => line.kind === 'removed');
	const sides = [
		lines.slice(0, lastRemoved + 1).filter(line => line.kind !== 'added'),
		lines.filter(line => line.kind !== 'removed'),
	];
	const tokens = new Map<CodeLine, ReadonlyArray<Token | undefined> | undefined>();
	for (const side of sides.filter(({length}) => length > 0)) {
		const colouring = highlighter.colour(
			path,
			side.map(line => line.row?.text ?? ''),
		);
		for (const [index, line] of side.entries()) {
			tokens.set(line, colouring?.[index]);
		}
	}

	return tokens;
}
