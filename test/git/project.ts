import {execFileSync} from 'node:child_process';
import {mkdirSync, writeFileSync} from 'node:fs';
import {dirname} from 'node:path';
import {vi} from 'vitest';
import {project} from '../disk/helpers.js';

/** Settings that keep the machine's own out of a test. */
export const gitEnvironment = {
	GIT_CONFIG_GLOBAL: '/dev/null',
	GIT_CONFIG_NOSYSTEM: '1',
	GIT_AUTHOR_NAME: 'Test',
	GIT_AUTHOR_EMAIL: 'test@example.com',
	GIT_COMMITTER_NAME: 'Test',
	GIT_COMMITTER_EMAIL: 'test@example.com',
};

/** A repository in which these files are committed. With none, it has no commit. */
export function gitProject(files = {}, settings = {}) {
	const folders = project(files);
	for (const [name, value] of Object.entries(gitEnvironment)) {
		vi.stubEnv(name, value);
	}

	const git = (...words) => execFileSync('git', words, {cwd: folders.root, encoding: 'utf8', stdio: 'pipe'});
	const commit = () => {
		git('add', '--all');
		git('commit', '--quiet', '--allow-empty', '--message', 'Commit');
	};
	const write = more => {
		for (const [name, content] of Object.entries(more)) {
			mkdirSync(dirname(folders.at(name)), {recursive: true});
			writeFileSync(folders.at(name), content);
		}
	};

	git('init', '--quiet', '--initial-branch=main', '--template=');
	for (const [name, value] of Object.entries(settings)) {
		git('config', name, value);
	}

	if (Object.keys(files).length > 0) {
		commit();
	}

	return {...folders, git, commit, write};
}
