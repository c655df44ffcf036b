import {fsyncSync, mkdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {attempt, causeOf, FileError, isAbsence} from '../disk/errors.js';
import {rename, withFile} from '../disk/write/files.js';

type StoredFormat<T> = {version: number; isValid(value: Partial<T>): boolean};

export const isStrings = (value: unknown): boolean =>
	Array.isArray(value) && value.every(item => typeof item === 'string');

/** Reads one of patchui's JSON files in git's folder. Undefined if there is none. */
export function readStored<T>(file: string, {version, isValid}: StoredFormat<T>): T | undefined {
	let stored: Partial<T> & {version?: unknown} = {};
	try {
		const text = readFileSync(file, 'utf8');
		attempt(() => {
			stored = {...JSON.parse(text)};
		});
	} catch (error) {
		if (isAbsence(error)) {
			return undefined;
		}

		throw new FileError(`Cannot read ${file}: ${causeOf(error)}.`);
	}

	if (Number(stored.version) > version) {
		throw new FileError(`${file} is of version ${stored.version}.\nUpgrade patchui, or run patchui mark --clear.`);
	}

	if (stored.version !== version || !isValid(stored)) {
		throw new FileError(`${file} is damaged.\nRun patchui mark --clear.`);
	}

	return stored as T;
}

/** Replaces the file in one step. Undefined removes it. */
export function writeStored(file: string, value: object | undefined): void {
	const draft = `${file}.${process.pid}`;
	try {
		if (value === undefined) {
			rmSync(file, {force: true});
			return;
		}

		mkdirSync(path.dirname(file), {recursive: true, mode: 0o700});
		withFile(draft, 'w', descriptor => {
			writeFileSync(descriptor, `${JSON.stringify(value)}\n`);
			fsyncSync(descriptor);
		});
		rename(draft, file);
	} catch (error) {
		attempt(() => rmSync(draft));
		throw new FileError(`Cannot write ${file}: ${causeOf(error)}.`);
	}
}
