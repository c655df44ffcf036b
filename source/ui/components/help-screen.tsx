import type {ReactNode} from 'react';
import {paneHeight} from '../../review/screens/frame.js';
import {type HelpCell, helpColumns, helpKeysWidth, helpRows} from '../../review/screens/help.js';
import {bold, type Span, span, spread} from '../spans.js';
import type {Theme} from '../theme.js';
import {Panel} from './panel.js';
import type {ScreenProps} from './screen-props.js';

function paintCell(cell: HelpCell | undefined, theme: Theme): Span[] {
	if (!cell) {
		return [];
	}

	return 'title' in cell
		? [span(` ${cell.title}`, bold)]
		: [span(`  ${cell.keys}`.padEnd(helpKeysWidth + 1), theme.accent), span(cell.text)];
}

export function HelpScreen({top: wantedTop, ...props}: ScreenProps & {readonly top: number}): ReactNode {
	const {state, look} = props;
	const all = helpRows(state);
	const height = paneHeight(state);
	const {width} = helpColumns(state);
	const top = Math.max(0, Math.min(wantedTop, all.length - height));
	const rows = all
		.slice(top, top + height)
		.map(cells => cells.flatMap(cell => spread(paintCell(cell, look.theme), [], width)));
	return <Panel {...props} title="Keys" count="" rows={rows} above={top} below={all.length - top - height} />;
}
