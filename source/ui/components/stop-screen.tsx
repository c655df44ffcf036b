import type {ReactNode} from 'react';
import {describeMatch} from '../../plan/output/report.js';
import {changedIds} from '../../review/actions/choose-lines.js';
import {enclosingLine} from '../../review/page/enclosing-line.js';
import {type Page, pageOf} from '../../review/page/viewport.js';
import {paneHeight} from '../../review/screens/frame.js';
import {destinationOf} from '../../review/screens/outline.js';
import {candidatesOf, equalMatchesOf, shownHunks} from '../../review/shown.js';
import type {State} from '../../review/state.js';
import {changedLineOf, fileAt, filesOf, type Stop, statusOf, stopsOf} from '../../review/stops.js';
import {wordsOf} from '../../review/vocabulary.js';
import {formatNumber, plural} from '../../text/display/wording.js';
import {paintPage} from '../paint/page.js';
import {badgeOf, describeStatus} from '../paint/status.js';
import {bold, type Span, span} from '../spans.js';
import type {Theme} from '../theme.js';
import {Footer} from './footer.js';
import {Header} from './header.js';
import {Rows} from './rows.js';
import type {ScreenProps} from './screen-props.js';

function describeCandidate(state: State, {entry: {outcome}}: Stop): string {
	const {candidate} = state;
	if (!candidate || outcome.kind !== 'failed') {
		return '';
	}

	const candidates = candidatesOf(state);
	const number = state.isChosen ? 0 : candidates.indexOf(candidate) + 1;
	const equal = number > 0 ? equalMatchesOf(state) : 0;
	const unlisted = equal > candidates.length ? ` (${formatNumber(equal)} in all)` : '';
	const noun = candidate.closest ? 'closest' : equal > 0 ? 'match' : 'guess';
	const among = candidates.length === 1 ? '' : ` ${number} of ${candidates.length}${unlisted}`;
	const which = number === 0 ? 'your place' : noun + among;
	const hunks = shownHunks(state);
	// With no old text to name a place by, as in a snippet, the place is that of the first change.
	const line = outcome.expected.length === 0 && hunks.length > 0 ? changedLineOf(hunks[0]) : candidate.line;
	return [
		which,
		`line ${line}${candidate.label ? ` in ${candidate.label}` : ''}`,
		...(equal > 0 || candidate.similarity === 1 ? [] : [`${Math.floor(candidate.similarity * 100)}% alike`]),
		...(hunks.length > 1 ? [plural(hunks.length, 'hunk')] : []),
	].join(', ');
}

function paintStanding(state: State, stop: Stop, theme: Theme): Span | undefined {
	if (state.screen.kind === 'lines') {
		return span(`${state.screen.chosen.size} of ${changedIds(state).length} lines chosen`, theme.accent, bold);
	}

	const {sign, word, tone} = badgeOf(state, stop);
	const status = statusOf(state, stop);
	const candidate = describeCandidate(state, stop);
	const described = status === 'failed' ? candidate : `${word}, ${candidate}`;
	const text = `${sign} ${candidate === '' ? describeStatus(state, stop) : described}`;
	return status === 'undecided' ? undefined : span(text, theme.tones[tone], bold);
}

function paintMatch(state: State, {hunk}: Stop, theme: Theme): Span | undefined {
	return !hunk || hunk.operation || state.settings.changes
		? undefined
		: span(describeMatch(hunk.match), theme.tones[hunk.match === 'exact' ? 'quiet' : 'warning']);
}

/** From the fullest wording to the shortest. */
function countsOf(state: State, stop: Stop): string[] {
	const [number, total] = [state.position + 1, stopsOf(state).length].map(formatNumber);
	const {size} = filesOf(state);
	const file =
		size > 1 ? `file ${formatNumber(fileAt(state, state.position)?.number ?? 1)} of ${formatNumber(size)}   ` : '';
	const isNumbered = stop.label !== String(state.position + 1) && !stop.fold && !state.settings.changes;
	const hunk = `hunk ${number} of ${total}`;
	const editNumber = isNumbered ? ` (${wordsOf(state).edit} ${stop.label})` : '';
	return [file + hunk + editNumber, file + hunk, `${file}${number}/${total}`, `${number}/${total}`];
}

function paintMore(arrow: string, count: number, theme: Theme): Span | undefined {
	return count > 0 ? span(`${arrow} ${plural(count, 'more line')}`, theme.tones.warning, bold) : undefined;
}

function paintBelow({content, positions, hidden}: Page, theme: Theme): Span | undefined {
	const hidesDifferences = content.end > content.body.length && (positions.at(-1)?.row ?? 0) < content.end - 2;
	return (
		paintMore('↓', hidden.below, theme) ?? (hidesDifferences ? span('↓ what differs', theme.tones.quiet) : undefined)
	);
}

export function StopScreen({state, look, onType, stop}: ScreenProps & {readonly stop: Stop}): ReactNode {
	const {theme} = look;
	const {path} = stop.entry;
	const movedTo = destinationOf(state, stop);
	const page = pageOf(state);
	const {kind, view} = page.content;
	const enclosing = kind === 'hunk' && view && !state.candidate?.label ? enclosingLine(view, path) : undefined;

	return (
		<>
			<Header
				state={state}
				theme={theme}
				title={movedTo === undefined ? path || '(no file)' : `${path} → ${movedTo}`}
				counts={countsOf(state, stop)}
				current={state.position}
				aside={paintMatch(state, stop, theme)}
				left={paintStanding(state, stop, theme)}
				right={paintMore('↑', page.hidden.above, theme) ?? span(enclosing ?? '', theme.tones.quiet)}
			/>
			<Rows rows={paintPage(state, page, look)} width={state.size.columns} height={paneHeight(state)} />
			<Footer state={state} theme={theme} more={paintBelow(page, theme)} onType={onType} />
		</>
	);
}
