// Where the message in a mail's body ends, and its patch begins.
import {isFileHeader, isHunkHeader, isMarkedEdit} from '../reply/markers.js';
import {decodeWords, type Headers} from './mime.js';

export type Message = {
	/** The subject, and under it the message. */
	words: string;
	/** How many lines of the body stand before what is to be read for edits. */
	length: number;
	/** A line among those that would start an edit, and that no indentation marks as quoted. */
	quotedEdit: number | undefined;
	/** Git wrote it for a commit, and yet it has no diff. */
	lacksPatch: boolean;
};

/** Without `[PATCH 2/3]` and `Re:`. */
export function subjectOf(headers: Headers): string {
	return decodeWords((headers.get('subject') ?? '').slice(0, 2000)).replace(/^(?:\s*(?:\[[^\]]*\]|re:))*\s*/i, '');
}

function startsPatch(texts: string[], at: number): boolean {
	const text = texts[at];
	return (
		/^(?:diff -(?:-git|-cc|\w+) .*[./]|diff --git |Index: \S+$|From [\da-f]{40} )/.test(text.slice(0, 1000)) ||
		isFileHeader(text, texts[at + 1])
	);
}

/** The `1 file changed` of the last diffstat under a `---` line, or -1. No line of a hunk is empty, as the one after it is. */
function endOfDiffstat(texts: string[]): number {
	let hasRule = false;
	let end = -1;
	for (const [at, text] of texts.entries()) {
		hasRule = text === '---' || (hasRule && !text.startsWith('@@'));
		if (
			hasRule &&
			/^ \d+ files? changed/.test(text) &&
			/^(?:$| (?:create|delete|rename|copy|rewrite|mode) )/.test(texts[at + 1] ?? '')
		) {
			end = at;
		}
	}
	return end;
}

/**
 * As in `git am`, the patch begins at the first diff that is not indented. But where `git format-patch` wrote the mail,
 * its diffstat shows where the message really ends, and a cover letter has no patch. Any other mail may hold a
 * model's reply, and is read from its top if it has no diff, or other edits before it.
 */
export function messageOf(headers: Headers, texts: string[], isFromGit: boolean): Message {
	const subject = headers.get('subject') ?? '';
	const isCover = /^\[[^\]]*\b0+\/\d+\]/.test(subject);
	const from = isFromGit || /^\[[^\]]*PATCH/.test(subject) ? endOfDiffstat(texts) : -1;
	const patch = isCover ? -1 : texts.findIndex((_, at) => at > from && startsPatch(texts, at));
	const signature = isFromGit || isCover ? texts.lastIndexOf('-- ') : -1;
	const end = patch >= 0 ? patch : signature >= 0 ? signature : texts.length;
	const isReply =
		!isFromGit &&
		!isCover &&
		from < 0 &&
		(patch < 0 || texts.slice(0, patch).some(text => /^(?:```diff|<{7}|\*{3} )/.test(text)));
	const length = isReply ? 0 : end;

	const skipped = texts.slice(0, length);
	const quoted = skipped.findIndex(
		(text, at) => /^\S/.test(text) && (isMarkedEdit(text) || isHunkHeader(text) || isFileHeader(text, texts[at + 1])),
	);
	const rule = skipped.findIndex(text => text.trimEnd() === '---');
	// The author may stand at the top of the body, where another sent the mail.
	const body = skipped
		.slice(0, rule < 0 ? undefined : rule)
		.join('\n')
		.replace(/^\s*(?:(?:From|Date): .*\n)+/, '');
	return {
		words: `${subjectOf(headers)}\n\n${body.trim()}`,
		length,
		lacksPatch: isFromGit && !isCover && patch < 0 && texts.length > 0,
		quotedEdit: quoted < 0 ? undefined : quoted,
	};
}
