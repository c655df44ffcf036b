import {deflateSync} from 'node:zlib';
import {missing, type Snapshot, sameContent} from '../../disk/snapshot.js';
import {writeGitDiff} from '../../formats/unified-diff/write.js';
import {bytesOf, type ChangedFile} from '../../git/changed-files.js';
import {blobIdOf} from '../../git/line-endings.js';
import {bytewise} from '../print/diff.js';
import type {Member} from './change-set.js';

type FilePair = Pick<ChangedFile, 'oldPath' | 'newPath' | 'before' | 'after'>;

type PatchOptions = {context?: number; idLength?: number};

const base85 = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~';
const bytesInLine = 52;

/** Git's form for a whole binary file: deflated, in lines of base 85 that each start with their length as a letter. */
function literal(bytes: Buffer): string {
	const packed = deflateSync(bytes);
	const lines = [`literal ${bytes.length}`];
	for (let at = 0; at < packed.length; at += bytesInLine) {
		const part = packed.subarray(at, at + bytesInLine);
		const padded = Buffer.concat([part], Math.ceil(part.length / 4) * 4);
		let line = base85[9 + part.length];
		for (let word = 0; word < padded.length; word += 4) {
			const value = padded.readUInt32BE(word);
			line += [4, 3, 2, 1, 0].map(place => base85[Math.floor(value / 85 ** place) % 85]).join('');
		}

		lines.push(line);
	}

	return `${lines.join('\n')}\n\n`;
}

function write({oldPath, newPath, before, after}: FilePair, [oldText, newText]: string[], context?: number): string {
	const modeOf = (state: Snapshot): number | undefined => (state.kind === 'file' ? state.mode : undefined);
	const [from, to] = [before.kind === 'missing' ? undefined : oldPath, after.kind === 'missing' ? undefined : newPath];
	const change = {from, to, before: oldText, after: newText, oldMode: modeOf(before), newMode: modeOf(after)};
	const diff = writeGitDiff([change], {context});
	const isLink = before.kind === 'symlink' || after.kind === 'symlink';
	return isLink ? diff.replace(/^(diff .*\n(?:new|deleted) file mode )100644/, '$1120000') : diff;
}

/** The lines above the content, for content that is written some other way. */
const headerOf = (pair: FilePair): string => write(pair, ['old', 'new']).replace(/^--- .*/ms, '');

/** To git, a file that becomes a symlink is deleted and created again, and so is the reverse. */
function halvesOf(pair: FilePair): FilePair[] {
	const kinds = [pair.before.kind, pair.after.kind];
	return kinds.includes('file') && kinds.includes('symlink')
		? [
				{...pair, after: missing},
				{...pair, before: missing},
			]
		: [pair];
}

/** In the files' own bytes and with binary files in full, for `git apply`. */
export function diffInBytes(pairs: readonly FilePair[], {context, idLength = 40}: PatchOptions = {}): Buffer {
	const parts = pairs.flatMap(halvesOf).map(({oldPath, newPath, before, after}) => {
		const pair = {oldPath: bytewise(oldPath), newPath: bytewise(newPath), before, after};
		const contents = [before, after].map(bytesOf);
		if (sameContent(before, after) || !contents.some(bytes => bytes.includes(0))) {
			return write(pair, contents.map(bytewise), context);
		}

		const ids = [before, after].map(state =>
			state.kind === 'missing' ? '0'.repeat(idLength) : blobIdOf(bytesOf(state), idLength),
		);
		return `${headerOf(pair)}index ${ids.join('..')}\nGIT binary patch\n${literal(contents[1])}${literal(contents[0])}`;
	});
	return Buffer.concat(parts.map(part => Buffer.from(part, 'latin1')));
}

/** For a person: decoded, and with one line for a binary file. */
export function diffAsText(members: readonly Member[], context: number | undefined): string {
	return members
		.flatMap(({changed, codec, versions}) =>
			halvesOf(changed).map(pair => {
				if (codec || versions.description === undefined) {
					return write(pair, [versions.oldText, versions.newText], context);
				}

				const isLink = pair.before.kind === 'symlink' || pair.after.kind === 'symlink';
				return isLink
					? write(
							pair,
							[pair.before, pair.after].map(state => bytesOf(state).toString()),
							context,
						)
					: `${headerOf(pair)}${versions.description}.\n`;
			}),
		)
		.join('');
}
