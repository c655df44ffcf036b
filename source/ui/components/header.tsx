import type {ReactNode} from 'react';
import type {State} from '../../review/state.js';
import {stopsOf} from '../../review/stops.js';
import {clip} from '../../text/display/fit.js';
import {widthOf} from '../../text/display/glyphs.js';
import {badgeOf} from '../paint/status.js';
import {bold, type Span, span, spread, widthOfSpans} from '../spans.js';
import type {Theme} from '../theme.js';
import {Rows} from './rows.js';
import {Rule} from './rule.js';

type Props = {
	readonly state: State;
	readonly theme: Theme;
	readonly title: string;
	/** From the fullest wording to the shortest. */
	readonly counts: readonly string[];
	/** The stop to mark in the strip. */
	readonly current?: number;
	/** At the right of the first row, or in the rule where that has no room. */
	readonly aside?: Span;
	/** At the two ends of the rule. */
	readonly left?: Span;
	readonly right?: Span;
};

const shortestStrip = 5;
const longestStrip = 48;
const shortestTitle = 16;

/** More of a path than this gives way to the fuller wording of the counts. */
const longestNeededTitle = 32;

/** One sign for each stop, or for those around the current one. */
function paintStrip({state, theme, current}: Props, width: number): Span[] {
	const stops = stopsOf(state);
	const start = Math.max(0, Math.min((current ?? 0) - Math.floor(width / 2), stops.length - width));
	return stops.slice(start, start + width).map((stop, offset) => {
		const position = start + offset;
		const {sign, tone} = badgeOf(state, stop);
		if (position === current) {
			return sign === '○' ? span('●', theme.accent) : span(sign, theme.tones[tone], {inverse: true});
		}

		const isCut = (offset === 0 && start > 0) || (offset === width - 1 && position < stops.length - 1);
		return isCut ? span('…', theme.tones.quiet) : span(sign, theme.tones[tone]);
	});
}

/** The first row, and the rule under it. */
export function Header(props: Props): ReactNode {
	const {state, theme, title, counts, left, right} = props;
	const aside = state.settings.changes ? span(state.settings.changes.since, theme.tones.quiet) : props.aside;
	const width = state.size.columns - 1;
	const gap = width < 60 ? '  ' : '   ';
	const arriving = state.plan.complete ? [] : [span(width < 70 ? ' +…' : ' more coming…', theme.tones.warning)];
	const titleNeeds = Math.min(longestNeededTitle, widthOf(clip(title, width, 'start')));
	const fixed = 1 + gap.length + widthOfSpans(arriving);
	const stripNeeds = gap.length + Math.min(stopsOf(state).length, 8);
	const count = counts.find(text => fixed + titleNeeds + text.length + stripNeeds <= width) ?? counts.at(-1) ?? '';
	const start = [
		span(` ${clip(title, Math.max(Math.min(shortestTitle, width / 2), width - fixed - count.length), 'start')}`, bold),
		span(gap + count),
	];
	const room = width - widthOfSpans([...start, ...arriving]) - gap.length;
	const asideNeeds = aside ? widthOf(aside.text) + 2 : 0;
	const hasAside = aside !== undefined && room - asideNeeds >= Math.min(shortestStrip, stopsOf(state).length);
	const stripWidth = Math.min(longestStrip, room - (hasAside ? asideNeeds : 0));
	const hasStrip = stripWidth >= Math.min(shortestStrip, stopsOf(state).length);
	const strip = hasStrip ? [span(gap), ...paintStrip(props, stripWidth)] : [];
	const remarks = [left, hasAside ? undefined : aside].flatMap(remark => (remark?.text ? [span('  '), remark] : []));
	return (
		<>
			<Rows rows={[spread([...start, ...strip, ...arriving], hasAside ? [aside] : [], width)]} width={width} />
			<Rule columns={state.size.columns} theme={theme} left={remarks.slice(1)} right={right ? [right] : []} />
		</>
	);
}
