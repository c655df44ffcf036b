import {Box, Text} from 'ink';
import {createContext, type ReactNode, useContext} from 'react';
import {clipSpans, type Span, toAnsi} from '../spans.js';

type Props = {
	readonly rows: ReadonlyArray<readonly Span[]>;
	readonly width: number;
	/** The rows that it takes, if more than it has. */
	readonly height?: number;
};

/** What Ink is given to place for a finished row. */
export const RowStandIn = createContext((row: string) => row);

/** Whole rows of the screen: nothing may stand beside them. */
export function Rows({rows, width, height = rows.length}: Props): ReactNode {
	const standIn = useContext(RowStandIn);
	const lines = rows.slice(0, height).map(row => standIn(toAnsi(clipSpans(row, width)).trimEnd()) || ' ');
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
