// Reviews that were saved for later. docs/files.md describes the format; every later release must still read version 1.

import {chmodSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync} from 'node:fs';
import {createRequire} from 'node:module';
import path from 'node:path';
import {attempt, causeOf, FileError} from './errors.js';
import {stateFolder} from './write/journal.js';

const version = 1;
const megabyte = 1024 * 1024;
const largestReview = 16 * megabyte;
const keptReviews = 50;

/** The place of one review. Both are synchronous, since `save` also runs while the process is being ended. */
export type ReviewFile = {
	/** Undefined if there is none, or it cannot be read. */
	load(): unknown;
	/** Undefined removes it. Throws FileError. */
	save(review: object | undefined): void;
};

/** `identity` gives what makes two reviews the same one: the folder and the edit set, say. It is asked when needed. */
export async function openReviewStore(identity: () => readonly string[]): Promise<ReviewFile> {
	const folder = path.join(await stateFolder(), 'reviews');
	const file = (): string => path.join(folder, `${hashOf(identity())}.json`);
	return {
		load(): unknown {
			try {
				// Most runs find the folder missing or empty, and hash nothing.
				const stored = listReviews(folder).length > 0 ? JSON.parse(readFileSync(file(), 'utf8')) : undefined;
				return stored?.version === version ? stored.review : undefined;
			} catch {
				return undefined;
			}
		},
		save(review): void {
			if (review) {
				write(file(), `${JSON.stringify({version, time: new Date().toISOString(), review})}\n`);
				attempt(() => prune(folder));
			} else if (listReviews(folder).length > 0) {
				attempt(() => rmSync(file()));
			}
		},
	};
}

function hashOf(parts: readonly string[]): string {
	// Loaded only now, and not by `getBuiltinModule`, which Node 21 and 22.0 to 22.2 lack.
	const {createHash}: typeof import('node:crypto') = createRequire(import.meta.url)('node:crypto');
	const hash = createHash('sha256');
	for (const part of parts) {
		hash.update(part).update('\0');
	}
	return hash.digest('hex');
}

function write(file: string, content: string): void {
	if (Buffer.byteLength(content) > largestReview) {
		throw new FileError(`The review cannot be saved: it is larger than the limit of ${largestReview / megabyte} MB.`);
	}

	const folder = path.dirname(file);
	const draft = `${file}.${process.pid}`;
	try {
		mkdirSync(folder, {recursive: true, mode: 0o700});
		chmodSync(folder, 0o700);
		writeFileSync(draft, content, {mode: 0o600, flush: true});
		renameSync(draft, file);
	} catch (error) {
		attempt(() => rmSync(draft));
		throw new FileError(`The review cannot be saved in ${folder}: ${causeOf(error)}.`);
	}
}

/** With the drafts of killed runs, so that those are pruned too. */
function listReviews(folder: string): string[] {
	try {
		return readdirSync(folder).filter(name => /^[\da-f]{64}\.json/.test(name));
	} catch {
		return [];
	}
}

function prune(folder: string): void {
	const newestFirst = listReviews(folder)
		.map(name => path.join(folder, name))
		.map(file => ({file, time: statSync(file).mtimeMs}))
		.sort((a, b) => b.time - a.time);
	for (const {file} of newestFirst.slice(keptReviews)) {
		rmSync(file);
	}
}
