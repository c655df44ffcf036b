import {describeMatch} from '../../plan/output/report.js';
import {changedIds} from '../../review/actions/choose-lines.js';
import {enclosingLine} from '../../review/page/notes.js';
import {pageOf} from '../../review/page/viewport.js';
import {paneHeight} from '../../review/screens/frame.js';
import {destinationOf} from '../../review/screens/outline.js';
import type {State} from '../../review/state.js';
import {candidatesOf, type Stop, shownCandidate, statusOf, stopsOf} from '../../review/stops.js';
import {formatNumber, plural} from '../../text/wording.js';
import {paintPage} from '../paint/page.js';
import {badgeOf, describeStatus} from '../paint/status.js';
import {bold, type Span, span} from '../spans.js';
import type {Theme} from '../theme.js';
import {Footer} from './footer.js';
import {Header} from './header.js';
import {Rows} from './rows.js';
import {Rule} from './rule.js';
import type {ScreenProps} from './screen-props.js';

function describeCandidate(state: State, {entry: {outcome}}: Stop): string {
	const candidate = shownCandidate(state);
	if (!candidate || outcome.kind !== 'failed') {
		return '';
	}

	const {length} = candidatesOf(state);
	const isEqual = outcome.equalMatches !== undefined && typeof state.candidate === 'number';
	const unlisted = (outcome.equalMatches ?? 0) > length ? ` (${formatNumber(outcome.equalMatches ?? 0)} in all)` : '';
	const which =
		typeof state.candidate === 'number'
			? `${isEqual ? 'match' : 'guess'} ${state.candidate + 1} of ${length}${unlisted}`
			: 'your place';
	const likeness = isEqual || candidate.similarity === 1 ? '' : `, ${Math.floor(candidate.similarity * 100)}% alike`;
	return `${which}, line ${candidate.line}${likeness}`;
}

function paintStanding(state: State, stop: Stop, theme: Theme): Span[] {
	if (state.screen.kind === 'lines') {
		return [span(`${state.screen.chosen.size} of ${changedIds(state).length} lines chosen`, theme.accent, bold)];
	}

	const {sign, word, tone} = badgeOf(state, stop);
	const status = statusOf(state, stop);
	const candidate = describeCandidate(state, stop);
	const described = status === 'failed' ? candidate : `${word}, ${candidate}`;
	const text = `${sign} ${candidate === '' ? describeStatus(state, stop) : described}`;
	return status === 'undecided' ? [] : [span(text, theme.tones[tone], bold)];
}

function paintMatch(state: State, stop: Stop, theme: Theme): Span | undefined {
	const {hunk} = stop;
	if (!hunk) {
		return shownCandidate(state) && span(describeStatus(state, stop), theme.tones[badgeOf(state, stop).tone]);
	}

	return hunk.operation
		? undefined
		: span(describeMatch(hunk.match), theme.tones[hunk.match === 'exact' ? 'quiet' : 'warning']);
}

export function StopScreen({state, look, onType, stop}: ScreenProps & {readonly stop: Stop}) {
	const {theme} = look;
	const {columns} = state.size;
	const {path} = stop.entry;
	const movedTo = destinationOf(state, stop);
	const page = pageOf(state);
	const {view} = page.content;
	const [number, total] = [state.position + 1, stopsOf(state.plan).length].map(formatNumber);
	const editNumber = stop.label === String(state.position + 1) ? '' : ` (edit ${stop.label})`;
	const more = (arrow: string, count: number) =>
		count > 0 ? span(`${arrow} ${plural(count, 'more line')}`, theme.tones.warning, bold) : undefined;
	const place = more('↑', page.hidden.above) ?? span((view && enclosingLine(view, path)) ?? '', theme.tones.quiet);

	return (
		<>
			<Header
				state={state}
				theme={theme}
				title={movedTo === undefined ? path || '(no file)' : `${path} → ${movedTo}`}
				counts={[`hunk ${number} of ${total}${editNumber}`, `hunk ${number} of ${total}`, `${number}/${total}`]}
				current={state.position}
				aside={paintMatch(state, stop, theme)}
			/>
			<Rule columns={columns} theme={theme} left={paintStanding(state, stop, theme)} right={[place]} />
			<Rows rows={paintPage(state, page, look)} width={columns} height={paneHeight(state)} />
			<Footer state={state} theme={theme} more={more('↓', page.hidden.below)} onType={onType} />
		</>
	);
}
