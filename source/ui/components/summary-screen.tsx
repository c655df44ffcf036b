import type {ReactNode} from 'react';
import {summaryOf} from '../../review/screens/summary.js';
import {isCheckingFiles} from '../../review/syntax.js';
import {wordsOf} from '../../review/vocabulary.js';
import {plural} from '../../text/display/wording.js';
import {paintOutline} from '../paint/outline.js';
import {bold, span} from '../spans.js';
import {Panel} from './panel.js';
import type {ScreenProps} from './screen-props.js';

export function SummaryScreen({top: wantedTop, ...props}: ScreenProps & {readonly top: number}): ReactNode {
	const {state, look} = props;
	const {theme} = look;
	const {headline, rows, listHeight} = summaryOf(state);
	const top = Math.max(0, Math.min(wantedTop, rows.length - listHeight));
	const painted = [
		...headline.map(({text, tone}) => [span(` ${text}`, theme.tones[tone], tone === headline[0].tone ? bold : {})]),
		...paintOutline(state, rows.slice(top, top + listHeight), theme),
	];
	return (
		<Panel
			{...props}
			title="Summary"
			count={plural(state.plan.entries.length, wordsOf(state).edit)}
			aside={state.settings.atomic ? span('--atomic', theme.tones.warning) : undefined}
			remark={isCheckingFiles(state) ? span('checking syntax…', theme.tones.quiet) : undefined}
			rows={painted}
			above={top}
			below={rows.length - top - listHeight}
		/>
	);
}
