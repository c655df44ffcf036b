import {errorAt, type ParseError} from '../parse-error.js';

/** Comments, strings, unquoted URLs and escapes, which hide what is in them; then the marks that give CSS its shape. */
const tokenPattern =
	/\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\\r?[\s\S])*"|'(?:[^'\\\n]|\\\r?[\s\S])*'|\burl\(\s*(?:[^\s"'()\\]|\\.)*\s*\)|\\.|(\/\*|["'()[\]{};])/gi;

const closers: Record<string, string | undefined> = {'(': ')', '[': ']', '{': '}'};

/** What is wrong with a statement that ends without a block of its own, and how far into it. */
function faultIn(statement: string, isInBlock: boolean): {at: number; message: string} | undefined {
	const at = statement.search(/\S/);
	if (at === -1 || statement[at] === '@') {
		return undefined;
	}

	if (!isInBlock || !statement.includes(':')) {
		return {at, message: isInBlock ? 'A declaration needs a ":"' : 'This stands outside any rule'};
	}

	const runOn = /\S[ \t\r]*\n\s*(?!progid:)[\w-]+:\s/.exec(statement.slice(at));
	return runOn ? {at: at + runOn.index, message: 'Missing ";"'} : undefined;
}

/**
 * CSS at the level that all of it shares: comments, strings and brackets close, and a statement is an at-rule, a rule
 * or a declaration. tree-sitter's grammar knows selectors and values too, and so rejects much that is valid today.
 */
export function parseCss(text: string): ParseError | undefined {
	const open: Array<{bracket: string; at: number}> = [];
	// With what is hidden or in round brackets blanked out, so that its offsets are those of the text.
	let statement = '';
	let start = 0;
	const isInValue = (): boolean => open.length > 0 && open[open.length - 1].bracket !== '{';

	function end(next: number): ParseError | undefined {
		const fault = faultIn(statement, open.length > 0);
		const error = fault && errorAt(text, start + fault.at, fault.message);
		[statement, start] = ['', next];
		return error;
	}

	for (const {0: token, 1: mark, index} of text.matchAll(tokenPattern)) {
		const between = text.slice(start + statement.length, index);
		statement += isInValue() ? '_'.repeat(between.length) : between;
		if (mark === '/*' || mark === '"' || mark === "'") {
			return errorAt(text, index, mark === '/*' ? 'Unclosed comment' : 'Unclosed string');
		}

		if (mark && ')]}'.includes(mark) && closers[open.at(-1)?.bracket ?? ''] !== mark) {
			const unclosed = isInValue() ? open.at(-1) : undefined;
			return errorAt(text, unclosed?.at ?? index, `Unmatched "${unclosed?.bracket ?? mark}"`);
		}

		if (mark === '{') {
			[statement, start] = ['', index + 1];
		} else if (mark === '}' || (mark === ';' && !isInValue())) {
			const error = end(index + 1);
			if (error) {
				return error;
			}
		} else {
			statement += (token.startsWith('/*') ? ' ' : '_').repeat(token.length);
		}

		if (mark && closers[mark]) {
			open.push({bracket: mark, at: index});
		} else if (mark && mark !== ';') {
			open.pop();
		}
	}

	statement += text.slice(start + statement.length);
	const unclosed = open.at(-1);
	return unclosed ? errorAt(text, unclosed.at, `Unmatched "${unclosed.bracket}"`) : end(text.length);
}
