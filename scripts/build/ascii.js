/**
 * Decoding a chunk as UTF-8 takes as long as reading its bytecode, so chunks are ASCII. esbuild escapes everything but
 * regular expressions and tagged templates. With templates lowered to strings, this escapes the rest.
 */
export const toAscii = code =>
	code.replace(/\\?[^\0-\x7F]|\\\\/g, text =>
		text === '\\\\' ? text : `\\u${text.at(-1).charCodeAt(0).toString(16).padStart(4, '0')}`,
	);
