import type {ReactNode} from 'react';
import {noticeRows} from '../../review/screens/frame.js';
import {hintsFor} from '../../review/screens/help.js';
import {quitQuestion} from '../../review/screens/summary.js';
import type {State} from '../../review/state.js';
import {bold, type Span, span} from '../spans.js';
import type {Theme} from '../theme.js';
import {Rows} from './rows.js';
import {Rule} from './rule.js';
import {TextField} from './text-field.js';

type Props = {
	readonly state: State;
	readonly theme: Theme;
	/** How much is out of view below. */
	readonly more?: Span;
	readonly onType: (before: string) => void;
};

function paintHints(state: State, theme: Theme, width: number): Span[] {
	return hintsFor(state, width).flatMap(({key, label}, index) => [
		span(index === 0 ? '' : '  '),
		span(key, theme.accent, bold),
		span(` ${label}`, theme.tones.quiet),
	]);
}

/** The lower rule with what there is to say, and under it the keys or the text being typed. */
export function Footer({state, theme, more, onType}: Props): ReactNode {
	const {columns} = state.size;
	const {notice, prompt} = state;
	const tone = theme.tones[notice?.tone ?? 'plain'];
	const longNotice = noticeRows(state).map(row => [span(` ${row}`, tone)]);
	let left: Span[] = [];
	if (notice && longNotice.length === 0) {
		left = [span(notice.text, tone)];
	} else if (state.isQuitting) {
		left = [span(quitQuestion(state), theme.tones.warning, bold)];
	} else if (prompt) {
		left = paintHints(state, theme, columns - 8);
	}

	return (
		<>
			<Rule columns={columns} theme={theme} left={left} right={more ? [more] : []} />
			<Rows rows={longNotice} width={columns} />
			{prompt ? (
				<TextField prompt={prompt} width={columns} theme={theme} onChange={onType} />
			) : (
				<Rows rows={[[span(' '), ...paintHints(state, theme, columns - 2)]]} width={columns} />
			)}
		</>
	);
}
