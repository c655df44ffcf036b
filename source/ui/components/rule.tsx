import {type Span, span, spread} from '../spans.js';
import type {Theme} from '../theme.js';
import {Rows} from './rows.js';

type Props = {
	readonly columns: number;
	readonly theme: Theme;
	readonly left?: readonly Span[];
	readonly right?: readonly Span[];
};

export function Rule({columns, theme, left = [], right = []}: Props) {
	const padded = (spans: readonly Span[]) =>
		spans.flatMap(({text, style}) => (text === '' ? [] : [span(' '), {text, style}]));
	const labels = padded(left);
	const start = labels.length > 0 ? [span(' ──', theme.rule), ...labels, span(' ')] : [span(' ')];
	return <Rows rows={[spread(start, padded(right), columns - 1, span('─', theme.rule))]} width={columns} />;
}
