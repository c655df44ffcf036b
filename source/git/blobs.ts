import {Git, unlessGitFails} from './run.js';

const largestBlob = 100 * 1024 * 1024;

/** A partial clone would otherwise ask its remote for every object that it lacks. */
const offline = {GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none'};

/**
 * The blobs with these ids, as git stores them: no filter has run. An id may be abbreviated. Whatever is missing,
 * ambiguous, no blob or over 100 MB is left out, and so is everything without git or a repository.
 */
export const readBlobs = (folder: string, ids: readonly string[]): Map<string, Buffer> =>
	unlessGitFails(() => blobsOf(new Git(folder, offline), ids)) ?? new Map();

export function blobsOf(git: Git, ids: readonly string[]): Map<string, Buffer> {
	const wanted = [...new Set(ids)].filter(id => /^[\da-f]{4,64}$/.test(id));
	if (wanted.length === 0) {
		return new Map();
	}

	const headers = git.line(['cat-file', '--batch-check'], `${wanted.join('\n')}\n`).split('\n');
	const found = wanted.flatMap((id, index) => {
		const [fullId, type, size] = headers[index].split(' ');
		// A branch or a tag can have a name that looks like an id.
		return type === 'blob' && fullId.startsWith(id) && Number(size) <= largestBlob
			? {id, fullId, size: Number(size)}
			: [];
	});
	const blobs = new Map<string, Buffer>();
	if (found.length > 0) {
		const output = git.run(['cat-file', '--batch'], found.map(({fullId}) => `${fullId}\n`).join(''));
		let at = 0;
		for (const {id, size} of found) {
			const start = output.indexOf(0x0a, at) + 1;
			blobs.set(id, output.subarray(start, start + size));
			at = start + size + 1;
		}
	}

	return blobs;
}

/** Those of these whole ids for which git has no object. */
export function missingAmong(git: Git, ids: readonly string[]): Set<string> {
	const answers = git.line(['cat-file', '--batch-check'], ids.map(id => `${id}\n`).join('')).split('\n');
	return new Set(ids.filter((_, at) => answers[at].endsWith(' missing')));
}
