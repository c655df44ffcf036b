import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {isExecutable, type Snapshot, sameContent} from '../disk/snapshot.js';
import {blobsOf, missingAmong} from './blobs.js';
import {bytesOf, type ChangedFile, type GitEntry} from './changed-files.js';
import type {Repository} from './repository.js';
import {type Git, joinFields, quoted, splitFields} from './run.js';

/** What a tree or an index is to have at each path. Undefined is nothing. */
export type Entries = Map<string, GitEntry | undefined>;

/** A changed file with only some of its changes. */
export type Kept = {file: ChangedFile; path: string; state: Snapshot};

/** Whether the executable bit of a file on disk counts. */
export const seesModes = (git: Git): boolean =>
	git.line(['config', '--type=bool', '--default=true', 'core.fileMode']) === 'true';

/** Stores the contents as `git add` would, and gives the entries that put them in place of the old ones. */
export function storeKept(git: Git, kept: readonly Kept[]): Entries {
	const trustsModes = seesModes(git);
	const isOnDisk = ({file, path, state}: Kept): boolean =>
		state.kind === 'file' && !file.isVerbatim && path === file.newPath && sameContent(file.after, state);
	const batch = kept.filter(isOnDisk);
	const input = batch.map(({path}) => `${quoted(path)}\n`).join('');
	const batchIds = input ? git.line(['hash-object', '-w', '--stdin-paths'], input).split('\n') : [];
	const ids = new Map(batch.map((item, index) => [item, batchIds[index]]));

	// A mark that was set during the review has pruned the objects of the one that the review began with.
	const gone = missingAmong(
		git,
		kept.flatMap(({file}) => file.entry?.id ?? []),
	);

	const entryOf = (item: Kept): GitEntry => {
		const {file, path, state} = item;
		const {entry, before} = file;
		const filters = state.kind === 'symlink' || file.isVerbatim ? '--no-filters' : `--path=${path}`;
		const id =
			entry && !gone.has(entry.id) && sameContent(before, state)
				? entry.id
				: (ids.get(item) ?? git.line(['hash-object', '-w', '--stdin', filters], bytesOf(state)));
		if (state.kind === 'symlink') {
			return {mode: '120000', id};
		}

		const keepsMode = entry && before.kind === 'file' && (!trustsModes || isExecutable(before) === isExecutable(state));
		return {mode: keepsMode ? entry.mode : trustsModes && isExecutable(state) ? '100755' : '100644', id};
	};

	const entries: Entries = new Map(kept.map(({file}) => [file.oldPath, undefined]));
	for (const item of kept.filter(({state}) => state.kind !== 'missing')) {
		entries.set(item.path, entryOf(item));
	}

	return entries;
}

/**
 * The entries as they are to go into this git's index, which may hold other versions than the `bases` that were
 * reviewed. It gains only what the review changed, and where the two clash, the review's lines.
 */
export function carriedOver(git: Git, scratch: string, entries: Entries, bases: Entries): Entries {
	const index = readIndex(git);
	const carried = new Map(entries);
	for (const [name, entry] of entries) {
		const [base, own] = [bases.get(name), index.get(name)];
		if (!entry || !base || base.id === own?.id || entry.id === own?.id) {
			continue;
		}

		if (!own) {
			// The file as a whole has not been reviewed.
			carried.delete(name);
			continue;
		}

		const blobs = blobsOf(git, [own.id, base.id, entry.id]);
		if ([own, base, entry].every(({id, mode}) => blobs.has(id) && mode !== '120000')) {
			const files = [own, base, entry].map(({id}) => {
				writeFileSync(join(scratch, id), blobs.get(id) as Buffer);
				return join(scratch, id);
			});
			// It refuses binary files, which are reviewed whole.
			const {status, stdout} = git.attempt(['merge-file', '--stdout', '--theirs', ...files]);
			const id = status === 0 ? git.line(['hash-object', '-w', '--stdin', '--no-filters'], stdout) : entry.id;
			carried.set(name, {...entry, id});
		}
	}

	return carried;
}

/** The index's entries, by path. Of a conflict's, one stands for all. */
export function readIndex(git: Git): Map<string, GitEntry> {
	return new Map(
		splitFields(git.run(['ls-files', '-z', '--stage'])).map(line => {
			const [mode, id] = line.split(' ', 2);
			return [line.slice(line.indexOf('\t') + 1), {mode, id}];
		}),
	);
}

/** All at once or not at all. An entry that is in the way of a new one, as a file is of a folder, goes. */
export function writeIndex({git, idLength}: Pick<Repository, 'git' | 'idLength'>, entries: Entries): void {
	const noId = '0'.repeat(idLength);
	const lines = [...entries].map(([path, entry]) => `${entry ? `${entry.mode} ${entry.id}` : `0 ${noId}`}\t${path}`);
	// Removals sort first.
	git.run(['update-index', '-z', '--index-info'], joinFields(lines.sort()));
}
