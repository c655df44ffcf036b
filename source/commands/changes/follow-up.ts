import {fsyncSync, mkdirSync, readdirSync, rmdirSync, rmSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {type Feedback, messageOf} from '../../agents/message.js';
import {attempt, causeOf} from '../../disk/errors.js';
import {resolveLinks, within} from '../../disk/paths.js';
import {withFile} from '../../disk/write/files.js';
import {foldersAbove} from '../../disk/write/folders.js';
import {stateFolder} from '../../disk/write/journal.js';
import type {Kept} from '../../git/entries.js';
import {ownFolderOf, type Repository} from '../../git/repository.js';
import {unlessGitFails} from '../../git/run.js';
import {stagedOtherwise} from '../../git/stage.js';
import {plural} from '../../text/display/wording.js';
import {diffInBytes} from './diff.js';
import type {FoundChanges} from './look.js';
import {type ChangesOptions, reachesBack} from './options.js';
import {settle} from './record.js';

export type Written = {
	kind: 'written';
	paths: string[];
	warnings: string[];
	/** For the agent. Empty if there is nothing to tell it. */
	message: string;
	/** Where the reverted hunks are, as a sentence. */
	savedNote?: string;
};

type Committed = Pick<Written, 'paths' | 'warnings'> & {
	id: string;
	repository: Repository | undefined;
	/** Each file that had a decision, as it is now. */
	staying: Kept[];
};

const keptDiffs = 100;

/** Git keeps no empty folders, so those that only held reverted files go too, unless the user stands in them. */
function removeEmptied(top: string, paths: readonly string[]): void {
	for (const name of paths) {
		for (const folder of foldersAbove(path.join(top, name))) {
			const isOwn = folder !== top && within(folder, process.cwd()) === undefined && resolveLinks(folder) === folder;
			if (!isOwn || !attempt(() => rmdirSync(folder))) {
				break;
			}
		}
	}
}

function saveDiff(file: string, diff: Buffer): void {
	const folder = path.dirname(file);
	mkdirSync(folder, {recursive: true, mode: 0o700});
	withFile(file, 'wx', descriptor => {
		writeFileSync(descriptor, diff);
		fsyncSync(descriptor);
	});
	const older = readdirSync(folder).filter(name => /^\d+-\d+\.diff$/.test(name) && name !== path.basename(file));
	for (const name of older.sort().slice(0, 1 - keptDiffs)) {
		rmSync(path.join(folder, name), {force: true});
	}
}

/** After an agent's `git add`, `git mv` or `git rm`, the next commit would still take what was just reverted. */
function stagedNoteOf(repository: Repository, paths: readonly string[]): string | undefined {
	const names = unlessGitFails(() => stagedOtherwise(repository, paths)) ?? [];
	const listed = names.length > 3 ? `${names[0]} and ${plural(names.length - 1, 'more file')}` : names.join(', ');
	return names.length > 0
		? `The index still has staged changes to ${listed}. Use git add to stage the revert too.`
		: undefined;
}

/** Saves the reverted hunks and tells the hooks. The files are written, so trouble here is only a warning. */
export async function followUp(
	found: FoundChanges,
	feedback: readonly Feedback[],
	{id, repository, staying, paths, warnings}: Committed,
	options: ChangesOptions,
): Promise<Written> {
	const orWarn = (what: string, step: () => void): void => {
		try {
			step();
		} catch (error) {
			warnings.push(`${what}: ${causeOf(error).replaceAll('\n', ' ')}`);
		}
	};

	let savedNote: string | undefined;
	let outcome = '';
	if (paths.length > 0) {
		attempt(() => removeEmptied(found.top, paths));
		const file = path.join(repository ? ownFolderOf(repository) : await stateFolder(), 'reverted', `${id}.diff`);
		const pairs = staying.map(({file, path, state}) => ({...file, oldPath: path, before: state}));
		orWarn('The reverted hunks could not be saved as a diff', () => {
			saveDiff(file, diffInBytes(pairs, {idLength: repository?.idLength}));
			savedNote = `What was reverted is saved in ${file}${options.noUndo ? '' : ', and patchui undo brings it back'}.`;
		});
		const stagedNote = repository && !options.stage ? stagedNoteOf(repository, paths) : undefined;
		warnings.push(...(stagedNote ? [stagedNote] : []));
		outcome = [`Reverted changes in ${plural(paths.length, 'file')}.`, savedNote ?? [], warnings].flat().join(' ');
	}

	const text = feedback.length > 0 ? messageOf(feedback) : '';
	const message = text ? {id, text, hasWords: feedback.some(({words}) => words), outcome} : undefined;
	if (repository) {
		orWarn('The hooks could not be told of this review', () =>
			settle(repository, {shown: found.files, message, reachesBack: reachesBack(options)}),
		);
	}

	return {kind: 'written', paths, warnings, message: text, savedNote};
}
