// diff    = section+
// section = header? hunk*      (file-header.ts)
// hunk    = "@@" ... row+      (hunk.ts; hunk-end.ts finds its end)

import {type Doubt, sentenceOf} from '../../doubts.js';
import type {Anchor, DiffHunk, Request} from '../../edit.js';
import {indentOf} from '../../text/indentation.js';
import {isBlank} from '../../text/lines.js';
import type {FormatReader} from '../format.js';
import {type Extent, extentOf, malformed, type ParseContext, type Reader, unsupported} from '../reply/context.js';
import {type Fence, isDiffFence, isMarkdown} from '../reply/fences.js';
import type {Line} from '../reply/line-queue.js';
import {isFileHeader, isGitHeader, isHunkHeader} from '../reply/markers.js';
import type {Naming} from '../reply/preamble.js';
import {binaryRefusal, type FileHeader, readFileHeader} from './file-header.js';
import {HeaderlessDiffs} from './headerless.js';
import {anchorsAfter, changesNothing, type HunkHeader, hunkHeaderOf, hunkOf, sideOf} from './hunk.js';
import {type Body, isElision, readBody} from './hunk-end.js';
import {namingOfSides} from './names.js';

type Section = {number: number; naming: Naming; header: FileHeader | undefined};
type Piece = {extent: Extent; request: Request; doubt?: Doubt};

const format = 'unified-diff';
const cutShort: Doubt = {id: 'hunk-cut-short'};

export class DiffReader implements FormatReader {
	readonly #context: ParseContext;
	readonly #headerless: HeaderlessDiffs;

	constructor(context: ParseContext) {
		this.#context = context;
		this.#headerless = new HeaderlessDiffs(context);
	}

