import {readFileSync, readSync} from 'node:fs';
import {FileError} from './errors.js';
import type {Change, FileSnapshot, Snapshot} from './snapshot.js';
import {withFile} from './write-file.js';

// docs/undo.md describes the format. Every later release must still read version 1.
const version = 1;
const headerLimit = 32 * 1024;

/** One write, as the journal keeps it. */
export type JournalEntry = {
	time: string;
	/** The directories that `patchui undo` finds it from. */
	directories: string[];
	/** The folders that the write created, outermost first. */
	folders: string[];
	changes: Change[];
};

type Stored = Exclude<Snapshot, FileSnapshot> | (Omit<FileSnapshot, 'bytes'> & {size: number});

export function serialize({time, directories, folders, changes}: JournalEntry): Buffer[] {
	const contents: Buffer[] = [];
	const store = (snapshot: Snapshot): Stored => {
		if (snapshot.kind !== 'file') return snapshot;
		const {bytes, ...rest} = snapshot;
		contents.push(bytes);
		return {...rest, size: bytes.length};
	};
	const stored = changes.map(({path, before, after}) => ({path, before: store(before), after: store(after)}));
	const lines = [
		{version, time, directories},
		{folders, changes: stored},
	];
	return [Buffer.from(lines.map(line => `${JSON.stringify(line)}\n`).join('')), ...contents];
}

/** Reads only the first line, which has this field in every version. */
export function readDirectories(file: string): string[] {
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
		if (error instanceof FileError) throw error;
		throw new FileError(`The journal of the last write is damaged.\nDelete ${file} to undo earlier writes.`);
	}
}

function parse(data: Buffer, file: string): JournalEntry {
	let at = 0;
	const take = (size: number) => {
		if (!(size >= 0 && at + size <= data.length)) throw new RangeError('The entry is cut short');
		at += size;
		return data.subarray(at - size, at);
	};
	const takeLine = () => JSON.parse(take(data.indexOf(0x0a, at) + 1 - at).toString());
	const restore = (stored: Stored): Snapshot => {
		if (stored.kind !== 'file') return stored;
		const {size, ...rest} = stored;
		return {...rest, bytes: take(size)};
	};

	const header = takeLine();
	if (header.version !== version) {
		throw new FileError(`${file} is a version ${header.version} journal.\nUpgrade patchui to undo that write.`);
	}
	const body: {folders: string[]; changes: Array<{path: string; before: Stored; after: Stored}>} = takeLine();
	const changes = body.changes.map(({path, before, after}) => ({path, before: restore(before), after: restore(after)}));
	if (at !== data.length) throw new RangeError('The entry is too long');
	return {time: header.time, directories: header.directories, folders: [...body.folders], changes};
}
