/** A failure that the user can act on. The message is one or two plain lines: the cause and the next step. */
export class FileError extends Error {
	override name = 'FileError';
}

const causes: Record<string, string> = {
	EACCES: 'permission denied',
	EDQUOT: 'the disk quota is used up',
	EEXIST: 'a file is in the way',
	EFBIG: 'it would pass the file size limit',
	EISDIR: 'a folder is in the way',
	ELOOP: 'its symlinks form a loop',
	ENAMETOOLONG: 'the name is too long',
	ENOENT: 'no such file or folder',
	ENOSPC: 'the disk is full',
	ENOTDIR: 'a file is in the way of a folder',
	ENOTEMPTY: 'a folder is in the way',
	EPERM: 'permission denied',
	EROFS: 'the file system is read-only',
};

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** A system error in plain words, to follow a colon. */
export const causeOf = (error: unknown): string =>
	causes[codeOf(error) ?? ''] ?? (error instanceof Error ? error.message : String(error));

export const isAbsence = (error: unknown): boolean => codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';

/** Runs a step whose failure must not stop the caller, and says whether it worked. */
export function attempt(step: () => void): boolean {
	try {
		step();
		return true;
	} catch {
		return false;
	}
}

const megabyte = 1024 * 1024;

export const fileLimit = 100 * megabyte;
export const editSetLimit = 50 * megabyte;

export function checkSize(label: string, size: number, limit: number): void {
	if (size > limit) {
		throw new FileError(`${label} is larger than the limit of ${limit / megabyte} MB. Split it into smaller parts.`);
	}
}