	readLine(line: Line, lead: string): false | Reader<boolean> {
		return 'd-+@*B'.includes(lead) && readDiff(this.#context, line);
	}

	readFence(line: Line, fence: Fence): false | Reader<boolean> {
		return isDiffFence(fence) && !this.#context.acceptsOnly('whole-file') && this.#headerless.read(line, fence);
	}

	end(): void {
		this.#headerless.end();
	}
}

/** Reads one file's part of a diff, if that starts at the next line. */
function* readDiff(context: ParseContext, line: Line): Reader<boolean> {
	const {lines} = context;
	lines.margin = indentOf(line.text);
	const first = lines.peek() as Line;
	let isRead = true;
	if (isGitHeader(first.text)) {
		yield* readSection(context, yield* readFileHeader(context, first));
	} else if (/^(?:---|\+\+\+|@@|\*\*\* |diff --c|Binary files )/.test(first.text)) {
		while (lines.lacks(1)) {
			yield;
		}
		const next = lines.peek(1)?.text;
		// Forgives a header that has only one of its two lines.
		const isHalfHeader = /^(?:---|\+\+\+) \S*[./]\S+\s*$/.test(first.text.slice(0, 1000)) && isHunkHeader(next ?? '');
		if (isFileHeader(first.text, next) || isHalfHeader) {
			yield* readSection(context, yield* readFileHeader(context, first));
		} else if (isHunkHeader(first.text) && (/^(?:[-+ ]|@@)/.test(next ?? '') || /@@.*@@|^@@$/.test(first.text))) {
			yield* readSection(context, undefined);
		} else {
			isRead = yield* readOtherDiff(context, first, next ?? '');
		}
	} else {
		isRead = yield* readStrayRows(context, line);
	}
	lines.margin = '';
	if (isRead) {
		context.preamble.clear();
	}
	return isRead;
}

/** Reports added and removed lines that prose has cut off from the hunk before them. */
function* readStrayRows(context: ParseContext, first: Line): Reader<boolean> {
	const {lines, lastDiff, preamble} = context;
	if (!lastDiff || lastDiff.isFromGit || preamble.fence || !/^[-+](?:[^-+ \d]| {2})/.test(first.text)) {
		return false;
	}
	while (lines.lacks(1)) {
		yield;
	}
	if (!/^[-+](?:[^-+ \d]| {2})/.test(lines.peek(1)?.text ?? '') && !first.text.startsWith('+')) {
		return false;
	}
	let last = first;
	for (let line = lines.peek(); line && /^(?!--- )[-+ ]/.test(line.text); line = lines.peek()) {
		last = line;
		lines.skip();
		while (lines.lacks()) {
			yield;
		}
	}
	const request = malformed('These lines of a diff are in no hunk. Put an "@@" line before them.');
	context.emit({format, extent: extentOf(first, last), naming: lastDiff.naming, request});
	return true;
}

/** Reports the kinds of diff that cannot be applied. */
function* readOtherDiff(context: ParseContext, first: Line, next: string): Reader<boolean> {
	const {lines} = context;
	const text = first.text.slice(0, 2000);
	const binary = /^Binary files (.+) and (.+) differ$/.exec(text);
	if (binary) {
		const [before, after] = [binary[1], binary[2]].map(name => (name === '/dev/null' ? undefined : name));
		const naming = namingOfSides(before, after, {strip: context.options.strip, isGit: false});
		context.emit({format, extent: first, naming, request: binaryRefusal});
		lines.skip();
		return true;
	}

	const combined = /^diff --(?:cc|combined) (.+)$/.exec(text);
	const starred = next.startsWith('--- ') ? /^\*\*\* ([^\t]+)/.exec(text) : undefined;
	while (starred && lines.lacks(2)) {
		yield;
	}
	const isContext = starred && lines.peek(2)?.text.startsWith('*'.repeat(15));
	if (!combined && !isContext) {
		return false;
	}
	const ownLines = combined ? /^(?:[-+ \\]|@@@|index |mode |$)/ : /^(?:[-+! \\]|\*{15}|\*\*\* \d|$)/;
	let last = first;
	for (let line: Line | undefined = first; line && (line === first || ownLines.test(line.text)); line = lines.peek()) {
		last = line;
		lines.skip();
		while (lines.lacks()) {
			yield;
		}
	}
	const request = combined
		? unsupported('This is the combined diff of a merge. Make a diff against one parent instead.')
		: unsupported('This is a context diff. Make a unified one instead, with "diff -u".');
	context.emit({format, extent: extentOf(first, last), naming: {path: (combined ?? starred)?.[1]}, request});
	return true;
}

function* readSection(context: ParseContext, header: FileHeader | undefined): Reader {
	const section = sectionOf(context, header);
	const {naming} = section;
	context.lastDiff = {naming, section: section.number, isFromGit: header?.hasIndex ?? false};
	const countBefore = context.count;
	const emit = ({extent, request, doubt}: Piece): void => context.emit({format, extent, naming, request, doubt});
	if (header?.refusal) {
		yield* readHunks(context, section, () => {});
		emit({extent: header.extent, request: header.refusal});
	} else if (header?.operation) {
		const pieces: Piece[] = [];
		yield* readHunks(context, section, piece => pieces.push(piece));
		emit(wholeFileOf(header, pieces));
	} else {
		if (header) {
			emitMoveAndMode(context, header, section.number);
		}
		yield* readHunks(context, section, emit);
		if (header && context.count === countBefore) {
			emit({extent: header.extent, request: malformed('The file header has no hunk under it.')});
		}
	}
}

function sectionOf(context: ParseContext, header: FileHeader | undefined): Section {
	if (header) {
		return {number: ++context.sections, naming: header.naming, header};
	}
	const previous = context.lastDiff;
	const naming = context.preamble.naming(previous?.naming);
	// A stray word between two hunks does not start another file.
	const isKnown = (path: string): boolean | undefined =>
		!/[./]/.test(path) || previous?.naming.likelyPaths?.includes(path);
	const goesOn = previous && naming.path === previous.naming.path && (naming.likelyPaths ?? []).every(isKnown);
	return goesOn
		? {number: previous.section, naming: previous.naming, header}
		: {number: ++context.sections, naming, header};
}

function emitMoveAndMode(context: ParseContext, header: FileHeader, section: number): void {
	const {extent, move, naming, isExecutable} = header;
	if (move) {
		const request: Request = {kind: 'move', to: move.to, section, ...(move.isCopy && {copy: true})};
		context.emit({format, extent, naming: {path: move.from}, request});
	}
	if (isExecutable !== undefined && isExecutable !== header.wasExecutable) {
		context.emit({format, extent, naming, request: {kind: 'mode', executable: isExecutable}});
	}
}

function* readHunks(context: ParseContext, section: Section, deliver: (piece: Piece) => void): Reader {
	const {lines} = context;
	const {fence} = context.preamble;
	const mayHoldFences = isMarkdown(section.naming.path);
	let anchors: Anchor[] = [];
	/** A hunk that changes nothing, which is an edit only if no other follows. */
	let idle: Piece | undefined;
	for (let isFirst = true; ; isFirst = false) {
		let blanks = -1;
		let line: Line | undefined;
		do {
			blanks++;
			while (lines.lacks(blanks)) {
				yield;
			}
			line = lines.peek(blanks);
		} while (line && isBlank(line.text));
		if (!line) {
			break;
		}
		const isHeader = isHunkHeader(line.text);
		// Forgives a first hunk that has no `@@` line.
		const isBare = isFirst && blanks === 0 && /^(?! *$|--- |-- $)[-+ ]/.test(line.text);
		if (!isHeader && !isBare && !isElision(line.text)) {
			break;
		}
		lines.skip(isBare ? 0 : blanks + 1);

		const header: HunkHeader = isHeader ? hunkHeaderOf(line.text) : {text: ''};
		const body = yield* readBody(lines, {numbers: header.numbers, fence, mayHoldFences});
		const extent = extentOf(line, body.lines.at(-1));
		if (header.text !== '') {
			anchors.push({kind: 'heading', lines: [header.text]});
		}
		const keepsEndings =
			line.ending === '\n' && (section.header?.hasIndex || body.lines.some(row => row.ending === '\r\n'));
		const hunk = hunkOf(body.lines, section.number, anchors, keepsEndings);
		if (hunk.rows.length === 0) {
			const isEmptyFile = section.header?.operation && body.isCounted;
			if ((header.numbers || (body.endsInput && fence)) && !isEmptyFile) {
				deliver({extent, request: malformed('The hunk has no lines. The reply may have been cut short.')});
			}
			continue;
		}
		if (header.numbers) {
			hunk.oldStart = header.numbers.oldStart;
			hunk.newStart = header.numbers.newStart;
			if (body.isCounted) {
				hunk.counted = true;
			}
		}
		const isCutShort = body.endsInput && seemsCutShort(hunk, header, body, fence !== undefined);
		const piece = {extent, request: hunk, doubt: isCutShort ? cutShort : wrapperDoubt(hunk, body, fence, section)};
		idle = undefined;
		if (!changesNothing(hunk) || section.header?.operation) {
			deliver(piece);
			anchors = [];
		} else if (isCutShort) {
			deliver({extent, request: malformed(sentenceOf(cutShort))});
		} else {
			idle = piece;
			anchors = anchorsAfter({...hunk, anchors: anchors.slice(-32)});
		}
	}
	if (idle) {
		deliver(idle);
	}
}

/** For the hunk at the very end of the input. Wrong counts alone prove nothing, since most models write them. */
function seemsCutShort(hunk: DiffHunk, {numbers}: HunkHeader, body: Body, isInFence: boolean): boolean {
	const endsMidLine = body.lines.at(-1)?.ending === '';
	const lastKind = hunk.rows.at(-1)?.kind;
	if (isInFence) {
		return !body.isCounted || (endsMidLine && lastKind === 'added');
	}
	if (body.isCounted || !numbers) {
		return false;
	}
	const oldMissing = numbers.oldCount - hunk.rows.filter(row => row.kind !== 'added').length;
	const newMissing = numbers.newCount - hunk.rows.filter(row => row.kind !== 'removed').length;
	if (oldMissing < 0 || newMissing < 0) {
		return false;
	}
	if (changesNothing(hunk)) {
		return true;
	}
	if (lastKind === 'kept') {
		return oldMissing !== newMissing && hunk.endingsAreContent === true;
	}
	return endsMidLine || hunk.endingsAreContent === true || (lastKind === 'removed' && newMissing > oldMissing);
}

/** The fence or tag around a diff may close on its last line, and would be written with it. */
function wrapperDoubt({rows}: DiffHunk, body: Body, fence: Fence | undefined, {header}: Section): Doubt | undefined {
	const last = rows[rows.length - 1];
	if (last.kind !== 'added') {
		return undefined;
	}
	const tag = header?.hasIndex ? undefined : /<\/(patch|diff)>$/.exec(last.text.slice(-8));
	const isTag = tag && last.text.trim() !== tag[0] && !rows.some(row => row.text.includes(`<${tag[1]}`));
	const end = isTag ? tag[0] : body.endsInput ? fence?.mark : undefined;
	if (end === undefined || !last.text.endsWith(end)) {
		return undefined;
	}
	return {id: 'ends-in-wrapper', detail: end};
}

/** A creation or a deletion is one edit, however many hunks spell it out. */
function wholeFileOf(header: FileHeader, pieces: Piece[]): Piece {
	const extent = extentOf(header.extent, pieces.at(-1)?.extent);
	const broken = pieces.find(piece => piece.request.kind === 'invalid');
	if (broken) {
		return broken;
	}
	const hunks = pieces.map(piece => piece.request).filter(request => request.kind === 'hunk');
	const rows = hunks.flatMap(hunk => hunk.rows);
	const doubt = pieces.at(-1)?.doubt;
	if (header.operation === 'delete') {
		if (rows.some(row => row.kind === 'added')) {
			return {extent, request: malformed('The diff deletes this file, but also adds lines to it.')};
		}
		const request: Request = {kind: 'delete'};
		if (hunks.length > 0 || header.wasEmpty) {
			request.expected = hunks.map(hunk => sideOf(hunk, 'old')).join('');
		}
		if (header.wasExecutable) {
			request.executable = true;
		}
		return {extent, request, doubt};
	}
	if (rows.some(row => row.kind === 'removed')) {
		return {extent, request: malformed('The diff creates this file, but also removes lines from it.')};
	}
	const request: Request = {kind: 'create', text: hunks.map(hunk => sideOf(hunk, 'new')).join('')};
	if (header.isExecutable) {
		request.executable = true;
	}
	const lostPlus = rows.some(row => row.kind === 'kept' && !isBlank(row.text));
	return {
		extent,
		request,
		doubt: doubt ?? (lostPlus ? {id: 'new-file-unsigned'} : undefined),
	};
}
