// Tool calls that write, move, copy or delete a whole file, and those that change one in words that are not known.
//
// A call is taken only if every field that it fills in is understood, since any other might change what it means.
import type {Request} from '../../edit.js';
import {splitLines} from '../../text/lines.js';
import {malformed, unsupported} from '../reply/context.js';
import {hasFileShape, withSlashes} from '../reply/file-names.js';
import {
	conflictIn,
	contentKeys,
	dryRunKeys,
	explanationKeys,
	fieldOf,
	filePathKeys,
	isSet,
	isUnused,
	pathKeys,
	stringOf,
} from './fields.js';
import type {JsonObject} from './lenient-parser.js';

export type FileCall = {path: string | undefined; request: Request};

type Verb = 'write' | 'create' | 'move' | 'copy' | 'delete' | 'read' | 'folder';

/** By the tool's name, in lower case and without the marks between its words. */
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
const changingWord = /write|edit|replace|insert|append|patch|update|modify|create|delete|remove|move|rename/;

const verbKeys = ['command', 'action', 'operation', 'type'];
const sourceKeys = ['source', 'source_path', 'sourcePath', 'src', 'from', 'old_path', 'oldPath'];
const destinationKeys = [
	'destination',
	'destination_path',
	'destinationPath',
	'dest',
	'dst',
	'to',
	'new_path',
	'newPath',
	'target',
	'target_path',
];
/** They say nothing about what becomes of the file. */
const asideKeys = [
	...verbKeys,
	...explanationKeys,
	...dryRunKeys,
	'tool',
	'tool_name',
	'id',
	'call_id',
	'line_count',
	'language',
	'overwrite',
	'Overwrite',
	'EmptyFile',
	'create_dirs',
	'create_directories',
];

/** What other tools call the old and the new text. What they mean by them varies: a pattern, say, or a sketch. */
const foreignKeys = [
	['search', 'replace'],
	['find', 'replace'],
	['old', 'new'],
	['old_code', 'new_code'],
	['old_content', 'new_content'],
	['original', 'replacement'],
	['TargetContent', 'ReplacementContent'],
];

function bareName(tool: string): string {
	return tool
		.slice(-100)
		.replace(/^.*(?:__|[.:/])/, '')
		.replace(/[-_ ]/g, '')
		.toLowerCase();
}

function verbOf(name: string | undefined): Verb | undefined {
	const bare = bareName(name ?? '');
	return verbs.find(([, pattern]) => pattern.test(bare))?.[0];
}

/** Whether the object only looks at files, and so is no edit that went missing. */
export function onlyReads(object: JsonObject, tool: string | undefined): boolean {
	return verbOf(stringOf(object, verbKeys) ?? tool) === 'read';
}

/** `tool` is the name of the tool whose arguments these are, where the JSON gives it. */
export function fileCallOf(
	object: JsonObject,
	tool: string | undefined,
	outerPath: string | undefined,
): FileCall | undefined {
	const ownPath = stringOf(object, pathKeys) || undefined;
	const sketch = object.fields.get('code_edit');
	if (typeof sketch === 'string') {
		return {path: ownPath ?? outerPath ?? '', request: {kind: 'snippet', lines: splitLines(sketch)}};
	}
	const refusal = (ownPath ?? outerPath) === undefined ? undefined : foreignRefusal(object);
	if (refusal) {
		return {path: ownPath ?? outerPath, request: refusal};
	}

	const path = ownPath ?? (stringOf(object, sourceKeys) || undefined);
	if (path === undefined) {
		const isFileTool = /(?:write|create|edit|delete|remove|move|rename|copy)(?:to)?files?$/.test(bareName(tool ?? ''));
		return isFileTool
			? {path, request: malformed(`The call of "${tool?.slice(0, 60)}" does not give one "path".`)}
			: undefined;
	}
	// Data has paths too, such as a route's. With no tool's name, only what is plainly a file's counts.
	const saysFile = !isUnused(fieldOf(object, filePathKeys));
	if (tool === undefined && !saysFile && !hasFileShape(path) && !object.fields.has('command')) {
		return undefined;
	}
	const verb = verbOf(stringOf(object, verbKeys)) ?? verbOf(tool);
	// With a name that is not known, such as `append_file`, "content" may be anything.
	const isUnknown = verb === undefined && (tool ?? stringOf(object, ['command', 'action', 'operation'])) !== undefined;
	const request = isUnknown ? undefined : requestOf(object, verb, verb !== undefined || saysFile);
	if (request || verb === 'read' || verb === 'folder' || ownPath === undefined) {
		return request && {path, request};
	}

	// The content is the least likely to be what is not understood.
	const unknown = unknownKeys(object, pathKeys).sort(
		(a, b) => Number(contentKeys.includes(a)) - Number(contentKeys.includes(b)),
	);
	const changes =
		tool === undefined
			? verb !== undefined ||
				unknown.some(
					key =>
						/^new|^updated|replace|insert|append/i.test(key) || ((saysFile || isUnknown) && contentKeys.includes(key)),
				)
			: unknown.length > 0 || changingWord.test(bareName(tool));
	return changes ? {path, request: notUnderstood(unknown[0], tool)} : undefined;
}

