import {type OutlineRow, remarkOn, type Totals, totalsOf, writtenHunks} from '../../review/screens/outline.js';
import type {State} from '../../review/state.js';
import {findChangedLine, type Stop} from '../../review/stops.js';
import {clip} from '../../text/fit.js';
import {formatNumber} from '../../text/wording.js';
import {bold, type Span, span, spread, widthOfSpans} from '../spans.js';
import type {Theme} from '../theme.js';
import {badgeOf} from './status.js';

const narrowestWithColumns = 60;

function paintTotals({added, removed}: Totals, theme: Theme): Span[] {
	return [
		span(added > 0 ? ` +${formatNumber(added)}` : '', theme.tones.good),
		span(removed > 0 ? ` -${formatNumber(removed)}` : '', theme.tones.bad),
	];
}

function paintFile(state: State, path: string, stops: readonly Stop[], theme: Theme): Span[] {
	const totals = totalsOf(writtenHunks(state, stops));
	const counts = [
		span(`  ${totals.hunks} of ${stops.length} accepted`, theme.tones.quiet),
		...paintTotals(totals, theme),
	];
	const room = Math.max(12, state.size.columns - 2 - widthOfSpans(counts));
	return [span(` ${clip(path || '(no file)', room, 'start')}`, bold), ...counts];
}

function lineOf({entry: {outcome}, hunk}: Stop): number | undefined {
	if (outcome.kind === 'placed') {
		return hunk?.operation ? undefined : hunk?.line;
	}

	return outcome.kind === 'already-applied' ? outcome.line : undefined;
}

function previewOf({hunk}: Stop): string {
	const line = hunk && findChangedLine(hunk, text => /[\p{L}\p{N}]/u.test(text));
	return line?.slice(0, 1000).trim().replaceAll('\t', ' ') ?? '';
}

function paintStop(state: State, stop: Stop, isCurrent: boolean, theme: Theme): Span[] {
	const {columns} = state.size;
	const {sign, word, tone} = badgeOf(state, stop);
	const line = lineOf(stop);
	const remark = remarkOn(state, stop);
	const isWide = columns >= narrowestWithColumns;
	const pad = (text: string, width: number) => (isWide ? text.padEnd(width) : text);
	const totals = stop.hunk ? paintTotals(totalsOf([stop.hunk]), theme) : [];
	const spans = [
		span(isCurrent ? ' > ' : '   ', theme.accent, bold),
		span(`${sign} `, theme.tones[tone]),
		span(`${pad(stop.label, 4)} `),
		span(`${pad(word, 10)} `, theme.tones[tone]),
		...(line === undefined ? [] : [span(pad(`line ${line}`, 10), theme.tones.quiet)]),
		...(line === undefined ? [] : [...totals, span(' '.repeat(Math.max(2, isWide ? 11 - widthOfSpans(totals) : 0)))]),
		remark === '' ? span(previewOf(stop)) : span(clip(remark, columns), stop.hunk ? theme.tones.quiet : {}),
	];
	const row = spread(spans, [], columns - 1);
	return isCurrent ? row.map(({text, style}) => span(text, theme.selection, style)) : row;
}

export function paintOutline(state: State, rows: readonly OutlineRow[], theme: Theme, cursor?: number): Span[][] {
	return rows.map(row =>
		row.kind === 'file'
			? paintFile(state, row.path, row.stops, theme)
			: paintStop(state, row.stop, row.position === cursor, theme),
	);
}
