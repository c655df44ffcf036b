import {isBlank, withoutBom} from '../text/lines.js';
import {blame, type SyntaxFault} from './blame.js';
import {canCheck, type Language, languageOf} from './languages.js';
import type {Parse} from './parse-error.js';

export type {SyntaxFault};

/** Strictest first. A file is held to the first one that accepted it before. */
async function loadParsers(language: Language, path: string): Promise<Parse[]> {
	switch (language) {
		case 'JSON':
			return (await import('./parsers/json.js')).jsonParsers(path);
		case 'YAML':
			return (await import('./parsers/yaml.js')).yamlParsers;
		case 'CSS':
			return [(await import('./parsers/css.js')).parseCss];
		case 'TOML':
			return [(await import('./parsers/toml.js')).parseToml];
		default:
			return [await (await import('./parsers/tree-sitter.js')).loadGrammar(language)];
	}
}

function faultOf(parsers: readonly Parse[], before: string, after: string): SyntaxFault | undefined {
	for (const parse of parsers) {
		const error = parse(after);
		if (!error) {
			return undefined;
		}

		if (isBlank(before) || !parse(before)) {
			return blame(error, before, after);
		}
	}

	return undefined;
}

/** The first line of what went wrong. */
export const reasonOf = (error: unknown): string =>
	(error instanceof Error ? error.message : String(error)).split('\n')[0].replace(/\.$/, '');

/**
 * Reports one thing: the file parsed before, and now it does not. The `before` of a new file is empty.
 *
 * It never rejects. If a parser fails, the file goes unchecked and `onNote` is told why.
 */
export async function checkSyntax(
	path: string,
	before: string,
	after: string,
	onNote: (note: string) => void,
): Promise<SyntaxFault | undefined> {
	const [oldText, newText] = [withoutBom(before), withoutBom(after)];
	const language = languageOf(path, newText);
	if (!language || oldText === newText || !canCheck(path, Math.max(oldText.length, newText.length), newText)) {
		return undefined;
	}

	let parsers: Parse[] | undefined;
	try {
		parsers = await loadParsers(language, path);
		return faultOf(parsers, oldText, newText);
	} catch (error) {
		const what = parsers ? `${path}, on which its parser failed` : `${language}, whose parser did not load`;
		onNote(`The syntax check is off for ${what}: ${reasonOf(error)}.`);
		return undefined;
	}
}
