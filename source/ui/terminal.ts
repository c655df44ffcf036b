import {closeSync, openSync} from 'node:fs';
import {isatty, ReadStream, WriteStream} from 'node:tty';

const devices =
	process.platform === 'win32' ? {input: 'CONIN$', output: 'CONOUT$'} : {input: '/dev/tty', output: '/dev/tty'};

/** Where the review takes its keys from and draws. */
export type Terminal = {
	readonly input: ReadStream;
	readonly output: WriteStream;
	/** For the standard streams of a child process. */
	readonly descriptors: {readonly input: number; readonly output: number};
	close(): void;
};

/** Whether a person can be asked: the standard streams are a terminal, or the process has one of its own. */
export function hasTerminal(): boolean {
	if (isatty(0) && isatty(1)) {
		return true;
	}

	try {
		closeSync(openSync(devices.input, 'r+'));
		return true;
	} catch {
		return false;
	}
}

/** The standard streams where they are a terminal, else the process's own: the edit set may be on a pipe. */
export function openTerminal(): Terminal {
	const descriptors = {
		input: isatty(0) ? 0 : openSync(devices.input, 'r+'),
		output: isatty(1) ? 1 : openSync(devices.output, 'r+'),
	};
	const input = descriptors.input === 0 ? process.stdin : new ReadStream(descriptors.input);
	const output = descriptors.output === 1 ? process.stdout : new WriteStream(descriptors.output);

	return {
		input,
		output,
		descriptors,
		close() {
			if (input !== process.stdin) {
				input.destroy();
			}

			if (output !== process.stdout) {
				output.destroy();
			}
		},
	};
}
