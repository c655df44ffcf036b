import {existsSync, statSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {utf8} from '../../disk/encoding/codecs.js';
import {causeOf} from '../../disk/errors.js';
import type {Plan} from '../../plan/types.js';
import {CommandError} from '../errors.js';
import type {ApplyOptions} from './options.js';

/** Throws if --rejects names a file that the run reads or writes. */
export function checkRejects({options, entries}: Plan, {rejects, root, source, output}: ApplyOptions): void {
	if (rejects === undefined) {
		return;
	}
	const names = new Set([options.target ?? '', ...entries.map(entry => entry.path)]);
	const inUse = [...names].map(name => path.resolve(root, name));
	if (source.kind === 'file') {
		inUse.push(source.path);
	}
	if (output !== undefined) {
		inUse.push(output);
	}

	const identity = identityOf(rejects);
	if (identity !== undefined && inUse.some(file => identityOf(file) === identity)) {
		throw new CommandError(`--rejects would overwrite ${rejects}, which this run uses.`, 'Name another file.');
	}
}

/** With no message, an existing file is emptied: an earlier run's message must not pass for this one's. */
export function saveRejects(file: string, message: string | undefined): void {
	try {
		if (message !== undefined || existsSync(file)) {
			writeFileSync(file, utf8.encode(message ?? ''));
		}
	} catch (error) {
		throw new CommandError(`Cannot write ${file}: ${causeOf(error)}.`);
	}
}

/** Undefined for a folder or a device. */
function identityOf(file: string): string | undefined {
	try {
		const stats = statSync(file, {bigint: true});
		return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
	} catch {
		return path.resolve(file);
	}
}
