import {lstatSync} from 'node:fs';
import {causeOf} from '../disk/errors.js';
import {type Snapshot, takeSnapshot} from '../disk/snapshot.js';

/** A file in a tree or an index. `mode` is in octal, as git prints it. */
export type GitEntry = {mode: string; id: string};

/** One file that differs between then and now. The two paths, counted from the top, differ only for a rename. */
export type ChangedFile = {
	oldPath: string;
	newPath: string;
	/** What reverting all of it writes. */
	before: Snapshot;
	/** What is on disk. */
	after: Snapshot;
	/** `before` with today's line endings, where git converts them and so sees no change in them. */
	aligned?: Buffer;
	/** What git has for `before`. */
	entry?: GitEntry;
	/** Git has this file with CRLF in it, and so converts nothing. */
	isVerbatim?: boolean;
};

/** `why` follows the path in a sentence. */
export type NotReviewed = {path: string; why: string};

export type Changes = {files: ChangedFile[]; notReviewed: NotReviewed[]};

export const reviewLimit = 10 * 1024 * 1024;

export const whyNotReviewed = {
	large: `is larger than ${reviewLimit / 1024 / 1024} MB`,
	special: 'is a device, a pipe or a socket',
	nested: 'is a repository of its own',
	name: 'has a name that is not UTF-8',
};

/** Git's own bar for a rename. */
const leastLikeness = 0.5;
/** Beyond this many pairs of a deleted and a new file, only equal ones are looked for. */
const mostPairs = 250_000;

/** The content as git stores it. Empty for a missing file. */
export function bytesOf(state: Snapshot): Buffer {
	return state.kind === 'file' ? state.bytes : Buffer.from(state.kind === 'symlink' ? state.target : '');
}

/** What is at a path, or why it cannot be reviewed. */
export function readForReview(file: string): Snapshot | string {
	try {
		const state = takeSnapshot(file, reviewLimit);
		if (state?.kind === 'symlink' && state.target.includes('\uFFFD')) {
			return 'is a symlink to a name that is not UTF-8';
		}

		return state ?? whyNotReviewed[lstatSync(file).isFile() ? 'large' : 'special'];
	} catch (error) {
		return `cannot be read: ${causeOf(error)}`;
	}
}

type RenameEnd = {file: ChangedFile; kind: Snapshot['kind']; name: string; text: string; lines?: Map<string, number>};

function endOf(file: ChangedFile, state: Snapshot): RenameEnd {
	const name = file.newPath.slice(file.newPath.lastIndexOf('/') + 1);
	return {file, kind: state.kind, name, text: bytesOf(state).toString('latin1')};
}

function linesOf(side: RenameEnd): Map<string, number> {
	if (!side.lines) {
		side.lines = new Map();
		for (const line of side.text.split(/\r?\n/)) {
			side.lines.set(line, (side.lines.get(line) ?? 0) + 1);
		}
	}

	return side.lines;
}

/** The share of the longer file that is in lines which both have. */
function likeness(a: RenameEnd, b: RenameEnd): number {
	const [shorter, longer] = a.text.length < b.text.length ? [a, b] : [b, a];
	if (a.kind !== 'file' || b.kind !== 'file' || shorter.text.length < longer.text.length * leastLikeness) {
		return 0;
	}

	const others = linesOf(longer);
	let shared = -1;
	for (const [line, count] of linesOf(shorter)) {
		shared += (line.length + 1) * Math.min(count, others.get(line) ?? 0);
	}

	return shared / longer.text.length;
}

/** Joins each deleted file with the new one that is most like it, and sorts by path. Empty files are never joined. */
export function withRenames(files: readonly ChangedFile[]): ChangedFile[] {
	const endsOf = (present: 'before' | 'after', absent: 'before' | 'after'): RenameEnd[] =>
		files.flatMap(file => (file[absent].kind === 'missing' ? endOf(file, file[present]) : [])).filter(({text}) => text);
	const deleted = endsOf('before', 'after');
	const created = deleted.length > 0 ? endsOf('after', 'before') : [];
	const left = new Set(files);
	const renames: ChangedFile[] = [];
	const isLeft = ({file}: RenameEnd): boolean => left.has(file);
	const join = (from: RenameEnd, to: RenameEnd): void => {
		if (isLeft(from) && isLeft(to)) {
			left.delete(from.file);
			left.delete(to.file);
			renames.push({...from.file, newPath: to.file.newPath, after: to.file.after});
		}
	};

	for (const keyOf of [
		(side: RenameEnd) => `${side.name}/${side.kind}${side.text}`,
		(side: RenameEnd) => side.kind + side.text,
	]) {
		const equals = new Map<string, RenameEnd[]>();
		for (const side of deleted.filter(isLeft)) {
			const key = keyOf(side);
			equals.get(key)?.push(side) ?? equals.set(key, [side]);
		}

		for (const to of created.filter(isLeft)) {
			const from = equals.get(keyOf(to))?.shift();
			if (from) {
				join(from, to);
			}
		}
	}

	const [sources, targets] = [deleted.filter(isLeft), created.filter(isLeft)];
	const pairs = (sources.length * targets.length > mostPairs ? [] : sources).flatMap(from =>
		targets.map(to => ({from, to, score: likeness(from, to)})).filter(({score}) => score >= leastLikeness),
	);
	for (const {from, to} of pairs.sort((a, b) => b.score - a.score)) {
		join(from, to);
	}

	return [...left, ...renames].sort((a, b) => (a.newPath < b.newPath ? -1 : 1));
}
