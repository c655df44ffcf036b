import type {Edit} from '../edit.js';
import {Pattern, rowsOf} from '../match/pattern.js';
import {joinLines, splitLines} from '../text/lines.js';
import {replay} from './plan.js';
import {finish} from './revise.js';
import type {Entry, Plan} from './types.js';

/** The two sides of an edit, to be changed by hand. */
export function textsOf({edit, outcome}: Entry): {oldText: string; newText: string} | undefined {
	const terminated = (text: string): string => joinLines(splitLines(text));
	switch (edit.kind) {
		case 'block': {
			const known = outcome.kind === 'failed' && edit.dividers.find(index => index === outcome.expected.length);
			const divider = known || edit.dividers[0];
			return {oldText: joinLines(edit.lines.slice(0, divider)), newText: joinLines(edit.lines.slice(divider + 1))};
		}

		case 'substitution':
			return {oldText: terminated(edit.oldText), newText: terminated(edit.newText)};
		case 'hunk': {
			const pattern = Pattern.ofRows(edit.rows);
			return {oldText: joinLines(pattern.old.texts), newText: joinLines(pattern.new.texts)};
		}

		case 'script':
			return {oldText: joinLines(edit.removed), newText: joinLines(edit.added)};
		default:
			return undefined;
	}
}

function withTexts(edit: Edit, oldText: string, newText: string): Edit {
	const {format, index, row, range, path, likelyPaths} = edit;
	const origin = {format, index, row, range, path, likelyPaths};
	const [oldLines, newLines] = [splitLines(oldText), splitLines(newText)];
	if (edit.kind === 'substitution') {
		const ending = edit.oldText.endsWith('\n') ? '\n' : '';
		const [old, added] = [oldLines, newLines].map(lines => (lines.length > 0 ? lines.join('\n') + ending : ''));
		return {...origin, kind: 'substitution', oldText: old, newText: added, count: edit.count};
	}

	if (edit.kind === 'hunk') {
		const {section, anchors, oldStart} = edit;
		return {...origin, kind: 'hunk', rows: rowsOf(oldLines, newLines), section, anchors, oldStart};
	}

	const startLine = edit.kind === 'block' ? edit.startLine : undefined;
	return {
		...origin,
		kind: 'block',
		lines: [...oldLines, '=======', ...newLines],
		dividers: [oldLines.length],
		startLine,
	};
}

/** Places the edit at this position again, with other old and new text. */
export function rematch(plan: Plan, at: number, {oldText, newText}: {oldText: string; newText: string}): Plan {
	const placer = replay(plan, at, plan.edits.with(at, withTexts(plan.edits[at], oldText, newText)));
	placer.placeNow();
	return finish(plan, placer);
}
