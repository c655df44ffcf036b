/**
 * What a line of a reply says about a file's name.
 *
 * `sure`: the line is a path and nothing else. `word`: it is one word, such as `configure` or `Then`.
 * `phrase`: it ends in a name, and may be a name with spaces. `mention`: it has one name, somewhere else.
 */
export type PathLine = {
	kind: 'sure' | 'word' | 'phrase' | 'mention';
	/** The likeliest first; at least one. */
	names: string[];
	/** Nothing was taken off the line. */
	isPlain: boolean;
};

const wellKnown =
	/^(?:(?:GNUm|M|m)akefile|[A-Z][a-z]+file|[Jj]ustfile|LICEN[CS]E|README|CHANGELOG|NOTICE|COPYING|AUTHORS|CODEOWNERS|VERSION|BUILD|WORKSPACE|gradlew)$/;
const oneName = /^[\p{L}\p{N}\p{M}\p{Extended_Pictographic}_.@$~+%#&=,:()[\]/-]+$/u;
const extension = /\.(?:\d?\p{L}[\p{L}\p{N}_+-]*)$/u;
const commonExtension =
	/\.(?:[cm]?[jt]sx?|py[iw]?|r[bs]|go|java|kts?|swift|[ch](?:pp|c)?|cs|php|lua|sql|\w*sh|html?|s?css|vue|svelte|json\w?|ya?ml|toml|ini|cfg|conf|xml|mdx?|rst|txt|csv|env|\w*ignore|\w+rc)$/i;
const label =
	/^(?:(?:new |updated |modified |target )?(?:file[ _]?(?:name|path)?|path)|update|edit|modify|create)["*]*:\**\s+/i;
const element =
	/^(?:<\w+>)*<(?:file_?)?(?:path|name|file)>([^<>]+)(?:<\/?\w+>)+$|^<\w+ [^<>]*?\b(?:path|file|name|filename)="([^"]+)"[^<>]*>$/;
const note = / \((?:new|new file|updated?|modified|changed|created?|full|complete)[\w ]*\)$/i;

const lineNumbers =
	/(?<=\.\w+[`*]*)(?::\d+(?:[-:]\d+)?|#L\d+(?:-L?\d+)?| \((?:around )?lines? \d[\d ,–-]*\))(?=[`*]*$)/i;
/** `macOS/Linux`, `CI/CD`, a media type or a route. */
const slashedWords = /^(?:[a-z]*[A-Z]\w*(?:\/[a-z]*[A-Z]\w*)+|(?:application|text)\/[\w+-]+|\/api\/[^.]*)$/;
/** What stands before a name when the sentence is about where the next edit goes. */
const placing = /^(?:(?:next|now|then|also|and|finally|first|second),? )?in$/i;
const creating = /\b(?:create|(?:create (?:a |the )?|new )file(?: called| named| at)?)$/i;

export function withSlashes(path: string): string {
	return path.replaceAll('\\', '/');
}

