import {FileError} from './errors.js';
import type {Found} from './load-file.js';
import {type Change, type FileSnapshot, missing, type Snapshot, sameContentAndMode} from './snapshot.js';

/** A FileResult with its paths looked up and its text encoded. */
export type Outcome = {from?: Found; to?: Found; copyOf?: Found; bytes: Buffer; executable?: boolean};

export type NamedChange = Change & {name: string};

/**
 * Reduces outcomes to one change for each name on disk, from what was read to what is wanted. Swaps, chains and a
 * deletion followed by a creation then need no order.
 */
export function planChanges(outcomes: Outcome[]): NamedChange[] {
	const changes = new Map<string, NamedChange>();
	const vacated = new Set<string>();
	for (const {from, to} of outcomes) {
		if (!from || from.entry === to?.entry) continue;
		vacated.add(from.entry);
		changes.set(from.entry, {name: from.name, path: from.entry, before: from.link ?? from.content, after: missing});
	}

	const claims = new Map<string, Snapshot>();
	const put = (name: string, path: string, before: Snapshot, after: Snapshot) => {
		for (const key of after.kind === 'file' && after.inode ? [path, after.inode] : [path]) {
			const claim = claims.get(key);
			if (claim && !sameContentAndMode(claim, after)) {
				throw new FileError(`${name} would get two different contents under two names. Edit it under one name.`);
			}
			claims.set(key, after);
		}
		changes.set(path, {name, path, before, after});
	};

	for (const outcome of outcomes) {
		const {from, to} = outcome;
		if (!to) continue;
		const isMove = from !== undefined && from.entry !== to.entry;
		const takesEntry = isMove || (!from && vacated.has(to.entry));
		const after = fileAfter(outcome, from ?? (takesEntry ? undefined : to));

		// Through a symlink, or by letter case where the file system ignores it, the removal would take the new file too.
		const isOwnTarget = isMove && from.real === to.real && !to.link;
		if (isOwnTarget || (!from && !takesEntry && vacated.has(to.real))) {
			throw new FileError(`${to.name} is another name for a file that the edits remove. Rename it by hand.`);
		}

		if (isMove && from.link) {
			put(to.name, to.entry, to.link ?? to.content, from.link);
			if (!sameContentAndMode(from.content, after)) put(from.name, from.real, from.content, after);
		} else if (takesEntry) {
			put(to.name, to.entry, to.link ?? to.content, after);
		} else if (!sameContentAndMode(to.content, after)) {
			if (vacated.has(to.real)) throw new FileError(`${to.name} is both edited and removed, under two names.`);
			put(to.name, to.real, to.content, after);
		}
	}
	return [...changes.values()].filter(({before, after}) => !sameContentAndMode(before, after));
}

/** `origin` is the file that lives on in this one, with its mode, its owner and its hard links. */
function fileAfter({bytes, copyOf, executable, to}: Outcome, origin: Found | undefined): FileSnapshot {
	const kept = origin?.content.kind === 'file' ? origin.content : undefined;
	const replaced = to?.content.kind === 'file' && !to.link ? to.content : undefined;
	const model = kept ?? (copyOf?.content.kind === 'file' ? copyOf.content : replaced);
	// Set-user-ID and the like do not pass to a new file.
	let mode = kept?.mode ?? (model ? model.mode & 0o777 : 0o666 & ~process.umask());
	if (executable === false) mode &= ~0o111;
	if (executable === true && (mode & 0o100) === 0) mode |= (mode & 0o444) >> 2;
	return {kind: 'file', bytes, mode, owner: (kept ?? replaced)?.owner, inode: kept?.inode};
}
