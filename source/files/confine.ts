import {isGitFolder} from '../text/unsafe-name.js';
import {type Location, within} from './paths.js';

/** Why an edit set may not reach this place, now that its symlinks are followed. */
export function whyUnsafeLocation(realRoot: string, {entry, real}: Location): string | undefined {
	for (const place of [entry, real]) {
		const name = within(realRoot, place);
		if (name === undefined) return 'leads out of the root folder through a symlink';
		if (name.split('/').some(isGitFolder)) return "leads into git's own folder through a symlink";
	}
	return undefined;
}
