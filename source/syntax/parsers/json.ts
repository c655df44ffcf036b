import {printParseErrorCode, visit} from 'jsonc-parser';
import {errorAt, type Parse, type ParseError} from '../parse-error.js';

/** The programs that read these allow comments and trailing commas. */
const lenientFiles =
	/\.jsonc$|(?:^|[\\/])(?:\.vscode[\\/].*|(?:[jt]sconfig.*|\.?devcontainer|\.eslintrc|\.babelrc|deno|tslint|typedoc|turbo)\.json)$/i;

function parserFor(isLenient: boolean): Parse {
	return text => {
		let first: ParseError | undefined;
		visit(
			text,
			{
				onError(code, offset) {
					// "CommaExpected" becomes "Comma expected".
					const message = printParseErrorCode(code).replace(/\B[A-Z]/g, letter => ` ${letter.toLowerCase()}`);
					first ??= errorAt(text, offset, message);
				},
			},
			{disallowComments: !isLenient, allowTrailingComma: isLenient},
		);
		return first && {...first, lastLine: first.line};
	};
}

export function jsonParsers(path: string): Parse[] {
	return lenientFiles.test(path) ? [parserFor(true)] : [parserFor(false), parserFor(true)];
}
