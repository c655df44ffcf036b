import type {Block, DiffHunk, Edit, Request, Row} from '../edit.js';
import {originOf, unsupported} from './reply/context.js';
import {isPlainlyEdit} from './snippet/named.js';

const opposite = {kept: 'kept', removed: 'added', added: 'removed'} as const;

/**
 * The edits that undo these, in the order in which to run them. Each keeps its `index`. One that does not say what
 * it replaces cannot be undone, and becomes invalid.
 */
export function reverseEdits(edits: readonly Edit[]): Edit[] {
	const groups: Edit[][] = [];
	for (const edit of edits.filter(isPlainlyEdit)) {
		const group = groups.at(-1);
		if (group && belongsTo(group, edit)) {
			group.push(edit);
		} else {
			groups.push([edit]);
		}
	}
	return groups.reverse().flatMap(group => reverseGroup(group));
}

/** The edits of a group count their lines in the same text, so they keep their order. */
function belongsTo(group: Edit[], edit: Edit): boolean {
	const [first] = group;
	if (edit.kind === 'script') {
		return first.kind === 'script' && first.path === edit.path;
	}
	if (edit.kind === 'mode') {
		return first.kind === 'move' && first.range.start === edit.range.start;
	}
	if (edit.kind !== 'hunk' && edit.kind !== 'move') {
		return false;
	}
	if (first.kind === 'mode') {
		return edit.kind === 'hunk' && first.path === edit.path && sharesSection(group[1], edit);
	}
	return 'section' in first && first.section === edit.section;
}

function sharesSection(other: Edit | undefined, hunk: DiffHunk): boolean {
	return other === undefined || (other.kind === 'hunk' && other.section === hunk.section);
}

function reverseGroup(group: Edit[]): Edit[] {
	const move = group.find(edit => edit.kind === 'move');
	return group.map(edit => {
		const origin = originOf(edit);
		if (move && !move.copy) {
			origin.path = move.to;
			delete origin.likelyPaths;
			delete origin.folderSet;
			delete origin.cutFrom;
		}
		return {...origin, ...(move?.copy ? irreversible('A copy', 'Delete the copy instead.') : reverseRequest(edit))};
	});
}

function irreversible(what: string, why: string): Request {
	return unsupported(`${what} cannot be reversed. ${why}`);
}

function reverseRequest(edit: Edit): Request {
	switch (edit.kind) {
		case 'block':
			return reverseBlock(edit);
		case 'hunk':
			return reverseHunk(edit);
		case 'substitution': {
			const {oldText, newText, count} = edit;
			if (oldText === '') {
				return {kind: 'delete', expected: newText};
			}
			if (newText === '') {
				return irreversible('A removal without context', 'Nothing says where the text stood.');
			}
			return {kind: 'substitution', oldText: newText, newText: oldText, ...(count !== undefined && {count})};
		}
		case 'insertion': {
			const texts = edit.text.replace(/\r?\n$/, '').split(/\r?\n/);
			const rows = texts.map((text): Row => ({kind: 'removed', text}));
			const numbers = {oldStart: edit.afterLine + 1, newStart: edit.afterLine};
			return {kind: 'hunk', rows, section: -edit.index, anchors: [], ...numbers};
		}
		case 'script':
			return {kind: 'script', start: edit.newStart, newStart: edit.start, removed: edit.added, added: edit.removed};
		case 'whole-file':
			return irreversible('A whole file', 'It does not say what the file held before.');
		case 'snippet':
			return irreversible('A snippet', 'It does not say what the file held before.');
		case 'create':
			return {kind: 'delete', expected: edit.text, ...(edit.executable && {executable: true})};
		case 'delete':
			if (edit.expected === undefined) {
				return irreversible('This deletion', 'It does not say what the file held.');
			}
			return {kind: 'create', text: edit.expected, ...(edit.executable && {executable: true})};
		case 'move':
			return {kind: 'move', to: edit.path ?? '', section: edit.section};
		case 'mode':
			return {kind: 'mode', executable: !edit.executable};
		case 'invalid':
			return {kind: 'invalid', reason: edit.reason, message: edit.message};
	}
}

function reverseBlock({lines, dividers, startLine}: Block): Request {
	if (dividers.length > 1) {
		return irreversible('A block with several "=======" lines', 'Escape those that are content.');
	}
	const [at] = dividers;
	const [before, after] = [lines.slice(0, at), lines.slice(at + 1)];
	if (before.length === 0 && startLine === undefined) {
		return {kind: 'delete', expected: after.map(text => `${text}\n`).join('')};
	}
	if (after.length === 0) {
		return irreversible('A removal without context', 'Nothing says where the lines stood.');
	}
	const block: Block = {kind: 'block', lines: [...after, lines[at], ...before], dividers: [after.length]};
	return startLine === undefined ? block : {...block, startLine};
}

function reverseHunk(hunk: DiffHunk): Request {
	if (hunk.oldStart === undefined && hunk.rows.every(row => row.kind === 'removed') && !hunk.atEnd) {
		return irreversible('A removal without context', 'Nothing says where the lines stood.');
	}
	const rows: Row[] = [];
	let added: Row[] = [];
	for (const row of hunk.rows) {
		if (row.kind === 'kept') {
			for (const waiting of added) {
				rows.push(waiting);
			}
			added = [];
		}
		(row.kind === 'removed' ? added : rows).push({...row, kind: opposite[row.kind]});
	}
	return {
		kind: 'hunk',
		rows: rows.concat(added),
		section: hunk.section,
		anchors: hunk.anchors,
		oldStart: hunk.newStart,
		newStart: hunk.oldStart,
		counted: hunk.counted,
		isToolMade: hunk.isToolMade,
		oldBlob: hunk.newBlob,
		newBlob: hunk.oldBlob,
		endingsAreContent: hunk.endingsAreContent,
		oldLacksNewline: hunk.newLacksNewline,
		newLacksNewline: hunk.oldLacksNewline,
		atEnd: hunk.atEnd,
	};
}
