import type {ReactNode} from 'react';
import {type Span, span, spread, widthOfSpans} from '../spans.js';
import type {Theme} from '../theme.js';
import {Rows} from './rows.js';

type Props = {
	readonly columns: number;
	readonly theme: Theme;
	readonly left?: readonly Span[];
	readonly right?: readonly Span[];
};

export function Rule({columns, theme, left = [], right = []}: Props): ReactNode {
	const start = widthOfSpans(left) > 0 ? [span(' ── ', theme.rule), ...left, span(' ')] : [span(' ')];
	const end = widthOfSpans(right) > 0 ? [span(' '), ...right] : [];
	return <Rows rows={[spread(start, end, columns - 1, span('─', theme.rule))]} width={columns} />;
}
