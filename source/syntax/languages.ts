/** The longest text that is checked, in UTF-16 code units. Parsing one this long takes about a second. */
export const sizeLimit = 1_000_000;

/** Each language's extensions, the whole names that its files go by, and the programs that a `#!` line names. */
const languages = {
	JavaScript: {extensions: 'js jsx mjs cjs', programs: 'node'},
	TypeScript: {extensions: 'ts mts cts'},
	TSX: {extensions: 'tsx'},
	Python: {extensions: 'py pyi pyw', programs: 'python'},
	Go: {extensions: 'go'},
	Rust: {extensions: 'rs'},
	Java: {extensions: 'java'},
	Ruby: {extensions: 'rb rake gemspec ru', names: 'gemfile rakefile', programs: 'ruby'},
	PHP: {extensions: 'php', programs: 'php'},
	shell: {extensions: 'sh bash bashrc bash_profile', programs: 'sh bash dash'},
	CSS: {extensions: 'css'},
	JSON: {extensions: 'json jsonc'},
	YAML: {extensions: 'yaml yml'},
	TOML: {extensions: 'toml', names: 'cargo.lock'},
};

export type Language = keyof typeof languages;

type Marks = {readonly extensions: string; readonly names?: string; readonly programs?: string};

function languageWith(mark: keyof Marks, word: string | undefined): Language | undefined {
	const rows = Object.entries(languages) as Array<[Language, Marks]>;
	return word ? rows.find(([, marks]) => marks[mark]?.split(' ').includes(word))?.[0] : undefined;
}

/** By the file's name, or else by the `#!` line at the start of its text. */
export function languageOf(path: string, start = ''): Language | undefined {
	const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1).toLowerCase();
	const program = /^#! ?\S*\/(?:env +(?:-\S+ +)*)?([a-z]+)[\d.]*(?:\s|$)/.exec(start.slice(0, 200))?.[1];
	return (
		languageWith('names', name) ??
		languageWith('extensions', /\.(\w+)$/.exec(name)?.[1]) ??
		languageWith('programs', program)
	);
}

/** Whether the check would look at a file. Loads nothing. */
export function canCheck(path: string, size: number, start = ''): boolean {
	return size <= sizeLimit && languageOf(path, start) !== undefined;
}
