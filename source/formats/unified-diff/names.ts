// The names in a diff's headers: git's C-style quoting, timestamps and prefixes.
import {withSlashes} from '../reply/file-names.js';
import type {Naming} from '../reply/preamble.js';

/** One side of a file header. `isAbsent` is `/dev/null`, or the epoch that `diff -N` gives a missing file. */
export type HeaderSide = {name: string | undefined; isAbsent: boolean};

const longestHeader = 10_000;
const quoted = /^"((?:[^"\\]|\\.)*)"/;
const timestamp = / +(\d{4}-\d\d-\d\d[ T]\d\d:\d\d.*|[A-Z][a-z]{2} [A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d \d{4})$/;
const remark = / \((?:original|modified|updated|old|new|before|after|revision \d+|working copy)\)$/i;
const epoch = /^(1970-01-01|1969-12-31) (\d\d:\d\d:00)(?:\.0+)?(?: ([-+]\d\d):?(\d\d))?$/;
const escapes: Record<string, string> = {a: '\x07', b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r'};

export function unquote(text: string): string {
	const inner = quoted.exec(text.slice(0, longestHeader))?.[1];
	if (inner === undefined) {
		return withSlashes(text);
	}
	return inner.replace(/(?:\\[0-3][0-7]{2})+|\\(.)/g, (octals, letter: string | undefined) => {
		if (letter !== undefined) {
			return escapes[letter] ?? letter;
		}
		const bytes = octals.slice(1).split('\\');
		return new TextDecoder().decode(Uint8Array.from(bytes, byte => Number.parseInt(byte, 8)));
	});
}

/** Quotes a name as git does, where it would otherwise be misread. */
export function quote(name: string): string {
	if (!/["\\\x00-\x1f\x7f]|^ | $/.test(name)) {
		return name;
	}
	const escaped = name.replace(/["\\\x00-\x1f\x7f]/g, character => {
		if (character === '"' || character === '\\') {
			return `\\${character}`;
		}
		const letter = Object.keys(escapes).find(key => escapes[key] === character);
		return `\\${letter ?? character.charCodeAt(0).toString(8).padStart(3, '0')}`;
	});
	return `"${escaped}"`;
}

/** Reads a `---` or `+++` line. */
export function sideOfHeader(line: string): HeaderSide {
	const [field, tabbed] = line.slice(3, longestHeader).trimStart().split('\t');
	// Forgives a timestamp whose tab became spaces.
	const spaced = tabbed === undefined && field.length < 1000 ? timestamp.exec(field) : undefined;
	const name = unquote(field.slice(0, spaced?.index).trim().replace(remark, ''));
	if (/^(?:[ab]?\/)?dev\/null$/.test(name)) {
		return {name: undefined, isAbsent: true};
	}
	const time = epoch.exec(tabbed ?? spaced?.[1] ?? '');
	const isEpoch = time !== null && Date.parse(`${time[1]}T${time[2]}${time[3] ?? '+00'}:${time[4] ?? '00'}`) === 0;
	return {name, isAbsent: isEpoch || tabbed === '(nonexistent)'};
}

/** The two names after `diff --git`. Unquoted ones may hold spaces, and are then usually the same name twice. */
export function namesOfGitHeader(line: string): [string, string] {
	const text = line.slice('diff --git '.length, longestHeader).trim();
	const middle = (text.length - 1) / 2;
	const cuts = [
		quoted.exec(text)?.[0].length ?? -1,
		text.indexOf(' "'),
		text[middle] === ' ' && text.slice(2, middle) === text.slice(middle + 3) ? middle : -1,
		text.indexOf(' b/'),
		text.indexOf(' '),
	];
	const cut = cuts.find(at => at > 0);
	return cut === undefined ? [text, text] : [unquote(text.slice(0, cut)), unquote(text.slice(cut + 1))];
}

/** Keeps at least the last part. */
export function stripParts(name: string, count: number): string {
	const parts = name.split(/\/+/);
	return count <= 0 ? name : parts.slice(Math.min(count, parts.length - 1)).join('/');
}

/** The one file that a header's two names mean. At least one is given. */
export function namingOfSides(
	oldName: string | undefined,
	newName: string | undefined,
	{strip, isGit}: {strip: number | undefined; isGit: boolean},
): Naming {
	const before = oldName ?? newName ?? '';
	const after = newName ?? before;
	if (strip !== undefined) {
		return eitherOf(stripParts(before, strip), stripParts(after, strip));
	}
	const [oldRest, newRest] = [stripParts(before, 1), stripParts(after, 1)];
	if ((oldName?.startsWith('a/') ?? true) && (newName?.startsWith('b/') ?? true)) {
		return eitherOf(oldRest, newRest);
	}
	if (before === after) {
		// `a/` on both sides is either a slip or a folder of that name.
		return /^[ab]\//.test(after) ? {path: isGit ? after : newRest, likelyPaths: [after, newRest]} : {path: after};
	}
	if (before === newRest && after.startsWith('b/')) {
		return {path: before};
	}
	if (after === oldRest && before.startsWith('a/')) {
		return {path: after};
	}
	if (oldRest !== newRest || oldRest === before || newRest === after) {
		return eitherOf(before, after);
	}
	// Git's other prefixes, or the two folders of `diff -r`.
	if (isGit) {
		return {path: newRest};
	}
	return {path: newRest, likelyPaths: [...(eitherOf(before, after).likelyPaths ?? []), newRest]};
}

/** The old name is the file to change, unless it is a backup of the new one, as in `main.c.orig`. */
function eitherOf(before: string, after: string): Naming {
	if (before === after) {
		return {path: after};
	}
	const isBackup = before.startsWith(after) || before.includes('.orig');
	const likelyPaths = isBackup ? [after, before] : [before, after];
	return {path: likelyPaths[0], likelyPaths};
}