function isPath(name: string): boolean {
	if (!oneName.test(name) || /:\/\/|[./,]$|^(?!\([\w.-]+\)\/)[^/]*[(=]|(?<!^[A-Za-z]):/.test(name)) {
		return false;
	}
	return extension.test(name) || /[\p{L}.]\/|\/\p{L}/u.test(name) || wellKnown.test(name);
}

/** Its last part is one that only a file would have. */
export function hasFileShape(name: string): boolean {
	return extension.test(name) || wellKnown.test(name.slice(name.lastIndexOf('/') + 1));
}

/** Takes off Markdown's emphasis, code marks, quotes and links, and a closing colon. */
function unwrap(text: string): string {
	let name = text;
	for (let previous = ''; name !== previous; ) {
		previous = name;
		name = name
			.replace(/[:：]$/, '')
			.replace(note, '')
			.replace(lineNumbers, '')
			.trim();
		name =
			/^(\*{1,2}|`+(?=[^`]*`+,?$)|["']|__(?=.*\..*__$))(.+)\1,?$/.exec(name)?.[2] ??
			/^\[([^\]]+)\]\([^)]*\)$/.exec(name)?.[1] ??
			/^[[<]([^[\]<>]+\.\w+)[\]>]$/.exec(name)?.[1] ??
			name;
	}
	// An underscore escaped for Markdown follows a letter; in `pkg\__init__.py` the backslash is a separator.
	return withSlashes(name.includes('/') ? name.replaceAll('\\_', '_') : name);
}

export function pathLineOf(line: string): PathLine | undefined {
	if (line.length > 500) {
		return undefined;
	}
	const text = line.trim();
	if (/^[\w/-]+\.[a-z]+$/.test(text)) {
		return {kind: 'sure', names: [text], isPlain: true};
	}

	const tagged = element.exec(text);
	if (tagged) {
		return {kind: 'sure', names: [withSlashes((tagged[1] ?? tagged[2]).trim())], isPlain: false};
	}
	const content = text
		.replace(/^(?:<!--|\/\*|={2,}|-{3,}) (.*) (?:-->|\*\/|={2,}|-{3,})$/, '$1')
		.replace(/^(?:(?:#+|\/\/|--|[-*+>]|\d+[.)])\s+)+/, '');
	const labelled = unwrap(content).replace(/^\*\*(?=\w+:\*\*)/, '');
	const hasLabel = label.test(labelled);
	const name = unwrap(labelled.replace(label, '').replace(/^\d+\. /, ''));
	const isPlain = name === withSlashes(text);
	if (!hasLabel && slashedWords.test(name) && !hasFileShape(name)) {
		return {kind: 'word', names: [name], isPlain};
	}
	if (isPath(name)) {
		return {kind: 'sure', names: [name], isPlain};
	}
	if (/^[\p{L}\p{N}_][\p{L}\p{N}_.-]*(?<!\.)$/u.test(name)) {
		return {kind: hasLabel && /file|path/i.test(labelled) ? 'sure' : 'word', names: [name], isPlain};
	}

	const words = name.split(/\s+/);
	const couldBeName = words.length <= 4 && words.every(word => oneName.test(word)) && extension.test(name);
	if (couldBeName && (hasLabel || content.includes(`\`${name}\``))) {
		return {kind: 'sure', names: [name], isPlain};
	}
	const names = words.map(word => unwrap(word.replace(/^\(|\)?[.,;:]?$/g, '')));
	const last = names[names.length - 1];
	if (isPath(last)) {
		return {kind: 'phrase', names: couldBeName ? [name, last] : [last], isPlain};
	}
	const at = names.findIndex(word => isPath(word));
	const isTitle =
		at === 0 &&
		words.length <= 8 &&
		!words.some(word => word.endsWith('.')) &&
		(/[,:]$/.test(words[0]) || /^[-–—(]/.test(words[1]));
	const lead = words.slice(0, at).join(' ');
	const isLedInto = at > 0 && (creating.test(lead) || (placing.test(lead) && words[at].endsWith(',')));
	if (isTitle || isLedInto) {
		return {kind: 'phrase', names: [names[at]], isPlain: false};
	}
	const mentioned = new Set(names.filter(word => isPath(word)));
	return mentioned.size === 1 ? {kind: 'mention', names: [...mentioned], isPlain} : undefined;
}

/** The path in a fence's own line: `ts src/a.ts`, `ts:src/a.ts`, `ts title="src/a.ts"` or just `src/a.ts`. */
export function pathInInfo(info: string): string | undefined {
	if (!/[./\\]/.test(info)) {
		return undefined;
	}
	const name = withSlashes(
		/\b(?:title|file|filename|path|name)=["']?([^"'\s]+)/.exec(info)?.[1] ?? info.replace(/^[\w+#-]+[\s:]+/, ''),
	);
	return isPath(name) && extension.test(name) && !/^(?:\.\w+|(?:vb|asp)\.net)$/i.test(name) ? name : undefined;
}

/** A heading such as `os.path` or Node.js has the shape of a path, and may be about something else. */
export function mayNameNoFile({names: [name], isPlain}: PathLine): boolean {
	if (/^(?:Node|Next|Nuxt|Vue|React|Express|Three)\.js$|^[\w.-]+\.(?:com|net|io)$/.test(name)) {
		return true;
	}
	return !isPlain && /^[^/]+\.[^/]+$/.test(name) && !commonExtension.test(name);
}

/** The name that a new file would get from a line that may not be a path at all. */
export function plausibleName({kind, names, isPlain}: PathLine): string | undefined {
	if (kind === 'word') {
		return isPlain ? names[0] : undefined;
	}
	// `my notes.txt` is one name, while `Create notes.txt` is a sentence.
	return isPlain && /^(?:\S*\/|[^A-Z])/.test(names[0]) ? names[0] : names.at(-1);
}
