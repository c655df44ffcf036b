import type {Hunk} from '../../plan/types.js';
import {type OutlineRow, remarkOn, type Totals, totalsOf, writtenHunks} from '../../review/screens/outline.js';
import type {SummaryRow} from '../../review/screens/summary.js';
import type {State} from '../../review/state.js';
import {
	changedLineOf,
	type FileStops,
	findChangedLine,
	groupByStatus,
	hunksIn,
	type Status,
	type Stop,
	stopsOf,
} from '../../review/stops.js';
import {wordsOf} from '../../review/vocabulary.js';
import {clip} from '../../text/display/fit.js';
import {formatNumber} from '../../text/display/wording.js';
import {bold, type Span, spaces, span, spread, widthOfSpans} from '../spans.js';
import type {Theme} from '../theme.js';
import {badgeOf} from './status.js';

const narrowestWithColumns = 60;
const narrowestWithWords = 110;
const totalsWidth = 11;
const tagsWidth = 11;
const shortestPath = 16;

function paintTotals({added, removed}: Totals, theme: Theme): Span[] {
	return [
		span(added > 0 ? ` +${formatNumber(added)}` : '', theme.tones.good),
		span(removed > 0 ? ` -${formatNumber(removed)}` : '', theme.tones.bad),
	];
}

function paintCursor(isCurrent: boolean, theme: Theme): Span {
	return span(isCurrent ? ' > ' : '   ', theme.accent, bold);
}

function asListRow(spans: readonly Span[], isCurrent: boolean, {size}: State, theme: Theme): Span[] {
	const row = spread(spans, [], size.columns - 1);
	return isCurrent ? row.map(({text, style}) => span(text, theme.selection, style)) : row;
}

function paintFileHeading(state: State, {path, stops}: FileStops, theme: Theme): Span[] {
	const totals = totalsOf(writtenHunks(state, stops));
	const counts = [
		span(`  ${totals.hunks} of ${stops.length} ${wordsOf(state).accepted}`, theme.tones.quiet),
		...paintTotals(totals, theme),
	];
	const room = Math.max(12, state.size.columns - 2 - widthOfSpans(counts));
	return [span(` ${clip(path || '(no file)', room, 'start')}`, bold), ...counts];
}

function lineOf({entry: {outcome}, hunk}: Stop): number | undefined {
	if (outcome.kind === 'placed') {
		return !hunk || hunk.operation || hunk.description ? undefined : changedLineOf(hunk);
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
	const pad = (text: string, width: number): string => (isWide ? text.padEnd(width) : text);
	const totals = stop.hunk ? paintTotals(totalsOf([stop.hunk]), theme) : [];
	const spans = [
		paintCursor(isCurrent, theme),
		span(`${sign} `, theme.tones[tone]),
		span(`${pad(stop.label, 4)} `),
		span(`${pad(word, 10)} `, theme.tones[tone]),
		...(line === undefined ? [] : [span(pad(`line ${line}`, 10), theme.tones.quiet)]),
		...(line === undefined ? [] : [...totals, spaces(Math.max(2, isWide ? totalsWidth - widthOfSpans(totals) : 0))]),
		remark === ''
			? span(previewOf(stop))
			: span(clip(remark, columns), stop.entry.outcome.kind === 'placed' ? theme.tones.quiet : {}),
	];
	return asListRow(spans, isCurrent, state, theme);
}

/** A file's sign is that of the first of these that any of its stops has. */
const statusesOfFile: readonly Status[] = [
	'failed',
	'undecided',
	'waiting',
	'accepted',
	'blocked',
	'rejected',
	'dismissed',
	'already-applied',
];

/** The file's sign, `3/5` for the stops that need no more answer, and where they differ how many have each status. */
function paintProgress(state: State, stops: readonly Stop[], theme: Theme): {progress: Span[]; tally: Span[]} {
	const groups = groupByStatus(state, stops);
	const ordered = statusesOfFile.flatMap(status => {
		const group = groups.get(status);
		return group ? {status, count: group.length, ...badgeOf(state, group[0])} : [];
	});
	const open = (groups.get('undecided')?.length ?? 0) + (groups.get('failed')?.length ?? 0);
	const hasWords = state.size.columns >= narrowestWithWords;
	const tally = ordered
		.filter(({status}) => ordered.length > 1 && status !== 'undecided')
		.map(({count, sign, word, tone}) =>
			span(hasWords ? `  ${formatNumber(count)} ${word}` : `  ${sign}${formatNumber(count)}`, theme.tones[tone]),
		);
	const done = `${String(stops.length - open).padStart(3)}/${String(stops.length).padEnd(3)}`;
	const [{sign, tone}] = ordered;
	return {progress: [span(sign, theme.tones[tone]), span(done, open > 0 ? {} : theme.tones.quiet)], tally};
}

function tagOf({operation}: Hunk): string | undefined {
	return operation?.kind === 'move'
		? `→ ${operation.to}`
		: operation && {create: 'new', delete: 'deleted', mode: 'mode'}[operation.kind];
}

function tagsOf(state: State, {positions, stops}: FileStops): string {
	const walk = stopsOf(state);
	const folds = positions.map(position => walk[position].fold?.kind);
	return [...new Set([...hunksIn(stops).map(tagOf), ...folds])].filter(Boolean).join(', ');
}

/** The figures come first, so that they stand in columns and the path has the rest of the row. */
function paintFile(state: State, file: FileStops, isCurrent: boolean, theme: Theme): Span[] {
	const {columns} = state.size;
	const {progress, tally} = paintProgress(state, file.stops, theme);
	const totals = paintTotals(totalsOf(hunksIn(file.stops)), theme);
	const size = columns < narrowestWithColumns ? [] : [...totals, spaces(totalsWidth - widthOfSpans(totals))];
	const start = [paintCursor(isCurrent, theme), ...progress, ...size, span(' ')];
	const room = columns - 1 - widthOfSpans(start);
	const tags = tagsOf(state, file);
	const reserved = widthOfSpans(tally) + (tags === '' ? 0 : Math.min(tags.length + 2, tagsWidth));
	const name = clip(file.path || '(no file)', Math.max(Math.min(room, shortestPath), room - reserved), 'start');
	const cut = name.lastIndexOf('/') + 1;
	const spans = [
		...start,
		span(name.slice(0, cut), theme.tones.quiet),
		span(name.slice(cut)),
		...tally,
		span(tags && `  ${tags}`, theme.tones.quiet),
	];
	return asListRow(spans, isCurrent, state, theme);
}

export function paintOutline(state: State, rows: readonly SummaryRow[], theme: Theme, current?: OutlineRow): Span[][] {
	return rows.map(row => {
		switch (row.kind) {
			case 'message':
				return [span(` ${row.text}`, theme.tones[row.tone])];
			case 'heading':
				return paintFileHeading(state, row.file, theme);
			case 'file':
				return paintFile(state, row.file, row === current, theme);
			default:
				return paintStop(state, row.stop, row === current, theme);
		}
	});
}
