const longestPlaceholder = 160;
const openingPattern = /^(?:[/#{<\-;%('*[.…]|rem\s)/i;
const commentPattern =
	/^(?:\/\/+|#+|\/\*+|\{\s*\/\*+|<!--|--|;+|%+|\(\*|'|\*|rem\s)\s*(.*?)\s*(?:\*+\/\s*\}?|-->|\*\))?$/i;
/** A whole block on one line, with nothing in it but a comment or dots. */
const collapsedBodyPattern = /\{\s*(\/\*.*\*\/|\.{3}|…)\s*\}\)?[;,]?\s*$/;
const bracketedPattern = /^[[(<](.*)[\])>]$/;
const dotsPattern = /^[[(]?(?:\.{3,}|…)|(?:\.{3,}|…)[\])]?$/;
const subjects =
	'code|content|contents|file|functions?|methods?|implementation|class|logic|lines|imports|tests?|cases|fields|' +
	'properties|body|component|config(?:uration)?|definitions|styles|routes|module|script|sections?|stuff';
const standsForCodePattern =
	/\b(?:rest|remain\w*|existing|unchanged|same|previous|original|other|omitted|before|more|etc|keep|continues?|snip\w*|truncated|so on|as is|code)\b/i;
/** Without dots, the whole comment has to be such a phrase, so that prose which merely has these words is not one. */
const placeholderPhrases = [
	`(?:the )?(?:rest|remainder) of (?:the |your |this )?(?:\\S+ ){0,2}?(?:${subjects})(?: (?:goes )?here| below| follows| as before)?`,
	`(?:keep |your |all )?(?:the )?(?:existing|previous|original|remaining|unchanged) (?:\\S+ ){0,2}?code(?: (?:goes )?here| below| above)?`,
	`(?:keep |your )(?:the |all )?(?:existing|previous|original|remaining) (?:\\S+ ){0,2}?(?:${subjects})(?: (?:goes )?here| as is)?`,
	`(?:existing|previous|original|remaining) (?:${subjects})(?: (?:goes )?here)?`,
	`(?:the |all )?(?:rest|remainder|remaining|other|existing|previous|original|everything|${subjects})\\b(?: \\S+){0,6}? ` +
		'\\(?(?:unchanged|untouched|(?:the )?same(?: as (?:before|above))?|as before|as is|omitted)\\)?',
	'(?:\\S+ ){0,5}(?:omitted|truncated|skipped|removed|elided) for brevity',
	'(?:the )?(?:existing|previous|original|remaining|rest of(?: the)?) (?:\\S+ ){1,3}(?:(?:goes|continues) )?(?:here|continues)',
	'snip|etc',
	'unchanged|same as (?:before|above)|no changes?(?: here| below| above| needed)?|as before',
];
const phrasePattern = new RegExp(`^\\(?(?:${placeholderPhrases.join('|')})\\)?[.:]?$`, 'i');

export const isEllipsis = (line: string): boolean =>
	line.length < longestPlaceholder && /^\s*(?:\.\.\.|…)\s*$/.test(line);

export function looksLikePlaceholder(line: string): boolean {
	const text = (
		(line.length <= longestPlaceholder && line.includes('}') && collapsedBodyPattern.exec(line)?.[1]) ||
		line
	).trim();
	if (text.length > longestPlaceholder || !openingPattern.test(text)) {
		return false;
	}

	const comment = commentPattern.exec(text)?.[1];
	const words =
		comment === undefined
			? bracketedPattern.exec(text)?.[1]
			: (bracketedPattern.exec(comment)?.[1] ?? comment.replace(/^(?:TODO|NOTE):\s*/i, ''));
	if (words === undefined) {
		// Spread syntax has no space after its dots.
		return isEllipsis(text) || (/^(?:\.{3}|…) [\w (),]+(?:\.{3}|…)?$/.test(text) && standsForCodePattern.test(text));
	}

	if (phrasePattern.test(words) && (comment !== undefined || words.includes(' '))) {
		return true;
	}

	if (comment === undefined) {
		return isEllipsis(words) || (/^(?:\.{3}|…) /.test(words) && standsForCodePattern.test(words));
	}

	const bare = words.replaceAll(/\.{3,}|…/g, '').trim();
	const framed = /^(?:\.{3}|…).*(?:\.{3}|…)$/.test(words);
	const short = bare.split(/\s+/).length <= (/^[[(]?[.…]/.test(words) ? 12 : 6);
	return dotsPattern.test(words) && (bare === '' || framed || (short && standsForCodePattern.test(bare)));
}
