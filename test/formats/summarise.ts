import type {Edit} from '../../source/edit.js';
import {isPlainlyEdit} from '../../source/formats/index.js';
import {type ParseOptions, parse} from '../../source/formats/parse.js';

export const fence = '```';

export const text = (...lines: string[]) => `${lines.join('\n')}\n`;

export const block = (before = 'old', after = 'new') =>
	['<<<<<<< SEARCH', before || [], '=======', after || [], '>>>>>>> REPLACE'].flat().join('\n');

const signs = {kept: ' ', removed: '-', added: '+'};

function detailOf(edit: Edit): string {
	switch (edit.kind) {
		case 'block':
			return edit.lines.map((line, at) => (edit.dividers.includes(at) ? '=>' : line)).join('|');
		case 'hunk':
			return edit.rows.map(row => (row.unmarked ? '?' : signs[row.kind]) + row.text + (row.crlf ? '\r' : '')).join('|');
		case 'substitution':
			return `${edit.oldText} => ${edit.newText}${edit.count ? ` x${edit.count}` : ''}`;
		case 'insertion':
			return `${edit.afterLine} ${edit.text}`;
		case 'script':
			return `${edit.start},${edit.newStart} ${edit.removed.join('|')} => ${edit.added.join('|')}`;
		case 'whole-file':
		case 'snippet':
			return edit.lines.join('|');
		case 'create':
			return edit.text;
		case 'delete':
			return edit.expected ?? '*';
		case 'move':
			return `${edit.copy ? 'copy ' : ''}${edit.to}`;
		case 'mode':
			return edit.executable ? '+x' : '-x';
		case 'invalid':
			return `${edit.reason} at ${edit.row}`;
	}
}

/** An edit in one line: `kind path(likely paths): detail`, then `?` if it is in doubt. */
export function summaryOf(edit: Edit): string {
	const likely = edit.likelyPaths ? `(${edit.likelyPaths})` : '';
	return `${edit.kind} ${edit.path ?? '-'}${likely}: ${detailOf(edit)}${edit.doubt ? ' ?' : ''}`;
}

export const summarise = (input: string, options?: ParseOptions) =>
	parse(input, options).filter(isPlainlyEdit).map(summaryOf);
