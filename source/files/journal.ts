import {chmodSync, fsyncSync, mkdirSync, readdirSync, renameSync, statSync, unlinkSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {attempt, causeOf, FileError, isAbsence} from './errors.js';
import {type JournalEntry, readDirectories, serialize} from './journal-format.js';
import {syncFolder, withFile} from './write-file.js';

const keptEntries = 100;
const keptBytes = 256 * 1024 * 1024;

/** `draft` while the entry itself is written, `pending` while its files are, then `done`. */
type Stage = 'draft' | 'pending' | 'done';

/** One entry's file in the journal folder. */
export class JournalFile {
	readonly #folder: string;
	readonly id: string;
	stage: Stage;

	constructor(folder: string, id: string, stage: Stage) {
		this.#folder = folder;
		this.id = id;
		this.stage = stage;
	}

	get path(): string {
		return path.join(this.#folder, `${this.id}.${this.stage}`);
	}

	mark(stage: Stage): void {
		renameSync(this.path, path.join(this.#folder, `${this.id}.${stage}`));
		this.stage = stage;
	}

	remove(): boolean {
		return attempt(() => unlinkSync(this.path));
	}
}

export async function journalFolder(): Promise<string> {
	const {XDG_STATE_HOME: state, LOCALAPPDATA: local} = process.env;
	if (state && path.isAbsolute(state)) return path.join(state, 'patchui', 'undo');
	if (process.platform === 'win32' && local) return path.join(local, 'patchui', 'undo');
	const home = process.env.HOME || (await import('node:os')).homedir();
	return path.join(home, '.local', 'state', 'patchui', 'undo');
}

/** Newest first. */
function list(folder: string): JournalFile[] {
	return readdirSync(folder)
		.flatMap(name => {
			const match = /^(\d+-\d+)\.(draft|pending|done)$/.exec(name);
			return match ? [new JournalFile(folder, match[1], match[2] as Stage)] : [];
		})
		.sort((a, b) => orderOf(b) - orderOf(a));
}

const orderOf = (file: JournalFile) => Number.parseInt(file.id, 10);

/** Puts an entry on disk as pending, or throws and leaves nothing. */
export function record(folder: string, entry: JournalEntry): JournalFile {
	mkdirSync(folder, {recursive: true, mode: 0o700});
	if ((statSync(folder).mode & 0o077) !== 0) chmodSync(folder, 0o700);
	// The order must hold even if the clock is set back.
	const [newest] = list(folder);
	const order = Math.max(Date.now(), newest ? orderOf(newest) + 1 : 0);
	const file = new JournalFile(folder, `${order}-${process.pid}`, 'draft');
	try {
		withFile(file.path, 'wx', descriptor => {
			for (const part of serialize(entry)) writeFileSync(descriptor, part);
			fsyncSync(descriptor);
		});
		file.mark('pending');
	} catch (error) {
		file.remove();
		throw error;
	}
	syncFolder(folder);
	return file;
}

/** Drops the oldest entries past the count or the size, but never the newest, and the drafts of killed runs. */
export function prune(folder: string): void {
	let count = 0;
	let size = 0;
	for (const file of list(folder)) {
		if (file.stage !== 'draft') {
			count++;
			size += statSync(file.path).size;
		}
		if (file.stage === 'draft' || (count > 1 && (count > keptEntries || size > keptBytes))) file.remove();
	}
}

export function findLast(folder: string, directory: string): JournalFile | undefined {
	try {
		return list(folder).find(file => file.stage !== 'draft' && readDirectories(file.path).includes(directory));
	} catch (error) {
		if (isAbsence(error)) return undefined;
		throw new FileError(`Cannot read the undo journal in ${folder}: ${causeOf(error)}.`);
	}
}
