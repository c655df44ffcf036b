import {type CodeLine, type Measures, type PageRow, partsOf} from '../../review/page/rows.js';
import {type Page, rowInView} from '../../review/page/viewport.js';
import {patternOf} from '../../review/screens/outline.js';
import {shownHunks} from '../../review/shown.js';
import type {State} from '../../review/state.js';
import {currentStop} from '../../review/stops.js';
import {shownFault} from '../../review/syntax.js';
import type {Range} from '../../text/diff/word-diff.js';
import {plural} from '../../text/display/wording.js';
import type {Look} from '../look.js';
import {bold, type Span, spaces, span, spread} from '../spans.js';
import type {Style, Theme, Tint} from '../theme.js';
import {paintCode} from './code.js';
import {tokensIn} from './syntax.js';

type Side = 'left' | 'right';

/** What stands in the margin of a line, and the looks of its numbers then. */
type Flag = {readonly sign: string; readonly style: Style};

const signs: Record<CodeLine['kind'], string> = {context: ' ', removed: '-', added: '+', expected: '│', found: '│'};

function numbersOf(line: CodeLine, {digits, hasBothNumbers}: Measures, side?: Side): string {
	const [old, next] = [line.oldNumber, line.newNumber].map(number => String(number ?? ''));
	if (side) {
		return side === 'left' ? old : next;
	}

	if (line.kind === 'expected') {
		return hasBothNumbers ? ' edit'.padEnd(2 * digits + 2) : 'edit';
	}

	if (line.kind === 'found') {
		return hasBothNumbers ? ` file ${old.padStart(2 * digits - 4)}` : old;
	}

	return hasBothNumbers ? `${old} ${next.padStart(digits)}` : next || old;
}

/** While lines are being chosen: whether this one is taken, and whether the cursor is on it. */
function choiceOf({screen}: State, page: Page, line: CodeLine): {isTaken: boolean; isCurrent: boolean} | undefined {
	if (screen.kind !== 'lines' || !line.row || line.kind === 'context') {
		return undefined;
	}

	return {isTaken: screen.chosen.has(line.row.id), isCurrent: page.content.view?.body[screen.cursor] === line.row};
}

/** The offsets are those of the whole line, so a line that is folded or in pieces is left unmarked. */
function overwrittenIn({candidate}: State, {kind, row, text}: CodeLine): readonly Range[] {
	return kind === 'removed' && row && text.startsWith(row.text)
		? (candidate?.overwrites?.filter(({id}) => id === row.id) ?? [])
		: [];
}

function paintProse(
	row: PageRow & {kind: 'message' | 'quote' | 'heading' | 'gap'},
	measures: Measures,
	theme: Theme,
): Span[] {
	switch (row.kind) {
		case 'message':
			return [span(` ${row.message.text}`, theme.tones[row.message.tone])];
		case 'quote': {
			const more = [span(' … ', theme.tones.quiet), span('i', theme.accent, bold), span(' more', theme.tones.quiet)];
			return [span(' ▌ ', theme.accent), span(row.text), ...(row.isCut ? more : [])];
		}

		case 'gap':
			return [spaces(measures.gutterWidth), span(`⋯ ${plural(row.count, 'unchanged line')} ⋯`, theme.tones.quiet)];
		case 'heading': {
			const title = row.text === '' ? [span(' ')] : [span(' ╌╌ ', theme.rule), span(`${row.text} `, bold)];
			return spread(title, [], measures.columns - 1, span('╌', theme.rule));
		}
	}
}

export function paintPage(state: State, page: Page, {theme, highlighter}: Look): Span[][] {
	const {measures, kind, rowAt} = page.content;
	const tokens = tokensIn(page, currentStop(state)?.entry.path ?? '', highlighter);
	const pattern = state.query === '' ? undefined : patternOf(state.query);
	const faultLine = shownFault(state)?.line;
	const pointed = kind === 'file' || state.prompt?.purpose === 'line' ? rowAt(rowInView(state, page)) : undefined;
	// Every line of a new file is added, so a tint would tell nothing apart.
	const isNewFile = shownHunks(state)[0]?.operation?.kind === 'create' && state.screen.kind === 'stop';
	const untinted: Tint = {line: {}, mark: {}, gutter: theme.tones.good};

	function tintOf(line: CodeLine): Tint | undefined {
		if (line.kind === 'context') {
			return undefined;
		}

		return isNewFile && line.kind === 'added' ? untinted : theme[line.kind];
	}

	function flagOf(line: CodeLine, row: PageRow, side?: Side): Flag | undefined {
		if (row === pointed && side !== 'right') {
			return {sign: '>', style: {...theme.accent, inverse: true, bold: true}};
		}

		const isAtFault = faultLine !== undefined && line.newNumber === faultLine && side !== 'left';
		return isAtFault ? {sign: '!', style: {...theme.tones.bad, inverse: true, bold: true}} : undefined;
	}

	function paintLine(line: CodeLine | undefined, row: PageRow, part: number, side?: Side): Span[] {
		const width = side ? measures.sideWidth : measures.lineWidth + 1;
		const numbersWidth = side ? measures.digits + 1 : measures.gutterWidth - 3;
		const glyphs = line && partsOf(line, row, measures)[part];
		if (!line || !glyphs) {
			return [spaces(numbersWidth + 3 + width)];
		}

		const choice = choiceOf(state, page, line);
		const tint = choice?.isTaken === false ? undefined : tintOf(line);
		const gutter = tint?.gutter ?? theme.tones.quiet;
		const isFirst = part === 0 && !line.isContinued;
		const box = choice && `${choice.isCurrent ? '>' : ' '}[${choice.isTaken ? 'x' : ' '}]`;
		const numbers = (isFirst ? (box ?? numbersOf(line, measures, side)) : '↳').padStart(numbersWidth);
		const flag = isFirst && !choice ? flagOf(line, row, side) : undefined;
		const look = {theme, tint, tokens: tokens.get(line), pattern, overwritten: overwrittenIn(state, line)};
		return [
			flag
				? span(flag.sign + numbers.slice(1), flag.style)
				: span(numbers, gutter, choice?.isCurrent ? {inverse: true, bold: true} : {}),
			span(signs[line.kind].padStart(numbersWidth + 2 - numbers.length), gutter, tint ? bold : {}),
			spaces(1, {background: tint?.line.background}),
			...paintCode(line, glyphs, width, look),
		];
	}

	function paintRow(row: PageRow | undefined, part: number): Span[] {
		if (!row) {
			return [];
		}

		switch (row.kind) {
			case 'line':
				return paintLine(row.line, row, part);
			case 'pair':
				return [
					...paintLine(row.left, row, part, 'left'),
					span('│', theme.rule),
					...paintLine(row.right, row, part, 'right'),
				];
			default:
				return paintProse(row, measures, theme);
		}
	}

	return [
		...page.banner.map(({row, part}) => paintRow(row, part)),
		...page.positions.map(({row, part}) => paintRow(rowAt(row), part)),
	];
}
