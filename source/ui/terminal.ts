import {closeSync, openSync} from 'node:fs';
import {isatty, ReadStream, WriteStream} from 'node:tty';

/** Node makes a bare `CONIN$` an absolute path, which is then no device. */
const devices =
	process.platform === 'win32'
		? {input: '\\\\.\\CONIN$', output: '\\\\.\\CONOUT$'}
		: {input: '/dev/tty', output: '/dev/tty'};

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

/** Where keys come from. The edit set may be on the standard input, or have been typed there to its end. */
export function openKeyboard(): ReadStream {
	return isatty(0) && !process.stdin.readableEnded ? process.stdin : new ReadStream(openSync(devices.input, 'r+'));
}

export function openDisplay(): WriteStream {
	return isatty(1) ? process.stdout : new WriteStream(openSync(devices.output, 'r+'));
}

/** Lends the terminal's file descriptors, for the standard streams of a child process. */
export async function withDescriptors<Result>(
	use: (descriptors: {input: number; output: number}) => Promise<Result>,
): Promise<Result> {
	const input = isatty(0) ? 0 : openSync(devices.input, 'r+');
	const output = isatty(1) ? 1 : openSync(devices.output, 'r+');
	try {
		return await use({input, output});
	} finally {
		for (const descriptor of [input, output].filter(opened => opened > 1)) {
			closeSync(descriptor);
		}
	}
}
