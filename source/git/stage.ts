import {foldersAbove} from '../disk/write/folders.js';
import {missingAmong} from './blobs.js';
import type {GitEntry} from './changed-files.js';
import {type Entries, readIndex, writeIndex} from './entries.js';
import type {Repository} from './repository.js';
import {joinFields, splitFields} from './run.js';
import {statusOf} from './status.js';

/** One path's part in staging, as the undo journal keeps it. `wasIntent`: `before` is from `git add -N`. */
export type Staged = {path: string; before?: GitEntry; after?: GitEntry; wasIntent?: boolean};

const isSame = (a: GitEntry | undefined, b: GitEntry | undefined): boolean => a?.mode === b?.mode && a?.id === b?.id;

/** What putting these entries into the user's index would change there, with the entries that they push out. */
export function planStaging({git}: Repository, entries: Entries): Staged[] {
	const index = readIndex(git);
	const intents = new Set(splitFields(git.run(['diff-files', '-z', '--name-only', '--diff-filter=A'])));
	const added = new Set([...entries].flatMap(([path, entry]) => (entry ? path : [])));
	const needed = new Set([...added].flatMap(path => [...foldersAbove(path)]));
	const inTheWay = [...index.keys()].filter(
		path => needed.has(path) || [...foldersAbove(path)].some(folder => added.has(folder)),
	);
	return [...new Set([...entries.keys(), ...inTheWay])]
		.map(path => ({path, before: index.get(path), after: entries.get(path), wasIntent: intents.has(path) || undefined}))
		.filter(({before, after, wasIntent}) => wasIntent || !isSame(before, after));
}

export function stage(repository: Repository, staged: readonly Staged[]): void {
	if (staged.length > 0) {
		writeIndex(repository, new Map(staged.map(({path, after}) => [path, after])));
	}
}

/** Puts the entries back. Returns the paths that it left, since something else is staged there or the old blob is gone. */
export function unstage(repository: Repository, staged: readonly Staged[]): string[] {
	const {git} = repository;
	if (staged.length === 0) {
		return [];
	}

	const index = readIndex(git);
	const gone = missingAmong(
		git,
		staged.flatMap(({before, wasIntent}) => (before && !wasIntent ? before.id : [])),
	);
	const restorable = new Set(
		staged.filter(({path, before, after}) => isSame(index.get(path), after) && !gone.has(before?.id ?? '')),
	);
	writeIndex(
		repository,
		new Map([...restorable].map(({path, before, wasIntent}) => [path, wasIntent ? undefined : before])),
	);

	const intents = [...restorable].flatMap(({path, wasIntent}) => (wasIntent ? `:(literal)${path}` : []));
	if (intents.length > 0) {
		git.run(
			['add', '--intent-to-add', '--force', '--pathspec-from-file=-', '--pathspec-file-nul'],
			joinFields(intents),
		);
	}

	return staged
		.filter(item => !restorable.has(item) && !isSame(index.get(item.path), item.before))
		.map(({path}) => path);
}

/** Those of the paths for which a commit would take a staged version that is not the one on disk. */
export function stagedOtherwise({git}: Repository, paths: readonly string[]): string[] {
	const {staged, differences} = statusOf(git);
	const [inIndex, onDisk] = [new Set(staged), new Set(differences.map(({path}) => path))];
	return paths.filter(path => inIndex.has(path) && onDisk.has(path));
}
