import {FileError} from '../disk/errors.js';
import {LimitError} from '../formats/parse.js';
import {visible} from '../text/display/visible.js';
import {CommandError, Interruption} from './errors.js';
import {print} from './print/streams.js';

/** Runs a command and ends the process with its exit code. Any trouble that it throws becomes a short message and code 2. */
export async function exitWith(command: () => number | Promise<number>): Promise<never> {
	let code: number;
	try {
		code = await command();
	} catch (error) {
		code = error instanceof Interruption ? 130 : 2;
		if (code === 2) {
			await print('stderr', `patchui: ${linesOf(error).map(visible).join('\n')}\n`);
		}
	}

	// Not left to the event loop, which an edit set that is still arriving would keep alive.
	process.exit(code);
}

export function linesOf(error: unknown): string[] {
	if (error instanceof CommandError) {
		return [error.message, error.nextStep ?? []].flat();
	}
	if (error instanceof FileError) {
		return error.message.split(/\n(?=[^\n]*$)/);
	}
	if (error instanceof LimitError) {
		return [error.message];
	}
	const cause = error instanceof Error ? error.message : String(error);
	return [`Unexpected error: ${cause}`, 'This is a fault in patchui. Please report it, with the edits and the file.'];
}
