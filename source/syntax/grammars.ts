// The build copies each file that is named here into the package, and points its URL there.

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
	CSS: new URL('../../node_modules/@vscode/tree-sitter-wasm/wasm/tree-sitter-css.wasm', import.meta.url),
};
