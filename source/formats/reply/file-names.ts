import type {Doubt} from '../../doubts.js';
import type {Origin} from '../../edit.js';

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
	/** The text that a name had to be cut out of: a sentence, a command, a link, `@name` or `name:1-20`. */
	cutFrom?: string;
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
const remarkAfterName = /(?<=\w\.[a-z]\w*) +(?:\([^()]*\)|(?:#|\/\/|lines?) .*)$/i;
/** An address, or a path of which a part is left for the reader to fill in. */
const standsForPath = /^(?:\w+:\/\/|www\.|\/?path\/to\/|\$\{?[A-Z_]{2,}\}?\/)|(?:^|\/)(?:\.{3}|…)\//;
/** `macOS/Linux`, `CI/CD`, a media type or a route. */
const slashedWords = /^(?:[a-z]*[A-Z]\w*(?:\/[a-z]*[A-Z]\w*)+|(?:application|text)\/[\w+-]+|\/api\/[^.]*)$/;
/** What stands before a name when the sentence is about where the next edit goes. */
const placing = /^(?:(?:next|now|then|also|and|finally|first|second),? )?in$/i;
const creating = /\b(?:create|(?:create (?:a |the )?|new )file(?: called| named| at)?)$/i;

const command =
	/^\s*(?:[$>] |(?:cd|ls|cat|rm|mv|cp|mkdir|touch|chmod|git|sudo|sh|bash|make|curl|docker|go|cargo|pip3?|python3?|pytest|node|np[mx]|pnpm|yarn) |\.\/)/;

export function withSlashes(path: string): string {
	return path.replaceAll('\\', '/');
}

function isPath(name: string): boolean {
	if (!oneName.test(name) || /:\/\/|[./,]$|^(?!\([\w.-]+\)\/)[^/]*[(=]|(?<!^[A-Za-z]):/.test(name)) {
		return false;
	}
	return extension.test(name) || /[\p{L}.]\/|\/\p{L}/u.test(name) || wellKnown.test(name);
}

/** A line for a shell. */
export function isCommand(text: string): boolean {
	return command.test(text);
}

/** Its last part is one that only a file would have. */
export function hasFileShape(name: string): boolean {
	return extension.test(name) || wellKnown.test(name.slice(name.lastIndexOf('/') + 1));
}

/** Takes off Markdown's emphasis, code marks, quotes and links, a closing colon, and line numbers. */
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
			nameInLink(name) ??
			/^[[<]([^[\]<>]+\.\w+)[\]>]$/.exec(name)?.[1] ??
			name;
	}
	// An underscore escaped for Markdown follows a letter; in `pkg\__init__.py` the backslash is a separator.
	return withSlashes(name.includes('/') ? name.replaceAll('\\_', '_') : name);
}

/** A link's text is often only the last part of the path that it leads to. */
function nameInLink(text: string): string | undefined {
	const [, words, target] = /^\[([^\]]+)\]\(([^)]*)\)$/.exec(text) ?? [];
	if (words === undefined) {
		return undefined;
	}
	const path = target.replace(lineNumbers, '').replaceAll('%20', ' ');
	const isFuller = !/^(?:\/|\w+:)/.test(path) && path.endsWith(unwrap(words));
	return isFuller ? path : words;
}

/** A path in a field or a header of its own. Models write references there too, as in `a.py:1-20` and `@a.py`. */
export function namingOfField(written: string): Pick<Origin, 'likelyPaths' | 'cutFrom'> & {path: string} {
	const whole = withSlashes(written);
	const name =
		whole.length > 500
			? whole
			: (nameInLink(whole) ?? whole)
					.replace(lineNumbers, '')
					.replace(remarkAfterName, '')
					.replace(/^file:\/\/(?=\/)/, '');
	const bare = name.replace(/^@(?=[^@/])/, '');
	// Folders such as `@types` are common, so the mark comes off only for a file that exists.
	return bare === whole && !standsForPath.test(whole)
		? {path: whole}
		: {path: name, likelyPaths: [...new Set([whole, name, bare])], cutFrom: whole};
}

export function pathLineOf(line: string): PathLine | undefined {
	const read = readPathLine(line);
	if (read?.kind === 'sure' && standsForPath.test(read.names[0])) {
		return {...read, cutFrom: read.names[0]};
	}
	if (!read || (read.isPlain && read.kind === 'sure' && read.names[0][0] !== '@')) {
		return read;
	}
	const name = read.names[read.names.length - 1];
	const cutFrom = line.trim();
	if (name[0] === '@' && name.length > 1) {
		return {...read, names: [...read.names, name.slice(1)], cutFrom: name};
	}
	if (/\]\(|\.\w+[`*]*(?::\d|#L\d)/.test(cutFrom)) {
		return {...read, cutFrom};
	}
	const isQuoted = ['`', '"', "'", '**'].some(mark => withSlashes(line).includes(mark + name + mark));
	if (read.kind === 'sure' || read.kind === 'word' || isQuoted) {
		return read;
	}
	// `docs/My Notes.md` is one name, since no sentence starts with a folder.
	if (read.isPlain && read.names.length > 1 && /^\S*\/[^.]*\.\w+$/.test(read.names[0])) {
		return read;
	}
	return {...read, cutFrom: read.names.length > 1 ? read.names[0] : cutFrom};
}

function readPathLine(line: string): PathLine | undefined {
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
	if (couldBeName && !isCommand(name) && (hasLabel || content.includes(`\`${name}\``))) {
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

/** A move makes a file too, so its new name has to be as sure as a new file's. */
export function doubtOfDestination(to: string): Doubt | undefined {
	return namingOfField(to).cutFrom === undefined || to[0] === '@' ? undefined : {id: 'not-a-file-name', detail: to};
}

/** For a line that is a path and nothing else. */
export function namingOfLine({names, cutFrom}: PathLine): Pick<Origin, 'likelyPaths' | 'cutFrom'> & {path: string} {
	return {
		path: names[names.length - 1],
		...(names.length > 1 && {likelyPaths: names}),
		...(cutFrom !== undefined && {cutFrom}),
	};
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
	const isOneName = isPlain && /^(?:\S*\/|[^A-Z])/.test(names[0]) && !isCommand(names[0]);
	return isOneName ? names[0] : names.at(-1);
}
