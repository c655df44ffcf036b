import {outlineOf} from '../../review/screens/outline.js';
import {summaryOf} from '../../review/screens/summary.js';
import {plural} from '../../text/wording.js';
import {paintOutline} from '../paint/outline.js';
import {bold, span} from '../spans.js';
import {Panel} from './panel.js';
import type {ScreenProps} from './screen-props.js';

export function SummaryScreen({top: wantedTop, ...props}: ScreenProps & {readonly top: number}) {
	const {state, look} = props;
	const {theme} = look;
	const {headline, listHeight} = summaryOf(state);
	const outline = outlineOf(state.plan);
	const top = Math.max(0, Math.min(wantedTop, outline.length - listHeight));
	const rows = [
		...headline.map(({text, tone}) => [span(` ${text}`, theme.tones[tone], tone === headline[0].tone ? bold : {})]),
		...paintOutline(state, outline.slice(top, top + listHeight), theme),
	];
	return (
		<Panel
			{...props}
			title="Summary"
			count={plural(state.plan.entries.length, 'edit')}
			aside={state.settings.atomic ? span('--atomic', theme.tones.warning) : undefined}
			rows={rows}
			above={top}
			below={outline.length - top - listHeight}
		/>
	);
}
