import {statSync} from 'node:fs';
import {resolve, sep} from 'node:path';
import {createPatch, InexpressibleError} from '../api/helpers/create-patch.js';
import {type Codec, isUtf16, utf8} from '../disk/encoding/codecs.js';
import type {Decoded, DetectedEncoding} from '../disk/encoding/decode.js';
import {decodeText, readBytes} from '../disk/input.js';
import {within} from '../disk/paths.js';
import type {EditFormat} from '../edit.js';
import {formats} from '../formats/index.js';
import {CommandError} from './errors.js';
import {flagOf} from './line/commands.js';
import type {Flags} from './line/flags.js';
import {colorDiff} from './print/diff.js';
import {allowsColor, isTerminal, print, visibleLines} from './print/streams.js';

type DiffOptions = {oldPath: string; newPath: string; format: EditFormat};

/** Prints the edits that turn one file into another. Returns 0 if the two have the same bytes, and 1 if not. */
export async function diffCommand([oldPath, newPath]: string[], flags: Flags): Promise<number> {
	const {format = 'unified-diff', context, encoding} = flags;
	const options = {oldPath, newPath, format};
	if (!formats[format].write) {
		throw new CommandError(
			`The ${format} format is only read, so patchui diff cannot write it.`,
			`Choose one of these: ${flagOf('diff', 'format').choices?.join(', ')}.`,
		);
	}
	if (oldPath === '-' && newPath === '-') {
		throw new CommandError('Only one of the files can be standard input.');
	}
	const oldBytes = await readBytes(oldPath === '-' ? process.stdin : oldPath);
	const newBytes = await readBytes(newPath === '-' ? process.stdin : newPath);
	if (oldBytes.equals(newBytes)) {
		return 0;
	}

	const before = await decodeText(oldPath, oldBytes, encoding);
	const after = await decodeText(newPath, newBytes, encoding);
	const common = commonEncoding(before, after, options);
	const {codec} = common;
	const textOf = (file: Decoded, bytes: Buffer): string => (file.codec === codec ? file.text : codec.decode(bytes));
	const transport = isTerminal('stdout') ? utf8 : transportOf(common, format);
	const name = nameOf(options);
	let patch: string;
	try {
		// A name keeps its UTF-8 bytes, whatever the files' encoding.
		const path = name && transport.decode(Buffer.from(name));
		patch = createPatch(textOf(before, oldBytes), textOf(after, newBytes), {format, context, path});
	} catch (error) {
		throw error instanceof InexpressibleError ? new CommandError(error.message) : error;
	}

	if (isTerminal('stdout')) {
		await print('stdout', allowsColor(flags) ? colorDiff(patch, format) : visibleLines(patch));
	} else {
		await print('stdout', transport.encode(patch));
	}
	return 1;
}

/** One way to read both files, so that their texts differ wherever their bytes do. */
function commonEncoding(before: Decoded, after: Decoded, {oldPath, newPath, format}: DiffOptions): DetectedEncoding {
	if (before.codec.name === after.codec.name) {
		return before.certainty === 'open' ? after : before;
	}
	if (after.text === '') {
		return before;
	}
	if (!isUtf16(before.codec) && !isUtf16(after.codec)) {
		if (before.certainty === 'open') {
			return after;
		}
		if (after.certainty === 'open' || (before.codec !== utf8 && after.codec !== utf8)) {
			return before;
		}
		// UTF-8 with stray bytes keeps both sides exact, as diff(1) would print them.
		if (format === 'unified-diff') {
			return {codec: utf8, certainty: 'sure'};
		}
	}

	throw new CommandError(
		`${oldPath} is ${before.codec.name} and ${newPath} is ${after.codec.name}: the ${format} format cannot express a change of encoding.`,
		'Convert one of them to compare their text.',
	);
}

/** The files' own bytes, where `git apply` needs them or where converting them would rest on a guess. */
function transportOf({codec, certainty}: DetectedEncoding, format: EditFormat): Codec {
	return !isUtf16(codec) && (format === 'unified-diff' || certainty === 'unsure') ? codec : utf8;
}

/** The edits name the old file, since that is the one to apply them to, unless it is a pipe or /dev/null. */
function nameOf({oldPath, newPath}: DiffOptions): string | undefined {
	const file = [oldPath, newPath].find(name => name !== '-' && statSync(name).isFile());
	return file && (within('.', file) ?? resolve(file).split(sep).join('/'));
}
