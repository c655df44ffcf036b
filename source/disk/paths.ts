import {existsSync, lstatSync, readlinkSync, realpathSync, type Stats, statSync} from 'node:fs';
import path from 'node:path';
import {isGitFolder} from '../text/unsafe-name.js';
import {isAbsence} from './errors.js';

/** A relative path that is in its one spelling already: no part is empty or only dots. */
const plainNamePattern = /^(?!.*(?:^|\/)\.{0,2}(?:\/|$))[^\\:]+$/s;

/** Where a path leads. Both are absolute, with no symlink among their folders. */
export type Location = {
	/** The name in its folder, which a move or a deletion takes away. */
	entry: string;
	/** Where the content is: another place if the entry is a symlink. */
	real: string;
};

/** The path from `root` with forward slashes, if `absolute` is inside it. */
export function within(root: string, absolute: string): string | undefined {
	const rest = absolute.slice(root.length + 1);
	if (absolute.startsWith(`${root}/`) && plainNamePattern.test(rest)) {
		return rest;
	}

	const parts = path.relative(root, absolute).split(path.sep);
	return parts[0] === '..' || path.isAbsolute(parts.join(path.sep)) ? undefined : parts.join('/') || '.';
}

/** One spelling for each path inside the root. `roots` is the root as given and with its symlinks resolved. */
export function nameOf(given: string, roots: string[]): string {
	if (plainNamePattern.test(given)) {
		return given;
	}

	const isLiteral = path.sep === '/' && given.includes('\\') && existsSync(path.resolve(roots[0], given));
	const slashed = isLiteral ? given : given.replaceAll('\\', '/');
	// After a symlink, `..` does not undo the part before it, so it is never folded away.
	if (slashed.split('/').includes('..') || (path.sep === '/' && /^[a-z]:\//i.test(slashed))) {
		return given;
	}
	for (const root of roots) {
		const name = within(root, path.resolve(root, slashed));
		if (name !== undefined) {
			return slashed.endsWith('/') && name !== '.' ? `${name}/` : name;
		}
	}
	return given;
}

/** Like realpath, but the path need not exist, nor the target of a symlink on it. */
export function resolveLinks(absolute: string): string {
	try {
		return realpathSync.native(absolute);
	} catch (error) {
		if (!isAbsence(error) || path.dirname(absolute) === absolute) {
			throw error;
		}
		const entry = entryOf(absolute);
		return isSymlink(entry) ? resolveLinks(join(path.dirname(entry), readlinkSync(entry))) : entry;
	}
}

export function locate(root: string, name: string): Location {
	const absolute = join(root, name);
	const real = resolveLinks(absolute);
	return {entry: real === absolute ? real : entryOf(absolute), real};
}

/** Unlike path.resolve, this leaves `..` for the system to follow. */
const join = (folder: string, name: string): string => (path.isAbsolute(name) ? name : `${folder}${path.sep}${name}`);

const entryOf = (absolute: string): string => path.join(resolveLinks(path.dirname(absolute)), path.basename(absolute));

export function isSymlink(entry: string): boolean {
	try {
		return lstatSync(entry, {throwIfNoEntry: false})?.isSymbolicLink() ?? false;
	} catch {
		return false;
	}
}

/** Why an edit set may not reach this place, now that its symlinks are followed. */
export function whyUnsafeLocation(realRoot: string, {entry, real}: Location): string | undefined {
	for (const place of entry === real ? [real] : [entry, real]) {
		const name = within(realRoot, place);
		if (name === undefined) {
			return 'leads out of the root folder through a symlink';
		}
		if (name.split('/').some(isGitFolder)) {
			return "leads into git's own folder through a symlink";
		}
	}
	return undefined;
}

/** Of what the path leads to. Undefined if that cannot be reached. */
export function statsOf(file: string): Stats | undefined {
	try {
		return statSync(file, {throwIfNoEntry: false});
	} catch {
		return undefined;
	}
}

/** The nearest folder, from this one up, that has a `.git`. It runs no git, so most commands can afford to ask. */
export function nearestWorkTree(folder: string): string | undefined {
	for (let inner = resolveLinks(path.resolve(folder)); ; inner = path.dirname(inner)) {
		if (statsOf(path.join(inner, '.git'))) {
			return inner;
		}
		if (path.dirname(inner) === inner) {
			return undefined;
		}
	}
}

export const isInWorkTree = (folder: string): boolean =>
	Boolean(process.env.GIT_DIR) || nearestWorkTree(folder) !== undefined;
