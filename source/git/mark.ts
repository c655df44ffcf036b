import {accessSync, constants, existsSync, lstatSync, readdirSync, rmSync} from 'node:fs';
import path from 'node:path';
import {attempt} from '../disk/errors.js';
import {reviewLimit} from './changed-files.js';
import {type Base, compare, type TreeChanges} from './compare.js';
import {carriedOver, type Entries, writeIndex} from './entries.js';
import {ownFolderOf, ownObjectsOf, type Repository, readTree, withOwnObjects, withPrivateIndex} from './repository.js';
import {type Git, GitError, joinFields} from './run.js';
import {coveredBy, type Difference, noMode, statusOf} from './status.js';
import {isStrings, readStored, writeStored} from './stored.js';

// docs/changes.md describes the format. Every later release must still read version 1.
const version = 1;
/** So many of the marks that reviews replaced keep their objects, for undo to go back to. */
const keptMarks = 20;

/** The files as they were when they were last taken as reviewed. */
export type Mark = {
	tree: string;
	/** In ISO 8601. */
	time: string;
	/** HEAD at that time. Undefined before the first commit. */
	head?: string;
	/** It outlasts a move of HEAD. */
	holds: boolean;
	/** What was there and ignored, and the nested repositories. A folder ends in a slash. */
	ignored: string[];
	/** The files that were too large or could not be read. */
	unread: string[];
	/** The trees of the marks that reviews replaced, the newest first. */
	earlier: string[];
};

const fileOf = (repository: Repository): string => path.join(ownFolderOf(repository), 'mark.json');

const isMark = ({tree, time, holds, ignored, unread, earlier}: Partial<Mark>): boolean =>
	[ignored, unread, earlier].every(isStrings) &&
	[tree, ...(earlier ?? [])].every(id => /^[\da-f]{40,64}$/.test(String(id))) &&
	typeof holds === 'boolean' &&
	!Number.isNaN(Date.parse(String(time)));

/** The mark, unless there is none or it has lapsed. */
export function readMark(repository: Repository): Mark | undefined {
	const mark = readStored<Mark>(fileOf(repository), {version, isValid: isMark});
	if (mark && !mark.holds && mark.head !== repository.head) {
		attempt(() => saveMark(repository, undefined));
		return undefined;
	}

	return mark;
}

/** Undefined drops the mark, but not yet its objects. */
export function saveMark(repository: Repository, mark: Mark | undefined): void {
	writeStored(fileOf(repository), mark && {version, ...mark});
}

/** Drops the mark and every object that was kept for marks. Returns whether there was one. */
export function clearMark(repository: Repository): boolean {
	const existed = existsSync(fileOf(repository));
	saveMark(repository, undefined);
	rmSync(ownObjectsOf(repository), {recursive: true, force: true});
	return existed;
}

const baseOf = ({tree, ignored, time, unread}: Mark): Base => ({
	kind: 'mark',
	id: tree,
	ignored,
	time: Date.parse(time),
	unread,
});

export const isIntact = (repository: Repository, {tree}: Mark): boolean =>
	withOwnObjects(repository).attempt(['rev-list', '--objects', '--missing=allow-promisor', '--quiet', tree]).status ===
	0;

/** Compares with the mark, or with HEAD if there is none. `isLost`: there was one, but git has removed objects of it. */
export function compareWithMark(
	repository: Repository,
	includes?: (path: string) => boolean,
): TreeChanges & {mark?: Mark; isLost?: boolean} {
	const mark = readMark(repository);
	try {
		if (mark) {
			return {...compare(repository, baseOf(mark), includes), mark};
		}
	} catch (error) {
		if (!(error instanceof GitError) || isIntact(repository, mark as Mark)) {
			throw error;
		}

		attempt(() => saveMark(repository, undefined));
	}

	const base: Base = {kind: 'commit', id: repository.head, ignored: mark?.ignored};
	return {...compare(repository, base, includes), isLost: mark !== undefined};
}

const writeTree = (git: Git): string => git.line(['write-tree', '--missing-ok']);

