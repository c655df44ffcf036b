import {type EditFormat, editFormats} from '../../edit.js';
import {formats, type Writer, writtenFormats} from '../../formats/index.js';
import {parse} from '../../formats/parse.js';
import {UniqueContext} from '../../formats/regions.js';
import type {Entry} from '../../plan/types.js';
import {diffLines} from '../../text/diff/line-diff.js';
import {byteOrderMark, withoutBom} from '../../text/lines.js';
import {applyToText} from './one-text.js';

export type CreatePatchOptions = {
	/** By default `unified-diff`, which can express every change. */
	format?: EditFormat;
	/** The file to name. Without it, a diff and an envelope say `file`, and the other formats name none. */
	path?: string;
	/** Unchanged lines around each change, by default 3. A format without line numbers gets more where it needs them. */
	context?: number;
};

/** The format has no way to say what changed. */
export class InexpressibleError extends Error {
	override name = 'InexpressibleError';

	constructor(format: EditFormat, what: string) {
		super(`The ${format} format cannot express ${what}. The unified-diff format can.`);
	}
}

type Task = {before: string; after: string; format: EditFormat; path: string | undefined};

/** Rounds of widening only the edits that fail, before all are widened, since one may be spoiling the rest. */
const carefulRounds = 6;

/**
 * An edit set that turns `before` into exactly `after`; empty if they are equal.
 *
 * @throws An `InexpressibleError` if the format cannot express the change, such as one to the line endings.
 */
export function createPatch(before: string, after: string, options: CreatePatchOptions = {}): string {
	const {format = 'unified-diff', path, context = 3} = options;
	const writer = editFormats.includes(format) ? formats[format].write : undefined;
	if (!writer) {
		throw new RangeError(`The format must be one of ${writtenFormats.join(', ')}.`);
	}
	if (!(context >= 0)) {
		throw new RangeError('The context must be a number of lines, from 0 up.');
	}
	if (before === after) {
		return '';
	}
	const lineCount = Math.floor(context);
	if (writer.takes === 'exact-texts') {
		return writer.write(before, after, path, lineCount);
	}
	if (before.startsWith(byteOrderMark) !== after.startsWith(byteOrderMark)) {
		throw new InexpressibleError(format, 'a change to the byte-order mark');
	}

	const task = {before, after, format, path};
	const [oldText, newText] = [plain(before), plain(after)];
	if (oldText === newText) {
		throw new InexpressibleError(format, 'a change to the line endings');
	}
	return writer.takes === 'regions'
		? writeRegions(task, writer, lineCount)
		: checked(task, writer.write(oldText, newText, path));
}

/** Without what the formats leave to the file: its byte-order mark and its kind of line ending. */
function plain(text: string): string {
	return withoutBom(text).replaceAll(text.includes('\n') ? '\r\n' : '\r', '\n');
}

/** Widens the context until the engine makes the right file of the edits. */
function writeRegions(task: Task, {split, write}: Writer & {takes: 'regions'}, lineCount: number): string {
	const [before, after] = [split(plain(task.before)), split(plain(task.after))];
	const context = new UniqueContext(before, diffLines(before, after), lineCount);
	for (let round = 0; ; round++) {
		const regions = context.regions();
		const patch = write({before, after, regions}, task.path);
		const {text, unplaced} = outcomeOf(task, patch);
		if (text === task.after && unplaced.size === 0) {
			return patch;
		}
		const suspects = round < carefulRounds ? regions.filter((_, at) => unplaced.has(at)) : [];
		const isHopeless = unplaced.size === 0 && differsOnlyInEndings(text, task.after);
		if (isHopeless || !(context.widen(suspects) || context.widen(regions))) {
			throw errorOf(task, text);
		}
	}
}

function checked(task: Task, patch: string): string {
	const {text, unplaced} = outcomeOf(task, patch);
	if (text !== task.after || unplaced.size > 0) {
		throw errorOf(task, text);
	}
	return patch;
}

/** What `patchui patch --format` would make of the edits, and which of them it would not write. */
function outcomeOf({before, format}: Task, patch: string): {text: string; unplaced: Set<number>} {
	const edits = parse(patch, {formats: [format]});
	const {text, entries} = applyToText(before, edits, {trustWholeFiles: format === 'whole-file'});
	// A line of content that reads as a header would send the edits after it to another file.
	const isSound = ({edit, outcome}: Entry): boolean => outcome.kind === 'placed' && edit.path === edits[0].path;
	return {text: text ?? before, unplaced: new Set(entries.flatMap((entry, at) => (isSound(entry) ? [] : [at])))};
}

function differsOnlyInEndings(one: string, other: string): boolean {
	return plain(one).replace(/\n$/, '') === plain(other).replace(/\n$/, '');
}

function errorOf({before, after, format}: Task, result: string): InexpressibleError {
	let what = 'this change: a line of it would be taken for a marker or a placeholder, or could not be placed';
	if (result === after) {
		return new InexpressibleError(format, what);
	}
	if (plain(result) === plain(after)) {
		what = 'a change to the line endings';
	} else if (differsOnlyInEndings(result, after)) {
		what = 'a change to the final newline';
	} else if (/\r(?!\n)/.test(before + after)) {
		what = 'a change that involves a lone carriage return';
	}
	return new InexpressibleError(format, what);
}