function foreignRefusal({fields}: JsonObject): Request | undefined {
	if (fields.get('command') === 'undo_edit') {
		return unsupported('"undo_edit" is not supported. Run "patchui undo".');
	}
	const keys = foreignKeys.find(keys => keys.every(key => typeof fields.get(key) === 'string'));
	return keys && unsupported(`"${keys[0]}" is not supported. Give "old_string" and "new_string".`);
}

function unknownKeys({fields}: JsonObject, known: string[]): string[] {
	const isPlain = (key: string): boolean =>
		/^(?:encoding utf-?8|mode (?:rewrite|overwrite|write|create|w))$/i.test(`${key} ${fields.get(key)}`);
	return [...fields.keys()].filter(
		key => !known.includes(key) && !asideKeys.includes(key) && !isUnused(fields.get(key)) && !isPlain(key),
	);
}

function notUnderstood(key: string | undefined, tool: string | undefined): Request {
	const what = tool === undefined ? 'This tool call' : `The call of "${tool.slice(0, 60)}"`;
	const why =
		key === undefined ? 'is not one that patchui knows' : `has "${key.slice(0, 60)}", which patchui does not know`;
	return unsupported(`${what} ${why}. Give "old_string" and "new_string", or the file's whole "content".`);
}

/** Undefined if the object is no such call, or has fields that are not understood. */
function requestOf(object: JsonObject, verb: Verb | undefined, isCall: boolean): Request | undefined {
	const hasOnly = (...keys: string[]): boolean => unknownKeys(object, [...pathKeys, ...keys]).length === 0;
	if (verb === 'delete') {
		return hasOnly() ? {kind: 'delete'} : undefined;
	}
	if (verb === 'move' || verb === 'copy') {
		const to = stringOf(object, destinationKeys);
		if (!to || !hasOnly(...sourceKeys, ...destinationKeys)) {
			return malformed('The call needs a "source" and a "destination", and nothing else.');
		}
		return {kind: 'move', to: withSlashes(to), section: 0, ...(verb === 'copy' && {copy: true})};
	}

	const text = stringOf(object, verb === undefined ? ['content', 'contents'] : contentKeys);
	if (text === undefined || verb === 'read' || verb === 'folder' || !hasOnly(...contentKeys)) {
		return undefined;
	}
	const mayOverwrite =
		isSet(object, ['overwrite', 'Overwrite']) ||
		(verb !== 'create' &&
			fieldOf(object, ['overwrite', 'Overwrite']) !== false &&
			object.fields.get('mode') !== 'create');
	const whole: Request = {kind: 'whole-file', lines: splitLines(text), text, ...(isCall && {isCalledComplete: true})};
	return conflictIn(object, contentKeys) ?? (mayOverwrite ? whole : {kind: 'create', text});
}
