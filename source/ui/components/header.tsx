import type {State} from '../../review/state.js';
import {stopsOf} from '../../review/stops.js';
import {clip} from '../../text/fit.js';
import {widthOf} from '../../text/glyphs.js';
import {badgeOf} from '../paint/status.js';
import {bold, type Span, span, spread, widthOfSpans} from '../spans.js';
import type {Theme} from '../theme.js';
import {Rows} from './rows.js';

type Props = {
	readonly state: State;
	readonly theme: Theme;
	readonly title: string;
	/** From the fullest wording to the shortest. */
	readonly counts: readonly string[];
	/** The stop to mark in the strip. */
	readonly current?: number;
	readonly aside?: Span;
};

const shortestStrip = 5;
const longestStrip = 48;
const shortestTitle = 16;

/** One sign for each stop, or for those around the current one. */
function paintStrip({state, theme, current}: Props, width: number): Span[] {
	const stops = stopsOf(state.plan);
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

export function Header(props: Props) {
	const {state, theme, title, counts, aside} = props;
	const width = state.size.columns - 1;
	const gap = width < 60 ? '  ' : '   ';
	const arriving = state.plan.complete ? [] : [span(width < 70 ? ' +…' : ' more coming…', theme.tones.warning)];
	const fullTitle = clip(title, width, 'start');
	const fixed = 1 + gap.length + widthOfSpans(arriving);
	const stripNeeds = gap.length + Math.min(stopsOf(state.plan).length, 8);
	const count =
		counts.find(text => fixed + widthOf(fullTitle) + text.length + stripNeeds <= width) ?? counts.at(-1) ?? '';
	const start = [
		span(` ${clip(title, Math.max(Math.min(shortestTitle, width / 2), width - fixed - count.length), 'start')}`, bold),
		span(gap + count),
	];
	const room = width - widthOfSpans([...start, ...arriving]) - gap.length;
	const asideNeeds = aside ? widthOf(aside.text) + 2 : 0;
	const hasAside = aside !== undefined && room - asideNeeds >= Math.min(shortestStrip, stopsOf(state.plan).length);
	const stripWidth = Math.min(longestStrip, room - (hasAside ? asideNeeds : 0));
	const hasStrip = stripWidth >= Math.min(shortestStrip, stopsOf(state.plan).length);
	const strip = hasStrip ? [span(gap), ...paintStrip(props, stripWidth)] : [];
	return <Rows rows={[spread([...start, ...strip, ...arriving], hasAside ? [aside] : [], width)]} width={width} />;
}
