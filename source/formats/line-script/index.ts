import {diffLines, type Span} from '../../text/diff/line-diff.js';
import type {Format} from '../format.js';
import {ScriptReader} from './read.js';

const instructions = `Write your changes to the file as a script with one action on each line, like this:

\`\`\`
R 1     print("Hello " + name)
A 1     print(f"Hello, {name}!")
\`\`\`

Rules:
- "R n text" removes line n of the old file. The text has to be that line, exactly.
- "A n text" adds a line, which becomes line n of the new file.
- Lines count from 0. One space follows the number, and all the rest is the text, with its indentation.
- All removals happen first, then the additions in ascending order, so the order of the actions does not matter.
- To change a line, remove it and add the new one. Put nothing but actions in the block.
`;

export const lineScript: Format = {
	name: 'line-script',
	read: context => new ScriptReader(context),
	write: {
		takes: 'plain-texts',
		write: (before, after) => writeLineScript(shortestScript(before.split('\n'), after.split('\n'))),
	},
	instructions,
	styler: () => line => (line.startsWith('R') ? 'removed' : 'added'),
};

export type ScriptAction<T> = ['A' | 'R', number, T];

export function shortestScript<T>(before: readonly T[], after: readonly T[]): ScriptAction<T>[] {
	return actionsOf(before, after, diffLines(before, after, {minimal: true}));
}

function actionsOf<T>(before: readonly T[], after: readonly T[], spans: readonly Span[]): ScriptAction<T>[] {
	const actions: ScriptAction<T>[] = [];
	for (const span of spans) {
		for (let at = span.oldStart; at < span.oldEnd; at++) {
			actions.push(['R', at, before[at]]);
		}
		for (let at = span.newStart; at < span.newEnd; at++) {
			actions.push(['A', at, after[at]]);
		}
	}
	return actions;
}

function writeLineScript(actions: readonly ScriptAction<string>[]): string {
	return actions.map(action => `${action.join(' ')}\n`).join('');
}
