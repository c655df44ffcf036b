// The names in a diff's headers: git's C-style quoting, timestamps and prefixes.
import {commonSuffixLength} from '../../../text/diff/affix.js';
import {withSlashes} from '../../reply/file-names.js';
import type {Naming} from '../../reply/preamble.js';

export type HeaderSide = {
	/** Undefined for `/dev/null`. */
	name: string | undefined;
	/** It says that there is no such file. */
	isAbsent: boolean;
	/** A date or a revision follows the name, as tools write it. */
	isDated: boolean;
	/** That date is the start of 1970, which `diff -N` gives a missing file. A real file may have it too. */
	isEpoch: boolean;
};

const longestHeader = 10_000;
const quoted = /^"((?:[^"\\]|\\.)*)"/;
/** As ISO 8601, `ctime`, CVS and mail write it, or with the year last. */
const date =
	/(?:\d{4}[-/]\d\d[-/]\d\d[ T]|\d\d[./]\d\d[./]\d{4} |[A-Z][a-z]{2} [A-Z][a-z]{2} [ \d]?\d |(?:[A-Z][a-z]{2}, )?\d\d? [A-Z][a-z]{2} \d{4} )\d\d:\d\d/;
const revision = /\((?:rev(?:ision)? \w+|date \d+|working copy|nonexistent)\)/;
const stamp = new RegExp(`(?:^| )(?:${date.source}|${revision.source})`);
const remark = / +\((?:original|modified|updated|old|new|before|after)\)$/i;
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
	const text = line.slice(3, longestHeader).trimStart();
	const tab = text.indexOf('\t');
	// Forgives a tab that became spaces.
	const end = tab >= 0 ? tab : text.length < 1000 && /[ :(]/.test(text) ? text.search(stamp) : -1;
	const after =
		end < 0
			? ''
			: text
					.slice(end, end + 200)
					.replaceAll('\t', ' ')
					.trim();
	const name = unquote((end < 0 ? text : text.slice(0, end)).trim().replace(remark, ''));
	const isNull = /^(?:[ab]?\/)?dev\/null$/.test(name);
	return {
		name: isNull ? undefined : name,
		isAbsent: isNull || after.endsWith('(nonexistent)'),
		isDated: after !== '' && stamp.test(after),
		isEpoch: after !== '' && isEpoch(after),
	};
}

function isEpoch(text: string): boolean {
	if (text === '1970-01-01' || text === '(revision 0)') {
		return true;
	}
	const isFirstDay = /^(?:1970.01.01|01.01.1970|(?:Thu,? )?(?:Jan +0?1 .* 1970|0?1 Jan 1970))/.test(text);
	const isEve = /^(?:1969.12.31|12.31.1969|(?:Wed,? )?(?:Dec 31 .* 1969|31 Dec 1969))/.test(text);
	const time =
		isFirstDay || isEve
			? /(\d\d):(\d\d)(?::00(?:\.0+)?)?(?![:.\d])(?: \d{4})? ?(?:([-+]\d\d):?(\d\d))?/.exec(text)
			: undefined;
	if (!time || text[time.index - 1] === ':') {
		return false;
	}
	const minutes = Number(time[1]) * 60 + Number(time[2]) - (isEve ? 24 * 60 : 0);
	// Without its zone, it is the epoch in some zone.
	if (time[3] === undefined) {
		return minutes % 15 === 0 && minutes >= -12 * 60 && minutes <= 14 * 60;
	}
	return minutes === Number(time[3]) * 60 + Number(time[3][0] + time[4]);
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
	if (count <= 0) {
		return name;
	}
	const parts = name.split(name.includes('//') ? /\/+/ : '/');
	return parts.slice(Math.min(count, parts.length - 1)).join('/');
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
		return /^[ab]\//.test(after)
			? {...namingInTree([after.slice(0, 2), ''], newRest), path: isGit ? after : newRest}
			: {path: after};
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
	const folders = [before, after].map(name => name.slice(0, name.length - newRest.length));
	return namingInTree([...(folders[0].includes('.orig') ? folders.reverse() : folders), ''], newRest);
}

/** The old name is the file to change, unless it is a backup of the new one, as in `main.c.orig`. */
function eitherOf(before: string, after: string): Naming {
	if (before === after) {
		return {path: after};
	}
	const shared = commonSuffixLength(`/${before}`, `/${after}`, 0);
	const slash = `/${after}`.indexOf('/', after.length + 1 - shared);
	if (slash >= 0) {
		const rest = after.slice(slash);
		const folders = [before, after].map(name => name.slice(0, name.length - rest.length));
		return {...namingInTree(folders[0].includes('.orig') ? folders.reverse() : folders, rest), path: folders[0] + rest};
	}
	const isBackup = before.startsWith(after) || before.includes('.orig');
	const likelyPaths = isBackup ? [after, before] : [before, after];
	return {path: likelyPaths[0], likelyPaths};
}

/** A file of a diff between folders. Each of `folders` ends in a slash, or is empty for the root. */
export function namingInTree(folders: string[], rest: string): Naming {
	return {
		path: folders.at(-1) === '' ? rest : folders[0] + rest,
		likelyPaths: folders.map(folder => folder + rest),
		folderSet: JSON.stringify(folders),
	};
}

/** Perforce's `//depot/project/a.c`, of which any number of leading parts may lie above the root. */
export function namingOfDepotPath(name: string, strip: number | undefined): Naming {
	const parts = name.split('/').filter(part => part !== '');
	if (strip !== undefined) {
		return {path: stripParts(parts.join('/'), strip)};
	}
	const likelyPaths = parts.slice(0, 16).map((_, at) => parts.slice(at).join('/'));
	return {path: likelyPaths[1] ?? likelyPaths[0], likelyPaths, folderSet: `//${parts[0]}`};
}
