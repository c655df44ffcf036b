// Walks through a JSON value for the edits in it.
//
// list    = {path?, edits: [edit...] | a string that holds them}
// call    = {name, arguments: edit | list | a string that holds them}
// wrapper = any value around those, or {patch | input | command...: a string that holds an edit set, workdir?}

import type {Doubt} from '../../doubts.js';
import type {Request} from '../../edit.js';
import {addDoubt, type Extent, malformed, type Nesting, type ParseContext, unsupported} from '../reply/context.js';
import {boundedExplanation} from '../reply/explanation.js';
import {isDataFence} from '../reply/fences.js';
import {doubtOfDestination, namingOfField} from '../reply/file-names.js';
import type {Naming} from '../reply/preamble.js';
import {moveToFolder} from '../reply/shell.js';
import {
	commandKeys,
	explanationKeys,
	fieldOf,
	isDryRun,
	isTextEdit,
	pathKeys,
	requestOfTextEdit,
	stringOf,
	wrapperKeys,
} from './fields.js';
import {fileCallOf, onlyReads, refusalOfCall} from './file-calls.js';
import {JsonObject, type JsonValue} from './lenient-parser.js';
import {isFileTool} from './tools.js';

/** What the objects around a value say about the edits in it. */
export type Scope = {
	extent: Extent;
	naming: Naming;
	/** The name of the tool whose arguments the value is. */
	tool?: string;
	/** It is one of those arguments. */
	isInCall?: boolean;
	folder?: string;
	explanation?: string;
	doubt?: Doubt;
	/** It is what a tool answered, where a path and its content are a file that was read. */
	isResult?: boolean;
};

const argumentKeys = new Set([
	'arguments',
	'input',
	'args',
	'parameters',
	'params',
	'tool_input',
	'tool_args',
	'action_input',
]);
const resultKeys = new Set([
	'content',
	'response',
	'result',
	'results',
	'output',
	'structuredContent',
	'toolUseResult',
	'tool_response',
]);
const toolKeys = ['tool', 'tool_name', 'toolName', 'recipient_name'];
/** These name a tool only beside its arguments, or if the name is plainly a tool's. */
const nameKeys = ['name', 'function', 'action'];
const folderKeys = ['workdir', 'cwd', 'Cwd', 'working_directory', 'workingDirectory', 'directory', 'dir_path'];

/** The operations of OpenAI's `apply_patch` tool, and the envelope's word for each. */
const operations = new Map<JsonValue | undefined, string>([
	['create_file', 'Add'],
	['update_file', 'Update'],
	['delete_file', 'Delete'],
]);

/** Emits the edits in a value. JSON that has nothing to do with edits gives none. */
export function emitJsonEdits(context: ParseContext, value: JsonValue, scope: Scope, key = ''): void {
	const command = commandKeys.includes(key) ? (scope.isInCall ? 'call' : 'setting') : undefined;
	if (value instanceof JsonObject) {
		emitObject(context, value, scope);
	} else if (Array.isArray(value) && command && value.every(word => typeof word === 'string' && !/\s/.test(word))) {
		emitWrapped(context, value.join(' '), scope, command);
	} else if (Array.isArray(value)) {
		emitItems(context, value, scope, key);
	} else if (typeof value === 'string' && wrapperKeys.has(key)) {
		emitWrapped(context, value, scope, command);
	}
}

/** For the arguments of `scope.tool`. */
export function emitCall(context: ParseContext, input: JsonValue, scope: Scope, key = ''): void {
	const countBefore = context.count;
	emitJsonEdits(context, input, scope, key);
	const refusal = context.count === countBefore ? refusalOfCall(scope.tool, input) : undefined;
	if (refusal) {
		emit(context, scope, refusal);
	}
}

/** An answer of a model's API may quote edits as well as make them, so those in its text are only reported. */
function reportMessage(context: ParseContext, content: JsonValue | undefined, scope: Scope): void {
	for (const part of [content].flat()) {
		const text = part instanceof JsonObject ? part.fields.get('text') : part;
		if (typeof text === 'string' && context.readNested(text, {isWrapped: true}).edits.length > 0) {
			emit(
				context,
				scope,
				unsupported('The text of this message has edits. Give that text, without the JSON around it.'),
			);
		}
	}
}

function emit(context: ParseContext, scope: Scope, request: Request, extent = scope.extent): void {
	const {naming, folder, explanation, doubt} = scope;
	const numbered = request.kind === 'move' ? {...request, section: ++context.sections} : request;
	const format = request.kind === 'snippet' ? 'snippet' : 'json';
	const edit = context.emit({format, extent, naming, request: numbered, explanation, doubt});
	addDoubt(edit, request.kind === 'move' ? doubtOfDestination(request.to) : undefined);
	if (folder !== undefined) {
		moveToFolder(edit, folder);
	}
}

function emitItems(context: ParseContext, items: JsonValue[], scope: Scope, key: string): void {
	const isList = key === 'edits' || items.some(item => item instanceof JsonObject && isTextEdit(item));
	for (const item of items) {
		const countBefore = context.count;
		emitJsonEdits(context, item, scope, key === 'edits' ? '' : key);
		const isObject = item instanceof JsonObject;
		if (isList && context.count === countBefore && !(isObject && onlyReads(item, undefined))) {
			const request = malformed('This item of the list has no "old_string" and "new_string".');
			emit(context, isObject ? {...scope, extent: item.extent} : scope, request);
		}
	}
}

