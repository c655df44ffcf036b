import {Box, Text, Transform} from 'ink';
import TextInput from 'ink-text-input';
import type {ReactNode} from 'react';
import type {Prompt} from '../../review/state.js';
import {clip} from '../../text/display/fit.js';
import {glyphsOf, widthOf} from '../../text/display/glyphs.js';
import {bold, clipSpans, span, toAnsi} from '../spans.js';
import type {Theme} from '../theme.js';

type Props = {
	readonly prompt: Prompt;
	readonly width: number;
	readonly theme: Theme;
	readonly onChange: (before: string) => void;
};

const labels: Record<Prompt['purpose'], string> = {
	search: 'Search:',
	filter: 'Filter:',
	line: 'Line:',
	reason: 'Reason:',
	comment: 'Comment:',
	edit: 'New text:',
};

/**
 * ink-text-input edits the text before the cursor, and is made anew for each value so that its own cursor is at
 * the end. It counts in code units and prints its value as it is, so halves of a pair are dropped here, and what
 * it prints is made safe and cut to fit.
 */
export function TextField({prompt, width, theme, onChange}: Props): ReactNode {
	const label = ` ${labels[prompt.purpose]} `;
	const room = width - label.length - 1;
	const after = clip(prompt.after.replaceAll('\t', '→'), room);
	const [cursor] = glyphsOf(after);
	const shorten = (): string =>
		clip(prompt.before.replaceAll('\t', '→'), room - 1 - Math.min(widthOf(after), Math.floor(room / 3)), 'start');
	const rest = [span(cursor?.text ?? ' ', {inverse: true}), span(after.slice(cursor?.text.length))];
	return (
		<Box flexShrink={0} height={1}>
			<Text wrap="truncate">
				{toAnsi([span(label, theme.accent, bold)])}
				<Transform transform={shorten}>
					<TextInput
						key={prompt.before}
						value={prompt.before}
						showCursor={false}
						onChange={value => onChange(value.replace(/\p{Cs}/gu, ''))}
					/>
				</Transform>
				{toAnsi(clipSpans(rest, room - widthOf(shorten())))}
			</Text>
		</Box>
	);
}
