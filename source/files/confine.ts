import path from 'node:path';
import {type Location, within} from './paths.js';

/** Why an edit set may not name this path, judged without touching the disk. */
export function whyUnsafeName(name: string): string | undefined {
	if (/[\0-\x08\x0a-\x1f\x7f]|\p{Surrogate}/u.test(name)) return 'has a character that no file name should have';
	if (path.win32.isAbsolute(name) || /^~[\\/]/.test(name)) return 'is outside the root folder';
	const parts = name.split(/[\\/]/);
	if (parts.includes('..')) return 'has ".." in it, which may lead out of the root folder';
	if (parts.some(isGitFolder)) return "is part of git's own folder";
	return undefined;
}

/** Why an edit set may not reach this place, now that its symlinks are followed. */
export function whyUnsafeLocation(realRoot: string, {entry, real}: Location): string | undefined {
	for (const place of [entry, real]) {
		const name = within(realRoot, place);
		if (name === undefined) return 'leads out of the root folder through a symlink';
		if (name.split('/').some(isGitFolder)) return "leads into git's own folder through a symlink";
	}
	return undefined;
}

/** Also the spellings that NTFS and HFS+ take for `.git`. */
const isGitFolder = (part: string) => /^(\.git|git~1)[. ]*(:.*)?$/i.test(part.replace(/\p{Format}/gu, ''));
