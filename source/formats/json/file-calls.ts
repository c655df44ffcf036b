// Tool calls that write, move, copy or delete a whole file, and those that change one in words that are not known.
//
// A call is taken only if every field that it fills in is understood, since any other might change what it means.
import type {Request} from '../../edit.js';
import {splitLines} from '../../text/lines.js';
import {malformed, unsupported} from '../reply/context.js';
import {hasFileShape, withSlashes} from '../reply/file-names.js';
import {
	conflictIn,
	conflictOfPaths,
	contentKeys,
	destinationKeys,
	explanationKeys,
	fieldOf,
	filePathKeys,
	isDryRunKey,
	isSet,
	isUnused,
	pathKeys,
	stringOf,
	verbKeys,
} from './fields.js';
import {JsonObject, type JsonValue} from './lenient-parser.js';
import {isFileTool, mayChangeFiles, type Verb, verbOf} from './tools.js';

export type FileCall = {path: string | undefined; request: Request};

const sourceKeys = ['source', 'source_path', 'sourcePath', 'src', 'from', 'old_path', 'oldPath'];
/** They say nothing about what becomes of the file. */
const asideKeys = [
	...verbKeys,
	...explanationKeys,
	'name',
	'function',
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
	'task_progress',
	'toolAction',
	'thinking',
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
		return undefined;
	}
	// Data has paths too, such as a route's. With no tool's name, only what is plainly a file's counts.
	const saysFile = !isUnused(fieldOf(object, filePathKeys));
	const isFilePath = hasFileShape(path) && !(path[0] === '/' && object.fields.has('op'));
	if (tool === undefined && !saysFile && !isFilePath && !object.fields.has('command')) {
		return undefined;
	}
	const verb = verbOf(stringOf(object, verbKeys)) ?? verbOf(tool);
	// With a name that is not known, such as `append_file`, "content" may be anything.
	const isUnknown = verb === undefined && (tool ?? stringOf(object, ['command', 'action', 'operation'])) !== undefined;
	const request = isUnknown ? undefined : requestOf(object, verb, verb !== undefined || saysFile);
	if (request || verb === 'read' || verb === 'folder' || ownPath === undefined) {
		return request && {path, request: conflictOfPaths(object) ?? request};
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
						/^new|^updated|^code$|^delete$|replace|insert|append/i.test(key) ||
						((saysFile || isUnknown) && contentKeys.includes(key)),
				)
			: unknown.length > 0 || mayChangeFiles(tool);
	return changes ? {path, request: notUnderstood(unknown[0], tool)} : undefined;
}

/** For a call in which no edit was found: it fails if it is plainly meant to change a file. */
export function refusalOfCall(tool: string | undefined, input: JsonValue): Request | undefined {
	if (input instanceof JsonObject && onlyReads(input, tool)) {
		return undefined;
	}
	return isFileTool(tool) || (mayChangeFiles(tool) && namesFile(input))
		? malformed(`The call of "${tool?.slice(0, 60)}" does not give one "path", and what is to become of that file.`)
		: undefined;
}

function namesFile(value: JsonValue): boolean {
	if (value instanceof JsonObject) {
		return [...value.fields].some(([key, inner]) => /path|(?<!pro)file/i.test(key) || namesFile(inner));
	}
	return Array.isArray(value) ? value.some(namesFile) : /"\w*(?:path|file)\w*" ?:/i.test(String(value).slice(0, 500));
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
		key =>
			!known.includes(key) &&
			!asideKeys.includes(key) &&
			!isDryRunKey(key) &&
			!isUnused(fields.get(key)) &&
			!isPlain(key),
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

	const text = isSet(object, ['EmptyFile'])
		? ''
		: stringOf(object, verb === undefined ? ['content', 'contents'] : contentKeys);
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
