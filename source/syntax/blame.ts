import {codeOf} from '../text/code/literals.js';
import {diffLines, type Span} from '../text/diff/line-diff.js';
import type {ParseError} from './parse-error.js';

export type SyntaxFault = {
	/** In the new text, from 1. */
	readonly line: number;
	/** May quote the file. */
	readonly message: string;
};

/** How many more of a bracket the lines open than they close, outside strings and comments. */
function balanceOf(lines: readonly string[], [opener, closer]: string): number {
	const text = lines.map(line => codeOf(line)).join('');
	return text.split(opener).length - text.split(closer).length;
}

/** The change from which on a bracket stays out of balance. An earlier pair of changes may add a block around lines. */
function unbalancing(
	changes: readonly Span[],
	oldLines: string[],
	newLines: string[],
): {change: Span; bracket: string} | undefined {
	for (const pair of ['{}', '()', '[]']) {
		let balance = 0;
		let culprit = changes[0];
		for (const change of changes) {
			culprit = balance === 0 ? change : culprit;
			balance += balanceOf(newLines.slice(change.newStart, change.newEnd), pair);
			balance -= balanceOf(oldLines.slice(change.oldStart, change.oldEnd), pair);
		}

		if (balance !== 0) {
			return {change: culprit, bracket: pair[balance > 0 ? 0 : 1]};
		}
	}

	return undefined;
}

/**
 * The line to send a person to. A parser notices a lost bracket only at the end of the file, or objects to the whole
 * file at once. But the old text parsed, so the cause is among the changes.
 */
export function blame({line, lastLine, message}: ParseError, before: string, after: string): SyntaxFault {
	const [oldLines, newLines] = [before.split('\n'), after.split('\n')];
	const lineCount = Math.max(1, newLines.length - (after.endsWith('\n') ? 1 : 0));
	if (lastLine === undefined) {
		return {line: Math.min(line, lineCount), message};
	}

	const changes = diffLines(oldLines, newLines);
	const within = ({newStart, newEnd}: Span): number =>
		Math.min(Math.max(Math.min(line, newEnd), newStart + 1), lineCount);
	const touches = ({newStart, newEnd}: Span): boolean => newStart <= lastLine && newEnd + 1 >= line;

	const touched = changes.find(touches);
	const unbalanced = unbalancing(changes, oldLines, newLines);
	const isTellingPlace = touched && lastLine - line < 10 && lastLine < lineCount;
	// No change below the place can be the cause.
	if (unbalanced && unbalanced.change.newStart <= lastLine && !isTellingPlace) {
		return {line: within(unbalanced.change), message: `Unmatched "${unbalanced.bracket}"`};
	}

	return {line: touched && line < lastLine ? within(touched) : Math.min(line, lineCount), message};
}
