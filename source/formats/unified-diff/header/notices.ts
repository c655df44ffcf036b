// What diff tools print in place of a hunk, and the kinds of diff that cannot be applied. Each announces a change, so
// none may pass as prose: it fails, or gives a warning where there is nothing that patchui could have written.
import type {Invalid} from '../../../edit.js';
import {extentOf, type ParseContext, type Reader, unsupported} from '../../reply/context.js';
import {type Line, nextFilled, skipWhile} from '../../reply/line-queue.js';
import type {Naming} from '../../reply/preamble.js';
import {namingOfSides, unquote} from './names.js';

const format = 'unified-diff';

export const binaryRefusal = unsupported(
	'Binary patches are not supported. Apply this one with the tool that made it.',
);

const binaryNotice = new RegExp(
	`^(?:${[
		String.raw`\(?[Bb]inary files (?:(?<old>.+) and (?<new>.+) )?(?:differ|are different)\.?\)?`,
		'Binary file (?<only>.+) (?:has changed|differs|added|removed|not shown)\\.?',
		String.raw`Binary file not shown\.?`,
		'GIT binary patch',
		// Any other tool's words, but no sentence about binary files.
		String.raw`[[(]?Binary (?:file|content|data|diff)\b(?!.* (?:is|was|will|can) ).* (?:changed|modified|deleted|not shown|omitted|suppressed)\.?[\])]?`,
		// Subversion, Fossil and Perforce.
		String.raw`Cannot display: file marked as a binary type\.`,
		'cannot compute difference between binary files',
		String.raw`\(\.\.\. files differ \.\.\.\)`,
		// Subversion and GNU diff speak their user's language. The latter names the same file in both trees.
		String.raw`svn:mime-type = \S+`,
		String.raw`(?=.{0,30}[Bb]in[aäá]).* \S+/(?<twice>[^\s/]+) (?:\S+ )?\S+/\k<twice>(?: \S+){1,3}`,
		'(?:Binärdateien|Les fichiers binaires|Los (?:archivos|ficheros) binarios|I file binari|Os arquivos binários|Двоичные файлы) .+ (?:sind verschieden|sont différents|diffèrent|son distintos|sono diversi|são diferentes|различаются)\\.?',
		'(?:二进制文件|バイナリー?ファイル) ?.+(?:不同|異なります)',
	].join('|')})\\s*$`,
);
/** `diff -q`, and a name that is of another kind in each tree. */
const unshownChange =
	/^(?:(?:Files|Symbolic links) (?<old>\S*[./].*) and (?<new>\S*[./].*) differ|File (?<only>.+) is an? [\w ]+ while file .+ is an? [\w ]+)$/;
/** Names the file that the lines after it are about. */
const fileTitle =
	/^(?:(?:Index|Modified|Added|Deleted|Copied): (.+?)(?: \(\w+\))?|diff (?:-r \w+ ){1,2}(.+)|=== \w+ file '(.+)'.*)$/;

const onlyInOneTree = 'is in only one of the two trees, and the diff does not show it. "diff -N" would.';
const unshown = 'is named in the diff, but its change is not shown.';

