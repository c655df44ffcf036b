// The writers for every format but the unified diff. Their lines have no endings, except those given to `writeJson`.

import {indentOf} from '../text/indentation.js';
import type {Span} from '../text/line-diff.js';
import {pathLineOf} from './path-line.js';
import {type Comparison, signedLines} from './regions.js';
import {looksLikeMarker} from './search-replace.js';

export function writeSearchReplace({before, after, regions}: Comparison, path: string | undefined): string {
	const blocks = regions.map(region => [
		'<<<<<<< SEARCH',
		...before.slice(region.oldStart, region.oldEnd).map(escapeMarker),
		'=======',
		...after.slice(region.newStart, region.newEnd).map(escapeMarker),
		'>>>>>>> REPLACE',
	]);
	return blocks.map(block => writeFenced(block, path)).join('\n');
}

export function writeEnvelope(comparison: Comparison, path: string): string {
	const hunks = comparison.regions.flatMap(region => ['@@', ...signedLines(comparison, region)]);
	return ['*** Begin Patch', `*** Update File: ${path}`, ...hunks, '*** End Patch', ''].join('\n');
}

export function writeJson({before, after, regions}: Comparison, path: string | undefined): string {
	const edits = regions.map(region => ({
		old_string: before.slice(region.oldStart, region.oldEnd).join(''),
		new_string: after.slice(region.newStart, region.newEnd).join(''),
	}));
	return `${JSON.stringify({file_path: path, edits}, undefined, 2)}\n`;
}

/** The lines in a fence that none of them can close, under the path. It is also the whole-file format. */
export function writeFenced(lines: readonly string[], path: string | undefined): string {
	const longest = lines.reduce((most, line) => Math.max(most, /^\s*(`*)/.exec(line)?.[1].length ?? 0), 2);
	const fence = '`'.repeat(longest + 1);
	return [...(path === undefined ? [] : [pathLine(path)]), fence, ...lines, fence, ''].join('\n');
}

export type Action<T> = ['A' | 'R', number, T];

export function actionsOf<T>(before: readonly T[], after: readonly T[], spans: readonly Span[]): Action<T>[] {
	const actions: Action<T>[] = [];
	for (const span of spans) {
		for (let at = span.oldStart; at < span.oldEnd; at++) actions.push(['R', at, before[at]]);
		for (let at = span.newStart; at < span.newEnd; at++) actions.push(['A', at, after[at]]);
	}
	return actions;
}

export function writeLineScript(actions: readonly Action<string>[]): string {
	return actions.map(action => `${action.join(' ')}\n`).join('');
}

function escapeMarker(text: string): string {
	if (!looksLikeMarker(text)) return text;
	const indent = indentOf(text);
	return `${indent}\\${text.slice(indent.length)}`;
}

/** Labelled, where the path alone could be taken for prose. */
function pathLine(path: string): string {
	const readsBack = (text: string) => {
		const line = pathLineOf(text);
		return line?.kind === 'sure' && line.names[0] === path;
	};
	return [path, `File: ${path}`].find(readsBack) ?? `<path>${path}</path>`;
}
