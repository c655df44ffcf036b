import type {RefusedFile} from '../file.js';
import {whyUnsafeName} from '../text/unsafe-name.js';

/** One spelling for each path. `..` stays, since after a symlink it does not undo the part before it. */
export const normalise = (path: string): string =>
	path.replaceAll(/[\\/]+/g, '/').replaceAll(/(?<=^|\/)\.\//g, '') || '.';

/** Why an edit may not name this normalised path, if it may not. */
export function refusalOf(name: string): RefusedFile | undefined {
	const why = whyUnsafeName(name);
	if (why !== undefined) {
		return {kind: 'refused', reason: 'unsafe-path', message: `${name} ${why}.`};
	}
	const isFolder = name === '.' || name.endsWith('/') || name.endsWith('/.');
	return isFolder ? {kind: 'refused', reason: 'unsupported', message: `${name} is a folder.`} : undefined;
}
