import type {RefusedFile} from '../file.js';

/** One spelling for each path. `..` stays, since after a symlink it does not undo the part before it. */
export const normalise = (path: string): string =>
	path.replaceAll(/[\\/]+/g, '/').replaceAll(/(?<=^|\/)\.\//g, '') || '.';

/** Also the spellings that NTFS and HFS+ take for `.git`. */
const isGitFolder = (part: string): boolean => /^(\.git|git~1)[. ]*(:.*)?$/i.test(part.replace(/\p{Format}/gu, ''));

/** The command's rules for names, which need Node's `path` where they are. A test keeps the two alike. */
function whyUnsafe(name: string): string | undefined {
	if (/[\0-\x08\x0a-\x1f\x7f]|\p{Surrogate}/u.test(name)) return 'has a character that no file name should have';
	if (/^(~|[a-z]:)?\//i.test(name)) return 'is not a relative path';
	const parts = name.split('/');
	if (parts.includes('..')) return 'has ".." in it, which may lead out of the root folder';
	return parts.some(isGitFolder) ? "is part of git's own folder" : undefined;
}

/** Why an edit may not name this normalised path, if it may not. */
export function refusalOf(name: string): RefusedFile | undefined {
	const why = whyUnsafe(name);
	if (why !== undefined) return {kind: 'refused', reason: 'unsafe-path', message: `${name} ${why}.`};
	const isFolder = name === '.' || name.endsWith('/') || name.endsWith('/.');
	return isFolder ? {kind: 'refused', reason: 'unsupported', message: `${name} is a folder.`} : undefined;
}
