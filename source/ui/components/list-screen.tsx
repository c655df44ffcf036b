import {paneHeight} from '../../review/screens/frame.js';
import {outlineOf} from '../../review/screens/outline.js';
import {plural} from '../../text/wording.js';
import {paintOutline} from '../paint/outline.js';
import {Panel} from './panel.js';
import type {ScreenProps} from './screen-props.js';

export function ListScreen({cursor, ...props}: ScreenProps & {readonly cursor: number}) {
	const {state, look} = props;
	const outline = outlineOf(state.plan);
	const height = paneHeight(state);
	const index = outline.findIndex(row => row.kind === 'stop' && row.position === cursor);
	const top = Math.max(0, Math.min(index - Math.floor(height / 2), outline.length - height));
	return (
		<Panel
			{...props}
			title="All edits"
			count={plural(outline.filter(row => row.kind === 'file').length, 'file')}
			current={cursor}
			rows={paintOutline(state, outline.slice(top, top + height), look.theme, cursor)}
			above={top}
			below={outline.length - top - height}
		/>
	);
}
