import {type OutlineRow, remarkOn, type Totals, totalsOf, writtenHunks} from '../../review/screens/outline.js';
import type {SummaryRow} from '../../review/screens/summary.js';
import type {State} from '../../review/state.js';
import {
	type FileStops,
	filesOf,
	findChangedLine,
	groupByStatus,
	hunksIn,
	type Status,
	type Stop,
	stopsOf,
} from '../../review/stops.js';
import {wordsOf} from '../../review/vocabulary.js';
import {memoize} from '../../text/cache.js';
import {clip} from '../../text/display/fit.js';
import {widthOf} from '../../text/display/glyphs.js';
import {formatNumber} from '../../text/display/wording.js';
import {bold, type Span, spaces, span, spread, widthOfSpans} from '../spans.js';
import type {Theme} from '../theme.js';
import {badgeOf} from './status.js';

const narrowestWithColumns = 60;
const narrowestWithWords = 110;
const totalsWidth = 11;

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
		return hunk?.operation || hunk?.description ? undefined : hunk?.line;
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
		...(line === undefined ? [] : [...totals, spaces(Math.max(2, isWide ? 11 - widthOfSpans(totals) : 0))]),
		remark === ''
			? span(previewOf(stop))
			: span(clip(remark, columns), stop.entry.outcome.kind === 'placed' ? theme.tones.quiet : {}),
	];
	return asListRow(spans, isCurrent, state, theme);
}

export function paintOutline(state: State, rows: readonly SummaryRow[], theme: Theme, current?: OutlineRow): Span[][] {
	return rows.map(row => {
		switch (row.kind) {
			case 'message':
				return [span(` ${row.text}`, theme.tones[row.tone])];
			case 'file':
				return paintFileHeading(state, row.file, theme);
			default:
				return paintStop(state, row.stop, row === current, theme);
		}
	});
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
];

/** `3/5`, for the stops that need no more answer, and then how many have each status. */
function paintProgress(state: State, stops: readonly Stop[], theme: Theme): {sign: Span; done: Span; tally: Span[]} {
	const groups = groupByStatus(state, stops);
	const ordered = [...statusesOfFile, 'already-applied' as const].flatMap(status => {
		const group = groups.get(status);
		return group ? {status, count: group.length, ...badgeOf(state, group[0])} : [];
	});
	const open = (groups.get('undecided')?.length ?? 0) + (groups.get('failed')?.length ?? 0);
	const hasWords = state.size.columns >= narrowestWithWords;
	const tally = ordered
		.filter(({status}) => status !== 'undecided')
		.map(({count, sign, word, tone}) =>
			span(hasWords ? `  ${formatNumber(count)} ${word}` : `  ${sign}${formatNumber(count)}`, theme.tones[tone]),
		);
	return {
		sign: span(`${ordered[0].sign} `, theme.tones[ordered[0].tone]),
		done: span(`${stops.length - open}/${stops.length}`.padStart(8), open > 0 ? {} : theme.tones.quiet),
		tally,
	};
}

const operationWords = {create: 'new', delete: 'deleted', move: 'renamed', mode: 'mode'};

function tagsOf(state: State, {positions, stops}: FileStops): string {
	const operations = hunksIn(stops).map(({operation}) => operation && operationWords[operation.kind]);
	const walk = stopsOf(state);
	const folds = positions.map(position => walk[position].fold?.kind);
	return [...new Set([...operations, ...folds])].filter(Boolean).join(', ');
}

const widestPath = memoize((files: ReadonlyMap<string, FileStops>) =>
	[...files.keys()].reduce((widest, path) => Math.max(widest, widthOf(clip(path || '(no file)', 1000))), 0),
);

/** What the columns after the path need. */
const fileColumnsWidth = 45;

export function paintFileList(state: State, rows: readonly OutlineRow[], theme: Theme, current?: OutlineRow): Span[][] {
	const {columns} = state.size;
	const room = Math.max(Math.floor(columns / 2) - 2, columns - fileColumnsWidth);
	const pathWidth = Math.min(room, widestPath(filesOf(state)));
	return rows.flatMap(row => {
		if (row.kind !== 'file') {
			return [];
		}

		const {path, stops} = row.file;
		const {sign, done, tally} = paintProgress(state, stops, theme);
		const name = clip(path || '(no file)', pathWidth, 'start');
		const cut = name.lastIndexOf('/') + 1;
		const totals = paintTotals(totalsOf(hunksIn(stops)), theme);
		const tags = tagsOf(state, row.file);
		const spans = [
			paintCursor(row === current, theme),
			sign,
			span(name.slice(0, cut), theme.tones.quiet),
			span(name.slice(cut)),
			spaces(pathWidth - widthOf(name)),
			done,
			span(' '),
			...totals,
			spaces(totalsWidth - widthOfSpans(totals)),
			...tally,
			span(tags && `  ${tags}`, theme.tones.quiet),
		];
		return [asListRow(spans, row === current, state, theme)];
	});
}
