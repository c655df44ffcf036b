import {existsSync, lstatSync} from 'node:fs';
import path from 'node:path';
import {isExecutable, missing, sameContentAndMode, withExecutable} from '../disk/snapshot.js';
import {memoizeByKey} from '../text/cache.js';
import {
	type ChangedFile,
	type Changes,
	type NotReviewed,
	readForReview,
	whyNotReviewed,
	withRenames,
} from './changed-files.js';
import {seesModes} from './entries.js';
import {withOwnEndings} from './line-endings.js';
import {checkOut, type Repository, readTree, withOwnObjects, withPrivateIndex} from './repository.js';
import {awayFromWorkTree, convertedOtherwise, ignoredBy} from './rules.js';
import type {Git} from './run.js';
import {coveredBy, type Difference, foldersOf, type GitStatus, noMode, statusOf} from './status.js';

/** What changes are counted from. */
export type Base = {
	kind: 'mark' | 'commit' | 'index';
	/** The tree or the commit. Undefined for the index, and before the first commit. */
	id?: string;
	/** What was there and ignored when the mark was set. */
	ignored?: readonly string[];
	/** When that was, in milliseconds. */
	time?: number;
	/** The files that were too large for the mark, or could not be read. */
	unread?: readonly string[];
};

export type TreeChanges = Changes & {
	/** What a new mark must not take for new later. */
	ignored: string[];
};

const reasons: Partial<Record<Difference['kind'], string>> = {
	conflict: 'has a merge conflict',
	submodule: 'is a submodule',
	nested: whyNotReviewed.nested,
	misnamed: whyNotReviewed.name,
};

/** The files that differ from the base, each with both its contents. The user's index and objects are left alone. */
export function compare(
	repository: Repository,
	base: Base,
	includes: (path: string) => boolean = () => true,
): TreeChanges {
	const outer = base.kind === 'mark' ? withOwnObjects(repository) : repository.git;
	return withPrivateIndex(repository, outer, (git, scratch) => {
		if (base.kind !== 'index') {
			readTree(git, base.id);
		}

		const status = statusOf(git);
		const differences = withNested(status.differences, repository.top);
		const chosen = differences.filter(difference => includes(difference.path.replace(/\/$/, '')));
		const old = path.join(scratch, 'old');
		const recoded = checkOutOld(git, old, chosen, status);
		const hidden = ignoredBefore(git, scratch, status, base, repository.head);

		const unread = new Set(base.unread);
		const whyNot = ({path, kind}: Difference): string | undefined =>
			unread.has(path)
				? 'was not read for the mark'
				: recoded.has(path)
					? 'is stored in another way by the changed .gitattributes, so decide on that first'
					: reasons[kind];
		const files: ChangedFile[] = [];
		const notReviewed: NotReviewed[] = [];
		for (const difference of chosen.filter(({path}) => !hidden.has(path))) {
			const file = whyNot(difference) ?? readBoth(difference, old, repository.top);
			if (typeof file === 'string') {
				notReviewed.push({path: difference.path.replace(/\/$/, ''), why: file});
			} else {
				files.push(file);
			}
		}

		const ignored = [...status.ignored, ...hidden];
		for (const path of status.onlyInHead.filter(coveredBy(ignored)).filter(includes)) {
			notReviewed.push({path, why: 'is new in HEAD, but ignored'});
		}

		for (const path of touchedWhileIgnored([...hidden].filter(includes), base, repository.top)) {
			notReviewed.push({path, why: 'was ignored at the mark, and has changed since'});
		}

		const isChanged = ({oldPath, newPath, before, after, aligned}: ChangedFile): boolean =>
			oldPath !== newPath ||
			!sameContentAndMode(aligned && before.kind === 'file' ? {...before, bytes: aligned} : before, after);
		const nested = status.differences.flatMap(({path, kind}) => (kind === 'nested' ? path : []));
		return {
			files: withOwnEndings(withSeenModes(withRenames(files), git), repository, git).filter(isChanged),
			notReviewed,
			ignored: [...ignored, ...nested],
		};
	});
}