function isReadable(file: string): boolean {
	const stats = lstatSync(file, {throwIfNoEntry: false});
	if (!stats || stats.isSymbolicLink()) {
		return true;
	}

	return stats.isFile() && stats.size <= reviewLimit && attempt(() => accessSync(file, constants.R_OK));
}

/** Takes the files as they are now as reviewed. The caller holds the lock. */
export function setMark(repository: Repository): Mark {
	const {top, head} = repository;
	const {tree, ignored, unread} = withPrivateIndex(repository, withOwnObjects(repository), git => {
		const {differences, ignored} = statusOf(git);
		const pathsWhere = (test: (difference: Difference) => boolean): string[] =>
			differences.filter(test).map(({path}) => path);
		const present = pathsWhere(({kind, mode}) => kind === 'conflict' || (kind === 'file' && mode !== noMode));
		const unread = new Set(present.filter(name => !isReadable(path.join(top, name))));
		const update = (options: string[], paths: string[]): void => {
			if (paths.length > 0) {
				git.run(['update-index', ...options, '-z', '--stdin'], joinFields(paths));
			}
		};

		update(['--force-remove'], [...unread, ...pathsWhere(({kind, mode}) => kind === 'file' && mode === noMode)]);
		update(
			['--add', '--remove', '--replace'],
			present.filter(name => !unread.has(name)),
		);
		return {
			tree: writeTree(git),
			ignored: [...ignored, ...pathsWhere(({kind}) => kind === 'nested')],
			unread: [...unread],
		};
	});

	let previous: Mark | undefined;
	// Setting the mark is also a way out of a damaged one.
	attempt(() => {
		previous = readMark(repository);
	});
	const mark = {
		tree,
		time: new Date().toISOString(),
		head,
		holds: true,
		ignored,
		unread,
		earlier: previous?.earlier ?? [],
	};
	saveMark(repository, mark);
	pruneMarks(repository, mark);
	return mark;
}

type Advance = {
	previous: Mark | undefined;
	/** The commit to start from where there is no mark, or its tree is gone. */
	commit: string | undefined;
	entries: Entries;
	/** What the entries were changed from, if the review did not count from the mark. */
	bases?: Entries;
	ignored: readonly string[];
};

/** The mark with these entries in it. Its objects are stored, but it is not saved. */
export function advanceMark(repository: Repository, {previous, commit, entries, bases, ignored}: Advance): Mark {
	const tree = withPrivateIndex(repository, withOwnObjects(repository), (git, scratch) => {
		if (!previous || !attempt(() => readTree(git, previous.tree))) {
			readTree(git, commit);
		}

		writeIndex({...repository, git}, bases ? carriedOver(git, scratch, entries, bases) : entries);
		return writeTree(git);
	});
	const stillThere = (previous?.ignored ?? []).filter(name =>
		attempt(() => lstatSync(path.join(repository.top, name))),
	);
	const isKnown = coveredBy(stillThere);
	return {
		tree,
		time: new Date().toISOString(),
		head: previous ? previous.head : repository.head,
		holds: previous?.holds ?? false,
		ignored: [...stillThere, ...ignored.filter(name => !isKnown(name))],
		unread: previous?.unread.filter(name => !entries.has(name)) ?? [],
		earlier: [...new Set(previous ? [previous.tree, ...previous.earlier] : [])].slice(0, keptMarks),
	};
}

/** Removes the objects that neither this mark nor one that undo can go back to needs. The caller holds the lock. */
export function pruneMarks(repository: Repository, {tree, earlier}: Mark): void {
	attempt(() => {
		const options = ['--objects', '--no-object-names', '--missing=allow-any', '--ignore-missing'];
		const needed = new Set(
			withOwnObjects(repository)
				.line(['rev-list', ...options, tree, ...earlier])
				.split('\n'),
		);
		const objects = ownObjectsOf(repository);
		for (const prefix of readdirSync(objects).filter(name => /^[\da-f]{2}$/.test(name))) {
			for (const rest of readdirSync(path.join(objects, prefix)).filter(rest => !needed.has(prefix + rest))) {
				rmSync(path.join(objects, prefix, rest), {force: true});
			}
		}
	});
}

export const lostMarkNote =
	'The mark was dropped, since git no longer has all of its objects. Changes count from HEAD.';
