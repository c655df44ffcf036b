import {blobIdOf} from '../../text/blob-id.js';
import {commonPrefixLength, commonSuffixLength} from '../../text/diff/affix.js';
import {diffLines} from '../../text/diff/line-diff.js';
import {linesWithEndings, regionsOf, signedLines} from '../regions.js';
import {quote} from './header/names.js';

export type FileChange = {
	/** Undefined for a new file. */
	from: string | undefined;
	/** Undefined for a deleted file. */
	to: string | undefined;
	before: string;
	after: string;
	/** Permission bits, of which git records only whether the owner may execute. */
	oldMode?: number;
	newMode?: number;
};

type Options = {context?: number};

/** A diff of several files as git prints it. A file that does not change gets no part in it. */
export function writeGitDiff(files: readonly FileChange[], {context = 3}: Options = {}): string {
	return files.map(file => writeFile(file, context)).join('');
}

/** A diff of one file as `diff -u` prints it, but with git's header where line endings have to be marked as content. */
export function writeUnifiedDiff(before: string, after: string, path: string, {context = 3}: Options = {}): string {
	if (before === after) {
		return '';
	}
	if (before.includes('\r') || after.includes('\r')) {
		return writeFile({from: path, to: path, before, after}, context);
	}
	return writeNames(path, path) + writeHunks(before, after, context);
}

function writeFile({from, to, oldMode, newMode, ...texts}: FileChange, context: number): string {
	const name = from ?? to;
	if (name === undefined) {
		return '';
	}
	const before = from === undefined ? '' : texts.before;
	const after = to === undefined ? '' : texts.after;
	const [modeBefore, modeAfter] = [oldMode, newMode ?? oldMode].map(mode =>
		(mode ?? 0) & 0o100 ? '100755' : '100644',
	);
	const fields: string[] = [];
	if (from === undefined) {
		fields.push(`new file mode ${modeAfter}`);
	} else if (to === undefined) {
		fields.push(`deleted file mode ${modeBefore}`);
	} else {
		if (modeBefore !== modeAfter) {
			fields.push(`old mode ${modeBefore}`, `new mode ${modeAfter}`);
		}
		if (from !== to) {
			fields.push(`rename from ${quote(from)}`, `rename to ${quote(to)}`);
		}
	}
	// The index line is what says that line endings are content, and that a file without hunks is empty.
	const needsIndex = before === after ? !from || !to : before.includes('\r') || after.includes('\r');
	if (needsIndex) {
		fields.push(
			`index ${from ? blobIdOf(before).slice(0, 7) : '0000000'}..${to ? blobIdOf(after).slice(0, 7) : '0000000'}`,
		);
	}
	if (fields.length === 0 && before === after) {
		return '';
	}

	const header = [`diff --git ${prefixed('a', name)} ${prefixed('b', to ?? name)}`, ...fields, ''].join('\n');
	return before === after ? header : header + writeNames(from, to) + writeHunks(before, after, context);
}

function prefixed(prefix: string, path: string): string {
	return quote(path.startsWith('/') ? path : `${prefix}/${path}`);
}

function writeNames(from: string | undefined, to: string | undefined): string {
	// A tab tells `patch` where a name with spaces ends.
	const field = (prefix: string, path: string | undefined): string =>
		path === undefined ? '/dev/null' : prefixed(prefix, path) + (path.includes(' ') ? '\t' : '');
	return `--- ${field('a', from)}\n+++ ${field('b', to)}\n`;
}

/** Cuts off the lines that both texts begin and end with, but for some context. Splitting a huge file costs much memory. */
function changedPart(oldText: string, newText: string, context: number): {texts: string[]; skipped: number} {
	const prefix = commonPrefixLength(oldText, newText);
	const suffix = commonSuffixLength(oldText, newText, prefix);
	let [start, end] = [prefix + 1, oldText.length - suffix];
	for (let count = 0; count <= context && (start > 0 || end < oldText.length); count++) {
		start = start > 1 ? oldText.lastIndexOf('\n', start - 2) + 1 : 0;
		end = oldText.indexOf('\n', end) + 1 || oldText.length;
	}
	let skipped = 0;
	for (let at = 0; at < start; at = oldText.indexOf('\n', at) + 1) {
		skipped++;
	}
	const tail = oldText.length - end;
	return {texts: [oldText, newText].map(text => text.slice(start, text.length - tail)), skipped};
}

function writeHunks(oldText: string, newText: string, context: number): string {
	const {texts, skipped} = changedPart(oldText, newText, context);
	const [before, after] = texts.map(linesWithEndings);
	const comparison = {before, after, regions: regionsOf(diffLines(before, after), before.length, () => context)};
	const range = (start: number, end: number): string => rangeOf(skipped + start, skipped + end);
	const parts: string[] = [];
	for (const region of comparison.regions) {
		parts.push(`@@ -${range(region.oldStart, region.oldEnd)} +${range(region.newStart, region.newEnd)} @@\n`);
		for (const line of signedLines(comparison, region)) {
			parts.push(line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`);
		}
	}
	return parts.join('');
}

function rangeOf(start: number, end: number): string {
	if (end === start) {
		return `${start},0`;
	}
	return end === start + 1 ? `${end}` : `${start + 1},${end - start}`;
}
