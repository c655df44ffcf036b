import {accessSync, constants, statSync} from 'node:fs';
import path from 'node:path';
import type {FileState, RefusedFile} from '../file.js';
import {memoizeByKey} from '../text/cache.js';
import {whyUnsafeName} from '../text/unsafe-name.js';
import {encodingCheck} from './encoding/can-encode.js';
import type {Codec} from './encoding/codecs.js';
import {decodeFile, type LegacyText} from './encoding/decode.js';
import {attempt, causeOf, checkSize, FileError, fileLimit} from './errors.js';
import {whyReservedOnWindows} from './name-clashes.js';
import {type Location, locate, resolveLinks, whyUnsafeLocation} from './paths.js';
import {missing, type Snapshot, sameContentAndMode, takeSnapshot} from './snapshot.js';
import {isFolder} from './write/folders.js';

/** A path as it was on disk when it was read. */
export type Found = Location & {
	name: string;
	/** What is at `real`. */
	content: Snapshot;
	/** What is at `entry`, if that is a symlink. */
	link?: Snapshot;
	/** A folder is there, which a file can only replace once the same write has emptied it. */
	isFolder?: boolean;
};

export type Loaded = {state: FileState; found?: Found; codec?: Codec};

/** `trusted`: the user typed the path. `isDestination`: a folder there counts as no file, and is left to the write. */
export type Access = {trusted?: boolean; isDestination?: boolean};

type LoadOptions = Access & {root: string; named?: Codec; legacyEdits(): LegacyText | undefined};

export async function loadFile(name: string, {root, named, legacyEdits, ...access}: LoadOptions): Promise<Loaded> {
	const found = findFile(name, root, access);
	if ('reason' in found) {
		return {state: found};
	}

	const {content, real} = found;
	const bytes = content.kind === 'file' ? content.bytes : Buffer.alloc(0);
	const decoded = await decodeFile(bytes, {named, legacy: legacyEdits()});
	const whyUnencodable = decoded && encodingCheck(decoded, legacyEdits);
	if (content.kind !== 'file') {
		return {state: {kind: 'missing', whyUnencodable}, found, codec: decoded?.codec};
	}

	const state: FileState = {
		kind: 'text',
		text: decoded?.text ?? '',
		identity: content.inode ?? real,
		mode: content.mode,
		// Root may write anything, so the bits are asked as well as the system.
		readOnly: (content.mode & 0o200) === 0 || !attempt(() => accessSync(real, constants.W_OK)),
		binary: !decoded,
		whyUnencodable,
	};
	return {state, found, codec: decoded?.codec};
}

export function findFile(name: string, root: string, {trusted, isDestination}: Access): Found | RefusedFile {
	const refuse = (reason: RefusedFile['reason'], why: string): RefusedFile => ({
		kind: 'refused',
		reason,
		message: `${name} ${why}.`,
	});

	const unsafeName = trusted
		? undefined
		: (whyUnsafeName(name) ?? (process.platform === 'win32' ? whyReservedOnWindows(name) : undefined));
	if (unsafeName) {
		return refuse('unsafe-path', unsafeName);
	}
	try {
		const location = locate(root, name);
		const unsafeLocation = trusted ? undefined : whyUnsafeLocation(root, location);
		if (unsafeLocation) {
			return refuse('unsafe-path', unsafeLocation);
		}

		if (isDestination && !name.endsWith('/') && location.entry === location.real && isFolder(location.real)) {
			return {...location, name, content: missing, isFolder: true};
		}

		const content = name.endsWith('/') ? undefined : takeSnapshot(location.real);
		if (!content) {
			return refuse('unsupported', whyNotAFile(name, location.real));
		}
		// The two also differ by letter case alone, where the file system ignores it.
		const entry = location.entry === location.real ? missing : takeSnapshot(location.entry, 0);
		const link = entry?.kind === 'symlink' ? entry : undefined;
		if (link && content.kind === 'missing') {
			return refuse('unsupported', 'is a symlink to a file that does not exist');
		}
		return {...location, name, content, link};
	} catch (error) {
		if (error instanceof FileError) {
			throw error;
		}
		return refuse('unsupported', `cannot be read: ${causeOf(error)}`);
	}
}

function whyNotAFile(name: string, real: string): string {
	const stats = name.endsWith('/') ? undefined : statSync(real);
	if (!stats || stats.isDirectory()) {
		return 'is a folder, not a file';
	}
	checkSize(name, stats.size, fileLimit);
	return 'is a device, a pipe or a socket, not a file';
}

/** The names that no longer lead to the same place, or no longer hold the same bytes and mode there. */
export function findChanged(files: Found[], root: string): string[] {
	const realFolderOf = memoizeByKey(resolveLinks);
	const isInPlace = ({name, entry, real}: Found): boolean => {
		// With no symlink on its way before, only its folder needs asking: a link in its own place is other content.
		if (real === `${root}${path.sep}${name}`) {
			return realFolderOf(path.dirname(real)) === path.dirname(real);
		}
		const now = locate(root, name);
		return now.entry === entry && now.real === real;
	};
	const isUnchanged = (found: Found): boolean => {
		try {
			const {real, content} = found;
			return (
				isInPlace(found) && sameContentAndMode(found.isFolder && isFolder(real) ? missing : takeSnapshot(real), content)
			);
		} catch {
			return false;
		}
	};
	return files.filter(found => !isUnchanged(found)).map(({name}) => name);
}
