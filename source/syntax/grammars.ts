// The build copies each file that a URL here names into the package, and points the URL there.

export const runtime = new URL('../../node_modules/web-tree-sitter/web-tree-sitter.wasm', import.meta.url);

export const grammars = {
	JavaScript: new URL('../../node_modules/@vscode/tree-sitter-wasm/wasm/tree-sitter-javascript.wasm', import.meta.url),
	TypeScript: new URL('../../node_modules/@vscode/tree-sitter-wasm/wasm/tree-sitter-typescript.wasm', import.meta.url),
	TSX: new URL('../../node_modules/@vscode/tree-sitter-wasm/wasm/tree-sitter-tsx.wasm', import.meta.url),
	Python: new URL('../../node_modules/@vscode/tree-sitter-wasm/wasm/tree-sitter-python.wasm', import.meta.url),
	Go: new URL('../../node_modules/@vscode/tree-sitter-wasm/wasm/tree-sitter-go.wasm', import.meta.url),
	Rust: new URL('../../node_modules/@vscode/tree-sitter-wasm/wasm/tree-sitter-rust.wasm', import.meta.url),
	Java: new URL('../../node_modules/@vscode/tree-sitter-wasm/wasm/tree-sitter-java.wasm', import.meta.url),
	Ruby: new URL('../../node_modules/@vscode/tree-sitter-wasm/wasm/tree-sitter-ruby.wasm', import.meta.url),
	PHP: new URL('../../node_modules/@vscode/tree-sitter-wasm/wasm/tree-sitter-php.wasm', import.meta.url),
	shell: new URL('../../node_modules/@vscode/tree-sitter-wasm/wasm/tree-sitter-bash.wasm', import.meta.url),
};

export type GrammarName = keyof typeof grammars;

type Respelling = readonly [valid: RegExp, standIn: string];

/** JSX text may hold a bare `&`. Wherever else one may stand, so may `|`. */
const jsx: Respelling[] = [[/&/g, '|']];

const typeScript: Respelling[] = [
	// The variance of a type parameter.
	[/(^[ \t]*|[<,] *)(?:in out|in|out) (?=\w+\s*(?:[,>=]|extends\b))/gm, '$1'],
	// A signature with no name.
	[/\b(export default (?:async )?function) ?(?=[(<])/g, '$1 name'],
	// An imported module, as a type.
	[/\bimport\((?:"[^"\n]*"|'[^'\n]*')\)/g, 'name'],
	[/\bexport type \*/g, 'export *'],
	[/^([ \t]+)global \{/gm, '$1namespace name {'],
];

/** Valid code that a grammar rejects, and what it accepts in its place. No line break is added or taken away. */
export const respellings: Partial<Record<GrammarName, readonly Respelling[]>> = {
	JavaScript: jsx,
	TypeScript: typeScript,
	TSX: [...typeScript, ...jsx],
	// Since Go 1.26, `new` also takes a value.
	Go: [[/\bnew\((?!\[|\*|(?:map|chan|struct|func|interface)\b)/g, 'name(']],
	shell: [[/\b(for \w+) do\b/g, '$1; do']],
};
