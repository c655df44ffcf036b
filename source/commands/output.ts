import {causeOf, codeOf} from '../files/errors.js';
import {visible} from '../text/visible.js';
import {CommandError} from './command-error.js';

export type StreamName = 'stdout' | 'stderr';

export const isTerminal = (name: StreamName) => process[name].isTTY === true;

export function allowsColor({noColor}: {noColor?: boolean}): boolean {
	const {NO_COLOR, TERM} = process.env;
	return !noColor && !NO_COLOR && TERM !== 'dumb';
}

export const wantsColor = (name: StreamName, flags: {noColor?: boolean}) => isTerminal(name) && allowsColor(flags);

/** Resolves once the system has taken the data, or the reader has gone away. */
export function print(name: StreamName, data: string | Uint8Array): Promise<void> {
	return new Promise((resolve, reject) => {
		process[name].write(data, error => {
			const cause = process[name].errored ?? error;
			if (cause && name === 'stdout' && codeOf(cause) !== 'EPIPE') {
				reject(new CommandError(`Cannot write to standard output: ${causeOf(cause)}.`));
			} else {
				resolve();
			}
		});
	});
}

/** Many lines made safe for a terminal. Tabs and line endings stay as they are. */
export function visibleLines(text: string): string {
	return text.replace(/(?:[^\t\r\n]|\r(?!\n))+/g, visible);
}