/** Git looks into a folder that it has files of, even once that has become a repository. It is one difference here. */
function withNested(differences: readonly Difference[], top: string): Difference[] {
	const isNested = memoizeByKey(
		(folder: string) =>
			existsSync(path.join(top, folder, '.git')) && lstatSync(path.resolve(top, folder)).isDirectory(),
	);
	const folders = new Set(differences.flatMap(({path}) => foldersOf(path).find(isNested) ?? []));
	const isInside = coveredBy([...folders]);
	return [
		...differences.filter(({path}) => !isInside(path)),
		...[...folders].map((path): Difference => ({path, kind: 'nested'})),
	];
}

/**
 * Writes the old files into a folder, as a checkout of the base would. Returns the paths that it left out, since their
 * filter has changed: git can only hold them in the one form or the other.
 */
function checkOutOld(git: Git, folder: string, chosen: readonly Difference[], status: GitStatus): Set<string> {
	const files = chosen.filter(({kind}) => kind === 'file');
	const names = files.map(({path}) => path);
	const attributesDiffer = status.differences.some(({path}) => /(^|\/)\.gitattributes$/.test(path));
	const [recoded, otherEndings] = (['content', 'endings'] as const).map(what =>
		attributesDiffer ? convertedOtherwise(git, what, names) : new Set<string>(),
	);
	const paths = files.flatMap(({path, entry}) => (entry && !recoded.has(path) ? path : []));
	// The others stay in the work tree, since a filter may be a script in it.
	checkOut(
		awayFromWorkTree(git, folder),
		folder,
		paths.filter(path => otherEndings.has(path)),
	);
	checkOut(
		git,
		folder,
		paths.filter(path => !otherEndings.has(path)),
	);
	return recoded;
}

/**
 * The untracked files that are not new, but only no longer ignored. Reverting one would delete a file that the user
 * may have had all along. Leaves the private index at HEAD.
 */
function ignoredBefore(
	git: Git,
	scratch: string,
	status: GitStatus,
	base: Base,
	head: string | undefined,
): Set<string> {
	const untracked = status.differences.flatMap(({path, kind, entry}) => (kind === 'file' && !entry ? path : []));
	const hidden = untracked.filter(coveredBy(base.ignored ?? []));
	if (!status.rulesDiffer || untracked.length === hidden.length) {
		return new Set(hidden);
	}

	const trees = base.kind !== 'mark' && head && head !== base.id ? [undefined, head] : [undefined];
	return new Set([...hidden, ...trees.flatMap(tree => ignoredBy(git, tree, untracked, scratch))]);
}

/** The mark has no content of these files, so only their times tell. A folder that was ignored stands for all in it. */
function touchedWhileIgnored(paths: readonly string[], {ignored, time = Infinity}: Base, top: string): Set<string> {
	const names = new Set(ignored);
	const touched = paths.filter(
		name => (lstatSync(path.join(top, name), {throwIfNoEntry: false})?.mtimeMs ?? 0) > time + 1,
	);
	return new Set(
		touched.map(
			name =>
				foldersOf(name)
					.find(folder => names.has(folder))
					?.slice(0, -1) ?? name,
		),
	);
}

function readBoth({path: name, entry, mode}: Difference, old: string, top: string): ChangedFile | string {
	const before = entry ? readForReview(path.join(old, name)) : missing;
	// Git's word is taken for a deletion: a folder may have that name now, or a symlink that of a folder above it.
	const after = mode === noMode ? missing : readForReview(path.join(top, name));
	if (typeof before === 'string' || typeof after === 'string') {
		return typeof after === 'string' ? after : (before as string);
	}

	// The old file's owner is only that of its temporary copy.
	return {
		oldPath: name,
		newPath: name,
		before: before.kind === 'file' ? {...before, owner: undefined} : before,
		after,
		entry,
	};
}

/** Git knows one bit of the mode, and not even that where core.fileMode is off. The others are as they are on disk. */
function withSeenModes(files: readonly ChangedFile[], git: Git): ChangedFile[] {
	const flips = ({before, after}: ChangedFile): boolean =>
		before.kind === 'file' && after.kind === 'file' && isExecutable(before) !== isExecutable(after);
	const counts = files.some(flips) && seesModes(git);
	return files.map(file => {
		const {before, after} = file;
		if (before.kind !== 'file' || after.kind !== 'file') {
			return file;
		}

		const mode = counts && flips(file) ? withExecutable(after.mode, isExecutable(before)) : after.mode;
		return {...file, before: {...before, mode}};
	});
}
