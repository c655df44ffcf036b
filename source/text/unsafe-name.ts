/** Also the spellings that NTFS and HFS+ take for `.git`. */
export const isGitFolder = (part: string): boolean =>
	/^(\.git|git~1)[. ]*(:.*)?$/i.test(/^[ -~]*$/.test(part) ? part : part.replace(/\p{Format}/gu, ''));

/** Why an edit set may not name this path, judged without touching the disk. */
export function whyUnsafeName(name: string): string | undefined {
	if (/[\0-\x08\x0a-\x1f\x7f]|\p{Surrogate}/u.test(name)) {
		return 'has a character that no file name should have';
	}
	if (/^(~|[a-z]:)?[\\/]/i.test(name)) {
		return 'is outside the root folder';
	}
	const parts = name.split(/[\\/]/);
	if (parts.includes('..')) {
		return 'has ".." in it, which may lead out of the root folder';
	}
	return parts.some(isGitFolder) ? "is part of git's own folder" : undefined;
}
