import type {ReactNode} from 'react';
import {paneHeight} from '../../review/screens/frame.js';
import {listOf} from '../../review/screens/outline.js';
import type {ListScreen as Screen} from '../../review/state.js';
import {filesOf} from '../../review/stops.js';
import {formatNumber, plural} from '../../text/display/wording.js';
import {paintOutline} from '../paint/outline.js';
import {span} from '../spans.js';
import {Panel} from './panel.js';
import type {ScreenProps} from './screen-props.js';

export function ListScreen({screen, ...props}: ScreenProps & {readonly screen: Screen}): ReactNode {
	const {state, look} = props;
	const {theme} = look;
	const {rows, current, filter} = listOf(state, screen);
	const height = paneHeight(state);
	const top = Math.max(0, Math.min(current - Math.floor(height / 2), rows.length - height));
	const files = plural(filesOf(state).size, 'file');
	const painted = paintOutline(state, rows.slice(top, top + height), theme, rows[current]);
	return (
		<Panel
			{...props}
			title={screen.of === 'files' ? 'Files' : `All ${state.settings.changes ? 'changes' : 'edits'}`}
			count={filter === '' ? files : `${formatNumber(rows.filter(row => row.kind !== 'stop').length)} of ${files}`}
			current={rows[current]?.position}
			remark={filter === '' ? undefined : span(`filter: ${filter}`, theme.accent)}
			rows={rows.length > 0 ? painted : [[span(' Nothing matches the filter.', theme.tones.quiet)]]}
			above={top}
			below={rows.length - top - height}
		/>
	);
}
