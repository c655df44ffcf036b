import {CommandError} from '../errors.js';
import type {Flags} from '../line/flags.js';

/** A command line that makes sense. With `dirs`, the paths are the two folders. */
export type ChangesOptions = Flags & {directory: string; paths: string[]};

export function optionsOf(paths: string[], flags: Flags): ChangesOptions {
	const [first, second] = (['since', 'stage', 'dirs'] as const).filter(name => (flags[name] ?? false) !== false);
	if (second) {
		throw new CommandError(`--${first} and --${second} count the changes from different places.`, 'Leave one out.');
	}

	if (flags.dirs && paths.length !== 2) {
		throw new CommandError('--dirs takes two folders.', 'Usage: patchui changes --dirs OLD NEW');
	}

	if (paths.includes('')) {
		throw new CommandError('An argument is empty.', 'Usage: patchui changes [path…]');
	}

	if (flags.rejects === '-' || flags.rejects === '') {
		throw new CommandError('--rejects takes a file.', 'Name one.');
	}

	return {...flags, directory: flags.directory ?? '.', paths};
}

/** Whether the review counts from something else than the mark. */
export const reachesBack = ({stage, since}: ChangesOptions): boolean => Boolean(stage) || since !== undefined;
