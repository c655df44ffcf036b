// A block under a file's name, which the whole-file reader finds.
import type {Edit} from '../../edit.js';
import {isEllipsis, looksLikePlaceholder} from '../../text/code/placeholder.js';
import type {ParseContext, PendingEdit} from '../reply/context.js';

/** Dots alone are also code, in Python and in YAML, so only the file can tell whether they are a marker. */
export const hasMarker = (lines: readonly string[]): boolean =>
	lines.some(line => looksLikePlaceholder(line) && !isEllipsis(line));

/** It is a snippet if it has a marker, or if whole files are not accepted. Else the file will show which it is. */
export function asSnippet(context: ParseContext, pending: PendingEdit): PendingEdit {
	const {request, doubt} = pending;
	if (request.kind !== 'whole-file' || context.acceptsOnly('whole-file')) {
		return pending;
	}

	if (!context.accepts('snippet')) {
		return {...pending, request: {...request, isOnlyWhole: true}};
	}

	// The merger reads a diff's signs, but not its headers.
	const isSigned = doubt?.id === 'file-has-diff' && !request.lines.some(line => line.startsWith('@@'));
	if (context.accepts('whole-file') && !hasMarker(request.lines)) {
		return pending;
	}

	return {...pending, format: 'snippet', request: {...request, kind: 'snippet'}, doubt: isSigned ? undefined : doubt};
}

/** For whoever has no file to hold a block against: whether it is an edit all the same. */
export const isPlainlyEdit = (edit: Edit): boolean =>
	edit.kind !== 'snippet' || !edit.tentative?.yieldsToOthers || (edit.tentative.isRequested && edit.path !== undefined);
