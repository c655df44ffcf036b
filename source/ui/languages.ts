import type {LanguageFn} from 'highlight.js';

export type Language = {
	readonly name: string;
	/** Extensions and whole file names, in lower case. */
	readonly files: string;
	readonly load: () => Promise<{default: LanguageFn}>;
};

// Each import is spelled out so that the bundler makes it a chunk of its own.
// biome-ignore format: a table reads best with one row to a line
const languages: readonly Language[] = [
	{name: 'bash', files: 'sh bash zsh ksh .bashrc .zshrc .profile', load: () => import('highlight.js/lib/languages/bash')},
	{name: 'c', files: 'c h', load: () => import('highlight.js/lib/languages/c')},
	{name: 'clojure', files: 'clj cljs cljc edn', load: () => import('highlight.js/lib/languages/clojure')},
	{name: 'cmake', files: 'cmake cmakelists.txt', load: () => import('highlight.js/lib/languages/cmake')},
	{name: 'cpp', files: 'cc cpp cxx hh hpp hxx cu ino', load: () => import('highlight.js/lib/languages/cpp')},
	{name: 'csharp', files: 'cs', load: () => import('highlight.js/lib/languages/csharp')},
	{name: 'css', files: 'css', load: () => import('highlight.js/lib/languages/css')},
	{name: 'dart', files: 'dart', load: () => import('highlight.js/lib/languages/dart')},
	{name: 'dockerfile', files: 'dockerfile containerfile', load: () => import('highlight.js/lib/languages/dockerfile')},
	{name: 'elixir', files: 'ex exs', load: () => import('highlight.js/lib/languages/elixir')},
	{name: 'erlang', files: 'erl hrl', load: () => import('highlight.js/lib/languages/erlang')},
	{name: 'go', files: 'go', load: () => import('highlight.js/lib/languages/go')},
	{name: 'graphql', files: 'graphql gql', load: () => import('highlight.js/lib/languages/graphql')},
	{name: 'groovy', files: 'groovy gradle', load: () => import('highlight.js/lib/languages/groovy')},
	{name: 'haskell', files: 'hs', load: () => import('highlight.js/lib/languages/haskell')},
	{name: 'ini', files: 'ini toml cfg conf properties env', load: () => import('highlight.js/lib/languages/ini')},
	{name: 'java', files: 'java', load: () => import('highlight.js/lib/languages/java')},
	{name: 'javascript', files: 'js jsx mjs cjs', load: () => import('highlight.js/lib/languages/javascript')},
	{name: 'json', files: 'json jsonc json5 jsonl', load: () => import('highlight.js/lib/languages/json')},
	{name: 'julia', files: 'jl', load: () => import('highlight.js/lib/languages/julia')},
	{name: 'kotlin', files: 'kt kts', load: () => import('highlight.js/lib/languages/kotlin')},
	{name: 'less', files: 'less', load: () => import('highlight.js/lib/languages/less')},
	{name: 'lua', files: 'lua', load: () => import('highlight.js/lib/languages/lua')},
	{name: 'makefile', files: 'mk makefile', load: () => import('highlight.js/lib/languages/makefile')},
	{name: 'markdown', files: 'md markdown mdx', load: () => import('highlight.js/lib/languages/markdown')},
	{name: 'nix', files: 'nix', load: () => import('highlight.js/lib/languages/nix')},
	{name: 'objectivec', files: 'm mm', load: () => import('highlight.js/lib/languages/objectivec')},
	{name: 'ocaml', files: 'ml mli', load: () => import('highlight.js/lib/languages/ocaml')},
	{name: 'perl', files: 'pl pm', load: () => import('highlight.js/lib/languages/perl')},
	{name: 'php', files: 'php', load: () => import('highlight.js/lib/languages/php')},
	{name: 'powershell', files: 'ps1 psm1', load: () => import('highlight.js/lib/languages/powershell')},
	{name: 'protobuf', files: 'proto', load: () => import('highlight.js/lib/languages/protobuf')},
	{name: 'python', files: 'py pyi pyw bzl', load: () => import('highlight.js/lib/languages/python')},
	{name: 'r', files: 'r', load: () => import('highlight.js/lib/languages/r')},
	{name: 'ruby', files: 'rb rake gemspec gemfile rakefile', load: () => import('highlight.js/lib/languages/ruby')},
	{name: 'rust', files: 'rs', load: () => import('highlight.js/lib/languages/rust')},
	{name: 'scala', files: 'scala sbt', load: () => import('highlight.js/lib/languages/scala')},
	{name: 'scss', files: 'scss', load: () => import('highlight.js/lib/languages/scss')},
	{name: 'sql', files: 'sql', load: () => import('highlight.js/lib/languages/sql')},
	{name: 'swift', files: 'swift', load: () => import('highlight.js/lib/languages/swift')},
	{name: 'typescript', files: 'ts tsx mts cts', load: () => import('highlight.js/lib/languages/typescript')},
	{name: 'xml', files: 'xml html htm xhtml svg vue svelte plist csproj', load: () => import('highlight.js/lib/languages/xml')},
	{name: 'yaml', files: 'yaml yml', load: () => import('highlight.js/lib/languages/yaml')},
];

export function languageOf(path: string): Language | undefined {
	const name = path.toLowerCase().split(/[/\\]/).at(-1) ?? '';
	const extension = name.slice(name.lastIndexOf('.') + 1);
	const by = (key: string): Language | undefined => languages.find(({files}) => files.split(' ').includes(key));
	return by(name) ?? by(extension);
}
