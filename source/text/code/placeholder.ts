const longestPlaceholder = 160;
const openingPattern = /^(?:[/#{<\-;%('*[.…]|rem\s)/i;
/** Most lines begin with a word, and then only a folded body can be a placeholder. */
const plainStartPattern = /^\s*(?!rem\s|pass\s|todo|_)\w/i;
const commentPattern =
	/^(?:\/\/+|#+|\/\*+|\{\s*\/\*+|<!--|--|;+|%+|\(\*|'|\*|rem\s)\s*(.*?)\s*(?:\*+\/\s*\}?|-->|\*\))?$/i;
/** A whole block on one line, with nothing in it but a comment or dots. */
const collapsedBodyPattern = /\{\s*(\/\*.*\*\/|\.{3}|…)\s*\}\)?[;,]?\s*$/;
const framedPattern = /^[^\w\s"`+]{1,4} ?\.{3} (.+) \.{3} ?[^\w\s"`]{0,4}$/;
/** Words that are no comment, but do nothing either: a doc string, a stub's reason, or Markdown's emphasis. */
const wrappedPattern = /^(?:(?:"{3}|'{3})(.+)(?:"{3}|'{3})|pass +#(.+)|todo!?\("(.+)"\);?|[*_]+([[(].+[\])])[*_]+)$/i;
const bracketedPattern = /^[[(<](.*)[\])>]$/;
const dotsPattern = /^[[(]?(?:\.{3,}|…)|(?:\.{3,}|…)[\])]?$/;
const subjects =
	'code|content|contents|file|functions?|methods?|implementation|class|logic|lines|imports|tests?|cases|fields|' +
	'properties|body|component|config(?:uration)?|definitions|styles|routes|module|script|sections?|stuff|columns|props|attributes|members';
const standsForCodePattern =
	/\b(?:rest|remain\w*|existing|unchanged|same|previous|original|other|omitted|before|more|etc|keep|continues?|snip\w*|truncated|so on|as is|code)\b/i;
/** Without dots, the whole comment has to be such a phrase, so that prose which merely has these words is not one. */
const placeholderPhrases = [
	`(?:the )?(?:rest|remainder) of (?:the |your |this )?(?:\\S+ ){0,2}?(?:${subjects})(?: (?:goes )?here| below| follows| as before)?`,
	`(?:keep |your |all )?(?:the )?(?:existing|previous|original|remaining|unchanged) (?:\\S+ ){0,2}?code(?: (?:goes )?here| below| above)?`,
	`(?:keep |your )(?:the |all |your )?(?:existing|current|previous|original|remaining) (?:\\S+ ){0,2}?(?:${subjects})(?: (?:goes )?here| as is)?`,
	`(?:existing|previous|original|remaining) (?:${subjects})(?: (?:goes )?here)?`,
	`(?:the |all )?(?:rest|remainder|remaining|other|existing|previous|original|everything|${subjects})\\b(?: \\S+){0,6}? ` +
		'\\(?(?:unchanged|untouched|(?:the )?same(?: as (?:before|above))?|as before|as is|omitted)\\)?',
	'(?:\\S+ ){0,5}(?:omitted|truncated|skipped|removed|elided) for brevity',
	'(?:the )?(?:existing|previous|original|remaining|rest of(?: the)?) (?:\\S+ ){1,3}(?:(?:goes|continues) )?(?:here|continues)',
	'snip|etc',
	'unchanged|same as (?:before|above)|no changes?(?: here| below| above| needed)?|as before',
];
const phrasePattern = new RegExp(`^\\(?(?:${placeholderPhrases.join('|')})\\)?[.:]?$`, 'i');

/** What an agent's tool puts where it has cut a file short. Each stands in brackets, among dots or in a comment. */
const amount =
	'\\d[\\d,]*(?: of \\d+)? (?:more |additional |unchanged |hidden )?(?:lines?|char(?:acter)?s|bytes|tokens)';
const cut = '(?:omitted|truncated|hidden|skipped|elided|clipped|not shown)';
const notices = [
	`${amount}(?: of \\w+)?(?: were| have been)? ${cut}`,
	`${cut}:? ${amount}`,
	'\\+?\\d+ (?:more|additional|unchanged) lines?(?: above| below| in (?:the )?file)?(?=\\W*$|\\. )',
	`lines? \\d+ ?(?:-|–|to) ?\\d+ ${cut}`,
	'showing (?:only )?(?:lines \\d+ ?[-–] ?\\d+|(?:the )?(?:first )?\\d+ (?:of \\d+ )?(?:total )?lines)',
	`(?:(?:file|output|content|response|result)s? ){1,2}(?:was |is )?(?:truncated|clipped)(?= *[^\\w\\s,]| at \\d| due to|$)`,
	'file has more lines',
	'truncated(?=\\W*$)',
];
const noticePattern = new RegExp(`^\\s*(?:[[(<…⋮]|\\.{3}|//|/\\*|#|--)[\\s[(<.…!*-]*(?:${notices.join('|')})`, 'i');
const longestNotice = 500;

/** The words of a placeholder in the languages in which models are most often asked. */
const foreignRest =
	'resto|restante|demás|existente|anterior|reste|existant|précédent|rest|restliche|übrige|bestehende|vorhandene|' +
	'bisherige|esistente|precedente|bestaande|overige|reszta|pozostał|istniejąc|mevcut|geri kalan|còn lại|hiện có|' +
	'остальн|существующ|прежн|предыдущ|решта|існуюч|其余|其餘|其他|其它|现有|現有|原有|已有|剩余|既存|残り|その他|기존|나머지';
const foreignCode =
	'c[oó]digo|code|codice|kod|archivo|arquivo|fichier|datei|funci[oó]n|fun[cç]|fonction|funktion|m[eé]todo|méthode|methode|' +
	'mã|код|файл|функци|метод|代码|代碼|程式碼|内容|方法|函数|部分|逻辑|コード|処理|코드|부분';
const foreignUnchanged =
	'sin cambios|sin modificar|igual|sem altera[cç]\\S+|inalterad[oa]s?|inchangée?s?|sans changement|identique|unverändert|' +
	'gleich|wie (?:bisher|zuvor|vorher)|invariat[oaie]|ongewijzigd|bez zmian|aynı|giữ nguyên|без изменений|не меняется|без змін|' +
	'不变|不變|省略|変更なし|そのまま|同じ|동일|생략|그대로|변경 없음|유지';
const foreign = (source: string): RegExp => new RegExp(source, 'i');
const foreignWordPattern = foreign(
	`(?<![a-z])(?:${foreignRest.replace('|rest|', '|')}|${foreignUnchanged}|c[oó]digo|codice|код|代码|コード|코드)`,
);
/** Without dots it has to say no more than "the rest of the code", or to end in "unchanged". */
const foreignPhrasePattern = foreign(
	`^(?:\\S{1,4} )?(?:(?:${foreignRest})\\S{0,3} ?(?:\\S{1,5} ){0,2}(?:${foreignCode})|(?:${foreignCode})\\S{0,2} (?:${foreignRest}))\\S{0,2}\\.?$|` +
		`^(?:\\S{1,4} )?(?:${foreignRest}|${foreignCode}).{0,40}(?:${foreignUnchanged})[).。）]*$|^\\(?(?:sin cambios|sem alterações|inchangé|unverändert|без изменений)\\)?$|^(?:以下|此处|中)?(?:省略|略|생략)$`,
);

/** Compiling the three large patterns takes a fifth of a small run. Whatever one of them matches has one of these words. */
const noticeWordPattern = /line|char|bytes|tokens|truncated|clipped/i;
const phraseWordPattern =
	/rest|remain|existing|current|previous|original|change|untouched|same|as before|as is|omitted|brevity|snip|etc/i;
const foreignPhraseWordPattern = foreign(`${foreignRest}|${foreignUnchanged}|略`);

const isPhrase = (words: string): boolean =>
	(phraseWordPattern.test(words) && phrasePattern.test(words)) ||
	(foreignPhraseWordPattern.test(words) && foreignPhrasePattern.test(words));

const standsForCode = (words: string): boolean => standsForCodePattern.test(words) || foreignWordPattern.test(words);

export const isEllipsis = (line: string): boolean =>
	line.length < longestPlaceholder && /^\s*(?:\.\.\.|…)\s*$/.test(line);

/** Whether the line stands for lines that are left out: a comment that says so, dots, or a read tool's notice. */
export function looksLikePlaceholder(line: string): boolean {
	if (line.length > longestNotice || (plainStartPattern.test(line) && !line.includes('}'))) {
		return false;
	}

	if (noticeWordPattern.test(line) && noticePattern.test(line)) {
		return true;
	}

	const text = (
		(line.length <= longestPlaceholder && line.includes('}') && collapsedBodyPattern.exec(line)?.[1]) ||
		line
	).trim();
	if (text.length > longestPlaceholder) {
		return false;
	}

	// Whatever signs a language begins and ends its comments with, such a phrase between dots is one.
	const framedWords = text.includes('...') ? framedPattern.exec(text)?.[1] : undefined;
	if (framedWords !== undefined && isPhrase(framedWords)) {
		return true;
	}

	const wrapped = wrappedPattern.exec(text)?.slice(1).find(Boolean);
	if (wrapped !== undefined) {
		return looksLikePlaceholder(`# ${wrapped}`);
	}

	if (!openingPattern.test(text)) {
		return false;
	}

	const comment = commentPattern.exec(text)?.[1];
	const words =
		comment === undefined
			? bracketedPattern.exec(text)?.[1]
			: (bracketedPattern.exec(comment)?.[1] ?? comment.replace(/^(?:TODO|NOTE):\s*/i, ''));
	if (words === undefined) {
		// Spread syntax has no space after its dots.
		return isEllipsis(text) || (/^(?:\.{3}|…) [\w (),\xc0-\uffff]+(?:\.{3}|…)?$/.test(text) && standsForCode(text));
	}

	if (isPhrase(words) && (comment !== undefined || / |^unchanged$/i.test(words))) {
		return true;
	}

	if (comment === undefined) {
		return isEllipsis(words) || (/^(?:\.{3}|…) /.test(words) && standsForCode(words));
	}

	if (!dotsPattern.test(words)) {
		return false;
	}

	const bare = words.replaceAll(/\.{3,}|…/g, '').trim();
	const framed = /^(?:\.{3}|…).*(?:\.{3}|…)$/.test(words);
	const short = bare.split(/\s+/).length <= (/^[[(]?[.…]/.test(words) ? 12 : 6);
	return bare === '' || framed || (short && standsForCode(bare));
}

/** A placeholder that says in so many words that the file has the lines already. */
export const standsForExisting = (line: string): boolean =>
	looksLikePlaceholder(line) && /\b(?:existing|unchanged|rest of|remain|same|previous|omitted)/i.test(line);
