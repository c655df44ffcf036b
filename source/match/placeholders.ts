import {lineHash} from '../text/hash.js';
import {isBlank} from '../text/lines.js';
import type {Draft} from './draft.js';
import {Pattern, type Run} from './pattern.js';
import type {Doubt} from './place.js';

const LONGEST = 160;
const OPENING = /^(?:[/#{<\-;%('*[.…]|rem\s)/i;
const COMMENT = /^(?:\/\/+|#+|\/\*+|\{\s*\/\*+|<!--|--|;+|%+|\(\*|'|\*|rem\s)\s*(.*?)\s*(?:\*+\/\s*\}?|-->|\*\))?$/i;
/** A whole block on one line, with nothing in it but a comment or dots. */
const COLLAPSED_BODY = /\{\s*(\/\*.*\*\/|\.{3}|…)\s*\}\)?[;,]?\s*$/;
const BRACKETED = /^[[(<](.*)[\])>]$/;
const DOTS = /^[[(]?(?:\.{3,}|…)|(?:\.{3,}|…)[\])]?$/;
const SUBJECT =
	'code|content|contents|file|functions?|methods?|implementation|class|logic|lines|imports|tests?|cases|fields|' +
	'properties|body|component|config(?:uration)?|definitions|styles|routes|module|script|sections?|stuff';
const STANDS_FOR_CODE =
	/\b(?:rest|remain\w*|existing|unchanged|same|previous|original|other|omitted|before|more|etc|keep|continues?|snip\w*|truncated|so on|as is|code)\b/i;
/** Without dots, the whole comment has to be such a phrase, so that prose which merely has these words is not one. */
const PHRASES = [
	`(?:the )?(?:rest|remainder) of (?:the |your |this )?(?:\\S+ ){0,2}?(?:${SUBJECT})(?: (?:goes )?here| below| follows| as before)?`,
	`(?:keep |your |all )?(?:the )?(?:existing|previous|original|remaining|unchanged) (?:\\S+ ){0,2}?code(?: (?:goes )?here| below| above)?`,
	`(?:keep |your )(?:the |all )?(?:existing|previous|original|remaining) (?:\\S+ ){0,2}?(?:${SUBJECT})(?: (?:goes )?here| as is)?`,
	`(?:existing|previous|original|remaining) (?:${SUBJECT})(?: (?:goes )?here)?`,
	`(?:the |all )?(?:rest|remainder|remaining|other|existing|previous|original|everything|${SUBJECT})\\b(?: \\S+){0,6}? ` +
		'\\(?(?:unchanged|untouched|(?:the )?same(?: as (?:before|above))?|as before|as is|omitted)\\)?',
	'(?:\\S+ ){0,5}(?:omitted|truncated|skipped|removed|elided) for brevity',
	'(?:the )?(?:existing|previous|original|remaining|rest of(?: the)?) (?:\\S+ ){1,3}(?:(?:goes|continues) )?(?:here|continues)',
	'snip|etc',
	'unchanged|same as (?:before|above)|no changes?(?: here| below| above| needed)?|as before',
];
const PHRASE = new RegExp(`^\\(?(?:${PHRASES.join('|')})\\)?[.:]?$`, 'i');

export const isEllipsis = (line: string): boolean => line.length < LONGEST && /^\s*(?:\.\.\.|…)\s*$/.test(line);

function looksLikePlaceholder(line: string): boolean {
	const text = ((line.length <= LONGEST && line.includes('}') && COLLAPSED_BODY.exec(line)?.[1]) || line).trim();
	if (text.length > LONGEST || !OPENING.test(text)) {
		return false;
	}

	const comment = COMMENT.exec(text)?.[1];
	const words =
		comment === undefined
			? BRACKETED.exec(text)?.[1]
			: (BRACKETED.exec(comment)?.[1] ?? comment.replace(/^(?:TODO|NOTE):\s*/i, ''));
	if (words === undefined) {
		// Spread syntax has no space after its dots.
		return isEllipsis(text) || (/^(?:\.{3}|…) [\w (),]+(?:\.{3}|…)?$/.test(text) && STANDS_FOR_CODE.test(text));
	}

	if (PHRASE.test(words) && (comment !== undefined || words.includes(' '))) {
		return true;
	}

	if (comment === undefined) {
		return isEllipsis(words) || (/^(?:\.{3}|…) /.test(words) && STANDS_FOR_CODE.test(words));
	}

	const bare = words.replaceAll(/\.{3,}|…/g, '').trim();
	const framed = /^(?:\.{3}|…).*(?:\.{3}|…)$/.test(words);
	const short = bare.split(/\s+/).length <= (/^[[(]?[.…]/.test(words) ? 12 : 6);
	return DOTS.test(words) && (bare === '' || framed || (short && STANDS_FOR_CODE.test(bare)));
}

/** A comment that the file already has is content. */
export const placeholderAmong = (draft: Draft, lines: readonly string[]): string | undefined =>
	lines.find(line => looksLikePlaceholder(line) && !draft.byHash.has(lineHash(line)));

export const placeholderDoubt = (placeholder: string): Doubt => ({
	message: `"${placeholder.trim()}" looks like a placeholder for lines that the edit would remove.`,
	firm: true,
});

/**
 * A placeholder that alone replaces some lines stands for them, and they are kept. That is certain when kept lines
 * bound it on both sides and the edit has another purpose; any other placeholder beside a removal is a doubt.
 */
export function resolvePlaceholders(
	draft: Draft,
	pattern: Pattern,
	{keep = true} = {},
): {pattern: Pattern; doubt?: Doubt} {
	const removes = (run: Run): boolean => pattern.removedBy(run).some(line => !isBlank(line));
	const placeholders = pattern.runs.map(run => placeholderAmong(draft, pattern.addedBy(run)));
	if (placeholders.every(found => found === undefined) || !pattern.runs.some(removes)) {
		return {pattern};
	}

	const {solid} = pattern.old;
	const real: Run[] = [];
	let doubtful: string | undefined;
	for (const [index, run] of pattern.runs.entries()) {
		const placeholder = placeholders[index];
		const alone = placeholder !== undefined && pattern.addedBy(run).filter(line => !isBlank(line)).length === 1;
		const bounded = solid[0] < run.start && solid[solid.length - 1] >= run.end;
		if (!alone || isEllipsis(placeholder)) {
			real.push(run);
		}

		if (placeholder !== undefined && !(alone && bounded && removes(run) && !isEllipsis(placeholder))) {
			doubtful ??= placeholder;
		}
	}

	if (real.length === 0 || !keep) {
		return {pattern, doubt: placeholderDoubt(placeholders.find(found => found !== undefined) as string)};
	}

	return {
		pattern: new Pattern(pattern.old.texts, pattern.new.texts, real, pattern.strict),
		doubt: doubtful === undefined ? undefined : placeholderDoubt(doubtful),
	};
}
