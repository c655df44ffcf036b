import {plural} from '../../text/display/wording.js';
import {fullPaneHeight} from '../screens/frame.js';
import type {State} from '../state.js';
import {currentStop} from '../stops.js';
import {gistRows} from './authors-words.js';
import {captionsOf} from './captions.js';
import type {PageContent} from './content.js';
import {editRows} from './edit-rows.js';
import {heightOf, linesIn, type Measures, messageRows, type PageRow, type RowPart} from './rows.js';

const mostGistRows = 2;

/** Two headings, and two rows between them. */
const leastEditRows = 4;

const whole = (row: PageRow): RowPart => ({row, part: 0});

function remark(text: string): RowPart {
	return whole({kind: 'message', message: {text, tone: 'quiet'}});
}

/** As much of the edit as there is room for, from just before its first change if it does not fit. */
function editPanel(rows: readonly PageRow[], measures: Measures, room: number): RowPart[] {
	if (rows.length === 0 || room < leastEditRows) {
		return [];
	}

	const height = room - 2;
	const firstChange = rows.findIndex(row => linesIn(row)[0].kind !== 'context');
	const from = rows.length <= height ? 0 : Math.max(0, Math.min(firstChange - 1, rows.length - height + 1));
	const parts = rows
		.slice(from, from + height + 1)
		.flatMap(row => Array.from({length: heightOf(row, measures)}, (_, part) => ({row, part})));
	const shown = from === 0 && parts.length <= height ? parts : parts.slice(0, height - 1);
	const left = rows.length - shown.filter(({row, part}) => part === heightOf(row, measures) - 1).length;
	return [
		whole({kind: 'heading', text: 'The edit'}),
		...shown,
		...(left > 0 ? [remark(`… and ${plural(left, 'more line')}. i shows all of it.`)] : []),
		whole({kind: 'heading', text: 'The file'}),
	];
}

/** What stays above the scrolling rows. It leaves them about half of the pane, and `i` shows what it leaves out. */
export function bannerOf(state: State, {kind, measures}: PageContent): RowPart[] {
	const stop = currentStop(state);
	if (!stop || kind === 'text') {
		return [];
	}

	const height = fullPaneHeight(state);
	const room = Math.floor(height * (kind === 'file' ? 0.6 : 0.5));
	const captions = captionsOf(state).flatMap(caption => messageRows(caption, measures).map(whole));
	if (captions.length > room) {
		return room > 1 ? [...captions.slice(0, room - 1), remark('… i shows the rest.')] : captions.slice(0, room);
	}

	const most = Math.min(mostGistRows, room - captions.length, Math.floor(height / 4));
	const rows = [...gistRows(stop.entry.edit, measures.columns, most).map(whole), ...captions];
	return kind === 'file' ? [...rows, ...editPanel(editRows(stop.entry, measures), measures, room - rows.length)] : rows;
}