function emitWrapped(
	context: ParseContext,
	text: string,
	{extent, naming, tool, folder, explanation, doubt}: Scope,
	command?: Nesting['command'],
): void {
	context.adopt(
		context.readNested(text, {isWrapped: true, tool, command}),
		() => extent,
		edit => {
			if (edit.path === undefined) {
				Object.assign(edit, naming);
			}
			if (folder !== undefined) {
				moveToFolder(edit, folder);
			}
			if (explanation !== undefined) {
				edit.explanation ??= explanation;
			}
			addDoubt(edit, doubt);
		},
	);
}

/** The definition of a tool has its name and its "parameters" too. */
function isSchema(value: JsonValue): boolean {
	return value instanceof JsonObject && value.fields.get('type') === 'object';
}

function scopeOf(object: JsonObject, outer: Scope): Scope {
	const path = stringOf(object, pathKeys);
	const explanation = stringOf(object, explanationKeys);
	return {
		extent: object.extent,
		naming: path ? namingOfField(path) : outer.naming,
		tool: stringOf(object, toolKeys) ?? outer.tool ?? nameKeys.map(key => stringOf(object, [key])).find(isFileTool),
		folder: stringOf(object, folderKeys) || outer.folder,
		explanation: explanation ? boundedExplanation(explanation) : outer.explanation,
		doubt: isDryRun(object) ? {id: 'dry-run'} : outer.doubt,
		isResult: outer.isResult,
	};
}

function emitObject(context: ParseContext, object: JsonObject, outer: Scope): void {
	const {fields, repeatedKey} = object;
	const [oldText, newText] = [fields.get('old_string'), fields.get('new_string')];
	// The usual item of a list, which needs none of what follows.
	if (fields.size === 2 && typeof oldText === 'string' && typeof newText === 'string' && repeatedKey === undefined) {
		emit(context, outer, {kind: 'substitution', oldText, newText}, object.extent);
		return;
	}
	if (isSchema(object)) {
		return;
	}
	const scope = scopeOf(object, outer);
	const path = fieldOf(object, pathKeys);
	const isOwnEdit = isTextEdit(object);
	const list = fields.get('edits') ?? undefined;
	const twice =
		repeatedKey === undefined
			? undefined
			: malformed(`The object has "${repeatedKey}" twice. Give each edit an object of its own.`);
	if ((isOwnEdit || list !== undefined) && (twice || typeof (path ?? '') !== 'string')) {
		emit(context, scope, twice ?? malformed('The path is not a string.'));
		return;
	}
	const verb = operations.get(fields.get('type'));
	const diff = fields.get('diff') ?? (verb === 'Delete' ? '' : undefined);
	if (verb && typeof path === 'string' && typeof diff === 'string') {
		emitWrapped(context, `*** ${verb} File: ${path}\n${diff}\n*** End Patch\n`, scope);
		return;
	}
	if (isOwnEdit) {
		emit(context, scope, requestOfTextEdit(object));
		if (list === undefined) {
			return;
		}
	}

	const countBefore = context.count;
	const name = stringOf(object, [...toolKeys, ...nameKeys]);
	for (const [field, value] of fields) {
		// What a tool for patches calls its content is the patch.
		const key = field === 'content' && /patch|diff/i.test(scope.tool ?? '') ? 'patch' : field;
		if (typeof value !== 'object' && !wrapperKeys.has(key)) {
			continue;
		}
		const isCall =
			argumentKeys.has(key) || (value instanceof JsonObject && !value.fields.has('description') && isFileTool(key));
		// With no path and no object in it, a list called `edits` may be anything.
		const isUnrelated =
			key === 'edits' && path === undefined && Array.isArray(value) && !value.some(item => item instanceof JsonObject);
		// A folder holds for the edits beside it. One further out, as in a hook's event, is the root itself.
		const inner = {
			...scope,
			isInCall: scope.tool !== undefined,
			isResult: resultKeys.has(key) || (scope.isResult && !argumentKeys.has(key)),
			tool: argumentKeys.has(key) ? (name ?? scope.tool) : isCall ? key : undefined,
			folder: wrapperKeys.has(key) && key !== 'arguments' && !(value instanceof JsonObject) ? scope.folder : undefined,
		};
		(isCall && !isSchema(value) ? emitCall : emitJsonEdits)(context, value, inner, isUnrelated ? '' : key);
	}
	if (fields.get('role') === 'assistant' && !context.preamble.fence) {
		reportMessage(context, fields.get('content'), scope);
	}
	if (isOwnEdit || context.count > countBefore) {
		return;
	}
	if (list !== undefined && path !== undefined) {
		emit(context, scope, malformed('"edits" is not a list of edits.'));
		return;
	}
	const call =
		scope.isResult && scope.tool === undefined ? undefined : fileCallOf(object, scope.tool, scope.naming.path);
	// Without a tool's name, an object in a fence of code is that code's own.
	const {fence} = context.preamble;
	if (call && (scope.tool !== undefined || !fence || isDataFence(fence))) {
		emit(
			context,
			{...scope, naming: call.path === undefined ? scope.naming : namingOfField(call.path)},
			twice ?? call.request,
		);
	}
}
