import {isUtf8} from 'node:buffer';
import type {GitEntry} from './changed-files.js';
import {type Git, splitFields} from './run.js';

/** A path at which the work tree differs from an index. */
export type Difference = {
	path: string;
	/** `nested` is a repository that is no submodule. `misnamed`: the name is not UTF-8, and `path` only resembles it. */
	kind: 'file' | 'conflict' | 'submodule' | 'nested' | 'misnamed';
	/** Undefined for a path that the index lacks, or has only as an intent to add. */
	entry?: GitEntry;
	/** The mode that git would record now. Undefined for an untracked file. */
	mode?: string;
};

export type GitStatus = {
	differences: Difference[];
	/** A folder that a rule names is one path, with a slash at its end. */
	ignored: string[];
	/** The paths at which the index differs from HEAD. */
	staged: string[];
	/** Those of them that HEAD has and the index lacks. */
	onlyInHead: string[];
	/** Some .gitignore differs between HEAD, the index and the work tree. */
	rulesDiffer: boolean;
};

export const noMode = '000000';

const submoduleMode = '160000';
const fieldsBeforePath: Record<string, number | undefined> = {'1': 8, u: 10, '?': 1, '!': 1};

/** Compares the work tree with the index that this git uses, whatever the user's settings for status and diff. */
export function statusOf(git: Git): GitStatus {
	const options = ['--untracked-files=all', '--ignored=matching', '--ignore-submodules=none', '--no-renames'];
	const status: GitStatus = {differences: [], ignored: [], staged: [], onlyInHead: [], rulesDiffer: false};
	for (const record of splitFields(git.run(['status', '--porcelain=v2', '-z', ...options]), 'latin1')) {
		const fields = record.split(' ');
		const [type, letters, , , indexMode, mode, , id] = fields;
		const count = fieldsBeforePath[type];
		if (count === undefined) {
			continue;
		}

		const name = Buffer.from(fields.slice(count).join(' '), 'latin1');
		const path = name.toString();
		status.rulesDiffer ||= /(^|\/)\.gitignore$/.test(path);
		if (type === '1' && letters[0] !== '.') {
			status.staged.push(path);
		}

		if (type === '1' && letters[0] === 'D') {
			status.onlyInHead.push(path);
		}

		if (type === '!') {
			status.ignored.push(path);
		} else if (type === '1' && letters[1] === '.') {
			// Only HEAD differs.
		} else if (!isUtf8(name)) {
			status.differences.push({path, kind: 'misnamed'});
		} else if (type === '1') {
			const kind = [indexMode, mode].includes(submoduleMode) ? 'submodule' : 'file';
			const entry = letters[1] === 'A' || indexMode === noMode ? undefined : {mode: indexMode, id};
			status.differences.push({path, kind, entry, mode});
		} else {
			status.differences.push({path, kind: type === 'u' ? 'conflict' : path.endsWith('/') ? 'nested' : 'file'});
		}
	}

	return status;
}

/** The folders that a path leads through, outermost first, each with a slash at its end. */
export const foldersOf = (path: string): string[] =>
	[...path.matchAll(/\//g)].map(({index}) => path.slice(0, index + 1));

/** Tests whether a path is in a list, or under one of its folders. */
export function coveredBy(list: readonly string[]): (path: string) => boolean {
	const names = new Set(list);
	return path => names.has(path) || foldersOf(path).some(folder => names.has(folder));
}
