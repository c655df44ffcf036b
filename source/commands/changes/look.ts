import {lstatSync} from 'node:fs';
import path from 'node:path';
import {isMessage} from '../../agents/message.js';
import {attempt, causeOf} from '../../disk/errors.js';
import {locate, resolveLinks, within} from '../../disk/paths.js';
import {isFolder} from '../../disk/write/folders.js';
import {bytesOf, type ChangedFile, type Changes} from '../../git/changed-files.js';
import {type Base, compare, type TreeChanges} from '../../git/compare.js';
import {compareWithMark, lostMarkNote, type Mark, readMark} from '../../git/mark.js';
import {commitOf, openRepository, type Repository} from '../../git/repository.js';
import {pathFilterOf} from '../../run/path-filter.js';
import {CommandError} from '../errors.js';
import {compareFolders} from './folders.js';
import type {ChangesOptions} from './options.js';

/** Where a review began. `commit` is what changes count from without a mark, and `ignored` is for the next mark. */
export type Start = {repository: Repository; commit: string | undefined; ignored: string[]};

/** What has changed, at one moment. */
export type FoundChanges = {
	/** The folder that paths count from, and that is written to. */
	top: string;
	/** What the changes are counted from, to follow the word "since". */
	since: string;
	files: ChangedFile[];
	/** By --include and --exclude. */
	leftOut: ChangedFile[];
	warnings: string[];
	/** Undefined with --dirs. */
	git?: Start;
};

type Compared = Changes & Pick<FoundChanges, 'top' | 'since' | 'git'> & {isLost?: boolean};

export async function findChanges(options: ChangesOptions): Promise<FoundChanges> {
	const {files, notReviewed, isLost, ...rest} = options.dirs ? inFolders(options) : inRepository(options);
	const leavesOut = await pathFilterOf(options.pathRules);
	const isWanted = ({oldPath, newPath}: ChangedFile): boolean => !leavesOut?.(oldPath, newPath);
	const all = withoutRejects(files, rest.top, options);
	const notes = notReviewed
		.filter(({path}) => !leavesOut?.(path))
		.map(({path, why}) => `Not reviewed: ${path} ${why}.`);
	return {
		...rest,
		files: all.filter(isWanted),
		leftOut: all.filter(file => !isWanted(file)),
		warnings: isLost ? [lostMarkNote, ...notes] : notes,
	};
}

function inFolders({directory, paths}: ChangesOptions): Compared {
	const [old, top] = paths.map(name => {
		if (!isFolder(path.resolve(directory, name))) {
			throw new CommandError(`${name} is not a folder.`, 'Usage: patchui changes --dirs OLD NEW');
		}

		return resolveLinks(path.resolve(directory, name));
	});
	if (old !== top && (within(old, top) !== undefined || within(top, old) !== undefined)) {
		throw new CommandError('One of the two folders is inside the other.', 'Name two that are apart.');
	}

	return {...compareFolders(old, top), top, since: paths[0]};
}

function sinceOf({time, holds, head}: Mark, repository: Repository): string {
	const date = new Date(time);
	const day = date.toDateString() === new Date().toDateString() ? '' : `${date.toDateString().slice(4, 10)} `;
	const when = day + date.toTimeString().slice(0, 5);
	return `the ${holds ? 'mark' : 'review'} of ${when}${head === repository.head ? '' : ' (HEAD has moved)'}`;
}

function nameOf(commit: string | undefined, revision = 'HEAD'): string {
	if (commit === undefined) {
		return 'the start (no commit yet)';
	}

	const short = commit.slice(0, 7);
	return revision.startsWith(short) ? short : `${revision} (${short})`;
}

function repositoryAt(directory: string): Repository {
	try {
		return openRepository(directory);
	} catch (error) {
		throw new CommandError(causeOf(error), 'patchui changes --dirs OLD NEW compares two folders with no git.');
	}
}

function inRepository({directory, paths, since: revision, stage}: ChangesOptions): Compared {
	const repository = repositoryAt(directory);
	const {top, head} = repository;
	const names = paths.map(given => {
		const absolute = path.resolve(directory, given);
		const name = within(top, locate(top, absolute).entry) ?? within(top, resolveLinks(absolute));
		if (name === undefined) {
			throw new CommandError(`${given} is outside the work tree ${top}.`);
		}

		return name;
	});
	const unmatched = new Set(names);
	const includes = (file: string): boolean => {
		const matches = names.filter(name => name === '.' || `${file}/`.startsWith(`${name}/`));
		for (const name of matches) {
			unmatched.delete(name);
		}

		return names.length === 0 || matches.length > 0;
	};

	const commit = revision === undefined ? head : commitOf(repository, revision);
	if (revision !== undefined && commit === undefined) {
		throw new CommandError(`${revision} names no commit.`, 'Give --since a branch, a tag or a commit, such as HEAD~1.');
	}

	const base: Base = stage ? {kind: 'index'} : {kind: 'commit', id: commit};
	const comparison: TreeChanges & {mark?: Mark; isLost?: boolean} =
		stage || revision !== undefined
			? compare(repository, {...base, ignored: readMark(repository)?.ignored}, includes)
			: compareWithMark(repository, includes);
	const unknown = [...unmatched].find(name => !attempt(() => lstatSync(path.join(top, name))));
	if (unknown !== undefined) {
		throw new CommandError(
			`There is no file or folder ${paths[names.indexOf(unknown)]}.`,
			'For a pattern, use --include.',
		);
	}

	const {files, notReviewed, isLost, mark, ignored} = comparison;
	const since = mark ? sinceOf(mark, repository) : stage ? 'the index' : nameOf(commit, revision);
	return {files, notReviewed, isLost, top, since, git: {repository, commit, ignored}};
}

/** The message of an earlier run is no change to review. Any other changed file must not be overwritten by this run's. */
function withoutRejects(files: ChangedFile[], top: string, {rejects}: ChangesOptions): ChangedFile[] {
	const name = rejects === undefined ? undefined : within(top, resolveLinks(path.resolve(rejects)));
	const file = files.find(({oldPath, newPath}) => oldPath === name || newPath === name);
	if (
		file &&
		!(file.oldPath === file.newPath && [file.before, file.after].every(state => isMessage(bytesOf(state).toString())))
	) {
		throw new CommandError(`--rejects would overwrite ${rejects}, which this run uses.`, 'Name another file.');
	}

	return files.filter(other => other !== file);
}
