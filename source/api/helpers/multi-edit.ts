import type {Request} from '../../edit.js';
import {applyToText, editOf} from './one-text.js';

export type MultiEditOperation =
	| {old_string: string; new_string: string; replace_all?: boolean}
	| {oldString: string; newString: string; replaceAll?: boolean};

export type MultiEditResult<Content, Operation> = {
	content: Content;
	edits_applied: number;
	/** `index` counts from 1. */
	edits_failed: Array<{index: number; error: string; edit: Operation}>;
};

function requestOf(operation: MultiEditOperation): Request {
	const fields: Record<string, unknown> = {...operation};
	const [oldText, newText] = [fields.old_string ?? fields.oldString, fields.new_string ?? fields.newString];
	if (typeof oldText !== 'string' || typeof newText !== 'string') {
		return {kind: 'invalid', reason: 'invalid-format', message: 'An edit needs an old_string and a new_string.'};
	}

	return oldText === newText
		? {kind: 'invalid', reason: 'invalid-format', message: 'old_string and new_string are identical.'}
		: {
				kind: 'substitution',
				oldText,
				newText,
				count: (fields.replace_all ?? fields.replaceAll) === true ? 'all' : undefined,
			};
}

/**
 * Applies old and new strings in order, each to the result of those before. It keeps the edits that succeed, or with
 * `atomic` none unless all do. A `content` of null is a missing file, which an empty old string creates.
 */
export function multiEdit<Content extends string | null, Operation extends MultiEditOperation>(
	content: Content,
	edits: readonly Operation[],
	{atomic = false}: {atomic?: boolean} = {},
): MultiEditResult<Content | string, Operation> {
	const {text, entries} = applyToText(content, edits.map(requestOf).map(editOf));
	const failed = entries.flatMap(({outcome}, at) =>
		outcome.kind === 'failed' ? [{index: at + 1, error: outcome.message, edit: edits[at]}] : [],
	);
	return atomic && failed.length > 0
		? {content, edits_applied: 0, edits_failed: failed}
		: {content: text ?? content, edits_applied: edits.length - failed.length, edits_failed: failed};
}