const warnings: [pattern: RegExp, sentence: string][] = [
	[
		/^(?:Only in|Nur in|Seulement dans|Sólo en|Solo in|Somente em|Только в) (.+?)\/? ?: (\S+?(?=\.?$)|.*[^.]$)/,
		onlyInOneTree,
	],
	[
		/^Submodule (.+?) (?:[\da-f]{7,}\.{2,3}[\da-f]{7,}.*|contains \w+ content)$/,
		'is a submodule, and the change to it is not applied.',
	],
	[/^Property changes on: (.+)$/, 'has changes to its Subversion properties, which are not applied.'],
	[
		/^=== (?:renamed|removed|modified(?=.*\(prop)) (?:file|directory|symlink) '(.+?)'(?: => '.+')?(?: \(prop.*)?$/,
		"is renamed or removed, or its mode is changed, in Bazaar's own words, which patchui does not follow.",
	],
	[/^(?:只在 (.+?) 存在：|(.+?) ?のみに存在: )(.+)$/, onlyInOneTree],
	[/^(?:ADDED|DELETED) {2,}(\S+)$|^cvs \w+: (.+) (?:is a new entry|was removed), no comparison/, unshown],
	[/^diff: (.+): [^:]+$/, 'could not be read by diff, so the diff does not show it.'],
	[/^\* Unmerged path (.+)$/, 'has a conflict, and the diff does not show it.'],
];

/** No other line can be a notice. */
const noticeStart = /^(?:[A-Z[(*|=c\u0400-\u9fff]|diff[ :]|binary |svn:)|のみに存在/;

export function mayBeNotice(text: string): boolean {
	return text.length < 2000 && noticeStart.test(text);
}

export function isBinaryNotice(text: string): boolean {
	return text.length < 2000 && binaryNotice.test(text);
}

/** Whether the line is one that a diff tool prints between files. */
export function isNotice(text: string): boolean {
	if (!mayBeNotice(text)) {
		return false;
	}
	return [binaryNotice, unshownChange, fileTitle, ...warnings.map(([pattern]) => pattern)].some(pattern =>
		pattern.test(text),
	);
}

export class Notices {
	readonly #context: ParseContext;
	/** The file of the last notice. Subversion goes on to give it a header with no hunk. */
	lastFailed: string | undefined;
	#title: {path: string; row: number} | undefined;

	constructor(context: ParseContext) {
		this.#context = context;
	}

	/** Reads the notice or the other kind of diff that starts at the next line, if one does. */
	*read(line: Line): Reader<boolean> {
		const {text} = line;
		if (!mayBeNotice(text)) {
			return false;
		}
		if (this.#context.lastDiff && /^[[(].*\btruncated\b.*[\])]$/.test(text)) {
			this.#context.warn('The diff was cut short here, so changes may be missing.', line.row);
		}
		const title = fileTitle.exec(text);
		if (title) {
			this.#title = {path: title[1] ?? title[2] ?? title[3], row: line.row};
			yield* this.#warnOfBareTitle(line, this.#title.path);
		}
		return (yield* this.#readWarning(line)) || (yield* this.#readFailure(line));
	}

	/** Subversion and Mercurial show an empty file that is added or deleted by its title alone. */
	*#warnOfBareTitle({text, row}: Line, path: string): Reader {
		const {lines} = this.#context;
		const start = /^(?:Index: |diff -r (?=[\da-f]{12} ))/.exec(text)?.[0];
		while (start && lines.lacks(1)) {
			yield;
		}
		const hasRule = start === 'Index: ';
		if (!start || (hasRule && !/^={20,}$/.test(lines.peek(1)?.text ?? ''))) {
			return;
		}
		const next = (yield* nextFilled(lines, hasRule ? 2 : 1)).line;
		if (!next || next.text.startsWith(start)) {
			this.#context.warn(`${path} ${unshown}`, row, path);
		}
	}

	*#readWarning({text, row}: Line): Reader<boolean> {
		const context = this.#context;
		for (const [pattern, sentence] of warnings) {
			const match = pattern.exec(text);
			if (match) {
				const path = match
					.slice(1)
					.filter(name => name !== undefined)
					.map(name => name.replace(/^'(.+)'$/, '$1'))
					.join('/');
				context.warn(`${path} ${sentence}`, row, path);
				const isProperty = text.startsWith('Property');
				yield* skipWhile(context.lines, next =>
					(isProperty ? /^(?:_{20}|\w+: \w+:|## |[-+ \\](?!-- ))/ : /^ {2}[<>] /).test(next),
				);
				return true;
			}
		}
		return false;
	}

	*#readFailure(first: Line): Reader<boolean> {
		const {lines} = this.#context;
		const {text} = first;
		const binary = binaryNotice.exec(text);
		const notice = binary ?? unshownChange.exec(text);
		if (notice) {
			const request = binary
				? binaryRefusal
				: unsupported('The diff says that this file differs, but does not show how.');
			return yield* this.#fail(first, this.#namingOf(notice.groups ?? {}, first), request, /^svn:mime-type /);
		}

		const combined = /^diff --(?:cc|combined) (.+)$/.exec(text);
		if (combined) {
			const request = unsupported('This is the combined diff of a merge. Make a diff against one parent instead.');
			return yield* this.#fail(first, {path: combined[1]}, request, /^(?:[-+ \\]|@@@|index |mode |$)/);
		}

		if (/^\|[ |]* diff --git |^\*[ |]* commit [\da-f]{7}/.test(text)) {
			const request = unsupported('This diff was printed with --graph, which draws on every line. Print it without.');
			return yield* this.#fail(first, {path: undefined}, request, /^(?:[|*/\\ ]|$)/);
		}

		const starred = /^\*\*\* ([^\t]+)/.exec(text);
		while (starred && lines.lacks(1)) {
			yield;
		}
		if (!starred || !lines.peek(1)?.text.startsWith('--- ')) {
			return false;
		}
		while (lines.lacks(2)) {
			yield;
		}
		if (!lines.peek(2)?.text.startsWith('*'.repeat(15))) {
			return false;
		}
		const request = unsupported('This is a context diff. Make a unified one instead, with "diff -u".');
		return yield* this.#fail(first, {path: starred[1]}, request, /^(?:[-+! \\]|\*{15}|\*\*\* \d|$)/);
	}

	*#fail(first: Line, naming: Naming, request: Invalid, ownLines: RegExp): Reader<true> {
		const last = yield* skipWhile(this.#context.lines, text => ownLines.test(text));
		this.lastFailed = naming.path;
		this.#context.emit({format, extent: extentOf(first, last), naming, request});
		return true;
	}

	#namingOf(names: Record<string, string | undefined>, {row}: Line): Naming {
		const [before, after] = [names.old, names.new].map(name =>
			name === undefined || name === '/dev/null' ? undefined : unquote(name.split('\t')[0]),
		);
		if (before ?? after) {
			return namingOfSides(before, after, {strip: this.#context.options.strip, isGit: false});
		}
		return {
			path: names.only ?? names.twice ?? (this.#title && this.#title.row >= row - 4 ? this.#title.path : undefined),
		};
	}
}
