import {Box, Text} from 'ink';
import {clipSpans, type Span, toAnsi} from '../spans.js';

type Props = {
	readonly rows: ReadonlyArray<readonly Span[]>;
	readonly width: number;
	/** The rows that it takes, if more than it has. */
	readonly height?: number;
};

export function Rows({rows, width, height = rows.length}: Props) {
	const lines = rows.slice(0, height).map(row => toAnsi(clipSpans(row, width)) || ' ');
	return (
		<Box flexDirection="column" flexShrink={0} height={height}>
			{lines.map((line, index) => (
				// biome-ignore lint/suspicious/noArrayIndexKey: a row of the screen is nothing but its place
				<Text key={index} wrap="truncate">
					{line}
				</Text>
			))}
		</Box>
	);
}
