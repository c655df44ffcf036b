import {mkdirSync} from 'node:fs';
import path from 'node:path';
import {isExecutable, missing, sameContentAndMode, withExecutable} from '../disk/snapshot.js';
import {
	type ChangedFile,
	type Changes,
	type NotReviewed,
	readForReview,
	whyNotReviewed,
	withRenames,
} from './changed-files.js';
import {withOwnEndings} from './line-endings.js';
import {type Repository, readTree, withOwnObjects, withPrivateIndex} from './repository.js';
import {type Git, joinFields, splitFields} from './run.js';
import {coveredBy, type Difference, type GitStatus, noMode, statusOf} from './status.js';

/** What changes are counted from. */
export type Base = {
	kind: 'mark' | 'commit' | 'index';
	/** The tree or the commit. Undefined for the index, and before the first commit. */
	id?: string;
	/** What was there and ignored when the mark was set. */
	ignored?: readonly string[];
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
		const chosen = status.differences.filter(difference => includes(difference.path.replace(/\/$/, '')));
		const old = path.join(scratch, 'old');
		checkOut(
			git,
			old,
			chosen.flatMap(({path, kind, entry}) => (kind === 'file' && entry ? path : [])),
		);
		const hidden = ignoredBefore(git, scratch, status, base, repository.head);

		const unread = new Set(base.unread);
		const files: ChangedFile[] = [];
		const notReviewed: NotReviewed[] = [];
		for (const difference of chosen.filter(({path}) => !hidden.has(path))) {
			const why = unread.has(difference.path) ? 'was not read for the mark' : reasons[difference.kind];
			const file = why ?? readBoth(difference, old, repository.top);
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

		const isChanged = ({oldPath, newPath, before, after, aligned}: ChangedFile): boolean =>
			oldPath !== newPath ||
			!sameContentAndMode(aligned && before.kind === 'file' ? {...before, bytes: aligned} : before, after);
		const nested = status.differences.flatMap(({path, kind}) => (kind === 'nested' ? path : []));
		return {
			files: withOwnEndings(withRenames(files), repository, git).filter(isChanged),
			notReviewed,
			ignored: [...ignored, ...nested],
		};
	});
}

/** Writes files of the index into a folder, with every filter that a checkout runs. */
function checkOut(git: Git, folder: string, paths: readonly string[]): void {
	mkdirSync(folder);
	if (paths.length > 0) {
		git.run(['checkout-index', `--prefix=${folder}/`, '-z', '--stdin'], joinFields(paths));
	}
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
	const hidden = new Set(untracked.filter(coveredBy(base.ignored ?? [])));
	const applyRulesOfIndex = (name: string): void => {
		const folder = path.join(scratch, name);
		const tags = splitFields(git.run(['ls-files', '-z', '-t', '--', ':(glob)**/.gitignore']));
		checkOut(
			git,
			folder,
			tags.flatMap(line => (line.startsWith('H ') ? line.slice(2) : [])),
		);
		// The `./` keeps a colon at the start of a name from being read as magic.
		const input = joinFields(untracked.map(name => `./${name}`));
		const rules = git.in(folder).with({GIT_WORK_TREE: folder});
		for (const name of splitFields(rules.run(['check-ignore', '--no-index', '-z', '--stdin'], input, [0, 1]))) {
			hidden.add(name.slice(2));
		}
	};

	if (status.rulesDiffer && untracked.length > hidden.size) {
		applyRulesOfIndex('base');
		if (base.kind !== 'mark' && head && head !== base.id) {
			readTree(git, head);
			applyRulesOfIndex('head');
		}
	}

	return hidden;
}

function readBoth({path: name, entry, mode}: Difference, old: string, top: string): ChangedFile | string {
	const before = entry ? readForReview(path.join(old, name)) : missing;
	// Git's word is taken for a deletion: a folder may have that name now, or a symlink that of a folder above it.
	const after = mode === noMode ? missing : readForReview(path.join(top, name));
	if (typeof before === 'string' || typeof after === 'string') {
		return typeof after === 'string' ? after : (before as string);
	}

	const file = {oldPath: name, newPath: name, before, after, entry};
	if (before.kind !== 'file') {
		return file;
	}

	// Git knows one bit of the mode, and not even that where core.fileMode is off.
	const oldMode =
		after.kind === 'file'
			? withExecutable(after.mode, isExecutable(entry?.mode === mode ? after : before))
			: before.mode;
	return {...file, before: {kind: 'file', bytes: before.bytes, mode: oldMode}};
}
