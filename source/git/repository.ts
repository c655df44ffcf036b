import {copyFileSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, statSync, utimesSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {isFolder} from '../disk/write/folders.js';
import {complaintIn, Git, GitError, joinFields, quoted, splitFields, unlessGitFails} from './run.js';

/** One work tree. Its paths are absolute. */
export type Repository = {
	top: string;
	/** Git's folder for this work tree. A linked work tree has one of its own. */
	gitFolder: string;
	indexFile: string;
	objectFolder: string;
	/** Undefined before the first commit. */
	head: string | undefined;
	/** How many digits its ids have. */
	idLength: number;
	/** Runs at the top. */
	git: Git;
};

/** The work tree that a folder is in. Throws GitError without git, or outside one. */
export function openRepository(folder: string): Repository {
	if (!isFolder(folder)) {
		throw new GitError(`${folder} is not a folder.`);
	}

	const questions = ['--show-toplevel', '--absolute-git-dir', '--git-path', 'index', '--git-path', 'objects'];
	const words = ['rev-parse', ...questions, '--show-object-format', '--verify', '--quiet', 'HEAD^{commit}'];
	const {status, stdout, stderr} = new Git(folder, {LC_ALL: 'C'}).attempt(words);
	if (status !== 0 && status !== 1) {
		const isOutside = /not a git repository|must be run in a work tree/.test(stderr);
		throw new GitError(isOutside ? 'This folder is not in a git work tree.' : `git failed: ${complaintIn(stderr)}`);
	}

	const answers = stdout.toString().split('\n').slice(0, -1);
	const head = status === 0 ? answers.pop() : undefined;
	const idLength = answers.pop() === 'sha256' ? 64 : 40;
	if (answers.length !== 4 || !existsSync(answers[0])) {
		throw new GitError('The path of this work tree has a line break in it, or is not UTF-8.');
	}

	const here = realpathSync.native(folder);
	const [shownTop, gitFolder, indexFile, objectFolder] = answers.map(answer => path.resolve(here, answer));
	const top = realpathSync.native(shownTop);
	const git = new Git(top, {
		GIT_DIR: gitFolder,
		GIT_WORK_TREE: top,
		GIT_INDEX_FILE: indexFile,
		GIT_OBJECT_DIRECTORY: objectFolder,
	});
	return {top, gitFolder, indexFile, objectFolder, head, idLength, git};
}

/** Undefined without git, or outside a work tree. */
export const topOf = (folder: string): string | undefined => unlessGitFails(() => openRepository(folder).top);

/** Those of the paths, counted from the folder, for which the attribute is set or `true`. None outside a work tree. */
export function attributeOf(folder: string, attribute: string, paths: readonly string[]): Set<string> {
	const output = unlessGitFails(() =>
		new Git(folder).run(['check-attr', '-z', '--stdin', attribute], joinFields(paths)),
	);
	const fields = output ? splitFields(output) : [];
	return new Set(paths.filter((_, index) => ['set', 'true'].includes(fields[index * 3 + 2])));
}

/** Undefined if the revision names no commit. */
export function commitOf({git}: Repository, revision: string): string | undefined {
	const resolve = (name: string): string | undefined =>
		unlessGitFails(() => git.line(['rev-parse', '--verify', '--quiet', name]));
	// In two steps, since a suffix would become part of the text in `:/text`.
	const id = revision.startsWith('-') ? undefined : resolve(revision);
	return id && /^[\da-f]+$/.test(id) ? resolve(`${id}^{commit}`) : undefined;
}

/** Where patchui keeps what it stores for this work tree. */
export const ownFolderOf = ({gitFolder}: Repository): string => path.join(gitFolder, 'patchui');

export const ownObjectsOf = (repository: Repository): string => path.join(ownFolderOf(repository), 'objects');

/** A git that sees the marks' objects beside the repository's, and writes new ones only among the marks'. */
export function withOwnObjects(repository: Repository): Git {
	mkdirSync(ownObjectsOf(repository), {recursive: true, mode: 0o700});
	const others = [quoted(repository.objectFolder), process.env.GIT_ALTERNATE_OBJECT_DIRECTORIES ?? []].flat();
	return repository.git.with({
		GIT_OBJECT_DIRECTORY: ownObjectsOf(repository),
		GIT_ALTERNATE_OBJECT_DIRECTORIES: others.join(path.delimiter),
	});
}

/** Runs a job with a git whose index is a copy of the user's, and with a temporary folder. */
export function withPrivateIndex<T>({indexFile}: Repository, git: Git, job: (git: Git, scratch: string) => T): T {
	const outer = mkdtempSync(path.join(tmpdir(), 'patchui-'));
	try {
		// The temporary folder may be in the work tree, and git passes over whatever has this name.
		const scratch = path.join(outer, '.git');
		mkdirSync(scratch);
		const copy = path.join(scratch, 'index');
		if (existsSync(indexFile)) {
			// Git trusts the recorded size and time only of files that are older than the index, so the copy keeps its age.
			const age = Math.floor(statSync(indexFile).mtimeMs / 1000);
			copyFileSync(indexFile, copy);
			utimesSync(copy, age, age);
		}

		return job(git.with({GIT_INDEX_FILE: copy}, ['core.splitIndex=false', 'core.untrackedCache=false']), scratch);
	} finally {
		rmSync(outer, {recursive: true, force: true});
	}
}

/** Makes a private index hold a tree or a commit, or nothing. Entries that stay the same keep git's cached sizes and times. */
export function readTree(git: Git, tree: string | undefined): void {
	git.run(['read-tree', '--no-recurse-submodules', ...(tree ? ['--reset', '-i', tree] : ['--empty'])]);
}

/** Writes files of the index into a folder, with every filter that a checkout runs. */
export function checkOut(git: Git, folder: string, paths: readonly string[]): void {
	mkdirSync(folder, {recursive: true});
	if (paths.length > 0) {
		git.run(['checkout-index', `--prefix=${folder}/`, '-z', '--stdin'], joinFields(paths));
	}
}
