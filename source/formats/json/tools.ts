// The names of agents' tools: where they are written, and what they say that a call does.

export type Verb = 'write' | 'create' | 'move' | 'copy' | 'delete' | 'read' | 'folder';

/** By the tool's bare name. */
const verbs: [Verb, RegExp][] = [
	['write', /^(?:fs|file)?(?:write|overwrite|save|rewrite)(?:to)?(?:text)?(?:file)?$|^createorupdatefile$/],
	['create', /^(?:fs|file)?(?:create|add|new)(?:new|text)?(?:file)?$/],
	['move', /^(?:fs|file)?(?:move|rename|mv)(?:file|path)?$/],
	['copy', /^(?:fs|file)?(?:copy|cp)(?:file|path)?$/],
	['delete', /^(?:fs|file)?(?:delete|remove|rm|unlink)(?:file|path)?$/],
	['folder', /^(?:mkdir|(?:create|make)(?:dir|directory|folder))$/],
	[
		'read',
		/^(?!.*(?:replace|edit|write|insert|patch|update))(?:fs|file|notebook|code(?:base)?|semantic|rip)?(?:read|view|get|list|ls|cat|open|show|search|find|grep|glob|stat|fetch|directorytree|run|test|lint|check|diagnostics)/,
	],
];
const changingWord = /write|edit|replace|insert|append|patch|update|modify|create|delete|remove|move|rename|apply|save/;

/** What chat templates and agents put before the name, where the arguments follow as JSON. */
const nameBeforeArguments =
	/(?:\bfunctions\.|<function=|^(?:Action|Tool): *|\[TOOL_CALLS\]|tool.sep.>|<tool_name>|<tool_call>)([\w.-]+)|^\s*([\w.]+)\((?=\{)/;

/** In lower case, without its server's name and the marks between its words. */
function bareName(tool = ''): string {
	return tool
		.slice(-100)
		.replace(/^.*(?:__|[.:/])/, '')
		.replace(/[-_ ]/g, '')
		.toLowerCase();
}

export function verbOf(tool: string | undefined): Verb | undefined {
	const bare = bareName(tool);
	return verbs.find(([, pattern]) => pattern.test(bare))?.[0];
}

/** Its name says that it changes something, which may be a file. */
export function mayChangeFiles(tool: string | undefined): boolean {
	return changingWord.test(bareName(tool)) && !['read', 'folder'].includes(verbOf(tool) ?? '');
}

/** Nothing but a tool that changes files has such a name. */
export function isFileTool(name: string | undefined): boolean {
	return /(?:write|create|edit|delete|remove|move|rename|copy)(?:to|new)?files?$|^applypatch$/.test(bareName(name));
}

/** The tool that a line of text calls. */
export function toolCalledIn(text: string): string | undefined {
	const [, marked, called] = nameBeforeArguments.exec(text.slice(0, 300)) ?? [];
	return marked ?? (called !== undefined && isFileTool(called) ? called : undefined);
}
