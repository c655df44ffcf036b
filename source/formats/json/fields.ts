// What a JSON value asks for.
//
// edit    = {path?, old, new, every?} | {path, command: "create", file_text} | {path, command: "insert", insert_line, new}
// list    = {path?, edits: [edit...] | a string that holds them}
// wrapper = any value around those, or {patch | input | arguments...: a string that holds an edit set}

import type {Request} from '../../edit.js';
import {type Extent, malformed, type ParseContext, unsupported} from '../reply/context.js';
import {withSlashes} from '../reply/file-names.js';
import type {Naming} from '../reply/preamble.js';
import {JsonObject, type JsonValue} from './lenient-parser.js';

const pathKeys = [
	'file_path',
	'filePath',
	'path',
	'filepath',
	'filename',
	'fileName',
	'file_name',
	'target_file',
	'TargetFile',
	'file',
];
export const oldKeys = ['old_string', 'oldString', 'old_str', 'oldText', 'old_text', 'oldStr'];
export const newKeys = ['new_string', 'newString', 'new_str', 'newText', 'new_text', 'newStr', 'insert_text'];
const everyKeys = ['replace_all', 'replaceAll', 'allow_multiple'];
const wrapperKeys = new Set(['arguments', 'input', 'patch', 'patchText', 'diff', 'command', 'cmd']);
const editKeys = [...oldKeys, ...newKeys, 'file_text', 'insert_line'];
const textKeys = new Set([...editKeys, ...wrapperKeys, 'edits']);
const editField = new RegExp(
	`\\b(?:${editKeys.join('|')})\\\\?["']?\\s?:|"edits" ?: ?["[]|["'](?:file_path|filePath)["'] ?:|"\\*{3} Begin Patch|"(?:patch|diff|input)": ?"(?:--- |diff --git|<{7} SEARCH|@@)`,
);

/** What other tools call the old and the new text. What they mean by them varies: a pattern, say, or a sketch. */
const foreignKeys = [
	['search', 'replace'],
	['find', 'replace'],
	['old', 'new'],
	['old_code', 'new_code'],
	['old_content', 'new_content'],
	['original', 'replacement'],
	['TargetContent', 'ReplacementContent'],
	['code_edit'],
];
/** The operations of OpenAI's `apply_patch` tool, and the envelope's word for each. */
const operations = new Map<JsonValue | undefined, string>([
	['create_file', 'Add'],
	['update_file', 'Update'],
	['delete_file', 'Delete'],
]);

const wholeContent = unsupported(
	'"content" is not supported. For a new file, give "command": "create" and "file_text".',
);

export function holdsText(key: string): boolean {
	return textKeys.has(key);
}

/** Whether a text that could not be parsed was meant as an edit. */
export function mentionsEditField(text: string): boolean {
	return editField.test(text);
}

/** Emits the edits in a value. JSON that has nothing to do with edits gives none. */
export function emitJsonEdits(context: ParseContext, value: JsonValue, extent: Extent, naming: Naming, key = ''): void {
	if (value instanceof JsonObject) {
		emitObject(context, value, naming);
	} else if (Array.isArray(value)) {
		const isList = key === 'edits' || value.some(item => item instanceof JsonObject && isEdit(item));
		for (const item of value) {
			const countBefore = context.count;
			emitJsonEdits(context, item, extent, naming, key === 'edits' ? '' : key);
			if (!isList || context.count > countBefore) {
				continue;
			}
			const isObject = item instanceof JsonObject;
			if (isObject && item.fields.get('command') === 'view') {
				continue;
			}
			const request = malformed('This item of the list has no "old_string" and "new_string".');
			context.emit({format: 'json', extent: isObject ? item.extent : extent, naming, request});
		}
	} else if (typeof value === 'string' && (wrapperKeys.has(key) || key === 'edits')) {
		emitWrapped(context, value, extent, naming);
	}
}

function emitWrapped(context: ParseContext, text: string, extent: Extent, outer: Naming): void {
	const firstSection = context.sections;
	for (const {format, index: _, row: __, range: ___, path, likelyPaths, doubt, ...request} of context.readWrapped(
		text,
	)) {
		if ('section' in request) {
			request.section += firstSection;
			context.sections = Math.max(context.sections, request.section);
		}
		context.emit({format, extent, naming: path === undefined ? outer : {path, likelyPaths}, request, doubt});
	}
}

function fieldOf({fields}: JsonObject, keys: string[]): JsonValue | undefined {
	for (const key of keys) {
		const value = fields.get(key);
		if (value !== undefined && value !== null) {
			return value;
		}
	}
	return undefined;
}

/** An object in place of a text is a schema that describes edits. */
function isEdit(object: JsonObject): boolean {
	const value = fieldOf(object, editKeys);
	if (value !== undefined) {
		return !(value instanceof JsonObject && value.fields.has('type'));
	}
	const command = object.fields.get('command');
	const isCommand = command === 'create' || command === 'insert' || command === 'str_replace';
	if (isCommand) {
		return fieldOf(object, pathKeys) !== undefined;
	}
	return object.fields.has('content') && fieldOf(object, ['file_path', 'filePath']) !== undefined;
}

