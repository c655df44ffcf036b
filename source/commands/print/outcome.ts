import type {Warning} from '../../edit.js';
import {describeMatch, type EditReport} from '../../plan/output/report.js';
import {visible} from '../../text/display/visible.js';
import {formatNumber, plural} from '../../text/display/wording.js';

export type OutcomeOptions = {
	editSetName: string;
	color: boolean;
	/** Nothing was written, so `applied` is only what would happen. */
	dryRun: boolean;
	/** What became of the files: the end of the last line. */
	conclusion: string;
};

const longList = 20;
const namedFiles = 3;

const marks: Record<EditReport['status'], {symbol: string; colorCode: number}> = {
	applied: {symbol: '✓', colorCode: 32},
	'already-applied': {symbol: '=', colorCode: 36},
	rejected: {symbol: '✗', colorCode: 33},
	skipped: {symbol: '○', colorCode: 33},
	failed: {symbol: '!', colorCode: 31},
};

/** One line of an outcome, with the symbol of a status before it. The text is made safe. */
export function markedLine(status: EditReport['status'], text: string, color: boolean): string {
	const {symbol, colorCode} = marks[status];
	return `${color ? `\u001B[${colorCode}m${symbol}\u001B[39m` : symbol} ${visible(text)}\n`;
}

/**
 * A line for each edit, and the total. Several skipped edits share one line, and in a long list the edits that went
 * exactly as asked get one line a file.
 */
export function outcomeLines(edits: readonly EditReport[], options: OutcomeOptions): string {
	const line = (status: EditReport['status'], text: string): string => markedLine(status, text, options.color);
	const skipped = edits.filter(({status}) => status === 'skipped');
	const isFolded = (edit: EditReport): boolean => edits.length > longList && isPlainSuccess(edit);
	const isListed = (edit: EditReport): boolean => !isFolded(edit) && !(edit.status === 'skipped' && skipped.length > 1);
	return [
		...foldedLines(edits.filter(isFolded), options).map(text => line('applied', text)),
		...edits.filter(isListed).map(edit => line(edit.status, describe(edit, options))),
		skipped.length > 1 ? line('skipped', skippedLine(skipped)) : '',
		`${totalOf(edits, options)} ${visible(options.conclusion)}\n`,
	].join('');
}

function skippedLine(edits: readonly EditReport[]): string {
	const paths = [...new Set(edits.map(({path}) => path || '(no file)'))];
	return `${paths.length > namedFiles ? plural(paths.length, 'file') : paths.join(', ')}: ${plural(edits.length, 'edit')} skipped`;
}

function isPlainSuccess({status, operation, namedPath, match, message}: EditReport): boolean {
	return status === 'applied' && !operation && !namedPath && !message && match !== 'similar';
}

function foldedLines(edits: readonly EditReport[], options: OutcomeOptions): string[] {
	const files = new Map<string, {all: number; inexact: number}>();
	for (const {path, match = 'exact'} of edits) {
		const {all = 0, inexact = 0} = files.get(path) ?? {};
		files.set(path, {all: all + 1, inexact: inexact + (match === 'exact' ? 0 : 1)});
	}

	return [...files].map(([path, {all, inexact}]) => {
		const note = inexact > 0 ? ` (${inexact} not an exact match)` : '';
		return `${path}: ${plural(all, 'edit')} ${statusName('applied', options)}${note}`;
	});
}

function describe(edit: EditReport, options: OutcomeOptions): string {
	const place = edit.row === undefined ? placeOf(edit) : `${options.editSetName}:${edit.row}`;
	const named = edit.namedPath ? ` (written for ${edit.namedPath})` : '';
	const reason = edit.status === 'failed' ? ` (${edit.reason})` : '';
	const detail = detailOf(edit);
	return `${place}: edit ${edit.index}${named} ${statusName(edit.status, options)}${reason}${detail ? `: ${detail}` : ''}`;
}

function placeOf({path, line, operation}: EditReport): string {
	return `${path || '(no file)'}${line === undefined || operation ? '' : `:${line}`}`;
}

function detailOf({status, message, operation, movedTo, match = 'exact'}: EditReport): string | undefined {
	// An applied edit has a message only when some of its hunks were left out.
	if (status !== 'applied' || message) {
		return message;
	}

	switch (operation) {
		case 'create':
			return 'creates the file';
		case 'delete':
			return 'deletes the file';
		case 'move':
			return `moves the file to ${movedTo}`;
		case 'mode':
			return "changes the file's mode";
		default:
			return match === 'exact' ? undefined : describeMatch(match);
	}
}

function statusName(status: EditReport['status'], {dryRun}: OutcomeOptions): string {
	return status === 'applied' && dryRun ? 'would be applied' : status.replace('-', ' ');
}

function totalOf(edits: readonly EditReport[], options: OutcomeOptions): string {
	const counts = (Object.keys(marks) as Array<EditReport['status']>).flatMap(status => {
		const count = edits.filter(edit => edit.status === status).length;
		return count > 0 ? `${formatNumber(count)} ${statusName(status, options)}` : [];
	});
	return `${plural(edits.length, 'edit')}${counts.length > 0 ? `: ${counts.join(', ')}` : ''}.`;
}

/** A warning, after the place that it is about. */
export function warningLine({message, row, path}: Warning, editSetName: string): string {
	const place = row === undefined ? path : `${editSetName}:${row}`;
	return place === undefined || message.startsWith(place) ? message : `${place}: ${message}`;
}

/** The report of --json, with one edit on each line. */
export function jsonReport(
	written: readonly string[],
	edits: readonly EditReport[],
	warnings: readonly string[],
): string {
	const lines = edits.map(edit => `\n  ${stringify(edit)}`);
	return `{"version":1,"written":${stringify(written)},"warnings":${stringify(warnings)},"edits":[${lines.join(',')}\n]}\n`;
}

/** JSON.stringify lets through some characters that a terminal would obey. Escaped, they still parse the same. */
function stringify(value: unknown): string {
	return JSON.stringify(value).replace(/[^ -~]/gu, character =>
		visible(character) === character ? character : character.replace(/./gs, escapeUnit),
	);
}

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
