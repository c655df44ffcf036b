import {patternOf} from '../../review/actions/scroll.js';
import type {CodeLine, Measures, PageRow} from '../../review/page/rows.js';
import {type Page, partsOf} from '../../review/page/viewport.js';
import type {State} from '../../review/state.js';
import {currentStop} from '../../review/stops.js';
import type {Look} from '../look.js';
import {bold, type Span, spaces, span, spread} from '../spans.js';
import type {Theme, Tint} from '../theme.js';
import {paintCode} from './code.js';
import {tokensIn} from './syntax.js';

const signs: Record<CodeLine['kind'], string> = {
	context: ' ',
	removed: '-',
	added: '+',
	wanted: '+',
	expected: '│',
	found: '│',
};

function tintOf(line: CodeLine, theme: Theme): Tint | undefined {
	return line.kind === 'context' ? undefined : theme[line.kind === 'wanted' ? 'added' : line.kind];
}

function numbersOf(line: CodeLine, {digits, hasBothNumbers}: Measures, side?: 'left' | 'right'): string {
	const [old, next] = [line.oldNumber, line.newNumber].map(number => String(number ?? ''));
	if (side) {
		return side === 'left' ? old : next;
	}

	if (line.kind === 'expected') {
		return hasBothNumbers ? ' edit'.padEnd(2 * digits + 2) : 'edit';
	}

	if (line.kind === 'found') {
		return hasBothNumbers ? ` file${old.padStart(2 * digits - 3)}` : old;
	}

	return hasBothNumbers ? `${old} ${next.padStart(digits)}` : next || old;
}

/** While lines are being chosen: whether this one is taken, and whether the cursor is on it. */
function choiceOf({screen}: State, page: Page, line: CodeLine) {
	if (screen.kind !== 'lines' || !line.row || line.kind === 'context') {
		return undefined;
	}

	return {isTaken: screen.chosen.has(line.row.id), isCurrent: page.content.view?.body[screen.cursor] === line.row};
}

export function paintPage(state: State, page: Page, {theme, highlighter}: Look): Span[][] {
	const {measures, banner} = page.content;
	const tokens = tokensIn(page, currentStop(state)?.entry.path ?? '', highlighter);
	const pattern = state.query === '' ? undefined : patternOf(state.query);

	function paintLine(line: CodeLine | undefined, row: PageRow, part: number, side?: 'left' | 'right'): Span[] {
		const width = side ? measures.sideWidth : measures.lineWidth + 1;
		const numbersWidth = side ? measures.digits + 1 : measures.gutterWidth - 3;
		const glyphs = line && partsOf(line, row, measures)[part];
		if (!line || !glyphs) {
			return [spaces(numbersWidth + 3 + width)];
		}

		const choice = choiceOf(state, page, line);
		const tint = choice?.isTaken === false ? undefined : tintOf(line, theme);
		const gutter = tint?.gutter ?? theme.tones.quiet;
		const isFirst = part === 0 && !line.isContinued;
		const box = choice && `${choice.isCurrent ? '>' : ' '}[${choice.isTaken ? 'x' : ' '}]`;
		const numbers = isFirst ? (box ?? numbersOf(line, measures, side)) : '↳';
		return [
			span(numbers.padStart(numbersWidth), gutter, choice?.isCurrent ? {inverse: true, bold: true} : {}),
			span(` ${signs[line.kind]} `, gutter, tint ? bold : {}),
			...paintCode(line, glyphs, width, {theme, tint, tokens: tokens.get(line), pattern}),
		];
	}

	function paintRow(row: PageRow | undefined, part: number): Span[] {
		switch (row?.kind) {
			case 'line':
				return paintLine(row.line, row, part);
			case 'pair':
				return [
					...paintLine(row.left, row, part, 'left'),
					span('│', theme.rule),
					...paintLine(row.right, row, part, 'right'),
				];
			case 'message':
				return [span(` ${row.message.text}`, theme.tones[row.message.tone])];
			case 'heading':
				return spread(
					[span(' ╌╌ ', theme.rule), span(`${row.text} `, bold)],
					[],
					state.size.columns - 1,
					span('╌', theme.rule),
				);
			default:
				return [];
		}
	}

	return [
		...banner.map(message => paintRow({kind: 'message', message}, 0)),
		...page.positions.map(({row, part}) => paintRow(page.content.rowAt(row), part)),
	];
}
