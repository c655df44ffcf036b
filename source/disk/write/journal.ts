import {chmodSync, fsyncSync, mkdirSync, readdirSync, readFileSync, readSync, statSync, unlinkSync} from 'node:fs';
import path from 'node:path';
import {attempt, causeOf, FileError, isAbsence} from '../errors.js';
import type {DiskChange, FileSnapshot, Snapshot} from '../snapshot.js';
import {rename, syncFolder, withFile, writeParts} from './files.js';

// docs/undo.md describes the format. Every later release must still read versions 1 and 2.
const versions = [1, 2];
const headerLimit = 32 * 1024;
const keptEntries = 100;
const keptBytes = 256 * 1024 * 1024;

/** One write, as the journal keeps it. */
export type JournalEntry = {
	time: string;
	/** The directories that `patchui undo` finds it from. */
	directories: string[];
	/** The folders that the write created, outermost first. */
	folders: string[];
	changes: DiskChange[];
	/** What a review of changes did to the mark and the index. */
	review?: unknown;
};

type StoredSnapshot = Exclude<Snapshot, FileSnapshot> | (Omit<FileSnapshot, 'bytes'> & {size: number});

function serialize({time, directories, folders, changes, review}: JournalEntry): Buffer[] {
	const contents: Buffer[] = [];
	const store = (snapshot: Snapshot): StoredSnapshot => {
		if (snapshot.kind !== 'file') {
			return snapshot;
		}
		const {bytes, ...rest} = snapshot;
		contents.push(bytes);
		return {...rest, size: bytes.length};
	};
	const stored = changes.map(({path, before, after}) => ({path, before: store(before), after: store(after)}));
	const lines = [
		// The oldest version that can hold the entry, so that an older release can still undo it.
		{version: review === undefined ? 1 : 2, time, directories},
		{folders, changes: stored, review},
	];
	return [Buffer.from(lines.map(line => `${JSON.stringify(line)}\n`).join('')), ...contents];
}

/** Reads only the first line, which has this field in every version. */
function readDirectories(file: string): string[] {
	try {
		const head = Buffer.alloc(headerLimit);
		withFile(file, 'r', descriptor => readSync(descriptor, head));
		return [...JSON.parse(head.toString('utf8', 0, head.indexOf(0x0a))).directories];
	} catch {
		return [];
	}
}

export function readEntry(file: string): JournalEntry {
	try {
		return parse(readFileSync(file), file);
	} catch (error) {
		if (error instanceof FileError) {
			throw error;
		}
		throw new FileError(`The journal of the last write is damaged.\nDelete ${file} to undo earlier writes.`);
	}
}

function parse(data: Buffer, file: string): JournalEntry {
	let at = 0;
	const take = (size: number): Buffer => {
		if (!(size >= 0 && at + size <= data.length)) {
			throw new RangeError('The entry is cut short');
		}
		at += size;
		return data.subarray(at - size, at);
	};
	const takeLine = <Line>(): Line => JSON.parse(take(data.indexOf(0x0a, at) + 1 - at).toString());
	const restore = (stored: StoredSnapshot): Snapshot => {
		if (stored.kind !== 'file') {
			return stored;
		}
		const {size, ...rest} = stored;
		return {...rest, bytes: take(size)};
	};

	const header = takeLine<{version: number} & Pick<JournalEntry, 'time' | 'directories'>>();
	if (!versions.includes(header.version)) {
		throw new FileError(`${file} is a version ${header.version} journal.\nUpgrade patchui to undo that write.`);
	}
	const body: {
		folders: string[];
		review?: unknown;
		changes: Array<{path: string; before: StoredSnapshot; after: StoredSnapshot}>;
	} = takeLine();
	const changes = body.changes.map(({path, before, after}) => ({path, before: restore(before), after: restore(after)}));
	if (at !== data.length) {
		throw new RangeError('The entry is too long');
	}
	return {time: header.time, directories: header.directories, folders: [...body.folders], changes, review: body.review};
}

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
		rename(this.path, path.join(this.#folder, `${this.id}.${stage}`));
		this.stage = stage;
	}

	remove(): boolean {
		return attempt(() => unlinkSync(this.path));
	}
}

/** Where patchui keeps what it stores for this user. */
export async function stateFolder(): Promise<string> {
	const {XDG_STATE_HOME: state, LOCALAPPDATA: local} = process.env;
	if (state && path.isAbsolute(state)) {
		return path.join(state, 'patchui');
	}
	if (process.platform === 'win32' && local) {
		return path.join(local, 'patchui');
	}
	const home = process.env.HOME || (await import('node:os')).homedir();
	return path.join(home, '.local', 'state', 'patchui');
}

export const journalFolder = async (): Promise<string> => path.join(await stateFolder(), 'undo');

/** Newest first. */
function list(folder: string): JournalFile[] {
	return readdirSync(folder)
		.flatMap(name => {
			const match = /^(\d+-\d+)\.(draft|pending|done)$/.exec(name);
			return match ? [new JournalFile(folder, match[1], match[2] as Stage)] : [];
		})
		.sort((a, b) => orderOf(b) - orderOf(a));
}

const orderOf = (file: JournalFile): number => Number.parseInt(file.id, 10);

/** Puts an entry on disk as pending, or throws and leaves nothing. */
export async function record(folder: string, entry: JournalEntry): Promise<JournalFile> {
	mkdirSync(folder, {recursive: true, mode: 0o700});
	if ((statSync(folder).mode & 0o077) !== 0) {
		chmodSync(folder, 0o700);
	}
	// The order must hold even if the clock is set back.
	const [newest] = list(folder);
	const order = Math.max(Date.now(), newest ? orderOf(newest) + 1 : 0);
	const file = new JournalFile(folder, `${order}-${process.pid}`, 'draft');
	try {
		withFile(file.path, 'wx', descriptor => {
			writeParts(descriptor, serialize(entry));
			fsyncSync(descriptor);
		});
		file.mark('pending');
	} catch (error) {
		file.remove();
		throw error;
	}
	await syncFolder(folder);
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
		if (file.stage === 'draft' || (count > 1 && (count > keptEntries || size > keptBytes))) {
			file.remove();
		}
	}
}

export function findLast(folder: string, directory: string): JournalFile | undefined {
	try {
		return list(folder).find(file => file.stage !== 'draft' && readDirectories(file.path).includes(directory));
	} catch (error) {
		if (isAbsence(error)) {
			return undefined;
		}
		throw new FileError(`Cannot read the undo journal in ${folder}: ${causeOf(error)}.`);
	}
}
