import {fstatSync, writeSync} from 'node:fs';
import {causeOf, codeOf} from '../../disk/errors.js';
import {visible} from '../../text/display/visible.js';
import {CommandError} from '../errors.js';

export type StreamName = 'stdout' | 'stderr';

const descriptors = {stdin: 0, stdout: 1, stderr: 2};

// Node makes process.stdout on first use, which takes a tenth of a small run. Only a terminal needs it.
export const isTerminal = (name: StreamName | 'stdin'): boolean =>
	fstatSync(descriptors[name]).isCharacterDevice() && process[name].isTTY === true;

export function allowsColor({noColor}: {noColor?: boolean}): boolean {
	const {NO_COLOR, TERM} = process.env;
	return !noColor && !NO_COLOR && TERM !== 'dumb';
}

export const wantsColor = (name: StreamName, flags: {noColor?: boolean}): boolean =>
	isTerminal(name) && allowsColor(flags);

/** Resolves once the system has taken the data, or the reader has gone away. */
export async function print(name: StreamName, data: string | Uint8Array): Promise<void> {
	try {
		await (isTerminal(name) ? writeToTerminal(process[name], data) : writeAll(descriptors[name], data));
	} catch (error) {
		if (name === 'stdout' && codeOf(error) !== 'EPIPE') {
			throw new CommandError(`Cannot write to standard output: ${causeOf(error)}.`);
		}
	}
}

function writeToTerminal(stream: NodeJS.WriteStream, data: string | Uint8Array): Promise<void> {
	return new Promise((resolve, reject) => {
		stream.once('error', reject);
		stream.write(data, error => (error ? reject(error) : resolve()));
	});
}

async function writeAll(descriptor: number, data: string | Uint8Array): Promise<void> {
	const bytes = typeof data === 'string' ? Buffer.from(data) : data;
	for (let done = 0; done < bytes.length; ) {
		try {
			done += writeSync(descriptor, bytes, done);
		} catch (error) {
			// Whoever shares the pipe may have made it non-blocking.
			if (codeOf(error) !== 'EAGAIN') {
				throw error;
			}
			await new Promise(resolve => setTimeout(resolve, 1));
		}
	}
}

/** Many lines made safe for a terminal. Tabs and line endings stay as they are. */
export function visibleLines(text: string): string {
	return text.replace(/[^\t\r\n]+|\r(?!\n)/g, visible);
}
