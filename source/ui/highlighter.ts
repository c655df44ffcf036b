import type {HLJSApi} from 'highlight.js';
import {type Language, languageOf} from './languages.js';
import type {Token} from './theme.js';

/** The token of each code unit of each line. */
export type Colouring = ReadonlyArray<ReadonlyArray<Token | undefined>>;

const tokenOfScope: Record<string, Token | undefined> = {
	keyword: 'keyword',
	'selector-tag': 'keyword',
	'template-tag': 'keyword',
	meta: 'keyword',
	bullet: 'keyword',
	string: 'string',
	regexp: 'string',
	code: 'string',
	link: 'string',
	number: 'number',
	literal: 'number',
	symbol: 'number',
	comment: 'comment',
	doctag: 'comment',
	quote: 'comment',
	title: 'name',
	name: 'name',
	section: 'name',
	attr: 'name',
	attribute: 'name',
	'selector-class': 'name',
	'selector-id': 'name',
	type: 'type',
	built_in: 'type',
};

/** Some grammars take quadratic time on a long line, and nobody reads minified code by its colours. */
const longestColoured = 500;

function tokenOf(classes: string, outer: Token | undefined): Token | undefined {
	const scope = /^hljs-([\w-]+)/.exec(classes)?.[1] ?? '';
	if (classes.includes('class_')) {
		return 'type';
	}

	return scope === 'subst' ? undefined : (tokenOfScope[scope] ?? outer);
}

function readMarkup(html: string): Colouring {
	const lines: Array<Array<Token | undefined>> = [[]];
	const open: Array<Token | undefined> = [];
	for (const [piece, classes] of html.matchAll(/<span class="([^"]*)">|<\/span>|&[^;]+;|\n|[^<&\n]+/g)) {
		if (classes !== undefined) {
			open.push(tokenOf(classes, open.at(-1)));
		} else if (piece === '</span>') {
			open.pop();
		} else if (piece === '\n') {
			lines.push([]);
		} else {
			lines[lines.length - 1].push(
				...Array<Token | undefined>(piece.startsWith('&') ? 1 : piece.length).fill(open.at(-1)),
			);
		}
	}

	return lines;
}

/** Lines that start inside a block comment would be read as code. */
function startsInComment(lines: readonly string[]): boolean {
	const edge = lines.find(line => line.includes('/*') || line.includes('*/'));
	return /^\s+\*(?:\s|\/|$)/.test(lines[0] ?? '') && !edge?.includes('/*');
}

/** Syntax colour. It has none to give until a file's language has been loaded. */
export class Highlighter {
	#core: HLJSApi | undefined;
	readonly #asked = new Set<Language>();

	/** Whether there is now colour that there was not before. */
	async load(path: string): Promise<boolean> {
		const language = languageOf(path);
		if (!language || this.#asked.has(language)) {
			return false;
		}

		this.#asked.add(language);
		const [core, grammar] = await Promise.all([import('highlight.js/lib/core'), language.load()]);
		this.#core = core.default;
		this.#core.registerLanguage(language.name, grammar.default);
		return true;
	}

	/** The lines follow each other in the file. */
	colour(path: string, lines: readonly string[]): Colouring | undefined {
		const language = languageOf(path)?.name;
		if (!language || !this.#core?.getLanguage(language)) {
			return undefined;
		}

		const lead = startsInComment(lines) && language !== 'markdown' ? '/*' : '';
		const code = [lead, ...lines.map(line => (line.length > longestColoured ? '' : line))].join('\n');
		return readMarkup(this.#core.highlight(code, {language, ignoreIllegals: true}).value).slice(1);
	}
}
