// The names that tools give to the fields of an edit, and what an object with such fields asks for.
//
// edit = {path?, old, new, every?}
//      | {path, command: "create", file_text} | {path, command: "insert", insert_line, new}
import type {Request} from '../../edit.js';
import {malformed, unsupported} from '../reply/context.js';
import {JsonObject, type JsonValue} from './lenient-parser.js';

/** Those that say by their name that they are a file's. */
export const filePathKeys = [
	'file_path',
	'filePath',
	'target_file',
	'targetFile',
	'TargetFile',
	'notebook_path',
	'relative_path',
	'absolute_path',
	'relative_workspace_path',
	'pathInProject',
];
export const pathKeys = [...filePathKeys, 'path', 'filepath', 'filename', 'fileName', 'file_name', 'file'];
export const oldKeys = ['old_string', 'oldString', 'old_str', 'oldText', 'old_text', 'oldStr'];
export const newKeys = ['new_string', 'newString', 'new_str', 'newText', 'new_text', 'newStr', 'insert_text'];
export const contentKeys = ['content', 'contents', 'file_text', 'file_content', 'fileContent', 'CodeContent', 'text'];
export const explanationKeys = [
	'instruction',
	'instructions',
	'Instruction',
	'explanation',
	'description',
	'Description',
	'reason',
	'summary',
	'justification',
	'display_description',
	'toolSummary',
];
export const verbKeys = ['command', 'action', 'operation', 'op', 'type'];
export const destinationKeys = [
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
export const commandKeys = ['command', 'cmd', 'script', 'CommandLine'];
/** Those whose string may hold an edit set. */
export const wrapperKeys = new Set([
	...commandKeys,
	'arguments',
	'input',
	'edits',
	'diff',
	'unified_diff',
	'patch',
	'patchText',
	'patch_text',
	'patch_content',
]);

const everyKeys = ['replace_all', 'replaceAll', 'allow_multiple'];
const editKeys = [...oldKeys, ...newKeys, 'file_text', 'insert_line'];
const textKeys = new Set([...editKeys, ...wrapperKeys, ...contentKeys]);
const editField = new RegExp(
	[
		String.raw`\b(?:${editKeys.join('|')})\\?["']?\s?:`,
		'"edits" ?: ?["[]',
		'"code_edit" ?:',
		`["'](?:${filePathKeys.join('|')})["'] ?:`,
		String.raw`"\*{3} Begin Patch|apply_?patch <<`,
		'"(?:patch|diff|input)": ?"(?:--- |diff --git|<{7} SEARCH|@@)',
		String.raw`"(?:name|tool|tool_name)": ?"[\w.]*(?:(?:write|create|edit|delete|remove|move|rename|copy)_?(?:to_)?[fF]ile|Write)"`,
	].join('|'),
);

export function holdsText(key: string): boolean {
	return textKeys.has(key);
}

/** Whether a text that could not be parsed was meant as an edit. */
export function mentionsEditField(text: string): boolean {
	return editField.test(text);
}

/** A model that has to fill in every field leaves those empty that it does not mean. */
export function isUnused(value: JsonValue | undefined): boolean {
	return (
		value === undefined ||
		value === null ||
		value === '' ||
		value === false ||
		(Array.isArray(value) && value.length === 0)
	);
}

/** The value of a field that has several spellings. An empty one loses. */
export function fieldOf({fields}: JsonObject, keys: string[]): JsonValue | undefined {
	let empty: JsonValue | undefined;
	for (const key of keys) {
		const value = fields.get(key);
		if (!isUnused(value)) {
			return value;
		}
		empty ??= value ?? undefined;
	}
	return empty;
}

export function stringOf(object: JsonObject, keys: string[]): string | undefined {
	const value = fieldOf(object, keys);
	return typeof value === 'string' ? value : undefined;
}

/** Forgives a quoted boolean. */
export function isSet(object: JsonObject, keys: string[]): boolean {
	return isTrue(fieldOf(object, keys));
}

function isTrue(value: JsonValue | undefined): boolean {
	return value === true || value === 'true' || value === 'True';
}

export function isDryRunKey(key: string): boolean {
	return /^(?:is_?)?(?:dry[-_]?run|preview(?:_?only)?)$/i.test(key);
}

export function isDryRun({fields}: JsonObject): boolean {
	const options = fields.get('options');
	return (
		[...fields].some(([key, value]) => (isTrue(value) || value === 1) && isDryRunKey(key)) ||
		(options instanceof JsonObject && isDryRun(options))
	);
}

/** For two spellings of one field that are both filled in, and differ. */
export function conflictIn({fields}: JsonObject, keys: string[]): Request | undefined {
	const [first, ...others] = keys.filter(key => !isUnused(fields.get(key)));
	const other = others.find(key => fields.get(key) !== fields.get(first));
	return other === undefined
		? undefined
		: malformed(`"${first}" and "${other}" mean the same, but differ. Give only one.`);
}

/** An object in place of a text is a schema that describes edits. */
export function isTextEdit(object: JsonObject): boolean {
	const command = object.fields.get('command');
	const value = fieldOf(object, editKeys);
	if (value !== undefined) {
		return command !== 'view' && !(value instanceof JsonObject && value.fields.has('type'));
	}
	const isCommand = command === 'create' || command === 'insert' || command === 'str_replace';
	return isCommand && fieldOf(object, pathKeys) !== undefined;
}

/** A file's name may be given again without its folder. */
export function conflictOfPaths(object: JsonObject): Request | undefined {
	const path = stringOf(object, pathKeys) ?? '';
	const isEndOfPath = (key: string): boolean => path.endsWith(`/${object.fields.get(key)}`);
	return conflictIn(
		object,
		pathKeys.filter(key => !isEndOfPath(key)),
	);
}

/** For a field beside the old and the new text by which the one does not simply replace the other. */
function otherMeaningIn({fields}: JsonObject): Request | undefined {
	const key =
		[...verbKeys, 'mode', 'position'].find(key =>
			/insert|append|prepend|before|after|regex/i.test(`${fields.get(key)}`),
		) ?? destinationKeys.find(key => key !== 'target' && typeof fields.get(key) === 'string' && fields.get(key) !== '');
	return key === undefined
		? undefined
		: unsupported(`Its "${key}" asks for more than to replace the old text with the new, which is not supported.`);
}

export function requestOfTextEdit(object: JsonObject): Request {
	const {fields} = object;
	const conflict = conflictIn(object, oldKeys) ?? conflictIn(object, newKeys) ?? conflictOfPaths(object);
	if (conflict) {
		return conflict;
	}
	const command = fields.get('command') || undefined;
	const oldText = fieldOf(object, oldKeys);
	const newText = fieldOf(object, newKeys);
	const fileText = fields.get('file_text');
	const isUnnamed = command === undefined && isUnused(oldText);
	if (
		command === 'create' ||
		(isUnnamed && typeof fileText === 'string' && (fileText !== '' || newText === undefined))
	) {
		const text = fieldOf(object, contentKeys);
		return typeof text === 'string' ? {kind: 'create', text} : lacking('file_text', text);
	}
	if (
		command === 'insert' ||
		(isUnnamed && fields.has('insert_line') && (oldText === undefined || Boolean(fields.get('insert_line'))))
	) {
		const afterLine = wholeNumberOf(fields.get('insert_line'));
		if (afterLine === undefined) {
			return malformed('"insert_line" is not a line number.');
		}
		return typeof newText === 'string' ? {kind: 'insertion', afterLine, text: newText} : lacking('new_str', newText);
	}
	if (isSet(object, ['use_regex', 'regex', 'is_regex', 'isRegex', 'useRegex'])) {
		return unsupported('Regular expressions are not supported. Give the old and the new text as they are.');
	}
	if (typeof oldText !== 'string') {
		return lacking('old_string', oldText);
	}
	// In its own tool this deletes. But a text under another name may be the new one.
	const known = ['command', ...pathKeys, ...oldKeys, ...explanationKeys];
	const deletes =
		command === 'str_replace' &&
		[...fields].every(([key, value]) => known.includes(key) || typeof value !== 'string' || value === '');
	const text = newText ?? (deletes ? '' : undefined);
	return typeof text === 'string'
		? (otherMeaningIn(object) ?? substitutionOf(object, oldText, text))
		: lacking('new_string', text);
}

function substitutionOf(object: JsonObject, oldText: string, newText: string): Request {
	const expected = object.fields.get('expected_replacements') ?? undefined;
	if (expected !== undefined) {
		const count = wholeNumberOf(expected);
		return count
			? {kind: 'substitution', oldText, newText, count}
			: malformed('"expected_replacements" is not a number from 1 up.');
	}
	if (isSet(object, everyKeys)) {
		return {kind: 'substitution', oldText, newText, count: 'all'};
	}
	return String(fieldOf(object, everyKeys) ?? false) === 'false'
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
