import path from 'node:path';
import {createPatch, InexpressibleError} from '../api/create-patch.js';
import type {EditFormat} from '../edit.js';
import {readText} from '../files/edit-set.js';
import {colorDiff} from './color-diff.js';
import {CommandError} from './command-error.js';
import {isTerminal, print, visibleLines} from './output.js';

export type DiffOptions = {
	oldPath: string;
	newPath: string;
	format?: EditFormat;
	context?: number;
	color?: boolean;
	encoding?: string;
};

/** Prints the edits that turn one file into another. Returns 0 if the two are the same, and 1 if they differ. */
export async function diffCommand({oldPath, newPath, format, context, color, encoding}: DiffOptions): Promise<number> {
	const before = await readText(oldPath, {encoding});
	const after = await readText(newPath, {encoding});
	if (before === after) return 0;
	let patch: string;
	try {
		patch = createPatch(before, after, {format, context, path: nameOf(oldPath)});
	} catch (error) {
		throw error instanceof InexpressibleError ? new CommandError(error.message) : error;
	}
	if (isTerminal('stdout')) patch = color ? colorDiff(patch, format) : visibleLines(patch);
	await print('stdout', patch);
	return 1;
}

/** The edits name the old file, since that is the one to apply them to: relative to here, if it is in here. */
function nameOf(file: string): string {
	const parts = path.relative('.', file).split(path.sep);
	return (parts[0] === '..' ? path.resolve(file).split(path.sep) : parts).join('/');
}
