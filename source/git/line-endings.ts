import {createHash} from 'node:crypto';
import type {Snapshot} from '../disk/snapshot.js';
import {diffLines} from '../text/diff/line-diff.js';
import {blobsOf} from './blobs.js';
import {bytesOf, type ChangedFile} from './changed-files.js';
import type {Repository} from './repository.js';
import {type Git, quoted} from './run.js';

// Every text here has one character for each byte.

const toLf = (text: string): string => text.replaceAll('\r\n', '\n');
const toCrlf = (text: string): string => text.replace(/\r?\n/g, '\r\n');
const hasCrlf = (text: string): boolean => text.includes('\r\n');
const toBytes = (text: string): Buffer => Buffer.from(text, 'latin1');

/** The id that git gives to these bytes. `length` is that of the repository's ids. */
export function blobIdOf(bytes: Buffer, length = 40): string {
	return createHash(length === 40 ? 'sha1' : 'sha256')
		.update(`blob ${bytes.length}\0`)
		.update(bytes)
		.digest('hex');
}

/** `now` is empty where no text is on disk. */
type EndingCase = {file: ChangedFile; id: string; checkedOut: string; now: string};

/**
 * Where git converts line endings, it does not know which ones a file had, and they are no change. So lines that
 * are the same keep the endings that they have now. The others get a checkout's, unless the file had, or has
 * throughout, the other kind: the size that git's index has on record tells which it had.
 */
export function withOwnEndings(files: readonly ChangedFile[], repository: Repository, git: Git): ChangedFile[] {
	const texts = files.flatMap((file): EndingCase[] => {
		const {before, after, entry} = file;
		const isText = (state: Snapshot): boolean => state.kind === 'file' && !state.bytes.includes(0);
		if (
			!entry ||
			!isText(before) ||
			(isText(after) && bytesOf(after).length > 0 && ![before, after].some(state => bytesOf(state).includes('\r\n')))
		) {
			return [];
		}

		const [checkedOut, now] = [before, after].map(state => (isText(state) ? bytesOf(state).toString('latin1') : ''));
		return [{file, id: entry.id, checkedOut, now}];
	});
	if (texts.length === 0) {
		return [...files];
	}

	const blobs = blobsOf(
		git,
		texts.flatMap(({id, checkedOut}) => (hasCrlf(checkedOut) ? id : [])),
	);
	const normalised = normalisedAmong(
		git,
		texts.filter(({checkedOut, now}) => !hasCrlf(checkedOut) && hasCrlf(now)),
	);
	const sizes = recordedSizes(repository.git);
	const amended = new Map<ChangedFile, ChangedFile>();
	for (const text of texts) {
		const {file, id, checkedOut, now} = text;
		const blob = blobs.get(id)?.toString('latin1');
		if (blob === checkedOut) {
			amended.set(file, {...file, isVerbatim: true});
		} else if (blob === toLf(checkedOut) || normalised.has(text) || (now === '' && blob === undefined)) {
			const forms = [checkedOut, toLf(checkedOut), toCrlf(checkedOut)];
			const recorded = forms.find(form => form.length === sizes.get(`${id} ${file.oldPath}`));
			const old = recorded ?? inEndingsOf(now, checkedOut);
			const aligned = align(old, now);
			// If every ending was rewritten since, no line is untouched.
			const isRewritten = recorded !== undefined && inEndingsOf(now, recorded) !== recorded;
			const before = {...file.before, bytes: toBytes(isRewritten ? recorded : aligned)};
			amended.set(file, {...file, before, aligned: toBytes(aligned)});
		}
	}

	return files.map(file => amended.get(file) ?? file);
}

/** The files from which `git add` would take the CRs. */
function normalisedAmong(git: Git, texts: readonly EndingCase[]): Set<EndingCase> {
	const input = texts.map(({file}) => `${quoted(file.newPath)}\n`).join('');
	const ids = input ? git.line(['hash-object', '--stdin-paths'], input).split('\n') : [];
	return new Set(texts.filter(({now, id}, index) => ids[index] === blobIdOf(toBytes(toLf(now)), id.length)));
}

/** The size that each file had on disk when git last saw it unchanged, by its id and path. */
function recordedSizes(git: Git): Map<string, number> {
	const listing = git.run(['ls-files', '-z', '--stage', '--debug']).toString();
	const entries = listing.matchAll(/ ([\da-f]+) 0\t([^\0]*)\0(?: .*\n)*? {2}size: (\d+)/g);
	return new Map([...entries].map(([, id, path, size]) => [`${id} ${path}`, Number(size)]));
}

/** The text with the model's line ending, if that has one kind only. */
function inEndingsOf(model: string, text: string): string {
	const [crlf, lf] = [hasCrlf(model), /(?<!\r)\n/.test(model)];
	return crlf === lf ? text : crlf ? toCrlf(text) : toLf(text);
}

/** The old text, in which each line that the new one shares has the ending that it has there. */
function align(old: string, now: string): string {
	const [before, after] = [old, now].map(text => text.split(/(?<=\n)/));
	const parts: string[] = [];
	let at = 0;
	for (const {oldStart, oldEnd, newStart, newEnd} of diffLines(before.map(toLf), after.map(toLf))) {
		parts.push(after.slice(at, newStart).join(''), before.slice(oldStart, oldEnd).join(''));
		at = newEnd;
	}

	return parts.join('') + after.slice(at).join('');
}
