import type {ReactNode} from 'react';
import {paneHeight} from '../../review/screens/frame.js';
import {formatNumber} from '../../text/display/wording.js';
import {type Span, span} from '../spans.js';
import {Footer} from './footer.js';
import {Header} from './header.js';
import {Rows} from './rows.js';
import type {ScreenProps} from './screen-props.js';

type Props = ScreenProps & {
	readonly title: string;
	readonly count: string;
	readonly current?: number;
	readonly aside?: Span;
	/** Said in the upper rule. */
	readonly remark?: Span;
	readonly rows: ReadonlyArray<readonly Span[]>;
	/** The rows out of view. */
	readonly above: number;
	readonly below: number;
};

/** The frame of the screens that are lists. */
export function Panel({
	state,
	look: {theme},
	onType,
	title,
	count,
	current,
	aside,
	remark,
	rows,
	above,
	below,
}: Props): ReactNode {
	const {columns} = state.size;
	const more = (arrow: string, hidden: number): Span =>
		span(hidden > 0 ? `${arrow} ${formatNumber(hidden)} more` : '', theme.tones.quiet);
	return (
		<>
			<Header
				state={state}
				theme={theme}
				title={title}
				counts={[count]}
				current={current}
				aside={aside}
				left={remark}
				right={more('↑', above)}
			/>
			<Rows rows={rows} width={columns} height={paneHeight(state)} />
			<Footer state={state} theme={theme} more={more('↓', below)} onType={onType} />
		</>
	);
}
