// What a line of code is, told without a grammar. Each test suits the common languages at once, and is only evidence.

const longestLine = 400;
const commentPattern = /^(?:\/[/*]|\*(?:$|[\s/])|#(?:$|[\s#!])|<!--|\{\s*\/\*|\{#|--(?:$|\s)|;;)/;
const decoratorPattern =
	/^(?:@(?!media|import|keyframes|font-face|supports|layer|include|mixin|tailwind|apply)\w|#\[|\[[A-Z]\w*[(\]])/;
const importPattern =
	/^(?:import\b|from \S+ import\b|(?:pub )?use [\w:\\]+.*;|using [\w.]+;|#include\b|@import\b|require(?:_relative)? ['"]|(?:const|let|var) .*= require\()/;
const controlPattern =
	/^(?:if|else|elif|for|foreach|while|do|switch|case|catch|try|with|return|match|when|unless|await|new|throw|yield|go|defer|using|lock|synchronized|select)\b/;
const modifiers =
	'(?:(?:export|default|declare|public|private|protected|internal|static|async|abstract|final|pub(?:\\(\\w+\\))?|unsafe|' +
	'override|open|sealed|data|case|inline|suspend|readonly|lazy|implicit|local|virtual|partial|get|set|@\\w+)(?:\\[\\w+\\])? +)*';
const keywords =
	'function\\*?|enum class|class|def|defp|fn|func|fun|interface|struct|enum|trait|module|namespace|sub|object|record|type|model|protocol';
/** Each has the name as its first group. */
const definitionPatterns = [
	// After the keyword may come Go's receiver or Kotlin's type parameters. In Go, `model string` is a field.
	new RegExp(`^${modifiers}(?:${keywords}) +(?:\\([^)]*\\) *|<[^>]*> *)?(?!(?:string|int|bool)\\b)([\\w$.]+[?!]?)`),
	new RegExp(
		`^${modifiers}(?:(?:const|let|var) +)?([#\\w$.]+) *(?::[^=]*(?:=>[^=]*)?)?[=:] *(?:useCallback\\()?(?:async *)?(?:function\\b|(?:\\(.*\\)[^=]*|\\w+ *)=>)`,
	),
	/^(?:describe|it|test)(?:\.\w+)?\((['"`].*['"`]),/,
	// With no keyword. A call that takes a block, `lock(this.mutex) {`, has arguments that no parameter could be.
	/^(?![\w$]+\([^:=]*\w\.\w)(?:[\w$<>[\],.?*&:@]+ +)*[*&]?([#\w$~:]+) *(?:<[^(]*>)?\((?!.*(?:=>|function\b.*|func\(.*) *\{$)[^'"`]*(?:=.*)?\)[^;()=]*\{$/,
	/^(?:public|private|protected|static|async)\b[^=(]*?([#\w$]+):? *(?:<[^(]*>)?\([^;]*$/,
	/^(?:export )?const ([\w$]+)(?::[^=]*)? = (?:useCallback|async )?\(\{?$/,
];
const selectorPattern = /^(?!.*[=(;])[.#@:*\w[][^{}]*(?= *\{$)/;
const memberPattern = new RegExp(
	`^${modifiers}(?:(?:const|let|var|val|mut) +)*(["'][^"']+["']|[\\w$.#-]+)\\??(?: *(?::=?|=(?![=>]))| {2,}\\S)`,
);

export const isComment = (line: string): boolean => commentPattern.test(line.trimStart());

/** A decorator, an annotation or an attribute: it belongs to the definition below it. */
export const isDecorator = (line: string): boolean => decoratorPattern.test(line.trimStart());

export const isImport = (line: string): boolean => importPattern.test(line.trimStart());

/** The name of the function, class, type, test or style rule that the line begins. */
export function definedName(line: string): string | undefined {
	const text = line.trim();
	if (
		text.length > longestLine ||
		commentPattern.test(text) ||
		(controlPattern.test(text) && !/^case (?:class|object) /.test(text))
	) {
		return undefined;
	}

	for (const pattern of definitionPatterns) {
		const name = pattern.exec(text)?.[1];
		if (name !== undefined) {
			return name;
		}
	}

	return /^[.#@]|^[a-z][a-z\d]*(?:[.#:,]| [.#>{])/.test(text) ? selectorPattern.exec(text)?.[0].trim() : undefined;
}

/** The type whose method the line begins, in Go. */
export const receiverOf = (line: string): string | undefined => /^func \((?:\w+ )?\*?(\w+)/.exec(line)?.[1];

/** The variable, field, key or case that the line gives a value or a type. */
export function assignedName(line: string): string | undefined {
	const text = line.trim();
	const pattern = text.startsWith('case ')
		? /^(case .*?)(?::| =>| ->)(?:\s|$)/
		: controlPattern.test(text)
			? undefined
			: memberPattern;
	return text.length > longestLine || commentPattern.test(text) ? undefined : pattern?.exec(text)?.[1];
}