function emitObject(context: ParseContext, object: JsonObject, outer: Naming): void {
	const {extent, fields, repeatedKey} = object;
	const path = fieldOf(object, pathKeys);
	const naming = typeof path === 'string' && path !== '' ? {path: withSlashes(path)} : outer;
	const emit = (request: Request): void => context.emit({format: 'json', extent, naming, request});
	const isOwnEdit = isEdit(object);
	const list = fields.get('edits');
	if (isOwnEdit || list !== undefined) {
		if (repeatedKey !== undefined) {
			emit(malformed(`The object has "${repeatedKey}" twice. Give each edit an object of its own.`));
			return;
		}
		if (path !== undefined && typeof path !== 'string') {
			emit(malformed('The path is not a string.'));
			return;
		}
	}
	const verb = operations.get(fields.get('type'));
	const diff = fields.get('diff') ?? (verb === 'Delete' ? '' : undefined);
	if (verb && typeof path === 'string' && typeof diff === 'string') {
		emitWrapped(context, `*** ${verb} File: ${path}\n${diff}\n*** End Patch\n`, extent, naming);
		return;
	}
	const refusal = isOwnEdit ? undefined : refusalOf(object, naming.path);
	if (refusal) {
		emit(refusal);
		return;
	}
	if (isOwnEdit) {
		emit(requestOf(object));
	}
	if (isOwnEdit && list === undefined) {
		return;
	}

	const countBefore = context.count;
	for (const [key, value] of fields) {
		// With no path and no object in it, a list called `edits` may be anything.
		const isUnrelated =
			key === 'edits' && path === undefined && Array.isArray(value) && !value.some(item => item instanceof JsonObject);
		emitJsonEdits(context, value, extent, naming, isUnrelated ? '' : key);
	}
	if (!isOwnEdit && list !== undefined && path !== undefined && context.count === countBefore) {
		emit(malformed('"edits" is not a list of edits.'));
	}
}

/** For an object that asks for a change to a file in words that patchui does not take. */
function refusalOf({fields}: JsonObject, path: string | undefined): Request | undefined {
	if (path === undefined) {
		return undefined;
	}
	if (fields.get('command') === 'undo_edit') {
		return unsupported('"undo_edit" is not supported. Run "patchui undo".');
	}
	const keys = foreignKeys.find(keys => keys.every(key => typeof fields.get(key) === 'string'));
	if (keys) {
		return unsupported(`"${keys[0]}" is not supported. Give "old_string" and "new_string".`);
	}
	const writes = fields.size === 2 && typeof fields.get('content') === 'string' && fields.get('path') === path;
	return writes && /\.\w+$/.test(path) ? wholeContent : undefined;
}

function requestOf(object: JsonObject): Request {
	const {fields} = object;
	const command = fields.get('command');
	const oldText = fieldOf(object, oldKeys);
	const newText = fieldOf(object, newKeys);
	const fileText = fields.get('file_text');
	if (command === 'create' || (command === undefined && oldText === undefined && typeof fileText === 'string')) {
		return typeof fileText === 'string' ? {kind: 'create', text: fileText} : lacking('file_text', fileText);
	}
	if (command === 'insert' || (command === undefined && oldText === undefined && fields.has('insert_line'))) {
		const afterLine = wholeNumberOf(fields.get('insert_line'));
		if (afterLine === undefined) {
			return malformed('"insert_line" is not a line number.');
		}
		return typeof newText === 'string' ? {kind: 'insertion', afterLine, text: newText} : lacking('new_str', newText);
	}
	if (oldText === undefined && newText === undefined && fields.has('content')) {
		return wholeContent;
	}
	if (['use_regex', 'regex', 'is_regex', 'isRegex', 'useRegex'].some(key => String(fields.get(key)) === 'true')) {
		return unsupported('Regular expressions are not supported. Give the old and the new text as they are.');
	}
	if (typeof oldText !== 'string') {
		return lacking('old_string', oldText);
	}
	if (typeof newText !== 'string') {
		return lacking('new_string', newText);
	}

	const expected = fields.get('expected_replacements') ?? undefined;
	if (expected !== undefined) {
		const count = wholeNumberOf(expected);
		if (!count) {
			return malformed('"expected_replacements" is not a number from 1 up.');
		}
		return {kind: 'substitution', oldText, newText, count};
	}
	// Forgives a quoted boolean.
	const every = String(fieldOf(object, everyKeys) ?? false);
	if (every === 'true') {
		return {kind: 'substitution', oldText, newText, count: 'all'};
	}
	return every === 'false'
		? {kind: 'substitution', oldText, newText}
		: malformed('"replace_all" is not true or false.');
}

/** Forgives a quoted number. */
function wholeNumberOf(value: JsonValue | undefined): number | undefined {
	const number = typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;
	return typeof number === 'number' && Number.isSafeInteger(number) && number >= 0 ? number : undefined;
}

function lacking(key: string, value: JsonValue | undefined): Request {
	return malformed(value === undefined ? `The edit has no "${key}".` : `"${key}" is not a string.`);
}
